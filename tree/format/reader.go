package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"unicode"

	"github.com/everytree/everytree/tree/format/text"
)

// maxText bounds the text of one object.
const maxText = 1<<31 - 1

// Read yields the objects of a text, as they arrive. It stops at the first error,
// which names the source and the line.
func (p Parser) Read(source io.Reader, name string) iter.Seq2[Item, error] {
	return func(yield func(Item, error) bool) {
		r := &reader{Parser: p, lines: text.NewLines(source, maxText)}
		if p.Note != nil {
			r.Note = func(note string) { p.Note(fmt.Sprintf("%s:%d: %s", name, r.start, note)) }
		}
		for {
			item, err := r.read()
			if errors.Is(err, io.EOF) {
				return
			}
			if within := (lineError{}); errors.As(err, &within) {
				r.start += within.line
			}
			if item.Line = r.start; err != nil {
				err = fmt.Errorf("%s:%d: %w", name, max(r.start, 1), err)
			}
			if !yield(item, err) || err != nil {
				return
			}
		}
	}
}

type reader struct {
	Parser
	lines      *text.Lines
	ahead      [][]byte // lines that were looked at, or put back
	number     int      // of the latest line taken
	start      int      // the first line of the latest object
	recognised bool
}

func (r *reader) next() (line []byte, err error) {
	if len(r.ahead) > 0 {
		line, r.ahead = r.ahead[0], r.ahead[1:]
	} else if line, err = r.lines.Next(); err != nil {
		if !errors.Is(err, io.EOF) {
			r.start = r.number + 1
		}
		return nil, err
	}
	r.number++
	return line, nil
}

func isComment(line []byte) bool { return bytes.HasPrefix(trim(line), []byte("#")) }

func isHeader(line []byte) bool { return string(line) == graph6Header || string(line) == sparse6Header }

// withoutComment cuts off a # that follows a space, unless there are quotes that it may be in.
func withoutComment(line []byte) []byte {
	if at := bytes.IndexByte(line, '#'); at > 0 && isBlank(rune(line[at-1])) && countAny(line[:at], `"`)%2 == 0 && countAny(line[:at], "'")%2 == 0 {
		return line[:at]
	}
	return line
}

func (r *reader) read() (Item, error) {
	if !r.recognised && r.From == nil {
		if err := r.recogniseEdgeList(); err != nil {
			return Item{}, err
		}
	}
	if r.From == listFormat {
		return r.readEdgeList()
	}
	takesEmpty := r.From != nil && bytes.HasSuffix([]byte(r.From.Name), []byte("prufer"))
	for {
		line, err := r.next()
		if err != nil {
			return Item{}, err
		}
		if isComment(line) {
			continue
		}
		if line = trim(withoutComment(line)); isHeader(line) || len(line) == 0 && !takesEmpty {
			continue
		}
		r.start = r.number
		if line, err = r.complete(line); err != nil {
			return Item{}, err
		}
		return r.Parse(line)
	}
}

// complete takes further lines while a list or a Newick tree is open, and puts back a second tree.
func (r *reader) complete(line []byte) ([]byte, error) {
	opens := len(line) > 0 && (line[0] == '(' || line[0] == '[' || line[0] == '\'') && (r.From != nil || !isPrintable6(line))
	if r.From != newickFormat && (!opens || r.From == graph6Format || r.From == parensFormat) {
		return line, nil
	}
	var nesting statement
	isNewick := r.From == newickFormat
	for whole := slices.Clone(line); ; whole = append(append(whole, ' '), line...) {
		if end := nesting.scan(line); end >= 0 {
			if rest := trim(line[end:]); len(rest) > 0 && !isNewickComment(rest) {
				r.ahead, r.number = append([][]byte{slices.Clone(rest)}, r.ahead...), r.number-1
			}
			return whole[:len(whole)-len(line)+end], nil
		}
		if !nesting.isOpen() && !isNewick {
			if isNewick = r.continuesNewick(whole); !isNewick {
				return whole, nil
			}
		}
		var err error
		if line, err = r.next(); errors.Is(err, io.EOF) {
			if isNewickComment(trim(whole)) {
				return nil, io.EOF
			}
			return nil, errors.New("the text is cut short: a bracket, a quote or the final semicolon is missing")
		} else if err != nil {
			return nil, err
		}
		if isComment(line) && !nesting.inQuotes {
			line = nil
		}
	}
}

func isNewickComment(line []byte) bool {
	return bytes.HasPrefix(line, []byte("[")) && bytes.IndexByte(line, ']') == len(line)-1 && bytes.ContainsFunc(line, unicode.IsLetter) &&
		!bytes.HasPrefix(line, []byte("[("))
}

// continuesNewick tells a comment, or a tree that still lacks its semicolon, from a closed list.
func (r *reader) continuesNewick(text []byte) bool {
	if r.From != nil {
		return false
	}
	bare, _, _ := cutTags(text)
	from, _ := r.recognise(bare)
	return from == newickFormat || isNewickComment(text)
}

// statement follows the brackets and quotes of a text that comes in pieces.
type statement struct {
	round, square int
	inQuotes      bool
}

func (s *statement) isOpen() bool { return s.round > 0 || s.square > 0 || s.inQuotes }

// scan returns the place after a final semicolon, or -1.
func (s *statement) scan(line []byte) int {
	for i, c := range line {
		switch {
		case c == '\'' && s.square == 0:
			s.inQuotes = !s.inQuotes
		case s.inQuotes:
		case c == '[':
			s.square++
		case c == ']':
			s.square--
		case s.square > 0:
		case c == '(':
			s.round++
		case c == ')':
			s.round--
		case c == ';':
			return i + 1
		}
	}
	return -1
}

func (r *reader) readEdgeList() (Item, error) {
	var whole []byte
	for r.start = r.number + 1; ; {
		line, err := r.next()
		if err != nil && !errors.Is(err, io.EOF) {
			return Item{}, err
		}
		switch ends := err != nil || string(trim(line)) == nextObject; {
		case ends && whole != nil:
			return r.Parse(whole)
		case err != nil:
			return Item{}, err
		case whole == nil && (len(trim(line)) == 0 || isComment(line)):
			r.start++
		default:
			whole = append(append(whole, withoutComment(line)...), '\n')
		}
	}
}

// recogniseEdgeList looks at the first lines. They are an edge list if some is no
// object by itself, and the last has the look of an edge.
func (r *reader) recogniseEdgeList() error {
	const enough = 12
	r.recognised = true
	var rows [][]byte
	for len(rows) < enough {
		line, err := r.lines.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			r.start = r.lines.Number()
			return err
		}
		r.ahead = append(r.ahead, slices.Clone(line))
		if line = trim(withoutComment(r.ahead[len(r.ahead)-1])); string(line) == nextObject || bytes.HasPrefix(line, []byte("sep=")) {
			r.From = listFormat
			return nil
		} else if isComment(line) || consistsOf(line, ",; \t\"") && (string(line) != ";" || len(rows) > 0) {
			continue
		}
		// A stream of objects should not have to wait for more lines.
		if rows = append(rows, line); len(rows) == 1 && r.startsObjects(line) {
			return nil
		}
	}
	if len(rows) > 0 && r.looksLikeEdgeList(rows) {
		r.From, r.start = listFormat, 1
		r.note("the input is read as one graph, with an edge on each line")
	}
	return nil
}

func (r *reader) isObject(line []byte) bool {
	trial := Parser{Options: r.Options, Kinds: r.Kinds}
	_, err := trial.Parse(line)
	return err == nil
}

func (r *reader) startsObjects(line []byte) bool {
	const longestRow = 1000
	return len(line) > longestRow || bytes.IndexByte([]byte("([{:>'"), line[0]) >= 0 || len(bytes.Fields(line)) > 2 && r.isObject(line)
}

func (r *reader) looksLikeEdgeList(rows [][]byte) bool {
	last := rows[len(rows)-1]
	if slices.ContainsFunc(rows, func(line []byte) bool { return bytes.HasPrefix(line, []byte(`{"`)) }) {
		return false
	}
	cells, err := splitCells(last, separatorOf(last))
	if err != nil || len(cells) < 2 || len(rows) == 1 && len(cells) > 2 || !slices.ContainsFunc(rows, func(line []byte) bool { return !r.isObject(line) }) {
		return false
	}
	// Numbers alone could be codes, unless there are two on each of several lines.
	isBare := func(line []byte) bool { return consistsOf(line, "0123456789- \t,|") }
	if !slices.ContainsFunc(rows, func(line []byte) bool { return !isBare(line) }) {
		return len(rows) > 1 && !slices.ContainsFunc(rows, func(line []byte) bool {
			cells, _ := splitCells(line, separatorOf(last))
			return len(slices.DeleteFunc(cells, func(cell string) bool { return cell == "" })) != 2
		})
	}
	return !r.isObject(rows[0]) || len(bytes.Fields(rows[0])) == 2 && !isBare(rows[0])
}
