package format

import (
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/everytree/everytree/tree"
)

func init() { _ = flag.Set("rapid.seed", "1") }

// checkParse takes a want that starts with "!" for a part of an error.
func checkParse[T fmt.Stringer](t *testing.T, parse func(string, int) (T, error), n int, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		got, err := parse(text, n)
		if cause, refused := strings.CutPrefix(want, "!"); refused {
			if err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%q: got %v, %v; want an error with %q", text, got, err, cause)
			}
		} else if err != nil || got.String() != want {
			t.Errorf("%q: got %v, %v; want %s", text, got, err, want)
		}
	}
}

func TestParsePermutation(t *testing.T) {
	checkParse(t, ParsePermutation, 5, map[string]string{
		"(2 3)(4 5)":                  "(2 3)(4 5)",
		"(2,3)(4,5)":                  "(2 3)(4 5)",
		"[(2, 3), (4, 5)]":            "(2 3)(4 5)",
		"\uFEFF( 5\t4 ) (3 2)(1)\r\n": "(2 3)(4 5)",
		"[1,3,2,5,4]":                 "(2 3)(4 5)",
		"1 3 2 5 4":                   "(2 3)(4 5)",
		"(1,3,2,5,4)":                 "(1 3 2 5 4)",
		"(02 003)":                    "(2 3)",
		"()":                          "()",
		"(2 3 4)(4 3)":                "!overlap: 4",
		"(2 6)":                       "!6 is outside 1..5",
		"(23)":                        "!23 is outside",
		"[0,2,1,4,3]":                 "!0 is outside",
		"[1,3,2]":                     "!3 images for n = 5",
		"[1,3,3,4,5]":                 "!3 occurs twice",
		"(2 3":                        "!expected a cycle",
		"((2 3))":                     "!expected a cycle",
		"(2 3) 4":                     "!expected a cycle",
		"(2 x)":                       `!"x" is not a whole number`,
		"(2 99999999999999999999)":    "!outside",
		"":                            "!0 images",
	})
}

func TestParseCycleType(t *testing.T) {
	checkParse(t, ParseCycleType, 6, map[string]string{
		"1^2 2^2":         "1^2 2^2",
		"2,2,1,1":         "1^2 2^2",
		"[2, 2, 1, 1]":    "1^2 2^2",
		"(2,2,1,1)":       "1^2 2^2",
		"1^3 2^0 3^1":     "1^3 3",
		"2,2":             "!sum to 4, not to n = 6",
		"3,3,1":           "!more than n = 6",
		"1^9999999999999": "!outside",
		"0,6":             "!0 is outside",
		"1 ^ 6":           "!without spaces",
		"1.5":             "!not a whole number",
	})
}

func TestTextOfPermutationsReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 40).Draw(t, "n")
		p := append(tree.Permutation{0}, rapid.Permutation(tree.Identity(n)[1:]).Draw(t, "images")...)
		for _, text := range []string{p.String(), fmt.Sprint([]tree.Vertex(p[1:]))} {
			if back, err := ParsePermutation(text, n); err != nil || !slices.Equal(back, p) {
				t.Fatalf("%s reads as %v, %v", text, back, err)
			}
		}
		if back, err := ParseCycleType(p.CycleType().String(), n); err != nil || !slices.Equal(back, p.CycleType()) {
			t.Fatalf("%v reads as %v, %v", p.CycleType(), back, err)
		}
	})
}

func FuzzParsersReturnOnlyValidValues(f *testing.F) {
	for _, seed := range []string{"(2 3)(4 5)", "[1,3,2,5,4]", "1^3 2", "[", "(]"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if p, err := ParsePermutation(text, 5); err == nil && (p.Validate() != nil || p.Size() != 5) {
			t.Errorf("%q reads as %v", text, []tree.Vertex(p))
		}
		if c, err := ParseCycleType(text, 5); err == nil && (c.Size() != 5 || c[0] < 1 || !slices.IsSorted(c)) {
			t.Errorf("%q reads as %v", text, []int(c))
		}
	})
}
