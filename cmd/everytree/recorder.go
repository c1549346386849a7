package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/everytree/everytree/db"
	"github.com/everytree/everytree/enumerate"
)

// recorder stores a run. A failure to save does not stop the work, whose results
// are still worth printing; it is reported at the end.
type recorder struct {
	ctx context.Context // outlives Ctrl-C, so that finished work is saved
	err error

	// These are nil if nothing is stored.
	database    *db.DB
	run         *db.Run
	checkpoints *db.Checkpoints
}

// save gives up after the first failure, as each further one could be another wait for a lock.
func (r *recorder) save(store func(context.Context, *db.Run) error) {
	if r.run != nil && r.err == nil {
		r.err = store(r.ctx, r.run)
	}
}

func (r *recorder) ledger(job db.Job) enumerate.Ledger {
	if r.checkpoints == nil {
		return nil
	}
	return r.checkpoints.Ledger(job)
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

func checkpointInterval() time.Duration {
	if seconds, err := strconv.ParseFloat(os.Getenv("EVERYTREE_CHECKPOINT_SECONDS"), 64); err == nil && seconds >= 0.001 && seconds <= 1e6 {
		return time.Duration(seconds * float64(time.Second))
	}
	return 2 * time.Second
}

func (r *recorder) open(c *cli.Context, command string, workers int) (err error) {
	if r.database, err = db.Open(c.Context, databasePath(c)); err != nil {
		return err
	}
	if r.run, err = r.database.StartRun(c.Context, command, version(), workers); err != nil {
		_ = r.database.Close() // err is the cause.
		r.database = nil
		return err
	}
	r.checkpoints = r.database.StartCheckpoints(c.Bool("resume"), checkpointInterval())
	return nil
}

func (r *recorder) close(err error) error {
	if r.run == nil {
		return r.err
	}
	code, _ := exitStatus(err)
	r.err = cmp.Or(r.err, r.checkpoints.Close(code <= exitRefuted && r.err == nil))
	r.save(func(ctx context.Context, run *db.Run) error { return run.Finish(ctx, outcomeOf(err)) })
	return cmp.Or(r.err, r.database.Close())
}

// withRecorder opens the database before work starts, so that a wrong one costs
// no time. One that is only unavailable does not stop work that can do without it.
func (p *program) withRecorder(c *cli.Context, workers int, work func(*recorder) error) error {
	r := &recorder{ctx: context.WithoutCancel(c.Context)}
	if c.Bool("no-db") {
		return work(r)
	}
	if r.err = r.open(c, commandLine(p.args), workers); r.err != nil {
		if !errors.As(r.err, new(*db.UnavailableError)) || c.IsSet("shard") || c.Bool("resume") {
			return r.err
		}
		p.tell(c, "Nothing will be saved: %v", r.err)
	}
	err := work(r)
	switch saveErr := r.close(err); {
	case saveErr != nil && err == nil:
		return fmt.Errorf("not everything was saved: %w", saveErr)
	case saveErr != nil: // err decides the exit code, and may be one that ends quietly.
		fmt.Fprintln(p.stderr, "everytree: not everything was saved:", saveErr)
	case errors.Is(err, context.Canceled) && findFlag(c.Command.Flags, "resume") != nil:
		args := slices.DeleteFunc(slices.Clone(p.args), func(arg string) bool { return arg == "--resume" })
		fmt.Fprintln(p.stderr, "The finished work is saved. To continue:", commandLine(slices.Insert(args, flagsEnd(args), "--resume")))
	}
	return err
}

func flagsEnd(args []string) int {
	if end := slices.Index(args, "--"); end >= 0 {
		return end
	}
	return len(args)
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
