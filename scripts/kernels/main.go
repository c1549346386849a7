// Command kernels writes the AVX2 routines of package stat. It is a module of
// its own, so that users of everytree do not depend on the assembler. Run it
// with "go generate ./enumerate/stat".
//
// Byte v-1 of a row belongs to vertex v. Subtracting 1 from a row of labels makes
// it an index for a byte shuffle, and the label 0 then selects 0, just as entry 0
// of a slice indexed by vertex does. So bytes beyond the last vertex, which hold
// 0, are roots with no children.
package main

import (
	"math/bits"

	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A set of vertices takes two bytes: one for 1..8 and one for 9..16.
type sets [2]rows

type setConstant [2]operand.Mem

func declareSets(name string, of func(i int) int) setConstant {
	return setConstant{constant(name+"First", of), constant(name+"Second", func(i int) int { return of(i) >> 8 })}
}

func (c setConstant) load() sets { return sets{broadcast(c[0]), broadcast(c[1])} }

var (
	itself       = declareSets("itself", func(i int) int { return 1 << i })
	largerLabels = declareSets("largerLabels", func(i int) int { return -2 << i })
	bitsInNibble = constant("bitsInNibble", func(i int) int { return bits.OnesCount(uint(i)) })
	lowNibble    = constant("lowNibble", func(int) int { return 15 })
)

func main() {
	asm.ConstraintExpr("!purego")
	treeKernel("twists", twists)
	treeKernel("inversions", inversions)
	treeKernel("height", func(r routine, parents plane) { r.storeFolded(fold(r.depths(parents), larger)) })
	treeKernel("pathLength", func(r routine, parents plane) { r.storeFolded(fold(r.depths(parents), add)) })
	treeKernel("leaves", leaves)
	treeKernel("rootDegree", rootDegree)

	asm.TEXT("trianglesAVX2", asm.NOSPLIT, "func(low, high, column *byte, count int)")
	eachFour([]string{"low", "high"}, func(r routine, planes []plane) { triangles(r, planes[0], planes[1]) })

	asm.TEXT("fixedAVX2", asm.NOSPLIT, "func(parents, sigma, column *byte, count int)")
	sigma := broadcast(operand.Mem{Base: parameter("sigma")})
	eachFour([]string{"parents"}, func(r routine, planes []plane) { fixed(r, planes[0], sigma) })

	asm.Generate()
}

func treeKernel(name string, body func(r routine, parents plane)) {
	asm.TEXT(name+"AVX2", asm.NOSPLIT, "func(parents, column *byte, count int)")
	eachFour([]string{"parents"}, func(r routine, planes []plane) { body(r, planes[0]) })
}

func (r routine) index(labels rows) rows { return add(labels, r.minusOne) }

func (r routine) isPositive(labels rows) rows { return greater(labels, r.zero) }

// overAncestors combines the value of each vertex with those of all its
// ancestors, by pointer doubling: four rounds reach 16 of them.
func (r routine) overAncestors(parents plane, combine func(a, b rows) rows, values ...rows) []rows {
	ancestor := parents.load()
	for round := 1; round <= 4; round++ {
		jump := r.index(ancestor)
		for i, value := range values {
			values[i] = combine(value, lookUp(value, jump))
		}
		if round < 4 {
			ancestor = lookUp(ancestor, jump)
		}
	}
	return values
}

func (r routine) depths(parents plane) rows {
	return r.overAncestors(parents, add, subtract(r.zero, r.isPositive(parents.load())))[0]
}

// ancestors includes the vertex itself.
func (r routine) ancestors(parents plane) sets {
	own := itself.load()
	return sets(r.overAncestors(parents, or, own[0], own[1]))
}

// lacksItself tells each vertex whether it is missing from its own set.
func (r routine) lacksItself(s sets) rows {
	own := itself.load()
	return equal(or(and(s[0], own[0]), and(s[1], own[1])), r.zero)
}

// twists unites the ancestor sets of the labels up to x, which gives the vertices
// whose subtrees hold such a label. So the edge above a is a twist exactly when
// the union at the parent of a holds a.
func twists(r routine, parents plane) {
	s := r.ancestors(parents)
	s = sets{runningUnion(s[0]), runningUnion(s[1])}
	toParent := r.index(parents.load())
	r.storeHowMany(equal(r.lacksItself(sets{lookUp(s[0], toParent), lookUp(s[1], toParent)}), r.zero))
}

func inversions(r routine, parents plane) {
	s, above := r.ancestors(parents), largerLabels.load()
	r.storeFolded(fold(add(bitCounts(and(s[0], above[0])), bitCounts(and(s[1], above[1]))), add))
}

func bitCounts(a rows) rows {
	table, nibble := broadcast(bitsInNibble), broadcast(lowNibble)
	shifted := emit(func(i int, result operand.Op) { asm.VPSRLW(operand.U8(4), a[i], result) })
	return add(lookUp(table, and(a, nibble)), lookUp(table, and(shifted, nibble)))
}

// leaves counts the vertices that have a parent and are none. Only a lone root has no such vertex.
func leaves(r routine, parents plane) {
	parent, own := parents.load(), itself.load()
	toParent := r.index(parent)
	allParents := sets{fold(lookUp(own[0], toParent), or), fold(lookUp(own[1], toParent), or)}
	r.storeMasks(and(r.lacksItself(allParents), r.isPositive(parent)), func(mask reg.GPVirtual) {
		asm.POPCNTL(mask, mask)
		asm.CMPL(mask, operand.U8(1))
		asm.ADCL(operand.U8(0), mask) // 0 becomes 1
	})
}

// rootDegree counts the vertices that have a parent and no grandparent.
func rootDegree(r routine, parents plane) {
	parent := parents.load()
	r.storeHowMany(and(r.isPositive(parent), equal(lookUp(parent, r.index(parent)), r.zero)))
}

// triangles counts the vertices whose earlier neighbours x < y are adjacent.
func triangles(r routine, low, high plane) {
	x, y := low.load(), high.load()
	toY := r.index(y)
	r.storeHowMany(and(r.isPositive(y), or(equal(lookUp(x, toY), x), equal(lookUp(y, toY), x))))
}

// fixed compares σ(parent(v)) with parent(σ(v)).
func fixed(r routine, parents plane, sigma rows) {
	parent := parents.load()
	r.storeMasks(equal(lookUp(sigma, r.index(parent)), lookUp(parent, r.index(sigma))), func(mask reg.GPVirtual) {
		// Adding 1 carries into bit 16 exactly when all 16 vertices agree.
		asm.INCL(mask)
		asm.SHRL(operand.U8(16), mask)
	})
}
