package bijection

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/everytree/everytree/tree"
)

// SigmaPrufer is the bijection between σ-Prüfer sequences and the Cayley trees
// fixed by σ (BD section 3.4). Both directions take linear time.
//
// A sequence has an entry for every cycle but that of the root, in a block for
// each cycle length, ascending. Within a block, remove again and again the
// cycle with the smallest minimum from which no remaining cycle of the block
// hangs, and write the parent of that minimum. For the identity this is the
// Prüfer code that never removes 1, followed by a 1.
type SigmaPrufer struct {
	sigma   tree.Permutation
	minima  []tree.Vertex // of the cycles but the root's, by length and then by minimum
	cycleOf []int32       // by vertex: an index into minima, and -1 for the root
	period  []int32       // by vertex: the length of its cycle, and 0 for the root
	blocks  []codeBlock

	hanging  []int32 // by cycle: how many remaining cycles of its block hang from it
	tree     tree.Tree
	sequence []tree.Vertex
}

// codeBlock is the range of the cycles of one length, and of their entries.
type codeBlock struct{ start, end int32 }

// NewSigmaPrufer prepares the code for a permutation that fixes 1.
func NewSigmaPrufer(sigma tree.Permutation) (*SigmaPrufer, error) {
	if err := sigma.ValidateRooted(); err != nil {
		return nil, err
	}
	cycles := sigma.Cycles()[1:]
	slices.SortStableFunc(cycles, func(a, b []tree.Vertex) int { return cmp.Compare(len(a), len(b)) })
	code := &SigmaPrufer{sigma: slices.Clone(sigma), cycleOf: make([]int32, len(sigma)), period: make([]int32, len(sigma))}
	code.cycleOf[1] = -1
	for i, cycle := range cycles {
		code.minima = append(code.minima, cycle[0])
		for _, v := range cycle {
			code.cycleOf[v], code.period[v] = int32(i), int32(len(cycle))
		}
		if i == 0 || len(cycle) != len(cycles[i-1]) {
			code.blocks = append(code.blocks, codeBlock{start: int32(i)})
		}
		code.blocks[len(code.blocks)-1].end = int32(i) + 1
	}
	return code.Clone(), nil
}

// Clone returns the same code with working memory of its own.
func (c *SigmaPrufer) Clone() *SigmaPrufer {
	clone := *c
	clone.hanging = make([]int32, len(c.minima))
	clone.sequence = make([]tree.Vertex, len(c.minima))
	clone.tree.Parent = make([]tree.Vertex, len(c.sigma))
	return &clone
}

// Alphabets returns, for each position of a sequence, the entries that may
// stand there, ascending. Positions of one block share a slice.
func (c *SigmaPrufer) Alphabets() [][]tree.Vertex { return c.alphabets(0) }

func (c *SigmaPrufer) alphabets(shift tree.Vertex) [][]tree.Vertex {
	alphabetAt := func(position int32, last bool) (alphabet []tree.Vertex) {
		for v := tree.Vertex(1); int(v) < len(c.sigma); v++ {
			if c.allows(c.period[c.minima[position]], last, v) {
				alphabet = append(alphabet, v+shift)
			}
		}
		return alphabet
	}
	var alphabets [][]tree.Vertex
	for _, block := range c.blocks {
		inner := [][]tree.Vertex{alphabetAt(block.start, false)}
		alphabets = append(alphabets, slices.Repeat(inner, int(block.end-block.start-1))...)
		alphabets = append(alphabets, alphabetAt(block.start, true))
	}
	return alphabets
}

// allows reports whether entry is in Λ_d or, at the end of a block, in Λ'_d.
func (c *SigmaPrufer) allows(d int32, last bool, entry tree.Vertex) bool {
	if entry < 1 || int(entry) >= len(c.period) {
		return false
	}
	period := c.period[entry]
	if period == d {
		return !last
	}
	return period <= 1 || d%period == 0
}

// Decode returns the σ-invariant tree of a σ-Prüfer sequence.
func (c *SigmaPrufer) Decode(sequence []tree.Vertex) (*tree.Tree, error) {
	if len(sequence) != len(c.minima) {
		return nil, fmt.Errorf("the sequence has %d entries, but σ asks for %d", len(sequence), len(c.minima))
	}
	clear(c.hanging)
	sigma, parent := c.sigma, c.tree.Parent
	for _, block := range c.blocks {
		d := c.period[c.minima[block.start]]
		for i := block.start; i < block.end; i++ {
			if !c.allows(d, i == block.end-1, sequence[i]) {
				return nil, &misplacedEntry{sequence[i], i + 1, d}
			}
			c.countHanging(block, sequence[i])
		}
		scan, freed := block.start, noCycle
		for _, entry := range sequence[block.start:block.end] {
			var leaf int32
			leaf, scan = c.nextLeaf(scan, freed)
			// The parent of the minimum settles the parents of the whole cycle.
			for v, p, i := c.minima[leaf], entry, d; i > 0; v, p, i = sigma[v], sigma[p], i-1 {
				parent[v] = p
			}
			freed = c.release(block, entry)
		}
	}
	return &c.tree, nil
}

// Encode returns the σ-Prüfer sequence of a σ-invariant Cayley tree.
func (c *SigmaPrufer) Encode(t *tree.Tree) ([]tree.Vertex, error) {
	if err := t.ValidateCayley(); err != nil {
		return nil, err
	}
	if !t.FixedBy(c.sigma) {
		return nil, errNotFixed
	}
	clear(c.hanging)
	for _, block := range c.blocks {
		for _, minimum := range c.minima[block.start:block.end] {
			c.countHanging(block, t.Parent[minimum])
		}
		scan, freed := block.start, noCycle
		for i := block.start; i < block.end; i++ {
			var leaf int32
			leaf, scan = c.nextLeaf(scan, freed)
			c.sequence[i] = t.Parent[c.minima[leaf]]
			freed = c.release(block, c.sequence[i])
		}
	}
	return c.sequence, nil
}

var errNotFixed = errors.New("σ does not fix the tree")

type misplacedEntry struct{ entry, position, length int32 }

func (e *misplacedEntry) Error() string {
	return fmt.Sprintf("%d cannot stand at position %d, in the block of the %d-cycles", e.entry, e.position, e.length)
}

const noCycle int32 = 1<<31 - 1

// countHanging notes that a cycle of the block hangs from entry, which lies in
// this block or an earlier one.
func (c *SigmaPrufer) countHanging(block codeBlock, entry tree.Vertex) {
	if cycle := c.cycleOf[entry]; cycle >= block.start {
		c.hanging[cycle]++
	}
}

// release undoes countHanging, and returns the cycle that became a leaf, if any.
func (c *SigmaPrufer) release(block codeBlock, entry tree.Vertex) int32 {
	if cycle := c.cycleOf[entry]; cycle >= block.start {
		if c.hanging[cycle]--; c.hanging[cycle] == 0 {
			return cycle
		}
	}
	return noCycle
}

// nextLeaf returns the smallest leaf without a heap: scan only moves forward,
// and the one leaf that can lie behind it is the cycle just freed.
func (c *SigmaPrufer) nextLeaf(scan, freed int32) (leaf, newScan int32) {
	if freed < scan {
		return freed, scan
	}
	for c.hanging[scan] != 0 {
		scan++
	}
	return scan, scan + 1
}
