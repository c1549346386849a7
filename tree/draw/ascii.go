package draw

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/format/text"
)

// block is a drawing in lines of text, none wider than width.
type block struct {
	lines []string
	width int
}

func writeASCII(out *bufio.Writer, gallery []Group) error {
	const screenWidth, entryGap = 100, 5
	gap := ""
	flush := func(row *block) {
		if len(row.lines) > 0 {
			fmt.Fprint(out, gap)
			gap = "\n"
		}
		for _, line := range row.lines {
			fmt.Fprintln(out, strings.TrimRight(line, " "))
		}
		*row = block{}
	}
	for _, group := range gallery {
		if group.Title != "" {
			flush(&block{lines: []string{text.Printable(group.Title)}})
		}
		var row block
		for _, entry := range group.Entries {
			drawn, err := asciiEntry(entry)
			if err != nil {
				return err
			}
			if row.width+entryGap+drawn.width > screenWidth {
				flush(&row)
			}
			row.extend(drawn, entryGap)
		}
		flush(&row)
	}
	return nil
}

func asciiEntry(entry []Picture) (whole block, err error) {
	for i, picture := range entry {
		f := newFigure(picture)
		var drawn block
		if f.earlier != nil {
			drawn = f.asciiGraph()
		} else if drawn, err = f.asciiForest(); err != nil {
			return whole, err
		}
		if f.caption != "" {
			drawn.add(f.caption)
		}
		if i > 0 {
			whole.extend(block{[]string{"<->"}, 3}, 1)
		}
		whole.extend(drawn, 1)
	}
	return whole, nil
}

func (b *block) add(line string) {
	b.lines, b.width = append(b.lines, line), max(b.width, columns(line))
}

// extend puts another block on the right.
func (b *block) extend(other block, gap int) {
	if b.lines == nil {
		*b = other
		return
	}
	for i, line := range other.lines {
		if i == len(b.lines) {
			b.lines = append(b.lines, "")
		}
		b.lines[i] += strings.Repeat(" ", b.width+gap-columns(b.lines[i])) + line
	}
	b.width += gap + other.width
}

// asciiLabel marks a cycle of σ with letters, and gives a cyclic point its image.
func (f *figure) asciiLabel(v tree.Vertex) string {
	label := cmp.Or(f.label[v], "o")
	for rest := f.cycle[v]; rest > 0; rest = (rest - 1) / 26 {
		label += string(rune('a' + (rest-1)%26))
	}
	switch {
	case f.solid[v] && f.image != nil:
		return "[" + label + "]>" + strconv.Itoa(int(f.image[v]))
	case f.solid[v]:
		return "[" + label + "]"
	}
	return label
}

// asciiGraph lists what each vertex was joined to, as crossing edges cannot be drawn in text.
func (f *figure) asciiGraph() (b block) {
	for v := tree.Vertex(1); int(v) < len(f.earlier); v++ {
		var names []string
		for _, u := range f.earlier[v] {
			names = append(names, f.label[u])
		}
		b.add(f.asciiLabel(v) + []string{"", " -- ", " <# "}[min(len(names), 2)] + strings.Join(names, ","))
	}
	return b
}

func (f *figure) asciiForest() (b block, err error) {
	const maxCells = 200_000_000
	x, depth, width := tidy(f.parent, func(v tree.Vertex) int { return columns(f.asciiLabel(v)) }, 2)
	if width*slices.Max(depth) > maxCells {
		return b, errors.New("the drawing is too large for ascii; use svg or dot")
	}
	order := tree.Identity(len(f.parent) - 1)[1:]
	slices.SortFunc(order, func(u, v tree.Vertex) int { return cmp.Or(cmp.Compare(depth[u], depth[v]), cmp.Compare(x[u], x[v])) })
	for len(order) > 0 {
		end := 1
		for end < len(order) && depth[order[end]] == depth[order[0]] {
			end++
		}
		f.asciiLevel(&b, order[:end], x)
		order = order[end:]
	}
	b.width = width
	return b, nil
}

// asciiLevel draws the vertices of one depth, below the bars and stems that lead to them.
func (f *figure) asciiLevel(b *block, level []tree.Vertex, x []int) {
	var labels strings.Builder
	end := x[level[len(level)-1]] + 1
	bars, stems := slices.Repeat([]byte{' '}, end), slices.Repeat([]byte{' '}, end)
	column, forks := 0, false
	for i, v := range level {
		label := f.asciiLabel(v)
		start := x[v] - columns(label)/2
		labels.WriteString(strings.Repeat(" ", start-column) + label)
		column = start + columns(label)
		if bars[x[v]], stems[x[v]] = '|', '|'; f.twist[v] {
			stems[x[v]] = '~'
		}
		if i > 0 && f.parent[level[i-1]] == f.parent[v] {
			forks = true
			copy(bars[x[level[i-1]]:], "."+strings.Repeat("-", x[v]-x[level[i-1]]-1)+".")
		}
	}
	if f.parent[level[0]] != 0 {
		for _, v := range level {
			if above := x[f.parent[v]]; bars[above] != '|' {
				bars[above] = '+'
			}
		}
		if forks {
			b.lines = append(b.lines, string(bars))
		}
		if !forks || slices.Contains(stems, '~') {
			b.lines = append(b.lines, string(stems))
		}
	}
	b.lines = append(b.lines, labels.String())
}
