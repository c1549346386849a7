package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"
	"sync"

	"github.com/urfave/cli/v2"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/format"
)

func (p *program) listCommand() *cli.Command {
	return &cli.Command{
		Name:      "list",
		Usage:     "write every object of a family, one a line",
		UsageText: "everytree list FAMILY SIZES [--limit K]",
		Description: familyHelp() +
			"\nThe order is the same for any number of workers. Lists are not stored.\n\n" +
			"Example:\n  everytree list invariant 5 --sigma \"(2 3)(4 5)\" --format edges",
		Flags: slices.Concat(
			[]cli.Flag{&cli.StringFlag{Name: "limit", Usage: "stop after `K` objects in all"}},
			familyFlags(), []cli.Flag{baseFlag()}, galleryFlags(), commonFlags(objectFormatsHelp), workFlags()),
		Action: p.list,
	}
}

const noLimit = math.MaxInt64

// lister writes the objects that a list command asks for.
type lister struct {
	selection
	sink      *sink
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
	if l.sink, err = parseSink(c, ""); err != nil {
		return l, err
	}
	if l.sink.gallery == nil {
		if err := l.sink.formatFor(l.kind()).AppliesTo(l.kind()); err != nil {
			return l, err
		}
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
	if l.sink.gallery != nil {
		return p.fill(c, l.sink, func() error { return l.draw(c.Context) })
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

func (l *lister) draw(ctx context.Context) error {
	for _, c := range l.cases {
		walk, err := l.family.Walk(c, l.walk)
		if err != nil {
			return err
		}
		for object := range walk.All() {
			if l.remaining--; l.remaining < 0 {
				return nil
			}
			if err := cmp.Or(ctx.Err(), l.sink.put(located{Item: format.Item{Object: object}, kind: l.kind()})); err != nil {
				return err
			}
		}
	}
	return nil
}

// chunk is the text of some objects, each after a separator if the format has one.
type chunk struct {
	text []byte
	ends []int32 // of each object
	err  error
}

const chunkSize = 64 << 10

// chunkPool keeps the garbage collector from taking a core.
var chunkPool = sync.Pool{New: func() any { return &chunk{text: make([]byte, 0, 2*chunkSize)} }}

func newChunk() *chunk {
	next := chunkPool.Get().(*chunk)
	*next = chunk{text: next.text[:0], ends: next.ends[:0]}
	return next
}

func (l *lister) formatUnit(_ int, objects iter.Seq[tree.Object], emit func(*chunk) bool) {
	f, next := l.sink.formatFor(l.kind()), newChunk()
	encoder, _ := f.NewEncoder(l.kind(), l.sink.options) // parseLister has checked the kind.
	separator := f.Separator()
	for object := range objects {
		if next.text, next.err = encoder.Append(append(next.text, separator...), format.Item{Object: object}); next.err != nil {
			break
		}
		next.text = append(next.text, '\n')
		if next.ends = append(next.ends, int32(len(next.text))); len(next.text) >= chunkSize {
			if !emit(next) {
				return
			}
			next = newChunk()
		}
	}
	emit(next)
}

func (l *lister) writeChunk(out io.Writer, next *chunk) error {
	defer chunkPool.Put(next)
	if objects := min(int64(len(next.ends)), l.remaining); objects > 0 {
		text := next.text[:next.ends[objects-1]]
		if !l.sink.started {
			text, l.sink.started = text[len(l.sink.formatFor(l.kind()).Separator()):], true
		}
		if _, err := out.Write(text); err != nil {
			return err
		}
		l.remaining -= objects
	}
	if l.remaining == 0 {
		return errLimitReached
	}
	return next.err
}
