// Package canonical decides when two rooted trees have the same shape, and
// finds their symmetries.
//
// The method is that of Aho, Hopcroft and Ullman, as recalled in BD section 3.2:
// from the deepest level up, rank the vertices of a level by the sorted ranks
// of their children. It takes linear time and never recurses.
package canonical

import (
	"slices"

	"github.com/everytree/everytree/tree"
)

// Analysis holds the ranks of one tree, from which its canonical form, orbits
// and automorphisms are read. The zero value is ready for [Analysis.Reset].
type Analysis struct {
	parent []tree.Vertex
	// rank orders the subtrees of one level by their level sequences. Two of them
	// are isomorphic exactly when their ranks are equal.
	rank []int32
	// order lists the levels from the root down, each by descending rank.
	order      []tree.Vertex
	levelStart []int32

	depth, tally []int32
	unsorted     []tree.Vertex
	trie         []trieNode
	sigma        tree.Permutation
}

// trieNode is a prefix of the descending list of some vertex's child ranks.
type trieNode struct {
	parent, lastRank int32
	newestChild      int32
	size, number     int32
	freeEnd          int32 // the numbers below this one are not yet given to children
}

// Analyse ranks the subtrees of t, which may be rooted at any vertex.
func Analyse(t *tree.Tree) (*Analysis, error) {
	a := new(Analysis)
	if err := a.Reset(t); err != nil {
		return nil, err
	}
	return a, nil
}

// Reset analyses another tree in the same memory.
func (a *Analysis) Reset(t *tree.Tree) error {
	if err := t.Validate(); err != nil {
		return err
	}
	a.parent = append(a.parent[:0], t.Parent...)
	a.rank = zeroed(a.rank, len(t.Parent))
	a.groupByDepth(t)
	for depth := a.levels() - 2; depth >= 0; depth-- {
		a.rankLevel(a.level(depth), a.level(depth+1))
		a.sortLevel(a.level(depth))
	}
	return nil
}

func (a *Analysis) levels() int { return len(a.levelStart) - 1 }

func (a *Analysis) level(depth int) []tree.Vertex {
	return a.order[a.levelStart[depth]:a.levelStart[depth+1]]
}

func (a *Analysis) groupByDepth(t *tree.Tree) {
	a.unsorted = t.TopDown(a.unsorted)
	a.depth = zeroed(a.depth, len(a.parent))
	height := int32(0)
	for _, v := range a.unsorted[1:] {
		a.depth[v] = a.depth[a.parent[v]] + 1
		height = max(height, a.depth[v])
	}
	a.order = zeroed(a.order, len(a.unsorted))
	a.levelStart = countingSort(a.order, a.unsorted, a.depth, zeroed(a.levelStart, int(height)+2))
}

// rankLevel sorts the vertices' lists of child ranks by putting them in a trie.
// Children come by descending rank, so a node need only remember its newest
// child, and the preorder numbers of the trie are the ranks.
func (a *Analysis) rankLevel(level, children []tree.Vertex) {
	if cap(a.trie) <= len(children) {
		a.trie = make([]trieNode, 0, max(len(children)+1, 2*cap(a.trie)))
	}
	trie := a.trie[:0]
	trie = append(trie, trieNode{lastRank: -1})
	node := a.rank // Until the last loop, a vertex of this level holds its node here.
	for _, child := range children {
		v := a.parent[child]
		next := trie[node[v]].newestChild
		if trie[next].lastRank != a.rank[child] {
			next = int32(len(trie))
			trie[node[v]].newestChild = next
			trie = append(trie, trieNode{parent: node[v], lastRank: a.rank[child]})
		}
		node[v] = next
	}
	for i := len(trie) - 1; i > 0; i-- {
		trie[i].size++
		trie[trie[i].parent].size += trie[i].size
	}
	trie[0].freeEnd = int32(len(trie))
	for i := 1; i < len(trie); i++ {
		this, parent := &trie[i], &trie[trie[i].parent]
		this.freeEnd = parent.freeEnd
		parent.freeEnd -= this.size
		this.number = parent.freeEnd
	}
	for _, v := range level {
		a.rank[v] = trie[node[v]].number
	}
	a.trie = trie
}

func (a *Analysis) sortLevel(level []tree.Vertex) {
	a.unsorted = append(a.unsorted[:0], level...)
	a.tally = countingSort(level, a.unsorted, a.rank, zeroed(a.tally, len(a.trie)+1))
	slices.Reverse(level)
}

// countingSort writes vertices to sorted by ascending key. Given zeros, one more
// than there are keys, it returns where each key starts and the last one ends.
func countingSort(sorted, vertices []tree.Vertex, key, starts []int32) []int32 {
	for _, v := range vertices {
		starts[key[v]]++
	}
	for k := 1; k < len(starts); k++ {
		starts[k] += starts[k-1]
	}
	for _, v := range vertices {
		starts[key[v]]--
		sorted[starts[key[v]]] = v
	}
	return starts
}

func zeroed(buffer []int32, length int) []int32 {
	return append(buffer[:0], make([]int32, length)...)
}
