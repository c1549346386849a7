package bijection

import "github.com/everytree/everytree/tree"

// Inverse returns the 1,2-tree that τ sends to the Cayley tree t, by the
// reversed steps of CDD section 4.3, in linear time.
//
// The forest is never built. Reversed Step 3 sorts children by their minima,
// so the vertices whose subtrees have minimum m form a leftmost branch that
// rises from m, and the other two steps can work one branch at a time:
//
//   - Reversed Step 2 labels an edge with the vertex met just before it in the
//     rightmost search. That is the minimum of the next twisted subtree on its
//     right, or its upper end if there is none. A root edge gets m.
//   - Reversed Step 1 looks up the branch for the nearest smaller end label and
//     takes that edge's left label. Failing that it takes the right label of
//     the branch's EDDY, whose end label is m.
func (tau *Tau) Inverse(t *tree.Tree) (*tree.OneTwo, error) {
	s := &tau.inverse
	if !s.reset(t) {
		return nil, t.ValidateCayley()
	}
	// Descending, so that siblings are met from right to left.
	for m := tree.Vertex(t.Size()); m >= 2; m-- {
		if s.vertices[m].minimum == m {
			s.climbBranch(m)
		}
	}
	s.resolveLabels()
	return &s.graph, nil
}

type inverseSteps struct {
	// Until resolveLabels, Low[z] of a triangle is onLeft or onRight: the side of
	// edge High[z] that carries the label on which z was built.
	graph    tree.OneTwo
	vertices []climbed
	waiting  []tree.Vertex // end labels on this branch with no smaller one above yet
}

// climbed keeps what a climb reads of a vertex together, since a large tree costs a cache miss for each.
type climbed struct {
	parent, minimum tree.Vertex
	toRight         tree.Vertex // the minimum of its leftmost twisted subtree so far
}

const (
	onLeft tree.Vertex = -1 - iota
	onRight
)

// reset finds the minimum of each subtree, and reports whether t is a Cayley tree.
func (s *inverseSteps) reset(t *tree.Tree) bool {
	if t.Size() == 0 || t.Parent[0]|t.Parent[1] != 0 {
		return false
	}
	s.vertices = zeroed(s.vertices, len(t.Parent))
	vertices := s.vertices
	for v, parent := range t.Parent[2:] {
		if vertices[v+2].parent = parent; parent < 1 || int(parent) > t.Size() {
			return false
		}
	}
	vertices[1].minimum = 1
	for v := tree.Vertex(2); int(v) < len(vertices); v++ {
		u := v
		for ; vertices[u].minimum == 0; u = vertices[u].parent {
			vertices[u].minimum = v
		}
		if vertices[u].minimum == v { // The climb ran into itself.
			return false
		}
	}
	s.graph.Low = zeroed(s.graph.Low, len(t.Parent))
	s.graph.High = zeroed(s.graph.High, len(t.Parent))
	return true
}

func (s *inverseSteps) climbBranch(m tree.Vertex) {
	vertices, low, high, waiting := s.vertices, s.graph.Low, s.graph.High, s.waiting[:0]
	for u := m; vertices[u].minimum == m; u = vertices[u].parent {
		upper := vertices[u].parent
		if upper < m { // An increasing edge is a root edge, with the label (upper, m).
			low[m] = upper
			break
		}
		y := vertices[upper].toRight
		if y == 0 {
			y = upper
		}
		vertices[upper].toRight = m
		for len(waiting) > 0 && waiting[len(waiting)-1] > y {
			z := waiting[len(waiting)-1]
			low[z], high[z], waiting = onLeft, y, waiting[:len(waiting)-1]
		}
		waiting = append(waiting, y)
	}
	for _, z := range waiting {
		low[z], high[z] = onRight, m
	}
	s.waiting = waiting
}

// resolveLabels fills in the paper's question marks. Each refers to a smaller label.
func (s *inverseSteps) resolveLabels() {
	low, high := s.graph.Low, s.graph.High
	for z, y := range high {
		switch {
		case y == 0:
		case low[z] == onRight && high[y] != 0:
			low[z] = high[y]
		default:
			low[z] = low[y]
		}
	}
}
