package main

import (
	"math/big"
	"slices"

	"github.com/everytree/everytree/enumerate"
)

func (job counting) sheet(tables []enumerate.Table) sheet {
	if job.format == textFormat && len(job.by) == 1 {
		return job.triangle(tables)
	}
	s := sheet{columns: slices.Concat(job.caseColumns(), tables[0].By, []string{"count"})}
	for _, table := range tables {
		for _, row := range table.Rows {
			cells := job.caseCells(table.Case)
			for i, value := range row.Values {
				cells = append(cells, statisticCell(job.by[i], value))
			}
			s.rows = append(s.rows, append(cells, decimal(row.Count.String())))
		}
	}
	return s
}

// triangle has a line for each table and a column for each value that occurs.
// A line ends at its last count.
func (job counting) triangle(tables []enumerate.Table) sheet {
	var values []*big.Int
	for _, table := range tables {
		for _, row := range table.Rows {
			values = append(values, row.Values[0])
		}
	}
	slices.SortFunc(values, (*big.Int).Cmp)
	values = slices.CompactFunc(values, func(a, b *big.Int) bool { return a.Cmp(b) == 0 })

	s := sheet{columns: job.caseColumns()}
	s.columns[len(s.columns)-1] += ` \ ` + job.by[0].Name
	for _, value := range values {
		s.columns = append(s.columns, value.String())
	}
	for _, table := range tables {
		cells, unused := job.caseCells(table.Case), values
		for _, row := range table.Rows {
			for ; unused[0].Cmp(row.Values[0]) < 0; unused = unused[1:] {
				cells = append(cells, 0)
			}
			cells, unused = append(cells, decimal(row.Count.String())), unused[1:]
		}
		s.rows = append(s.rows, cells)
	}
	return s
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
