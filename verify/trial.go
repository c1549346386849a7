package verify

import (
	"context"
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
const maxExhaustive = 14

func exhaustible(n int) error {
	switch {
	case n > 1000: // The number of trees would take long to compute, and tell nothing.
		return fmt.Errorf("the Cayley trees can be exhausted only up to n = %d", maxExhaustive)
	case n > maxExhaustive:
		return &enumerate.TooLargeError{Family: "the Cayley trees", Objects: counts.Cayley(n)}
	}
	return nil
}

// passes returns the steps of a claim that runs over n^(n-2) objects so many times.
func passes(times int64) func(*trial) int64 {
	return func(t *trial) int64 { return times * counts.Cayley(t.n).Int64() }
}

func factorial(n int) *big.Int { return new(big.Int).MulRange(1, int64(n)) }
