// Package bijection holds the maps between families, each with its inverse: τ and
// Shor's matching, the Prüfer codes, quotient trees, Joyal's map and sprouts.
//
// Each map is a method of a value that owns its working memory, so that it can
// run on billions of objects without allocating. A result is borrowed until
// the next call of the same method; Clone keeps it. Use one value for each
// goroutine.
package bijection

import "github.com/everytree/everytree/tree"

// Tau is the bijection τ of CDD section 4, which sends an increasing 1,2-tree
// with k triangles to a Cayley tree with k twists. The zero value is ready to use.
type Tau struct {
	forest  planeForest
	image   tree.Tree
	express expressTree
	inverse inverseSteps
}

// Map returns τ(g) by the three steps of CDD section 4.1, in linear time.
func (tau *Tau) Map(g *tree.OneTwo) (*tree.Tree, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	tau.forest.build(g)
	tau.forest.labelVertices(g)
	tau.forest.merge(g, &tau.image)
	return &tau.image, nil
}

// planeForest is the intermediate forest F. Each vertex v > 1 of the graph
// makes one edge of F, whose end label is v, so an edge is named by that label.
// Edge v carries (Low[v], v) on its left and (High[v], v) on its right, except
// that a root edge carries only (Low[v], v), on its right.
type planeForest struct {
	edges []forestEdge
	stack []tree.Vertex
}

type forestEdge struct {
	firstBelow   tree.Vertex // the leftmost edge that leaves the lower end
	rightSibling tree.Vertex
	upper, lower tree.Vertex // the labels that Step 2 gives the two ends
}

func isRootEdge(g *tree.OneTwo, edge tree.Vertex) bool { return g.High[edge] == 0 }

// build is Step 1.
func (f *planeForest) build(g *tree.OneTwo) {
	f.edges = zeroed(f.edges, len(g.Low))
	edges := f.edges
	for v := tree.Vertex(2); int(v) < len(edges); v++ {
		x, y := g.Low[v], g.High[v]
		switch e := &edges[y]; {
		case y == 0: // Rule 1: v is a tree of its own.
		case x == g.Low[y] && !isRootEdge(g, y): // Rule 2 Left: v goes below e.
			edges[v].firstBelow, e.firstBelow = e.firstBelow, v
		default: // Rule 2 Right: v goes right of e, and what was there goes below v.
			edges[v].firstBelow, e.rightSibling = e.rightSibling, v
		}
	}
}

// labelVertices is Step 2: in a search that takes the rightmost edge first,
// the k-th vertex gets the end label of the k-th edge.
func (f *planeForest) labelVertices(g *tree.OneTwo) {
	edges, stack := f.edges, f.stack[:0]
	for root := tree.Vertex(2); int(root) < len(edges); root++ {
		if !isRootEdge(g, root) {
			continue
		}
		// Edge 0 stands in for an edge above the root of the tree.
		previous, leftmost := tree.Vertex(0), root
		for previous != root {
			start := len(stack)
			for e := leftmost; e != 0; e = edges[e].rightSibling {
				stack = append(stack, e)
			}
			next := stack[len(stack)-1]
			edges[previous].lower = next
			for _, e := range stack[start:] {
				edges[e].upper = next
			}
			stack = stack[:len(stack)-1]
			previous, leftmost = next, edges[next].firstBelow
		}
		edges[root].lower = g.Low[root]
	}
	f.stack = stack
}

// merge is Step 3. Seen from vertex 1, a root edge points upwards.
func (f *planeForest) merge(g *tree.OneTwo, image *tree.Tree) {
	image.Parent = zeroed(image.Parent, len(f.edges))
	for v := tree.Vertex(2); int(v) < len(f.edges); v++ {
		if e := f.edges[v]; isRootEdge(g, v) {
			image.Parent[e.upper] = e.lower
		} else {
			image.Parent[e.lower] = e.upper
		}
	}
}

func zeroed[E any](buffer []E, length int) []E {
	return append(buffer[:0], make([]E, length)...)
}
