package main

import (
	"bufio"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/everytree/everytree/verify"
)

func catalogueSheet(claims []*verify.Claim) sheet {
	s := sheet{columns: []string{"claim", "sizes", "deep", "statement", "source", "routes", "correction"}}
	for _, claim := range claims {
		usual, deep := sizes{1, claim.UsualSize(false)}, sizes{1, claim.UsualSize(true)}
		row := []any{claim.Name, usual.String(), deep.String(), claim.Statement, claim.Source, claim.Routes, absent{}}
		if claim.Correction != "" {
			row[1], row[2], row[6] = absent{}, absent{}, claim.Correction
		}
		s.rows = append(s.rows, row)
	}
	return s
}

// catalogueFormat gives each claim a paragraph, as statements are too long for columns.
var catalogueFormat = &sheetFormat{write: func(out *bufio.Writer, s sheet) error {
	for _, row := range s.rows {
		if row[6] == (absent{}) {
			fmt.Fprintf(out, "%-19s n = %s, or %s with --deep\n    %s\n    (%s)\n", row[:5]...)
		} else {
			fmt.Fprintf(out, "%-19s a misprint, expected to be refuted\n    %s\n    (%s)\n    correction: %s\n", row[0], row[3], row[4], row[6])
		}
	}
	return nil
}}

func resultSheet(results []verify.Result) sheet {
	s := sheet{columns: []string{"claim", "n", "status", "objects", "seconds", "counterexample", "reason", "notes"}}
	hasErrata := slices.ContainsFunc(results, func(r verify.Result) bool { return r.Expected != verify.Holds })
	if hasErrata {
		s.columns = append(s.columns, "expected")
	}
	for _, r := range results {
		var counterexample, reason, notes any = absent{}, absent{}, absent{}
		if r.Status == verify.Refuted {
			counterexample, reason = r.Counterexample, r.Reason
		}
		if len(r.Notes) > 0 {
			notes = r.Notes
		}
		seconds := float64(r.Elapsed.Milliseconds()) / 1000
		row := []any{r.Claim, r.N, r.Status, decimal(r.Objects.String()), seconds, counterexample, reason, notes, r.Expected}
		s.rows = append(s.rows, row[:len(s.columns)])
	}
	return s
}

// summarise reports one claim over consecutive sizes, of which only the last can
// be refuted.
func summarise(claim *verify.Claim, results []verify.Result) string {
	if len(results) == 0 {
		return ""
	}
	var text strings.Builder
	first, last := results[0], results[len(results)-1]
	if claim.Correction != "" {
		return summariseMisprint(claim, last)
	}
	if last.Status == verify.Refuted {
		fmt.Fprintf(&text, "%-19s %s  n = %d\n", claim.Name, last.Status, last.N)
		fmt.Fprintf(&text, "    counterexample: %s\n    reason: %s\n", last.Counterexample, last.Reason)
		if last.N > first.N {
			fmt.Fprintf(&text, "    none for n = %v\n", sizes{first.N, last.N - 1})
		}
		return text.String()
	}
	objects, elapsed := new(big.Int), time.Duration(0)
	for _, r := range results {
		objects.Add(objects, r.Objects)
		elapsed += r.Elapsed
	}
	fmt.Fprintf(&text, "%-19s %s    n = %-6v %15s %-17s %7.2f s\n",
		claim.Name, last.Status, sizes{first.N, last.N}, withCommas(objects), claim.Noun, elapsed.Seconds())
	for _, note := range spanNotes(results) {
		fmt.Fprintf(&text, "    n = %-7v %s\n", note.sizes, note.text)
	}
	return text.String()
}

func summariseMisprint(claim *verify.Claim, r verify.Result) string {
	verdict := "as expected"
	if r.Status != r.Expected {
		verdict = "which was NOT expected"
	}
	text := fmt.Sprintf("%-19s %s, %s\n    as printed: %s\n", claim.Name, r.Status, verdict, claim.Statement)
	if r.Status == verify.Refuted {
		if text += "    counterexample: " + r.Counterexample; r.N > 0 {
			text += fmt.Sprintf(" (n = %d)", r.N)
		}
		text += "\n    reason: " + r.Reason + "\n"
	}
	for _, note := range r.Notes {
		text += "    " + note + "\n"
	}
	return text
}

type spannedNote struct {
	text  string
	sizes sizes
}

// spanNotes joins the equal notes of consecutive sizes.
func spanNotes(results []verify.Result) (notes []*spannedNote) {
	latest := map[string]*spannedNote{}
	for _, r := range results {
		for _, text := range r.Notes {
			if note := latest[text]; note != nil && note.sizes.last == r.N-1 {
				note.sizes.last = r.N
				continue
			}
			latest[text] = &spannedNote{text, sizes{r.N, r.N}}
			notes = append(notes, latest[text])
		}
	}
	return notes
}

func withCommas(number *big.Int) string {
	text := number.String()
	for i := len(text) - 3; i > 0; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}
