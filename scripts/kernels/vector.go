package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// eachPair emits the rest of a routine: a loop that loads two rows from each
// plane, and lets body write their two entries of the column.
func eachPair(planes []string, body func(rows []reg.VecVirtual, column reg.Register)) {
	var sources []reg.Register
	for _, plane := range planes {
		sources = append(sources, parameter(plane))
	}
	column, count := parameter("column"), parameter("count")

	asm.Label("next")
	asm.TESTQ(count, count)
	asm.JLE(operand.LabelRef("done"))
	var rows []reg.VecVirtual
	for _, source := range sources {
		pair := asm.YMM()
		asm.VMOVDQU(operand.Mem{Base: source}, pair)
		asm.ADDQ(operand.U8(32), source)
		rows = append(rows, pair)
	}
	body(rows, column)
	asm.ADDQ(operand.U8(8), column)
	asm.SUBQ(operand.U8(2), count)
	asm.JMP(operand.LabelRef("next"))

	asm.Label("done")
	asm.VZEROUPPER()
	asm.RET()
}

func parameter(name string) reg.Register { return asm.Load(asm.Param(name), asm.GP64()) }

// constant returns the same 16 bytes in both rows.
func constant(name string, first, second uint64) reg.VecVirtual {
	data := asm.GLOBL(name, asm.RODATA|asm.NOPTR)
	asm.DATA(0, operand.U64(first))
	asm.DATA(8, operand.U64(second))
	rows := asm.YMM()
	asm.VBROADCASTI128(data, rows)
	return rows
}

func allZeros() reg.VecVirtual {
	rows := asm.YMM()
	asm.VPXOR(rows, rows, rows)
	return rows
}

func allOnes() reg.VecVirtual {
	zero := allZeros()
	return equal(zero, zero)
}

func apply(instruction func(...operand.Op), a, b reg.VecVirtual) reg.VecVirtual {
	result := asm.YMM()
	instruction(b, a, result)
	return result
}

func lookUp(table, index reg.VecVirtual) reg.VecVirtual { return apply(asm.VPSHUFB, table, index) }

func add(a, b reg.VecVirtual) reg.VecVirtual { return apply(asm.VPADDB, a, b) }

func or(a, b reg.VecVirtual) reg.VecVirtual {
	return apply(func(ops ...operand.Op) { asm.VPOR(ops[0], ops[1], ops[2]) }, a, b)
}

func and(a, b reg.VecVirtual) reg.VecVirtual {
	return apply(func(ops ...operand.Op) { asm.VPAND(ops[0], ops[1], ops[2]) }, a, b)
}

func equal(a, b reg.VecVirtual) reg.VecVirtual { return apply(asm.VPCMPEQB, a, b) }

// mask returns a bit for each byte, so 16 bits for each row.
func mask(rows reg.VecVirtual) reg.GPVirtual {
	bits := asm.GP32()
	asm.VPMOVMSKB(rows, bits)
	return bits
}

// storeHalves turns each half of a mask into an entry of the column.
func storeHalves(bits reg.GPVirtual, column reg.Register, reduce func(half reg.GPVirtual)) {
	first := asm.GP32()
	asm.MOVWLZX(bits.As16(), first)
	asm.SHRL(operand.U8(16), bits)
	for i, half := range []reg.GPVirtual{first, bits} {
		reduce(half)
		asm.MOVL(half, operand.Mem{Base: column, Disp: 4 * i})
	}
}

func storeBitCounts(bits reg.GPVirtual, column reg.Register) {
	storeHalves(bits, column, func(half reg.GPVirtual) { asm.POPCNTL(half, half) })
}
