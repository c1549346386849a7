package main

import (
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

func TestTheManualCoversEveryClaimAndStatistic(t *testing.T) {
	claims, families := readPage(t, "../../docs/claims.md"), readPage(t, "../../docs/families.md")
	for _, claim := range verify.Claims() {
		row := fmt.Sprintf("| `%s` | 1..%d | 1..%d | %s |", claim.Name, claim.UsualSize(false), claim.UsualSize(true), claim.Noun)
		if !strings.Contains(claims, row) {
			t.Errorf("claims.md lacks %s", row)
		}
	}
	for _, statistic := range stat.All() {
		if !strings.Contains(families, "\n| `"+statistic.Name+"` |") {
			t.Errorf("families.md lacks %s", statistic.Name)
		}
	}
}
