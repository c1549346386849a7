// Package text reads files the way editors and spreadsheets save them.
package text

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Lines reads a text line by line. It undoes gzip, UTF-16, a byte-order mark,
// and the line ends of any system.
type Lines struct {
	source    *bufio.Reader
	started   bool
	limit     int
	line      []byte
	number    int
	afterCR   bool
	lastEnded bool
}

// NewLines returns a reader that refuses lines of more than limit bytes.
func NewLines(source io.Reader, limit int) *Lines {
	return &Lines{source: bufio.NewReaderSize(source, 1<<16), limit: limit}
}

// Number returns the number of the latest line, from 1.
func (l *Lines) Number() int { return l.number }

func (l *Lines) start() error {
	l.started = true
	if head, _ := l.source.Peek(2); bytes.Equal(head, []byte{0x1f, 0x8b}) {
		unzipped, err := gzip.NewReader(l.source)
		if err != nil {
			return err
		}
		l.source = bufio.NewReaderSize(unzipped, 1<<16)
	}
	head, _ := l.source.Peek(2)
	order := unicode.LittleEndian
	switch {
	case len(head) < 2:
		return nil
	case head[0] == 0 && head[1] != 0 || string(head) == "\xfe\xff":
		order = unicode.BigEndian
	case head[0] != 0 && head[1] == 0 || string(head) == "\xff\xfe":
	default:
		return nil
	}
	l.source = bufio.NewReaderSize(transform.NewReader(l.source, unicode.UTF16(order, unicode.IgnoreBOM).NewDecoder()), 1<<16)
	return nil
}

// Next returns the next line without its end, or io.EOF. The line is borrowed until the next call.
func (l *Lines) Next() ([]byte, error) {
	if !l.started {
		if err := l.start(); err != nil {
			return nil, err
		}
	}
	l.line, l.lastEnded = l.line[:0], false
	for !l.lastEnded {
		if _, err := l.source.Peek(1); errors.Is(err, io.EOF) && len(l.line) > 0 {
			break
		} else if err != nil {
			return nil, err
		}
		if l.takeBuffered(); len(l.line) > l.limit {
			l.number++
			return nil, fmt.Errorf("the line is longer than %d bytes", l.limit)
		}
	}
	l.number++
	// Files that were joined can have a mark at the start of any line.
	return bytes.TrimPrefix(l.line, []byte("\uFEFF")), nil
}

func (l *Lines) takeBuffered() {
	chunk, _ := l.source.Peek(l.source.Buffered())
	used := 0
	if l.afterCR && chunk[0] == '\n' {
		chunk, used = chunk[1:], 1
	}
	end := bytes.IndexByte(chunk, '\n')
	if end < 0 {
		end = len(chunk)
	}
	if cr := bytes.IndexByte(chunk[:end], '\r'); cr >= 0 {
		end = cr
	}
	l.line, l.lastEnded = append(l.line, chunk[:end]...), end < len(chunk)
	l.afterCR = l.lastEnded && chunk[end] == '\r'
	_, _ = l.source.Discard(used + min(end+1, len(chunk))) // These bytes are in the buffer.
}

// ReadAll returns a whole text of at most limit bytes, with a newline after each line.
func ReadAll(source io.Reader, limit int) (all []byte, err error) {
	for lines := NewLines(source, limit); len(all) <= limit; {
		line, err := lines.Next()
		if errors.Is(err, io.EOF) {
			return all, nil
		} else if err != nil {
			return nil, err
		}
		all = append(append(all, line...), '\n')
	}
	return nil, fmt.Errorf("the text is longer than %d bytes", limit)
}
