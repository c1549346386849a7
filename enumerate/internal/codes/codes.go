// Package codes describes families whose objects are the words over a list of
// alphabets. Walks run through the words, and samplers draw one.
package codes

import (
	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/bijection"
)

// Code is a bijection from words to the objects of one family and size.
type Code[T tree.Object] struct {
	// Alphabets holds the entries that may stand at each position, ascending.
	Alphabets [][]tree.Vertex
	// NewDecoder returns a decoder for one goroutine. Its result is borrowed until the next call.
	NewDecoder func() func(word []tree.Vertex) T
}

// Invariant codes the Cayley trees fixed by sigma as σ-Prüfer sequences.
func Invariant(sigma tree.Permutation) (Code[*tree.Tree], error) {
	code, err := bijection.NewSigmaPrufer(sigma)
	if err != nil {
		return Code[*tree.Tree]{}, err
	}
	return Code[*tree.Tree]{code.Alphabets(), func() func([]tree.Vertex) *tree.Tree { return sure(code.Clone().Decode) }}, nil
}

// Forests codes the rooted forests fixed by sigma as extended σ-Prüfer sequences.
func Forests(sigma tree.Permutation) (Code[*tree.Forest], error) {
	code, err := bijection.NewForestPrufer(sigma)
	if err != nil {
		return Code[*tree.Forest]{}, err
	}
	return Code[*tree.Forest]{code.Alphabets(), func() func([]tree.Vertex) *tree.Forest { return sure(code.Clone().Decode) }}, nil
}

func sure[T any](decode func([]tree.Vertex) (T, error)) func([]tree.Vertex) T {
	return func(word []tree.Vertex) T {
		object, err := decode(word)
		if err != nil {
			panic("codes: a word broke its own alphabets: " + err.Error())
		}
		return object
	}
}

// Functions codes the functions that commute with sigma by the image of each
// cycle's minimum, which settles the whole cycle. It must be a point that comes
// back to itself when the minimum does.
func Functions(sigma tree.Permutation) (code Code[*tree.Function], err error) {
	if err := sigma.Validate(); err != nil {
		return code, err
	}
	cycles, period := sigma.Cycles(), make([]int, len(sigma))
	for _, cycle := range cycles {
		for _, v := range cycle {
			period[v] = len(cycle)
		}
	}
	byLength := map[int][]tree.Vertex{}
	for _, cycle := range cycles {
		if byLength[len(cycle)] == nil {
			var images []tree.Vertex
			for v := 1; v < len(period); v++ {
				if len(cycle)%period[v] == 0 {
					images = append(images, tree.Vertex(v))
				}
			}
			byLength[len(cycle)] = images
		}
		code.Alphabets = append(code.Alphabets, byLength[len(cycle)])
	}
	sigma = append(tree.Permutation(nil), sigma...)
	code.NewDecoder = func() func([]tree.Vertex) *tree.Function {
		f := &tree.Function{Image: make([]tree.Vertex, len(sigma))}
		return func(word []tree.Vertex) *tree.Function {
			for i, image := range word {
				for _, v := range cycles[i] {
					f.Image[v], image = image, sigma[image]
				}
			}
			return f
		}
	}
	return code, nil
}

// Range returns 0, 1, ..., length-1, of which alphabets can share prefixes.
func Range(length int) []tree.Vertex { return tree.Identity(length - 1) }
