package enumerate

import (
	"testing"

	"github.com/everytree/everytree/enumerate/stat"
	"github.com/everytree/everytree/tree"
)

// These are for profiling. The figures that we report come from scripts/bench.

func benchmarkTally[T tree.Object](b *testing.B, walk Walk[T], by ...*stat.Statistic) {
	var objects int64
	options := Options{Workers: 1, Progress: func(done int64) { objects += done }}
	for b.Loop() {
		if _, err := Tally(b.Context(), walk, options, by...); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(objects), "ns/object")
}

func BenchmarkTwists(b *testing.B)    { benchmarkTally(b, Cayley(10), stat.Named("twists")) }
func BenchmarkTriangles(b *testing.B) { benchmarkTally(b, OneTwo(10), stat.Named("triangles")) }
func BenchmarkHeight(b *testing.B)    { benchmarkTally(b, Cayley(10), stat.Named("height")) }
func BenchmarkPrufer(b *testing.B)    { benchmarkTally(b, CayleyByPrufer(9), stat.Named("twists")) }
func BenchmarkPolya(b *testing.B)     { benchmarkTally(b, Polya(21)) }
