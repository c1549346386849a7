package main

import (
	"errors"

	"github.com/urfave/cli/v2"

	"github.com/everytree/everytree/db"
)

func (p *program) queryCommand() *cli.Command {
	return &cli.Command{
		Name:      "query",
		Usage:     "read the stored results and tables with SQL",
		UsageText: "everytree query SQL",
		Description: "Runs one statement, read-only. Counts are decimal text, so that they stay exact.\n\n" +
			"Views:\n" +
			"  results  claim, n, status, objects, parameters, counterexample, reason, notes,\n" +
			"           seconds, finished, version, run\n" +
			"  counts   family, n, parameters, statistics, value, tuple, count, method, run\n" +
			"  runs     run, command, version, workers, started, finished, outcome\n\n" +
			"Example:\n  everytree query \"SELECT claim, max(n) FROM results WHERE status = 'holds' GROUP BY claim\"",
		Flags:  commonFlags(sheetFormatsHelp),
		Action: p.query,
	}
}

func (p *program) query(c *cli.Context) error {
	if c.NArg() != 1 {
		return errors.New(`query takes one SQL statement in quotes, as in: everytree query "SELECT * FROM results"`)
	}
	style, err := parseSheetFormat(c)
	if err != nil {
		return err
	}
	columns, rows, err := db.Query(c.Context, databasePath(c), c.Args().First())
	if err != nil {
		return err
	}
	return p.printSheet(c, style, sheet{columns, rows})
}
