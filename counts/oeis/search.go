package oeis

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"
)

// Match is an entry that has some terms in a row.
type Match struct {
	ID, Name string
	// The terms from Skipped on stand at Place in the entry, counted from 0, and Length of them are compared.
	Skipped, Place, Length int
	// Offset is the index of the entry's first term, if HasOffset is set.
	Offset    int
	HasOffset bool
}

// Query is what to search for.
type Query struct {
	Terms []*big.Int
	// IgnoreZeros drops the zeros on both sides, since triangles pad their rows in many ways.
	IgnoreZeros bool
}

// Search returns the entries that have the terms anywhere, best first. Up to two
// first terms may be missing there, if five remain. The terms may go on beyond the
// known ones, if ten agree.
func Search(ctx context.Context, library Library, query Query) ([]Match, error) {
	const mostSkipped, leastAfterSkip, leastOverlap = 2, 5, 10
	var terms []string
	for _, term := range query.Terms {
		if !query.IgnoreZeros || term.Sign() != 0 {
			terms = append(terms, term.String())
		}
	}
	if len(terms) == 0 {
		return nil, nil
	}
	skips := min(mostSkipped, max(len(terms)-leastAfterSkip, 0))
	found := map[string]Match{}
	consider := func(r Record) {
		if match, ok := r.match(terms, query.IgnoreZeros, skips, leastOverlap); ok {
			found[r.ID] = match
		}
	}
	for _, r := range embedded() {
		consider(r)
	}
	if library != nil {
		// Every match has all of these terms, and the longest is the rarest.
		anchor := slices.MaxFunc(terms[skips:min(len(terms), leastOverlap)], func(a, b string) int { return cmp.Compare(len(a), len(b)) })
		if err := library.Records(ctx, "", anchor, func(r Record) {
			if earlier, known := found[r.ID]; known {
				earlier.Name = cmp.Or(r.Name, earlier.Name)
				found[r.ID] = earlier
			} else {
				consider(r)
			}
		}); err != nil {
			return nil, err
		}
	}
	return slices.SortedFunc(maps.Values(found), func(a, b Match) int {
		return cmp.Or(cmp.Compare(a.Skipped, b.Skipped), cmp.Compare(max(a.Place, 2), max(b.Place, 2)), cmp.Compare(a.ID, b.ID))
	}), nil
}

func (r Record) match(terms []string, ignoreZeros bool, skips, leastOverlap int) (m Match, ok bool) {
	known := strings.Split(strings.Trim(r.Terms, ","), ",")
	var last int
	if _, err := fmt.Sscanf(r.Indices, "%d..%d", &m.Offset, &last); err == nil {
		m.HasOffset, known = true, known[:max(min(last-m.Offset+1, len(known)), 0)]
	}
	if ignoreZeros {
		known = slices.DeleteFunc(known, func(term string) bool { return term == "0" })
	}
	for m.Skipped = range skips + 1 {
		wanted := terms[m.Skipped:]
		for m.Place = range known {
			m.Length = min(len(wanted), len(known)-m.Place)
			if (m.Length == len(wanted) || m.Length >= leastOverlap) && slices.Equal(wanted[:m.Length], known[m.Place:][:m.Length]) {
				m.ID, m.Name = r.ID, r.Name
				return m, true
			}
		}
	}
	return m, false
}

// Telling reports whether terms are varied enough for a match to mean something.
func Telling(terms []*big.Int) bool {
	distinct := map[string]bool{}
	for _, term := range terms {
		distinct[term.String()] = true
	}
	delete(distinct, "0")
	return len(terms) >= 6 && len(distinct) >= 4
}
