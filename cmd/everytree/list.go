package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/urfave/cli/v2"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/format"
)

func (p *program) listCommand() *cli.Command {
	var formats strings.Builder
	for _, f := range format.All() {
		fmt.Fprintf(&formats, "  %-13s %s\n", f.Name, f.Definition)
	}
	return &cli.Command{
		Name:      "list",
		Usage:     "write every object of a family, one a line",
		UsageText: "everytree list FAMILY SIZES [--limit K]",
		Description: familyHelp() + "\nFormats:\n" + formats.String() +
			"\nThe order is the same for any number of workers. Lists are not stored.\n\n" +
			"Example:\n  everytree list invariant 5 --sigma \"(2 3)(4 5)\" --format edges",
		Flags: slices.Concat(
			[]cli.Flag{&cli.StringFlag{Name: "limit", Usage: "stop after `K` objects in all"}},
			familyFlags(), commonFlags("by default parents for trees and edges for graphs"), workFlags()),
		Action: p.list,
	}
}

const noLimit = math.MaxInt64

// lister writes the objects that a list command asks for.
type lister struct {
	selection
	format    *format.Format
	remaining int64
	options   enumerate.Options
}

func parseLister(c *cli.Context) (l lister, err error) {
	if l.selection, err = parseSelection(c); err != nil {
		return l, err
	}
	if l.everyCycleType {
		return l, fmt.Errorf("list %s needs --sigma or --cycle-type", l.family.Name)
	}
	name := cmp.Or(c.String("format"), format.Default(l.kind()).Name)
	if l.format, err = format.Choose("format", name, format.All(), func(f *format.Format) string { return f.Name }); err != nil {
		return l, err
	}
	if err := l.format.AppliesTo(l.kind()); err != nil {
		return l, err
	}
	if l.remaining = noLimit; c.IsSet("limit") {
		if l.remaining, err = parseNumber("--limit", c.String("limit"), 0, noLimit); err != nil {
			return l, err
		}
	}
	l.options.Workers, err = workers(c)
	return l, err
}

func (p *program) list(c *cli.Context) error {
	l, err := parseLister(c)
	if err != nil {
		return err
	}
	// A list too long to finish is still of use to a reader that stops, such as head.
	objects := l.remaining
	plan, err := l.family.Plan(enumerate.Request{Cases: l.cases, Method: enumerate.Enumeration, Walk: l.walk})
	switch tooLarge := (*enumerate.TooLargeError)(nil); {
	case err == nil:
		objects = min(objects, plan.Steps())
	case !errors.As(err, &tooLarge):
		return err
	}
	return p.withOutput(c, func(out io.Writer) (complete bool, _ error) {
		if objects == noLimit && isRegularFile(out) {
			return false, fmt.Errorf("%w; give --limit", err)
		}
		if objects != noLimit && !isTerminal(out) {
			var finish func()
			l.options.Progress, finish = p.progress(c, l.family.Name, objects)
			defer finish()
		}
		err := l.write(c.Context, out)
		return err == nil, ignoreClosedPipe(err)
	})
}

var errLimitReached = errors.New("the limit is reached")

func (l *lister) write(ctx context.Context, out io.Writer) error {
	for _, c := range l.cases {
		walk, err := l.family.Walk(c, l.walk)
		if err == nil {
			err = enumerate.Process(ctx, walk, l.options, l.formatUnit, func(next *chunk) error { return l.writeChunk(out, next) })
		}
		if errors.Is(err, errLimitReached) {
			return nil
		} else if err != nil {
			return err
		}
	}
	return nil
}

// chunk is some whole lines.
type chunk struct {
	text  []byte
	lines int64
}

const chunkSize = 64 << 10

// chunkPool keeps the garbage collector from taking a core.
var chunkPool = sync.Pool{New: func() any { return &chunk{text: make([]byte, 0, 2*chunkSize)} }}

func (l *lister) formatUnit(_ int, objects iter.Seq[tree.Object], emit func(*chunk) bool) {
	next := chunkPool.Get().(*chunk)
	text, lines := next.text[:0], int64(0)
	for object := range objects {
		text, lines = append(l.format.Append(text, object), '\n'), lines+1
		if len(text) >= chunkSize {
			if *next = (chunk{text, lines}); !emit(next) {
				return
			}
			next = chunkPool.Get().(*chunk)
			text, lines = next.text[:0], 0
		}
	}
	*next = chunk{text, lines}
	emit(next)
}

func (l *lister) writeChunk(out io.Writer, next *chunk) error {
	defer chunkPool.Put(next)
	for ; next.lines > l.remaining; next.lines-- {
		next.text = next.text[:bytes.LastIndexByte(next.text[:len(next.text)-1], '\n')+1]
	}
	if _, err := out.Write(next.text); err != nil {
		return err
	}
	if l.remaining -= next.lines; l.remaining == 0 {
		return errLimitReached
	}
	return nil
}
