package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/format"
)

// selection is what FAMILY SIZES and the family options pick out.
type selection struct {
	family *enumerate.Family
	cases  []enumerate.Case
	walk   string
	// everyCycleType says that the family takes σ and none was given.
	everyCycleType bool
}

func familyFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "sigma", Usage: "σ for invariant, as a `PERM`: cycles (2 3)(4 5) or images [1,3,2,5,4]"},
		&cli.StringFlag{Name: "cycle-type", Usage: "σ by all its cycle `LENGTHS`, on consecutive labels: 1,1,2,2 or \"1^2 2^2\""},
		&cli.StringFlag{Name: "walk", Usage: "enumerate by the family's `WALK` (default: its first)"},
	}
}

func familyHelp() string {
	var help strings.Builder
	help.WriteString("SIZES is 7, 1..9 or 1:9, in vertices.\n\nFamilies:\n")
	for _, family := range enumerate.Families() {
		fmt.Fprintf(&help, "  %-13s %s (walks: %s)\n", family.Name, family.Definition, strings.Join(family.Walks(), ", "))
	}
	return help.String()
}

func parseSelection(c *cli.Context) (s selection, err error) {
	if c.NArg() > 0 {
		s.family, err = choose("family", c.Args().First(), enumerate.Families(), func(f *enumerate.Family) string { return f.Name })
		if err != nil {
			return s, err
		}
	}
	if c.NArg() > 2 {
		return s, fmt.Errorf("unexpected argument %q after the family and the sizes", c.Args().Get(2))
	}
	if c.NArg() < 2 {
		return s, fmt.Errorf("%[1]s takes a family and sizes, as in \"everytree %[1]s cayley 1..4\"", c.Command.Name)
	}
	wanted, err := parseSizes(c.Args().Get(1))
	if err != nil {
		return s, err
	}
	if c.IsSet("walk") {
		if s.walk, err = chooseWord("walk of "+s.family.Name, c.String("walk"), s.family.Walks()...); err != nil {
			return s, err
		}
	}
	hasSigma := c.IsSet("sigma") || c.IsSet("cycle-type")
	switch {
	case c.IsSet("sigma") && c.IsSet("cycle-type"):
		return s, errors.New("give --sigma or --cycle-type, not both")
	case hasSigma && !s.family.TakesSigma:
		return s, fmt.Errorf("%s takes neither --sigma nor --cycle-type", s.family.Name)
	}
	s.everyCycleType = s.family.TakesSigma && !hasSigma
	s.cases, err = s.listCases(c, wanted)
	return s, err
}

// maxPoints bounds the permutations held in memory. It admits every cycle type up to n = 50.
const maxPoints = 10_000_000

func (s selection) listCases(c *cli.Context, wanted sizes) (cases []enumerate.Case, err error) {
	points := 0
	add := func(n int, sigma tree.Permutation) error {
		cases = append(cases, enumerate.Case{N: n, Sigma: sigma})
		if points += sigma.Size(); points > maxPoints {
			return fmt.Errorf("n = %v takes too many permutations; give one size and its --cycle-type or --sigma", wanted)
		}
		return nil
	}
	for n := wanted.first; n <= wanted.last && err == nil; n++ {
		switch {
		case !s.family.TakesSigma:
			err = add(n, nil)
		case s.everyCycleType:
			for cycleType := range tree.RootedCycleTypes(n) {
				if err = add(n, cycleType.Permutation()); err != nil {
					break
				}
			}
		default:
			var sigma tree.Permutation
			if sigma, err = parseSigma(c, n); err == nil {
				err = add(n, sigma)
			}
		}
	}
	return cases, err
}

func parseSigma(c *cli.Context, n int) (tree.Permutation, error) {
	if c.IsSet("sigma") {
		sigma, err := format.ParsePermutation(c.String("sigma"), n)
		if err == nil {
			err = sigma.ValidateRooted()
		}
		if err != nil {
			return nil, fmt.Errorf("--sigma: %w", err)
		}
		return sigma, nil
	}
	cycleType, err := format.ParseCycleType(c.String("cycle-type"), n)
	if err != nil {
		return nil, fmt.Errorf("--cycle-type: %w", err)
	}
	if cycleType[0] != 1 {
		return nil, errors.New("--cycle-type: the root 1 must stay fixed, so one cycle must have length 1")
	}
	return cycleType.Permutation(), nil
}
