// Package oeis holds published terms of the On-Line Encyclopedia of Integer
// Sequences (OEIS Foundation, CC BY-SA 4.0), to compare counts against.
package oeis

import (
	_ "embed"
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

//go:embed terms.tsv
var published string

// Sequence is the known beginning of an OEIS entry.
type Sequence struct {
	ID string
	// Offset is the index of the first term or, for a triangle, of the first row.
	Offset int
	Terms  []*big.Int
}

// Lookup returns the embedded terms of an entry such as "A000081".
func Lookup(id string) (Sequence, error) {
	for line := range strings.Lines(published) {
		if fields := strings.Fields(line); len(fields) == 3 && fields[0] == id {
			return parse(id, fields[1], fields[2])
		}
	}
	return Sequence{}, fmt.Errorf("no terms of %s are embedded", id)
}

func parse(id, offset, terms string) (sequence Sequence, err error) {
	sequence.ID = id
	if sequence.Offset, err = strconv.Atoi(offset); err != nil {
		return Sequence{}, fmt.Errorf("offset of %s: %w", id, err)
	}
	for word := range strings.SplitSeq(terms, ",") {
		term, ok := new(big.Int).SetString(word, 10)
		if !ok {
			return Sequence{}, fmt.Errorf("%s has the term %q, which is no integer", id, word)
		}
		sequence.Terms = append(sequence.Terms, term)
	}
	return sequence, nil
}

// Row reads the sequence as a triangle whose row i has length(i) ≥ 1 terms, and
// returns one row. A plain sequence has rows of length 1. Unless every term of
// the row is known, ok is false.
func (s Sequence) Row(index int, length func(row int) int) (terms []*big.Int, ok bool) {
	rest := s.Terms
	for row := s.Offset; row <= index && length(row) <= len(rest); row++ {
		if row == index {
			return rest[:length(row)], true
		}
		rest = rest[length(row):]
	}
	return nil, false
}
