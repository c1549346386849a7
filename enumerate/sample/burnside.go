package sample

import (
	"context"
	"maps"
	"math/bits"
	"slices"

	"github.com/everytree/everytree/canonical"
	"github.com/everytree/everytree/tree"
)

// DefaultSteps returns the length of the Burnside chain from the star.
// docs/sampling.md has the measurement behind it; the 20 steps of BD Observation 4.1 are too few.
func DefaultSteps(n int) int { return 20 + 2*bits.Len(uint(n)) }

// Burnside is the Burnside process of BD sections 2.5 and 3. The zero value is ready to use.
type Burnside struct {
	analysis canonical.Analysis
	fixed    invariantDraw
}

// Step draws a uniform automorphism σ of a Cayley tree, and returns a uniform
// tree that σ fixes, in linear time. It is borrowed until the next step, and may be its argument.
//
// Only the shape is kept up to labels, so the cycles of σ are laid out afresh.
func (b *Burnside) Step(t *tree.Tree, source Source) (*tree.Tree, error) {
	if err := b.analysis.Reset(t); err != nil {
		return nil, err
	}
	sigma, fixedPoints, cycles := b.analysis.RandomAutomorphism(source.IntN), 0, map[int]int{}
	for v := tree.Vertex(1); int(v) < len(sigma); v++ {
		if sigma[v] == v {
			fixedPoints++
		} else if sigma[v] != 0 {
			length := 0
			for u := v; sigma[u] != 0; length++ {
				u, sigma[u] = sigma[u], 0
			}
			cycles[length]++
		}
	}
	cycles[1] = fixedPoints
	return b.fixed.draw(blocksOf(func(yield func(int, int) bool) {
		for _, length := range slices.Sorted(maps.Keys(cycles)) {
			if !yield(length, cycles[length]) {
				return
			}
		}
	}), source), nil
}

// Star returns the tree from which the chain starts.
func Star(n int) *tree.Tree {
	star := &tree.Tree{Parent: slices.Repeat([]tree.Vertex{1}, n+1)}
	star.Parent[0], star.Parent[1] = 0, 0
	return star
}

// newBurnsideDraw ends a chain early once ctx has ended. By then its result is not wanted.
func newBurnsideDraw(ctx context.Context, n, steps int) Draw {
	return func(source Source) tree.Object {
		chain, t := new(Burnside), Star(n)
		for step := 0; step < steps && ctx.Err() == nil; step++ {
			if t = must(chain.Step(t, source)); step == 0 {
				chain.analysis = canonical.Analysis{} // The one wide level of the star took the most memory.
			}
		}
		// The copy lets go of the chain's memory, which the form and its text need more.
		return rootedForm(new(canonical.Analysis), t.Clone())
	}
}
