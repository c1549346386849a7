package sample_test

import (
	"context"
	"fmt"
	"math/big"
	"testing"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/enumerate/sample"
	"github.com/everytree/everytree/tree"
)

// Package verify shows that the samplers are uniform. These tests are of larger sizes.

func TestLargeSamplesAreMembersOfTheirFamilies(t *testing.T) {
	sigma := tree.CycleType{1, 1, 2, 2, 4, 4, 4, 8, 8, 16, 16, 32, 32, 64, 64}.Permutation()
	for _, family := range enumerate.Families() {
		c := enumerate.Case{N: sigma.Size()}
		if family.TakesSigma {
			c.Sigma = sigma
		} else if family.TakesD {
			c.D = 3
		}
		for _, method := range sample.Methods(family) {
			sampler, err := sample.New(t.Context(), family, c, method, 0)
			if err != nil || sample.Describe(family, method) == "" {
				t.Fatalf("%s by %s: %v", family.Name, method, err)
			}
			walk, _ := sampler.Walk(5, 1)
			seen := map[string]bool{}
			for object := range walk.All() {
				if seen[object.String()] = true; object.Validate() != nil || object.Size() != c.N {
					t.Errorf("%s by %s gives %v", family.Name, method, object)
				}
				if cayley, isTree := object.(*tree.Tree); isTree && c.Sigma != nil && !cayley.FixedBy(sigma) {
					t.Errorf("σ does not fix %v", object)
				}
			}
			if len(seen) != 5 {
				t.Errorf("%s by %s gives only %d objects", family.Name, method, len(seen))
			}
		}
	}
}

func TestTheChainComesCloserStepByStep(t *testing.T) {
	for n, want := range map[int]string{4: "3/8", 5: "106/225", 6: "3877/6480"} {
		chain, err := sample.NewChain(t.Context(), n)
		if err != nil {
			t.Fatal(err)
		}
		last := big.NewRat(1, 1)
		for step, distance := range chain.Distances {
			if step == 1 && distance.RatString() != want || distance.Cmp(last) >= 0 {
				t.Errorf("n = %d: after %d steps the distance is %v", n, step, distance)
			}
			if last = distance; step == 10 {
				break
			}
		}
	}
}

// The output also pins the samples of a seed, which must not change.
func Example() {
	sampler, _ := sample.New(context.Background(), enumerate.Named("cayley"), enumerate.Case{N: 8}, "", 0)
	walk, _ := sampler.Walk(2, 1)
	for t := range walk.All() {
		fmt.Println(t)
	}
	// Output:
	// 0 7 6 8 2 1 6 6
	// 0 3 4 5 6 1 1 1
}
