package certificate_test

import (
	"bytes"
	"context"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/enumerate/stat"
	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/verify/certificate"
	"github.com/everytree/everytree/verify/certificate/audit"
)

func textOf(t *testing.T, workers int) func(*certificate.Certificate, error) string {
	return func(c *certificate.Certificate, err error) string {
		t.Helper()
		var text strings.Builder
		if err == nil {
			err = c.Write(t.Context(), &text, enumerate.Options{Workers: workers})
		}
		if err != nil {
			t.Fatal(err)
		}
		witnesses, _ := c.Size()
		if lines := strings.Count(text.String(), "\n") - 3; int64(lines-2*strings.Count(text.String(), "\nby")) != witnesses.Int64() {
			t.Errorf("%v witnesses were foreseen for:\n%.200s", witnesses, &text)
		}
		return text.String()
	}
}

func TestBothCheckersAcceptEveryKindAtEverySmallSize(t *testing.T) {
	var texts []string
	text := textOf(t, 2)
	for n := 1; n <= 5; n++ {
		for _, name := range certificate.Claims() {
			if name != "prufer" || n > 1 {
				texts = append(texts, text(certificate.OfClaim(name, n)))
			}
		}
		for _, family := range certificate.Families() {
			all := slices.DeleteFunc(stat.All(), func(s *stat.Statistic) bool { return s.AppliesTo(enumerate.Named(family).Kind) != nil })
			texts = append(texts, text(certificate.OfTable(family, n)), text(certificate.OfTable(family, n+1, all...)))
		}
	}
	star := &tree.Tree{Parent: append([]tree.Vertex{0, 0}, slices.Repeat([]tree.Vertex{1}, 999)...)}
	fan := &tree.OneTwo{Low: []tree.Vertex{0, 0, 1, 1, 1}, High: []tree.Vertex{0, 0, 0, 2, 3}}
	texts = append(texts, text(certificate.OfCounterexample("polya", star)), text(certificate.OfCounterexample("onetwo", fan)))
	for i, v := range judge(t, texts) {
		if v.code != 0 {
			t.Errorf("%s\n%.300s", v.report, texts[i])
		}
	}
}

func TestTheBytesDoNotDependOnTheWorkers(t *testing.T) {
	if textOf(t, 1)(certificate.OfClaim("tau", 7)) != textOf(t, 5)(certificate.OfClaim("tau", 7)) {
		t.Error("they differ")
	}
}

func TestTheFixturesAreStillWrittenByteForByte(t *testing.T) {
	for name, n := range map[string]int{"tau": 4, "prufer": 4, "joyal": 3, "sprout": 3, "polya-classes": 6, "invariant-count": 4, "twist-triangle": 4} {
		if textOf(t, 1)(certificate.OfClaim(name, n)) != fixtures(t)[name] {
			t.Errorf("%s has changed", name)
		}
	}
}

func TestTheAuditorSharesNoMathematicsWithTheRest(t *testing.T) {
	output, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "./audit").Output()
	ours := slices.DeleteFunc(strings.Fields(string(output)), func(path string) bool { return !strings.Contains(path, "everytree") })
	if got := strings.ReplaceAll(strings.Join(ours, " "), "github.com/everytree/everytree/", ""); err != nil || got != "tree/format/text verify/certificate/audit" {
		t.Errorf("it is built from %s, %v", got, err)
	}
}

func Example() {
	var file bytes.Buffer
	if c, err := certificate.OfClaim("tau", 5); err == nil {
		_ = c.Write(context.Background(), &file, enumerate.Options{})
	}
	findings, err := audit.Check(context.Background(), &file)
	fmt.Println(findings.Established[0], err)
	// Output: For n = 5, these 125 pairs are a bijection from increasing 1,2-trees to Cayley trees that sends triangles to twists. <nil>
}
