// Package counts gives exact numbers of trees by formula, without listing any.
// It is the second route against which enumeration is checked, so it shares no
// code with the walks. No family has an object of size below 1.
package counts

import (
	"iter"
	"math/big"
)

// Cayley returns n^(n-2), the number of Cayley trees on n vertices.
func Cayley(n int) *big.Int {
	if n < 1 {
		return new(big.Int)
	}
	return power(n, max(n-2, 0))
}

// Twists returns the row n of [TwistRows].
func Twists(n int) []*big.Int { return termAt(TwistRows(), n) }

// TwistRows yields n = 1, 2, ... without end, each with a row whose entry k is
// the number of Cayley trees on n vertices with k twists, and of increasing
// 1,2-trees with k triangles. A row is borrowed until the next step.
//
// This is CDD Propositions 7 and 8, for m = n-1+k edges:
//
//	c(n,m) = (n-1)·c(n-1,m-1) + (m-2)·c(n-1,m-2)
func TwistRows() iter.Seq2[int, []*big.Int] {
	return func(yield func(int, []*big.Int) bool) {
		row := []*big.Int{big.NewInt(1)}
		var factor, term big.Int
		for n := 1; yield(n, row); {
			if n++; n > 2 {
				row = append(row, new(big.Int))
			}
			for k := len(row) - 1; k >= 0; k-- {
				row[k].Mul(row[k], factor.SetInt64(int64(n-1)))
				if m := n - 1 + k; k > 0 {
					row[k].Add(row[k], term.Mul(row[k-1], factor.SetInt64(int64(m-2))))
				}
			}
		}
	}
}

func termAt[T any](terms iter.Seq2[int, T], n int) (none T) {
	for index, term := range terms {
		if index == n {
			return term
		}
		if index > n {
			break
		}
	}
	return none
}

func power(base, exponent int) *big.Int {
	return new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(exponent)), nil)
}
