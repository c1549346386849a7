package stat

import (
	"slices"

	"github.com/everytree/everytree/tree"
)

// triangles counts each triangle at its last vertex. It looks the third edge up
// instead of trusting the rule of the family.
func triangles(_ *scratch, g *tree.OneTwo) (count int64) {
	for v, y := range g.High {
		if g.Adjacent(g.Low[v], y) {
			count++
		}
	}
	return count
}

func edges(_ *scratch, g *tree.OneTwo) int64 {
	return int64(len(g.Low)+len(g.High)) - occurrences(g.Low, 0) - occurrences(g.High, 0)
}

// blocks uses that a vertex built on an edge joins that edge's block, so every
// block begins with one vertex that has a single earlier neighbour.
func blocks(_ *scratch, g *tree.OneTwo) int64 { return occurrences(g.High[2:], 0) }

func graphPendants(s *scratch, g *tree.OneTwo) int64 {
	return occurrences(s.degrees(g.Low, g.High), 1)
}

func graphMaxDegree(s *scratch, g *tree.OneTwo) int64 {
	return int64(slices.Max(s.degrees(g.Low, g.High)))
}

// cliques counts each clique at its last vertex, looking every edge up.
func cliques(size int) func(*scratch, *tree.Chordal) int64 {
	return func(s *scratch, g *tree.Chordal) (count int64) {
		s.order = slices.Grow(s.order[:0], min(size, g.Size()))
		for v := 1; v < len(g.Earlier); v++ {
			count += extendClique(g, append(s.order, tree.Vertex(v)), g.Earlier[v], size)
		}
		return count
	}
}

func extendClique(g *tree.Chordal, clique, candidates []tree.Vertex, size int) (count int64) {
	if len(clique) == size {
		return 1
	}
	for i := 0; len(candidates)-i >= size-len(clique); i++ {
		if !slices.ContainsFunc(clique[1:], func(u tree.Vertex) bool { return !g.Adjacent(u, candidates[i]) }) {
			count += extendClique(g, append(clique, candidates[i]), candidates[i+1:], size)
		}
	}
	return count
}

func cliqueNumber(_ *scratch, g *tree.Chordal) int64 {
	largest := 0
	for _, earlier := range g.Earlier {
		largest = max(largest, len(earlier)+1)
	}
	return int64(largest)
}

func chordalBlocks(_ *scratch, g *tree.Chordal) (count int64) {
	for _, earlier := range g.Earlier {
		if len(earlier) == 1 {
			count++
		}
	}
	return count
}

func chordalPendants(s *scratch, g *tree.Chordal) int64 { return occurrences(s.chordalDegrees(g), 1) }

func chordalMaxDegree(s *scratch, g *tree.Chordal) int64 {
	return int64(slices.Max(s.chordalDegrees(g)))
}

func (s *scratch) chordalDegrees(g *tree.Chordal) []int32 {
	degree := zeroed(&s.byVertex, len(g.Earlier))
	for v, earlier := range g.Earlier {
		degree[v] = int32(len(earlier))
		for _, u := range earlier {
			degree[u]++
		}
	}
	return degree[1:]
}
