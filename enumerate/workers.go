package enumerate

import (
	"context"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Options say how to run a walk. The zero value uses every core, silently.
type Options struct {
	// Workers is the number of goroutines; 0 means one for each core.
	Workers int
	// Progress, if set, is told how many more objects are done. Workers call it concurrently.
	Progress func(objects int64)
}

func (o Options) workers(units int) int {
	workers := o.Workers
	if workers < 1 {
		workers = runtime.GOMAXPROCS(0)
	}
	return max(min(workers, units), 1)
}

func (o Options) report(objects int64) {
	if o.Progress != nil {
		o.Progress(objects)
	}
}

// worker is one goroutine's share of a walk.
type worker struct {
	ctx      context.Context
	options  Options
	next     *atomic.Int64
	units    int
	interval int // objects between two looks at ctx
	pending  int // objects not yet reported
}

// runWorkers runs work on each worker. Work that ctx cut short is an error,
// whatever work returned, so that a part is never taken for the whole.
func runWorkers(ctx context.Context, size, units int, options Options, work func(*worker) error) error {
	const verticesPerReport = 1 << 18
	group, groupCtx := errgroup.WithContext(ctx)
	next := new(atomic.Int64)
	for range options.workers(units) {
		group.Go(func() error {
			w := &worker{ctx: groupCtx, options: options, next: next, units: units, interval: verticesPerReport / max(size, 1)}
			defer w.flush()
			return work(w)
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}

// eachUnit yields the units that this worker takes, which ascend.
func (w *worker) eachUnit(yield func(int) bool) {
	for w.ctx.Err() == nil {
		if unit := int(w.next.Add(1)) - 1; unit >= w.units || !yield(unit) {
			return
		}
	}
}

// did counts finished objects, and reports whether to go on.
func (w *worker) did(objects int) bool {
	w.pending += objects
	return w.pending < w.interval || w.flush()
}

func (w *worker) flush() bool {
	w.options.report(int64(w.pending))
	w.pending = 0
	return w.ctx.Err() == nil
}
