// Package verify checks theorems on every object of a size.
//
// A claim compares routes that do not share their reasoning: a walk with a
// formula, a map with its inverse, one walk with another. Where it runs over a
// walk object by object, it first makes sure that each object is valid and new,
// and afterwards that none is missing.
package verify

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/everytree/everytree/enumerate"
)

// Claim is a statement that can be checked at each size n.
type Claim struct {
	Name      string
	Statement string
	Source    string
	// Noun says what [Result.Objects] counts.
	Noun string

	defaultSize, deepSize int
	reachable             func(n int) error
	steps                 func(*trial) int64
	check                 func(*trial) error
}

var claims = []*Claim{
	cayleyCount, oneTwoCount, twistTriangle,
	tauBijection, tauExpress, tauBlocks,
	invariantCount, polyaClasses, burnsideLemma, publishedTerms,
}

// Claims returns every built-in claim.
func Claims() []*Claim { return slices.Clone(claims) }

// Options say how to check a claim.
type Options struct {
	enumerate.Options
	// Deep takes the routes that stop early, such as the brute-force filter, further.
	Deep bool
}

// Status is the verdict on a claim at one size.
type Status string

// The verdicts.
const (
	Holds   Status = "holds"
	Refuted Status = "refuted"
)

// Result is what a finished check found.
type Result struct {
	Claim  string
	N      int
	Status Status
	// Parameters holds the limits that shaped the check, if the claim has any.
	Parameters map[string]int
	// Objects is how many were checked. After a refutation it stops at the counterexample.
	Objects *big.Int
	// Counterexample is the first failing object in walk order or, if no single
	// object is at fault, the count that is wrong. Reason says how it fails.
	Counterexample, Reason string
	// Notes name the routes that were taken, where these depend on n.
	Notes []string
	// Tables holds the counts that a check which holds has confirmed.
	Tables  []enumerate.Table
	Elapsed time.Duration
}

// UsualSize returns the size up to which the claim is checked when none is given.
func (c *Claim) UsualSize(deep bool) int {
	if deep {
		return c.deepSize
	}
	return c.defaultSize
}

// Steps returns the total that Options.Progress will be told at size n, or an
// error if the claim cannot be checked there.
func (c *Claim) Steps(n int, options Options) (int64, error) {
	if err := c.checkSize(n); err != nil {
		return 0, err
	}
	return c.steps(&trial{routes: realRoutes(), n: n, options: options}), nil
}

func (c *Claim) checkSize(n int) error {
	if n < 1 {
		return fmt.Errorf("%s starts at n = 1, not %d", c.Name, n)
	}
	if err := c.reachable(n); err != nil {
		return fmt.Errorf("%s at n = %d: %w", c.Name, n, err)
	}
	return nil
}

// Check checks the claim at size n. A refutation is a Result. An error means
// that nothing was established: n is out of reach, or ctx ended first.
func (c *Claim) Check(ctx context.Context, n int, options Options) (Result, error) {
	return c.checkWith(ctx, realRoutes(), n, options)
}

func (c *Claim) checkWith(ctx context.Context, routes routes, n int, options Options) (Result, error) {
	if err := c.checkSize(n); err != nil {
		return Result{}, err
	}
	start := time.Now()
	t := &trial{routes: routes, ctx: ctx, n: n, options: options}
	t.result = Result{Claim: c.Name, N: n, Status: Holds, Objects: new(big.Int)}
	err := c.check(t)
	if failure := (*refutation)(nil); errors.As(err, &failure) {
		t.result.Status, t.result.Tables = Refuted, nil
		t.result.Counterexample, t.result.Reason = failure.counterexample, failure.reason
	} else if err != nil {
		return Result{}, err
	}
	t.result.Elapsed = time.Since(start)
	return t.result, nil
}
