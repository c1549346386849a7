package enumerate

import (
	"context"
	"iter"
	"math/big"

	"github.com/everytree/everytree/counts"
)

// formula gives tables from package counts, without listing any object.
type formula struct {
	// tables yields the rows of each case; sizes must not descend. It tells proceed
	// of the steps that it is about to take, and stops if that returns false.
	tables func(cases []Case, proceed func(steps int64) bool) iter.Seq[[]Row]
	// isRecurrence says that the work goes by sizes from 1, not by cases.
	isRecurrence bool
}

var (
	cayleyFormula = closedForm(func(c Case) *big.Int { return counts.Cayley(c.N) })

	invariantFormula = closedForm(func(c Case) *big.Int {
		trees, err := counts.Invariant(c.Sigma.CycleType())
		if err != nil {
			panic("enumerate: a case was not validated: " + err.Error())
		}
		return trees
	})

	polyaFormula = recurrence(counts.PolyaNumbers(), func(_ int, trees *big.Int) []Row {
		return []Row{{Count: new(big.Int).Set(trees)}}
	})
)

// twistFormula serves a statistic that exceeds twists or triangles by shift(n).
func twistFormula(shift func(n int) int) formula {
	return recurrence(counts.TwistRows(), func(n int, row []*big.Int) []Row {
		rows := make([]Row, len(row))
		for k, count := range row {
			rows[k] = Row{Values: []*big.Int{big.NewInt(int64(k + shift(n)))}, Count: new(big.Int).Set(count)}
		}
		return rows
	})
}

func noShift(int) int     { return 0 }
func treeEdges(n int) int { return n - 1 }

func closedForm(total func(Case) *big.Int) formula {
	return formula{tables: func(cases []Case, proceed func(int64) bool) iter.Seq[[]Row] {
		return func(yield func([]Row) bool) {
			for _, c := range cases {
				if !proceed(1) || !yield([]Row{{Count: total(c)}}) {
					return
				}
			}
		}
	}}
}

// recurrence serves a whole range of sizes from one pass.
func recurrence[T any](terms iter.Seq2[int, T], rows func(n int, term T) []Row) formula {
	return formula{isRecurrence: true, tables: func(cases []Case, proceed func(int64) bool) iter.Seq[[]Row] {
		return func(yield func([]Row) bool) {
			rest := cases
			for n, term := range terms {
				for ; len(rest) > 0 && rest[0].N == n; rest = rest[1:] {
					if !yield(rows(n, term)) {
						return
					}
				}
				if len(rest) == 0 || !proceed(stepsAfter(n)) {
					return
				}
			}
		}
	}}
}

// stepsAfter weighs the next term of a recurrence, which takes about n operations
// on numbers of about n digits. Equal weights would understate the time left.
func stepsAfter(n int) int64 { return int64(n) * int64(n) }

func (f formula) steps(cases []Case) (steps int64) {
	if !f.isRecurrence {
		return int64(len(cases))
	}
	for n := 1; n < cases[len(cases)-1].N; n++ {
		steps += stepsAfter(n)
	}
	return steps
}

func (f formula) run(ctx context.Context, cases []Case, options Options) iter.Seq[[]Row] {
	return f.tables(cases, func(steps int64) bool {
		options.report(steps)
		return ctx.Err() == nil
	})
}
