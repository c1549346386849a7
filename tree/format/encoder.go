package format

import (
	"strconv"

	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/bijection"
)

// Encoder writes objects of one kind in one format. Use one for each goroutine.
type Encoder struct {
	format *Format
	kind   tree.Kind
	shift  tree.Vertex // what is added to a label
	sigma  sigmaCodes

	shape    tree.Tree
	family   family
	edgeKeys []edge
	prufer   bijection.Prufer
}

// NewEncoder returns an encoder, or an error if f cannot express the kind.
func (f *Format) NewEncoder(kind tree.Kind, options Options) (*Encoder, error) {
	e := &Encoder{format: f, kind: kind, sigma: sigmaCodes{sigma: options.Sigma}}
	if options.Base == FromZero {
		e.shift = -1
	}
	return e, f.AppliesTo(kind)
}

// Append appends a valid object of the encoder's kind, without a line end.
func (e *Encoder) Append(line []byte, item Item) ([]byte, error) {
	line, err := e.format.write(e, line, item)
	if len(item.Tags) > 0 && err == nil && e.format != jsonFormat {
		return e.appendTags(line, item.Tags)
	}
	return line, err
}

// AppendObject is [Encoder.Append] for an object without names or tags, and is faster.
func (e *Encoder) AppendObject(line []byte, object tree.Object) ([]byte, error) {
	if free, isFree := object.(*tree.Free); isFree && e.format == sparse6Format && free.Size() > 16 && free.Size() <= 32 {
		if quick, isIncreasing := appendIncreasing6(line, free.Parent); isIncreasing {
			return quick, nil
		}
	}
	return e.format.write(e, line, Item{Object: object})
}

// parentsOf shows any tree or forest by its parents.
func (e *Encoder) parentsOf(object tree.Object) []tree.Vertex { return viewParents(object, &e.shape) }

func viewParents(object tree.Object, scratch *tree.Tree) []tree.Vertex {
	switch object := object.(type) {
	case *tree.Forest:
		return object.Parent
	case *tree.Free:
		return object.Parent
	case *tree.Phylo:
		return object.Parent
	case *tree.Dary:
		object.Shape(scratch)
		return scratch.Parent
	default:
		return object.(*tree.Tree).Parent
	}
}

func appendNumbers(line []byte, numbers []tree.Vertex, shift tree.Vertex, separator byte) []byte {
	line = makeRoom(line, len(numbers), len(numbers))
	for _, number := range numbers {
		line = append(appendVertex(line, number+shift), separator)
	}
	return line[:len(line)-min(len(numbers), 1)]
}

// makeRoom spares a long line of numbers the copies that growing it would leave behind.
func makeRoom(line []byte, numbers, largest int) []byte {
	if numbers < 1<<12 {
		return line
	}
	if room := len(line) + numbers*(len(strconv.Itoa(largest))+1) + 1; room > cap(line) {
		return append(make([]byte, 0, room), line...)
	}
	return line
}

// appendVertex spares the labels of exhaustible sizes a call.
func appendVertex(line []byte, v tree.Vertex) []byte {
	switch {
	case uint32(v) < 10:
		return append(line, byte('0'+v))
	case uint32(v) < 100:
		return append(line, byte('0'+v/10), byte('0'+v%10))
	default:
		return strconv.AppendInt(line, int64(v), 10)
	}
}

// family links the children of each vertex by ascending label. The roots are the children of 0.
type family struct{ first, next []tree.Vertex }

func (f *family) link(parent []tree.Vertex) {
	f.first, f.next = zeroed(f.first, len(parent)), zeroed(f.next, len(parent))
	for v := tree.Vertex(len(parent) - 1); v >= 1; v-- {
		f.next[v], f.first[parent[v]] = f.first[parent[v]], v
	}
}

// tour calls enter and leave on each vertex of a tree, before and after its children.
func (f *family) tour(parent []tree.Vertex, enter, leave func(tree.Vertex)) {
	f.link(parent)
	for v := f.first[0]; v != 0; v = f.next[v] {
		for enter(v); f.first[v] != 0; enter(v) {
			v = f.first[v]
		}
		for leave(v); f.next[v] == 0 && parent[v] != 0; leave(v) {
			v = parent[v]
		}
	}
}

func zeroed[E any](buffer []E, length int) []E { return append(buffer[:0], make([]E, length)...) }
