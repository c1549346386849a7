package stat

import (
	"slices"

	"github.com/everytree/everytree/tree"
)

func cherries(s *scratch, t *tree.Tree) int64 {
	heightOf := zeroed(&s.byVertex, len(t.Parent))
	s.order = t.TopDown(s.order)
	for _, v := range slices.Backward(s.order) {
		heightOf[t.Parent[v]] = max(heightOf[t.Parent[v]], heightOf[v]+1)
	}
	return occurrences(heightOf[1:], 1)
}

// leavesBelow returns the leaves in the subtree of each vertex, indexed by vertex.
func (s *scratch) leavesBelow(t *tree.Tree) []int32 {
	below := zeroed(&s.byVertex, len(t.Parent))
	s.order = t.TopDown(s.order)
	for _, v := range slices.Backward(s.order) {
		below[v] = max(below[v], 1)
		below[t.Parent[v]] += below[v]
	}
	return below
}

// sackin counts each leaf once for each edge above it.
func sackin(s *scratch, t *tree.Tree) (sum int64) {
	for v, leaves := range s.leavesBelow(t) {
		if t.Parent[v] != 0 {
			sum += int64(leaves)
		}
	}
	return sum
}

// colless takes each difference at the heavier child.
func colless(s *scratch, t *tree.Tree) (sum int64) {
	below := s.leavesBelow(t)
	for v, parent := range t.Parent {
		if parent != 0 {
			sum += int64(max(2*below[v]-below[parent], 0))
		}
	}
	return sum
}

func leftNodes(_ *scratch, t *tree.Dary) (count int64) {
	for k := 0; k < len(t.Slots); k += t.D {
		if int(t.Slots[k]) < t.Size() {
			count++
		}
	}
	return count
}
