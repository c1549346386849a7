package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/everytree/everytree/db"
	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/tree/draw"
	"github.com/everytree/everytree/tree/format"
	"github.com/everytree/everytree/tree/format/text"
	"github.com/everytree/everytree/verify"
	"github.com/everytree/everytree/verify/conjecture"
)

func isVacuous(results []verify.Result) bool {
	return !slices.ContainsFunc(results, func(r verify.Result) bool { return !slices.Contains(r.Notes, conjecture.NoObject) })
}

// summariseConjecture takes a history that is nil if nothing is stored.
func summariseConjecture(check *conjecture.Check, results []verify.Result, history []db.Verdict) string {
	first, last := results[0], results[len(results)-1]
	span := sizes{first.N, last.N}
	objects, elapsed := totals(results)
	var lines []string
	switch status := statusOf(results); {
	case status == verify.Refuted:
		lines = append([]string{fmt.Sprintf("refuted at n = %d", last.N)}, refutationLines(results)...)
		lines = append(lines, drawing(last, check)...)
	case isVacuous(results):
		lines = []string{fmt.Sprintf("vacuous for n = %v: no object is left to check", span)}
	default:
		lines = []string{fmt.Sprintf("%s for n = %v, on %s objects, in %.2f s", status, span, withCommas(objects), elapsed.Seconds())}
		lines = append(lines, noteLines(results)...)
	}
	switch {
	case check.Refuted && last.Status == verify.Refuted:
		lines[0] += ", as expected"
	case !asExpected(results) && check.Refuted:
		lines[0] += ", but was expected to be refuted"
	}
	if history != nil && statusOf(results) != verify.Partial {
		lines = append(lines, news(check.Definition(), results, history))
	}
	return text.Printable(check.Name) + "\n    " + strings.Join(lines, "\n    ") + "\n"
}

func drawing(r verify.Result, check *conjecture.Check) (lines []string) {
	const largest = 60
	if r.Witness == nil || r.Witness.Size() > largest {
		return nil
	}
	family, _ := enumerate.Find(check.Family) // It was compiled.
	picture := draw.Picture{Item: format.Item{Object: r.Witness}, Kind: family.KindOf(enumerate.Case{Labelled: check.Labelled})}
	var drawn strings.Builder
	if draw.Styles()[0].Draw(&drawn, []draw.Group{{Entries: [][]draw.Picture{{picture}}}}) == nil {
		for line := range strings.Lines(drawn.String()) {
			lines = append(lines, "    "+strings.TrimSuffix(line, "\n"))
		}
	}
	return lines
}

// news compares results with the latest earlier verdict at each size.
func news(definition string, results []verify.Result, history []db.Verdict) string {
	if len(history) == 0 {
		return "new"
	}
	latest, reach := map[int]db.Verdict{}, 0
	for _, verdict := range history {
		if verdict.Definition == definition {
			latest[verdict.N], reach = verdict, max(reach, verdict.N)
		}
	}
	if previous := history[len(history)-1]; previous.Definition != definition {
		return fmt.Sprintf("changed: the definition is not that of run %d", previous.Run)
	}
	for _, r := range results {
		if before, known := latest[r.N]; known && (before.Status != r.Status || before.Counterexample != r.Counterexample) {
			return strings.TrimSpace(fmt.Sprintf("changed: at n = %d, run %d had: %s %s", r.N, before.Run, before.Status, before.Counterexample))
		}
	}
	if last := results[len(results)-1].N; last > reach {
		return fmt.Sprintf("reached further: n = %d, from n = %d", last, reach)
	}
	return fmt.Sprintf("unchanged since run %d", history[len(history)-1].Run)
}
