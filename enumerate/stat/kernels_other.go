//go:build !amd64 || purego

package stat

import "github.com/everytree/everytree/enumerate/internal/packed"

// vectorForm has nothing to offer here, so a tally runs the plain Go statistic on each object.
func (*Statistic) vectorForm(int) packed.Kernel { return nil }
