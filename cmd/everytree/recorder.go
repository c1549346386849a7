package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/everytree/everytree/db"
)

// recorder stores a run. A failure to save does not stop the work, whose results
// are still worth printing; it is reported at the end.
type recorder struct {
	ctx context.Context // outlives Ctrl-C, so that finished work is saved
	run *db.Run         // nil under --no-db
	err error
}

func (r *recorder) save(store func(context.Context, *db.Run) error) {
	if r.run != nil {
		r.err = cmp.Or(r.err, store(r.ctx, r.run))
	}
}

// withOutputAndRecorder serves the commands that both print and store. The output
// opens first, so that a bad -o leaves no run behind, and a failure to save does
// not discard output that is complete.
func (p *program) withOutputAndRecorder(c *cli.Context, workers int, work func(io.Writer, *recorder) (complete bool, err error)) error {
	return p.withOutput(c, func(out io.Writer) (complete bool, err error) {
		err = p.withRecorder(c, workers, func(record *recorder) (err error) {
			complete, err = work(out, record)
			return err
		})
		return complete, err
	})
}

// withRecorder opens the database before work starts, so that a bad one costs no time.
func (p *program) withRecorder(c *cli.Context, workers int, work func(*recorder) error) error {
	r := &recorder{ctx: context.WithoutCancel(c.Context)}
	if c.Bool("no-db") {
		return work(r)
	}
	database, err := db.Open(c.Context, databasePath(c))
	if err != nil {
		return err
	}
	if r.run, err = database.StartRun(c.Context, commandLine(p.args), version(), workers); err != nil {
		return errors.Join(err, database.Close())
	}
	err = work(r)
	outcome := outcomeOf(cmp.Or(err, r.err))
	r.save(func(ctx context.Context, run *db.Run) error { return run.Finish(ctx, outcome) })
	if saveErr := cmp.Or(r.err, database.Close()); saveErr != nil {
		if err == nil {
			return fmt.Errorf("not everything was saved: %w", saveErr)
		}
		// err decides the exit code, and may be one that ends quietly.
		fmt.Fprintln(p.stderr, "everytree: not everything was saved:", saveErr)
	}
	return err
}

func outcomeOf(err error) db.Outcome {
	switch code, _ := exitStatus(err); code {
	case exitDone:
		return db.Done
	case exitRefuted:
		return db.Refuted
	case exitInterrupted, exitCutShort:
		return db.Interrupted
	default:
		return db.Failed
	}
}

var plainWord = regexp.MustCompile(`^[A-Za-z0-9_./:,=+-]+$`)

// commandLine quotes the arguments, so that a stored command can be pasted into a shell.
func commandLine(args []string) string {
	words := []string{"everytree"}
	for _, arg := range args {
		if !plainWord.MatchString(arg) {
			arg = "'" + strings.ReplaceAll(arg, "'", `'\''`) + "'"
		}
		words = append(words, arg)
	}
	return strings.Join(words, " ")
}
