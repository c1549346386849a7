package verify

import (
	"cmp"
	"iter"
	"math/big"
	"slices"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/tree"
)

// A census shows that a walk lists a family exactly once over: every object is
// valid, no two are equal, and there are as many as a formula says.
//
// Distinctness takes no memory. A key is computed from each finished object, and
// the keys must strictly ascend. The key function needs no trust: whatever it
// computes, equal objects get equal keys, so a repeat cannot pass.

// keyFunc validates an object and returns its key, borrowed until the next call.
type keyFunc[T tree.Object] func(T) ([]tree.Vertex, error)

// listing is a walk with what its census needs.
type listing[T tree.Object] struct {
	name     string
	walk     enumerate.Walk[T]
	newKey   func() keyFunc[T]
	formula  string
	expected *big.Int
	// parameter, if the family has one, is the counterexample when only the count is wrong.
	parameter string
	// secondWalk lists the same objects another way. It only serves to name a missing one.
	secondWalk iter.Seq[T]
}

// inspect takes the census of a listing, and hands check the objects of each
// work unit as they pass. It returns the first failure in walk order, and the
// number of objects up to there.
func inspect[T tree.Object](t *trial, l listing[T], check func(objects iter.Seq[T]) error) (count int64, err error) {
	var lastKey []tree.Vertex
	err = enumerate.Process(t.ctx, l.walk, t.options.Options,
		func(objects iter.Seq[T], emit func(*unitCensus[T]) bool) {
			unit := &unitCensus[T]{listing: &l, n: t.n}
			if err := check(unit.admit(objects)); unit.failure == nil {
				unit.failure = err
			}
			emit(unit)
		},
		func(unit *unitCensus[T]) error {
			if unit.admitted == 0 {
				return unit.failure
			}
			if count > 0 && slices.Compare(lastKey, unit.firstKey) >= 0 {
				return l.repeats(unit.first)
			}
			count, lastKey = count+unit.admitted, unit.lastKey
			return unit.failure
		})
	if err == nil && l.expected.Cmp(big.NewInt(count)) != 0 {
		err = l.miscounts(t.n, count)
	}
	return count, err
}

// inspectAll is inspect for the pass whose objects the result reports.
func inspectAll[T tree.Object](t *trial, l listing[T], check func(objects iter.Seq[T]) error) error {
	count, err := inspect(t, l, check)
	t.checked(count)
	return err
}

// censusOnly is the check that asks nothing more of the objects.
func censusOnly[T tree.Object](objects iter.Seq[T]) error {
	objects(func(T) bool { return true })
	return nil
}

type unitCensus[T tree.Object] struct {
	*listing[T]
	n                 int
	admitted          int64
	first             string
	firstKey, lastKey []tree.Vertex
	failure           error
}

// admit passes objects on until one is invalid or not new.
func (u *unitCensus[T]) admit(objects iter.Seq[T]) iter.Seq[T] {
	return func(yield func(T) bool) {
		keyOf := u.newKey()
		for object := range objects {
			if u.failure = u.record(object, keyOf); u.failure != nil || !yield(object) {
				return
			}
		}
	}
}

func (u *unitCensus[T]) record(object T, keyOf keyFunc[T]) error {
	if object.Size() != u.n {
		return refute(object, "%s lists it, but it has %d vertices", u.name, object.Size())
	}
	key, err := keyOf(object)
	switch {
	case err != nil:
		return refute(object, "%s lists it, but %v", u.name, err)
	case u.admitted == 0:
		u.first, u.firstKey = object.String(), slices.Clone(key)
	case slices.Compare(u.lastKey, key) >= 0:
		return u.repeats(object)
	}
	u.lastKey = append(u.lastKey[:0], key...)
	u.admitted++
	return nil
}

func (l *listing[T]) repeats(object any) error {
	return refute(object, "%s lists it twice, or out of order", l.name)
}

func (l *listing[T]) miscounts(n int, count int64) error {
	const format = "%s lists %d objects, but %s gives %v"
	if missing, found := l.findMissing(n); found {
		return refute(missing, "it is missing: "+format, l.name, count, l.formula, l.expected)
	}
	return refute(cmp.Or(l.parameter, "the total"), format, l.name, count, l.formula, l.expected)
}

func (l *listing[T]) findMissing(n int) (missing string, found bool) {
	const fitsInMemory = 8
	if n > fitsInMemory {
		return "", false
	}
	listed := map[string]bool{}
	for object := range l.walk.All() {
		listed[object.String()] = true
	}
	for object := range l.secondWalk {
		if !listed[object.String()] {
			return object.String(), true
		}
	}
	return "", false
}
