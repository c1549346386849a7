package counts

import (
	"iter"
	"maps"
	"math/big"
	"slices"
)

// CliqueClass counts the graphs that have the same number of cliques of each size.
type CliqueClass struct {
	// Cliques[j] is the number of cliques of j vertices, up to the largest. Cliques[0] is 1.
	Cliques []*big.Int
	Graphs  *big.Int
}

// ChordalClasses yields n = 1, 2, ... without end, each with the classes of the
// increasing (≤k)-trees on n vertices, in a fixed order.
//
// It extends CDD Proposition 7 as their conclusion suggests: a vertex can be joined
// to any of the c_i cliques of i ≤ k vertices, and then adds C(i, j-1) cliques of j.
// So a class is known by how many vertices were joined to cliques of each size.
func ChordalClasses(k int) iter.Seq2[int, []CliqueClass] {
	return func(yield func(int, []CliqueClass) bool) {
		// The i-th rune of a key is how many vertices were joined to i others.
		classes := map[string]CliqueClass{"": {[]*big.Int{big.NewInt(1), big.NewInt(1)}, big.NewInt(1)}}
		for n := 1; ; n++ {
			var sorted []CliqueClass
			for _, key := range slices.Sorted(maps.Keys(classes)) {
				sorted = append(sorted, classes[key])
			}
			if !yield(n, sorted) {
				return
			}
			classes = addVertex(classes, k)
		}
	}
}

func addVertex(classes map[string]CliqueClass, k int) map[string]CliqueClass {
	larger := map[string]CliqueClass{}
	var ways big.Int
	for key, class := range classes {
		for i := 1; i <= k && i < len(class.Cliques); i++ {
			childKey := countJoin(key, i)
			child, known := larger[childKey]
			if !known {
				child = CliqueClass{joinClique(class.Cliques, i), new(big.Int)}
				larger[childKey] = child
			}
			child.Graphs.Add(child.Graphs, ways.Mul(class.Graphs, class.Cliques[i]))
		}
	}
	return larger
}

func countJoin(key string, i int) string {
	const zero = 0x10000 // above the surrogates, which a string cannot hold
	joins := []rune(key)
	if i > len(joins) {
		joins = append(joins, zero)
	}
	joins[i-1]++
	return string(joins)
}

func joinClique(cliques []*big.Int, i int) []*big.Int {
	cliques = slices.Clone(cliques)
	if i+1 == len(cliques) {
		cliques = append(cliques, new(big.Int))
	}
	for j := 1; j <= i+1; j++ {
		added := new(big.Int).Binomial(int64(i), int64(j-1))
		cliques[j] = added.Add(added, cliques[j])
	}
	return cliques
}

// ChordalClassCount returns how many classes [ChordalClasses] has at n. The sizes
// of the cliques that the n-1 later vertices join are 1..j for some j ≤ k.
func ChordalClassCount(k, n int) *big.Int {
	classes, term := big.NewInt(1), big.NewInt(1)
	for j := 2; j <= min(k, n-1); j++ {
		term.Quo(term.Mul(term, big.NewInt(int64(n-j))), big.NewInt(int64(j-1)))
		classes.Add(classes, term)
	}
	return classes
}
