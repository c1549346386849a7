package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/format"
)

func inputFlags() []cli.Flag {
	return append([]cli.Flag{
		&cli.StringFlag{Name: "from", Usage: "read `FORMAT` (default: recognise it)"},
		&cli.StringFlag{Name: "as", Usage: "take the input for objects of `FAMILY`, such as forest, function or free"},
		&cli.StringFlag{Name: "root", Usage: "root each tree at the vertex with this label or `NAME`"},
		baseFlag(),
	}, slices.Concat(sigmaFlags(), daryFlags())...)
}

func baseFlag() cli.Flag {
	return &cli.StringFlag{Name: "base", Usage: "vertices count from `B`, 0 or 1, in input and output"}
}

func parseFormatOptions(c *cli.Context) (options format.Options, err error) {
	family, err := parseFamilyOptions(c)
	options = format.Options{Sigma: family.Sigma, D: family.D}
	if c.IsSet("base") && err == nil {
		var base int64
		base, err = parseNumber("--base", c.String("base"), 0, 1)
		options.Base = format.FromZero + format.Base(base)
	}
	return options, err
}

// source is the objects that a command reads.
type source struct {
	format.Parser
	paths []string
	root  string
	stdin io.Reader
}

// parseSource takes the files that the command names; none means standard input.
func (p *program) parseSource(c *cli.Context, paths []string) (s source, err error) {
	s = source{paths: paths, root: c.String("root"), stdin: p.stdin}
	if len(paths) == 0 {
		s.paths = []string{"-"}
	}
	s.Note = func(note string) { p.tell(c, "%s", note) }
	if s.Options, err = parseFormatOptions(c); err != nil {
		return s, err
	}
	if c.IsSet("from") {
		if s.From, err = format.Find(c.String("from")); err != nil {
			return s, err
		}
	}
	if c.IsSet("as") {
		family, err := enumerate.Find(c.String("as"))
		if err != nil {
			return s, err
		}
		if s.Kinds = []tree.Kind{family.Kind}; c.Bool("labelled") && family.TakesD {
			s.Kinds[0] = tree.LabelledPlane
		}
	}
	return s, nil
}

// located is an item with the place to name in an error.
type located struct {
	format.Item
	kind tree.Kind
	file string
}

func (l located) refuse(err error) error {
	if err == nil || l.file == "" {
		return err
	}
	return fmt.Errorf("%s:%d: %w", l.file, l.Line, err)
}

// each hands over the objects in turn, and stops at the first error.
func (s source) each(ctx context.Context, use func(located) error) error {
	for _, path := range s.paths {
		err := withInput(path, s.stdin, func(in io.Reader, name string) error { return s.eachOf(ctx, s.Read(in, name), name, use) })
		if err != nil {
			return err
		}
	}
	return nil
}

func (s source) eachOf(ctx context.Context, items iter.Seq2[format.Item, error], name string, use func(located) error) error {
	for item, err := range items {
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		next := located{item, tree.KindOf(item.Object), name}
		if len(s.Kinds) == 1 {
			next.kind = s.Kinds[0]
		}
		if s.root != "" {
			err = next.refuse(s.reroot(item))
		}
		if err == nil {
			err = use(next)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s source) reroot(item format.Item) error {
	t, isTree := item.Object.(*tree.Tree)
	if !isTree {
		return fmt.Errorf("--root is for rooted trees, not for %s", tree.KindOf(item.Object))
	}
	if v := slices.Index(item.Names, s.root); v > 0 {
		t.Reroot(tree.Vertex(v))
		return nil
	}
	first := int64(1)
	if s.Base == format.FromZero {
		first = 0
	}
	v, err := parseNumber("--root, if it is no name of a vertex,", s.root, first, first+int64(t.Size())-1)
	if err == nil {
		t.Reroot(tree.Vertex(v - first + 1))
	}
	return err
}

// withInput opens a file, or takes standard input for "-".
func withInput(path string, stdin io.Reader, read func(in io.Reader, name string) error) error {
	if path == "-" {
		return read(stdin, "stdin")
	}
	file, err := os.Open(path)
	if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		return fmt.Errorf("cannot read %s: %w", path, pathErr.Err)
	}
	defer file.Close()
	return read(file, path)
}
