// Package sample draws random objects of any size.
//
// A sampler takes all its randomness from a [Source] and never rejects. So a claim
// can follow every sequence of draws, and find the exact probability of each object.
package sample

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"iter"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/format"
)

// Source draws uniform whole numbers below n ≥ 1.
type Source interface {
	IntN(n int) int
	BigN(n *big.Int) *big.Int
}

type seeded struct{ *rand.Rand }

// NewSource returns one of the independent streams of a seed. It gives the same numbers on every machine.
func NewSource(seed, stream uint64) Source {
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], seed)
	binary.LittleEndian.PutUint64(key[8:], stream)
	return seeded{rand.New(rand.NewChaCha8(key))}
}

func (s seeded) BigN(n *big.Int) *big.Int {
	for bytes, drawn := make([]byte, (n.BitLen()+63)/64*8), new(big.Int); ; {
		for i := 0; i < len(bytes); i += 8 {
			binary.BigEndian.PutUint64(bytes[i:], s.Uint64())
		}
		if drawn.Rsh(drawn.SetBytes(bytes), uint(8*len(bytes)-n.BitLen())).Cmp(n) < 0 {
			return drawn
		}
	}
}

// Draw returns a random object, which is borrowed until the next call.
type Draw func(Source) tree.Object

// Sampler draws from one case of a family.
type Sampler struct {
	Method string
	// Steps is 0 if the sampler is exactly uniform, and else the length of its Markov chain.
	Steps int

	kind    tree.Kind
	n       int
	newDraw func() Draw
}

// method is one way to sample a family. The first that reaches a size is the default.
type method struct {
	family, name, definition string
	prepare                  func(context.Context, enumerate.Case) (newDraw func() Draw, err error)
	// It is the default up to usualLimit, and refuses sizes beyond limit. 0 is no limit.
	usualLimit, limit int
}

const burnsideMethod = "burnside"

var methods = []method{
	{family: "cayley", name: "aldous-broder", definition: "a random walk that skips ahead among visited vertices", prepare: bySize(newAldousBroder)},
	{family: "cayley", name: "prufer", definition: "a random Prüfer code", prepare: bySize(newPruferDraw)},
	{family: "cayley", name: "joyal", definition: "a random function, through Joyal's map", prepare: bySize(newJoyalDraw)},
	{family: "onetwo", name: "tau", definition: "a random Cayley tree, through the inverse of τ", prepare: bySize(newOneTwoDraw)},
	{family: "invariant", name: "sigma-prufer", definition: "a random decorated forest for each cycle length", prepare: prepareInvariant},
	{family: "forest", name: "sigma-prufer", definition: "a random invariant tree, without its root", prepare: prepareForests},
	{family: "polya", name: "exact", definition: "the recursive method of Nijenhuis and Wilf", prepare: preparePolya, usualLimit: 3000, limit: 20_000},
	{family: "polya", name: burnsideMethod, definition: "the Burnside chain from the star, which is only approximately uniform"},
	{family: "free", name: "exact", definition: "Wilf's recursive method, from the centroid", prepare: prepareFree, limit: 20_000},
	{family: "function", name: "images", definition: "a random image for each cycle of σ", prepare: prepareFunctions},
	{family: "dary", name: "cycle-lemma", definition: "a rotation of a random word or, with labels, the sprout of a random permutation", prepare: prepareDary},
	{family: "phylo", name: "grafting", definition: "each cycle of σ grafted on a random edge", prepare: preparePhylo},
}

func bySize(newDraw func(n int) Draw) func(context.Context, enumerate.Case) (func() Draw, error) {
	return func(_ context.Context, c enumerate.Case) (func() Draw, error) {
		return func() Draw { return newDraw(c.N) }, nil
	}
}

// Methods returns the names of a family's samplers. There may be none.
func Methods(family *enumerate.Family) (names []string) {
	for _, m := range methods {
		if m.family == family.Name {
			names = append(names, m.name)
		}
	}
	return names
}

// Describe says how one of a family's [Methods] draws. It is empty for any other name.
func Describe(family *enumerate.Family, methodName string) string {
	for _, m := range methods {
		if m.family == family.Name && m.name == methodName {
			return m.definition
		}
	}
	return ""
}

// New prepares a sampler. An empty method is the exact one where that is affordable,
// and 0 steps are [DefaultSteps].
func New(ctx context.Context, family *enumerate.Family, c enumerate.Case, methodName string, steps int) (*Sampler, error) {
	m, err := findMethod(family, c, methodName, steps)
	if err != nil {
		return nil, err
	}
	s := &Sampler{Method: m.name, kind: family.KindOf(c), n: c.N}
	if m.name == burnsideMethod {
		s.Steps = cmp.Or(steps, DefaultSteps(c.N))
		s.newDraw = func() Draw { return newBurnsideDraw(ctx, c.N, s.Steps) }
		return s, nil
	}
	if s.newDraw, err = m.prepare(ctx, c); err != nil {
		return nil, err
	}
	return s, nil
}

func findMethod(family *enumerate.Family, c enumerate.Case, name string, steps int) (m method, err error) {
	if err := family.Validate(c); err != nil {
		return m, err
	}
	own := slices.DeleteFunc(slices.Clone(methods), func(m method) bool { return m.family != family.Name })
	switch {
	case len(own) == 0:
		return m, fmt.Errorf("%s has no sampler", family.Name)
	case name != "":
		m, err = format.Choose("method for "+family.Name, name, own, func(m method) string { return m.name })
	case own[0].usualLimit > 0 && (c.N > own[0].usualLimit || steps != 0):
		m = own[1]
	default:
		m = own[0]
	}
	switch limit := cmp.Or(m.limit, format.MaxVertices); {
	case err != nil:
	case c.N > limit:
		err = fmt.Errorf("the method %s samples %s up to n = %d", m.name, family.Name, limit)
	case steps < 0 || steps > 0 && m.name != burnsideMethod:
		err = fmt.Errorf("only the method %s takes a number of steps, from 1", burnsideMethod)
	}
	return m, err
}

// NewDraw returns the sampler for one goroutine.
func (s *Sampler) NewDraw() Draw { return s.newDraw() }

// Walk returns so many samples as a walk. They depend on the seed, and not on the
// workers; a longer walk begins with a shorter one.
func (s *Sampler) Walk(count int, seed uint64) (enumerate.Walk[tree.Object], error) {
	const verticesPerUnit, maxUnits = 1 << 14, 1 << 24
	perUnit := max(verticesPerUnit/s.n/max(s.Steps, 1), 1)
	if count < 0 || count/perUnit > maxUnits {
		return enumerate.Walk[tree.Object]{}, fmt.Errorf("at this size, one run draws at most %d samples", perUnit*maxUnits)
	}
	draws := &sync.Pool{New: func() any { return s.newDraw() }}
	return enumerate.NewWalk(s.kind, s.n, (count+perUnit-1)/perUnit, func(unit int) iter.Seq[tree.Object] {
		return func(yield func(tree.Object) bool) {
			source, draw := NewSource(seed, uint64(unit)), draws.Get().(Draw)
			for left := min(perUnit, count-unit*perUnit); left > 0; left-- {
				if !yield(draw(source)) {
					return // Whoever stopped may still hold the object.
				}
			}
			draws.Put(draw)
		}
	}), nil
}
