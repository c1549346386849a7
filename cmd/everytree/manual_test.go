package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/everytree/everytree/enumerate/stat"
	"github.com/everytree/everytree/verify"
)

func readPage(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

var consoleBlock = regexp.MustCompile("(?s)```console(\n.*?)```")

func TestExamplesInTheManualPrintWhatTheyShow(t *testing.T) {
	t.Setenv("EVERYTREE_DB", "")
	pages, _ := filepath.Glob("../../docs/*.md")
	examples := 0
	for _, page := range append(pages, "../../README.md") {
		folder := t.TempDir()
		for _, block := range consoleBlock.FindAllStringSubmatch(readPage(t, page), -1) {
			for _, example := range strings.Split(block[1], "\n$ ")[1:] {
				line, want, _ := strings.Cut(example, "\n")
				command := exec.CommandContext(t.Context(), "sh", "-c", line)
				command.Dir = folder
				if got, err := command.CombinedOutput(); err != nil || strings.TrimSpace(string(got)) != strings.TrimSpace(want) {
					t.Errorf("%s: %s gives %v:\n%s", page, line, err, got)
				}
				examples++
			}
		}
	}
	if examples == 0 {
		t.Error("no example was found")
	}
}

var update = flag.Bool("update", false, "rewrite the tables that the manual takes from the code")

func markdownRows(header string, rows [][]any) string {
	text := header + "\n" + strings.Repeat("|---", strings.Count(header, "|")-1) + "|\n"
	for _, row := range rows {
		text += fmt.Sprintf("| `%v` |", row[0])
		for _, cell := range row[1:] {
			text += " " + strings.NewReplacer("|", `\|`, "*", `\*`).Replace(fmt.Sprint(cell)) + " |"
		}
		text += "\n"
	}
	return text
}

// wantTable requires the table that starts with the header to have just these rows.
func wantTable(t *testing.T, page, header string, rows [][]any) {
	t.Helper()
	path := "../../docs/" + page
	before, rest, found := strings.Cut(readPage(t, path), header)
	got, after, _ := strings.Cut(rest+"\n", "\n\n")
	switch want := markdownRows(header, rows); {
	case found && *update:
		if err := os.WriteFile(path, []byte(strings.TrimSpace(before+want+"\n"+after)+"\n"), 0o600); err != nil {
			t.Error(err)
		}
	case header+got+"\n" != want:
		t.Errorf("the table %s in %s is out of date; run go test ./cmd/everytree -run Manual -update", header, page)
	}
}

func TestTheManualEqualsTheCatalogues(t *testing.T) {
	var claims, errata, statistics [][]any
	for _, c := range verify.Claims() {
		claims = append(claims, []any{c.Name, c.Statement, c.Source, c.Routes, c.Noun, sizes{1, c.UsualSize(false)}, sizes{1, c.UsualSize(true)}})
	}
	for _, c := range verify.Errata() {
		errata = append(errata, []any{c.Name, c.Statement, c.Source, c.Correction, c.Routes})
	}
	for _, s := range stat.All() {
		statistics = append(statistics, []any{s.Name, s.Definition, familiesWith(s)})
	}
	wantTable(t, "claims.md", "| Claim | Statement | Source | What is compared | Objects | Sizes | Deep |", claims)
	wantTable(t, "claims.md", "| Claim | As printed | Source | Correction | What is compared |", errata)
	wantTable(t, "families.md", "| Statistic | Definition | Families |", statistics)
}

func TestEveryCommandHasAnExampleAndEveryNameAnExplanation(t *testing.T) {
	p := new(program)
	for _, command := range p.commands() {
		if _, example, _ := strings.Cut(command.Description, "Example:\n"); !strings.Contains(example, "everytree "+command.Name) {
			t.Errorf("%s has no example", command.Name)
		}
	}
	names := p.namesOf()
	code, stdout, stderr := runInProcess(t.Context(), nil, append([]string{"explain"}, names...)...)
	for _, name := range names {
		if code != exitDone || !strings.Contains("\n"+stdout, "\n"+name+" (") {
			t.Fatalf("%s is not explained: %s", name, stderr)
		}
	}
}
