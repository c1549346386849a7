package verify

import (
	"iter"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/bijection"
)

var cayleyCount = &Claim{
	Name:      "cayley-count",
	Statement: "Shor's generating tree and the Prüfer codes list the same n^(n-2) valid, distinct trees",
	Source:    "CDD Proposition 8; BD section 2.2",
	Noun:      "trees", defaultSize: 9, deepSize: 11,
	reachable: exhaustible, steps: passes(2), check: checkCayleyCount,
}

// checkCayleyCount shows that the sets are equal without storing either. By its
// census the Prüfer walk meets every code once, and every tree of either walk is
// the one that its code decodes to.
func checkCayleyCount(t *trial) error {
	identity := tree.Identity(t.n)
	code, err := bijection.NewSigmaPrufer(identity)
	if err != nil {
		return err
	}
	decodesBack := func(trees iter.Seq[*tree.Tree]) error {
		code := code.Clone()
		for listed := range trees {
			sequence, err := code.Encode(listed)
			if err != nil {
				return refute(listed, "it has no Prüfer code: %v", err)
			}
			if decoded, err := code.Decode(sequence); err != nil || !decoded.Equal(listed) {
				return refute(listed, "its Prüfer code %v does not decode to it", sequence)
			}
		}
		return nil
	}
	if err := inspectAll(t, t.shorListing(), decodesBack); err != nil {
		return err
	}
	prufer, err := t.codeListing(t.prufer(t.n), identity)
	if err != nil {
		return err
	}
	prufer.name, prufer.formula, prufer.expected = "the Prüfer walk", cayleyFormula, t.cayleyNumber(t.n)
	_, err = inspect(t, prufer, decodesBack)
	t.confirm("cayley", enumerate.Case{N: t.n}, total(prufer.expected))
	return err
}

var oneTwoCount = &Claim{
	Name:      "onetwo-count",
	Statement: "the generating tree lists n^(n-2) valid, distinct increasing 1,2-trees",
	Source:    "CDD Corollary 6",
	Noun:      "graphs", defaultSize: 9, deepSize: 11,
	reachable: exhaustible, steps: passes(1), check: checkOneTwoCount,
}

func checkOneTwoCount(t *trial) error {
	graphs := t.oneTwoListing()
	t.confirm("onetwo", enumerate.Case{N: t.n}, total(graphs.expected))
	return inspectAll(t, graphs, censusOnly)
}
