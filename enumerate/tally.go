package enumerate

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"
	"sync"

	"github.com/everytree/everytree/enumerate/internal/packed"
	"github.com/everytree/everytree/enumerate/stat"
	"github.com/everytree/everytree/tree"
)

// Row says how many objects have one tuple of statistics.
type Row struct {
	Values []*big.Int
	Count  *big.Int
	// First is the first such object in walk order. It is nil if a formula gave the row.
	First tree.Object
}

// Tally builds every object of the walk, computes the statistics of each, and
// returns a row for each tuple that occurs, ascending. Without statistics there
// is one row, the total.
func Tally[T tree.Object](ctx context.Context, walk Walk[T], options Options, by ...*stat.Statistic) ([]Row, error) {
	if err := checkStatistics(by, walk.kind); err != nil {
		return nil, err
	}
	var (
		mutex sync.Mutex
		cells []cell
	)
	err := runWorkers(ctx, walk.size, walk.units, options, func(w *worker) error {
		t := newTally(walk.kind, walk.size, by)
		for t.unit = range w.eachUnit {
			tallyUnit(t, walk, w)
		}
		mutex.Lock()
		defer mutex.Unlock()
		cells = append(cells, t.finish()...)
		return nil
	})
	if err != nil {
		return nil, err
	}
	if len(cells) == 0 && len(by) == 0 {
		return []Row{{Count: new(big.Int)}}, nil
	}
	return mergeCells(cells), nil
}

func checkStatistics(by []*stat.Statistic, kind tree.Kind) error {
	for _, statistic := range by {
		if statistic == nil {
			return errors.New("a statistic is nil, as stat.Named returns for an unknown name")
		}
		if err := statistic.AppliesTo(kind); err != nil {
			return err
		}
	}
	return nil
}

func tallyUnit[T tree.Object](t *tally, walk Walk[T], w *worker) {
	addBatch := func(batch *packed.Batch) bool {
		t.addBatch(batch)
		return w.did(batch.Len)
	}
	switch {
	case walk.batches != nil:
		walk.batches(t.unit)(addBatch)
	case len(t.vector) > 0:
		pack(walk.objects(t.unit))(addBatch)
	default:
		walk.objects(t.unit)(func(object T) bool {
			t.addObject(object)
			return w.did(1)
		})
	}
}

// cell is one worker's part of a row.
type cell struct {
	Row
	firstUnit int
}

// mergeCells gives the same rows however the units were shared out, because no
// two workers have the same unit.
func mergeCells(cells []cell) (rows []Row) {
	compare := func(a, b Row) int { return slices.CompareFunc(a.Values, b.Values, (*big.Int).Cmp) }
	slices.SortFunc(cells, func(a, b cell) int {
		return cmp.Or(compare(a.Row, b.Row), cmp.Compare(a.firstUnit, b.firstUnit))
	})
	for _, c := range cells {
		if last := len(rows) - 1; last >= 0 && compare(rows[last], c.Row) == 0 {
			rows[last].Count.Add(rows[last].Count, c.Count)
		} else {
			rows = append(rows, c.Row)
		}
	}
	return rows
}
