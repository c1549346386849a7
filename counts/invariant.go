package counts

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/everytree/everytree/tree"
)

// Invariant returns the number of Cayley trees fixed by a permutation that fixes
// 1 and has the given cycle type. This is BD Theorem 3.3:
//
//	λ_1^(λ_1-2) · ∏ f(λ_d, d, μ_d)   over d ≥ 2 with λ_d > 0,
//
// where λ_d counts the d-cycles and μ_d sums e·λ_e over the divisors e < d of d.
// The paper's introduction and proof each print a variant that is wrong.
func Invariant(cycleType tree.CycleType) (*big.Int, error) {
	if len(cycleType) == 0 || cycleType[0] != 1 || !slices.IsSorted(cycleType) {
		return nil, fmt.Errorf("the cycle type %v must ascend from a fixed point, the root", []int(cycleType))
	}
	var trees *big.Int
	for d, lambda := range cycleType.Multiplicities() {
		if d == 1 {
			trees = Cayley(lambda)
			continue
		}
		mu := 0
		for e, cycles := range cycleType.Multiplicities() {
			if e < d && d%e == 0 {
				mu += e * cycles
			}
		}
		trees.Mul(trees, decoratedForests(lambda, d, mu))
	}
	return trees, nil
}

// decoratedForests is f(m, x, y) = (mx + y)^(m-1) · y of BD Corollary 3.2.
func decoratedForests(m, x, y int) *big.Int {
	forests := power(m*x+y, m-1)
	return forests.Mul(forests, big.NewInt(int64(y)))
}

// Permutations returns the number of permutations with the given cycle type:
// n! / ∏ d^λ_d · λ_d!.
func Permutations(cycleType tree.CycleType) *big.Int {
	centraliser := big.NewInt(1)
	for d, lambda := range cycleType.Multiplicities() {
		centraliser.Mul(centraliser, power(d, lambda))
		centraliser.Mul(centraliser, factorial(lambda))
	}
	return centraliser.Quo(factorial(cycleType.Size()), centraliser)
}

// RootedCycleTypes returns the number of cycle types of the permutations of
// 1..n that fix 1, which is the number of partitions of n-1.
func RootedCycleTypes(n int) *big.Int {
	if n < 1 {
		return new(big.Int)
	}
	partitions := make([]big.Int, n)
	partitions[0].SetInt64(1)
	for part := 1; part < n; part++ {
		for sum := part; sum < n; sum++ {
			partitions[sum].Add(&partitions[sum], &partitions[sum-part])
		}
	}
	return &partitions[n-1]
}

func factorial(n int) *big.Int { return new(big.Int).MulRange(1, int64(n)) }
