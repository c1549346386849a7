package oeis

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/everytree/everytree/tree/format/text"
)

var (
	entryLine = regexp.MustCompile(`^A[0-9]{6,7}\s`)
	bFileName = regexp.MustCompile(`(?i)^[ab]([0-9]{6,7})\b`)
	idInText  = regexp.MustCompile(`\bA[0-9]{6,7}\b`)
)

// Read yields the records of a b-file, or of the download stripped or names,
// gzipped or not. A b-file takes the given id, or else that of its name or its
// first comment; it has none if these have none. An error names the file and the line.
func Read(source io.Reader, name, id string) iter.Seq2[Record, error] {
	return func(yield func(Record, error) bool) {
		const longestLine = 1 << 26
		b, lines, entries := bFile{id: id}, text.NewLines(source, longestLine), 0
		if match := bFileName.FindStringSubmatch(filepath.Base(name)); match != nil && id == "" {
			b.id = "A" + match[1]
		}
		for {
			line, err := lines.Next()
			if errors.Is(err, io.EOF) {
				break
			}
			var record Record
			if err == nil {
				record, err = b.take(strings.TrimSpace(string(line)))
			}
			if err != nil {
				yield(Record{}, fmt.Errorf("%s:%d: %w", name, max(lines.Number(), 1), err))
				return
			}
			if record.ID != "" {
				if entries++; !yield(record, nil) {
					return
				}
			}
		}
		if b.terms.Len() > 0 {
			yield(Record{ID: b.id, Terms: b.terms.String() + ",", Indices: b.ranges + indexRange(b.first, b.last)}, nil)
		} else if entries == 0 {
			yield(Record{}, fmt.Errorf("%s holds no terms", name))
		}
	}
}

type bFile struct {
	id          string
	terms       strings.Builder
	ranges      string // the finished ones, each with a comma
	first, last int
}

// take returns the record of a line of a download, and keeps the term of a line of a b-file.
func (b *bFile) take(line string) (Record, error) {
	if entryLine.MatchString(line) {
		return parseEntry(line)
	}
	line, comment, _ := strings.Cut(line, "#")
	if b.id == "" && b.terms.Len() == 0 {
		b.id = idInText.FindString(comment)
	}
	fields := strings.FieldsFunc(line, func(r rune) bool { return unicode.IsSpace(r) || r == '\x1a' })
	if len(fields) == 0 {
		return Record{}, nil
	}
	if len(fields) != 2 {
		return Record{}, fmt.Errorf("a line of a b-file has an index and a term, unlike %.60q", line)
	}
	index, err := strconv.Atoi(fields[0])
	term, isInteger := normalInteger(fields[1])
	switch isFirst := b.terms.Len() == 0; {
	case err != nil:
		return Record{}, fmt.Errorf("the index %.40q is no integer", fields[0])
	case !isInteger:
		return Record{}, fmt.Errorf("the term %.40q is no integer", fields[1])
	case isFirst:
		b.first = index
	case index <= b.last:
		return Record{}, fmt.Errorf("the index %d follows %d, but the indices must ascend", index, b.last)
	case index > b.last+1:
		b.ranges, b.first = b.ranges+indexRange(b.first, b.last)+",", index
	}
	b.last = index
	b.terms.WriteString("," + term)
	return Record{}, nil
}

// normalInteger drops a plus sign and leading zeros.
func normalInteger(word string) (normal string, ok bool) {
	digits, negative := strings.CutPrefix(strings.Replace(word, "−", "-", 1), "-")
	if !negative {
		digits = strings.TrimPrefix(digits, "+")
	}
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		return "", false
	}
	if digits = strings.TrimLeft(digits, "0"); digits == "" {
		return "0", true
	} else if negative {
		digits = "-" + digits
	}
	return digits, true
}

// parseEntry tells a line of stripped from one of names by the comma that starts its terms.
func parseEntry(line string) (Record, error) {
	end := len(entryLine.FindString(line))
	id, rest := line[:end-1], strings.TrimSpace(line[end:])
	if !strings.HasPrefix(rest, ",") {
		return Record{ID: id, Name: strings.ToValidUTF8(rest, "?")}, nil
	}
	terms := strings.Trim(rest, ",")
	for word := range strings.SplitSeq(terms, ",") {
		if normal, _ := normalInteger(word); terms != "" && (word == "" || normal != word) {
			return Record{}, fmt.Errorf("the term %.40q of %s is no integer", word, id)
		}
	}
	if terms == "" {
		return Record{ID: id}, nil
	}
	return Record{ID: id, Terms: "," + terms + ","}, nil
}
