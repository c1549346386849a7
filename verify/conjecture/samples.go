package conjecture

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/enumerate/sample"
	"github.com/everytree/everytree/tree"
)

// Tabulate returns the table of a walk of large objects, such as samples. Unlike a
// tally, it keeps none of them.
func (v *View) Tabulate(ctx context.Context, c enumerate.Case, walk enumerate.Walk[tree.Object], options enumerate.Options) (Table, error) {
	raw, err := v.tallyLarge(ctx, c, walk, options)
	if err != nil {
		return Table{}, err
	}
	return v.derive(c, raw)
}

var errFound = errors.New("a counterexample or an error was found")

// tallyLarge ends at the first tuple that settles the matter, and draws that object again.
func (v *View) tallyLarge(ctx context.Context, c enumerate.Case, walk enumerate.Walk[tree.Object], options enumerate.Options) (raw []Row, err error) {
	type observation struct {
		key    string
		values []*big.Rat
		place  enumerate.Place
	}
	index := map[string]int{}
	err = enumerate.Process(ctx, walk, options, func(unit int, objects iter.Seq[tree.Object], emit func([]observation) bool) {
		var seen []observation
		tuple := v.newTuple()
		for object := range objects {
			key := string(tuple.of(object))
			seen = append(seen, observation{key, rationals(tuple.values), enumerate.Place{Unit: unit, Index: int64(len(seen))}})
		}
		emit(seen)
	}, func(seen []observation) error {
		for _, o := range seen {
			if i, known := index[o.key]; known {
				raw[i].Count.Add(raw[i].Count, oneObject)
				continue
			}
			index[o.key], raw = len(raw), append(raw, Row{Values: o.values, Count: big.NewInt(1), Place: o.place})
			if v.settles(c, o.values) {
				return errFound
			}
		}
		return nil
	})
	if errors.Is(err, errFound) {
		raw[len(raw)-1].First, err = objectAt(walk, raw[len(raw)-1].Place), nil
	}
	return raw, err
}

func (t *trial) tallySamples(s *side, c enumerate.Case) ([]Row, error) {
	sampler, err := sample.New(t.ctx, s.family, c, "", 0)
	if err != nil {
		return nil, err
	}
	if sampler.Steps > 0 {
		t.note(fmt.Sprintf("the samples are only approximately uniform, after %d steps of the Burnside chain", sampler.Steps))
	}
	walk, err := sampler.Walk(t.Samples, t.Seed)
	if err != nil {
		return nil, err
	}
	if len(s.own) > 0 {
		return t.tallyStream(s, c, walk)
	}
	return s.tallyLarge(t.ctx, c, walk, t.options)
}
