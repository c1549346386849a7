// Package tree defines the single objects that everytree lists: rooted trees,
// increasing 1,2-trees and permutations.
//
// Labels are 1..n. A slice indexed by vertex has length n+1, and its entry 0
// is 0, so that code reads like the mathematics.
//
// Comments throughout the module cite two papers:
//
//   - CDD: Courtiel, Dien and Dorbec, "Cayley trees and increasing 1,2-trees:
//     let's twist!" (2025, version 1).
//   - BD: Bartholdi and Diaconis, "An algorithm for uniform generation of
//     unlabeled trees (Pólya trees), with an extension of Cayley's formula" (2024).
package tree

// Vertex is a label in 1..n, or 0 for no vertex.
type Vertex = int32

// Object is a *[Tree] or a *[OneTwo].
type Object interface {
	// Size returns the number of vertices.
	Size() int
	// Validate returns nil if the object is well formed, and else names the defect.
	Validate() error
	// String returns the object in its default format.
	String() string

	// Sealed, so that methods can be added without breaking anyone.
	sealed()
}

// Kind says what the objects of a family are, and so which statistics and
// formats make sense for them.
type Kind uint8

// The kinds of object.
const (
	Labelled   Kind = iota // a Tree whose labels matter
	Unlabelled             // a Tree that stands for its shape
	Graph                  // a OneTwo
)

// String returns the kind as a plural noun.
func (k Kind) String() string {
	return [...]string{Labelled: "labelled trees", Unlabelled: "unlabelled trees", Graph: "graphs"}[k]
}
