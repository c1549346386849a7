package conjecture

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/everytree/everytree/enumerate"
)

// side is a set, seen through a view.
type side struct {
	*View
	set    Set
	method enumerate.Method
}

func (c *Check) newSide(set Set, by string) (*side, error) {
	if set.Family == "" {
		return nil, errors.New("it needs a family")
	}
	family, err := enumerate.Find(set.Family)
	if err != nil {
		return nil, err
	}
	view, err := newView(family, by, set.Where, c.Statistics)
	if err != nil {
		return nil, err
	}
	s := &side{view, set, enumerate.Method(cmp.Or(c.Method, string(enumerate.Enumeration)))}
	for _, name := range view.own {
		if c.used[c.Statistics[name]] = true; s.method != enumerate.Enumeration {
			return nil, fmt.Errorf("the statistic %s is your own, so it takes enumeration", name)
		}
	}
	return s, nil
}

// otherSide is on the main set, unless the conjecture names another.
func (c *Check) otherSide(by string) (*side, error) {
	if c.Other == nil {
		return c.newSide(c.Set, by)
	}
	return c.newSide(*c.Other, by)
}

func (s *side) cases(n int) ([]enumerate.Case, error) { return s.family.Cases(n, n, s.set.options()) }

func (s *side) request(cases ...enumerate.Case) enumerate.Request {
	return enumerate.Request{Cases: cases, By: s.statistics, Method: s.method}
}

func (s *side) steps(n int) (int64, error) {
	cases, err := s.cases(n)
	if err != nil {
		return 0, err
	}
	plan, err := s.family.Plan(s.request(cases...))
	if err != nil {
		return 0, err
	}
	return plan.Steps(), nil
}

// otherCase returns the case that a case of the main side is compared with.
func (c *Check) otherCase(main enumerate.Case) (enumerate.Case, error) {
	cases, err := c.other.cases(main.N + c.Shift)
	switch {
	case err != nil:
		return main, err
	case len(cases) == 1:
		return cases[0], nil
	case c.other.family == c.main.family && c.Shift == 0:
		return main, nil
	}
	return main, fmt.Errorf("the other side, %s, needs sigma or cycle_type", c.other.family.Name)
}
