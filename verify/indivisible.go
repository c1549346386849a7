package verify

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"iter"
	"math/big"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/tree"
)

// Indivisible runs a check that cannot be split as a single work unit. So it falls
// to shard 0, and a ledger keeps its result. In the other shards it is [Partial].
func Indivisible(ctx context.Context, name string, n int, options enumerate.Options, check func() (Result, error)) (Result, error) {
	if options.Ledger == nil && !options.Shard.IsPart() {
		return check()
	}
	// Cancelling keeps an error from being saved as a finished unit.
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	options.Pass, options.Progress = "whole", nil
	sum, err := enumerate.Fold(ctx, enumerate.Words(nil), options, func() *soleResult { return new(soleResult) },
		func(int, iter.Seq[*tree.Word]) Result {
			result, err := check()
			if err != nil {
				cancel(err)
			}
			return result
		})
	if partial := (*enumerate.PartialError)(nil); errors.As(err, &partial) {
		return Result{Claim: name, N: n, Status: Partial, Expected: Holds, Objects: new(big.Int), Notes: []string{partial.Error()}}, nil
	}
	if err != nil {
		return Result{}, cmp.Or(context.Cause(ctx), err)
	}
	return sum.Result, nil
}

type soleResult struct{ Result }

func (s *soleResult) Add(result Result) (settled bool) {
	s.Result = result
	return true
}

func (s *soleResult) State() ([]byte, error) { return json.Marshal(s.Result) }

func (s *soleResult) Merge(state []byte) error { return json.Unmarshal(state, &s.Result) }
