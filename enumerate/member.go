package enumerate

import (
	"errors"
	"fmt"

	"github.com/everytree/everytree/canonical"
	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/format"
)

// Member returns an object in the form in which a valid case lists it, or says why it is not listed.
func (f *Family) Member(c Case, object tree.Object) (member tree.Object, err error) {
	if object == nil {
		return nil, errors.New("there is no object")
	}
	if err := object.Validate(); err != nil {
		return nil, err
	}
	kind := f.KindOf(c)
	if kind == tree.Plane { // The shape alone gives the labels of the list.
		if object, err = format.As(object, tree.Unlabelled); err != nil {
			return nil, err
		}
	}
	if member, err = format.As(object, kind); err != nil {
		return nil, err
	}
	if member.Size() != c.N {
		return nil, fmt.Errorf("its size is %d, not %d", member.Size(), c.N)
	}
	if symmetric, ok := member.(interface{ FixedBy(tree.Permutation) bool }); ok && c.Sigma != nil && !symmetric.FixedBy(c.Sigma) {
		return nil, errors.New("σ does not fix it")
	}
	return normalise(member, kind, c)
}

func normalise(member tree.Object, kind tree.Kind, c Case) (tree.Object, error) {
	switch member := member.(type) {
	case *tree.Tree:
		if kind == tree.Labelled {
			return member, member.ValidateCayley()
		}
		analysis, _ := canonical.Analyse(member) // It is valid.
		form, _ := analysis.Form()
		return form, nil
	case *tree.Free:
		var analysis canonical.FreeAnalysis
		_ = analysis.Reset((*tree.Tree)(member)) // It is valid.
		form, _ := analysis.Form()
		return form, nil
	case *tree.Dary:
		if member.D != c.D {
			return nil, fmt.Errorf("its nodes have %d children, not %d", member.D, c.D)
		}
	case *tree.Chordal:
		for v, earlier := range member.Earlier {
			if len(earlier) > c.K {
				return nil, fmt.Errorf("vertex %d is joined to %d earlier ones", v, len(earlier))
			}
		}
	}
	return member, nil
}
