// Package screen takes the census of small trees and 1,2-trees, and runs τ both ways, on
// hundreds of objects at once. It only ever says that a whole batch passes. Its plain
// twins, which follow the papers, name what fails and serve other processors.
//
// The routines are written, and explained, in scripts/kernels.
package screen

import (
	"encoding/binary"
	"slices"

	"github.com/everytree/everytree/tree"
)

// Row holds the label of vertex v in byte v-1, and 0 beyond the last vertex.
type Row = [16]uint8

// capacity is that of the walks' batches. The routines take rows in fours.
const capacity = 512

type (
	plane  [capacity]Row
	column [capacity]uint32
)

// Screen holds a batch of objects of one size, and the key of the last one before it.
type Screen struct {
	n, count           int
	parents, low, high plane
	// Each method names the spare planes as it needs them.
	spare          [5]plane
	back           [2]plane
	results, other column

	hasKey  bool
	lastKey [2]uint64
}

// Start begins a run of objects with n ≤ 16 vertices.
func (s *Screen) Start(n int) { s.n, s.hasKey = n, false }

// Len returns the number of objects in the batch.
func (s *Screen) Len() int { return s.count }

// everywhere holds each label in all the bytes of a row.
var everywhere = func() (all [17]Row) {
	for v := range uint8(16) {
		all[v+1] = Row(slices.Repeat([]uint8{v + 1}, 16))
	}
	return all
}()

// bounds gives the vertices 2..n entries from 1 to most(v), and the others 0.
func (s *Screen) bounds(most func(v int) int) (leastRow, mostRow Row) {
	for v := 2; v <= s.n; v++ {
		leastRow[v-1], mostRow[v-1] = 1, uint8(most(v))
	}
	return leastRow, mostRow
}

func (s *Screen) allTrue() bool { return !slices.Contains(s.results[:s.count], 0) }

func (s *Screen) areTrees() bool {
	least, most := s.bounds(func(int) int { return s.n })
	isCayleyAVX2(&s.parents, &least, &most, &s.results, s.count)
	return s.allTrue()
}

func (s *Screen) areGraphs() bool {
	least, most := s.bounds(func(v int) int { return v - 1 })
	isOneTwoAVX2(&s.low, &s.high, &least, &most, &s.results, s.count)
	return s.allTrue()
}

// AdmitTrees takes the next batch, and reports whether these are Cayley trees whose
// moves in Shor's generating tree strictly ascend. So none repeats an earlier one.
func (s *Screen) AdmitTrees(parents, _ []Row) bool {
	if s.count = copy(s.parents[:], parents); s.count < len(parents) || !s.areTrees() {
		return false
	}
	minimum, shrinking, tags, keys := &s.spare[0], &s.spare[1], &s.spare[2], &s.spare[3]
	s.findMinima(minimum)
	tagAVX2(minimum, tags, s.count)
	copy(shrinking[:], parents)
	clear(keys[:s.count])
	for v := s.n; v >= 2; v-- {
		undoMoveAVX2(shrinking, tags, keys, &everywhere[v], s.count)
	}
	return s.ascend(keys, &noRows)
}

// AdmitGraphs is [Screen.AdmitTrees] for 1,2-trees, whose key is what each vertex joins.
func (s *Screen) AdmitGraphs(low, high []Row) bool {
	s.count = min(copy(s.low[:], low), copy(s.high[:], high))
	return s.count == len(low) && s.areGraphs() && s.ascend(&s.low, &s.high)
}

var noRows plane

// ascend reads upper as the high four bits of each byte of a key.
func (s *Screen) ascend(lower, upper *plane) bool {
	last, hasKey := s.lastKey, s.hasKey
	for i := range lower[:s.count] {
		first := binary.BigEndian.Uint64(upper[i][:8])<<4 | binary.BigEndian.Uint64(lower[i][:8])
		second := binary.BigEndian.Uint64(upper[i][8:])<<4 | binary.BigEndian.Uint64(lower[i][8:])
		if hasKey && (first < last[0] || first == last[0] && second <= last[1]) {
			return false
		}
		last[0], last[1], hasKey = first, second, true
	}
	s.lastKey, s.hasKey = last, hasKey
	return true
}

// findMinima uses the last two spare planes.
func (s *Screen) findMinima(minimum *plane) {
	first, second := &s.spare[3], &s.spare[4]
	startMinimaAVX2(&s.parents, first, second, minimum, s.count)
	for v := s.n; v >= 1; v-- {
		climbAVX2(first, second, minimum, &everywhere[v], s.count)
	}
}

func (s *Screen) unpack(row *Row) []tree.Vertex {
	labels := make([]tree.Vertex, s.n+1)
	for v, label := range row[:s.n] {
		labels[v+1] = tree.Vertex(label)
	}
	return labels
}

// Tree returns a tree of the batch or, after a round trip, the image of a graph.
func (s *Screen) Tree(i int) *tree.Tree { return &tree.Tree{Parent: s.unpack(&s.parents[i])} }

// Graph returns a graph of the batch or, after a round trip, the image of a tree.
func (s *Screen) Graph(i int) *tree.OneTwo {
	return &tree.OneTwo{Low: s.unpack(&s.low[i]), High: s.unpack(&s.high[i])}
}
