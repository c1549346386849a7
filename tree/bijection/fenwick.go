package bijection

import (
	"math/bits"

	"github.com/everytree/everytree/tree"
)

// fenwick holds a weight for each vertex, and sums those below one in logarithmic time.
type fenwick []int32

func (f fenwick) add(v tree.Vertex, weight int32) {
	for i := int(v); i < len(f); i += i & -i {
		f[i] += weight
	}
}

func (f fenwick) sumBelow(v tree.Vertex) (sum int32) {
	for i := v - 1; i > 0; i &= i - 1 {
		sum += f[i]
	}
	return sum
}

// locate returns the v with sumBelow(v) ≤ j < sumBelow(v+1), and j - sumBelow(v).
func (f fenwick) locate(j int32) (v tree.Vertex, rest int32) {
	below := 0
	for step := 1 << bits.Len(uint(len(f))); step > 0; step /= 2 {
		if next := below + step; next < len(f) && f[next] <= j {
			below, j = next, j-f[next]
		}
	}
	return tree.Vertex(below + 1), j
}
