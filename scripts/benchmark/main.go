//go:build unix

// Command benchmark does the timing for scripts/bench, which puts the programs
// "baseline" and "everytree" in the working folder.
//
// Each round runs every job once, so that a slow spell of the machine hits them
// alike. A figure is the median wall time of a whole process, database included.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"
	"text/tabwriter"
)

func main() {
	log.SetFlags(0)
	rounds := flag.Int("rounds", 5, "how often to run each job")
	only := flag.String("only", "", "run only the jobs whose commands hold this text, and their peers")
	flag.Parse()
	if *rounds < 1 {
		log.Fatal("-rounds must be at least 1")
	}
	jobs := choose(allJobs(), *only)
	for round := range *rounds {
		log.Printf("round %d of %d", round+1, *rounds)
		for _, j := range jobs {
			err := j.run()
			if err == nil && round == 0 && j.lines > 0 {
				err = j.checkLines()
			}
			if err != nil {
				log.Fatalf("%s: %v", j.command, err)
			}
		}
	}
	if err := report(jobs); err != nil {
		log.Fatal(err)
	}
}

func choose(jobs []*job, text string) []*job {
	wanted := map[*job]bool{}
	for _, j := range slices.Backward(jobs) {
		if wanted[j] || strings.Contains(j.command, text) {
			wanted[j], wanted[j.peer] = true, true
		}
	}
	return slices.DeleteFunc(jobs, func(j *job) bool { return !wanted[j] })
}

func report(jobs []*job) error {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "job\tcommand\tseconds\tleast..most\tpeak MB\tspeed\tgoal")
	for i, j := range jobs {
		var speed, goal string
		if j.doubled {
			goal = "control: two processes, time halved"
		}
		if j.peer != nil {
			ratio := j.speed() / j.peer.speed()
			if speed = fmt.Sprintf("%.2f × job %d", ratio, slices.Index(jobs, j.peer)+1); j.goal > 0 {
				goal = fmt.Sprintf("%.3g, %s", j.goal, map[bool]string{true: "met", false: "MISSED"}[ratio >= j.goal])
			}
		}
		command := strings.NewReplacer("everytree ", "", counting, "", " --format csv", "", " --quiet", "").Replace(j.command)
		fmt.Fprintf(table, "%d\t%s\t%.3f\t%.3f..%.3f\t%.0f\t%s\t%s\n", i+1, command, j.median(),
			slices.Min(j.times).Seconds(), slices.Max(j.times).Seconds(), float64(j.peak)/1e6, speed, goal)
	}
	return table.Flush()
}
