package draw

import (
	"math"

	"github.com/everytree/everytree/tree"
)

// Lengths on a page are in pixels.
const (
	pageWidth   = 1000
	margin      = 16
	levelHeight = 42
	edgeLength  = 48
	letterWidth = 8
	lineHeight  = 26
	arrowRoom   = 34 // above the cyclic points of a function
)

type point struct{ x, y int }

// placedFigure is a figure with the centre of each vertex, measured from its corner.
type placedFigure struct {
	*figure
	at           []point
	corner, size point
}

type placedText struct {
	at      point // of the middle of its left end
	text    string
	isTitle bool
}

// page is a gallery laid out, for the styles that draw at coordinates.
type page struct {
	figures []*placedFigure
	texts   []placedText
	size    point
}

// nodeSize makes a circle of a vertex with a short label, and a pill of the others.
func (f *figure) nodeSize(v tree.Vertex) point {
	if f.label[v] == "" {
		return point{12, 12}
	}
	return point{max(22, letterWidth*columns(f.label[v])+3*min(columns(f.label[v]), 4)), 22}
}

func place(picture Picture) *placedFigure {
	f := &placedFigure{figure: newFigure(picture)}
	f.at = make([]point, len(f.parent))
	if f.earlier != nil && len(f.parent) <= maxScattered {
		unit := edgeLength
		for v := range f.label {
			unit = max(unit, f.nodeSize(tree.Vertex(v)).x*3/2)
		}
		for v, z := range f.scatter() {
			f.at[v] = point{int(math.Round(real(z) * float64(unit))), int(math.Round(imag(z) * float64(unit)))}
		}
	} else {
		x, depth, _ := tidy(f.parent, func(v tree.Vertex) int { return f.nodeSize(v).x }, 12)
		for v := range f.at {
			f.at[v] = point{x[v], depth[v] * levelHeight}
		}
	}
	f.crop()
	return f
}

func (f *placedFigure) crop() {
	low, high := f.at[1], f.at[1]
	for v := tree.Vertex(1); int(v) < len(f.at); v++ {
		half := point{f.nodeSize(v).x/2 + 1, f.nodeSize(v).y/2 + 1}
		low = point{min(low.x, f.at[v].x-half.x), min(low.y, f.at[v].y-half.y)}
		high = point{max(high.x, f.at[v].x+half.x), max(high.y, f.at[v].y+half.y)}
	}
	if f.image != nil {
		low.y -= arrowRoom
	}
	for v := range f.at {
		f.at[v] = point{f.at[v].x - low.x, f.at[v].y - low.y}
	}
	if f.size = (point{high.x - low.x, high.y - low.y}); f.caption != "" {
		f.size = point{max(f.size.x, letterWidth*len(f.caption)), f.size.y + lineHeight}
	}
}

func (f *placedFigure) centre(v tree.Vertex) point {
	return point{f.corner.x + f.at[v].x, f.corner.y + f.at[v].y}
}

// arc returns the four points of a curve above the cyclic points. Those that go left rise higher.
func (f *placedFigure) arc(l link) [4]point {
	from, to := f.centre(l.from), f.centre(l.to)
	from.y, to.y = from.y-11, to.y-12
	switch {
	case l.from == l.to:
		return [4]point{{from.x - 4, from.y}, {from.x - 16, from.y - 28}, {to.x + 16, to.y - 28}, {to.x + 4, to.y}}
	case from.x < to.x:
		return [4]point{{from.x + 5, from.y}, {from.x + 10, from.y - 18}, {to.x - 10, to.y - 18}, {to.x - 5, to.y}}
	default:
		return [4]point{from, {from.x, from.y - 40}, {to.x, to.y - 40}, to}
	}
}

func layOut(gallery []Group) *page {
	const pairGap, entryGap = 30, 44
	p := &page{size: point{2 * margin, margin}}
	for _, group := range gallery {
		if group.Title != "" {
			p.texts = append(p.texts, placedText{point{margin, p.size.y + lineHeight/3}, group.Title, true})
			p.size = point{max(p.size.x, letterWidth*columns(group.Title)+2*margin), p.size.y + lineHeight}
		}
		cursor := point{margin, p.size.y}
		for _, entry := range group.Entries {
			figures, width := make([]*placedFigure, len(entry)), -pairGap
			for i, picture := range entry {
				figures[i] = place(picture)
				width += figures[i].size.x + pairGap
			}
			if cursor.x > margin && cursor.x+width > pageWidth {
				cursor = point{margin, p.size.y}
			}
			for i, f := range figures {
				if i > 0 {
					p.texts = append(p.texts, placedText{at: point{cursor.x - pairGap + 8, cursor.y + 34}, text: "↔"})
				}
				p.add(f, cursor)
				cursor.x += f.size.x + pairGap
			}
			cursor.x += entryGap - pairGap
		}
	}
	return p
}

func (p *page) add(f *placedFigure, corner point) {
	f.corner, p.figures = corner, append(p.figures, f)
	if f.caption != "" {
		p.texts = append(p.texts, placedText{at: point{corner.x, corner.y + f.size.y - lineHeight/3}, text: f.caption})
	}
	p.size = point{max(p.size.x, corner.x+f.size.x+margin), max(p.size.y, corner.y+f.size.y+margin*3/2)}
}
