package series

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/everytree/everytree/tree/format"
)

// Define solves a system of equations such as "T = X*Set(T)", and returns a
// species for each. A lone expression is named by its own text.
//
// Expressions have whole numbers, X, the names being defined, Set, Seq, Cyc, Perm,
// Set2, Set3, ..., and + - * ^. F(G) substitutes, F' is the derivative, and
// Point(F) marks a point. Cyc has no structure on the empty set.
func Define(equations ...string) (species []*Species, err error) {
	if len(equations) == 0 {
		return nil, errors.New("there is no equation")
	}
	defer recoverFailure(&err)
	s := &system{
		nodes: map[shape]*node{}, rewritten: map[shape]*node{},
		constants: constantTerms{known: map[*node]*big.Int{}, guess: map[*node]*big.Int{}},
	}
	names, parsers := map[string]*node{}, make([]*parser, len(equations))
	for i, equation := range equations {
		parsers[i] = &parser{system: s, names: names, text: equation}
		name := parsers[i].leftSide()
		if names[name] != nil {
			fail("%s is defined twice", name)
		}
		names[name] = s.unknown(shape{text: name}, strings.TrimSpace(name), nil)
		species = append(species, &Species{Name: strings.TrimSpace(name), system: s, node: names[name]})
	}
	for i, p := range parsers {
		if species[i].node.body = p.sum(); p.token != "" {
			p.refuse("expected an operator such as * or +")
		}
	}
	return species, nil
}

type parser struct {
	*system
	names   map[string]*node
	text    string
	token   string // empty at the end
	at, end int    // of the token
	depth   int
}

var (
	tokenPattern = regexp.MustCompile(`^[\s\p{Z}\x{FEFF}]*([0-9]+|\pL[\pL0-9_]*|\*\*|[^\s\p{Z}\x{FEFF}]|$)`)
	namePattern  = regexp.MustCompile(`^\pL`)
	sizedSet     = regexp.MustCompile(`^Set_?([0-9]{1,6})$`)
	synonyms     = map[string]string{"**": "^", "·": "*", "×": "*", "−": "-", "′": "'", "’": "'"}
	builtIn      = map[string]operator{"Set": set, "Seq": sequence, "Cyc": cycle, "Perm": permutation}
)

func (p *parser) advance() {
	span := tokenPattern.FindStringSubmatchIndex(p.text[p.end:])
	p.at, p.end = p.end+span[2], p.end+span[3]
	if p.token = p.text[p.at:p.end]; synonyms[p.token] != "" {
		p.token = synonyms[p.token]
	}
}

func (p *parser) accept(token string) bool {
	if p.token != token {
		return false
	}
	p.advance()
	return true
}

func (p *parser) refuse(format string, args ...any) {
	fail("%.60q, column %d: %s", p.text, utf8.RuneCountInString(p.text[:p.at])+1, fmt.Sprintf(format, args...))
}

func (p *parser) leftSide() string {
	if p.advance(); !strings.Contains(p.text, "=") {
		// The space keeps an expression such as "T" from clashing with the name T.
		return strings.TrimSpace(p.text) + " "
	}
	name := p.token
	if _, taken := builtIn[name]; taken || name == "X" || name == "Point" || sizedSet.MatchString(name) {
		p.refuse("%s is built in, and cannot be defined", name)
	}
	if p.advance(); !namePattern.MatchString(name) || !p.accept("=") {
		p.refuse("an equation starts with a name and =, as in T = X*Set(T)")
	}
	return name
}

func (p *parser) sum() *node {
	const maxNesting = 200
	if p.depth++; p.depth > maxNesting {
		p.refuse("brackets nest more than %d deep", maxNesting)
	}
	f := p.small(0)
	if p.token != "-" {
		f = p.product()
	}
	for {
		switch {
		case p.accept("+"):
			f = p.combine(sum, f, p.product())
		case p.accept("-"):
			f = p.combine(difference, f, p.product())
		default:
			p.depth--
			return f
		}
	}
}

func (p *parser) product() *node {
	f := p.factor()
	for p.accept("*") {
		f = p.combine(product, f, p.factor())
	}
	return f
}

func (p *parser) factor() *node {
	isNumber := p.token != "" && strings.Trim(p.token, "0123456789") == ""
	f := p.primary()
	for {
		switch {
		case p.accept("'"):
			f = p.derive(f)
		case p.token == "(" && (isNumber || f.operator == atom):
			p.refuse("write a product with *")
		case p.token == "(":
			f = p.substitute(f, p.bracketed())
		case p.accept("^"):
			return p.power(f)
		default:
			return f
		}
	}
}

func (p *parser) power(base *node) *node {
	const maxExponent = 1000
	exponent, err := strconv.Atoi(p.token)
	if err != nil || exponent > maxExponent {
		p.refuse("an exponent is a whole number up to %d", maxExponent)
	}
	p.advance()
	f := p.small(1)
	for ; exponent > 0; exponent, base = exponent/2, p.combine(product, base, base) {
		if exponent%2 == 1 {
			f = p.combine(product, f, base)
		}
	}
	return f
}

func (p *parser) bracketed() *node {
	if !p.accept("(") {
		p.refuse("expected (")
	}
	f := p.sum()
	if p.token == "," {
		p.refuse("a species has one argument; sets of a fixed size are Set2(F), Set3(F), ...")
	}
	if !p.accept(")") {
		p.refuse("expected )")
	}
	return f
}

func (p *parser) primary() (f *node) {
	value, isNumber := new(big.Int).SetString(p.token, 10)
	op, isBuiltIn := builtIn[p.token]
	switch sized := sizedSet.FindStringSubmatch(p.token); {
	case p.token == "(":
		return p.bracketed()
	case p.accept("Point"):
		return p.combine(product, p.atom(), p.derive(p.bracketed()))
	case isNumber:
		f = p.number(value)
	case p.token == "X":
		f = p.atom()
	case isBuiltIn:
		f = p.apply(op, 0, p.atom())
	case sized != nil:
		size, _ := strconv.Atoi(sized[1])
		f = p.apply(setOfSize, size, p.atom())
	case p.names[p.token] != nil:
		f = p.names[p.token]
	case namePattern.MatchString(p.token):
		defined := slices.DeleteFunc(slices.Sorted(maps.Keys(p.names)), func(name string) bool { return strings.HasSuffix(name, " ") })
		p.refuse("%v", format.UnknownName("species", p.token, append([]string{"X", "Set", "Seq", "Cyc", "Perm", "Set2", "Point"}, defined...)))
	default:
		p.refuse("expected a species")
	}
	p.advance()
	return f
}
