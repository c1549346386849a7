package verify

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/tree"
)

// tallyBy enumerates the table of a walk by one statistic, or its total if by is empty.
func tallyBy[T tree.Object](t *trial, walk enumerate.Walk[T], by string) ([]enumerate.Row, error) {
	if by == "" {
		return enumerate.Tally(t.ctx, walk, t.options.Options)
	}
	return enumerate.Tally(t.ctx, walk, t.options.Options, t.statistic(by))
}

// rowsFrom returns the table whose counts, for the values first, first+1, ..., are given.
func rowsFrom(first int, counts []*big.Int) []enumerate.Row {
	rows := make([]enumerate.Row, len(counts))
	for i, count := range counts {
		rows[i] = enumerate.Row{Values: []*big.Int{big.NewInt(int64(first + i))}, Count: count}
	}
	return rows
}

type namedTable struct {
	name string
	rows []enumerate.Row
}

// compareTables refutes at the smallest value whose counts differ. A row that
// is absent counts as 0.
func compareTables(by string, a, b namedTable) error {
	both := slices.Concat(a.rows, b.rows)
	slices.SortFunc(both, compareValues)
	for _, row := range both {
		inA, inB := a.count(row), b.count(row)
		if inA.Cmp(inB) == 0 {
			continue
		}
		cell := "the total"
		if by != "" {
			cell = fmt.Sprintf("%s = %v", by, row.Values[0])
		}
		return refute(cell, "%s gives %v, but %s gives %v", a.name, inA, b.name, inB)
	}
	return nil
}

func (table namedTable) count(like enumerate.Row) *big.Int {
	if i, found := slices.BinarySearchFunc(table.rows, like, compareValues); found {
		return table.rows[i].Count
	}
	return new(big.Int)
}

func compareValues(a, b enumerate.Row) int {
	return slices.CompareFunc(a.Values, b.Values, (*big.Int).Cmp)
}
