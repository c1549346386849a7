package main

// A routine that takes vertexRow is one turn of a loop over the vertices, which package screen
// runs. Its objects do not wait on each other, as the turns of one object would.

var (
	labels     = newConstant("labels", func(i int) int { return i + 1 })
	highNibble = newConstant("highNibble", func(int) int { return 0xf0 })
)

func screenKernels() {
	kernel("isCayley", "parents, leastRow, mostRow, column", isCayley)
	kernel("isOneTwo", "low, high, leastRow, mostRow, column", isOneTwo)
	kernel("twists", "parents, column", twists)
	kernel("triangles", "low, high, column", triangles)

	kernel("startMinima", "parents, first, second, minimum", startMinima)
	kernel("climb", "first, second, minimum, vertexRow", climb)
	kernel("tag", "minimum, tag", tag)
	kernel("undoMove", "parents, tag, key, vertexRow", undoMove)

	kernel("findSides", "low, high, isLeft", findSides)
	kernel("growForest", "high, isLeft, below, right, above, vertexRow", growForest)
	kernel("labelAndMerge", "low, high, below, right, above, parents", labelAndMerge)

	kernel("lookRight", "parents, minimum, label, vertexRow", lookRight)
	kernel("startBranches", "parents, minimum, label, smallerAbove", startBranches)
	kernel("lookUpBranch", "label, smallerAbove", lookUpBranch)
	kernel("invert", "label, edge, vertexRow", invert)
	kernel("resolve", "parents, minimum, label, smallerAbove, edge, low, high", resolve)
}

func (r routine) isZero(a rows) rows { return equal(a, r.zero) }

func (r routine) isWithinBounds(a rows) rows {
	return equal(a, smaller(larger(a, r.load("leastRow")), r.load("mostRow")))
}

// atVertex gives every vertex the entry of the one whose turn it is.
func (r routine) atVertex(table rows) rows { return r.get(table, r.load("vertexRow")) }

func (r routine) isVertex() rows { return equal(labels.load(), r.load("vertexRow")) }

// follow turns a jump into the place at which repeating it ends.
func follow(jump rows) rows {
	for range 4 {
		jump = lookUp(jump, jump)
	}
	return jump
}

// isCayley asks that the parents lie within their bounds, and that no vertex has a 16th ancestor.
func isCayley(r routine) {
	ancestor := r.load("parents")
	for range 4 {
		ancestor = r.get(ancestor, ancestor)
	}
	r.storeWhetherAll(and(r.isZero(ancestor), r.isWithinBounds(r.load("parents"))))
}

func isOneTwo(r routine) {
	x, y := r.load("low"), r.load("high")
	adjacent := or(equal(r.get(x, y), x), equal(r.get(y, y), x))
	isEarlier := equal(y, smaller(y, r.load("mostRow")))
	r.storeWhetherAll(and(and(r.isWithinBounds(x), isEarlier), or(r.isZero(y), adjacent)))
}

func startMinima(r routine) {
	s := r.ancestors()
	r.save("first", s[0])
	r.save("second", s[1])
	r.save("minimum", labels.load())
}

// climb makes the vertex the minimum of all its ancestors. The turns descend.
func climb(r routine) {
	isElsewhere := r.lacksItself(sets{r.atVertex(r.load("first")), r.atVertex(r.load("second"))})
	r.save("minimum", choose(isElsewhere, r.load("minimum"), r.load("vertexRow")))
}

// tag puts the minimum above the vertex, each less one, so that the largest tag names its vertex.
func tag(r routine) { r.save("tag", or(shiftUp(r.index(r.load("minimum"))), places.load())) }

// undoMove takes the last vertex v out, as in CDD Proposition 8: its child k with the largest minimum
// takes its place. The key of the move is the parent of a leaf, and else k and the number of children.
func undoMove(r routine) {
	isChild := equal(r.load("parents"), r.load("vertexRow"))
	largest, children := fold(and(isChild, r.load("tag")), larger), subtract(r.zero, lookUp(r.sum(isChild), r.zero))
	isK := and(isChild, equal(r.load("tag"), largest))
	k := subtract(and(largest, lowNibble.load()), r.minusOne)
	move := choose(r.isZero(children), r.atVertex(r.load("parents")), or(shiftUp(and(k, lowNibble.load())), children))
	r.save("key", choose(r.isVertex(), move, r.load("key")))
	r.save("tag", choose(isK, or(and(r.atVertex(r.load("tag")), highNibble.load()), places.load()), r.load("tag")))
	// Values are loaded again, as there are only 16 registers.
	moved := choose(equal(r.load("parents"), r.load("vertexRow")), k, r.load("parents"))
	r.save("parents", andNot(choose(isK, r.atVertex(r.load("parents")), moved), r.isVertex()))
}

// findSides tells where Rule 2 Left of τ applies.
func findSides(r routine) {
	x, y := r.load("low"), r.load("high")
	r.save("isLeft", and(equal(r.get(x, y), x), r.isPositive(r.get(y, y))))
}

// growForest is Step 1 of τ. Besides the leftmost edge below and the right sibling, each
// edge keeps in above the one edge that points to it.
func growForest(r routine) {
	y, isLeft := r.atVertex(r.load("high")), r.atVertex(r.load("isLeft"))
	displaced := r.get(choose(isLeft, r.load("below"), r.load("right")), y)
	isY, v := equal(labels.load(), y), r.load("vertexRow")
	r.save("below", or(choose(and(isY, isLeft), v, r.load("below")), and(displaced, r.isVertex())))
	r.save("right", choose(andNot(isY, isLeft), v, r.load("right")))
	r.save("above", choose(equal(labels.load(), displaced), v, r.load("above")))
}

// labelAndMerge is Steps 2 and 3. The vertex with label w is the lower end of the edge that the
// rightmost search meets just before w, and an upper end has the label of its rightmost edge.
// The first vertex of a tree hangs from the left label of the root edge.
func labelAndMerge(r routine) {
	right, above := r.load("right"), r.load("above")
	leftmost := follow(r.jump(and(above, equal(r.get(right, above), labels.load()))))
	lastBelow := follow(r.jump(r.load("below")))
	before := choose(r.isPositive(right), r.get(lastBelow, right), r.index(lookUp(above, leftmost)))
	upper := subtract(lookUp(follow(r.jump(right)), before), r.minusOne)
	isFirst := and(r.isZero(right), r.isZero(lookUp(r.load("high"), leftmost)))
	r.save("parents", choose(isFirst, lookUp(r.load("low"), leftmost), upper))
}

// lookRight is reversed Step 2. The label of the edge above u starts as its upper end,
// and falls to the least minimum of a sibling that exceeds its own.
func lookRight(r routine) {
	parent, minimum := r.load("parents"), r.load("minimum")
	theirs := r.atVertex(minimum)
	isToRight := and(equal(parent, r.atVertex(parent)), greater(theirs, minimum))
	r.save("label", smaller(r.load("label"), choose(isToRight, theirs, r.minusOne)))
}

// startBranches labels a root edge with its minimum, and links each edge to the next on its branch.
func startBranches(r routine) {
	parent, minimum := r.load("parents"), r.load("minimum")
	r.save("label", choose(greater(parent, minimum), r.load("label"), minimum))
	r.save("smallerAbove", and(parent, equal(r.get(minimum, parent), minimum)))
}

// lookUpBranch skips an edge with a larger label, and all that this one has skipped.
func lookUpBranch(r routine) {
	label, next := r.load("label"), r.load("smallerAbove")
	r.save("smallerAbove", choose(greater(r.get(label, next), label), r.get(next, next), next))
}

func invert(r routine) {
	r.save("edge", choose(equal(labels.load(), r.atVertex(r.load("label"))), r.load("vertexRow"), r.load("edge")))
}

// resolve is reversed Step 1: an edge was built on the left label of the nearest smaller
// one above it, and failing that on the right label of its branch's minimum.
func resolve(r routine) {
	edge := r.index(r.load("edge"))
	parent, minimum, next := lookUp(r.load("parents"), edge), lookUp(r.load("minimum"), edge), lookUp(r.load("smallerAbove"), edge)
	isTwist := greater(parent, minimum)
	high := and(isTwist, choose(r.isZero(next), minimum, r.get(r.load("label"), next)))
	r.save("high", high)
	known := choose(isTwist, and(r.isZero(next), r.get(high, high)), parent)
	r.save("low", lookUp(known, follow(r.jump(and(high, r.isZero(known))))))
}
