package draw

import (
	"slices"

	"github.com/everytree/everytree/tree"
)

// contour holds the left and right ends of a subtree at each depth, deepest
// first. Adding offset makes them relative to a point that the caller knows.
type contour struct {
	ends   [][2]int
	offset int
}

// tidy places a forest as Reingold and Tilford do: each subtree as far left as
// the gap to its elder siblings allows, and each parent midway above its children.
// It returns the centre and the depth of each vertex, and the total width.
func tidy(parent []tree.Vertex, widthOf func(tree.Vertex) int, gap int) (x, depth []int, total int) {
	n := tree.Vertex(len(parent))
	first, next := make([]tree.Vertex, n), make([]tree.Vertex, n)
	for v := n - 1; v >= 1; v-- {
		next[v], first[parent[v]] = first[parent[v]], v
	}
	order := append([]tree.Vertex{0}, (&tree.Tree{Parent: parent}).TopDown(nil)...)
	x, depth = make([]int, n), make([]int, n)
	contours := make([]contour, n)
	for _, v := range slices.Backward(order) {
		var merged contour
		last := 0
		for child := first[v]; child != 0; child = next[child] {
			last = merged.append(contours[child], gap)
			x[child], contours[child] = last, contour{}
		}
		for child := first[v]; child != 0; child = next[child] {
			x[child] -= last / 2
		}
		if merged.offset -= last / 2; v != 0 {
			left := -widthOf(v)/2 - merged.offset
			merged.ends = append(merged.ends, [2]int{left, left + widthOf(v)})
		}
		contours[v] = merged
	}
	left, right := contours[0].ends[0][0], contours[0].ends[0][1]
	for _, ends := range contours[0].ends {
		left, right = min(left, ends[0]), max(right, ends[1])
	}
	x[0], depth[0] = -left-contours[0].offset, -1
	for _, v := range order[1:] {
		x[v], depth[v] = x[v]+x[parent[v]], depth[parent[v]]+1
	}
	return x, depth, right - left
}

// append puts another subtree on the right, and returns its place. It takes the
// time of the lower of the two, which makes the whole layout linear.
func (c *contour) append(other contour, gap int) (place int) {
	if c.ends == nil {
		*c = other
		return 0
	}
	common := min(len(c.ends), len(other.ends))
	mine, theirs := c.ends[len(c.ends)-common:], other.ends[len(other.ends)-common:]
	for i := range common {
		place = max(place, mine[i][1]+c.offset+gap-theirs[i][0]-other.offset)
	}
	other.offset += place
	for i := range common {
		mine[i][1], theirs[i][0] = theirs[i][1]+other.offset-c.offset, mine[i][0]+c.offset-other.offset
	}
	if len(other.ends) > len(c.ends) {
		*c = other
	}
	return place
}
