package enumerate

import (
	"cmp"
	"context"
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
	return mergeCells(cells), nil
}

func checkStatistics(by []*stat.Statistic, kind tree.Kind) error {
	for _, statistic := range by {
		if statistic == nil {
			return errNilStatistic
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

// tally is one worker's counts. It gives each tuple a small number, a column at
// a time, so that the hot loop is an increment and any number of statistics fit.
type tally struct {
	columns       []*column
	vector, plain []*column // those with a kernel, and those without
	cursor        *packed.Cursor
	unit          int

	pairings []pairing // one for each column after the first
	tuples   packed.Column
	counts   []counter // by tuple number
	cells    []cell    // by tuple number
}

// counter is a count in parts: the first object, and four that take turns, so that
// a run of equal tuples does not wait on one word. Parts rise by one at a time,
// so 2^64 is centuries away.
type counter [5]uint64

func newTally(kind tree.Kind, size int, by []*stat.Statistic) *tally {
	t := &tally{pairings: make([]pairing, max(len(by)-1, 0))}
	for _, statistic := range by {
		c := &column{evaluate: statistic.Evaluator(), kernel: statistic.Kernel(size)}
		t.columns = append(t.columns, c)
		if c.kernel != nil {
			t.vector = append(t.vector, c)
		} else {
			t.plain = append(t.plain, c)
		}
	}
	if size <= packed.MaxSize {
		t.cursor = packed.NewCursor(kind, max(size, 0))
	}
	return t
}

func (t *tally) addBatch(batch *packed.Batch) {
	for _, c := range t.vector {
		c.kernel(batch, &c.codes)
	}
	if len(t.plain) > 0 {
		for i := range batch.Len {
			t.cursor.Load(batch, i)
			t.evaluate(i, t.cursor.Object)
		}
	}
	tuples := t.number(batch.Len)
	for i := countKnown(t.counts, tuples); i < len(tuples); i += countKnown(t.counts, tuples[i:]) {
		t.cursor.Load(batch, i)
		t.open(tuples[i], i, t.cursor.Object)
		i++
	}
}

// countKnown counts tuples up to the first new one, and returns how many those are.
// It is the hot loop, and without a call inside it keeps everything in registers.
func countKnown(counts []counter, tuples []uint32) int {
	for i, tuple := range tuples {
		if int(tuple) >= len(counts) || counts[tuple][0] == 0 {
			return i
		}
		counts[tuple][1+uint(i)%4]++
	}
	return len(tuples)
}

func (t *tally) addObject(object tree.Object) {
	t.evaluate(0, object)
	if tuples := t.number(1); countKnown(t.counts, tuples) == 0 {
		t.open(tuples[0], 0, object)
	}
}

func (t *tally) evaluate(i int, object tree.Object) {
	for _, c := range t.plain {
		c.codes[i] = c.encode(c.evaluate(object))
	}
}

// number returns the tuple number of each of the objects in the columns.
func (t *tally) number(objects int) []uint32 {
	if len(t.columns) == 0 {
		return t.tuples[:objects]
	}
	tuples := t.columns[0].codes[:objects]
	for j := range t.pairings {
		t.pairings[j].number(t.tuples[:objects], tuples, t.columns[j+1].codes[:objects])
		tuples = t.tuples[:objects]
	}
	return tuples
}

// open counts the first object with a tuple, which is at position i of the columns.
func (t *tally) open(tuple uint32, i int, first tree.Object) {
	t.counts, t.cells = reach(t.counts, tuple), reach(t.cells, tuple)
	opened := cell{firstUnit: t.unit}
	for _, c := range t.columns {
		opened.Values = append(opened.Values, c.decode(c.codes[i]))
	}
	switch first := first.(type) {
	case *tree.Tree:
		opened.First = first.Clone()
	case *tree.OneTwo:
		opened.First = first.Clone()
	}
	t.cells[tuple], t.counts[tuple] = opened, counter{1}
}

func (t *tally) finish() (cells []cell) {
	for tuple, parts := range t.counts {
		if count := parts[0] + parts[1] + parts[2] + parts[3] + parts[4]; count > 0 {
			t.cells[tuple].Count = new(big.Int).SetUint64(count)
			cells = append(cells, t.cells[tuple])
		}
	}
	return cells
}
