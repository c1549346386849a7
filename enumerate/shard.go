package enumerate

import (
	"cmp"
	"container/heap"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Shard is one of Count disjoint parts of the work units. The zero value is the whole.
type Shard struct{ Index, Count int }

// IsPart reports whether there are other shards.
func (s Shard) IsPart() bool { return s.Count > 1 }

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, max(s.Count, 1)) }

// deal returns the units of each of so many shards, ascending. Units of equal
// size go round in turn. Others go, largest first, to the shard that has least.
func (w Walk[T]) deal(shards int) [][]int {
	dealt := make([][]int, shards)
	if w.weight == nil || shards == 1 {
		for unit := range w.units {
			dealt[unit%shards] = append(dealt[unit%shards], unit)
		}
		return dealt
	}
	order, weights, loads := make([]int, w.units), make([]int64, w.units), make(shardLoads, shards)
	for unit := range order {
		order[unit], weights[unit] = unit, w.weight(unit)
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(weights[b], weights[a]) })
	for shard := range loads {
		loads[shard].shard = shard
	}
	for _, unit := range order {
		dealt[loads[0].shard] = append(dealt[loads[0].shard], unit)
		loads[0].load += weights[unit]
		heap.Fix(loads, 0)
	}
	for _, units := range dealt {
		slices.Sort(units)
	}
	return dealt
}

// shardLoads is a heap whose size never changes.
type shardLoads []struct {
	load  int64
	shard int
}

func (l shardLoads) Len() int      { return len(l) }
func (l shardLoads) Swap(i, j int) { l[i], l[j] = l[j], l[i] }
func (shardLoads) Push(any)        {}
func (shardLoads) Pop() any        { return nil }

func (l shardLoads) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(l[i].load, l[j].load), cmp.Compare(l[i].shard, l[j].shard)) < 0
}

// PartialError comes with a sum over some of the units. It must not pass for the whole.
type PartialError struct {
	Missing []int // the shards that are not finished, ascending
	Count   int
}

func (e *PartialError) Error() string {
	var ranges []string
	for i := 0; i < len(e.Missing); i++ {
		first := i
		for i+1 < len(e.Missing) && e.Missing[i+1] == e.Missing[i]+1 {
			i++
		}
		if ranges = append(ranges, strconv.Itoa(e.Missing[first])); i > first {
			ranges[len(ranges)-1] += "-" + strconv.Itoa(e.Missing[i])
		}
	}
	return fmt.Sprintf("missing shards %s of %d", strings.Join(ranges, ","), e.Count)
}

// Include adds the missing shards of another pass.
func (e *PartialError) Include(other *PartialError) {
	e.Missing, e.Count = slices.Compact(slices.Sorted(slices.Values(append(e.Missing, other.Missing...)))), max(e.Count, other.Count)
}
