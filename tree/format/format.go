// Package format reads and writes objects as text, and reads permutations and
// names the way people type them. docs/formats.md describes each format.
//
// Nothing here recurses on the depth of a tree, and all but graph6 takes time
// and memory about linear in the text.
package format

import (
	"fmt"
	"slices"

	"github.com/everytree/everytree/tree"
)

// MaxVertices bounds the objects that are read.
const MaxVertices = 50_000_000

// Item is an object with what its text said beside it.
type Item struct {
	Object tree.Object
	// Names, unless it is nil, holds the name of each vertex, indexed by vertex.
	Names []string
	Tags  []Tag
	// Line is where a [Reader] found it.
	Line int
}

// Tag is a word such as L=4 or turns=0,1 after an object. A name in capitals marks vertices.
type Tag struct {
	Name   string
	Values []int32
}

// Base says what the first vertex is called in text.
type Base uint8

// The bases. With AnyBase, output counts from 1, and input from 0 if it holds a 0.
const (
	AnyBase Base = iota
	FromZero
	FromOne
)

// Options are what a format may need to know besides the text.
type Options struct {
	Base  Base
	Sigma Sigma // for sigma-prufer
	D     int   // the children of a node, for reading slots; 0 means 2
}

// Format is a way to write one object on one line, except for edgelist.
type Format struct {
	Name       string
	Definition string

	kinds []tree.Kind
	write func(e *Encoder, line []byte, item Item) ([]byte, error)
	parse func(p *Parser, line []byte) (Item, error)
}

var (
	anyTree      = []tree.Kind{tree.Labelled, tree.Unlabelled, tree.Unrooted, tree.Plane, tree.LeafLabelled}
	treeOrForest = append(slices.Clone(anyTree), tree.RootedForest)
	treeOrGraph  = append(slices.Clone(anyTree), tree.Graph, tree.ChordalGraph)
	everyKind    = append(slices.Clone(treeOrGraph), tree.RootedForest, tree.Mapping, tree.LabelledPlane, tree.Sequence)
)

var (
	parentsFormat = &Format{"parents", "the parents of 1..n, with 0 for a root: 0 1 1 3", treeOrForest, (*Encoder).parents, (*Parser).parents}
	edgesFormat   = &Format{"edges", "the sorted edges: 1-2 1-3 2-3; a lone vertex is 1", treeOrGraph, (*Encoder).edges, (*Parser).edges}
	imagesFormat  = &Format{"images", "the images of 1..n under a function: 2 2 1", []tree.Kind{tree.Mapping}, (*Encoder).images, (*Parser).images}
	slotsFormat   = &Format{"slots", "the children of the nodes 0..n-1 of a d-ary tree, whose leaves are n..dn: 1 4 3 2",
		[]tree.Kind{tree.Plane, tree.LabelledPlane}, (*Encoder).slots, (*Parser).slots}
	wordFormat = &Format{"word", "any numbers, such as a permutation of 0..n-1: 3 2 0 1", []tree.Kind{tree.Sequence}, (*Encoder).word, (*Parser).word}

	parensFormat  = &Format{"parens", "a pair of brackets for each vertex, round its children: (()(()))", anyTree, (*Encoder).parens, (*Parser).parens}
	newickFormat  = &Format{"newick", "children in brackets, then the label: (2,(4)3)1;", append(slices.Clone(anyTree), tree.LabelledPlane), (*Encoder).newick, (*Parser).newick}
	graph6Format  = &Format{"graph6", "nauty's format for dense graphs: Cq", treeOrGraph, (*Encoder).graph6, (*Parser).graph6}
	sparse6Format = &Format{"sparse6", "nauty's format for sparse graphs: :Cci", treeOrGraph, (*Encoder).sparse6, (*Parser).sparse6}
	jsonFormat    = &Format{"jsonl", `a JSON object on each line: {"n":4,"parents":[0,1,1,3]}`, everyKind, (*Encoder).json, (*Parser).json}
	listFormat    = &Format{"edgelist", "a whole file for one graph, with an edge on each line", treeOrGraph, (*Encoder).edgeList, (*Parser).edgeList}
)

// The first format that takes a kind is its default.
var formats = []*Format{
	parentsFormat, edgesFormat, imagesFormat, slotsFormat, wordFormat,
	{"prufer", "the classical Prüfer code; an empty line is the tree 1-2, and - a lone vertex", anyTree, writePrufer(false), parsePrufer(false)},
	{"rooted-prufer", "the Prüfer code that never removes vertex 1", anyTree, writePrufer(true), parsePrufer(true)},
	{"sigma-prufer", "the σ-Prüfer sequence, with | between its blocks: 4 4 1 | 4 5 1 | 2",
		[]tree.Kind{tree.Labelled, tree.Unlabelled, tree.RootedForest}, (*Encoder).sigmaPrufer, (*Parser).sigmaPrufer},
	{"levels", "the depths of the vertices in preorder: 0 1 1 2", anyTree, (*Encoder).levels, (*Parser).levels},
	parensFormat, newickFormat, graph6Format, sparse6Format, jsonFormat, listFormat,
}

// All returns every format.
func All() []*Format { return slices.Clone(formats) }

// Find returns the format that a user named.
func Find(typed string) (*Format, error) {
	return Choose("format", typed, formats, func(f *Format) string { return f.Name })
}

// Default returns the format for objects of a kind when the user names none.
func Default(kind tree.Kind) *Format {
	return formats[slices.IndexFunc(formats, func(f *Format) bool { return slices.Contains(f.kinds, kind) })]
}

// AppliesTo returns an error if f cannot express objects of the kind.
func (f *Format) AppliesTo(kind tree.Kind) error {
	if !slices.Contains(f.kinds, kind) {
		return fmt.Errorf("the format %s cannot hold %s", f.Name, kind)
	}
	return nil
}

// Separator returns the line that goes between two objects, with its end. Most formats need none.
func (f *Format) Separator() string {
	if f == listFormat {
		return nextObject + "\n"
	}
	return ""
}
