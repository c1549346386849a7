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
		Definition: "the parents of 1..n, with 0 for the root: 0 1 1 3",
		kinds:      []tree.Kind{tree.Labelled, tree.Unlabelled},
		appendTo:   appendParents,
	},
	{
		Name:       "edges",
		Definition: "the sorted edges: 1-2 1-3 2-3; a lone vertex is 1",
		kinds:      []tree.Kind{tree.Labelled, tree.Unlabelled, tree.Graph},
		appendTo:   appendEdges,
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

func appendParents(line []byte, object tree.Object) []byte {
	for _, parent := range object.(*tree.Tree).Parent[1:] {
		line = append(appendVertex(line, parent), ' ')
	}
	return line[:len(line)-1]
}

func appendEdges(line []byte, object tree.Object) []byte {
	if object.Size() == 1 {
		return append(line, '1')
	}
	edges := make([]edge, 0, 64)
	switch object := object.(type) {
	case *tree.Tree:
		edges = collectEdges(edges, object.Parent)
	case *tree.OneTwo:
		edges = collectEdges(collectEdges(edges, object.Low), object.High)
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
