package conjecture

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/everytree/everytree/counts/oeis"
)

// Identify returns the OEIS entries that have the counts of some tables, read row
// by row. It returns none if the tables have several statistics, or too few counts to tell.
func Identify(ctx context.Context, library oeis.Library, tables []Table) ([]oeis.Match, error) {
	const enough = 200
	var terms []*big.Int
	for _, table := range tables {
		for _, row := range table.Rows {
			if len(row.Values) > 1 {
				return nil, nil
			}
			terms = append(terms, row.Count)
		}
	}
	if !oeis.Telling(terms[:min(len(terms), enough)]) {
		return nil, nil
	}
	return oeis.Search(ctx, library, oeis.Query{Terms: terms, IgnoreZeros: true})
}

// fitSequence tries the usual shifts and layouts of a triangle, and returns the
// conjecture that fits the most sizes from the first one, if one fits at least three.
func fitSequence(ctx context.Context, library oeis.Library, by statistics, tables []Table, id string) (best *Conjecture) {
	layouts := []string{""}
	if by.columns != nil {
		layouts = nil
		for _, first := range []int{0, 1} {
			for _, last := range []string{"n-2", "n-1", "n", "binomial(n-1, 2)", "binomial(n, 2)"} {
				layouts = append(layouts, fmt.Sprintf("%d..max(%s, %[1]d)", first, last))
			}
		}
	}
	most := 2
	for _, shift := range []int{0, -1, 1, -2, 2} {
		for _, columns := range layouts {
			c := Conjecture{Set: by.set.set, OEIS: id, By: by.names(), Columns: columns, Shift: shift}
			if first, last := fittingSizes(ctx, library, c, tables); last-first+1 > most {
				c.First, c.Last = first, last
				best, most = &c, last-first+1
			}
		}
	}
	return best
}

// fittingSizes returns the sizes that the entry reaches, or none if one of them disagrees.
func fittingSizes(ctx context.Context, library oeis.Library, c Conjecture, tables []Table) (first, last int) {
	check, err := compile(c)
	if err != nil || check.loadSequence(ctx, library) != nil {
		return 0, -1
	}
	for _, table := range tables {
		if _, err := check.published(table.Case.N); err != nil {
			continue
		}
		if check.compareTerms(table) != nil {
			return 0, -1
		}
		first, last = cmp.Or(first, table.Case.N), table.Case.N
	}
	return first, last
}
