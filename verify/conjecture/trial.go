package conjecture

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/verify"
)

// NoObject is the note of a size at which there was nothing to check.
const NoObject = "no object is left to check, so this says nothing"

// trial is the check of one conjecture at one size.
type trial struct {
	*Check
	ctx     context.Context
	options enumerate.Options
	result  verify.Result
	missing *enumerate.PartialError // nil while every pass is whole
	passes  int
}

type refutation struct {
	counterexample, reason string
	witness                tree.Object
}

func (r *refutation) Error() string { return r.counterexample + ": " + r.reason }

func refute(counterexample any, format string, args ...any) error {
	failure := &refutation{counterexample: fmt.Sprint(counterexample), reason: fmt.Sprintf(format, args...)}
	if object, isObject := counterexample.(tree.Object); isObject {
		failure.witness = tree.Clone(object)
	}
	return failure
}

func (c *Check) run(ctx context.Context, n int, options enumerate.Options) (verify.Result, error) {
	t := &trial{Check: c, ctx: ctx, options: options, result: verify.Result{Claim: c.Name, N: n, Status: verify.Holds, Objects: new(big.Int)}}
	cases, err := c.main.cases(n)
	for i := 0; err == nil && i < len(cases); i++ {
		err = c.compare(t, cases[i])
		if failure := (*refutation)(nil); errors.As(err, &failure) && len(cases) > 1 {
			failure.reason += fmt.Sprint(", for σ = ", cases[i].Sigma)
		}
	}
	switch failure := (*refutation)(nil); {
	case errors.As(err, &failure):
		t.result.Status, t.result.Tables = verify.Refuted, nil
		t.result.Counterexample, t.result.Reason, t.result.Witness = failure.counterexample, failure.reason, failure.witness
	case cmp.Or(ctx.Err(), err) != nil:
		return verify.Result{}, cmp.Or(ctx.Err(), err)
	case t.missing != nil:
		t.result.Status, t.result.Tables, t.result.Notes = verify.Partial, nil, []string{t.missing.Error()}
	case c.Samples > 0:
		t.result.Status = verify.Partial
		t.note(fmt.Sprintf("no counterexample among random samples, with the seed %d; this is not exhaustive", c.Seed))
	}
	if t.result.Objects.Sign() == 0 && t.result.Status != verify.Refuted && t.missing == nil {
		t.note(NoObject)
	}
	return t.result, nil
}

func (t *trial) note(text string) {
	if !slices.Contains(t.result.Notes, text) {
		t.result.Notes = append(t.result.Notes, text)
	}
}

func (t *trial) nextPass() enumerate.Options {
	options := t.options
	options.Pass, t.passes = fmt.Sprint("pass ", t.passes, " "), t.passes+1
	return options
}

func (t *trial) notePartial(partial *enumerate.PartialError) {
	if partial != nil {
		t.missing = cmp.Or(t.missing, new(enumerate.PartialError))
		t.missing.Include(partial)
	}
}

// measure returns the table of one side. Only those of the main side count as checked objects.
func (t *trial) measure(s *side, c enumerate.Case) (table Table, err error) {
	var raw []Row
	switch {
	case t.Samples > 0:
		raw, err = t.tallySamples(s, c)
	case len(s.own) > 0:
		raw, err = t.tallyOwn(s, c)
	default:
		raw, err = t.tallyBuiltIn(s, c)
	}
	if err == nil {
		table, err = s.derive(c, raw)
	}
	if s == t.main {
		t.result.Objects.Add(t.result.Objects, table.Total())
	}
	return table, err
}

func (t *trial) tallyBuiltIn(s *side, c enumerate.Case) (raw []Row, err error) {
	request := s.request(c)
	if s.stopsAtFalse {
		request.Until = func(values []*big.Int) bool { return s.settles(c, rationals(values)) }
	}
	plan, err := s.family.Plan(request)
	if err != nil {
		return nil, err
	}
	if plan.Method() == enumerate.Formula {
		t.note("by a formula, not by enumeration")
	}
	err = plan.Run(t.ctx, t.nextPass(), func(table enumerate.Table) {
		raw, t.result.Tables = rawRows(table), append(t.result.Tables, table)
		t.notePartial(table.Partial)
	})
	return raw, err
}
