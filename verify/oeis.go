package verify

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/everytree/everytree/enumerate"
)

var publishedTerms = &Claim{
	Name:      "oeis",
	Statement: "enumeration and formulas give the published terms of those OEIS entries that reach this size",
	Source:    "A000272, A000081, A217922, A055277, A052121, A061356, A033185",
	Noun:      "terms", defaultSize: 31, deepSize: 31,
	reachable: func(n int) error {
		_, err := (&trial{routes: realRoutes(), n: n}).comparisons()
		return err
	},
	steps: publishedSteps, check: checkPublishedTerms,
}

// entry says which of our tables an OEIS entry holds.
type entry struct {
	id, family, by string
	shift          int               // the size n is the entry's row n - shift
	firstValue     int               // of the statistic, in the first column
	rowLength      func(row int) int // the number of columns
	formula        func(*trial) []*big.Int
}

func oneTerm(int) int        { return 1 }
func growingRow(row int) int { return row }
func oneShorter(row int) int { return max(row-1, 1) }

func cayleyTerm(t *trial) []*big.Int { return []*big.Int{t.cayleyNumber(t.n)} }
func polyaTerm(t *trial) []*big.Int  { return []*big.Int{t.polyaNumber(t.n)} }
func twistTerms(t *trial) []*big.Int { return t.twistRow(t.n) }

var entries = []entry{
	{id: "A000272", family: "cayley", rowLength: oneTerm, formula: cayleyTerm},
	{id: "A000272", family: "onetwo", rowLength: oneTerm},
	{id: "A000081", family: "polya", rowLength: oneTerm, formula: polyaTerm},
	{id: "A217922", family: "cayley", by: "twists", rowLength: oneShorter, formula: twistTerms},
	{id: "A217922", family: "onetwo", by: "triangles", rowLength: oneShorter},
	{id: "A055277", family: "polya", by: "leaves", firstValue: 1, rowLength: growingRow},
	{id: "A052121", family: "cayley", by: "inversions", rowLength: func(n int) int { return (n-1)*(n-2)/2 + 1 }},
	{id: "A061356", family: "cayley", by: "root_degree", firstValue: 1, rowLength: oneShorter},
	{id: "A033185", family: "polya", by: "root_degree", shift: 1, firstValue: 1, rowLength: growingRow},
}

func (e entry) table(counts []*big.Int) []enumerate.Row {
	if e.by == "" {
		return total(counts[0])
	}
	return rowsFrom(e.firstValue, counts)
}

// comparison is one route to one published row.
type comparison struct {
	entry
	terms  []*big.Int
	method enumerate.Method
}

// comparisons lists what can be compared at this size. An entry whose row is
// not wholly published is left out, and a size with nothing left is an error.
func (t *trial) comparisons() (list []comparison, err error) {
	labelledLimit, polyaLimit := t.limit("labelled_to", 10, 12), t.limit("polya_to", 20, 22)
	for _, e := range entries {
		sequence, err := t.published(e.id)
		if err != nil {
			return nil, err
		}
		terms, known := sequence.Row(t.n-e.shift, e.rowLength)
		if known && e.formula != nil {
			list = append(list, comparison{e, terms, enumerate.Formula})
		}
		if known && (t.n <= labelledLimit || e.family == "polya" && t.n <= polyaLimit) {
			list = append(list, comparison{e, terms, enumerate.Enumeration})
		}
	}
	if len(list) == 0 {
		return nil, errors.New("the size is beyond the published terms, so there is nothing to compare")
	}
	return list, nil
}

func checkPublishedTerms(t *trial) error {
	comparisons, err := t.comparisons()
	if err != nil {
		return err
	}
	for _, c := range comparisons {
		ours, err := c.ourTable(t)
		if err != nil {
			return err
		}
		if err := compareTables(c.by, ours, namedTable{c.id, c.table(c.terms)}); err != nil {
			return err
		}
		t.checked(int64(len(c.terms)))
		t.note("%s matches %s", c.id, ours.name)
	}
	return nil
}

func (c comparison) ourTable(t *trial) (ours namedTable, err error) {
	subject, by := c.family, []string(nil)
	if c.by != "" {
		subject, by = fmt.Sprintf("%s by %s", c.family, c.by), []string{c.by}
	}
	if c.method == enumerate.Formula {
		return namedTable{"the formula for " + subject, c.table(c.formula(t))}, nil
	}
	ours.name = "the enumeration of " + subject
	switch c.family {
	case "cayley":
		ours.rows, err = tallyBy(t, t.shor(t.n), c.by)
	case "onetwo":
		ours.rows, err = tallyBy(t, t.oneTwo(t.n), c.by)
	default:
		ours.rows, err = tallyBy(t, t.polya(t.n), c.by)
	}
	t.confirm(c.family, enumerate.Case{N: t.n}, ours.rows, by...)
	return ours, err
}

func publishedSteps(t *trial) (steps int64) {
	comparisons, _ := t.comparisons() // An error is for the check to report.
	for _, c := range comparisons {
		if c.method == enumerate.Enumeration {
			for _, term := range c.terms {
				steps += term.Int64()
			}
		}
	}
	return steps
}
