//go:build unix

// Command benchmark does the timing for scripts/bench, which puts the programs
// "baseline" and "everytree" in the working folder.
//
// Each round runs every job once, so that a slow spell of the machine hits them
// alike. A figure is the median wall time of a whole process, database included.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"text/tabwriter"
	"time"

	"golang.org/x/sync/errgroup"
)

type job struct {
	command string
	// peer is the job that this one is a ratio of, and goal the least ratio wanted.
	peer *job
	goal float64
	// isTwistTable says that the output must hold the baseline's numbers.
	isTwistTable bool
	// doubled runs two processes at once and halves the time. They share nothing,
	// so this is the most that two workers could gain on the machine just then.
	doubled bool

	times []time.Duration
	peak  int64 // resident bytes
}

const counting = " --method enumerate --format csv --workers "

var (
	baseline  = &job{command: "baseline 10"}
	oneWorker = &job{command: "everytree count cayley 10 --by twists" + counting + "1", peer: baseline, goal: 8, isTwistTable: true}
	jobs      = []*job{
		baseline,
		oneWorker,
		{command: "everytree count cayley 10 --by twists" + counting + "2", peer: oneWorker, goal: 1.8, isTwistTable: true},
		{command: oneWorker.command + " --no-db", peer: oneWorker, doubled: true},
		{command: "everytree count onetwo 10 --by triangles" + counting + "1", peer: baseline, isTwistTable: true},
		{command: "everytree count cayley 10 --by height" + counting + "1", peer: baseline},
		{command: "everytree count cayley 10 --by width" + counting + "1", peer: baseline},
		{command: "everytree count cayley 10 --by twists --walk prufer" + counting + "1", peer: baseline, isTwistTable: true},
		{command: "everytree verify --quiet --workers 2", peer: baseline},
	}
)

func main() {
	log.SetFlags(0)
	rounds := flag.Int("rounds", 5, "how often to run each job")
	flag.Parse()
	if *rounds < 1 {
		log.Fatal("-rounds must be at least 1")
	}
	for round := range *rounds {
		log.Printf("round %d of %d", round+1, *rounds)
		if err := runRound(); err != nil {
			log.Fatal(err)
		}
	}
	if err := report(); err != nil {
		log.Fatal(err)
	}
}

var csvRow = regexp.MustCompile(`(?m)^10,(\d+),(\d+)$`)

func runRound() error {
	var reference string
	for _, j := range jobs {
		output, err := j.run()
		if err != nil {
			return fmt.Errorf("%s: %w", j.command, err)
		}
		if j == baseline {
			reference = output
		}
		_, rows, _ := strings.Cut(output, "\n")
		if j.isTwistTable && csvRow.ReplaceAllString(rows, "$1 $2") != reference {
			return fmt.Errorf("%s printed\n%sbut the baseline printed\n%s", j.command, output, reference)
		}
	}
	return nil
}

func (j *job) process() *exec.Cmd {
	words := strings.Fields(j.command)
	process := exec.CommandContext(context.Background(), "./"+words[0], words[1:]...)
	process.Stderr = os.Stderr
	process.Env = append(os.Environ(), "EVERYTREE_DB=bench.db")
	return process
}

func (j *job) run() (string, error) {
	process, start := j.process(), time.Now()
	var twin errgroup.Group
	if j.doubled {
		twin.Go(j.process().Run)
	}
	output, err := process.Output()
	if err := errors.Join(err, twin.Wait()); err != nil {
		return "", err
	}
	elapsed := time.Since(start)
	if j.doubled {
		elapsed /= 2
	}
	j.times = append(j.times, elapsed)
	peak := process.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
	if runtime.GOOS != "darwin" { // which alone counts bytes
		peak <<= 10
	}
	j.peak = max(j.peak, int64(peak)) //nolint:unconvert // It is 32 bits on some systems.
	return string(output), nil
}

func (j *job) median() float64 {
	slices.Sort(j.times)
	return (j.times[(len(j.times)-1)/2] + j.times[len(j.times)/2]).Seconds() / 2
}

func report() error {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "command\tseconds\tleast..most\tpeak MB\tspeed\tgoal")
	for _, j := range jobs {
		var speed, goal string
		if j.doubled {
			goal = "control: two processes, time halved"
		}
		if j.peer != nil {
			ratio, peer := j.peer.median()/j.median(), "one worker"
			if j.peer == baseline {
				peer = "baseline"
			}
			speed = fmt.Sprintf("%.2f × %s", ratio, peer)
			if j.goal > 0 {
				goal = fmt.Sprintf("%g, %s", j.goal, map[bool]string{true: "met", false: "MISSED"}[ratio >= j.goal])
			}
		}
		fmt.Fprintf(table, "%s\t%.3f\t%.3f..%.3f\t%.0f\t%s\t%s\n", j.command, j.median(),
			slices.Min(j.times).Seconds(), slices.Max(j.times).Seconds(), float64(j.peak)/1e6, speed, goal)
	}
	return table.Flush()
}
