package stat

import (
	"github.com/everytree/everytree/canonical"
	"github.com/everytree/everytree/tree"
)

// scratch is the working memory of one evaluator. Its methods return a value
// for each of the n vertices, valid until the next call.
type scratch struct {
	order, byVertex, byDepth []int32
	view, arrows             tree.Tree
	analysis                 canonical.Analysis
	freeAnalysis             canonical.FreeAnalysis
}

// asTree shows an object by its parents. The result has several roots for a
// forest, and for a function, whose roots are its cyclic points.
func (s *scratch) asTree(object tree.Object) *tree.Tree {
	switch object := object.(type) {
	case *tree.Forest:
		return (*tree.Tree)(object)
	case *tree.Free:
		return (*tree.Tree)(object)
	case *tree.Phylo:
		return (*tree.Tree)(object)
	case *tree.Function:
		object.CutCycles((*tree.Forest)(&s.view))
	case *tree.Dary:
		object.Shape(&s.view)
	default:
		return object.(*tree.Tree)
	}
	return &s.view
}

func (s *scratch) depths(t *tree.Tree) []int32 {
	s.order = t.TopDown(s.order)
	depth := zeroed(&s.byVertex, len(t.Parent))
	depth[0] = -1
	for _, v := range s.order {
		depth[v] = depth[t.Parent[v]] + 1
	}
	return depth[1:]
}

func (s *scratch) children(t *tree.Tree) []int32 {
	children := zeroed(&s.byVertex, len(t.Parent))
	for _, parent := range t.Parent {
		children[parent]++
	}
	return children[1:]
}

// degrees reads each list as an edge from every v to list[v], unless that is 0.
func (s *scratch) degrees(lists ...[]tree.Vertex) []int32 {
	degree := zeroed(&s.byVertex, len(lists[0]))
	for _, list := range lists {
		for v, u := range list {
			if u != 0 {
				degree[u]++
				degree[v]++
			}
		}
	}
	return degree[1:]
}

func zeroed(buffer *[]int32, length int) []int32 {
	*buffer = append((*buffer)[:0], make([]int32, length)...)
	return *buffer
}

func occurrences(values []int32, wanted int32) (count int64) {
	for _, value := range values {
		if value == wanted {
			count++
		}
	}
	return count
}
