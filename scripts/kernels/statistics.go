package main

import (
	"math/bits"

	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A set of vertices takes two bytes: one for 1..8 and one for 9..16.
type sets [2]rows

type setConstant [2]*constant

func declareSets(name string, of func(i int) int) setConstant {
	return setConstant{newConstant(name+"First", of), newConstant(name+"Second", func(i int) int { return of(i) >> 8 })}
}

func (c setConstant) load() sets { return sets{c[0].load(), c[1].load()} }

var (
	itself       = declareSets("itself", func(i int) int { return 1 << i })
	largerLabels = declareSets("largerLabels", func(i int) int { return -2 << i })
	places       = newConstant("places", func(i int) int { return i })
	bitsInNibble = newConstant("bitsInNibble", func(i int) int { return bits.OnesCount(uint(i)) })
	lowNibble    = newConstant("lowNibble", func(int) int { return 15 })
)

func statisticKernels() {
	kernel("twists", "parents, column", twists)
	kernel("inversions", "parents, column", inversions)
	kernel("height", "parents, column", func(r routine) { r.storeFolded(fold(r.depths(), larger)) })
	kernel("pathLength", "parents, column", func(r routine) { r.storeFolded(r.sum(r.depths())) })
	kernel("leaves", "parents, column", leaves)
	kernel("rootDegree", "parents, column", rootDegree)
	kernel("triangles", "low, high, column", triangles)
	kernel("fixed", "parents, sigmaRow, column", fixed)
}

func (r routine) index(labels rows) rows { return add(labels, r.minusOne) }

func (r routine) isPositive(labels rows) rows { return greater(labels, r.zero) }

// get reads a table at some labels, and gives 0 for the label 0.
func (r routine) get(table, labels rows) rows { return lookUp(table, r.index(labels)) }

// jump is r.index, but with each vertex itself in place of the label 0.
func (r routine) jump(labels rows) rows {
	index := r.index(labels)
	return choose(index, places.load(), index)
}

// overAncestors combines the value of each vertex with those of all its ancestors, by
// pointer doubling: four rounds reach 16 of them. That of the root comes in again and again.
func (r routine) overAncestors(combine func(a, b rows) rows, values ...rows) []rows {
	jump := r.jump(r.load("parents"))
	for round := 1; round <= 4; round++ {
		for i, value := range values {
			values[i] = combine(value, lookUp(value, jump))
		}
		if round < 4 {
			jump = lookUp(jump, jump)
		}
	}
	return values
}

func (r routine) depths() rows {
	return r.overAncestors(add, subtract(r.zero, r.isPositive(r.load("parents"))))[0]
}

// ancestors includes the vertex itself.
func (r routine) ancestors() sets {
	own := itself.load()
	return sets(r.overAncestors(or, own[0], own[1]))
}

// lacksItself tells each vertex whether it is missing from its own set.
func (r routine) lacksItself(s sets) rows {
	own := itself.load()
	return equal(or(and(s[0], own[0]), and(s[1], own[1])), r.zero)
}

// twists unites the ancestor sets of the labels up to x, which gives the vertices
// whose subtrees hold such a label. So the edge above a is a twist exactly when
// the union at the parent of a holds a.
func twists(r routine) {
	s := r.ancestors()
	s = sets{runningUnion(s[0]), runningUnion(s[1])}
	toParent := r.index(r.load("parents"))
	r.storeHowMany(equal(r.lacksItself(sets{lookUp(s[0], toParent), lookUp(s[1], toParent)}), r.zero))
}

func inversions(r routine) {
	s, above := r.ancestors(), largerLabels.load()
	r.storeFolded(r.sum(add(bitCounts(and(s[0], above[0])), bitCounts(and(s[1], above[1])))))
}

func bitCounts(a rows) rows {
	table, nibble := bitsInNibble.load(), lowNibble.load()
	return add(lookUp(table, and(a, nibble)), lookUp(table, and(shiftDown(a), nibble)))
}

// leaves counts the vertices that have a parent and are none. Only a lone root has no such vertex.
func leaves(r routine) {
	parent, own := r.load("parents"), itself.load()
	toParent := r.index(parent)
	allParents := sets{fold(lookUp(own[0], toParent), or), fold(lookUp(own[1], toParent), or)}
	r.storeMasks(and(r.lacksItself(allParents), r.isPositive(parent)), func(mask reg.GPVirtual) {
		asm.POPCNTL(mask, mask)
		asm.CMPL(mask, operand.U8(1))
		asm.ADCL(operand.U8(0), mask) // 0 becomes 1
	})
}

// rootDegree counts the vertices that have a parent and no grandparent.
func rootDegree(r routine) {
	parent := r.load("parents")
	r.storeHowMany(and(r.isPositive(parent), equal(lookUp(parent, r.index(parent)), r.zero)))
}

// triangles counts the vertices whose earlier neighbours x < y are adjacent.
func triangles(r routine) {
	x, y := r.load("low"), r.load("high")
	toY := r.index(y)
	r.storeHowMany(and(r.isPositive(y), or(equal(lookUp(x, toY), x), equal(lookUp(y, toY), x))))
}

// fixed compares σ(parent(v)) with parent(σ(v)).
func fixed(r routine) {
	parent, sigma := r.load("parents"), r.load("sigmaRow")
	r.storeWhetherAll(equal(r.get(sigma, parent), r.get(parent, sigma)))
}
