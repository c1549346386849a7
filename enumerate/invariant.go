package enumerate

import (
	"iter"

	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/bijection"
)

// Invariant walks the Cayley trees fixed by sigma, which must fix 1. It decodes
// the σ-Prüfer sequences (BD section 3.4) in lexicographic order, in linear
// time each. A work unit holds the sequences with one prefix.
func Invariant(sigma tree.Permutation) (Walk[*tree.Tree], error) {
	code, err := bijection.NewSigmaPrufer(sigma)
	if err != nil {
		return Walk[*tree.Tree]{}, err
	}
	alphabets := code.Alphabets()
	prefix, units := splitSequences(alphabets)
	return NewWalk(tree.Labelled, sigma.Size(), units, func(unit int) iter.Seq[*tree.Tree] {
		return func(yield func(*tree.Tree) bool) {
			decoder := code.Clone()
			for sequence := range sequences(alphabets, prefix, unit) {
				t, err := decoder.Decode(sequence)
				if err != nil {
					panic("enumerate: a σ-Prüfer sequence broke its own alphabets: " + err.Error())
				}
				if !yield(t) {
					return
				}
			}
		}
	}), nil
}

// CayleyByPrufer walks the same trees as [Cayley] with none of its code: by
// their Prüfer codes (BD section 2.2), which are the σ-Prüfer sequences of the identity.
func CayleyByPrufer(n int) Walk[*tree.Tree] {
	walk, err := Invariant(tree.Identity(n))
	if err != nil { // The identity is refused only when it has no point.
		return Walk[*tree.Tree]{kind: tree.Labelled}
	}
	return walk
}

// splitSequences returns the length of the prefix that a unit fixes, and the
// number of such prefixes.
func splitSequences(alphabets [][]tree.Vertex) (prefix, units int) {
	const leastPerUnit = 1 << 13
	free := len(alphabets)
	for suffixes := 1; free > 0 && suffixes < leastPerUnit; free-- {
		suffixes *= len(alphabets[free-1])
	}
	for units = 1; prefix < free && len(alphabets[prefix]) <= maxUnits/units; prefix++ {
		units *= len(alphabets[prefix])
	}
	return prefix, units
}

// sequences yields, like an odometer, the words that begin with the unit-th prefix.
func sequences(alphabets [][]tree.Vertex, prefix, unit int) iter.Seq[[]tree.Vertex] {
	return func(yield func([]tree.Vertex) bool) {
		digits, word := make([]int, len(alphabets)), make([]tree.Vertex, len(alphabets))
		for i, rest := prefix-1, unit; i >= 0; i-- {
			digits[i], rest = rest%len(alphabets[i]), rest/len(alphabets[i])
		}
		for i, digit := range digits {
			word[i] = alphabets[i][digit]
		}
		for yield(word) {
			i := len(digits) - 1
			for ; i >= prefix && digits[i] == len(alphabets[i])-1; i-- {
				digits[i], word[i] = 0, alphabets[i][0]
			}
			if i < prefix {
				return
			}
			digits[i]++
			word[i] = alphabets[i][digits[i]]
		}
	}
}
