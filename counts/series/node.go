package series

import "math/big"

type operator uint8

const (
	number operator = iota
	atom
	sum
	difference
	product
	set
	sequence
	cycle
	permutation
	setOfSize
	unknown

	// These three serve the evaluator. For a series G, they are x·G'/(1-G), and x
	// times the derivative of the logarithm of Set(G) and of Perm(G).
	sequenceLog
	setLog
	permutationLog

	// These two only name the unknowns that stand for T' and T(G).
	derivativeOf
	substitutionIn
)

// shape identifies a node. Equal expressions are one node, so each is expanded once.
type shape struct {
	operator    operator
	left, right *node
	size        int    // of setOfSize
	text        string // the digits of a number, or the name of an unknown
}

// node is an expression in X.
type node struct {
	shape
	value *big.Int // of a number
	// order is a size below which there is surely no structure.
	order int

	// An unknown has an equation, whose right side is built when it is first needed.
	name   string
	define func() *node
	body   *node
}

// system holds the expressions of one set of equations.
type system struct {
	nodes     map[shape]*node
	rewritten map[shape]*node
	constants constantTerms
}

const (
	maxNodes = 400_000
	never    = 1 << 30 // the order of 0
)

func (s *system) intern(key shape, order int) *node {
	if s.nodes[key] == nil {
		if len(s.nodes) == maxNodes {
			fail("the equations are ill-founded or too intricate: they unfold into over %d series", maxNodes)
		}
		s.nodes[key] = &node{shape: key, order: min(order, never)}
	}
	return s.nodes[key]
}

func (s *system) number(value *big.Int) *node {
	order := 0
	if value.Sign() == 0 {
		order = never
	}
	n := s.intern(shape{operator: number, text: value.String()}, order)
	n.value = value
	return n
}

func (s *system) small(value int64) *node { return s.number(big.NewInt(value)) }
func (s *system) atom() *node             { return s.intern(shape{operator: atom}, 1) }

func (n *node) is(digits string) bool { return n.operator == number && n.text == digits }

func (s *system) combine(op operator, a, b *node) *node {
	switch {
	case op == product && (a.is("0") || b.is("1")), op != product && b.is("0"):
		return a
	case op == product && (b.is("0") || a.is("1")), op == sum && a.is("0"):
		return b
	case op == product:
		return s.intern(shape{operator: op, left: a, right: b}, a.order+b.order)
	default:
		return s.intern(shape{operator: op, left: a, right: b}, min(a.order, b.order))
	}
}

// apply returns Set(g), Seq(g) or another operator of one argument.
func (s *system) apply(op operator, size int, g *node) *node {
	order := 1
	switch {
	case op == setOfSize && size == 0:
		return s.small(1)
	case op == setOfSize:
		order = size * max(g.order, 1)
	case op == set || op == sequence || op == permutation:
		order = 0
	}
	return s.intern(shape{operator: op, left: g, size: size}, order)
}

func (s *system) unknown(key shape, name string, define func() *node) *node {
	n := s.intern(shape{operator: unknown, left: key.left, right: key.right, size: int(key.operator), text: key.text}, 0)
	if n.define == nil {
		n.name, n.define = name, define
	}
	return n
}

func (n *node) rightSide() *node {
	if n.body == nil {
		n.body = n.define()
	}
	return n.body
}

func (s *system) derive(f *node) *node {
	key := shape{operator: derivativeOf, left: f}
	if s.rewritten[key] == nil {
		s.rewritten[key] = s.newDerivative(f, key)
	}
	return s.rewritten[key]
}

func (s *system) newDerivative(f *node, key shape) *node {
	var outer *node
	switch f.operator {
	case number:
		return s.small(0)
	case atom:
		return s.small(1)
	case sum, difference:
		return s.combine(f.operator, s.derive(f.left), s.derive(f.right))
	case product:
		return s.combine(sum, s.combine(product, s.derive(f.left), f.right), s.combine(product, f.left, s.derive(f.right)))
	case unknown:
		return s.unknown(key, f.name, func() *node { return s.derive(f.rightSide()) })
	case set:
		outer = f
	case cycle:
		outer = s.apply(sequence, 0, f.left)
	case setOfSize:
		outer = s.apply(setOfSize, f.size-1, f.left)
	default: // Seq' = Seq·Seq and Perm' = Perm·Seq.
		outer = s.combine(product, f, s.apply(sequence, 0, f.left))
	}
	return s.combine(product, outer, s.derive(f.left))
}

// substitute returns f with g in the place of X.
func (s *system) substitute(f, g *node) *node {
	key := shape{operator: substitutionIn, left: f, right: g}
	switch {
	case f.operator == number || g.operator == atom:
		return f
	case f.operator == atom:
		return g
	case s.rewritten[key] != nil:
	case f.operator == unknown && operator(f.size) == substitutionIn: // so that T(G)(H) is T(G(H))
		s.rewritten[key] = s.substitute(f.left, s.substitute(f.right, g))
	case f.operator == unknown:
		s.rewritten[key] = s.unknown(key, f.name, func() *node { return s.substitute(f.rightSide(), g) })
	case f.right != nil:
		s.rewritten[key] = s.combine(f.operator, s.substitute(f.left, g), s.substitute(f.right, g))
	default:
		s.rewritten[key] = s.apply(f.operator, f.size, s.substitute(f.left, g))
	}
	return s.rewritten[key]
}
