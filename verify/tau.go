package verify

import (
	"iter"

	"github.com/everytree/everytree/tree"
)

var tauBijection = &Claim{
	Name:      "tau",
	Statement: "τ is a bijection from increasing 1,2-trees to Cayley trees, and sends triangles to twists",
	Source:    "Courtiel, Dien and Dorbec, Propositions 16 and 24",
	Noun:      "pairs", defaultSize: 9, deepSize: 11,
	reachable: exhaustible, steps: passes(2), check: checkTau,
}

// checkTau makes a round trip from every 1,2-tree, so τ is injective, and from
// every Cayley tree, so it is onto.
func checkTau(t *trial) error {
	err := inspectAll(t, t.oneTwoListing(), func(graphs iter.Seq[*tree.OneTwo]) error {
		tau := t.newTau()
		trianglesOf, twistsOf := t.statistic("triangles").Evaluator(), t.statistic("twists").Evaluator()
		for g := range graphs {
			image, err := tau.cayleyImage(g)
			if err != nil {
				return err
			}
			if triangles, twists := trianglesOf(g), twistsOf(image); triangles.Cmp(twists) != 0 {
				return refute(g, "it has %v triangles, but its image %v has %v twists", triangles, image, twists)
			}
			if back, err := tau.inverse(image); err != nil || !back.Equal(g) {
				return refute(g, "τ sends it to %v, for which the inverse gives %v", image, outcome(back, err))
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	_, err = inspect(t, t.shorListing(), func(trees iter.Seq[*tree.Tree]) error {
		tau := t.newTau()
		for cayley := range trees {
			g, err := tau.inverse(cayley)
			if err == nil {
				err = g.Validate()
			}
			if err != nil {
				return refute(cayley, "the inverse gives no 1,2-tree for it: %v", err)
			}
			if back, err := tau.threeStep(g); err != nil || !back.Equal(cayley) {
				return refute(cayley, "the inverse sends it to %v, for which τ gives %v", g, outcome(back, err))
			}
		}
		return nil
	})
	return err
}

// cayleyImage returns τ(g), and refutes if that is no Cayley tree of the same size.
func (tau tauMaps) cayleyImage(g *tree.OneTwo) (*tree.Tree, error) {
	image, err := tau.threeStep(g)
	if err != nil {
		return nil, refute(g, "τ refuses it: %v", err)
	}
	if err := image.ValidateCayley(); err != nil {
		return nil, refute(g, "τ sends it to %v, but %v", image, err)
	}
	if image.Size() != g.Size() {
		return nil, refute(g, "τ sends it to %v, which has another size", image)
	}
	return image, nil
}

func outcome(object tree.Object, err error) string {
	if err != nil {
		return "an error: " + err.Error()
	}
	return object.String()
}

var tauExpress = &Claim{
	Name:      "tau-express",
	Statement: "the express transformation gives the same tree as the three steps of τ",
	Source:    "Courtiel, Dien and Dorbec, Proposition 25",
	Noun:      "graphs", defaultSize: 9, deepSize: 11,
	reachable: exhaustible, steps: passes(1), check: checkTauExpress,
}

func checkTauExpress(t *trial) error {
	return inspectAll(t, t.oneTwoListing(), func(graphs iter.Seq[*tree.OneTwo]) error {
		tau := t.newTau()
		for g := range graphs {
			image, err := tau.cayleyImage(g)
			if err != nil {
				return err
			}
			if express, err := tau.express(g); err != nil || !express.Equal(image) {
				return refute(g, "the three steps give %v, but the express map gives %v", image, outcome(express, err))
			}
		}
		return nil
	})
}
