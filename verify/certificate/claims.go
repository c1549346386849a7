package certificate

import (
	"errors"
	"math/big"
	"slices"

	"github.com/everytree/everytree/counts"
	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/enumerate/stat"
	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/bijection"
	"github.com/everytree/everytree/tree/format"
)

// The largest sizes that the format allows.
const maxLabelled, maxPolya, maxCounterexample = 12, 26, 1000

type claim struct {
	name     string
	largest  int
	sections func(n int) ([]section, error)
}

var claims = []claim{
	{"tau", maxLabelled, tauPairs},
	{"prufer", maxLabelled, pruferPairs},
	{"joyal", maxLabelled, joyalPairs},
	{"sprout", maxLabelled, sproutPairs},
	{"polya-classes", maxPolya, func(n int) ([]section, error) { return tableSections("polya", n, stat.Named("aut")) }},
	{"invariant-count", maxLabelled, invariantLists},
	{"twist-triangle", maxLabelled, twistsAndTriangles},
}

// Claims returns the names that [OfClaim] takes.
func Claims() (names []string) {
	for _, c := range claims {
		names = append(names, c.name)
	}
	return names
}

// OfClaim prepares the certificate of a built-in claim at one size.
func OfClaim(name string, n int) (*Certificate, error) {
	c, err := format.Choose("claim with a certificate", name, claims, func(c claim) string { return c.name })
	if err != nil {
		return nil, err
	}
	return newCertificate(c.name, n, c.largest, func() ([]section, error) { return c.sections(n) })
}

func tauPairs(n int) ([]section, error) {
	return []section{newSection(enumerate.OneTwo(n), counts.Cayley(n), func() liner[*tree.OneTwo] {
		tau := new(bijection.Tau)
		return func(line []byte, g *tree.OneTwo) ([]byte, error) {
			t, err := tau.Map(g)
			if err != nil {
				return line, err
			}
			return appendFields(line, false, g.Low[1:], g.High[1:], t.Parent[1:]), nil
		}
	})}, nil
}

func pruferPairs(n int) ([]section, error) {
	if n < 2 {
		return nil, errors.New("a lone vertex has no Prüfer code, so prufer starts at n = 2")
	}
	return []section{newSection(enumerate.Cayley(n), counts.Cayley(n), func() liner[*tree.Tree] {
		prufer := new(bijection.Prufer)
		return func(line []byte, t *tree.Tree) ([]byte, error) {
			code, err := prufer.Encode(t)
			return appendFields(line, false, t.Parent[1:], code), err
		}
	})}, nil
}

func joyalPairs(n int) ([]section, error) {
	walk, err := enumerate.Functions(tree.Identity(n))
	return []section{newSection(walk, counts.Functions(tree.Identity(n).CycleType()), func() liner[*tree.Function] {
		joyal := new(bijection.Joyal)
		return func(line []byte, f *tree.Function) ([]byte, error) {
			t, left, err := joyal.Map(f)
			if err != nil {
				return line, err
			}
			return appendFields(line, false, f.Image[1:], t.Parent[1:], []tree.Vertex{left}), nil
		}
	})}, err
}

func sproutPairs(n int) (sections []section, err error) {
	for d := 1; d <= n; d++ {
		if n%d != 0 {
			continue
		}
		walk, err := enumerate.LabelledDary(d, n/d)
		if err != nil {
			return nil, err
		}
		sections = append(sections, newSection(walk, new(big.Int).MulRange(1, int64(n)), func() liner[*tree.Dary] {
			sprout := &bijection.Sprout{D: d}
			return func(line []byte, t *tree.Dary) ([]byte, error) {
				permutation, err := sprout.Inverse(t)
				return appendFields(line, false, []tree.Vertex{tree.Vertex(d)}, permutation, t.Slots), err
			}
		}))
	}
	return sections, nil
}

func invariantLists(n int) (sections []section, err error) {
	for cycleType := range tree.RootedCycleTypes(n) {
		sigma := cycleType.Permutation()
		walk, walkErr := enumerate.Invariant(sigma)
		lines, countErr := counts.Invariant(cycleType)
		if err := errors.Join(walkErr, countErr); err != nil {
			return nil, err
		}
		sections = append(sections, newSection(walk, lines, func() liner[*tree.Tree] {
			return func(line []byte, t *tree.Tree) ([]byte, error) {
				return appendFields(line, false, sigma[1:], t.Parent[1:]), nil
			}
		}))
	}
	return sections, nil
}

func twistsAndTriangles(n int) ([]section, error) {
	trees, treesErr := tableSections("cayley", n, stat.Named("twists"))
	graphs, graphsErr := tableSections("onetwo", n, stat.Named("triangles"))
	return slices.Concat(trees, graphs), errors.Join(treesErr, graphsErr)
}
