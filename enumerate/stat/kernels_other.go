//go:build !amd64 || purego

package stat

import (
	"github.com/everytree/everytree/enumerate/internal/packed"
	"github.com/everytree/everytree/tree"
)

// Without a kernel, a tally runs the plain Go statistic on each object.

func twistsKernel() packed.Kernel                { return nil }
func trianglesKernel() packed.Kernel             { return nil }
func fixedKernel(tree.Permutation) packed.Kernel { return nil }
