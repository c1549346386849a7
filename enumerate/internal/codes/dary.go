package codes

import (
	"slices"

	"github.com/everytree/everytree/tree"
)

// DaryBuilder turns the preorder of a d-ary tree into its slots. The zero value is ready to use.
type DaryBuilder struct {
	tree tree.Dary
	open []int // the empty slots, the next one last
}

// Build returns the tree whose nodes stand at the given positions, of which the
// first is 0. It is borrowed until the next call.
func (b *DaryBuilder) Build(d int, position []int) *tree.Dary {
	n := len(position)
	b.tree = tree.Dary{D: d, Slots: slices.Grow(b.tree.Slots[:0], d*n)[:d*n]}
	node, leaf := 0, n
	for at := range d*n + 1 {
		label := leaf
		if node < n && position[node] == at {
			label = node
		}
		if last := len(b.open) - 1; last >= 0 {
			b.tree.Slots[b.open[last]], b.open = tree.Vertex(label), b.open[:last]
		}
		if label == leaf {
			leaf++
			continue
		}
		node++
		for k := d*node - 1; k >= d*label; k-- {
			b.open = append(b.open, k)
		}
	}
	return &b.tree
}
