// Command kernels writes the AVX2 routines of the packages stat and screen. It is a
// module of its own, so that users of everytree do not depend on the assembler. Run it
// with "go generate ./...".
//
// Byte v-1 of a row belongs to vertex v. Subtracting 1 from a row of labels makes
// it an index for a byte shuffle, and the label 0 then selects 0, just as entry 0
// of a slice indexed by vertex does. So bytes beyond the last vertex, which hold
// 0, are roots with no children.
package main

import (
	"flag"
	"log"

	asm "github.com/mmcloughlin/avo/build"
)

func main() {
	set := flag.String("set", "", "the package whose routines to write: stat or screen")
	flag.Parse()
	write := map[string]func(){"stat": statisticKernels, "screen": screenKernels}[*set]
	if write == nil {
		log.Fatal("-set takes stat or screen")
	}
	asm.ConstraintExpr("!purego")
	write()
	asm.Generate()
}
