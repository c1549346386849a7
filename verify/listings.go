package verify

import (
	"errors"
	"iter"
	"math/bits"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/bijection"
)

const cayleyFormula = "n^(n-2)"

func (t *trial) shorListing() listing[*tree.Tree] {
	return listing[*tree.Tree]{
		name: "Shor's walk", walk: t.shor(t.n), newKey: newShorKey,
		formula: cayleyFormula, expected: t.cayleyNumber(t.n),
		secondWalk: t.prufer(t.n).All(),
	}
}

// newShorKey reads off the moves that built a tree, by undoing them from the
// last vertex back as in the proof of CDD Proposition 8.
func newShorKey() func(*tree.Tree) ([]tree.Vertex, error) {
	var minimum []tree.Vertex
	var moves [maxExhaustive + 1]tree.Vertex
	return func(t *tree.Tree) ([]tree.Vertex, error) {
		if err := t.ValidateCayley(); err != nil {
			return nil, err
		}
		minimum = t.SubtreeMinima(minimum)
		var parent [maxExhaustive + 1]tree.Vertex
		var children [maxExhaustive + 1]uint
		for v, p := range t.Parent {
			parent[v] = p
			children[p] |= 1 << v
		}
		for v := t.Size(); v >= 2; v-- {
			p := parent[v]
			children[p] &^= 1 << v
			if children[v] == 0 {
				moves[v] = p
				continue
			}
			k := 0
			for child := range members(children[v]) {
				if minimum[child] > minimum[k] {
					k = child
				}
			}
			moves[v] = tree.Vertex(k<<8 | bits.OnesCount(children[v]))
			for child := range members(children[v]) {
				parent[child] = tree.Vertex(k)
			}
			children[k] |= children[v] &^ (1 << k)
			children[p] |= 1 << k
			parent[k], minimum[k] = p, minimum[v]
		}
		return moves[:len(t.Parent)], nil
	}
}

func members(set uint) iter.Seq[int] {
	return func(yield func(int) bool) {
		for set != 0 && yield(bits.TrailingZeros(set)) {
			set &= set - 1
		}
	}
}

func (t *trial) oneTwoListing() listing[*tree.OneTwo] {
	return listing[*tree.OneTwo]{
		name: "the walk of 1,2-trees", walk: t.oneTwo(t.n), newKey: newOneTwoKey,
		formula: cayleyFormula, expected: t.cayleyNumber(t.n),
		secondWalk: func(yield func(*tree.OneTwo) bool) {
			tau := t.newTau()
			for cayley := range t.shor(t.n).All() {
				if g, err := tau.inverse(cayley); err == nil && !yield(g) {
					return
				}
			}
		},
	}
}

func newOneTwoKey() func(*tree.OneTwo) ([]tree.Vertex, error) {
	var attachments [maxExhaustive + 1]tree.Vertex
	return func(g *tree.OneTwo) ([]tree.Vertex, error) {
		if err := g.Validate(); err != nil {
			return nil, err
		}
		for v, x := range g.Low {
			attachments[v] = g.High[v]<<8 | x
		}
		return attachments[:len(g.Low)], nil
	}
}

// codeListing is for a walk of the trees fixed by sigma in the order of their
// σ-Prüfer sequences. The caller adds the name and the expected count.
func (t *trial) codeListing(walk enumerate.Walk[*tree.Tree], sigma tree.Permutation) (listing[*tree.Tree], error) {
	code, err := bijection.NewSigmaPrufer(sigma)
	return listing[*tree.Tree]{
		walk: walk,
		newKey: func() func(*tree.Tree) ([]tree.Vertex, error) {
			encoder := code.Clone()
			return func(listed *tree.Tree) ([]tree.Vertex, error) {
				if err := listed.ValidateCayley(); err != nil {
					return nil, err
				}
				if !listed.FixedBy(sigma) {
					return nil, errors.New("it is not invariant")
				}
				return encoder.Encode(listed)
			}
		},
		secondWalk: func(yield func(*tree.Tree) bool) {
			for cayley := range t.shor(t.n).All() {
				if cayley.FixedBy(sigma) && !yield(cayley) {
					return
				}
			}
		},
	}, err
}
