package verify

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/everytree/everytree/counts"
	"github.com/everytree/everytree/enumerate"
)

// trial is the check of one claim at one size.
type trial struct {
	routes
	ctx     context.Context
	n       int
	options Options
	result  Result

	// While planning, a pass only adds its objects to steps.
	planning bool
	steps    big.Int
	// partial says that a pass has left objects out, so that its totals prove nothing.
	partial bool
	missing enumerate.PartialError
	passes  int
}

// nextPass names a pass by its turn, which is the same in every shard.
func (t *trial) nextPass() enumerate.Options {
	options := t.options.Options
	options.Pass, t.passes = fmt.Sprint("pass ", t.passes), t.passes+1
	return options
}

// endPass takes note of missing shards, which are no error.
func (t *trial) endPass(err error) error {
	if partial := (*enumerate.PartialError)(nil); errors.As(err, &partial) {
		t.missing.Include(partial)
		t.partial = true
		return nil
	}
	return err
}

// plans reports whether a pass over so many objects is only being planned.
func (t *trial) plans(objects *big.Int) bool {
	if t.planning {
		t.steps.Add(&t.steps, objects)
		t.partial = true
	}
	return t.planning
}

func (t *trial) checked(objects int64) {
	t.result.Objects.Add(t.result.Objects, big.NewInt(objects))
}

func (t *trial) note(format string, args ...any) {
	t.result.Notes = append(t.result.Notes, fmt.Sprintf(format, args...))
}

// limit returns the size at which one of the claim's routes stops, and records it.
func (t *trial) limit(name string, usual, deep int) int {
	if t.options.Deep {
		usual = deep
	}
	if t.result.Parameters == nil {
		t.result.Parameters = map[string]int{}
	}
	t.result.Parameters[name] = usual
	return usual
}

// confirm keeps an enumerated table, to be stored if the claim holds.
func (t *trial) confirm(family string, c enumerate.Case, rows []enumerate.Row, by ...string) {
	t.result.Tables = append(t.result.Tables,
		enumerate.Table{Family: family, Case: c, By: by, Method: enumerate.Enumeration, Rows: rows})
}

func total(count *big.Int) []enumerate.Row { return []enumerate.Row{{Count: count}} }

// refutation is the error by which a check says that its claim is false.
type refutation struct{ counterexample, reason string }

func (r *refutation) Error() string { return r.counterexample + ": " + r.reason }

// refute writes the counterexample out at once, because objects are borrowed.
func refute(counterexample any, format string, args ...any) error {
	return &refutation{fmt.Sprint(counterexample), fmt.Sprintf(format, args...)}
}

// maxExhaustive is the last n with n^(n-2) below the limit of an enumeration.
const maxExhaustive = 16

func exhaustible(n int) error {
	switch {
	case n > 1000: // The number of trees would take long to compute, and tell nothing.
		return fmt.Errorf("the Cayley trees can be exhausted only up to n = %d", maxExhaustive)
	case n > maxExhaustive:
		return &enumerate.TooLargeError{Family: "the Cayley trees", Objects: counts.Cayley(n)}
	}
	return nil
}

func upTo(last int) func(n int) error {
	return func(n int) error {
		if n > last {
			return fmt.Errorf("it can be checked only up to n = %d", last)
		}
		return nil
	}
}

func integer(value int) *big.Int { return big.NewInt(int64(value)) }

func power(base, exponent int) *big.Int {
	return new(big.Int).Exp(integer(base), integer(exponent), nil)
}

func times(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }

func factorial(n int) *big.Int { return new(big.Int).MulRange(1, int64(n)) }
