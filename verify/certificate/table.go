package certificate

import (
	"fmt"
	"iter"
	"math/big"
	"slices"
	"strings"

	"github.com/everytree/everytree/counts"
	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/enumerate/stat"
	"github.com/everytree/everytree/tree"
)

// Families returns those that [OfTable] and [OfCounterexample] take.
func Families() []string { return []string{"cayley", "onetwo", "polya"} }

func checkFamily(family string, by []*stat.Statistic) error {
	if !slices.Contains(Families(), family) {
		return fmt.Errorf("certificates hold objects of %s, not of %s", strings.Join(Families(), ", "), family)
	}
	for _, statistic := range by {
		if err := statistic.AppliesTo(enumerate.Named(family).Kind); err != nil {
			return err
		}
	}
	return nil
}

// OfTable prepares the certificate of a family's counts by some built-in statistics.
func OfTable(family string, n int, by ...*stat.Statistic) (*Certificate, error) {
	largest := maxLabelled
	if family == "polya" {
		largest = maxPolya
	}
	return withStatistics("table", family, n, largest, by, func() ([]section, error) { return tableSections(family, n, by...) })
}

// OfCounterexample prepares the certificate of one valid object, with all its built-in statistics.
func OfCounterexample(family string, object tree.Object) (*Certificate, error) {
	if err := checkFamily(family, nil); err != nil {
		return nil, err
	}
	kind := enumerate.Named(family).Kind
	if (tree.KindOf(object) == tree.Graph) != (kind == tree.Graph) || tree.KindOf(object) > tree.Graph {
		return nil, fmt.Errorf("%v is no member of %s", object, family)
	}
	by := slices.DeleteFunc(stat.All(), func(s *stat.Statistic) bool { return s.AppliesTo(kind) != nil })
	return withStatistics("counterexample", family, object.Size(), maxCounterexample, by, func() ([]section, error) {
		alone := enumerate.NewWalk(kind, object.Size(), 1, func(int) iter.Seq[tree.Object] { return slices.Values([]tree.Object{object}) })
		return []section{measured(alone, big.NewInt(1), by)}, object.Validate()
	})
}

func withStatistics(kind, family string, n, largest int, by []*stat.Statistic, sections func() ([]section, error)) (*Certificate, error) {
	if err := checkFamily(family, by); err != nil {
		return nil, err
	}
	c, err := newCertificate(kind, n, largest, sections)
	if err != nil {
		return nil, err
	}
	c.header += "family " + family + "\nby"
	for _, statistic := range by {
		c.header += " " + statistic.Name
	}
	c.header += "\n"
	return c, nil
}

func tableSections(family string, n int, by ...*stat.Statistic) ([]section, error) {
	walk, err := enumerate.Named(family).Walk(enumerate.Case{N: n}, "")
	lines := counts.Cayley(n)
	if family == "polya" {
		lines = counts.Polya(n)
	}
	return []section{measured(walk, lines, by)}, err
}

func measured(walk enumerate.Walk[tree.Object], lines *big.Int, by []*stat.Statistic) section {
	return newSection(walk, lines, func() liner[tree.Object] {
		var evaluators []func(tree.Object) *big.Int
		for _, statistic := range by {
			evaluators = append(evaluators, statistic.Evaluator())
		}
		return func(line []byte, object tree.Object) ([]byte, error) {
			if g, isGraph := object.(*tree.OneTwo); isGraph {
				line = appendFields(line, true, g.Low[1:], g.High[1:])
			} else {
				line = appendFields(line, true, object.(*tree.Tree).Parent[1:])
			}
			for _, evaluate := range evaluators {
				line = evaluate(object).Append(append(line, ' '), 10)
			}
			return line, nil
		}
	})
}
