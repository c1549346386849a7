package enumerate

import (
	"cmp"
	"context"
	"iter"
	"sync"

	"github.com/everytree/everytree/tree"
)

// Process runs produce on every work unit of the shard, in parallel, and hands
// what it emits to consume, one value at a time and in walk order. Workers that
// run ahead wait, so memory stays bounded.
//
// It stops at the first error of consume, or when ctx ends, and returns that
// error. From then on objects may end early, and emit returns false.
func Process[T tree.Object, R any](
	ctx context.Context, walk Walk[T], options Options,
	produce func(unit int, objects iter.Seq[T], emit func(R) bool),
	consume func(R) error,
) error {
	units := walk.deal(max(options.Shard.Count, 1))[options.Shard.Index]
	return inOrder(ctx, walk.size, units, options, 64, func(w *worker) func(int, func(R) bool) {
		return func(unit int, emit func(R) bool) { produce(unit, walk.watchedUnit(unit, w), emit) }
	}, consume)
}

// watchedUnit reports progress, and ends early if the work is cancelled.
func (w Walk[T]) watchedUnit(unit int, by *worker) iter.Seq[T] {
	return func(yield func(T) bool) {
		w.objects(unit)(func(object T) bool { return yield(object) && by.did(1) })
	}
}

// inOrder holds back about so many values.
func inOrder[R any](
	ctx context.Context, size int, units []int, options Options, capacity int,
	newProducer func(*worker) func(unit int, emit func(R) bool), consume func(R) error,
) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	queue := &orderedQueue[R]{
		ctx: ctx, cancel: cancel, consume: consume,
		capacity: capacity + 4*options.workers(len(units)),
		waiting:  map[int][]R{}, finished: map[int]bool{},
	}
	queue.moved.L = &queue.mutex
	context.AfterFunc(ctx, queue.wake)

	runWorkers(ctx, size, len(units), options, func(w *worker) {
		produce := newProducer(w)
		for turn := range w.eachTurn {
			produce(units[turn], func(value R) bool { return queue.put(turn, value) })
			queue.finish(turn)
		}
	})
	// Work that ctx cut short is an error, so that a part is never taken for the whole.
	return cmp.Or(queue.err, ctx.Err())
}

// orderedQueue passes on the values of the oldest unfinished unit at once, and
// holds those of later units back. The oldest never waits, so there is no deadlock.
type orderedQueue[R any] struct {
	ctx      context.Context
	cancel   context.CancelFunc
	consume  func(R) error
	capacity int

	mutex    sync.Mutex
	moved    sync.Cond
	oldest   int
	waiting  map[int][]R
	held     int
	finished map[int]bool
	err      error
}

func (q *orderedQueue[R]) put(unit int, value R) bool {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	for unit != q.oldest && q.held >= q.capacity && q.ctx.Err() == nil {
		q.moved.Wait()
	}
	if unit == q.oldest {
		q.deliver(value)
	} else {
		q.waiting[unit] = append(q.waiting[unit], value)
		q.held++
	}
	return q.ctx.Err() == nil
}

func (q *orderedQueue[R]) finish(unit int) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.finished[unit] = true
	for q.finished[q.oldest] {
		delete(q.finished, q.oldest)
		q.oldest++
		for _, value := range q.waiting[q.oldest] {
			q.deliver(value)
			q.held--
		}
		delete(q.waiting, q.oldest)
	}
	q.moved.Broadcast()
}

// deliver drops values once ctx has ended, as they may come from half a unit.
func (q *orderedQueue[R]) deliver(value R) {
	if q.ctx.Err() != nil {
		return
	}
	if q.err = q.consume(value); q.err != nil {
		q.cancel()
	}
}

func (q *orderedQueue[R]) wake() {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.moved.Broadcast()
}
