package format

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/everytree/everytree/tree"
)

// Parser reads objects from single lines. The zero value recognises the format
// of each line, and takes trees and increasing chordal graphs.
type Parser struct {
	Options
	// From, if set, is the format of every line.
	From *Format
	// Kinds, if set, holds the kinds that are wanted. An object becomes the first that it can be.
	Kinds []tree.Kind
	// Note, if set, is told of a reading that the text did not force.
	Note func(string)

	settled Base // by the lines so far
	codes   sigmaCodes
}

// Parse returns the valid object on a line. It is the caller's to keep.
func (p *Parser) Parse(line []byte) (item Item, err error) {
	from := p.From
	if from != listFormat {
		line = trim(line)
	}
	var tags []Tag
	if from != listFormat && from != newickFormat {
		if line, tags, err = cutTags(line); err != nil {
			return item, err
		}
	}
	if from == nil {
		if from, err = p.recognise(line); err != nil {
			return item, err
		}
	}
	if item, err = from.parse(p, line); err != nil {
		if p.From == nil && from == parentsFormat {
			err = fmt.Errorf("as parents, %w; if it is a Prüfer code or another list, name its format with --from", err)
		}
		return item, err
	}
	if item.Tags = append(item.Tags, tags...); p.base() == FromZero {
		for i, tag := range item.Tags {
			item.Tags[i].Values = tag.shifted(1)
		}
	}
	if len(p.Kinds) > 0 {
		item.Object, err = As(item.Object, p.Kinds...)
	}
	return item, err
}

func trim(line []byte) []byte { return bytes.TrimFunc(line, isBlank) }

func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' }

func (p *Parser) wants(kind tree.Kind) bool { return slices.Contains(p.Kinds, kind) }

func (p *Parser) note(format string, args ...any) {
	if p.Note != nil {
		p.Note(fmt.Sprintf(format, args...))
	}
}

func consistsOf(line []byte, characters string) bool {
	return len(bytes.TrimLeft(line, characters)) == 0
}

func (p *Parser) recognise(line []byte) (*Format, error) {
	const brackets = "()[]{}"
	switch firstDigit := bytes.IndexAny(line, "0123456789"); {
	case len(line) == 0 || string(line) == "[]" && !p.wants(tree.Sequence) || string(line) == "()" && p.wants(tree.Sequence):
		return nil, errors.New("an empty list is no object unless it is a Prüfer code; name its format with --from")
	case line[0] == ':' || bytes.HasPrefix(line, []byte(sparse6Header)):
		return sparse6Format, nil
	case bytes.HasPrefix(line, []byte(graph6Header)):
		return graph6Format, nil
	case bytes.HasPrefix(line, []byte(`{"`)) || bytes.HasPrefix(line, []byte(`{ "`)):
		return jsonFormat, nil
	case line[len(line)-1] == ';':
		return newickFormat, nil
	case line[0] == '(' && consistsOf(line, "() \t"):
		return parensFormat, nil
	case firstDigit < 0 && isPrintable6(line):
		return graph6Format, nil
	case line[0] == '(' && bytes.ContainsFunc(bytes.ReplaceAll(line, []byte("None"), nil), unicode.IsLetter):
		return newickFormat, nil
	case firstDigit < 0:
		return nil, fmt.Errorf("%s is in no known format; name it with --from", quoted(line))
	case countAny(line[:firstDigit], brackets) > 1 || hasDashAfterDigit(line):
		return edgesFormat, nil
	}
	for _, kind := range []tree.Kind{tree.Mapping, tree.LabelledPlane, tree.Sequence} {
		if p.wants(kind) {
			return Default(kind), nil
		}
	}
	if string(line) == "1" {
		return edgesFormat, nil
	}
	return parentsFormat, nil
}

func countAny(text []byte, characters string) (count int) {
	for _, c := range []byte(characters) {
		count += bytes.Count(text, []byte{c})
	}
	return count
}

// hasDashAfterDigit tells 1-2 and 1 - 2 from the parent -1.
func hasDashAfterDigit(line []byte) bool {
	dash := bytes.IndexAny(line, dashes)
	if dash <= 0 || dash == len(line)-1 {
		return false
	}
	return isDigit(line[dash-1]) || !isDigit(line[dash+1]) && bytes.ContainsAny(line[:dash], "0123456789") && line[dash] == '-'
}

const dashes = "-–—−‐‑"

func isDigit(c byte) bool { return c-'0' < 10 }

func quoted(text []byte) string {
	if len(text) > 40 {
		return fmt.Sprintf("%q…", text[:40])
	}
	return fmt.Sprintf("%q", text)
}

// scanNumbers reads a list, with or without brackets and commas. The numbers may be -1.
func scanNumbers(numbers []tree.Vertex, line []byte) ([]tree.Vertex, error) {
	if last := len(line) - 1; last > 0 && slices.Contains([]string{"[]", "()", "{}"}, string([]byte{line[0], line[last]})) {
		line = line[1:last]
	}
	for at := 0; at < len(line); {
		r, width := rune(line[at]), 1
		if r >= utf8.RuneSelf {
			r, width = utf8.DecodeRune(line[at:])
		}
		switch r {
		case ' ', ',', '\t', '|':
			at += width
			continue
		case '-', '−':
			if value, end, err := scanNumber(line, at+width); err == nil && value == 1 && (at == 0 || !isDigit(line[at-1])) {
				numbers, at = append(numbers, -1), end
				continue
			}
		}
		if isBlank(r) {
			at += width
			continue
		}
		value, end, err := scanNumber(line, at)
		if err != nil {
			return nil, err
		}
		if numbers, at = append(numbers, value), end; len(numbers) > MaxVertices {
			return nil, errTooLarge
		}
	}
	return numbers, nil
}

var errTooLarge = fmt.Errorf("an object has at most %d vertices", MaxVertices)

func scanNumber(line []byte, start int) (value tree.Vertex, end int, err error) {
	for end = start; end < len(line) && isDigit(line[end]); end++ {
		if value = 10*value + tree.Vertex(line[end]-'0'); value > MaxVertices {
			return 0, 0, fmt.Errorf("a number is too large at %s: %w", quoted(line[start:]), errTooLarge)
		}
	}
	if end == start {
		return 0, 0, fmt.Errorf("expected a whole number at %s", quoted(line[min(start, len(line)):]))
	}
	return value, end, nil
}

func (p *Parser) base() Base { return cmp.Or(p.Base, p.settled) }

// rebase makes labels count from 1. zero is the number that only occurs when
// they count from 0: that is 0, or -1 among parents.
func (p *Parser) rebase(labels []tree.Vertex, zero tree.Vertex) error {
	switch hasZero := slices.Contains(labels, zero); {
	case len(labels) == 0:
	case hasZero && p.Base == FromOne:
		return fmt.Errorf("it holds %d, but --base 1 says that the vertices start at 1", zero)
	case hasZero && p.base() == FromOne:
		return fmt.Errorf("it holds %d, but earlier lines were read as counting from 1; give --base 0", zero)
	case hasZero && p.base() == AnyBase:
		p.settled = FromZero
		p.note("it holds %d, so the input is read as counting from 0; the output counts from 1 unless --base 0 is given", zero)
	case p.base() == AnyBase:
		p.settled = FromOne
	}
	if p.base() == FromZero {
		for i := range labels {
			labels[i]++
		}
	}
	return nil
}

// explainBase is for an error that names vertices.
func (p *Parser) explainBase(err error) error {
	if err != nil && p.base() == FromZero {
		return fmt.Errorf("with each label raised by 1, %w", err)
	}
	return err
}

// labels reads a list that is indexed by vertex, so it starts with a spare 0.
func (p *Parser) labels(line []byte, zero tree.Vertex) ([]tree.Vertex, error) {
	labels, err := scanNumbers(make([]tree.Vertex, 1, 1+min(len(line)/2+1, 1<<16)), line)
	if err != nil {
		return nil, err
	}
	return labels, p.rebase(labels[1:], zero)
}
