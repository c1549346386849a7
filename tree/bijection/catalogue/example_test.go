package catalogue_test

import (
	"fmt"

	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/bijection/catalogue"
	"github.com/everytree/everytree/tree/format"
)

func Example() {
	tau, _ := catalogue.Find("τ")
	inverse, _, _ := tau.Direction(true, format.Options{})
	cayley, _ := tree.FromParents(0, 3, 1)
	image, err := inverse(format.Item{Object: cayley})
	fmt.Println(image.Object, err)
	// Output: 1-2 1-3 2-3 <nil>
}
