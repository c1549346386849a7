// Package conjecture checks users' own statements on every object of a family,
// derives tables from expressions, and searches for statements worth checking.
// docs/conjectures.md is a tour.
package conjecture

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"time"

	"github.com/everytree/everytree/counts/oeis"
	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/format"
	"github.com/everytree/everytree/verify"
)

// Set is the objects of a family that satisfy a condition. Its fields, like those
// of [Conjecture], are the keys of a conjecture file.
type Set struct {
	Family    string `json:"family,omitempty"`
	Where     string `json:"where,omitempty"`
	Sigma     string `json:"sigma,omitempty"`
	CycleType string `json:"cycle_type,omitempty"`
	K         int    `json:"k,omitempty"`
	D         int    `json:"d,omitempty"`
	Labelled  bool   `json:"labelled,omitempty"`
}

// Conjecture is a statement about a set at each size. Exactly one of Forall, Count,
// Sum, Mean, Equidistributed, OEIS, BFile, Rows and Map says what kind it is.
type Conjecture struct {
	Name        string `json:"-"`
	First, Last int    `json:"-"`
	// Refuted says that a counterexample is expected.
	Refuted bool `json:"-"`

	Set
	Method string `json:"method,omitempty"` // enumerate unless it is set

	Forall string `json:"forall,omitempty"`
	Count  string `json:"count,omitempty"`
	Sum    string `json:"sum,omitempty"`
	Mean   string `json:"mean,omitempty"`
	Equals string `json:"equals,omitempty"` // what the sum or the mean is

	// Equidistributed holds two lists of statistics. The second is taken on Other, if that is set.
	Equidistributed []string `json:"equidistributed,omitempty"`
	// Other has the size n + Shift. For a sequence, n + Shift is the index or the row.
	Other *Set `json:"other,omitempty"`
	Shift int  `json:"shift,omitempty"`

	By      string   `json:"by,omitempty"`
	OEIS    string   `json:"oeis,omitempty"`
	BFile   string   `json:"bfile,omitempty"`
	Offset  *int     `json:"offset,omitempty"`  // of an entry that has none
	Columns string   `json:"columns,omitempty"` // the values of By in a row: 0..n-1
	Rows    []string `json:"rows,omitempty"`

	Map     string            `json:"map,omitempty"`
	Inverse bool              `json:"inverse,omitempty"`
	Carries map[string]string `json:"carries,omitempty"`

	// Samples, unless it is 0, checks Forall on so many random objects, and not on all.
	Samples int    `json:"samples,omitempty"`
	Seed    uint64 `json:"seed,omitempty,string"`

	// Statistics and Maps hold the user's own, by name.
	Statistics map[string]*Own `json:"statistics,omitempty"`
	Maps       map[string]*Own `json:"maps,omitempty"`
	// Folder is where programs run and where BFile is.
	Folder string `json:"-"`
}

// Own is a statistic or a map of the user's: a program, or else a Go function.
// Functions are called concurrently, and their argument is borrowed.
type Own struct {
	// Command reads an object a line, in Format, and answers a line.
	Command []string      `json:"command,omitempty"`
	Format  string        `json:"format,omitempty"`
	Timeout time.Duration `json:"-"` // without an answer; 30 seconds unless it is set

	Statistic func(tree.Object) (*big.Rat, error)    `json:"-"`
	Map       func(tree.Object) (tree.Object, error) `json:"-"`
}

// Check is a conjecture that has been found well formed.
type Check struct {
	Conjecture
	statement   string
	main, other *side
	used        map[*Own]bool
	// compare checks one case, and says how it fails by a *refutation.
	compare func(*trial, enumerate.Case) error
	// published returns the terms that a size must have, for the kinds that need any.
	published func(n int) ([]*big.Int, error)
	isThawed  bool
}

// Compile checks everything about a conjecture that takes no enumeration. library may be nil.
func Compile(ctx context.Context, c Conjecture, library oeis.Library) (*Check, error) {
	check, err := compile(c)
	if err == nil && (c.OEIS != "" || c.BFile != "") {
		err = check.loadSequence(ctx, library)
	}
	if err == nil && (c.First < 1 || c.First > c.Last) {
		err = errors.New("it needs sizes, such as 1..8")
	}
	for n := c.First; err == nil && n <= c.Last; n++ {
		if _, err = check.Steps(n); err == nil && check.published != nil {
			_, err = check.published(n)
		}
	}
	if err != nil {
		return nil, err
	}
	return check, nil
}

// Statement says in words what is checked.
func (c *Check) Statement() string { return c.statement }

// Definition returns all that decides a verdict, as JSON. The name and the sizes do not.
func (c *Check) Definition() string {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(c.Conjecture) // Its fields cannot fail.
	return strings.TrimSpace(text.String())
}

// StartsPrograms reports whether checking runs a command of the user's.
func (c *Check) StartsPrograms() bool {
	for own := range c.used {
		if own.Command != nil {
			return true
		}
	}
	return false
}

type frozen struct {
	Conjecture json.RawMessage
	Terms      []*big.Int `json:",omitempty"`
	Refuted    bool       `json:",omitempty"`
}

// Freeze returns the check of one size as JSON that needs no other file.
func (c *Check) Freeze(n int) string {
	f := frozen{Conjecture: json.RawMessage(c.Definition()), Refuted: c.Refuted}
	if c.published != nil {
		f.Terms, _ = c.published(n) // Compile has tried each size.
	}
	text, _ := json.Marshal(f)
	return string(text)
}

// Thaw undoes [Check.Freeze], in order to assemble shards. The result never starts a program.
func Thaw(name, text string) (*Check, error) {
	var f frozen
	c := Conjecture{Name: name}
	if err := json.Unmarshal([]byte(text), &f); err != nil {
		return nil, err
	}
	if err := json.Unmarshal(f.Conjecture, &c); err != nil {
		return nil, err
	}
	c.Refuted = f.Refuted
	check, err := compile(c)
	if err != nil {
		return nil, err
	}
	check.published, check.isThawed = func(int) ([]*big.Int, error) { return f.Terms, nil }, true
	return check, nil
}

// Steps returns the total that Options.Progress will be told at size n.
func (c *Check) Steps(n int) (int64, error) {
	if c.Samples > 0 {
		cases, err := c.main.cases(n)
		return int64(c.Samples * len(cases)), err
	}
	steps, err := c.main.steps(n)
	if err == nil && c.other != nil {
		var more int64
		more, err = c.other.steps(n + c.Shift)
		steps += more
	}
	return steps, err
}

// At checks the conjecture at size n. A refutation is a Result, with the first
// counterexample in walk order. An error means that nothing was established.
func (c *Check) At(ctx context.Context, n int, options enumerate.Options) (result verify.Result, err error) {
	start := time.Now()
	if c.isThawed && !options.Assemble {
		return result, errors.New("a thawed conjecture can only assemble shards")
	}
	if len(c.used) == 0 && c.Samples == 0 {
		result, err = c.run(ctx, n, options)
	} else {
		if !options.Assemble {
			options.Ledger = writeOnly(options.Ledger, options.Shard)
		}
		result, err = verify.Indivisible(ctx, c.Name, n, options, func() (verify.Result, error) {
			return c.run(ctx, n, enumerate.Options{Workers: options.Workers, Progress: options.Progress})
		})
	}
	if result.Elapsed, result.Expected = time.Since(start), verify.Holds; c.Refuted {
		result.Expected = verify.Refuted
	}
	return result, err
}

// forgetful keeps the result of a user's program for a merge, but never offers it again.
type forgetful struct{ enumerate.Ledger }

func (forgetful) Load(string) ([]enumerate.Checkpoint, error) { return nil, nil }

func writeOnly(ledger enumerate.Ledger, shard enumerate.Shard) enumerate.Ledger {
	if ledger == nil || !shard.IsPart() {
		return nil
	}
	return forgetful{ledger}
}

func (s Set) options() enumerate.FamilyOptions {
	return enumerate.FamilyOptions{Sigma: format.Sigma{Permutation: s.Sigma, CycleType: s.CycleType}, K: s.K, D: s.D, Labelled: s.Labelled}
}

// String names the family with its options and condition.
func (s Set) String() string {
	text := s.Family
	for _, option := range [][2]string{{"σ = ", cmp.Or(s.Sigma, s.CycleType)}, {"k = ", nonZero(s.K)}, {"d = ", nonZero(s.D)}, {"where ", s.Where}} {
		if option[1] != "" {
			text += ", " + option[0] + option[1]
		}
	}
	if s.Labelled {
		text = "labelled " + text
	}
	return text
}

func nonZero(number int) string {
	if number == 0 {
		return ""
	}
	return fmt.Sprint(number)
}
