package stat

import "github.com/everytree/everytree/tree"

// withArrows takes every preimage for a child, the one on a cycle too.
func withArrows(ofTree func(*scratch, *tree.Tree) int64) func(*scratch, *tree.Function) int64 {
	return func(s *scratch, f *tree.Function) int64 {
		s.arrows.Parent = f.Image
		return ofTree(s, &s.arrows)
	}
}

func cycles(s *scratch, f *tree.Function) int64 { return int64(f.CutCycles((*tree.Forest)(&s.view))) }

func fixedPoints(_ *scratch, f *tree.Function) (count int64) {
	for v := 1; v < len(f.Image); v++ {
		if int(f.Image[v]) == v {
			count++
		}
	}
	return count
}
