package enumerate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/everytree/everytree/tree"
)

// Family is a named set of objects of every size, with its walks and formulas.
type Family struct {
	Name       string
	Definition string
	Kind       tree.Kind
	// TakesSigma says that a [Case] of the family needs a permutation.
	TakesSigma bool

	walks    []namedWalk // the first is the default
	maxWalk  int         // keeps the memory and set-up of a walk small
	formulas map[string]formula
}

type namedWalk struct {
	name  string
	start func(Case) (Walk[tree.Object], error)
}

// Case picks one finite set out of a family.
type Case struct {
	N     int
	Sigma tree.Permutation // of 1..N, if the family takes one
}

// In formulas, the key is the statistic, and "" stands for the total.
var families = []*Family{
	{
		Name: "cayley", Definition: "labelled trees, rooted at 1", Kind: tree.Labelled,
		walks:    []namedWalk{bySize("shor", Cayley), bySize("prufer", CayleyByPrufer)},
		maxWalk:  1000,
		formulas: map[string]formula{"": cayleyFormula, "twists": twistFormula(noShift)},
	},
	{
		Name: "onetwo", Definition: "increasing 1,2-trees: each vertex joins an earlier vertex or edge", Kind: tree.Graph,
		walks:    []namedWalk{bySize("generating-tree", OneTwo)},
		maxWalk:  1000,
		formulas: map[string]formula{"": cayleyFormula, "triangles": twistFormula(noShift), "edges": twistFormula(treeEdges)},
	},
	{
		Name: "invariant", Definition: "Cayley trees fixed by a permutation σ that fixes 1", Kind: tree.Labelled,
		TakesSigma: true,
		walks:      []namedWalk{{"sigma-prufer", startInvariant}},
		maxWalk:    100_000,
		formulas:   map[string]formula{"": invariantFormula},
	},
	{
		Name: "polya", Definition: "unlabelled rooted trees", Kind: tree.Unlabelled,
		walks:    []namedWalk{bySize("levels", Polya)},
		maxWalk:  1000,
		formulas: map[string]formula{"": polyaFormula},
	},
}

func bySize[T tree.Object](name string, walk func(n int) Walk[T]) namedWalk {
	return namedWalk{name, func(c Case) (Walk[tree.Object], error) { return walk(c.N).untyped(), nil }}
}

func startInvariant(c Case) (Walk[tree.Object], error) {
	walk, err := Invariant(c.Sigma)
	return walk.untyped(), err
}

// Families returns every family.
func Families() []*Family { return slices.Clone(families) }

// Walks returns the names of the family's walks. The first is the default.
func (f *Family) Walks() []string {
	var names []string
	for _, walk := range f.walks {
		names = append(names, walk.name)
	}
	return names
}

// Walk returns the named walk of a case, or the default one if name is empty.
func (f *Family) Walk(c Case, name string) (Walk[tree.Object], error) {
	walk, err := f.findWalk(c, name)
	if err != nil {
		return Walk[tree.Object]{}, err
	}
	return walk.start(c)
}

func (f *Family) findWalk(c Case, name string) (namedWalk, error) {
	if err := f.validate(c); err != nil {
		return namedWalk{}, err
	}
	if c.N > f.maxWalk {
		return namedWalk{}, fmt.Errorf("%s is listed up to n = %d, not %d", f.Name, f.maxWalk, c.N)
	}
	for _, walk := range f.walks {
		if name == "" || name == walk.name {
			return walk, nil
		}
	}
	return namedWalk{}, fmt.Errorf("%s has no walk %q; it has %s", f.Name, name, strings.Join(f.Walks(), ", "))
}

func (f *Family) validate(c Case) error {
	switch {
	case c.N < 1:
		return fmt.Errorf("size %d is too small: every object of %s has a vertex", c.N, f.Name)
	case !f.TakesSigma && c.Sigma != nil:
		return fmt.Errorf("%s takes no permutation", f.Name)
	case !f.TakesSigma:
		return nil
	case c.Sigma.Size() != c.N:
		return fmt.Errorf("%s needs a permutation of 1..%d", f.Name, c.N)
	default:
		return c.Sigma.ValidateRooted()
	}
}
