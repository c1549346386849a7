package codes

import (
	"cmp"
	"slices"

	"github.com/everytree/everytree/tree"
)

// Phylo codes the phylogenetic trees fixed by sigma by grafting its cycles one
// after another, shortest first. An entry names the edge, counted in the order in
// which the edges arose, on which the minimum of the next cycle is grafted.
// The rest of the cycle goes on the images of that edge.
func Phylo(sigma tree.Permutation) (code Code[*tree.Phylo], err error) {
	if err := sigma.Validate(); err != nil {
		return code, err
	}
	cycles := sigma.Cycles()
	slices.SortStableFunc(cycles, func(a, b []tree.Vertex) int { return cmp.Compare(len(a), len(b)) })
	edges, leaves := Range(2*sigma.Size()), 0
	for _, cycle := range cycles {
		if !pairsUp(len(cycle)) {
			return Code[*tree.Phylo]{Alphabets: [][]tree.Vertex{nil}}, nil
		}
		if leaves > 0 {
			code.Alphabets = append(code.Alphabets, edges[:2*leaves-1])
		}
		leaves += len(cycle)
	}
	code.NewDecoder = func() func([]tree.Vertex) *tree.Phylo {
		g := &grafter{cycles: cycles, parent: make([]tree.Vertex, 2*leaves), image: make([]tree.Vertex, 2*leaves)}
		return g.decode
	}
	return code, nil
}

// pairsUp reports whether one cycle alone has a tree. σ must exchange the two
// subtrees of its root, σ² those one level down, and so on.
func pairsUp(length int) bool {
	for length%2 == 0 {
		length /= 2
	}
	return length == 1
}

type grafter struct {
	cycles        [][]tree.Vertex
	parent, image []tree.Vertex // image extends σ to the inner vertices
	placed, level []tree.Vertex
	nextInner     tree.Vertex
	result        tree.Phylo
}

func (g *grafter) decode(word []tree.Vertex) *tree.Phylo {
	g.placed, g.nextInner = g.placed[:0], tree.Vertex(len(g.parent)/2+1)
	g.parent[g.subtrees(g.cycles[0], 1)[0]] = 0
	for i, cycle := range g.cycles[1:] {
		below, copies := g.placed[word[i]], 1
		for v := g.image[below]; v != below; v = g.image[v] {
			copies++
		}
		tops := g.subtrees(cycle, copies)
		first := g.newOrbit(copies)
		for j, top := range tops {
			fork := first + tree.Vertex(j)
			g.parent[fork] = g.parent[below]
			g.parent[below], g.parent[top], below = fork, fork, g.image[below]
		}
	}
	g.result.SetBinary(g.parent)
	return &g.result
}

// subtrees joins the leaves of a cycle into so many complete trees, which σ
// permutes in turn, and returns their roots.
func (g *grafter) subtrees(cycle []tree.Vertex, trees int) []tree.Vertex {
	g.placed, g.level = append(g.placed, cycle...), append(g.level[:0], cycle...)
	for j, leaf := range cycle {
		g.image[leaf] = cycle[(j+1)%len(cycle)]
	}
	for len(g.level) > trees {
		half := len(g.level) / 2
		first := g.newOrbit(half)
		for j := range half {
			fork := first + tree.Vertex(j)
			g.parent[g.level[j]], g.parent[g.level[j+half]], g.level[j] = fork, fork, fork
		}
		g.level = g.level[:half]
	}
	return g.level
}

// newOrbit makes consecutive inner vertices that σ moves in one cycle, and returns the first.
func (g *grafter) newOrbit(length int) tree.Vertex {
	first := g.nextInner
	for j := range tree.Vertex(length) {
		g.image[first+j], g.placed = first+(j+1)%tree.Vertex(length), append(g.placed, first+j)
	}
	g.nextInner += tree.Vertex(length)
	return first
}
