package tree

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Permutation sends each v in 1..n to its entry v. Entry 0 is 0.
type Permutation []Vertex

// Identity returns the permutation that fixes all of 1..n.
func Identity(n int) Permutation {
	p := make(Permutation, max(n, 0)+1)
	for v := range p {
		p[v] = Vertex(v)
	}
	return p
}

// Size returns n.
func (p Permutation) Size() int { return max(len(p)-1, 0) }

// Validate checks that the images are 1..n, each once.
func (p Permutation) Validate() error {
	if p.Size() == 0 {
		return errors.New("a permutation needs a point")
	}
	if p[0] != 0 {
		return errors.New("entry 0 of a permutation belongs to no point and must be 0")
	}
	taken := make([]bool, len(p))
	for _, image := range p[1:] {
		if image < 1 || int(image) >= len(p) {
			return fmt.Errorf("the image %d is outside 1..%d", image, p.Size())
		}
		if taken[image] {
			return fmt.Errorf("the image %d occurs twice", image)
		}
		taken[image] = true
	}
	return nil
}

// ValidateRooted checks that p is a permutation that fixes the root 1.
func (p Permutation) ValidateRooted() error {
	if err := p.Validate(); err != nil {
		return err
	}
	if p[1] != 1 {
		return fmt.Errorf("the root 1 must stay fixed, but σ sends it to %d", p[1])
	}
	return nil
}

// Cycles returns the cycles of a valid p, fixed points included. Each starts
// at its minimum, and the minima ascend.
func (p Permutation) Cycles() [][]Vertex {
	var cycles [][]Vertex
	seen := make([]bool, len(p))
	points := make([]Vertex, 0, p.Size())
	for v := Vertex(1); int(v) < len(p); v++ {
		start := len(points)
		for u := v; !seen[u]; u = p[u] {
			seen[u] = true
			points = append(points, u)
		}
		if len(points) > start {
			cycles = append(cycles, slices.Clip(points[start:]))
		}
	}
	return cycles
}

// CycleType returns the lengths of the cycles of a valid p.
func (p Permutation) CycleType() CycleType {
	var lengths CycleType
	for _, cycle := range p.Cycles() {
		lengths = append(lengths, len(cycle))
	}
	slices.Sort(lengths)
	return lengths
}

// String returns a valid p in cycle notation, such as "(2 3)(4 5)" or "()".
func (p Permutation) String() string {
	var text strings.Builder
	for _, cycle := range p.Cycles() {
		if len(cycle) > 1 {
			text.WriteString("(" + spaced(cycle) + ")")
		}
	}
	if text.Len() == 0 {
		return "()"
	}
	return text.String()
}
