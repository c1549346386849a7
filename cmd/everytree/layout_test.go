package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// TestImportsPointOneWay keeps formulas independent of walks, and cgo out of the mathematics.
func TestImportsPointOneWay(t *testing.T) {
	const module = "github.com/everytree/everytree/"
	layers := []string{"tree", "canonical", "counts", "enumerate", "verify", "db", "cmd", "scripts"}
	layerOf := func(path string) int {
		top, _, _ := strings.Cut(strings.TrimPrefix(path, module), "/")
		return slices.Index(layers, top)
	}
	output, err := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, module+"...").Output()
	if err != nil || strings.Count(string(output), "\n") < len(layers) {
		t.Fatalf("go list gives %q, %v", output, err)
	}
	for line := range strings.Lines(string(output)) {
		paths := strings.Fields(line)
		importer := paths[0]
		if layerOf(importer) < 0 {
			t.Errorf("%s is in no layer", importer)
		}
		for _, imported := range paths[1:] {
			if strings.HasPrefix(imported, module) && layerOf(imported) > layerOf(importer) ||
				strings.Contains(imported, "sqlite") && importer != module+"db" {
				t.Errorf("%s imports %s", importer, imported)
			}
		}
	}
}
