package bijection

import "github.com/everytree/everytree/tree"

// Shor is the bijection of CDD section 2.3, which matches the generating trees:
// it sends the i-th increasing 1,2-tree that package enumerate lists to the i-th
// Cayley tree, and triangles to twists. Both directions take time n log n. The
// zero value is ready to use.
//
// A vertex built on the j-th edge of the graph becomes the j-th of Shor's moves
// (k, a), by ascending k and then a. Through all moves an edge of the tree keeps
// the minimum below it, so it is named by the vertex whose move made it.
type Shor struct {
	moves     fenwick // by k: how many moves start there, one more than its twists
	lowerEnd  []tree.Vertex
	edgeAbove []tree.Vertex
	upperEnd  []tree.Vertex // of the increasing edges, which never changes

	twistsOf    [][]tree.Vertex // by vertex: the twists that leave it, by ascending minimum
	edgesBefore []int32         // by vertex y of the graph: its edges with both ends below y
	image       tree.Tree

	chains  []twistChain
	leftOf  []tree.Vertex // by twist: its neighbour in a chain
	minimum []tree.Vertex
	edges   [][2]tree.Vertex
	graph   tree.OneTwo
}

func (s *Shor) reset(length int) {
	s.moves = zeroed(s.moves, length)
	s.lowerEnd, s.edgeAbove, s.upperEnd = zeroed(s.lowerEnd, length), zeroed(s.edgeAbove, length), zeroed(s.upperEnd, length)
}

func (s *Shor) join(edge, lowerEnd tree.Vertex) {
	s.lowerEnd[edge], s.edgeAbove[lowerEnd] = lowerEnd, edge
}

// Map returns the Cayley tree that stands where g does.
func (s *Shor) Map(g *tree.OneTwo) (*tree.Tree, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	s.reset(len(g.Low))
	s.twistsOf, s.edgesBefore = zeroed(s.twistsOf, len(g.Low)), zeroed(s.edgesBefore, len(g.Low)+1)
	for v := tree.Vertex(2); int(v) < len(g.Low); v++ {
		x, y := g.Low[v], g.High[v]
		s.edgesBefore[v+1] = s.edgesBefore[v] + 1
		if y == 0 {
			s.join(v, v)
			s.upperEnd[v] = x
		} else {
			s.edgesBefore[v+1]++
			j := s.edgesBefore[y]
			if x == g.High[y] {
				j++
			}
			s.insertAbove(v, j)
		}
		s.moves.add(v, 1+int32(len(s.twistsOf[v])))
	}
	s.image.Parent = zeroed(s.image.Parent, len(g.Low))
	for v := tree.Vertex(2); int(v) < len(g.Low); v++ {
		if s.upperEnd[v] != 0 {
			s.image.Parent[s.lowerEnd[v]] = s.upperEnd[v]
		}
		for _, twist := range s.twistsOf[v] {
			s.image.Parent[s.lowerEnd[twist]] = v
		}
	}
	return &s.image, nil
}

// insertAbove makes the j-th move with the new vertex v. Only the shorter part of
// k's twists is copied, so each twist is copied log n times on average.
func (s *Shor) insertAbove(v tree.Vertex, j int32) {
	k, a := s.moves.locate(j)
	moved, kept := s.twistsOf[k][:a], s.twistsOf[k][a:]
	if len(moved) < len(kept) {
		moved = append([]tree.Vertex(nil), moved...)
	} else {
		kept = append([]tree.Vertex(nil), kept...)
	}
	s.twistsOf[v], s.twistsOf[k] = append(moved, v), kept
	s.moves.add(k, -a)
	s.join(s.edgeAbove[k], v)
	s.join(v, k)
}

// twistChain is the twists that leave a vertex, linked from the largest minimum to the smallest.
type twistChain struct {
	first, last tree.Vertex
	length      int32
}

// Inverse undoes the moves from the last vertex back. Here an edge is named by
// its lower end in t.
func (s *Shor) Inverse(t *tree.Tree) (*tree.OneTwo, error) {
	if err := t.ValidateCayley(); err != nil {
		return nil, err
	}
	s.chainTwists(t)
	g := &s.graph
	g.Low, g.High = zeroed(g.Low, len(t.Parent)), zeroed(g.High, len(t.Parent))
	for v := tree.Vertex(t.Size()); v >= 2; v-- {
		if s.chains[v].length == 0 {
			g.Low[v] = t.Parent[s.edgeAbove[v]]
		} else {
			g.High[v] = s.contract(v) + 1 // until the edges are known
		}
	}
	s.edges = s.edges[:0]
	for v := tree.Vertex(2); int(v) < len(g.Low); v++ {
		if j := g.High[v] - 1; j >= 0 {
			g.Low[v], g.High[v] = s.edges[j][0], s.edges[j][1]
		}
		if s.edges = append(s.edges, [2]tree.Vertex{g.Low[v], v}); g.High[v] != 0 {
			s.edges = append(s.edges, [2]tree.Vertex{g.High[v], v})
		}
	}
	return g, nil
}

func (s *Shor) chainTwists(t *tree.Tree) {
	s.reset(len(t.Parent))
	s.chains, s.leftOf = zeroed(s.chains, len(t.Parent)), zeroed(s.leftOf, len(t.Parent))
	s.minimum = t.SubtreeMinima(s.minimum)
	for m := tree.Vertex(2); int(m) < len(t.Parent); m++ {
		s.join(m, m)
		for u := m; s.minimum[u] == m && t.Parent[u] > m; u = t.Parent[u] {
			s.chains[t.Parent[u]] = s.link(s.chains[t.Parent[u]], twistChain{u, u, 1})
		}
	}
	for k := tree.Vertex(2); int(k) < len(t.Parent); k++ {
		s.moves.add(k, 1+s.chains[k].length)
	}
}

func (s *Shor) link(left, right twistChain) twistChain {
	switch {
	case left.length == 0:
		return right
	case right.length == 0:
		return left
	}
	s.leftOf[right.first] = left.last
	return twistChain{left.first, right.last, left.length + right.length}
}

// contract undoes the move of the largest vertex v, and returns its number. By
// CDD Remark 9, k is the child with the largest minimum.
func (s *Shor) contract(v tree.Vertex) int32 {
	chain := s.chains[v]
	k, a := s.lowerEnd[chain.last], chain.length-1
	s.chains[k] = s.link(twistChain{chain.first, s.leftOf[chain.last], a}, s.chains[k])
	s.moves.add(k, a)
	s.join(s.edgeAbove[v], k)
	return s.moves.sumBelow(k) + a
}
