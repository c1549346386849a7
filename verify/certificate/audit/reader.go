package audit

import (
	"bytes"
	"errors"
	"io"
	"strings"

	"github.com/everytree/everytree/tree/format/text"
)

const longestLine, longestNumber = 1 << 16, 4000

type reader struct {
	lines   *text.Lines
	numbers []int
	fields  [][]int
}

func newReader(source io.Reader) *reader { return &reader{lines: text.NewLines(source, longestLine)} }

// line returns the next one that is neither blank nor a comment, or nil at the end.
func (r *reader) line() []byte {
	for {
		line, err := r.lines.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			panic(readFailure{err})
		}
		line, _, _ = bytes.Cut(line, []byte("#"))
		if line = bytes.Trim(line, " \t"); len(line) > 0 {
			return line
		}
	}
}

func splitWords(line []byte) []string {
	return strings.FieldsFunc(string(line), func(r rune) bool { return r == ' ' || r == '\t' })
}

func (r *reader) words() []string { return splitWords(r.line()) }

// row is one witness, borrowed until the next.
type row struct {
	// fields holds the numbers between the bars. One that is no label stands as tooLarge.
	fields [][]int
	// last is the text of the last field, whose numbers may have any size.
	last []byte
}

const tooLarge = 1 << 20

func (r *reader) row() (next row, more bool) {
	line := r.line()
	numbers, fields, fieldStart := r.numbers[:0], r.fields[:0], 0
	for i := 0; i < len(line); {
		switch c := line[i]; c {
		case ' ', '\t':
			i++
		case '|':
			fields, fieldStart, i = append(fields, numbers[fieldStart:]), len(numbers), i+1
		default:
			number, start := 0, i
			for ; i < len(line) && line[i]-'0' < 10; i++ {
				number = min(10*number+int(line[i]-'0'), tooLarge)
			}
			require(i > start, "a witness is numbers and bars")
			require((c != '0' || i == start+1) && i-start <= longestNumber, "a number is malformed")
			numbers = append(numbers, number)
		}
	}
	fields = append(fields, numbers[fieldStart:])
	r.numbers, r.fields = numbers, fields
	return row{r.fields, line[bytes.LastIndexByte(line, '|')+1:]}, line != nil
}

func (r row) split(count int) [][]int {
	if len(r.fields) != count {
		refuse("a line needs %d fields", count)
	}
	return r.fields
}

func word(field []int, length, least, most int) []int {
	if len(field) != length {
		refuse("a field needs %d numbers", length)
	}
	for _, number := range field {
		if number < least || number > most {
			refuse("a number is outside %d..%d", least, most)
		}
	}
	return field
}
