package enumerate

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/bijection"
)

// Ranking numbers the objects of one case from 0, in the order of the family's
// first walk, without listing them. Use one for each goroutine.
type Ranking struct {
	kind  tree.Kind
	n     int
	count *big.Int
	rank  func(tree.Object) (*big.Int, error)
	// unrank may change its argument, which is within range.
	unrank func(*big.Int) (tree.Object, error)
}

// Ranking returns the numbering of a case, if the family has one.
func (f *Family) Ranking(c Case) (*Ranking, error) {
	if f.ranking == nil {
		return nil, fmt.Errorf("%s has no ranks; cayley, onetwo and invariant do", f.Name)
	}
	if _, err := f.findWalk(c, ""); err != nil {
		return nil, err
	}
	return f.ranking(c)
}

// Count returns the number of objects.
func (r *Ranking) Count() *big.Int { return new(big.Int).Set(r.count) }

// Rank returns how many objects the walk lists before this one.
func (r *Ranking) Rank(object tree.Object) (*big.Int, error) {
	if tree.KindOf(object) != r.kind || object.Size() != r.n {
		return nil, fmt.Errorf("these ranks are for %s of size %d", r.kind, r.n)
	}
	return r.rank(object)
}

// Unrank returns the object of a rank. It is borrowed until the next call.
func (r *Ranking) Unrank(rank *big.Int) (tree.Object, error) {
	if rank.Sign() < 0 || rank.Cmp(r.count) >= 0 {
		return nil, fmt.Errorf("the ranks go from 0 to %v", new(big.Int).Sub(r.count, big.NewInt(1)))
	}
	return r.unrank(new(big.Int).Set(rank))
}

// rankInvariant reads a σ-Prüfer sequence as a number in mixed radix.
func rankInvariant(c Case) (*Ranking, error) {
	code, err := bijection.NewSigmaPrufer(c.Sigma)
	if err != nil {
		return nil, err
	}
	alphabets := code.Alphabets()
	radix := func(i int) *big.Int { return big.NewInt(int64(len(alphabets[i]))) }
	r := &Ranking{kind: tree.Labelled, n: c.N, count: big.NewInt(1)}
	for i := range alphabets {
		r.count.Mul(r.count, radix(i))
	}
	r.rank = func(object tree.Object) (*big.Int, error) {
		sequence, err := code.Encode(object.(*tree.Tree))
		if err != nil {
			return nil, err
		}
		rank := new(big.Int)
		for i, entry := range sequence {
			digit, _ := slices.BinarySearch(alphabets[i], entry)
			rank.Add(rank.Mul(rank, radix(i)), big.NewInt(int64(digit)))
		}
		return rank, nil
	}
	r.unrank = func(rank *big.Int) (tree.Object, error) {
		sequence, digit := make([]tree.Vertex, len(alphabets)), new(big.Int)
		for i := len(sequence) - 1; i >= 0; i-- {
			rank.QuoRem(rank, radix(i), digit)
			sequence[i] = alphabets[i][digit.Int64()]
		}
		return code.Decode(sequence)
	}
	return r, nil
}

// rankCayley uses that Shor's bijection keeps the place in the generating tree.
func rankCayley(c Case) (*Ranking, error) {
	graphs, err := rankOneTwo(c)
	if err != nil {
		return nil, err
	}
	var shor bijection.Shor
	rank := func(object tree.Object) (*big.Int, error) {
		g, err := shor.Inverse(object.(*tree.Tree))
		if err != nil {
			return nil, err
		}
		return graphs.rank(g)
	}
	unrank := func(rank *big.Int) (tree.Object, error) {
		g, err := graphs.unrank(rank)
		if err != nil {
			return nil, err
		}
		return shor.Map(g.(*tree.OneTwo))
	}
	return &Ranking{kind: tree.Labelled, n: c.N, count: graphs.count, rank: rank, unrank: unrank}, nil
}

// descendants[v][k] is how many 1,2-trees of the full size grow from one with v
// vertices and k triangles.
type descendants [][]*big.Int

func rankOneTwo(c Case) (*Ranking, error) {
	const maxRanked = 500 // The table takes memory n³.
	if c.N > maxRanked {
		return nil, errors.New("ranks in the generating trees reach n = 500")
	}
	below := make(descendants, c.N+1)
	for v := c.N; v >= 1; v-- {
		for k := range v {
			count := big.NewInt(1)
			if v < c.N {
				count.Add(times(below[v+1][k], v), times(below[v+1][k+1], v-1+k))
			}
			below[v] = append(below[v], count)
		}
	}
	return &Ranking{kind: tree.Graph, n: c.N, count: below[1][0], rank: below.rank, unrank: below.unrank}, nil
}

func times(a *big.Int, b int) *big.Int { return new(big.Int).Mul(a, big.NewInt(int64(b))) }

func (below descendants) rank(object tree.Object) (*big.Int, error) {
	g := object.(*tree.OneTwo)
	if err := g.Validate(); err != nil {
		return nil, err
	}
	rank, k := new(big.Int), 0
	var edges [][2]tree.Vertex
	for v := 2; v < len(below); v++ {
		if g.High[v] == 0 {
			rank.Add(rank, times(below[v][k], int(g.Low[v])-1))
		} else {
			rank.Add(rank, times(below[v][k], v-1))
			k++
			rank.Add(rank, times(below[v][k], slices.Index(edges, [2]tree.Vertex{g.Low[v], g.High[v]})))
		}
		edges = appendEdgesAt(edges, g, v)
	}
	return rank, nil
}

func (below descendants) unrank(rank *big.Int) (tree.Object, error) {
	g, k := &tree.OneTwo{Low: make([]tree.Vertex, len(below)), High: make([]tree.Vertex, len(below))}, 0
	var edges [][2]tree.Vertex
	for v, choice := 2, new(big.Int); v < len(below); v++ {
		if asLeaf := times(below[v][k], v-1); rank.Cmp(asLeaf) < 0 {
			choice.QuoRem(rank, below[v][k], rank)
			g.Low[v] = tree.Vertex(choice.Int64()) + 1
		} else {
			k++
			choice.QuoRem(rank.Sub(rank, asLeaf), below[v][k], rank)
			g.Low[v], g.High[v] = edges[choice.Int64()][0], edges[choice.Int64()][1]
		}
		edges = appendEdgesAt(edges, g, v)
	}
	return g, nil
}

func appendEdgesAt(edges [][2]tree.Vertex, g *tree.OneTwo, v int) [][2]tree.Vertex {
	for _, x := range [...]tree.Vertex{g.Low[v], g.High[v]} {
		if x != 0 {
			edges = append(edges, [2]tree.Vertex{x, tree.Vertex(v)})
		}
	}
	return edges
}
