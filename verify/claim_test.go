package verify

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/tree"
)

func claimNamed(name string) *Claim {
	return claims[slices.IndexFunc(claims, func(c *Claim) bool { return c.Name == name })]
}

func TestEveryClaimHolds(t *testing.T) {
	objectsAtSeven := map[string]int64{"twist-triangle": 2 * 16807, "invariant-count": 16807 + 2*827, "burnside-lemma": 11, "oeis": 58}
	for _, claim := range claims {
		for n := 1; n <= 7; n++ {
			var done atomic.Int64
			var options Options
			options.Progress = func(steps int64) { done.Add(steps) }
			result, err := claim.Check(t.Context(), n, options)
			if err != nil || result.Status != Holds || result.Objects.Sign() <= 0 {
				t.Fatalf("%s at n = %d: %+v, %v", claim.Name, n, result, err)
			}
			if steps, err := claim.Steps(n, options); err != nil || steps != done.Load() {
				t.Errorf("%s at n = %d took %d steps, but foresaw %d, %v", claim.Name, n, done.Load(), steps, err)
			}
			want, special := objectsAtSeven[claim.Name]
			if !special {
				want = 16807
			}
			if n == 7 && result.Objects.Int64() != want {
				t.Errorf("%s at n = 7 checked %v %s, want %d", claim.Name, result.Objects, claim.Noun, want)
			}
		}
	}
}

func TestBurnsideLemmaAtForty(t *testing.T) {
	if result, err := burnsideLemma.Check(t.Context(), 40, Options{}); err != nil || result.Status != Holds || result.Objects.Int64() != 31185 {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestTheResultSaysWhereTheFilterStops(t *testing.T) {
	for _, test := range []struct {
		n    int
		deep bool
		want string
	}{
		{8, false, "true [also against the brute-force filter] map[filter_to:8]"},
		{9, false, "false [without the brute-force filter, which stops at n = 8] map[filter_to:8]"},
		{9, true, "true [also against the brute-force filter] map[filter_to:10]"},
	} {
		// One cycle type keeps these sizes quick.
		routes, filtered := realRoutes(), false
		routes.cycleTypes = func(n int) iter.Seq[tree.CycleType] { return slices.Values([]tree.CycleType{{1, n - 1}}) }
		routes.shor = func(n int) enumerate.Walk[*tree.Tree] {
			filtered = true
			return enumerate.Cayley(n)
		}
		result, err := invariantCount.checkWith(t.Context(), routes, test.n, Options{Deep: test.deep})
		if got := fmt.Sprint(filtered, result.Notes, result.Parameters); err != nil || got != test.want {
			t.Errorf("n = %d: got %s, %v; want %s", test.n, got, err, test.want)
		}
	}
}

func TestOnlyWhollyPublishedRowsAreMatches(t *testing.T) {
	for n, want := range map[int]string{
		1:  "A000081 A000272 A052121 A055277 A217922",
		8:  "A000081 A000272 A033185 A055277 A061356 A217922", // Row 8 of A052121 is cut short.
		13: "A000081 A000272 A033185",
		22: "A000081",
		31: "A000081",
	} {
		result, err := publishedTerms.Check(t.Context(), n, Options{})
		var ids []string
		for _, note := range result.Notes {
			ids = append(ids, strings.Fields(note)[0])
		}
		slices.Sort(ids)
		if got := strings.Join(slices.Compact(ids), " "); err != nil || result.Status != Holds || got != want {
			t.Errorf("n = %d matches %s (%v), want %s", n, got, err, want)
		}
	}
}

func TestSizesOutOfReachAreErrors(t *testing.T) {
	for _, claim := range claims {
		for _, n := range []int{-1, 0, 201, 1 << 30} {
			if result, err := claim.Check(t.Context(), n, Options{}); err == nil || result.Status != "" {
				t.Errorf("%s at n = %d gives %+v", claim.Name, n, result)
			}
		}
		if _, err := claim.Steps(claim.UsualSize(true), Options{Deep: true}); err != nil {
			t.Error(err)
		}
	}
	if _, err := publishedTerms.Check(t.Context(), 32, Options{}); err == nil || !strings.Contains(err.Error(), "beyond the published terms") {
		t.Errorf("oeis at n = 32 gives %v", err)
	}
}

func TestAnInterruptedCheckEstablishesNothing(t *testing.T) {
	for _, claim := range claims {
		ctx, cancel := context.WithCancel(t.Context())
		var options Options
		options.Progress = func(int64) { cancel() }
		if result, err := claim.Check(ctx, 9, options); !errors.Is(err, context.Canceled) || result.Status != "" {
			t.Errorf("%s gives %+v, %v", claim.Name, result, err)
		}
		cancel()
	}
}

func ExampleClaim_Check() {
	for _, claim := range Claims() {
		if claim.Name == "tau" {
			result, err := claim.Check(context.Background(), 7, Options{})
			fmt.Println(result.Status, "on", result.Objects, claim.Noun, err)
		}
	}
	// Output: holds on 16807 pairs <nil>
}
