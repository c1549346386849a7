package verify

import (
	"iter"
	"math/big"

	"github.com/everytree/everytree/canonical"
	"github.com/everytree/everytree/counts"
	"github.com/everytree/everytree/counts/oeis"
	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/enumerate/stat"
	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/bijection"
)

// routes is everything that the claims put to the test. They reach it only
// through this table, so that a test can plant a fault in any one entry.
type routes struct {
	shor, prufer, polya func(n int) enumerate.Walk[*tree.Tree]
	oneTwo              func(n int) enumerate.Walk[*tree.OneTwo]
	invariant           func(tree.Permutation) (enumerate.Walk[*tree.Tree], error)
	cycleTypes          func(n int) iter.Seq[tree.CycleType]

	cayleyNumber, polyaNumber func(n int) *big.Int
	twistRow                  func(n int) []*big.Int
	invariantNumber           func(tree.CycleType) (*big.Int, error)
	published                 func(id string) (oeis.Sequence, error)

	newTau        func() tauMaps
	decode        func(*bijection.SigmaPrufer, []tree.Vertex) (*tree.Tree, error)
	statistic     func(name string) *stat.Statistic
	shape         func(*tree.Tree) (canonical.Packed, error)
	automorphisms func(*canonical.Analysis) *big.Int
}

type tauMaps struct {
	threeStep, express func(*tree.OneTwo) (*tree.Tree, error)
	inverse            func(*tree.Tree) (*tree.OneTwo, error)
}

func realRoutes() routes {
	return routes{
		shor:       enumerate.Cayley,
		prufer:     enumerate.CayleyByPrufer,
		polya:      enumerate.Polya,
		oneTwo:     enumerate.OneTwo,
		invariant:  enumerate.Invariant,
		cycleTypes: tree.RootedCycleTypes,

		cayleyNumber:    counts.Cayley,
		polyaNumber:     counts.Polya,
		twistRow:        counts.Twists,
		invariantNumber: counts.Invariant,
		published:       oeis.Lookup,

		newTau: func() tauMaps {
			tau := new(bijection.Tau)
			return tauMaps{threeStep: tau.Map, express: tau.Express, inverse: tau.Inverse}
		},
		decode:        (*bijection.SigmaPrufer).Decode,
		statistic:     stat.Named,
		shape:         canonical.Pack,
		automorphisms: (*canonical.Analysis).Automorphisms,
	}
}
