package enumerate

import (
	"slices"

	"github.com/everytree/everytree/counts"
	"github.com/everytree/everytree/tree"
)

// shapeRange is so many Pólya trees of one size from the first on, or all the rest if that is 0.
type shapeRange struct {
	first  []tree.Vertex
	shapes int64
	weight int64 // the free trees that begin with them
}

func (r shapeRange) each(yield func(*tree.Tree) bool) {
	left := r.shapes
	continuePolya(slices.Clone(r.first), 1, func(t *tree.Tree) bool {
		left--
		return yield(t) && left != 0
	})
}

// firstBranches cuts the shapes that a free tree may begin with into ranges of about equal
// weight. The weights only place the cuts: each size runs until its shapes do.
func firstBranches(n int) (ranges []shapeRange) {
	const maxSplit, leastWeight, enoughUnits = 41, 20_000, 1 << 15 // 41 is the last size with fewer than 10^15 trees.
	if n > maxSplit {
		for size := n / 2; size >= 1; size-- {
			ranges = append(ranges, shapeRange{first: path(size), weight: 1})
		}
		return ranges
	}
	target := max(counts.Free(n).Int64()/enoughUnits, leastWeight)
	// forests counts, by their vertices, those whose trees are smaller than the size at hand.
	forests := append([]int64{1}, make([]int64, n)...)
	for size := 1; size <= max(n/2, 1); size++ {
		var ofSize []shapeRange
		shapes := counts.Polya(size).Int64()
		for shape, notGreater, more := path(size), shapes, true; more; notGreater, more = notGreater-1, advancePolya(shape, tree.Vertex(size), 1) {
			if len(ofSize) == 0 || ofSize[len(ofSize)-1].weight >= target {
				ofSize = append(ofSize, shapeRange{first: slices.Clone(shape)})
			}
			last := &ofSize[len(ofSize)-1]
			if last.shapes++; 2*size >= n {
				last.weight += notGreater
			} else {
				last.weight += withShapes(forests, n-1-size, size, notGreater)
			}
		}
		for vertices := n - 1 - size; vertices > 0; vertices-- {
			forests[vertices] = withShapes(forests, vertices, size, shapes)
		}
		ranges = append(ofSize, ranges...)
	}
	return ranges
}

// withShapes counts the forests that may also hold any number of trees of so many shapes of one size.
func withShapes(forests []int64, vertices, size int, shapes int64) (count int64) {
	for trees, multisets := int64(0), int64(1); vertices >= 0; vertices -= size {
		count += multisets * forests[vertices]
		if trees++; vertices >= size {
			multisets = multisets * (shapes + trees - 1) / trees
		}
	}
	return count
}
