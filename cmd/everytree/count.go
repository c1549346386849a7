package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/everytree/everytree/db"
	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/enumerate/stat"
)

func (p *program) countCommand() *cli.Command {
	return &cli.Command{
		Name:      "count",
		Usage:     "count a family exactly, in total or by statistics",
		UsageText: "everytree count FAMILY SIZES [--by STAT,...] [--method auto|enumerate|formula]",
		Description: familyHelp() + "\n" + statisticsHelp() +
			"\nWithout σ, invariant gives a row for each cycle type.\n\n" +
			"Example:\n  everytree count cayley 1..7 --by twists",
		Flags: slices.Concat([]cli.Flag{
			&cli.StringFlag{Name: "by", Usage: "split the count by these `STATISTICS`, jointly: height,leaves"},
			&cli.StringFlag{Name: "method", Usage: "count by `METHOD`: enumerate, formula, or auto (default) for a formula if there is one"},
		}, familyFlags(), commonFlags(sheetFormatsHelp), workFlags()),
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

// counting is the work that a count command asks for.
type counting struct {
	selection
	by      []*stat.Statistic
	plan    *enumerate.Plan
	options enumerate.Options
	format  *sheetFormat
}

func parseCounting(c *cli.Context) (job counting, err error) {
	if job.selection, err = parseSelection(c); err != nil {
		return job, err
	}
	if c.IsSet("by") {
		if job.by, err = parseStatistics(c.String("by")); err != nil {
			return job, err
		}
	}
	method, err := chooseWord("method", cmp.Or(c.String("method"), string(enumerate.Auto)),
		enumerate.Auto, enumerate.Enumeration, enumerate.Formula)
	if err != nil {
		return job, err
	}
	if job.options.Workers, err = workers(c); err != nil {
		return job, err
	}
	if job.format, err = parseSheetFormat(c); err != nil {
		return job, err
	}
	job.plan, err = job.family.Plan(enumerate.Request{Cases: job.cases, By: job.by, Method: method, Walk: job.walk})
	return job, err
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

func (p *program) count(c *cli.Context) error {
	job, err := parseCounting(c)
	if err != nil {
		return err
	}
	return p.withOutputAndRecorder(c, job.options.Workers, func(out io.Writer, record *recorder) (bool, error) {
		tables, err := p.countTables(c, job, record)
		if len(tables) > 0 { // Sizes that were finished before a Ctrl-C are still right.
			err = cmp.Or(err, ignoreClosedPipe(job.format.print(out, job.sheet(tables))))
		}
		return err == nil, err
	})
}

// countTables saves as it goes, but gathers quick tables into one transaction.
func (p *program) countTables(c *cli.Context, job counting, record *recorder) (tables []enumerate.Table, err error) {
	saved, savedAt := 0, time.Now()
	save := func() {
		record.save(func(ctx context.Context, run *db.Run) error { return run.SaveTables(ctx, tables[saved:]...) })
		saved, savedAt = len(tables), time.Now()
	}
	var finish func()
	job.options.Progress, finish = p.progress(c, job.family.Name, job.plan.Steps())
	err = job.plan.Run(c.Context, job.options, func(table enumerate.Table) {
		if tables = append(tables, table); time.Since(savedAt) > time.Second {
			save()
		}
	})
	finish()
	save()
	return tables, err
}
