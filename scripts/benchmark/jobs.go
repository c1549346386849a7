//go:build unix

package main

import (
	"fmt"
	"strings"
)

const counting = " --method enumerate --format csv"

func one(command string) string { return "everytree " + command + " --quiet --workers 1" }

// allJobs puts each job after its peer. Goals are least ratios of speed.
func allJobs() (jobs []*job) {
	add := func(j job) *job {
		jobs = append(jobs, &j)
		return &j
	}
	// pair adds a job on one worker, and the same on two.
	pair := func(j job) *job {
		first := add(j)
		j.command, j.peer, j.goal = strings.Replace(j.command, "--workers 1", "--workers 2", 1), first, 1.8
		add(j)
		return first
	}

	baseline := add(job{command: "baseline 10", objects: 1e8, count: sumOfLastColumn})
	tally := func(what string, goal float64) job {
		return job{command: one("count " + what + counting), peer: baseline, goal: goal, objects: 1e8, count: sumOfLastColumn}
	}
	twistTable := func(j job) job {
		j.sameTable = baseline
		return j
	}
	twists := pair(twistTable(tally("cayley 10 --by twists", 12)))
	add(job{command: twists.command + " --no-db", peer: twists, objects: 1e8, doubled: true})
	for _, statistic := range []string{"height", "leaves", "path_length", "inversions"} {
		pair(tally("cayley 10 --by "+statistic, 10))
	}
	pair(twistTable(tally("onetwo 10 --by triangles", 10)))
	pair(tally("cayley 10 --by twists,inversions,path_length", 5))
	pair(tally("invariant 10 --cycle-type 1^10", 5))
	symmetric := tally("invariant 16 --cycle-type 1^4,2^6", 5)
	symmetric.objects = 1 << 26
	pair(symmetric)
	add(tally("cayley 10 --by width", 0))
	pair(job{command: one("verify tau --n 10 --format csv"), peer: baseline, goal: 1.0 / 3, objects: 1e8, count: objectsThatHold})
	pair(job{command: one("verify polya-classes --n 10 --format csv"), peer: baseline, goal: 1.0 / 2, objects: 1e8, count: objectsThatHold})
	both := add(tally("cayley 10 --by twists,inversions", 0))
	add(job{command: one("check cayley 10 --forall twists<=inversions --format csv"), peer: both, goal: 1 / 1.2, objects: 1e8, count: objectsThatHold})

	const free22, free24, free27, polya23 = 5623756, 39299897, 751065460, 268282855
	counted := add(job{command: "nauty-gentreeg -u 24", objects: free24, count: gentreegTotal})
	pair(job{command: one("count free 24" + counting), peer: counted, goal: 4, objects: free24, count: sumOfLastColumn})
	// Starting the process is a third of that job, so this one shows better what a second worker gains.
	pair(job{command: one("count free 27" + counting), peer: counted, objects: free27, count: sumOfLastColumn})
	pair(job{command: one("count polya 23" + counting), peer: counted, goal: 6, objects: polya23, count: sumOfLastColumn})
	listed := add(job{command: "nauty-gentreeg -q 22", objects: free22, lines: free22})
	pair(job{command: one("list free 22 --format sparse6"), peer: listed, goal: 3, objects: free22, lines: free22})

	large := add(job{command: "nauty-genrang -t -q 10000000 1", objects: 1, lines: 1})
	add(job{command: one("sample cayley 10000000 --seed 1"), peer: large, goal: 5, objects: 1, lines: 1})
	add(job{command: one("sample onetwo 10000000 --seed 1"), peer: large, goal: 1, objects: 1, lines: 1})
	const steps = 60
	medium := add(job{command: "nauty-genrang -t -q 1000000 1", objects: 1, lines: 1})
	add(job{command: one(fmt.Sprint("sample polya 1000000 --seed 1 --steps ", steps)), peer: medium, goal: 1 / 1.5, objects: steps, lines: 1})
	add(job{command: one("sample polya 1000 --seed 1 --count 2000"), objects: 2000, lines: 2000})

	long := job{command: one("count onetwo 11 --by triangles" + counting), objects: 2357947691, count: sumOfLastColumn}
	unsaved := long
	unsaved.command += " --no-db"
	long.peer, long.goal = add(unsaved), 1/1.03
	add(long)
	add(job{command: "everytree verify --quiet --workers 2", objects: 1})
	return jobs
}
