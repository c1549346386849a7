package tree_test

import (
	"fmt"

	"github.com/everytree/everytree/tree"
)

func Example() {
	t, _ := tree.FromParents(0, 3, 1, 3)
	fmt.Println(t.SubtreeMinima(nil)[1:], t.FixedBy(tree.Permutation{0, 1, 4, 3, 2}))

	_, err := tree.FromParents(0, 3, 2)
	fmt.Println(err)
	// Output:
	// [1 2 2 4] true
	// vertex 2 lies on a cycle
}
