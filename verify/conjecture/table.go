package conjecture

import (
	"fmt"
	"math/big"
	"slices"
)

// Total returns the number of objects.
func (t Table) Total() *big.Int {
	total := new(big.Int)
	for _, row := range t.Rows {
		total.Add(total, row.Count)
	}
	return total
}

// powerSum adds up a power of one of the values over all objects.
func (t Table) powerSum(column, exponent int) *big.Rat {
	sum := new(big.Rat)
	for _, row := range t.Rows {
		term := new(big.Rat).SetInt(row.Count)
		for range exponent {
			term.Mul(term, row.Values[column])
		}
		sum.Add(sum, term)
	}
	return sum
}

// Moments returns the exact mean and variance of one of the values. Without objects they are nil.
func (t Table) Moments(column int) (mean, variance *big.Rat) {
	count := new(big.Rat).SetInt(t.Total())
	if count.Sign() == 0 {
		return nil, nil
	}
	mean, variance = t.powerSum(column, 1), t.powerSum(column, 2)
	mean.Quo(mean, count)
	return mean, variance.Sub(variance.Quo(variance, count), new(big.Rat).Mul(mean, mean))
}

// Marginal returns the table by some of the values.
func (t Table) Marginal(columns ...int) Table {
	rows := slices.Clone(t.Rows)
	for i, row := range t.Rows {
		rows[i].Values = nil
		for _, column := range columns {
			rows[i].Values = append(rows[i].Values, row.Values[column])
		}
	}
	return Table{t.Case, gather(rows)}
}

// Dense returns the counts of a table by one whole number, from its least value to
// its greatest, zeros included. A total gives its one count.
func (t Table) Dense() (least *big.Int, counts []*big.Int, err error) {
	const maxLength = 1_000_000
	for _, row := range t.Rows {
		if len(row.Values) == 0 {
			return new(big.Int), []*big.Int{row.Count}, nil
		}
		if len(row.Values) > 1 || !row.Values[0].IsInt() {
			return nil, nil, fmt.Errorf("a row of terms needs one statistic with whole values, not %v", row.Values)
		}
		least = t.Rows[0].Values[0].Num()
		place := new(big.Int).Sub(row.Values[0].Num(), least)
		if place.Cmp(big.NewInt(maxLength)) >= 0 {
			return nil, nil, fmt.Errorf("the values at n = %d span more than %d columns", t.Case.N, maxLength)
		}
		for int64(len(counts)) < place.Int64() {
			counts = append(counts, new(big.Int))
		}
		counts = append(counts, row.Count)
	}
	return least, counts, nil
}

// firstDifference returns the least values whose counts differ, if there are any.
func firstDifference(a, b Table) (values []*big.Rat, inA, inB *big.Int, differ bool) {
	count := func(t Table, like Row) *big.Int {
		if i, found := slices.BinarySearchFunc(t.Rows, like, compareValues); found {
			return t.Rows[i].Count
		}
		return new(big.Int)
	}
	both := slices.Concat(a.Rows, b.Rows)
	slices.SortFunc(both, compareValues)
	for _, row := range both {
		if inA, inB = count(a, row), count(b, row); inA.Cmp(inB) != 0 {
			return row.Values, inA, inB, true
		}
	}
	return nil, nil, nil, false
}
