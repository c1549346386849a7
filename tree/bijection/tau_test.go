package bijection

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/everytree/everytree/tree"
)

func init() { _ = flag.Set("rapid.seed", "1") }

func emptyGraph(n int) *tree.OneTwo {
	return &tree.OneTwo{Low: make([]tree.Vertex, n+1), High: make([]tree.Vertex, n+1)}
}

// roundTrip returns τ(g), after checking it against the express map and the inverse.
func roundTrip(t rapid.TB, tau *Tau, g *tree.OneTwo) *tree.Tree {
	image, err := tau.Map(g)
	if err != nil {
		t.Fatal(err)
	}
	if express, err := tau.Express(g); err != nil || !express.Equal(image) {
		t.Fatalf("%v: the express map gives %v, %v; want %v", g, express, err, image)
	}
	if back, err := tau.Inverse(image); err != nil || !back.Equal(g) {
		t.Fatalf("%v: the inverse gives %v, %v", g, back, err)
	}
	return image
}

func TestTauMatchesASeparateImplementation(t *testing.T) {
	text, err := os.ReadFile("../../testdata/tau.tsv")
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")[1:]
	if len(lines) != 26 {
		t.Fatalf("read %d vectors", len(lines))
	}
	var tau Tau
	for _, line := range lines {
		edges, want, _ := strings.Cut(strings.TrimSpace(line), "\t")
		g := emptyGraph(len(strings.Fields(want)))
		for edge := range strings.FieldsSeq(edges) {
			var u, v tree.Vertex
			if _, err := fmt.Sscanf(edge, "%d-%d", &u, &v); err != nil {
				t.Fatal(err)
			}
			if g.Low[v] == 0 {
				g.Low[v] = u
			} else {
				g.High[v] = u
			}
		}
		if image := roundTrip(t, &tau, g); image.String() != want {
			t.Errorf("τ(%s) = %v, want %s", edges, image, want)
		}
	}
}

// attach joins v to y alone (way 0), or to y and its low (1) or high (2) neighbour if there is one.
func attach(g *tree.OneTwo, v, y tree.Vertex, way int) {
	if x := [...]tree.Vertex{0, g.Low[y], g.High[y]}[way]; x != 0 {
		g.Low[v], g.High[v] = x, y
	} else {
		g.Low[v] = y
	}
}

func TestTauOnRandomGraphs(t *testing.T) {
	var tau Tau // Shared, so that memory left by another size would show.
	rapid.Check(t, func(t *rapid.T) {
		g := emptyGraph(rapid.IntRange(1, 200).Draw(t, "n"))
		for v := tree.Vertex(2); int(v) <= g.Size(); v++ {
			attach(g, v, rapid.Int32Range(1, v-1).Draw(t, "y"), rapid.IntRange(0, 2).Draw(t, "way"))
		}
		roundTrip(t, &tau, g)
	})
}

// A step that is quadratic on one of these shapes would not finish.
func TestTauOnAMillionVertices(t *testing.T) {
	const n = 1_000_000
	var tau Tau
	for way := range 3 {
		for _, book := range []bool{false, true} {
			g := emptyGraph(n)
			for v := tree.Vertex(2); v <= n; v++ {
				y := v - 1
				if book {
					y = min(y, 3)
				}
				attach(g, v, y, min(way, int(v-2)))
			}
			image, err := tau.Map(g)
			if err != nil {
				t.Fatal(err)
			}
			if back, err := tau.Inverse(image); err != nil || !back.Equal(g) {
				t.Errorf("way %d, book %v: no round trip (%v)", way, book, err)
			}
		}
	}
}

func TestTauRefusesWhatIsOutsideItsDomain(t *testing.T) {
	var tau Tau
	square := &tree.OneTwo{Low: []tree.Vertex{0, 0, 1, 1, 2}, High: []tree.Vertex{0, 0, 0, 0, 3}}
	for _, apply := range []func(*tree.OneTwo) (*tree.Tree, error){tau.Map, tau.Express} {
		if _, err := apply(square); err == nil || !strings.Contains(err.Error(), "vertex 4") {
			t.Errorf("a square gives %v", err)
		}
	}
	for _, parent := range [][]tree.Vertex{{0, 2, 0}, {0, 0, 3, 2}, {}} {
		if _, err := tau.Inverse(&tree.Tree{Parent: parent}); err == nil {
			t.Errorf("the inverse accepts %v", parent)
		}
	}
}

func ExampleTau() {
	triangle := &tree.OneTwo{Low: []tree.Vertex{0, 0, 1, 1}, High: []tree.Vertex{0, 0, 0, 2}}
	var tau Tau
	image, err := tau.Map(triangle)
	fmt.Println(triangle, "→", image, err)
	// Output: 1-2 1-3 2-3 → 0 3 1 <nil>
}
