package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/everytree/everytree/enumerate/sample"
	"github.com/everytree/everytree/enumerate/sample/experiment"
	"github.com/everytree/everytree/tree/format"
)

func (p *program) experimentCommand() *cli.Command {
	return &cli.Command{
		Name:      "experiment",
		Usage:     "compare random trees with theory, or measure the Burnside chain",
		UsageText: "everytree experiment compare N [--folder DIR]\neverytree experiment convergence N [--steps K]\neverytree experiment mixing N [--steps K]",
		Description: "compare sets Pólya and Cayley trees beside their limit laws. It prints the fitted constants, and\n" +
			"writes a plot and a CSV file for each feature. convergence follows --count chains from the star.\n" +
			"mixing gives the exact distance to uniform after each step, for n ≤ 12.\n\n" +
			"Example:\n  everytree experiment compare 1000 --count 5000 --folder plots",
		Flags: slices.Concat(samplerFlags("2000, or 100 chains"), []cli.Flag{
			&cli.StringFlag{Name: "folder", Usage: "for compare: write the files into `DIR` (default: experiment-N)"},
			switchFlag("png", "for compare: write the plots as PNG, not SVG"),
		}, commonFlags(sheetFormatsHelp), workFlags()),
		Action: func(c *cli.Context) error {
			return dispatch(c, map[string]func(*cli.Context, []string) error{
				"compare": p.runExperiment(2000, p.compare), "convergence": p.runExperiment(100, p.convergence), "mixing": p.runExperiment(1, mixing),
			})
		},
	}
}

func (p *program) runExperiment(usualCount int, run func(*cli.Context, experiment.Setup) (sheet, error)) func(*cli.Context, []string) error {
	return func(c *cli.Context, args []string) error {
		if len(args) != 1 {
			return errors.New("an experiment takes one size")
		}
		n, sizeErr := parseNumber("the size", args[0], 1, format.MaxVertices)
		count, steps, countErr := parseCountAndSteps(c, usualCount)
		options, optionsErr := parseWorkOptions(c)
		style, formatErr := parseSheetFormat(c)
		if err := cmp.Or(sizeErr, countErr, optionsErr, formatErr); err != nil {
			return err
		}
		table, err := run(c, experiment.Setup{N: int(n), Samples: count, Method: c.String("method"), Steps: steps, Options: options})
		if err != nil {
			return err
		}
		return p.printSheet(c, style, table)
	}
}

func mixing(c *cli.Context, setup experiment.Setup) (sheet, error) {
	const longestFraction = 40
	table := sheet{columns: []string{"step", "distance", "exactly"}}
	chain, err := sample.NewChain(c.Context, setup.N)
	if err != nil {
		return table, err
	}
	for step, distance := range chain.Distances {
		value, _ := distance.Float64()
		row := []any{step, significant(value), nil}
		if exactly := distance.RatString(); len(exactly) <= longestFraction {
			row[2] = decimal(exactly)
		}
		if table.rows = append(table.rows, row); step == cmp.Or(setup.Steps, sample.DefaultSteps(setup.N)) || c.Err() != nil {
			break
		}
	}
	return table, c.Err()
}

func (p *program) convergence(c *cli.Context, setup experiment.Setup) (table sheet, err error) {
	if setup.Seed, err = p.seed(c); err != nil {
		return table, err
	}
	var finish func()
	setup.Options.Progress, finish = p.progress(c, "convergence", int64(setup.Samples*cmp.Or(setup.Steps, sample.DefaultSteps(setup.N))))
	defer finish()
	stages, err := experiment.Convergence(c.Context, setup)
	table.columns = []string{"step"}
	for _, feature := range experiment.ConvergenceFeatures {
		table.columns = append(table.columns, feature, feature+"_error")
	}
	for _, stage := range stages {
		row := []any{stage.Name}
		for _, summary := range stage.Features {
			row = append(row, significant(summary.Mean), significant(summary.StandardError()))
		}
		table.rows = append(table.rows, row)
	}
	return table, err
}

func (p *program) compare(c *cli.Context, setup experiment.Setup) (table sheet, err error) {
	if setup.Seed, err = p.seed(c); err != nil {
		return table, err
	}
	folder := cmp.Or(c.String("folder"), fmt.Sprint("experiment-", setup.N))
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return table, describeOutput(folder, err)
	}
	var finish func()
	setup.Options.Progress, finish = p.progress(c, "compare", int64(3*setup.Samples))
	comparison, err := experiment.Compare(c.Context, setup)
	if finish(); err != nil {
		return table, err
	}
	p.tellOfSteps(c, comparison.Polya)
	table.columns = []string{"feature", "family", "constant", "predicted", "fitted"}
	for _, fit := range comparison.Fits {
		table.rows = append(table.rows, []any{fit.Feature, fit.Family, fit.Constant, significant(fit.Predicted), significant(fit.Fitted)})
	}
	err = p.writeCSV(c, filepath.Join(folder, "fits.csv"), table)
	for i := 0; err == nil && i < len(comparison.Figures); i++ {
		err = p.writeFigure(c, folder, fmt.Sprintf("%d samples each, n = %d", setup.Samples, setup.N), comparison.Figures[i])
	}
	if err == nil {
		p.tell(c, "The plots and their data are in %s.", folder)
	}
	return table, err
}

func curveOf(series experiment.Series, style curveStyle) curve {
	shown := curve{name: series.Name, style: style}
	for i, x := range series.X {
		shown.add(x, series.Y[i])
	}
	return shown
}

func (p *program) writeFigure(c *cli.Context, folder, title string, figure experiment.Figure) error {
	shown, data := chart{title: title, x: figure.X, y: figure.Y}, sheet{columns: []string{"series", figure.X, figure.Y}}
	for _, series := range figure.Series {
		style := steps
		if series.IsTheory {
			style = dashedLine
		}
		shown.curves = append(shown.curves, curveOf(series, style))
		for i, x := range series.X {
			data.rows = append(data.rows, []any{series.Name, significant(x), significant(series.Y[i])})
		}
	}
	path := filepath.Join(folder, figure.Name)
	return cmp.Or(p.writeCSV(c, path+".csv", data), p.writeChart(c, path+map[bool]string{true: ".png", false: ".svg"}[c.Bool("png")], shown))
}

func (p *program) writeCSV(c *cli.Context, path string, table sheet) error {
	return p.withFile(c, path, func(out io.Writer) (bool, error) {
		err := (&sheetFormat{write: writeCSV}).print(out, table)
		return err == nil, err
	})
}
