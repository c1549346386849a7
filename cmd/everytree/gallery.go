package main

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/everytree/everytree/enumerate/stat"
	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/bijection/catalogue"
	"github.com/everytree/everytree/tree/draw"
	"github.com/everytree/everytree/tree/format"
)

// gallery gathers the objects of a drawing.
type gallery struct {
	style   *draw.Style
	options format.Options
	by      []*stat.Statistic
	beside  *catalogue.Bijection

	entries  []galleryEntry
	vertices int
}

type galleryEntry struct {
	values   []*big.Int
	pictures []draw.Picture
}

func parseGallery(c *cli.Context, style *draw.Style, options format.Options) (g *gallery, err error) {
	g = &gallery{style: style, options: options}
	if c.IsSet("by") {
		if g.by, err = parseStatistics(c.String("by")); err != nil {
			return nil, err
		}
	}
	if c.IsSet("beside") {
		g.beside, err = catalogue.Find(c.String("beside"))
	}
	return g, err
}

func (g *gallery) add(item located) error {
	const maxVertices, maxEntries = 20_000_000, 100_000
	if g.vertices += item.Object.Size(); g.vertices > maxVertices || len(g.entries) == maxEntries {
		return fmt.Errorf("a drawing holds at most %d objects and %d vertices", maxEntries, maxVertices)
	}
	if item.kind == tree.Sequence {
		return errors.New("a word cannot be drawn")
	}
	item.Object = tree.Clone(item.Object)
	entry := galleryEntry{pictures: []draw.Picture{{Item: item.Item, Kind: item.kind}}}
	if g.options.Sigma != (format.Sigma{}) {
		sigma, err := g.options.Sigma.Of(item.Object.Size())
		if entry.pictures[0].Sigma = sigma; err != nil {
			return err
		}
	}
	for _, statistic := range g.by {
		value, err := statisticOf(statistic, item)
		if entry.values = append(entry.values, value); err != nil {
			return err
		}
	}
	if g.beside != nil {
		image, err := g.imageOf(item)
		if entry.pictures = append(entry.pictures, image); err != nil {
			return err
		}
	}
	g.entries = append(g.entries, entry)
	return nil
}

// imageOf takes the inverse for an object that is of the kind of the bijection's range.
func (g *gallery) imageOf(item located) (picture draw.Picture, err error) {
	apply, from, to := g.beside.Direction(item.kind == g.beside.Range.Kind && item.kind != g.beside.Domain.Kind, g.options)
	if to.IsCode || to.Kind == tree.Sequence {
		return picture, fmt.Errorf("%s gives a code, which cannot be drawn", g.beside.Name)
	}
	if item.Object, err = format.As(item.Object, from.Kind); err == nil {
		picture.Item, err = apply(item.Item)
	}
	if err == nil {
		picture.Object, picture.Kind = tree.Clone(picture.Object), to.Kind
	}
	return picture, err
}

func (g *gallery) draw(out io.Writer) error {
	compare := func(a, b galleryEntry) int { return slices.CompareFunc(a.values, b.values, (*big.Int).Cmp) }
	slices.SortStableFunc(g.entries, compare)
	var groups []draw.Group
	for i, entry := range g.entries {
		if i == 0 || compare(g.entries[i-1], entry) != 0 {
			var title []string
			for j, statistic := range g.by {
				title = append(title, fmt.Sprintf("%s = %v", statistic.Name, entry.values[j]))
			}
			groups = append(groups, draw.Group{Title: strings.Join(title, ", ")})
		}
		last := &groups[len(groups)-1]
		last.Entries = append(last.Entries, entry.pictures)
	}
	return g.style.Draw(out, groups)
}
