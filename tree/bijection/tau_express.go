package bijection

import (
	"slices"

	"github.com/everytree/everytree/tree"
)

// Express returns τ(g) by the express transformation of CDD section 4.4, which
// shares no step with [Tau.Map]. It takes time n times the largest degree.
func (tau *Tau) Express(g *tree.OneTwo) (*tree.Tree, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	t := &tau.express
	t.reset(len(g.Low))
	for v := tree.Vertex(2); int(v) < len(g.Low); v++ {
		switch x, y := g.Low[v], g.High[v]; {
		case y == 0: // Rule 1
			t.hang(v, x, v)
		case x == g.Low[y]:
			t.ruleTwoLeft(v, t.lowerEnd[y])
		default:
			t.ruleTwoRight(v, t.lowerEnd[y])
		}
	}
	return &t.Tree, nil
}

// expressTree is a plane tree whose edges are named by their end labels. Edge v
// carries (Low[v], v) on its left and (High[v], v), if there is one, on its right.
type expressTree struct {
	tree.Tree
	children  [][]tree.Vertex // from left to right
	edgeAbove []tree.Vertex   // by vertex
	lowerEnd  []tree.Vertex   // by edge
}

func (t *expressTree) reset(length int) {
	t.Parent = zeroed(t.Parent, length)
	t.edgeAbove = zeroed(t.edgeAbove, length)
	t.lowerEnd = zeroed(t.lowerEnd, length)
	t.children = slices.Grow(t.children[:0], length)[:length]
	for v := range t.children {
		t.children[v] = t.children[v][:0]
	}
}

// ruleTwoLeft puts v in the middle of the edge a-b above b. The upper half
// keeps the old labels and the lower half v-b gets the new ones, where the
// paper's text has a-v twice.
func (t *expressTree) ruleTwoLeft(v, b tree.Vertex) {
	t.replace(b, v)
	t.hang(b, v, v)
}

// ruleTwoRight gives v the place of b's parent a, and a's children up to b.
// Then a, with the children right of b, becomes v's rightmost child.
func (t *expressTree) ruleTwoRight(v, b tree.Vertex) {
	a := t.Parent[b]
	t.replace(a, v)
	moved := slices.Index(t.children[a], b) + 1
	for _, child := range t.children[a][:moved] {
		t.hang(child, v, t.edgeAbove[child])
	}
	t.children[a] = slices.Delete(t.children[a], 0, moved)
	t.hang(a, v, v)
}

// hang makes child the rightmost child of parent.
func (t *expressTree) hang(child, parent, edge tree.Vertex) {
	t.children[parent] = append(t.children[parent], child)
	t.join(child, parent, edge)
}

// replace puts v at the lower end of the edge above old.
func (t *expressTree) replace(old, v tree.Vertex) {
	siblings := t.children[t.Parent[old]]
	siblings[slices.Index(siblings, old)] = v
	t.join(v, t.Parent[old], t.edgeAbove[old])
}

func (t *expressTree) join(child, parent, edge tree.Vertex) {
	t.Parent[child], t.edgeAbove[child], t.lowerEnd[edge] = parent, edge, child
}
