package audit

import (
	"maps"
	"math/big"
	"slices"
	"strings"
)

// rootedTree holds the parent of v, or 0, at index v-1.
type rootedTree []int

func newTree(n int, field []int) rootedTree {
	t, roots := rootedTree(word(field, n, 0, n)), 0
	for v := 1; v <= n; v++ {
		if t[v-1] == 0 {
			roots++
		}
	}
	require(roots == 1, "the root is wrong")
	for v := 1; v <= n; v++ {
		for u, steps := v, 0; u != 0; u, steps = t[u-1], steps+1 {
			require(steps < n, "the parents form a cycle")
		}
	}
	return t
}

func newCayleyTree(n int, field []int) rootedTree {
	require(word(field, n, 0, n)[0] == 0, "the root is wrong")
	return newTree(n, field)
}

// path yields the vertices from v up to the root.
func (t rootedTree) path(v int) func(func(int) bool) {
	return func(yield func(int) bool) {
		for u := v; u != 0 && yield(u); {
			u = t[u-1]
		}
	}
}

func (t rootedTree) depths() []int {
	depths := make([]int, len(t))
	for v, parent := range t {
		for range t.path(parent) {
			depths[v]++
		}
	}
	return depths
}

// twists counts the vertices u whose subtree holds something less than the parent of u.
func (t rootedTree) twists() (count int) {
	twisted := append(make([]bool, 0, 16), make([]bool, len(t))...)
	for v := 1; v <= len(t); v++ {
		for u := v; u != 0; u = t[u-1] {
			if v < t[u-1] && !twisted[u-1] {
				twisted[u-1], count = true, count+1
			}
		}
	}
	return count
}

func (t rootedTree) inversions() (count int) {
	for v := 1; v <= len(t); v++ {
		for u := range t.path(v) {
			if v < u {
				count++
			}
		}
	}
	return count
}

// diameter finds the two longest ways down from each vertex.
func (t rootedTree) diameter() (longest int) {
	down := make([]int, len(t)+1)
	for _, v := range t.deepestFirst() {
		if parent := t[v-1]; parent != 0 {
			longest, down[parent] = max(longest, down[parent]+1+down[v]), max(down[parent], 1+down[v])
		}
	}
	return longest
}

func (t rootedTree) deepestFirst() []int {
	depths, order := t.depths(), make([]int, len(t))
	for i := range order {
		order[i] = i + 1
	}
	slices.SortFunc(order, func(u, v int) int { return depths[v-1] - depths[u-1] })
	return order
}

// shape returns the brackets of the sorted branches, and |Aut|.
func (t rootedTree) shape() (brackets string, aut *big.Int) {
	branches, aut := make([][]string, len(t)+1), integer(1)
	for _, v := range t.deepestFirst() {
		slices.Sort(branches[v])
		for i, equal := 1, 1; i < len(branches[v]); i++ {
			if equal++; branches[v][i] != branches[v][i-1] {
				equal = 1
			} else {
				aut.Mul(aut, integer(equal))
			}
		}
		branches[t[v-1]] = append(branches[t[v-1]], "("+strings.Join(branches[v], "")+")")
	}
	return branches[0][0], aut
}

// checkOneTwo returns the number of triangles: one for each vertex that joins an edge.
func checkOneTwo(n int, low, high []int) (triangles int) {
	require(word(low, n, 0, n)[0] == 0 && word(high, n, 0, n)[0] == 0, "vertex 1 joins nothing")
	for v := 2; v <= n; v++ {
		x, y := low[v-1], high[v-1]
		if x < 1 || x >= v || y >= v || y != 0 && low[y-1] != x && high[y-1] != x {
			refuse("vertex %d breaks the rule", v)
		}
		if y != 0 {
			triangles++
		}
	}
	return triangles
}

// oneTwoKey is a digit for each vertex: the vertex that it joins, or an end and a side for its edge.
func oneTwoKey(low, high []int) (key uint64) {
	for i := len(low) - 1; i >= 1; i-- {
		digit := low[i] - 1
		if y := high[i]; y != 0 && low[y-1] == low[i] {
			digit = i + y - 1
		} else if y != 0 {
			digit = 2*i + y - 1
		}
		key = key*uint64(3*i) + uint64(digit)
	}
	return key
}

// wordKey reads lists of numbers up to most as the digits of one number.
func wordKey(most int, lists ...[]int) (key uint64) {
	for _, list := range lists {
		for _, digit := range list {
			key = key*uint64(most+1) + uint64(digit)
		}
	}
	return key
}

// keySet is a bitmap that holds only the words in use.
type keySet map[uint64]uint64

func (s keySet) addNew(key uint64) {
	present, bit := s[key/64], uint64(1)<<(key%64)
	require(present&bit == 0, "an object is repeated")
	s[key/64] = present | bit
}

// frequencies counts how often each number but 0 occurs.
func frequencies(lists ...[]int) map[int]int {
	counts := map[int]int{}
	for _, number := range slices.Concat(lists...) {
		counts[number]++
	}
	delete(counts, 0)
	return counts
}

// degrees reads each list as an edge from every vertex to its entry, unless that is 0.
func degrees(lists [][]int) map[int]int {
	degree := frequencies(lists...)
	for _, list := range lists {
		for i, other := range list {
			if other != 0 {
				degree[i+1]++
			}
		}
	}
	return degree
}

func largest(counts map[int]int) int {
	return slices.Max(append(slices.Collect(maps.Values(counts)), 0))
}
