package enumerate

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/everytree/everytree/tree"
)

func family(name string) *Family {
	return families[slices.IndexFunc(families, func(f *Family) bool { return f.Name == name })]
}

func runPlan(t *testing.T, f *Family, request Request) (lines []string) {
	t.Helper()
	plan, err := f.Plan(request)
	if err != nil {
		t.Fatal(err)
	}
	var steps atomic.Int64
	err = plan.Run(t.Context(), Options{Progress: func(k int64) { steps.Add(k) }}, func(table Table) {
		if table.Method != request.Method {
			t.Errorf("asked for %s, got %s", request.Method, table.Method)
		}
		for _, row := range table.Rows {
			lines = append(lines, fmt.Sprint(table.Case, row.Values, row.Count))
		}
	})
	if err != nil || steps.Load() != plan.Steps() {
		t.Fatalf("%s by %s took %d of %d steps (%v)", f.Name, request.Method, steps.Load(), plan.Steps(), err)
	}
	return lines
}

func TestEveryFormulaEqualsEveryWalk(t *testing.T) {
	for _, f := range families {
		var cases []Case
		for _, n := range []int{1, 2, 3, 6, 7} {
			if !f.TakesSigma {
				cases = append(cases, Case{N: n})
				continue
			}
			for cycleType := range tree.RootedCycleTypes(n) {
				cases = append(cases, Case{N: n, Sigma: cycleType.Permutation()})
			}
		}
		for by := range f.formulas {
			statistics := named(strings.Fields(by)...)
			want := runPlan(t, f, Request{Cases: cases, By: statistics, Method: Formula})
			for _, walk := range f.Walks() {
				got := runPlan(t, f, Request{Cases: cases, By: statistics, Method: Enumeration, Walk: walk})
				if len(got) < len(cases) || !slices.Equal(got, want) {
					t.Errorf("%s by %q, walk %s:\n got %q\nwant %q", f.Name, by, walk, got, want)
				}
			}
		}
	}
}

func TestPlanRefusals(t *testing.T) {
	size := func(n int) []Case { return []Case{{N: n}} }
	for _, test := range []struct {
		family  string
		request Request
		want    string
	}{
		{"cayley", Request{}, "at least one case"},
		{"cayley", Request{Cases: []Case{{N: 3}, {N: 2}}}, "ascend"},
		{"cayley", Request{Cases: size(0)}, "size 0"},
		{"cayley", Request{Cases: size(15), Method: Enumeration}, "1946195068359375 objects"},
		{"cayley", Request{Cases: size(100), By: named("height")}, "about 1.00e196 objects"},
		{"polya", Request{Cases: size(5000), By: named("height")}, "up to n = 1000"},
		{"cayley", Request{Cases: size(5), By: named("height"), Method: Formula}, "no formula"},
		{"cayley", Request{Cases: size(5), Walk: "prufer", Method: Formula}, "no walk"},
		{"cayley", Request{Cases: size(5), Walk: "levels"}, "shor, prufer"},
		{"cayley", Request{Cases: size(5), Method: "guess"}, "unknown method"},
		{"cayley", Request{Cases: size(1_000_000), By: named("twists")}, "billion digits"},
		{"cayley", Request{Cases: size(1_000_001)}, "formulas reach"},
		{"cayley", Request{Cases: []Case{{N: 2, Sigma: tree.Identity(2)}}}, "no permutation"},
		{"onetwo", Request{Cases: size(5), By: named("twists")}, "not defined on graphs"},
		{"invariant", Request{Cases: size(5)}, "needs a permutation"},
		{"invariant", Request{Cases: []Case{{N: 2, Sigma: tree.Permutation{0, 2, 1}}}}, "root"},
	} {
		if _, err := family(test.family).Plan(test.request); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want an error with %q", err, test.want)
		}
	}
}

func TestACancelledFormulaIsAnError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	plan, err := family("polya").Plan(Request{Cases: []Case{{N: 2}, {N: 1_000_000}}})
	if err != nil {
		t.Fatal(err)
	}
	delivered := 0
	if err := plan.Run(ctx, Options{}, func(Table) { delivered++; cancel() }); delivered != 1 || !errors.Is(err, context.Canceled) {
		t.Errorf("delivered %d tables, and returned %v", delivered, err)
	}
}
