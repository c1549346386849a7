package canonical

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/everytree/everytree/tree"
)

// FreeAnalysis is [Analysis] for a tree without a root. Every automorphism keeps
// the centroid, so the tree is rooted there. If the centroid is an edge, a vertex
// n+1 in its middle is the root. The zero value is ready for [FreeAnalysis.Reset].
type FreeAnalysis struct {
	rooted  Analysis
	centred tree.Tree
	n       int
	order   []tree.Vertex
	size    []int32
}

// Reset analyses t, whose root is ignored.
func (a *FreeAnalysis) Reset(t *tree.Tree) error {
	if err := t.Validate(); err != nil {
		return err
	}
	a.n, a.order, a.size = t.Size(), t.TopDown(a.order), zeroed(a.size, len(t.Parent))
	var centroid tree.Vertex
	for _, v := range slices.Backward(a.order) {
		if a.size[v]++; 2*int(a.size[v]) >= a.n {
			centroid = v
			break
		}
		a.size[t.Parent[v]] += a.size[v]
	}
	a.centred.Parent = append(a.centred.Parent[:0], t.Parent...)
	if 2*int(a.size[centroid]) == a.n {
		middle := tree.Vertex(a.n + 1)
		a.centred.Parent = append(a.centred.Parent, t.Parent[centroid])
		a.centred.Parent[centroid], centroid = middle, middle
	}
	a.centred.Reroot(centroid)
	return a.rooted.Reset(&a.centred)
}

// Automorphisms returns the order of the automorphism group of the free tree.
func (a *FreeAnalysis) Automorphisms() *big.Int { return a.rooted.Automorphisms() }

// Orbits returns, for each vertex, the smallest vertex of its orbit.
func (a *FreeAnalysis) Orbits() []tree.Vertex { return a.rooted.Orbits()[:a.n+1] }

// Generators is [Analysis.Generators] for the free tree.
func (a *FreeAnalysis) Generators() []Swap { return a.rooted.Generators() }

// Isomorphism is [Analysis.Isomorphism] for free trees.
func (a *FreeAnalysis) Isomorphism(other *FreeAnalysis) (witness tree.Permutation, ok bool) {
	form, label := a.Form()
	otherForm, otherLabel := other.Form()
	return match((*tree.Tree)(form), (*tree.Tree)(otherForm), label, otherLabel)
}

// Form returns the canonical tree of this shape, which is the one that the free
// family lists, and the relabelling that turns the analysed tree into it.
//
// Vertex 1 is the centroid. Its branches follow, each in the form of
// [Analysis.Form], by descending size and then by descending depths. If the
// centroid is an edge, the two halves follow each other in that order, and the
// second hangs from 1.
func (a *FreeAnalysis) Form() (form *tree.Free, label tree.Permutation) {
	rootedForm, label := a.rooted.Form()
	type branch struct{ start, size tree.Vertex }
	var branches []branch
	for v, parent := range rootedForm.Parent[2:] {
		if parent == 1 {
			branches = append(branches, branch{start: tree.Vertex(v + 2)})
		}
		branches[len(branches)-1].size++
	}
	slices.SortStableFunc(branches, func(a, b branch) int { return cmp.Compare(b.size, a.size) })

	// An added root gets the label 1 as well, and so merges with the first half.
	moved, next := make([]tree.Vertex, len(label)), tree.Vertex(a.n+2-rootedForm.Size())
	moved[1] = 1
	form = &tree.Free{Parent: make([]tree.Vertex, a.n+1)}
	for _, b := range branches {
		for v := b.start; v < b.start+b.size; v, next = v+1, next+1 {
			moved[v], form.Parent[next] = next, moved[rootedForm.Parent[v]]
		}
	}
	form.Parent[1] = 0
	for v := range label {
		label[v] = moved[label[v]]
	}
	return form, label[:a.n+1]
}
