package conjecture

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/everytree/everytree/counts/oeis"
	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/enumerate/stat"
)

// Finding is a statement that held at every size of a search. It is not proved.
type Finding struct {
	// Sort is identity, equidistribution, inequality or oeis.
	Sort, Statement string
	// Conjecture checks it again. It is nil for a triangle whose layout in the OEIS could not be told.
	Conjecture *Conjecture
}

// Survey is the joint table of all the statistics of one or two sets.
type Survey struct {
	first, last int
	sets        []*surveyed
}

type surveyed struct {
	*side
	tables []Table // by size
	// free holds the columns that are neither fixed by n nor given by an earlier one.
	free []int
}

// NewSurvey prepares a search over the sizes first..last.
func NewSurvey(sets []Set, first, last int) (*Survey, error) {
	s := &Survey{first: first, last: last}
	for _, set := range sets {
		family, err := enumerate.Find(set.Family)
		if err != nil {
			return nil, err
		}
		var names []string
		for _, statistic := range stat.All() {
			if statistic.AppliesTo(family.Kind) == nil {
				names = append(names, statistic.Name)
			}
		}
		set.Family = family.Name
		all, err := new(Check).newSide(set, strings.Join(names, ","))
		if err != nil {
			return nil, err
		}
		if family.Rooted && set.Sigma+set.CycleType == "" {
			return nil, fmt.Errorf("a search on %s needs --sigma or --cycle-type", family.Name)
		}
		s.sets = append(s.sets, &surveyed{side: all})
	}
	return s, nil
}

// Steps returns the total that Options.Progress will be told.
func (s *Survey) Steps() (total int64, err error) {
	for _, set := range s.sets {
		for n := s.first; n <= s.last && err == nil; n++ {
			var steps int64
			steps, err = set.steps(n)
			total += steps
		}
	}
	return total, err
}

// Discover tallies the sets, and returns what is neither trivial nor implied by another finding.
func (s *Survey) Discover(ctx context.Context, options enumerate.Options, library oeis.Library) (findings []Finding, err error) {
	for _, set := range s.sets {
		if err := set.tally(ctx, s.first, s.last, options); err != nil {
			return nil, err
		}
		findings = append(findings, set.identities()...)
	}
	findings = append(findings, s.equidistributions()...)
	for _, set := range s.sets {
		findings = append(findings, set.inequalities()...)
	}
	matches, err := s.sequences(ctx, library)
	findings = append(findings, matches...)
	for _, finding := range findings {
		if c := finding.Conjecture; c != nil {
			c.Name, c.First, c.Last = finding.Statement, cmp.Or(c.First, s.first), cmp.Or(c.Last, s.last)
		}
	}
	return findings, err
}

func (s *surveyed) tally(ctx context.Context, first, last int, options enumerate.Options) error {
	t := &trial{Check: new(Check), ctx: ctx, options: options}
	s.tables, s.free = nil, nil
	for n := first; n <= last; n++ {
		cases, err := s.cases(n)
		if err != nil {
			return err
		}
		table, err := t.measure(s.side, cases[0])
		if s.tables = append(s.tables, table); err != nil {
			return err
		}
	}
	return nil
}

func (s *surveyed) always(holds func(n int, values []*big.Rat) bool) bool {
	for _, table := range s.tables {
		if slices.ContainsFunc(table.Rows, func(row Row) bool { return !holds(table.Case.N, row.Values) }) {
			return false
		}
	}
	return true
}

func (s *surveyed) forall(sort, condition string) Finding {
	return Finding{sort, fmt.Sprintf("%s on %v", condition, s.set), &Conjecture{Set: s.set, Forall: condition}}
}

// identities finds the statistics that are ± an earlier one plus a line in n, and sets them aside.
func (s *surveyed) identities() (findings []Finding) {
	for column, name := range s.Columns() {
		varies := slices.ContainsFunc(s.tables, func(t Table) bool { return len(t.Marginal(column).Rows) > 1 })
		formula := ""
		for i := 0; varies && formula == "" && i < 2*len(s.free); i++ {
			formula = s.linearIn(column, s.free[i/2], int64(1-i%2*2))
		}
		if formula != "" {
			findings = append(findings, s.forall("identity", name+" == "+formula))
		} else if varies {
			s.free = append(s.free, column)
		}
	}
	return findings
}

// linearIn returns the formula of a column as sign·other + slope·n + constant, or "".
func (s *surveyed) linearIn(column, other int, sign int64) string {
	rest := func(values []*big.Rat) *big.Rat {
		return new(big.Rat).Sub(values[column], new(big.Rat).Mul(values[other], big.NewRat(sign, 1)))
	}
	last := s.tables[len(s.tables)-1]
	for slope := int64(-2); slope <= 2 && len(last.Rows) > 0; slope++ {
		constantAt := func(n int, values []*big.Rat) *big.Rat {
			return new(big.Rat).Sub(rest(values), big.NewRat(slope*int64(n), 1))
		}
		constant := constantAt(last.Case.N, last.Rows[0].Values)
		if s.always(func(n int, values []*big.Rat) bool { return constantAt(n, values).Cmp(constant) == 0 }) {
			formula := fmt.Sprintf("%+d*n %+d*%s %+d", slope, sign, s.Columns()[other], constant.Num())
			return strings.TrimPrefix(strings.NewReplacer("+0*n ", "", " +0", "", "+1*", "+ ", "-1*", "- ", "+", "+ ", "-", "- ").Replace(formula), "+ ")
		}
	}
	return ""
}

// inequalities leaves out those between ranges that never overlap, and those that follow from two others.
func (s *surveyed) inequalities() (findings []Finding) {
	atMost := map[[2]int]bool{}
	for _, a := range s.free {
		for _, b := range s.free {
			atMost[[2]int{a, b}] = a != b && s.always(func(_ int, values []*big.Rat) bool { return values[a].Cmp(values[b]) <= 0 })
		}
	}
	for _, a := range s.free {
		for _, b := range s.free {
			follows := slices.ContainsFunc(s.free, func(between int) bool { return atMost[[2]int{a, between}] && atMost[[2]int{between, b}] })
			if atMost[[2]int{a, b}] && !follows && slices.ContainsFunc(s.tables, func(t Table) bool { return overlap(t, a, b) }) {
				findings = append(findings, s.forall("inequality", s.Columns()[a]+" <= "+s.Columns()[b]))
			}
		}
	}
	return findings
}

func overlap(t Table, low, high int) bool {
	lows, highs := t.Marginal(low).Rows, t.Marginal(high).Rows
	return len(lows) > 0 && compareValues(lows[len(lows)-1], highs[0]) > 0
}

// statistics is some columns of one set.
type statistics struct {
	set     *surveyed
	columns []int
}

func (s statistics) names() string {
	var names []string
	for _, column := range s.columns {
		names = append(names, s.set.Columns()[column])
	}
	return strings.Join(names, ", ")
}

// fingerprint is equal exactly for equal distributions at every size.
func (s statistics) fingerprint() string {
	var text strings.Builder
	for _, table := range s.set.tables {
		for _, row := range table.Marginal(s.columns...).Rows {
			fmt.Fprint(&text, table.Case.N, row.Values, row.Count, ";")
		}
	}
	return text.String()
}

// singles returns the free statistics, in classes of one distribution each.
func (s *Survey) singles() (classes [][]statistics) {
	classOf := map[string]int{}
	for _, set := range s.sets {
		for _, column := range set.free {
			single := statistics{set, []int{column}}
			key := single.fingerprint()
			if _, known := classOf[key]; !known {
				classOf[key], classes = len(classes), append(classes, nil)
			}
			classes[classOf[key]] = append(classes[classOf[key]], single)
		}
	}
	return classes
}

// equidistributions links each statistic or pair to the first with its distribution.
// Pairs can only match if their members do, and then they imply that.
func (s *Survey) equidistributions() (findings []Finding) {
	classes := s.singles()
	var linked [][2]statistics
	for i, a := range classes {
		for _, b := range classes[i:] {
			linked = append(linked, linkPairs(a, b)...)
		}
	}
	for _, class := range classes {
		for _, single := range class[1:] {
			if link := [2]statistics{class[0], single}; !slices.ContainsFunc(linked, func(pairs [2]statistics) bool { return implies(pairs, link) }) {
				linked = append(linked, link)
			}
		}
	}
	for _, link := range linked {
		a, b := link[0], link[1]
		c := &Conjecture{Set: a.set.set, Equidistributed: []string{a.names(), b.names()}}
		if a.set != b.set {
			c.Other = &b.set.set
		}
		findings = append(findings, Finding{"equidistribution", fmt.Sprintf("%s on %v ↔ %s on %v", a.names(), a.set.set, b.names(), b.set.set), c})
	}
	return findings
}

func linkPairs(firsts, seconds []statistics) (linked [][2]statistics) {
	leader := map[string]statistics{}
	for _, a := range firsts {
		for _, b := range seconds {
			if len(firsts)*len(seconds) == 1 || a.set != b.set || a.columns[0] == b.columns[0] {
				continue
			}
			pair := statistics{a.set, []int{a.columns[0], b.columns[0]}}
			if first, known := leader[pair.fingerprint()]; known {
				linked = append(linked, [2]statistics{first, pair})
			} else {
				leader[pair.fingerprint()] = pair
			}
		}
	}
	return linked
}

func implies(pairs, singles [2]statistics) bool {
	for i := range pairs[0].columns {
		for side := range 2 {
			a, b := pairs[side], pairs[1-side]
			if a.set == singles[0].set && b.set == singles[1].set && a.columns[i] == singles[0].columns[0] && b.columns[i] == singles[1].columns[0] {
				return true
			}
		}
	}
	return false
}

// sequences looks up the totals, and one statistic of each distribution.
func (s *Survey) sequences(ctx context.Context, library oeis.Library) (findings []Finding, err error) {
	var all []statistics
	for _, set := range s.sets {
		all = append(all, statistics{set: set})
	}
	for _, class := range s.singles() {
		all = append(all, class[0])
	}
	for _, by := range all {
		var tables []Table
		for _, table := range by.set.tables {
			tables = append(tables, table.Marginal(by.columns...))
		}
		matches, err := Identify(ctx, library, tables)
		if err != nil {
			return nil, err
		}
		if len(matches) > 0 {
			statement := fmt.Sprintf("%v by %s is %s", by.set.set, cmp.Or(by.names(), "size"), matches[0].ID)
			findings = append(findings, Finding{"oeis", statement, fitSequence(ctx, library, by, tables, matches[0].ID)})
		}
	}
	return findings, nil
}
