package main

import (
	"fmt"
	"image/color"
	"io"
	"math"
	"math/big"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// chart is a plot on its way out. Floats serve only to place its marks.
type chart struct {
	title, x, y string
	curves      []curve
}

type curve struct {
	name   string
	style  curveStyle
	points plotter.XYs
}

type curveStyle uint8

const (
	markedLine curveStyle = iota
	dashedLine            // in the colour of the curve before it
	steps                 // a histogram, through the middles of its bars
)

func (c *curve) add(x, y float64) { c.points = append(c.points, plotter.XY{X: x, Y: y}) }

func log10(count *big.Int) float64 {
	shift := max(count.BitLen()-64, 0)
	top, _ := new(big.Int).Rsh(count, uint(shift)).Float64()
	return math.Log10(top) + float64(shift)*math.Log10(2)
}

func plotFlag() cli.Flag {
	return &cli.StringFlag{Name: "plot", Usage: "also plot it in `FILE`, which ends in .svg or .png"}
}

func fileEnding(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

func checkPlotPath(c *cli.Context) error {
	if kind := fileEnding(c.String("plot")); c.IsSet("plot") && kind != "svg" && kind != "png" {
		return fmt.Errorf("--plot writes a file that ends in .svg or .png, not %q", c.String("plot"))
	}
	return nil
}

func (p *program) writeChart(c *cli.Context, path string, shown chart) error {
	return p.withFile(c, path, func(out io.Writer) (bool, error) {
		err := shown.write(out, fileEnding(path))
		return err == nil, err
	})
}

// palette stays distinct under the common kinds of colour blindness (Okabe and Ito).
var palette = []color.RGBA{{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, {230, 159, 0, 255}, {86, 180, 233, 255}, {0, 0, 0, 255}}

func (c chart) write(out io.Writer, kind string) error {
	const longestLegend, mostMarks = 12, 60
	canvas := plot.New()
	canvas.Title.Text, canvas.X.Label.Text, canvas.Y.Label.Text, canvas.Legend.Top = c.title, c.x, c.y, true
	canvas.Add(plotter.NewGrid())
	colour := -1
	for _, shown := range c.curves {
		if len(shown.points) == 0 {
			continue
		}
		line, marks, err := plotter.NewLinePoints(shown.points)
		if err != nil {
			return fmt.Errorf("cannot plot %s: %w", c.x, err)
		}
		if shown.style != dashedLine {
			colour++
		}
		line.Width, line.Color = vg.Points(1.3), palette[max(colour, 0)%len(palette)]
		marks.Color, marks.Shape, marks.Radius = line.Color, draw.CircleGlyph{}, vg.Points(2)
		switch {
		case shown.style == dashedLine:
			line.Dashes = []vg.Length{vg.Points(5), vg.Points(3)}
		case shown.style == steps:
			line.StepStyle = plotter.MidStep
		case len(shown.points) <= mostMarks:
			canvas.Add(marks)
		}
		if canvas.Add(line); shown.name != "" && len(c.curves) <= longestLegend {
			canvas.Legend.Add(shown.name, line)
		}
	}
	canvas.Y.Min = min(canvas.Y.Min, 0)
	canvas.Y.Max += (canvas.Y.Max - canvas.Y.Min) / 10
	image, err := canvas.WriterTo(18*vg.Centimeter, 11*vg.Centimeter, kind)
	if err == nil {
		_, err = image.WriteTo(out)
	}
	return err
}
