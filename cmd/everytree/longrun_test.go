package main

import (
	"context"
	"testing"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/verify"
)

func TestRoughTimeHasNoExponent(t *testing.T) {
	for seconds, want := range map[float64]string{
		0.00002: "0.01 seconds", 0.347: "0.35 seconds", 1.03: "1.03 seconds", 101.6: "102 seconds",
		290: "5 minutes", 1500 * year: "1500 years",
	} {
		if got := roughTime(seconds); got != want {
			t.Errorf("roughTime(%v) = %q, want %q", seconds, got, want)
		}
	}
}

func TestTrialRunsAtTheHeaviestSize(t *testing.T) {
	for _, c := range []struct {
		steps       []int64
		size, total int
	}{{[]int64{1, 3, 16}, 3, 20}, {[]int64{1, 16, 0}, 2, 17}, {[]int64{0, 0, 0}, 3, 0}} {
		tried := 0
		w, err := checkable{
			sizes: sizes{first: 1, last: len(c.steps)},
			steps: func(n int) (int64, error) { return c.steps[n-1], nil },
			check: func(_ context.Context, n int, _ enumerate.Options) (verify.Result, error) {
				tried = n
				return verify.Result{}, nil
			},
		}.workload()
		if err == nil {
			err = w.start(t.Context(), enumerate.Options{})
		}
		if err != nil || tried != c.size || w.steps.Int64() != int64(c.total) {
			t.Errorf("steps %v: tried n = %d of %v steps, error %v; want n = %d of %d", c.steps, tried, w.steps, err, c.size, c.total)
		}
	}
}
