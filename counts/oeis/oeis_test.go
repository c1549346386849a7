package oeis

import (
	"fmt"
	"testing"
)

func TestRowKeepsToOffsetAndKnownTerms(t *testing.T) {
	one := func(int) int { return 1 }
	inversions := func(n int) int { return (n-1)*(n-2)/2 + 1 }
	for _, test := range []struct {
		id     string
		row    int
		length func(int) int
		want   string
	}{
		{"A000081", 0, one, "[0] true"},
		{"A000081", 31, one, "[997171512998] true"},
		{"A000081", 32, one, "[] false"},
		{"A061356", 1, func(n int) int { return n - 1 }, "[] false"},
		{"A061356", 4, func(n int) int { return n - 1 }, "[9 6 1] true"},
		{"A052121", 4, inversions, "[6 6 3 1] true"},
		{"A052121", 8, inversions, "[] false"}, // Only 12 of its 22 terms are known.
		{"A052121", 1 << 30, inversions, "[] false"},
	} {
		sequence, err := Lookup(test.id)
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(sequence.Row(test.row, test.length)); got != test.want {
			t.Errorf("%s row %d: got %s, want %s", test.id, test.row, got, test.want)
		}
	}
}

func TestLookupRefusesAnUnknownEntry(t *testing.T) {
	if sequence, err := Lookup("A999999"); err == nil {
		t.Errorf("got %v", sequence)
	}
}
