package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/enumerate/stat"
	"github.com/everytree/everytree/verify/conjecture"
)

func countFlags() []cli.Flag {
	return slices.Concat([]cli.Flag{
		&cli.StringFlag{Name: "by", Usage: "split the count by these `EXPRESSIONS`, jointly: height,leaves%2"}, whereFlag(),
		&cli.StringFlag{Name: "method", Usage: "count by `METHOD`: enumerate, formula, or auto (default) for a formula if there is one"},
		switchFlag("recompute", "do not reuse a stored table, and exit 1 if it differs"),
	}, familyFlags(), commonFlags(sheetFormatsHelp), workFlags(), longRunFlags())
}

func (p *program) countCommand() *cli.Command {
	return &cli.Command{
		Name:      "count",
		Usage:     "count a family exactly, in total or by statistics",
		UsageText: "everytree count FAMILY SIZES [--by EXPR,...] [--where EXPR] [--method auto|enumerate|formula]",
		Description: familyHelp() + "\n" + statisticsHelp() + "\n" + expressionHelp +
			"\nWithout σ, invariant gives a row for each cycle type.\n\n" +
			"Example:\n  everytree count cayley 1..7 --by twists",
		Flags: append([]cli.Flag{
			switchFlag("totals", "add the total of each size"),
			switchFlag("moments", "give the exact mean and variance of each expression instead"),
			plotFlag(),
		}, countFlags()...),
		Action: p.count,
	}
}

func statisticsHelp() string {
	var help strings.Builder
	help.WriteString("Statistics:\n")
	for _, statistic := range stat.All() {
		fmt.Fprintf(&help, "  %-13s %s\n                (%s)\n", statistic.Name, statistic.Definition, familiesWith(statistic))
	}
	return help.String()
}

func familiesWith(statistic *stat.Statistic) string {
	var families []string
	for _, family := range enumerate.Families() {
		if statistic.AppliesTo(family.Kind) == nil {
			families = append(families, family.Name)
		}
	}
	return strings.Join(families, ", ")
}

func parseStatistics(text string) (by []*stat.Statistic, err error) {
	for name := range strings.SplitSeq(text, ",") {
		statistic, err := stat.Find(name)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(by, func(s *stat.Statistic) bool { return s.Name == statistic.Name }) {
			return nil, fmt.Errorf("--by names %s twice", statistic.Name)
		}
		by = append(by, statistic)
	}
	return by, nil
}

// counting is the work that a count command asks for.
type counting struct {
	selection
	view    *conjecture.View
	method  enumerate.Method // never Auto
	options enumerate.Options
	format  *sheetFormat
}

func parseCounting(c *cli.Context, args []string) (job counting, err error) {
	if job.selection, err = parseSelectionOf(c, args); err != nil {
		return job, err
	}
	if job.view, err = conjecture.NewView(job.family, c.String("by"), c.String("where")); err != nil {
		return job, err
	}
	for i, column := range job.view.Columns() {
		if slices.Contains(job.view.Columns()[:i], column) {
			return job, fmt.Errorf("--by names %s twice", column)
		}
	}
	var methodErr, optionsErr, formatErr error
	job.method, methodErr = chooseWord("method", cmp.Or(c.String("method"), string(enumerate.Auto)), enumerate.Auto, enumerate.Enumeration, enumerate.Formula)
	job.options, optionsErr = parseWorkOptions(c)
	job.format, formatErr = parseSheetFormat(c)
	if err := cmp.Or(methodErr, optionsErr, formatErr); err != nil {
		return job, err
	}
	if job.options.Shard.IsPart() && job.method == enumerate.Formula {
		return job, errors.New("a formula is not split into shards")
	} else if job.options.Shard.IsPart() {
		job.method = enumerate.Enumeration
	}
	plan, err := job.plan(job.cases)
	if err == nil {
		job.method = plan.Method()
	}
	return job, err
}

func (job counting) plan(cases []enumerate.Case) (*enumerate.Plan, error) {
	return job.family.Plan(enumerate.Request{Cases: cases, By: job.view.Statistics(), Method: job.method, Walk: job.walk})
}

func (p *program) count(c *cli.Context) error {
	job, err := parseCounting(c, c.Args().Slice())
	switch {
	case err != nil:
		return err
	case c.Bool("moments") && len(job.view.Columns()) == 0:
		return errors.New("--moments needs --by")
	case job.options.Shard.IsPart() && (c.Bool("moments") || c.IsSet("plot") || job.format == bFileFormat):
		return errors.New("a shard has only part of a table, which gives no moments, plot or b-file; merge the shards first")
	}
	if err := checkPlotPath(c); err != nil {
		return err
	}
	return p.withTables(c, job, func(out io.Writer, tables []conjecture.Table) error {
		table, err := job.sheet(c, tables)
		if err != nil {
			return err
		}
		if !job.options.Shard.IsPart() && !job.everyCycleType && !c.Bool("moments") && job.format.hasFooter {
			table.footer = sequenceNames(c, tables)
		}
		if err := ignoreClosedPipe(job.format.print(out, table)); err != nil || !c.IsSet("plot") {
			return err
		}
		return p.writeChart(c, c.String("plot"), job.chart(tables))
	})
}
