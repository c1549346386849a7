//go:build !purego

package stat

import (
	"golang.org/x/sys/cpu"

	"github.com/everytree/everytree/enumerate/internal/packed"
	"github.com/everytree/everytree/tree"
)

//go:generate go run -C ../../scripts/kernels . -out ../../enumerate/stat/kernels_amd64.s

// The routines are written, and explained, in scripts/kernels. Each takes rows
// in pairs, so for an odd count it also reads and writes one spare entry.

//go:noescape
func twistsAVX2(parents *packed.Plane, column *packed.Column, count int)

//go:noescape
func trianglesAVX2(low, high *packed.Plane, column *packed.Column, count int)

//go:noescape
func fixedAVX2(parents *packed.Plane, sigma *packed.Row, column *packed.Column, count int)

func ifAVX2(kernel packed.Kernel) packed.Kernel {
	if cpu.X86.HasAVX2 && cpu.X86.HasPOPCNT {
		return kernel
	}
	return nil
}

func twistsKernel() packed.Kernel {
	return ifAVX2(func(b *packed.Batch, column *packed.Column) { twistsAVX2(&b.Main, column, b.Len) })
}

func trianglesKernel() packed.Kernel {
	return ifAVX2(func(b *packed.Batch, column *packed.Column) { trianglesAVX2(&b.Main, &b.Extra, column, b.Len) })
}

func fixedKernel(sigma tree.Permutation) packed.Kernel {
	if sigma.Size() > packed.MaxSize {
		return nil
	}
	var images packed.Row
	images.Pack(sigma)
	return ifAVX2(func(b *packed.Batch, column *packed.Column) { fixedAVX2(&b.Main, &images, column, b.Len) })
}
