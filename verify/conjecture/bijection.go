package conjecture

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"maps"
	"math/big"
	"slices"
	"strings"
	"sync"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/bijection/catalogue"
	"github.com/everytree/everytree/tree/format"
)

// A map is a bijection if every image belongs to the other side, no two are
// equal, and the sides are equally large. A built-in map shows that no two are equal by
// its inverse, in constant memory. For the user's own, the images are kept.

func (c *Check) compileMap() (err error) {
	from := slices.Sorted(maps.Keys(c.Carries))
	var to []string
	for _, statistic := range from {
		to = append(to, c.Carries[statistic])
	}
	if c.main, err = c.newSide(c.Set, strings.Join(from, ",")); err != nil {
		return err
	}
	if c.other, err = c.otherSide(strings.Join(to, ",")); err != nil {
		return err
	}
	switch {
	case len(c.used) > 0:
		return errors.New("a map is checked with built-in statistics only")
	case len(c.main.by) != len(from) || len(c.other.by) != len(to):
		return errors.New("carries takes one expression on each side of each =")
	case c.Method != "" && c.Method != string(enumerate.Enumeration):
		return errors.New("a map is checked by enumeration")
	}
	if c.statement = fmt.Sprintf("%s is a bijection from %v to %v", c.Map, c.Set, c.other.set); len(from) > 0 {
		c.statement += fmt.Sprintf(", and carries (%s) to (%s)", strings.Join(from, ", "), strings.Join(to, ", "))
	}
	if own := c.Maps[c.Map]; own != nil {
		if c.used[own], c.compare = true, (*trial).checkOwnMap; c.Inverse {
			return errors.New("inverse is for built-in maps")
		}
		return nil
	}
	named, err := catalogue.Find(c.Map)
	if err == nil && named.Domain.Kind != tree.Graph {
		err = fmt.Errorf("%s is no map between two families; \"everytree verify\" checks it", named.Name)
	}
	c.compare = func(t *trial, of enumerate.Case) error { return t.checkBuiltInMap(named, of) }
	return err
}

// mapCheck holds what one goroutine needs to check images.
type mapCheck struct {
	*trial
	target        enumerate.Case
	before, after func(tree.Object) ([]*big.Rat, bool, error)
}

func (t *trial) newMapCheck(of, target enumerate.Case) *mapCheck {
	return &mapCheck{t, target, t.main.Evaluator(of), t.other.Evaluator(target)}
}

// checkImage returns the image as the other side lists it.
func (m *mapCheck) checkImage(object tree.Object, values []*big.Rat, image tree.Object) (tree.Object, error) {
	member, err := m.other.family.Member(m.target, image)
	if err != nil {
		return nil, refute(object, "its image %v is not in %s: %v", image, m.other.family.Name, err)
	}
	carried, kept, err := m.after(member)
	switch {
	case err != nil:
		return nil, err
	case !kept:
		return nil, refute(object, "its image %v does not satisfy %s", image, m.other.set.Where)
	case !slices.EqualFunc(values, carried, func(a, b *big.Rat) bool { return a == b || a.Cmp(b) == 0 }):
		return nil, refute(object, "it has %s, but its image %v has %s", describe(m.main.Columns(), values), image, describe(m.other.Columns(), carried))
	}
	return member, nil
}

// mapSum is what some units have found. Checkpoints hold it as JSON.
type mapSum struct {
	Objects int64
	Fault   *mapFault `json:",omitempty"`
}

type mapFault struct {
	Place                  enumerate.Place
	Counterexample, Reason string // An error has only a reason.
	witness                tree.Object
}

func newFault(place enumerate.Place, err error) *mapFault {
	if failure := (*refutation)(nil); errors.As(err, &failure) {
		return &mapFault{place, failure.counterexample, failure.reason, failure.witness}
	}
	return &mapFault{Place: place, Reason: err.Error()}
}

func (s *mapSum) Add(more mapSum) (settled bool) {
	if s.Objects += more.Objects; more.Fault != nil && (s.Fault == nil || more.Fault.Place.Compare(s.Fault.Place) < 0) {
		s.Fault = more.Fault
	}
	return s.Fault != nil
}

func (s *mapSum) State() ([]byte, error) { return json.Marshal(s) }

func (s *mapSum) Merge(state []byte) error {
	var more mapSum
	err := json.Unmarshal(state, &more)
	s.Add(more)
	return err
}

// conclude takes an injective map, and asks whether it is onto.
func (t *trial) conclude(sum *mapSum, target enumerate.Case) error {
	t.result.Objects.Add(t.result.Objects, big.NewInt(sum.Objects))
	if f := sum.Fault; f != nil && f.Counterexample == "" {
		return errors.New(f.Reason)
	} else if f != nil {
		return &refutation{f.Counterexample, f.Reason, f.witness}
	}
	theirs, err := t.measure(t.other, target)
	if err == nil && t.missing == nil && theirs.Total().Cmp(big.NewInt(sum.Objects)) != 0 {
		return refute("the total", "the map is not onto: there are %d images, but %v objects of %s", sum.Objects, theirs.Total(), t.other.family.Name)
	}
	return err
}

func (t *trial) checkBuiltInMap(named *catalogue.Bijection, of enumerate.Case) error {
	target, targetErr := t.otherCase(of)
	walk, walkErr := t.main.family.Walk(of, "")
	if err := cmp.Or(targetErr, walkErr); err != nil {
		return err
	}
	sum, err := enumerate.Fold(t.ctx, walk, t.nextPass(), func() *mapSum { return new(mapSum) },
		func(unit int, objects iter.Seq[tree.Object]) (found mapSum) {
			check := t.newMapCheck(of, target).roundTrip(named)
			for object := range objects {
				kept, err := check(object)
				if err != nil {
					found.Fault = newFault(enumerate.Place{Unit: unit}, err)
					break
				} else if kept {
					found.Objects++
				}
			}
			return found
		})
	partial := (*enumerate.PartialError)(nil)
	if err != nil && !errors.As(err, &partial) {
		return err
	}
	t.notePartial(partial)
	return t.conclude(sum, target)
}

func (m *mapCheck) roundTrip(named *catalogue.Bijection) func(tree.Object) (kept bool, err error) {
	there, from, to := named.Direction(m.Inverse, format.Options{})
	back, _, _ := named.Direction(!m.Inverse, format.Options{})
	apply := func(f catalogue.Map, object tree.Object, kind tree.Kind) (tree.Object, error) {
		argument, err := format.As(object, kind)
		if err != nil {
			return nil, err
		}
		image, err := f(format.Item{Object: argument})
		return image.Object, err
	}
	return func(object tree.Object) (bool, error) {
		values, kept, err := m.before(object)
		if !kept {
			return false, err
		}
		image, err := apply(there, object, from.Kind)
		if err != nil {
			return false, refute(object, "%s does not take it: %v", named.Name, err)
		}
		if image, err = m.checkImage(object, values, image); err != nil {
			return false, err
		}
		again, err := apply(back, image, to.Kind)
		if err == nil {
			again, err = format.As(again, tree.KindOf(object))
		}
		if err != nil || !tree.Equal(again, object) {
			return false, refute(object, "its image %v does not lead back to it", image)
		}
		return true, nil
	}
}

// ownImages holds where each image of the user's map came from.
type ownImages struct {
	sync.Mutex
	mapSum
	source map[string]enumerate.Place
	// clash is the earliest place with an image that an earlier place has too.
	clash, clashesWith *enumerate.Place
}

func (o *ownImages) add(image string, place enumerate.Place) {
	o.Lock()
	defer o.Unlock()
	o.Objects++
	earlier, taken := o.source[image]
	if taken && place.Compare(earlier) < 0 {
		earlier, place = place, earlier
	}
	if !taken {
		earlier = place
	} else if o.clash == nil || place.Compare(*o.clash) < 0 {
		o.clash, o.clashesWith = &place, &earlier
	}
	o.source[image] = earlier
}

func (t *trial) checkOwnMap(of enumerate.Case) error {
	const mostImages = 50_000_000
	target, targetErr := t.otherCase(of)
	walk, walkErr := t.main.family.Walk(of, "")
	objects, stepsErr := t.main.steps(of.N)
	if err := cmp.Or(targetErr, walkErr, stepsErr); err != nil {
		return err
	}
	if objects > mostImages {
		return fmt.Errorf("the images of your own map are kept in memory, so it takes at most %d objects, not %d", mostImages, objects)
	}
	own, images := t.Maps[t.Map], &ownImages{source: map[string]enumerate.Place{}}
	if err := t.stream(t.main, of, walk, []*Own{own}, func() visitor { return t.newMapCheck(of, target).visitor(own, images) }); err != nil {
		return err
	}
	if images.clash != nil {
		images.Add(mapSum{Fault: newFault(*images.clash,
			refute(objectAt(walk, *images.clash), "the map is not injective: %v has the same image", objectAt(walk, *images.clashesWith)))})
	}
	return t.conclude(&images.mapSum, target)
}

func (m *mapCheck) visitor(own *Own, images *ownImages) visitor {
	// Other kinds are read freely, so that an object outside the family refutes instead of being an error.
	parser := format.Parser{Options: format.Options{Base: format.FromOne, D: m.target.D, Sigma: m.other.set.options().Sigma}}
	if kind := m.other.family.KindOf(m.target); kind == tree.RootedForest || kind == tree.Mapping || kind == tree.LabelledPlane {
		parser.Kinds = []tree.Kind{kind}
	}
	return func(object tree.Object, place enumerate.Place, answers [][]byte) error {
		values, kept, err := m.before(object)
		if !kept {
			return err
		}
		var image format.Item
		if own.Command == nil {
			image.Object, err = own.Map(object)
		} else {
			image, err = parser.Parse(answers[0])
		}
		if err != nil {
			return fmt.Errorf("for the object %v, the map %s gave no object%s: %w", object, m.Map, quotedAnswer(answers[0]), err)
		}
		member, err := m.checkImage(object, values, image.Object)
		if err == nil {
			images.add(member.String(), place)
			return nil
		}
		images.Lock()
		defer images.Unlock()
		images.Add(mapSum{Objects: 1, Fault: newFault(place, err)})
		return nil
	}
}

func quotedAnswer(answer []byte) string {
	if answer == nil {
		return ""
	}
	return fmt.Sprintf(" by %.60q", answer)
}

func objectAt(walk enumerate.Walk[tree.Object], place enumerate.Place) (found tree.Object) {
	walk.Unit(place.Unit)(func(object tree.Object) bool {
		found, place.Index = object, place.Index-1
		return place.Index >= 0
	})
	return tree.Clone(found)
}
