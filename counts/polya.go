package counts

import (
	"iter"
	"math/big"
)

// Polya returns the number of unlabelled rooted trees on n vertices.
func Polya(n int) *big.Int {
	if n < 1 {
		return new(big.Int)
	}
	return termAt(PolyaNumbers(), n)
}

// PolyaNumbers yields n = 1, 2, ... without end, each with the number t(n) of
// unlabelled rooted trees. The logarithmic derivative of Pólya's equation
// (BD equation 3) gives
//
//	n·t(n+1) = Σ s(k)·t(n+1-k) over k = 1..n,   s(k) = Σ d·t(d) over d | k.
func PolyaNumbers() iter.Seq2[int, *big.Int] {
	return func(yield func(int, *big.Int) bool) {
		t, s := []*big.Int{nil, big.NewInt(1)}, []*big.Int{nil}
		var term big.Int
		for n := 1; yield(n, new(big.Int).Set(t[n])); n++ {
			s = append(s, new(big.Int))
			for d := 1; d <= n; d++ {
				if n%d == 0 {
					s[n].Add(s[n], term.Mul(big.NewInt(int64(d)), t[d]))
				}
			}
			sum := new(big.Int)
			for k := 1; k <= n; k++ {
				sum.Add(sum, term.Mul(s[k], t[n+1-k]))
			}
			t = append(t, sum.Quo(sum, big.NewInt(int64(n))))
		}
	}
}

// Free returns the number of unlabelled unrooted trees on n vertices.
func Free(n int) *big.Int {
	if n < 1 {
		return new(big.Int)
	}
	return termAt(FreeNumbers(), n)
}

// FreeNumbers yields n = 1, 2, ... without end, each with the number of free
// trees. By Otter's formula that is t(n), less the unordered pairs of different
// rooted trees with n vertices in all.
func FreeNumbers() iter.Seq2[int, *big.Int] {
	return func(yield func(int, *big.Int) bool) {
		t := []*big.Int{nil}
		var term big.Int
		for n, rooted := range PolyaNumbers() {
			t = append(t, rooted)
			pairs := new(big.Int)
			for k := 1; k < n; k++ {
				pairs.Add(pairs, term.Mul(t[k], t[n-k]))
			}
			if n%2 == 0 {
				pairs.Sub(pairs, t[n/2])
			}
			if !yield(n, pairs.Sub(rooted, pairs.Rsh(pairs, 1))) {
				return
			}
		}
	}
}
