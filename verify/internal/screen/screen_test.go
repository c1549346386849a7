package screen

import (
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/everytree/everytree/canonical"
	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/enumerate/sample"
	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/bijection"
)

func newScreen(t *testing.T, n int) *Screen {
	if !Available {
		t.Skip("this build has no kernels")
	}
	s := new(Screen)
	s.Start(n)
	return s
}

func rowOf(labels []tree.Vertex) []Row {
	var row Row
	for i, label := range labels[1:] {
		row[i] = uint8(label)
	}
	return []Row{row}
}

func wantTheSameImages(t *testing.T, s *Screen, shapes *Shapes) {
	tau := new(bijection.Tau)
	for i := range s.Len() {
		if image, err := tau.Map(s.Graph(i)); err != nil || !image.Equal(s.Tree(i)) {
			t.Fatalf("%v goes with %v, but τ gives %v, %v", s.Graph(i), s.Tree(i), image, err)
		}
	}
	if shapes == nil {
		return
	}
	counts := make([]int64, len(shapes.All))
	shapes.Count(s, counts)
	for i := range s.Len() {
		shape, _ := canonical.Pack(s.Tree(i))
		counts[slices.Index(shapes.All, shape)]--
	}
	if slices.Max(counts) != 0 {
		t.Fatalf("the shapes from %v on are miscounted", s.Tree(0))
	}
}

func TestTheKernelsEqualTheirTwinsOnEveryObject(t *testing.T) {
	for n := 1; n <= 8; n++ {
		trees, graphs, shapes := newScreen(t, n), newScreen(t, n), NewShapes(n)
		cayley, oneTwo := enumerate.Cayley(n), enumerate.OneTwo(n)
		for unit := range cayley.Units() {
			for parents := range cayley.Packed(unit) {
				if !trees.AdmitTrees(parents, nil) || !trees.TreesComeBack() {
					t.Fatalf("the batch from %v fails", trees.Tree(0))
				}
				wantTheSameImages(t, trees, shapes)
			}
			for low, high := range oneTwo.Packed(unit) {
				if !graphs.AdmitGraphs(low, high) || !graphs.GraphsComeBack() {
					t.Fatalf("the batch from %v fails", graphs.Graph(0))
				}
				wantTheSameImages(t, graphs, nil)
			}
		}
	}
}

// largerTrees are random ones, and random paths, on which pointers have furthest to go.
func largerTrees(t *testing.T, n int) iter.Seq[*tree.Tree] {
	sampler, err := sample.New(t.Context(), enumerate.Named("cayley"), enumerate.Case{N: n}, "", 0)
	if err != nil {
		t.Fatal(err)
	}
	draw, source, random := sampler.NewDraw(), sample.NewSource(1, 0), rand.New(rand.NewPCG(1, 2))
	return func(yield func(*tree.Tree) bool) {
		for i := range 1500 {
			path, last, order := sample.Star(n), tree.Vertex(1), random.Perm(n-1)
			if i < 500 {
				slices.Sort(order[i%3:])
				slices.Reverse(order[i%5 : n-1-i%2])
			}
			for _, v := range order {
				path.Parent[v+2], last = last, tree.Vertex(v+2)
			}
			if !yield(path) || !yield(draw(source).(*tree.Tree)) {
				return
			}
		}
	}
}

func TestTheKernelsEqualTheirTwinsUpToSixteenVertices(t *testing.T) {
	for n := 9; n <= 16; n++ {
		s, previous := newScreen(t, n), sample.Star(n)
		ranking, _ := enumerate.Named("cayley").Ranking(enumerate.Case{N: n})
		s.AdmitTrees(rowOf(previous.Parent), nil)
		for cayley := range largerTrees(t, n) {
			before, _ := ranking.Rank(previous)
			now, _ := ranking.Rank(cayley)
			if s.AdmitTrees(rowOf(cayley.Parent), nil) != (now.Cmp(before) > 0) {
				t.Fatalf("%v and %v are in the wrong order", previous, cayley)
			}
			if s.Start(n); !s.AdmitTrees(rowOf(cayley.Parent), nil) || !s.TreesComeBack() || !s.GraphsComeBack() {
				t.Fatalf("%v fails", cayley)
			}
			wantTheSameImages(t, s, nil)
			previous = cayley.Clone()
		}
	}
}

func TestOnlyValidRowsAreAdmitted(t *testing.T) {
	const n = 4
	s, entries := newScreen(t, n), []tree.Vertex{0, 1, 2, 3, 4, 5, 17, 129}
	for word := range enumerate.Words(slices.Repeat([][]tree.Vertex{entries}, n+1)).All() {
		e := word.Entries
		cayley := &tree.Tree{Parent: []tree.Vertex{0, e[0], e[1], e[2], e[3]}}
		if s.Start(n); s.AdmitTrees(rowOf(append(cayley.Clone().Parent, e[4])), nil) != (cayley.ValidateCayley() == nil && e[4] == 0) {
			t.Fatalf("the parents %v", e)
		}
		g := &tree.OneTwo{Low: []tree.Vertex{0, 0, 1, e[0], e[1]}, High: []tree.Vertex{0, 0, e[2], e[3], e[4]}}
		if s.Start(n); s.AdmitGraphs(rowOf(g.Low), rowOf(g.High)) != (g.Validate() == nil) {
			t.Fatalf("the graph %v %v", g.Low, g.High)
		}
		if s.AdmitGraphs(rowOf(g.Low), rowOf(g.High)) {
			t.Fatalf("%v is admitted twice", g)
		}
	}
}
