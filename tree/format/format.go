// Package format writes objects as text, and reads permutations and cycle
// types the way people type them.
package format

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/everytree/everytree/tree"
)

// Format is a way to write one object on one line.
type Format struct {
	Name       string
	Definition string

	kinds    []tree.Kind
	appendTo func(line []byte, object tree.Object) []byte
}

// The first format that takes a kind is its default.
var formats = []*Format{
	{
		Name:       "parents",
		Definition: "the parents of 1..n, with 0 for a root: 0 1 1 3",
		kinds:      []tree.Kind{tree.Labelled, tree.Unlabelled, tree.RootedForest, tree.Unrooted, tree.Plane, tree.LeafLabelled},
		appendTo:   func(line []byte, object tree.Object) []byte { return appendNumbers(line, parentsOf(object)[1:]) },
	},
	{
		Name:       "edges",
		Definition: "the sorted edges: 1-2 1-3 2-3; a lone vertex is 1",
		kinds:      []tree.Kind{tree.Labelled, tree.Unlabelled, tree.Unrooted, tree.Plane, tree.LeafLabelled, tree.Graph, tree.ChordalGraph},
		appendTo:   appendEdges,
	},
	{
		Name:       "images",
		Definition: "the images of 1..n under a function: 2 2 1",
		kinds:      []tree.Kind{tree.Mapping},
		appendTo: func(line []byte, object tree.Object) []byte {
			return appendNumbers(line, object.(*tree.Function).Image[1:])
		},
	},
	{
		Name:       "slots",
		Definition: "the children of the nodes 0..n-1 of a d-ary tree, whose leaves are n..dn: 1 4 3 2",
		kinds:      []tree.Kind{tree.Plane, tree.LabelledPlane},
		appendTo:   func(line []byte, object tree.Object) []byte { return appendNumbers(line, object.(*tree.Dary).Slots) },
	},
}

// All returns every format.
func All() []*Format { return slices.Clone(formats) }

// Default returns the format for objects of a kind when the user names none.
func Default(kind tree.Kind) *Format {
	return formats[slices.IndexFunc(formats, func(f *Format) bool { return f.AppliesTo(kind) == nil })]
}

// AppliesTo returns an error if f cannot express objects of the kind.
func (f *Format) AppliesTo(kind tree.Kind) error {
	if !slices.Contains(f.kinds, kind) {
		return fmt.Errorf("the format %s cannot hold %s", f.Name, kind)
	}
	return nil
}

// Append appends a valid object, of a kind that f applies to, without a line end.
func (f *Format) Append(line []byte, object tree.Object) []byte { return f.appendTo(line, object) }

func parentsOf(object tree.Object) []tree.Vertex {
	switch object := object.(type) {
	case *tree.Forest:
		return object.Parent
	case *tree.Free:
		return object.Parent
	case *tree.Phylo:
		return object.Parent
	case *tree.Dary:
		var shape tree.Tree
		object.Shape(&shape)
		return shape.Parent
	default:
		return object.(*tree.Tree).Parent
	}
}

func appendNumbers(line []byte, numbers []tree.Vertex) []byte {
	for _, number := range numbers {
		line = append(appendVertex(line, number), ' ')
	}
	return line[:len(line)-min(len(numbers), 1)]
}

func appendEdges(line []byte, object tree.Object) []byte {
	edges := make([]edge, 0, 64)
	switch object := object.(type) {
	case *tree.OneTwo:
		edges = collectEdges(collectEdges(edges, object.Low), object.High)
	case *tree.Chordal:
		for v, earlier := range object.Earlier {
			for _, u := range earlier {
				edges = append(edges, edge(u)<<32|edge(v))
			}
		}
	default:
		edges = collectEdges(edges, parentsOf(object))
	}
	if len(edges) == 0 {
		return append(line, '1')
	}
	slices.Sort(edges)
	for _, e := range edges {
		line = append(appendVertex(line, tree.Vertex(e>>32)), '-')
		line = append(appendVertex(line, tree.Vertex(e)), ' ')
	}
	return line[:len(line)-1]
}

// edge holds its smaller end in the upper half, so that edges sort as integers.
type edge uint64

func collectEdges(edges []edge, neighbour []tree.Vertex) []edge {
	for v, u := range neighbour {
		if u != 0 {
			edges = append(edges, edge(min(u, tree.Vertex(v)))<<32|edge(max(u, tree.Vertex(v))))
		}
	}
	return edges
}

// appendVertex spares the labels of exhaustible sizes a call.
func appendVertex(line []byte, v tree.Vertex) []byte {
	switch {
	case v < 10:
		return append(line, byte('0'+v))
	case v < 100:
		return append(line, byte('0'+v/10), byte('0'+v%10))
	default:
		return strconv.AppendInt(line, int64(v), 10)
	}
}
