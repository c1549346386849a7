// Package stat computes statistics of finished objects.
//
// Every statistic has a plain Go form that follows its definition and takes
// objects of any size. Some also have an AVX2 kernel for batches of small
// objects, which the purego build tag turns off.
package stat

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/everytree/everytree/enumerate/internal/packed"
	"github.com/everytree/everytree/tree"
)

// Statistic is a function from objects to natural numbers.
type Statistic struct {
	Name       string
	Definition string

	labelled bool // it depends on the labels of a tree
	ofTree   func(*scratch, *tree.Tree) int64
	ofGraph  func(*scratch, *tree.OneTwo) int64
	ofShape  func(*scratch, *tree.Tree) *big.Int // in place of ofTree, for values beyond 64 bits
	kernel   kernelID
	sigma    tree.Permutation // set by FixedBy, for its kernel
}

// kernelID names a vector routine in a way that builds on every processor. 0 is none.
type kernelID uint8

const (
	twistsKernel kernelID = iota + 1
	inversionsKernel
	heightKernel
	pathLengthKernel
	leavesKernel
	rootDegreeKernel
	trianglesKernel
)

var statistics = []*Statistic{
	{Name: "twists", Definition: "edges from a parent x to a subtree that holds a label below x",
		labelled: true, ofTree: twists, kernel: twistsKernel},
	{Name: "inversions", Definition: "pairs of a vertex and a descendant with a smaller label",
		labelled: true, ofTree: inversions, kernel: inversionsKernel},
	{Name: "height", Definition: "largest depth; the root has depth 0", ofTree: height, kernel: heightKernel},
	{Name: "path_length", Definition: "sum of the depths", ofTree: pathLength, kernel: pathLengthKernel},
	{Name: "width", Definition: "most vertices at one depth", ofTree: width},
	{Name: "leaves", Definition: "vertices with no child; a lone root is one", ofTree: leaves, kernel: leavesKernel},
	{Name: "root_degree", Definition: "children of the root", ofTree: rootDegree, kernel: rootDegreeKernel},
	{Name: "max_children", Definition: "most children of one vertex", ofTree: maxChildren},
	{Name: "diameter", Definition: "edges on a longest path", ofTree: diameter},
	{Name: "aut", Definition: "order of the automorphism group of the rooted shape", ofShape: automorphisms},
	{Name: "pendants", Definition: "vertices of degree 1, the root included", ofTree: treePendants, ofGraph: graphPendants},
	{Name: "max_degree", Definition: "most neighbours of one vertex", ofTree: treeMaxDegree, ofGraph: graphMaxDegree},
	{Name: "triangles", Definition: "triples of adjacent vertices", ofGraph: triangles, kernel: trianglesKernel},
	{Name: "edges", Definition: "edges of a graph", ofGraph: edges},
	{Name: "blocks", Definition: "2-connected components, bridges included", ofGraph: blocks},
}

// All returns every built-in statistic.
func All() []*Statistic { return slices.Clone(statistics) }

// Named returns the built-in statistic of that name, or nil.
func Named(name string) *Statistic {
	for _, s := range statistics {
		if s.Name == name {
			return s
		}
	}
	return nil
}

// FixedBy returns the statistic that is 1 on the trees that sigma fixes and 0
// on the others. Tallying it is the brute-force filter for invariant trees.
func FixedBy(sigma tree.Permutation) (*Statistic, error) {
	if err := sigma.Validate(); err != nil {
		return nil, err
	}
	sigma = slices.Clone(sigma)
	fixed := func(_ *scratch, t *tree.Tree) int64 {
		if t.FixedBy(sigma) {
			return 1
		}
		return 0
	}
	return &Statistic{
		Name: "fixed", Definition: fmt.Sprintf("1 if %v fixes the tree, and else 0", sigma),
		labelled: true, ofTree: fixed, sigma: sigma,
	}, nil
}

// AppliesTo returns an error if s is not defined on objects of the kind.
func (s *Statistic) AppliesTo(kind tree.Kind) error {
	defined := s.ofGraph != nil
	if kind != tree.Graph {
		defined = (s.ofTree != nil || s.ofShape != nil) && (kind == tree.Labelled || !s.labelled)
	}
	if !defined {
		return fmt.Errorf("the statistic %s is not defined on %s", s.Name, kind)
	}
	return nil
}

// Large reports whether values can outgrow 64 bits.
func (s *Statistic) Large() bool { return s.ofShape != nil }

// Of returns the statistic of one object.
func (s *Statistic) Of(object tree.Object) (*big.Int, error) {
	kind := tree.Labelled
	if _, isGraph := object.(*tree.OneTwo); isGraph {
		kind = tree.Graph
	}
	if err := s.AppliesTo(kind); err != nil {
		return nil, err
	}
	if err := object.Validate(); err != nil {
		return nil, err
	}
	return s.Evaluator()(object), nil
}

// Evaluator returns [Statistic.Of] for loops, to be used by one goroutine. It
// trusts that each object is valid and that s applies to it, and its result is
// borrowed until the next call.
func (s *Statistic) Evaluator() func(tree.Object) *big.Int {
	memory, value := new(scratch), new(big.Int)
	return func(object tree.Object) *big.Int {
		t, isTree := object.(*tree.Tree)
		switch {
		case !isTree:
			return value.SetInt64(s.ofGraph(memory, object.(*tree.OneTwo)))
		case s.ofShape != nil:
			return s.ofShape(memory, t)
		default:
			return value.SetInt64(s.ofTree(memory, t))
		}
	}
}

// Kernel is for package enumerate. It returns the vector form of s for objects
// of size n, or nil if this build or processor has none.
func (s *Statistic) Kernel(n int) packed.Kernel {
	if n < 1 || n > packed.MaxSize {
		return nil
	}
	return s.vectorForm(n)
}
