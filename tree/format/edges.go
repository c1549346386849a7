package format

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/everytree/everytree/tree"
)

// edge holds one end in its upper half, so that edges sort as integers.
type edge uint64

func newEdge(first, second tree.Vertex) edge { return edge(first)<<32 | edge(uint32(second)) }

func (e edge) ends() (first, second tree.Vertex) { return tree.Vertex(e >> 32), tree.Vertex(e) }

// appendEdges lists the edges of a tree or graph, each with its larger end first.
func appendEdges(edges []edge, object tree.Object, scratch *tree.Tree) (_ []edge, vertices int) {
	var lists [2][]tree.Vertex
	switch object := object.(type) {
	case *tree.Chordal:
		for v, earlier := range object.Earlier {
			for _, u := range earlier {
				edges = append(edges, newEdge(tree.Vertex(v), u))
			}
		}
		return edges, object.Size()
	case *tree.OneTwo:
		lists, edges = [2][]tree.Vertex{object.Low, object.High}, slices.Grow(edges, 2*len(object.Low))
	default:
		lists[0] = viewParents(object, scratch)
		edges = slices.Grow(edges, len(lists[0]))
	}
	for v := range tree.Vertex(len(lists[0])) {
		for _, list := range lists {
			if list != nil && list[v] != 0 {
				edges = append(edges, newEdge(max(v, list[v]), min(v, list[v])))
			}
		}
	}
	return edges, len(lists[0]) - 1
}

// sortedEdges returns the edges with their smaller ends first, ascending.
func (e *Encoder) sortedEdges(object tree.Object) []edge {
	var n int
	e.edgeKeys, n = appendEdges(e.edgeKeys[:0], object, &e.shape)
	for i, key := range e.edgeKeys {
		e.edgeKeys[i] = key<<32 | key>>32
	}
	sortEdges(e.edgeKeys, n)
	return e.edgeKeys
}

func (e *Encoder) edges(line []byte, item Item) ([]byte, error) {
	edges := e.sortedEdges(item.Object)
	if len(edges) == 0 {
		return appendVertex(line, 1+e.shift), nil
	}
	line = makeRoom(line, 2*len(edges), item.Object.Size())
	for _, key := range edges {
		u, v := key.ends()
		line = append(appendVertex(append(appendVertex(line, u+e.shift), '-'), v+e.shift), ' ')
	}
	return line[:len(line)-1], nil
}

// edges reads 1-2 2-3, and pairs in brackets as Python and Sage print them.
func (p *Parser) edges(line []byte) (Item, error) {
	if string(line) == "1" || string(line) == "0" || string(line) == "[]" {
		return Item{Object: &tree.Tree{Parent: []tree.Vertex{0, 0}}}, nil
	}
	var ends []tree.Vertex
	for at := skipAny(line, 0, pairBreaks); at < len(line); at = skipAny(line, at, pairBreaks) {
		first, end, err := scanNumber(line, at)
		if err != nil {
			return Item{}, err
		}
		start, before := at, bytes.TrimRight(line[:at], " ")
		inBrackets := len(before) > 0 && strings.IndexByte("([{", before[len(before)-1]) >= 0
		joint := skipAny(line, end, " \t")
		if at = skipAny(line, joint, dashes); at == joint && inBrackets {
			at = skipAny(line, at, ",")
		} else if at == joint {
			return Item{}, fmt.Errorf("expected an edge such as 1-2 or (1, 2) at %s", quoted(line[start:]))
		}
		second, end, err := scanNumber(line, skipAny(line, at, " \t"))
		if err != nil {
			return Item{}, err
		}
		ends, at = append(ends, first, second), end
		if rest := skipAny(line, at, ", "); bytes.HasPrefix(line[rest:], []byte("None")) { // Sage's edge label
			at = rest + len("None")
		}
	}
	return p.fromEnds(ends)
}

var errNoEdge = errors.New("there is no edge")

const pairBreaks = " \t,()[]{}\u00a0"

func skipAny(line []byte, at int, characters string) int {
	for at < len(line) && !isDigit(line[at]) {
		r, width := utf8.DecodeRune(line[at:])
		if !strings.ContainsRune(characters, r) {
			break
		}
		at += width
	}
	return at
}

func (p *Parser) fromEnds(ends []tree.Vertex) (Item, error) {
	if len(ends) == 0 {
		return Item{}, errNoEdge
	}
	if err := p.rebase(ends, 0); err != nil {
		return Item{}, err
	}
	object, err := graph{ends, int(slices.Max(ends)), nil}.assemble(p.Kinds)
	return Item{Object: object}, p.explainBase(err)
}
