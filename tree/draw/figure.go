package draw

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/format/text"
)

// figure is what every style shows of a picture. Its slices are indexed by vertex.
type figure struct {
	// parent is the forest that the layout follows. For a graph it spans it.
	parent []tree.Vertex
	label  []string
	solid  []bool
	twist  []bool // of the edge to the parent
	cycle  []int  // the number of a cycle of σ that is no fixed point, from 1

	earlier [][]tree.Vertex // of a graph
	image   []tree.Vertex   // of a function
	caption string
}

func newFigure(p Picture) *figure {
	f := &figure{parent: spanningForest(p.Object)}
	n := len(f.parent)
	f.label, f.solid, f.twist, f.cycle = make([]string, n), make([]bool, n), make([]bool, n), make([]int, n)
	labelled := f.addStructure(p)
	for v := 1; v < n; v++ {
		f.solid[v] = f.parent[v] == 0 && p.Kind != tree.Unrooted
		if p.Names != nil {
			f.label[v] = text.Printable(p.Names[v])
		} else if v <= labelled {
			f.label[v] = strconv.Itoa(v)
		}
	}
	if p.Sigma.Size() == p.Object.Size() {
		colours := 0
		for _, cycle := range p.Sigma.Cycles() {
			for i := 0; len(cycle) > 1 && i < len(cycle); i++ {
				f.cycle[cycle[i]] = colours + 1
			}
			colours += min(len(cycle)-1, 1)
		}
	}
	for _, tag := range p.Tags {
		f.caption += " " + tag.Name + "=" + strings.ReplaceAll(strings.Trim(fmt.Sprint(tag.Values), "[]"), " ", ",")
	}
	f.caption = strings.TrimSpace(f.caption)
	return f
}

func spanningForest(object tree.Object) []tree.Vertex {
	var view tree.Tree
	switch object := object.(type) {
	case *tree.Tree:
		return object.Parent
	case *tree.Forest:
		return object.Parent
	case *tree.Free:
		return object.Parent
	case *tree.Phylo:
		return object.Parent
	case *tree.OneTwo:
		return object.Low
	case *tree.Chordal:
		view.Parent = []tree.Vertex{0, 0}
		for _, earlier := range object.Earlier[2:] {
			view.Parent = append(view.Parent, earlier[0])
		}
	case *tree.Function:
		object.CutCycles((*tree.Forest)(&view))
	case *tree.Dary:
		object.Shape(&view)
	}
	return view.Parent
}

// addStructure adds what only some kinds have, and returns how many vertices show their numbers.
func (f *figure) addStructure(p Picture) (labelled int) {
	switch p.Kind {
	case tree.Labelled, tree.RootedForest:
		for v, minimum := range (&tree.Tree{Parent: f.parent}).SubtreeMinima(nil) {
			f.twist[v] = minimum < f.parent[v] && p.Names == nil
		}
	case tree.Graph:
		g := p.Object.(*tree.OneTwo)
		for v, x := range g.Low {
			f.earlier = append(f.earlier, []tree.Vertex{x, g.High[v]}[:min(x, 1)+min(g.High[v], 1)])
		}
	case tree.ChordalGraph:
		f.earlier = p.Object.(*tree.Chordal).Earlier
	case tree.Mapping:
		f.image = p.Object.(*tree.Function).Image
	case tree.LabelledPlane:
		for i, label := range p.Object.(*tree.Dary).Preorder() {
			f.label[i+1] = strconv.Itoa(int(label))
		}
		return 0
	case tree.Unlabelled, tree.Unrooted, tree.Plane:
		return 0
	}
	return p.Object.Size()
}

// triangles yields each triangle of a graph.
func (f *figure) triangles(yield func([3]tree.Vertex) bool) {
	for v, earlier := range f.earlier {
		for i, y := range earlier {
			for _, x := range earlier[:i] {
				if !yield([3]tree.Vertex{x, y, tree.Vertex(v)}) {
					return
				}
			}
		}
	}
}

// link is an edge, or the arrow of a function from a cyclic point.
type link struct {
	from, to     tree.Vertex
	twist, arrow bool
}

func (f *figure) links(yield func(link) bool) {
	for v := tree.Vertex(1); int(v) < len(f.parent); v++ {
		others := f.parent[v : v+1]
		if f.earlier != nil {
			others = f.earlier[v]
		} else if f.image != nil {
			others = f.image[v : v+1]
		}
		for _, u := range others {
			if u != 0 && !yield(link{v, u, f.twist[v], f.parent[v] == 0}) {
				return
			}
		}
	}
}

// colour returns pale colours whose hues lie a golden angle apart, as RRGGBB.
func colour(cycle int) string {
	hue := float64(cycle)*2.39996 + 1.6
	channel := func(turn float64) int { return int(200 + 55*math.Cos(hue-turn*2*math.Pi)) }
	return fmt.Sprintf("%02X%02X%02X", channel(0), channel(1.0/3), channel(2.0/3))
}

// columns returns the width of text in a terminal.
func columns(label string) (count int) {
	for _, r := range label {
		if count++; r > 0x1000 && (width.LookupRune(r).Kind() == width.EastAsianWide || width.LookupRune(r).Kind() == width.EastAsianFullwidth) {
			count++
		}
	}
	return count
}
