package series

import "math/big"

// constantTerms finds the number of structures on the empty set. An unknown may
// depend on itself there, as in B = X + B*B. It then gets the least solution,
// by iterating from 0.
type constantTerms struct {
	known   map[*node]*big.Int
	guess   map[*node]*big.Int // of the unknowns being solved
	guesses int                // how often one was used
	steps   int
}

const maxConstantBits = 1 << 16

func (c *constantTerms) of(f *node) *big.Int {
	if f.order > 0 {
		return new(big.Int)
	}
	if value := c.known[f]; value != nil {
		return value
	}
	before := c.guesses
	value := c.compute(f)
	if value.BitLen() > maxConstantBits {
		fail("a constant term is too large: it has over %d bits", maxConstantBits)
	}
	if c.guesses == before || len(c.guess) == 0 {
		c.known[f] = value
	}
	return value
}

func (c *constantTerms) compute(f *node) *big.Int {
	switch f.operator {
	case number:
		return f.value
	case sum:
		return new(big.Int).Add(c.of(f.left), c.of(f.right))
	case difference:
		return new(big.Int).Sub(c.of(f.left), c.of(f.right))
	case product:
		if left := c.of(f.left); left.Sign() != 0 {
			return new(big.Int).Mul(left, c.of(f.right))
		}
		return new(big.Int)
	case unknown:
		return c.solve(f)
	default: // the empty set, sequence or permutation
		return big.NewInt(1)
	}
}

func (c *constantTerms) solve(f *node) *big.Int {
	const maxRounds, maxSteps, maxNesting = 4, 1_000_000, 10_000
	if guess := c.guess[f]; guess != nil {
		c.guesses++
		return guess
	}
	defer delete(c.guess, f)
	value := new(big.Int)
	for range maxRounds {
		if c.steps++; c.steps > maxSteps || len(c.guess) > maxNesting {
			break
		}
		before := c.guesses
		c.guess[f] = value
		if value = c.of(f.rightSide()); c.guesses == before || value.Cmp(c.guess[f]) == 0 {
			return value
		}
	}
	fail("the equation for %s is ill-founded: unfolding it gives structures without end, with no new point", f.name)
	return nil
}
