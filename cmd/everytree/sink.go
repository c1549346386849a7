package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/draw"
	"github.com/everytree/everytree/tree/format"
)

const objectFormatsHelp = "by default parents for trees and edges for graphs; see \"everytree explain\""

func galleryFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "by", Usage: "group a drawing by these `STATISTICS`"},
		&cli.StringFlag{Name: "beside", Usage: "draw each object beside its image under this `BIJECTION`, or its inverse"},
	}
}

// sink writes objects, in a format or as a drawing.
type sink struct {
	options format.Options
	format  *format.Format // nil for each kind's default, or for a drawing
	gallery *gallery       // nil unless it is a drawing

	encoders map[tree.Kind]*format.Encoder
	line     []byte
	out      *bufio.Writer
	started  bool
	atOnce   bool // someone is typing the input
}

// parseSink takes the format of --format, or else the named one, which may be empty.
func parseSink(c *cli.Context, fallback string) (s *sink, err error) {
	s = &sink{encoders: map[tree.Kind]*format.Encoder{}}
	if s.options, err = parseFormatOptions(c); err != nil {
		return nil, err
	}
	var names []string
	for _, f := range format.All() {
		names = append(names, f.Name)
	}
	for _, style := range draw.Styles() {
		names = append(names, style.Name)
	}
	if name := cmp.Or(c.String("format"), fallback); name != "" {
		if name, err = chooseWord("format", name, names...); err != nil {
			return nil, err
		}
		if i := slices.Index(names, name) - len(format.All()); i >= 0 {
			s.gallery, err = parseGallery(c, draw.Styles()[i], s.options)
			return s, err
		}
		s.format, _ = format.Find(name) // It was just chosen.
	}
	if c.IsSet("by") || c.IsSet("beside") {
		return nil, errors.New("--by and --beside are for drawings: give --format " + strings.Join(names[len(format.All()):], ", "))
	}
	return s, nil
}

func (s *sink) formatFor(kind tree.Kind) *format.Format {
	return cmp.Or(s.format, format.Default(kind))
}

// fill runs produce, which puts objects into the sink, on the command's output.
func (p *program) fill(c *cli.Context, s *sink, produce func() error) error {
	return p.withOutput(c, func(out io.Writer) (complete bool, err error) {
		s.out, s.atOnce = bufio.NewWriterSize(out, 1<<16), isTerminal(out) && isTerminal(p.stdin)
		if err = produce(); err == nil && s.gallery != nil {
			err = s.gallery.draw(s.out)
		}
		// Objects before a bad one are still right.
		err = cmp.Or(err, s.out.Flush())
		return err == nil, ignoreClosedPipe(err)
	})
}

func (s *sink) put(item located) (err error) {
	if s.gallery != nil {
		return item.refuse(s.gallery.add(item))
	}
	f := s.formatFor(item.kind)
	if s.encoders[item.kind] == nil {
		if s.encoders[item.kind], err = f.NewEncoder(item.kind, s.options); err != nil {
			return item.refuse(explainCycle(item, err))
		}
	}
	if s.line = s.line[:0]; s.started {
		s.line = append(s.line, f.Separator()...)
	}
	if s.line, err = s.encoders[item.kind].Append(s.line, item.Item); err != nil {
		return item.refuse(err)
	}
	s.line, s.started = append(s.line, '\n'), true
	if _, err = s.out.Write(s.line); err == nil && s.atOnce {
		err = s.out.Flush()
	}
	return err
}

// explainCycle adds a triangle to an error about a graph that should have been a tree.
func explainCycle(item located, err error) error {
	if chordal, notGraph := format.As(item.Object, tree.ChordalGraph); notGraph == nil {
		for v, earlier := range chordal.(*tree.Chordal).Earlier {
			if len(earlier) > 1 {
				return fmt.Errorf("%w, and this one has the cycle %d-%d-%d-%[2]d", err, earlier[0], earlier[1], v)
			}
		}
	}
	return err
}
