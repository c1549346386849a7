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
