package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/xrash/smetrics"
	"golang.org/x/text/unicode/norm"
)

// Choose finds the entry that the user named, whatever the case and accents.
func Choose[T any](what, typed string, entries []T, nameOf func(T) string) (none T, err error) {
	names := make([]string, len(entries))
	for i, entry := range entries {
		if names[i] = nameOf(entry); fold(names[i]) == fold(typed) {
			return entry, nil
		}
	}
	return none, UnknownName(what, typed, names)
}

// UnknownName returns the error for a name that is none of the given ones, with the nearest if one is near.
func UnknownName(what, typed string, names []string) error {
	distance := func(name string) int { return smetrics.WagnerFischer(fold(typed), fold(name), 1, 1, 1) }
	nearest := slices.MinFunc(names, func(a, b string) int { return cmp.Compare(distance(a), distance(b)) })
	if distance(nearest) <= min(2, len(strings.TrimLeft(nearest, "-"))/2) {
		return fmt.Errorf("unknown %s %q; did you mean %s?", what, typed, nearest)
	}
	if tooMany := 40; len(names) > tooMany {
		return fmt.Errorf("unknown %s %q; \"everytree explain\" lists them all", what, typed)
	}
	return fmt.Errorf("unknown %s %q; the choices are %s", what, typed, strings.Join(names, ", "))
}

var spellings = strings.NewReplacer("_", "-", "τ", "tau", "σ", "sigma", "ρ", "rho")

func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFD.String(spellings.Replace(strings.ToLower(strings.TrimSpace(name)))))
}
