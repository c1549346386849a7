package series

import (
	"context"
	"math/big"
)

// evaluator expands expressions lazily, one size at a time. A coefficient that
// turns out to need itself is what makes an equation ill-founded.
type evaluator[E any] struct {
	ctx     context.Context
	system  *system
	ring    ring[E]
	streams map[*node]*stream[E]
	depth   int
	unknown string // the latest one entered, for messages
}

type stream[E any] struct {
	known []E
	busy  bool
}

const maxDepth = 200_000

func (e *evaluator[E]) zero() E { return e.ring.constant(new(big.Int)) }

func (e *evaluator[E]) coefficient(f *node, n int) E {
	if n < f.order {
		return e.zero()
	}
	s := e.streams[f]
	if s == nil {
		s = &stream[E]{known: []E{e.ring.constant(e.system.constants.of(f))}}
		e.streams[f] = s
	}
	for len(s.known) <= n {
		if err := e.ctx.Err(); err != nil {
			panic(failure{err})
		}
		if s.busy || e.depth > maxDepth {
			fail("the equation for %s is ill-founded: its structures of a size are made from others that are no smaller", e.unknown)
		}
		s.busy, e.depth = true, e.depth+1
		next := e.compute(f, len(s.known))
		s.busy, e.depth = false, e.depth-1
		s.known = append(s.known, next)
	}
	return s.known[n]
}

// compute returns the part of size n ≥ 1. Set, Perm and Cyc come from their
// logarithmic derivatives, which avoids all powers of the argument.
func (e *evaluator[E]) compute(f *node, n int) E {
	g, result := f.left, e.zero()
	if f.operator >= set && f.operator <= setOfSize && e.system.constants.of(g).Sign() != 0 {
		fail("the equation for %s is ill-founded: the argument of Set, Seq, Cyc or Perm must have no structure on the empty set", e.unknown)
	}
	switch f.operator {
	case atom:
		if n == 1 {
			return e.ring.atom()
		}
	case unknown:
		e.unknown = f.name
		return e.coefficient(f.rightSide(), n)
	case sum, difference:
		e.ring.add(result, e.coefficient(g, n), 1, 1)
		e.ring.add(result, e.coefficient(f.right, n), map[operator]int{sum: 1, difference: -1}[f.operator], 1)
	case product:
		return e.convolve(g, f.right, n, g.order)
	case sequence:
		return e.convolve(g, f, n, 1)
	case set:
		e.ring.add(result, e.convolve(e.system.apply(setLog, 0, g), f, n, 1), 1, n)
	case permutation:
		e.ring.add(result, e.convolve(e.system.apply(permutationLog, 0, g), f, n, 1), 1, n)
	case cycle:
		e.ring.add(result, e.sumOverDivisors(e.system.apply(sequenceLog, 0, g), n, totient), 1, n)
	case setLog:
		return e.sumOverDivisors(g, n, func(k int) int { return n / k })
	case permutationLog:
		return e.sumOverDivisors(e.system.apply(sequenceLog, 0, g), n, func(k int) int { return k })
	case sequenceLog:
		for i := 1; i <= n; i++ {
			weighted := e.zero()
			e.ring.add(weighted, e.coefficient(g, i), i, 1)
			e.ring.addProduct(result, weighted, i, e.coefficient(e.system.apply(sequence, 0, g), n-i), n-i)
		}
	case setOfSize:
		e.ring.add(result, e.pointedSets(f, n), 1, f.size)
	}
	return result
}

// convolve sums a_i·b_(n-i) over i ≥ first. It asks for the smaller factor first
// and skips the other if that is 0, so that X*T needs only smaller parts of T.
func (e *evaluator[E]) convolve(a, b *node, n, first int) E {
	result := e.zero()
	for i := first; i <= n-b.order; i++ {
		small, smallSize, large := a, i, b
		if n-i < i {
			small, smallSize, large = b, n-i, a
		}
		if factor := e.coefficient(small, smallSize); !e.ring.isZero(factor) {
			if other := e.coefficient(large, n-smallSize); !e.ring.isZero(other) {
				e.ring.addProduct(result, factor, smallSize, other, n-smallSize)
			}
		}
	}
	return result
}

// sumOverDivisors sums weight(k) times the part of size n/k, stretched by k.
func (e *evaluator[E]) sumOverDivisors(g *node, n int, weight func(k int) int) E {
	result := e.zero()
	for k := 1; k <= n; k++ {
		if n%k == 0 {
			e.ring.add(result, e.ring.stretch(e.coefficient(g, n/k), k), weight(k), 1)
		}
	}
	return result
}

// pointedSets is the right side of m·Z(S_m) = Σ s_k·Z(S_(m-k)).
func (e *evaluator[E]) pointedSets(f *node, n int) E {
	result := e.zero()
	for k := 1; k <= min(f.size, n); k++ {
		rest := e.system.apply(setOfSize, f.size-k, f.left)
		for i := 1; i*k <= n-rest.order; i++ {
			if others := e.coefficient(rest, n-i*k); !e.ring.isZero(others) {
				e.ring.addProduct(result, e.ring.stretch(e.coefficient(f.left, i), k), i*k, others, n-i*k)
			}
		}
	}
	return result
}

func totient(n int) int {
	count := n
	for p := 2; n > 1; p++ {
		if n%p == 0 {
			count -= count / p
		}
		for n%p == 0 {
			n /= p
		}
	}
	return count
}
