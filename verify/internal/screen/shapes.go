package screen

import (
	"math/bits"
	"slices"

	"github.com/everytree/everytree/canonical"
	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/tree"
)

// Shapes finds the shape of a tree with one look-up for each edge. Several goroutines may share it.
type Shapes struct {
	// All holds the shapes up to the size, smallest first. An index into it is a shape's number.
	All []canonical.Packed
	// grafted[start[a]+b] is the shape a with b as one more branch of its root.
	start, grafted []int32
}

// NewShapes builds the table for trees of up to n ≤ 16 vertices.
func NewShapes(n int) *Shapes {
	s, number := new(Shapes), map[canonical.Packed]int32{}
	var trees []*tree.Tree
	for size := 1; size <= n; size++ {
		for t := range enumerate.Polya(size).All() {
			shape, _ := canonical.Pack(t) // It is small and valid.
			number[shape], s.All, trees = int32(len(s.All)), append(s.All, shape), append(trees, t.Clone())
		}
	}
	for _, stock := range trees {
		s.start = append(s.start, int32(len(s.grafted)))
		for i := 0; i < len(trees) && stock.Size()+trees[i].Size() <= n; i++ {
			joined := slices.Concat(stock.Parent, []tree.Vertex{1})
			for _, parent := range trees[i].Parent[2:] {
				joined = append(joined, parent+tree.Vertex(stock.Size()))
			}
			shape, _ := canonical.Pack(&tree.Tree{Parent: joined})
			s.grafted = append(s.grafted, number[shape])
		}
	}
	return s
}

// Count adds each tree of a batch that was admitted to the count of its shape, by number.
// It plucks the least leaf again and again, and grafts it on its parent. Trees take
// turns in small groups, so that none waits for its own look-ups.
func (s *Shapes) Count(batch *Screen, counts []int64) {
	var group [16]plucking
	for trees := range slices.Chunk(batch.parents[:batch.count], len(group)) {
		for i := range trees {
			group[i].start(&trees[i], batch.n)
		}
		for range batch.n - 1 {
			s.pluck(group[:len(trees)], trees)
		}
		for i := range trees {
			counts[group[i].shape[0]]++
		}
	}
}

// plucking counts vertices from 0.
type plucking struct {
	children uint64 // four bits for each vertex
	leaves   uint32
	shape    [16]int32
}

func (t *plucking) start(parent *Row, n int) {
	var children uint64
	var inner uint32
	for _, p := range parent[1:n] {
		children, inner = children+1<<(4*(p-1)%64), inner|1<<((p-1)%32)
	}
	*t = plucking{children: children, leaves: (1<<n - 1) &^ inner}
}

func (s *Shapes) pluck(group []plucking, trees []Row) {
	start, grafted, trees := s.start, s.grafted, trees[:len(group)]
	for i := range group {
		t := &group[i]
		leaf := uint(bits.TrailingZeros32(t.leaves)) % 16
		p := uint(trees[i][leaf]-1) % 16
		t.shape[p] = grafted[start[t.shape[p]]+t.shape[leaf]]
		t.children -= 1 << (4 * p)
		// Subtracting 1 borrows exactly when no child is left.
		t.leaves = t.leaves&(t.leaves-1) | uint32((t.children>>(4*p)&15-1)>>63)<<p
	}
}
