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
	Sigma    format.Sigma
	K, D     int // D is 2 unless it is set
	Labelled bool
}

// maxPoints bounds the permutations held in memory. It admits every cycle type up to n = 50.
const maxPoints = 10_000_000

// Cases returns the valid cases of the sizes first..last. A rooted family without
// σ has a case for each cycle type, laid out on consecutive labels.
func (f *Family) Cases(first, last int, options FamilyOptions) (cases []Case, err error) {
	hasSigma := options.Sigma != format.Sigma{}
	switch {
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
		switch {
		case hasSigma:
			var sigma tree.Permutation
			if sigma, err = options.Sigma.Of(n); err == nil {
				add(n, sigma)
			}
		case f.Rooted:
			tree.RootedCycleTypes(n)(func(cycleType tree.CycleType) bool { return add(n, cycleType.Permutation()) })
		default:
			add(n, nil)
		}
	}
	return cases, err
}
