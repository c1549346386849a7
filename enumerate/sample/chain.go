package sample

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/everytree/everytree/canonical"
	"github.com/everytree/everytree/counts"
	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/tree"
)

// Chain is the exact Burnside chain on the shapes of one size. With F_λ(x) the
// number of labelled trees of shape x that a σ of type λ fixes, and z_λ the order of
// its centraliser among the permutations of 2..n, a step from x to y has the probability
//
//	Σ F_λ(x)·F_λ(y) / (z_λ · Σ_s F_λ(s)).
type Chain struct {
	// Shapes are the Pólya trees, from the path to the star.
	Shapes []*tree.Tree
	Types  []FixedShapes
}

// FixedShapes holds F_λ for one cycle type.
type FixedShapes struct {
	CycleType tree.CycleType
	Count     []int64 // by shape
	Total     int64
	weight    *big.Rat // 1/(z_λ · Total)
}

// maxChainSize bounds [NewChain], which lists the trees that each σ but the identity fixes.
const maxChainSize = 12

// NewChain builds the chain on n ≤ 12 vertices.
func NewChain(ctx context.Context, n int) (*Chain, error) {
	if n < 1 || n > maxChainSize {
		return nil, fmt.Errorf("the exact chain is built for n = 1..%d", maxChainSize)
	}
	c, index := new(Chain), map[canonical.Packed]int{}
	for shape := range enumerate.Polya(n).All() {
		index[must(canonical.Pack(shape))], c.Shapes = len(c.Shapes), append(c.Shapes, shape.Clone())
	}
	labellings := new(big.Int).MulRange(1, int64(n-1))
	for cycleType := range tree.RootedCycleTypes(n) {
		fixed := FixedShapes{CycleType: slices.Clone(cycleType), Count: make([]int64, len(c.Shapes))}
		for x := 0; len(cycleType) == n && x < len(c.Shapes); x++ {
			fixed.Count[x] = labellings.Int64() / must(canonical.Analyse(c.Shapes[x])).Automorphisms().Int64()
		}
		walk := must(enumerate.Invariant(cycleType.Permutation()))
		for unit := 0; len(cycleType) < n && unit < walk.Units() && ctx.Err() == nil; unit++ {
			for t := range walk.Unit(unit) {
				fixed.Count[index[must(canonical.Pack(t))]]++
			}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, count := range fixed.Count {
			fixed.Total += count
		}
		fixed.weight = new(big.Rat).SetFrac(counts.Permutations(cycleType[1:]), new(big.Int).Mul(labellings, big.NewInt(fixed.Total)))
		c.Types = append(c.Types, fixed)
	}
	return c, nil
}

// Step returns the distribution on the shapes after one more step.
func (c *Chain) Step(before []*big.Rat) []*big.Rat {
	after := c.At(-1)
	var term big.Rat
	for _, fixed := range c.Types {
		through := new(big.Rat)
		for x, count := range fixed.Count {
			if count != 0 && before[x].Sign() != 0 {
				through.Add(through, term.Mul(term.SetInt64(count), before[x]))
			}
		}
		through.Mul(through, fixed.weight)
		for y, count := range fixed.Count {
			if count != 0 && through.Sign() != 0 {
				after[y].Add(after[y], term.Mul(term.SetInt64(count), through))
			}
		}
	}
	return after
}

// At returns the distribution that is all at one shape.
func (c *Chain) At(shape int) []*big.Rat {
	distribution := make([]*big.Rat, len(c.Shapes))
	for x := range distribution {
		if distribution[x] = new(big.Rat); x == shape {
			distribution[x].SetInt64(1)
		}
	}
	return distribution
}

// Distances yields, after step 1, 2, ... from the star, the total variation distance to uniform.
func (c *Chain) Distances(yield func(step int, distance *big.Rat) bool) {
	uniform, distribution := big.NewRat(1, int64(len(c.Shapes))), c.At(len(c.Shapes)-1)
	for step := 1; ; step++ {
		distance := new(big.Rat)
		distribution = c.Step(distribution)
		for _, probability := range distribution {
			if probability.Cmp(uniform) > 0 {
				distance.Sub(distance.Add(distance, probability), uniform)
			}
		}
		if !yield(step, distance) {
			return
		}
	}
}
