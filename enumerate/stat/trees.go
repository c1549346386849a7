package stat

import (
	"math/big"
	"slices"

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

// inversions follows the definition on small trees, in time proportional to the path length.
func inversions(s *scratch, t *tree.Tree) (count int64) {
	if t.Size() > 64 {
		return inversionsOfLargeTree(s, t)
	}
	for v, parent := range t.Parent {
		for ancestor := parent; ancestor != 0; ancestor = t.Parent[ancestor] {
			if int(ancestor) > v {
				count++
			}
		}
	}
	return count
}

// inversionsOfLargeTree takes time n log n. In preorder a subtree is a range, and
// a Fenwick tree counts the smaller labels in it.
func inversionsOfLargeTree(s *scratch, t *tree.Tree) (count int64) {
	s.order = t.TopDown(s.order)
	size, end := zeroed(&s.byVertex, len(t.Parent)), zeroed(&s.byDepth, len(t.Parent))
	for _, v := range slices.Backward(s.order) {
		size[v]++
		size[t.Parent[v]] += size[v]
	}
	// end[v] is the last place given out so far in the subtree of v.
	for _, v := range s.order {
		end[v] = end[t.Parent[v]] + 1
		end[t.Parent[v]] += size[v]
	}
	seen := zeroed(&s.order, len(t.Parent))
	for v := 1; v < len(t.Parent); v++ {
		place := end[v] - size[v] + 1
		for i := end[v]; i > 0; i &= i - 1 {
			count += int64(seen[i])
		}
		for i := place; i > 0; i &= i - 1 {
			count -= int64(seen[i])
		}
		for i := int(place); i < len(seen); i += i & -i {
			seen[i]++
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
	return occurrences(t.Parent, t.Root())
}

func roots(_ *scratch, t *tree.Tree) int64 { return occurrences(t.Parent[1:], 0) }

func maxChildren(s *scratch, t *tree.Tree) int64 { return int64(slices.Max(s.children(t))) }

func treePendants(s *scratch, t *tree.Tree) int64 { return occurrences(s.degrees(t.Parent), 1) }

func treeMaxDegree(s *scratch, t *tree.Tree) int64 { return int64(slices.Max(s.degrees(t.Parent))) }

func diameter(s *scratch, t *tree.Tree) int64 {
	s.order = t.TopDown(s.order)
	longestDown, longest := zeroed(&s.byVertex, len(t.Parent)), int32(0)
	for _, v := range slices.Backward(s.order) {
		if parent := t.Parent[v]; parent != 0 {
			longest = max(longest, longestDown[parent]+1+longestDown[v])
			longestDown[parent] = max(longestDown[parent], 1+longestDown[v])
		}
	}
	return int64(longest)
}

func automorphisms(s *scratch, object tree.Object) *big.Int {
	t := s.asTree(object)
	reset, order := s.analysis.Reset, s.analysis.Automorphisms
	switch object := object.(type) {
	case *tree.Free:
		reset, order = s.freeAnalysis.Reset, s.freeAnalysis.Automorphisms
	case *tree.Forest:
		t = &s.view
		object.Plant(t)
	}
	if err := reset(t); err != nil {
		panic("stat: Evaluator needs a valid tree: " + err.Error())
	}
	return order()
}
