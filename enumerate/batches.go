package enumerate

import (
	"iter"
	"sync"

	"github.com/everytree/everytree/enumerate/internal/packed"
	"github.com/everytree/everytree/tree"
)

var batchPool = sync.Pool{New: func() any { return new(packed.Batch) }}

// filler hands on a batch whenever it is full.
type filler struct {
	*packed.Batch
	yield func(*packed.Batch) bool
}

// batchesOf takes a function that reports whether it came to its end.
func batchesOf(fill func(filler) bool) iter.Seq[*packed.Batch] {
	return func(yield func(*packed.Batch) bool) {
		batch := batchPool.Get().(*packed.Batch)
		defer batchPool.Put(batch)
		if batch.Len = 0; fill(filler{batch, yield}) && batch.Len > 0 {
			yield(batch)
		}
	}
}

// take adds up to so many objects, and returns their rows to be filled. It returns none to stop the walk.
func (f filler) take(objects int) (main, extra []packed.Row) {
	if f.Len == packed.Capacity {
		if !f.yield(f.Batch) {
			return nil, nil
		}
		f.Len = 0
	}
	start := f.Len
	f.Len = min(start+objects, packed.Capacity)
	return f.Main[start:f.Len], f.Extra[start:f.Len]
}

// unpacked shows the objects of a walk's batches.
func (w Walk[T]) unpacked(unit int) iter.Seq[T] {
	return func(yield func(T) bool) {
		cursor := packed.NewCursor(w.layout, w.kind, w.size)
		object := cursor.Object.(T)
		for batch := range w.batches(unit) {
			for i := range batch.Len {
				if cursor.Load(batch, i); !yield(object) {
					return
				}
			}
		}
	}
}

// pack gathers small objects into batches, so that kernels can take them.
func pack[T tree.Object](objects iter.Seq[T]) iter.Seq[*packed.Batch] {
	return batchesOf(func(f filler) bool {
		for object := range objects {
			if main, _ := f.take(1); main == nil {
				return false
			}
			f.Len--
			f.Append(object)
		}
		return true
	})
}
