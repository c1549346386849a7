package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// rows is a row of 16 bytes for each of four objects. Every operation is emitted
// for both registers in turn: one long chain of shuffles would leave the
// processor waiting on latency.
type rows [2]reg.VecVirtual

// routine is the loop of one kernel, at the point where four objects are at hand.
type routine struct {
	column         reg.Register
	zero, minusOne rows
}

// plane is a pointer to the rows at hand.
type plane struct{ reg.Register }

// eachFour emits the rest of a routine whose parameters are the planes, column and count.
func eachFour(names []string, body func(r routine, planes []plane)) {
	var planes []plane
	for _, name := range names {
		planes = append(planes, plane{parameter(name)})
	}
	zero, ones := asm.YMM(), asm.YMM()
	asm.VPXOR(zero, zero, zero)
	asm.VPCMPEQB(zero, zero, ones)
	r := routine{column: parameter("column"), zero: rows{zero, zero}, minusOne: rows{ones, ones}}
	count := parameter("count")

	asm.Label("next")
	asm.TESTQ(count, count)
	asm.JLE(operand.LabelRef("done"))
	body(r, planes)
	for _, p := range planes {
		asm.ADDQ(operand.U8(4*16), p.Register)
	}
	asm.ADDQ(operand.U8(4*4), r.column)
	asm.SUBQ(operand.U8(4), count)
	asm.JMP(operand.LabelRef("next"))

	asm.Label("done")
	asm.VZEROUPPER()
	asm.RET()
}

func parameter(name string) reg.Register { return asm.Load(asm.Param(name), asm.GP64()) }

func emit(instruction func(i int, result operand.Op)) (results rows) {
	for i := range results {
		results[i] = asm.YMM()
		instruction(i, results[i])
	}
	return results
}

func (p plane) load() rows {
	return emit(func(i int, result operand.Op) { asm.VMOVDQU(operand.Mem{Base: p.Register, Disp: 32 * i}, result) })
}

func broadcast(row operand.Mem) rows {
	register := asm.YMM()
	asm.VBROADCASTI128(row, register)
	return rows{register, register}
}

// constant declares a row by its bytes.
func constant(name string, at func(i int) int) operand.Mem {
	var words [2]uint64
	for i := range 16 {
		words[i/8] |= uint64(uint8(at(i))) << (i % 8 * 8)
	}
	data := asm.GLOBL(name, asm.RODATA|asm.NOPTR)
	asm.DATA(0, operand.U64(words[0]))
	asm.DATA(8, operand.U64(words[1]))
	return data
}

func lookUp(table, index rows) rows {
	return emit(func(i int, result operand.Op) { asm.VPSHUFB(index[i], table[i], result) })
}

func add(a, b rows) rows {
	return emit(func(i int, result operand.Op) { asm.VPADDB(b[i], a[i], result) })
}

func subtract(a, b rows) rows {
	return emit(func(i int, result operand.Op) { asm.VPSUBB(b[i], a[i], result) })
}

func larger(a, b rows) rows {
	return emit(func(i int, result operand.Op) { asm.VPMAXUB(b[i], a[i], result) })
}

func or(a, b rows) rows {
	return emit(func(i int, result operand.Op) { asm.VPOR(b[i], a[i], result) })
}

func and(a, b rows) rows {
	return emit(func(i int, result operand.Op) { asm.VPAND(b[i], a[i], result) })
}

// equal and greater give -1 for true and 0 for false.
func equal(a, b rows) rows {
	return emit(func(i int, result operand.Op) { asm.VPCMPEQB(b[i], a[i], result) })
}

func greater(a, b rows) rows {
	return emit(func(i int, result operand.Op) { asm.VPCMPGTB(b[i], a[i], result) })
}

var endOfFirstHalf = constant("endOfFirstHalf", func(i int) int { return min(i, 7) })

// runningUnion ORs into each byte all the bytes before it.
func runningUnion(a rows) rows {
	for shift := operand.U8(8); shift < 64; shift *= 2 {
		a = or(a, emit(func(i int, result operand.Op) { asm.VPSLLQ(shift, a[i], result) }))
	}
	return or(a, lookUp(a, broadcast(endOfFirstHalf)))
}

// fold combines the 16 bytes of a row, and leaves the result in each of them.
func fold(a rows, combine func(a, b rows) rows) rows {
	for shift := operand.U8(1); shift < 16; shift *= 2 {
		a = combine(a, emit(func(i int, result operand.Op) { asm.VPALIGNR(shift, a[i], a[i], result) }))
	}
	return a
}

func (r routine) store(object int, value reg.GPVirtual) {
	asm.MOVL(value, operand.Mem{Base: r.column, Disp: 4 * object})
}

// storeFolded writes the results of a fold to the column.
func (r routine) storeFolded(values rows) {
	for i, pair := range values {
		second := asm.XMM()
		asm.VEXTRACTI128(operand.U8(1), pair, second)
		for j, row := range []operand.Op{pair.AsX(), second} {
			value := asm.GP32()
			asm.VPEXTRB(operand.U8(0), row, value)
			r.store(2*i+j, value)
		}
	}
}

// storeMasks writes to the column what reduce makes of each row's 16 truth bits.
func (r routine) storeMasks(truths rows, reduce func(mask reg.GPVirtual)) {
	for i, pair := range truths {
		first, second := asm.GP32(), asm.GP32()
		asm.VPMOVMSKB(pair, second)
		asm.MOVWLZX(second.As16(), first)
		asm.SHRL(operand.U8(16), second)
		for j, mask := range []reg.GPVirtual{first, second} {
			reduce(mask)
			r.store(2*i+j, mask)
		}
	}
}

func (r routine) storeHowMany(truths rows) {
	r.storeMasks(truths, func(mask reg.GPVirtual) { asm.POPCNTL(mask, mask) })
}
