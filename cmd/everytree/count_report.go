package main

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/enumerate/stat"
	"github.com/everytree/everytree/verify/conjecture"
)

func (job counting) sheet(c *cli.Context, tables []conjecture.Table) (s sheet, err error) {
	columns := job.view.Columns()
	switch {
	case c.Bool("moments"):
		return job.moments(tables), nil
	case job.format == bFileFormat:
		return job.terms(tables, tables[0].Case.N)
	case job.format.hasFooter && len(columns) == 1:
		return job.triangle(tables, c.Bool("totals")), nil
	}
	s.columns = slices.Concat(job.caseColumns(), columns, []string{"count", "total"})
	for _, table := range tables {
		total := decimal(table.Total().String())
		for _, row := range table.Rows {
			cells := job.caseCells(table.Case)
			for i, value := range row.Values {
				cells = append(cells, valueCell(columns[i], value))
			}
			s.rows = append(s.rows, append(cells, decimal(row.Count.String()), total))
		}
	}
	if !c.Bool("totals") || len(columns) == 0 {
		s.dropColumn(len(s.columns) - 1)
	}
	return s, nil
}

// valueCell is a JSON number only for a statistic, as an expression may be a fraction or huge.
func valueCell(column string, value *big.Rat) any {
	if statistic := stat.Named(column); statistic != nil {
		return statisticCell(statistic, value.Num())
	}
	return decimal(value.RatString())
}

// triangle has a line for each table and a column for each value that occurs.
// Without totals, a line ends at its last count.
func (job counting) triangle(tables []conjecture.Table, withTotals bool) sheet {
	var values []*big.Rat
	for _, table := range tables {
		for _, row := range table.Rows {
			values = append(values, row.Values[0])
		}
	}
	slices.SortFunc(values, (*big.Rat).Cmp)
	values = slices.CompactFunc(values, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })

	s := sheet{columns: job.caseColumns()}
	s.columns[len(s.columns)-1] += ` \ ` + job.view.Columns()[0]
	for _, value := range values {
		s.columns = append(s.columns, value.RatString())
	}
	for _, table := range tables {
		cells, unused := job.caseCells(table.Case), values
		for _, row := range table.Rows {
			for ; unused[0].Cmp(row.Values[0]) < 0; unused = unused[1:] {
				cells = append(cells, 0)
			}
			cells, unused = append(cells, decimal(row.Count.String())), unused[1:]
		}
		if withTotals {
			cells = append(append(cells, make([]any, len(unused))...), decimal(table.Total().String()))
		}
		s.rows = append(s.rows, cells)
	}
	if withTotals {
		s.columns = append(s.columns, "total")
	}
	return s
}

func (job counting) moments(tables []conjecture.Table) sheet {
	s := sheet{columns: append(job.caseColumns(), "statistic", "count", "mean", "variance")}
	for _, table := range tables {
		for i, column := range job.view.Columns() {
			cells := append(job.caseCells(table.Case), column, decimal(table.Total().String()), nil, nil)
			if mean, variance := table.Moments(i); mean != nil {
				cells[len(cells)-2], cells[len(cells)-1] = decimal(mean.RatString()), decimal(variance.RatString())
			}
			s.rows = append(s.rows, cells)
		}
	}
	return s
}

// terms reads a triangle by rows, each from its least value to its greatest.
func (job counting) terms(tables []conjecture.Table, offset int) (s sheet, err error) {
	if job.everyCycleType {
		return s, errors.New("a b-file takes one σ, not every cycle type")
	}
	s.columns = []string{"index", "term"}
	for _, table := range tables {
		_, counts, err := table.Dense()
		if err != nil {
			return s, err
		}
		for _, count := range counts {
			s.rows = append(s.rows, []any{offset + len(s.rows), decimal(count.String())})
		}
	}
	return s, nil
}

// sequenceNames gives none if the database cannot be read, which is reported elsewhere.
func sequenceNames(c *cli.Context, tables []conjecture.Table) (lines []string) {
	const mostShown = 3
	matches, _ := conjecture.Identify(c.Context, library(c), tables)
	for _, match := range matches[:min(len(matches), mostShown)] {
		line := strings.TrimSpace(fmt.Sprintf("OEIS %s %s", match.ID, match.Name))
		if match.Skipped > 0 {
			line += fmt.Sprintf(" (but for our first %d)", match.Skipped)
		}
		lines = append(lines, line)
	}
	return lines
}

func (job counting) chart(tables []conjecture.Table) chart {
	columns := job.view.Columns()
	if len(columns) == 0 {
		totals := curve{style: markedLine}
		for _, table := range tables {
			if total := table.Total(); total.Sign() > 0 {
				totals.add(float64(table.Case.N), log10(total))
			}
		}
		return chart{job.family.Name, "n", "log10 of the count", []curve{totals}}
	}
	c := chart{title: job.family.Name, x: strings.Join(columns, ", "), y: "share of the objects"}
	for _, table := range tables {
		for i, column := range columns {
			shares := curve{name: "n = " + strings.Trim(fmt.Sprint(job.caseCells(table.Case)), "[]"), style: markedLine}
			if len(columns) > 1 {
				shares.name += ", " + column
			}
			for _, row := range table.Marginal(i).Rows {
				x, _ := row.Values[0].Float64()
				y, _ := new(big.Rat).SetFrac(row.Count, table.Total()).Float64()
				shares.add(x, y)
			}
			c.curves = append(c.curves, shares)
		}
	}
	return c
}

func (s selection) caseColumns() []string {
	if s.everyCycleType {
		return []string{"n", "cycle_type"}
	}
	return []string{"n"}
}

func (s selection) caseCells(c enumerate.Case) []any {
	if s.everyCycleType {
		return []any{c.N, c.Sigma.CycleType().String()}
	}
	return []any{c.N}
}
