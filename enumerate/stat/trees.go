package stat

import (
	"math/big"
	"slices"

	"github.com/everytree/everytree/canonical"
	"github.com/everytree/everytree/tree"
)

// twists is CDD Definition 3.
func twists(s *scratch, t *tree.Tree) (count int64) {
	s.byVertex = t.SubtreeMinima(s.byVertex)
	for v, parent := range t.Parent {
		if s.byVertex[v] < parent {
			count++
		}
	}
	return count
}

// inversions takes time proportional to the path length.
func inversions(_ *scratch, t *tree.Tree) (count int64) {
	for v, parent := range t.Parent {
		for ancestor := parent; ancestor != 0; ancestor = t.Parent[ancestor] {
			if int(ancestor) > v {
				count++
			}
		}
	}
	return count
}

func height(s *scratch, t *tree.Tree) int64 { return int64(slices.Max(s.depths(t))) }

func pathLength(s *scratch, t *tree.Tree) (sum int64) {
	for _, depth := range s.depths(t) {
		sum += int64(depth)
	}
	return sum
}

func width(s *scratch, t *tree.Tree) int64 {
	atDepth := zeroed(&s.byDepth, t.Size())
	for _, depth := range s.depths(t) {
		atDepth[depth]++
	}
	return int64(slices.Max(atDepth))
}

func leaves(s *scratch, t *tree.Tree) int64 { return occurrences(s.children(t), 0) }

func rootDegree(_ *scratch, t *tree.Tree) int64 {
	root := slices.Index(t.Parent[1:], 0) + 1
	return occurrences(t.Parent, tree.Vertex(root))
}

func maxChildren(s *scratch, t *tree.Tree) int64 { return int64(slices.Max(s.children(t))) }

func treePendants(s *scratch, t *tree.Tree) int64 { return occurrences(s.degrees(t.Parent), 1) }

func treeMaxDegree(s *scratch, t *tree.Tree) int64 { return int64(slices.Max(s.degrees(t.Parent))) }

func diameter(s *scratch, t *tree.Tree) int64 {
	s.order = t.TopDown(s.order)
	longestDown, longest := zeroed(&s.byVertex, len(t.Parent)), int32(0)
	for _, v := range slices.Backward(s.order[1:]) {
		parent := t.Parent[v]
		longest = max(longest, longestDown[parent]+1+longestDown[v])
		longestDown[parent] = max(longestDown[parent], 1+longestDown[v])
	}
	return int64(longest)
}

func automorphisms(s *scratch, t *tree.Tree) *big.Int {
	if s.analysis == nil {
		s.analysis = new(canonical.Analysis)
	}
	if err := s.analysis.Reset(t); err != nil {
		panic("stat: Evaluator needs a valid tree: " + err.Error())
	}
	return s.analysis.Automorphisms()
}
