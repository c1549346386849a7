package enumerate

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/format"
)

// FamilyOptions pick cases out of a family, the way a user writes them.
type FamilyOptions struct {
	// Sigma and CycleType are read by [format.ParsePermutation] and [format.ParseCycleType].
	Sigma, CycleType string
	K, D             int // D is 2 unless it is set
	Labelled         bool
}

// maxPoints bounds the permutations held in memory. It admits every cycle type up to n = 50.
const maxPoints = 10_000_000

// Cases returns the valid cases of the sizes first..last. A rooted family without
// σ has a case for each cycle type, laid out on consecutive labels.
func (f *Family) Cases(first, last int, options FamilyOptions) (cases []Case, err error) {
	hasSigma := options.Sigma != "" || options.CycleType != ""
	switch {
	case options.Sigma != "" && options.CycleType != "":
		return nil, errors.New("give --sigma or --cycle-type, not both")
	case hasSigma && !f.TakesSigma:
		return nil, fmt.Errorf("%s takes neither --sigma nor --cycle-type", f.Name)
	case f.TakesD:
		options.D = cmp.Or(options.D, 2)
	}
	points := 0
	add := func(n int, sigma tree.Permutation) bool {
		cases = append(cases, Case{N: n, Sigma: sigma, K: options.K, D: options.D, Labelled: options.Labelled})
		if points += sigma.Size(); points > maxPoints {
			err = errors.New("these sizes take too many permutations; give one size and its --cycle-type or --sigma")
		}
		err = cmp.Or(err, f.Validate(cases[len(cases)-1]))
		return err == nil
	}
	for n := first; n <= last && err == nil; n++ {
		var sigma tree.Permutation
		if f.Rooted && !hasSigma {
			tree.RootedCycleTypes(n)(func(cycleType tree.CycleType) bool { return add(n, cycleType.Permutation()) })
		} else if sigma, err = f.parseSigma(options, n); err == nil {
			add(n, sigma)
		}
	}
	return cases, err
}

func (f *Family) parseSigma(options FamilyOptions, n int) (tree.Permutation, error) {
	switch {
	case options.Sigma != "":
		sigma, err := format.ParsePermutation(options.Sigma, n)
		if err != nil {
			return nil, fmt.Errorf("--sigma: %w", err)
		}
		return sigma, nil
	case options.CycleType != "":
		cycleType, err := format.ParseCycleType(options.CycleType, n)
		if err != nil {
			return nil, fmt.Errorf("--cycle-type: %w", err)
		}
		if f.Rooted && cycleType[0] != 1 {
			return nil, errors.New("--cycle-type: the root 1 must stay fixed, so one cycle must have length 1")
		}
		return cycleType.Permutation(), nil
	}
	return nil, nil
}
