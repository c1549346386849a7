// Command kernels writes the AVX2 routines of package stat. It is a module of
// its own, so that users of everytree do not depend on the assembler. Run it
// with "go generate ./enumerate/stat".
//
// A register holds two rows of 16 bytes, where byte v-1 belongs to vertex v.
// Subtracting 1 from a row of labels makes it an index for a byte shuffle, and
// the label 0 then selects 0, just as entry 0 of a slice indexed by vertex does.
package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func main() {
	asm.ConstraintExpr("!purego")
	twists()
	triangles()
	fixed()
	asm.Generate()
}

// twists gives each vertex the set of its ancestors, itself included, as two
// planes of bits. The union of these sets over the labels up to x holds the
// vertices whose subtrees contain such a label. So the edge above a is a twist
// exactly when the union at the parent of a holds a.
func twists() {
	asm.TEXT("twistsAVX2", asm.NOSPLIT, "func(parents, column *byte, count int)")
	const eachBit = 0x8040201008040201
	self := []reg.VecVirtual{constant("firstEight", eachBit, 0), constant("secondEight", 0, eachBit)}
	minusOne, zero := allOnes(), allZeros()

	eachPair([]string{"parents"}, func(rows []reg.VecVirtual, column reg.Register) {
		ancestor := rows[0]
		toParent := add(ancestor, minusOne)
		sets := []reg.VecVirtual{self[0], self[1]}
		// Pointer doubling: four rounds reach 16 ancestors.
		for round, jump := 1, toParent; round <= 4; round++ {
			for i, set := range sets {
				sets[i] = or(set, lookUp(set, jump))
			}
			if round < 4 {
				ancestor = lookUp(ancestor, jump)
				jump = add(ancestor, minusOne)
			}
		}
		for i, union := range sets {
			for shift := operand.U8(1); shift < 16; shift *= 2 {
				shifted := asm.YMM()
				asm.VPSLLDQ(shift, union, shifted)
				union = or(union, shifted)
			}
			sets[i] = and(lookUp(union, toParent), self[i])
		}
		increasing := mask(equal(or(sets[0], sets[1]), zero))
		asm.NOTL(increasing)
		storeBitCounts(increasing, column)
	})
}

// triangles counts the vertices whose earlier neighbours x < y are adjacent.
func triangles() {
	asm.TEXT("trianglesAVX2", asm.NOSPLIT, "func(low, high, column *byte, count int)")
	minusOne, zero := allOnes(), allZeros()

	eachPair([]string{"low", "high"}, func(rows []reg.VecVirtual, column reg.Register) {
		x, y := rows[0], rows[1]
		toY := add(y, minusOne)
		adjacent := or(equal(lookUp(x, toY), x), equal(lookUp(y, toY), x))
		closed := and(adjacent, apply(asm.VPCMPGTB, y, zero))
		storeBitCounts(mask(closed), column)
	})
}

// fixed compares σ(parent(v)) with parent(σ(v)).
func fixed() {
	asm.TEXT("fixedAVX2", asm.NOSPLIT, "func(parents, sigma, column *byte, count int)")
	sigma, minusOne := asm.YMM(), allOnes()
	asm.VBROADCASTI128(operand.Mem{Base: parameter("sigma")}, sigma)
	toImage := add(sigma, minusOne)

	eachPair([]string{"parents"}, func(rows []reg.VecVirtual, column reg.Register) {
		parent := rows[0]
		agree := mask(equal(lookUp(sigma, add(parent, minusOne)), lookUp(parent, toImage)))
		// Adding 1 carries into bit 16 exactly when all 16 vertices agree.
		storeHalves(agree, column, func(half reg.GPVirtual) {
			asm.INCL(half)
			asm.SHRL(operand.U8(16), half)
		})
	})
}
