package tree

// Free is a tree whose root and labels only serve to write it down.
type Free Tree

func (t *Free) clone() Object { return (*Free)((*Tree)(t).Clone()) }

// Size returns the number of vertices.
func (t *Free) Size() int { return (*Tree)(t).Size() }

// String returns the parents of 1..n.
func (t *Free) String() string { return (*Tree)(t).String() }

// Validate checks that the parents form a tree.
func (t *Free) Validate() error { return (*Tree)(t).Validate() }
