package screen

import "slices"

// GraphsComeBack reports whether τ sends each graph to a Cayley tree with as many twists
// as it has triangles, from which the inverse gives the graph again.
func (s *Screen) GraphsComeBack() bool {
	if s.forward(&s.parents); !s.areTrees() {
		return false
	}
	twistsAVX2(&s.parents, &s.results, s.count)
	trianglesAVX2(&s.low, &s.high, &s.other, s.count)
	s.inverse(&s.back[0], &s.back[1])
	return slices.Equal(s.results[:s.count], s.other[:s.count]) && s.same(&s.back[0], &s.low) && s.same(&s.back[1], &s.high)
}

// TreesComeBack reports whether the inverse sends each tree to a 1,2-tree, from which τ gives the tree again.
func (s *Screen) TreesComeBack() bool {
	if s.inverse(&s.low, &s.high); !s.areGraphs() {
		return false
	}
	s.forward(&s.back[0])
	return s.same(&s.back[0], &s.parents)
}

func (s *Screen) same(a, b *plane) bool { return slices.Equal(a[:s.count], b[:s.count]) }

// forward reads only the graphs, and inverse only the trees.
func (s *Screen) forward(parents *plane) {
	isLeft, below, right, above := &s.spare[0], &s.spare[1], &s.spare[2], &s.spare[3]
	findSidesAVX2(&s.low, &s.high, isLeft, s.count)
	clear(below[:s.count])
	clear(right[:s.count])
	copy(above[:], s.high[:s.count])
	for v := 3; v <= s.n; v++ {
		growForestAVX2(&s.high, isLeft, below, right, above, &everywhere[v], s.count)
	}
	labelAndMergeAVX2(&s.low, &s.high, below, right, above, parents, s.count)
}

func (s *Screen) inverse(low, high *plane) {
	minimum, label, smallerAbove, edge := &s.spare[0], &s.spare[1], &s.spare[2], &s.spare[3]
	s.findMinima(minimum)
	copy(label[:], s.parents[:s.count])
	for v := 2; v <= s.n; v++ {
		lookRightAVX2(&s.parents, minimum, label, &everywhere[v], s.count)
	}
	startBranchesAVX2(&s.parents, minimum, label, smallerAbove, s.count)
	for range s.n - 2 {
		lookUpBranchAVX2(label, smallerAbove, s.count)
	}
	clear(edge[:s.count])
	for v := 2; v <= s.n; v++ {
		invertAVX2(label, edge, &everywhere[v], s.count)
	}
	resolveAVX2(&s.parents, minimum, label, smallerAbove, edge, low, high, s.count)
}
