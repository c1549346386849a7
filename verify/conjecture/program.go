package conjecture

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"os/exec"
	"strings"
	"sync/atomic"
	"time"

	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/format"
)

// process is one running copy of a user's program. Objects are written without
// waiting for answers, so it works whether or not the program flushes.
type process struct {
	command *exec.Cmd
	timeout time.Duration
	output  *os.File
	answers *bufio.Reader
	stderr  tail
	written atomic.Int64
	asked   chan error
}

const longestAnswer = 1 << 20

func startProcess(ctx context.Context, own *Own, folder string, kind tree.Kind, sigma format.Sigma, objects iter.Seq[tree.Object]) (*process, error) {
	f, err := format.Find(cmp.Or(own.Format, format.Default(kind).Name))
	if err != nil {
		return nil, err
	}
	encoder, err := f.NewEncoder(kind, format.Options{Sigma: sigma})
	if err != nil {
		return nil, err
	}
	p := &process{command: exec.CommandContext(ctx, own.Command[0], own.Command[1:]...), timeout: cmp.Or(own.Timeout, 30*time.Second), asked: make(chan error, 1)}
	// With no answers held back, a crash or a stall is laid to the right object.
	p.command.Dir, p.command.Env = folder, append(os.Environ(), "PYTHONUNBUFFERED=1")
	p.command.Stderr, p.command.WaitDelay = &p.stderr, 200*time.Millisecond
	input, err := p.command.StdinPipe()
	if err != nil {
		return nil, err
	}
	output, theirEnd, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer theirEnd.Close()
	p.output, p.answers, p.command.Stdout = output, bufio.NewReaderSize(p, longestAnswer), theirEnd
	if err := p.command.Start(); err != nil {
		return nil, errors.Join(err, output.Close())
	}
	context.AfterFunc(ctx, func() { _ = output.Close() }) // It was only read.
	go func() { p.asked <- p.ask(input, encoder, objects) }()
	return p, nil
}

func (p *process) ask(input io.WriteCloser, encoder *format.Encoder, objects iter.Seq[tree.Object]) (err error) {
	defer input.Close()
	var lines []byte
	for object := range objects {
		if lines, err = encoder.Append(lines, format.Item{Object: object}); err != nil {
			return err
		}
		if lines = append(lines, '\n'); len(lines) >= 1<<14 {
			if _, err := input.Write(lines); err != nil {
				return nil // The answers will show what has become of the program.
			}
			lines = lines[:0]
			p.written.Add(1)
		}
	}
	_, _ = input.Write(lines) // As above.
	return nil
}

// Read waits for as long as the program keeps taking objects, and then for the timeout.
func (p *process) Read(buffer []byte) (int, error) {
	for {
		before := p.written.Load()
		_ = p.output.SetReadDeadline(time.Now().Add(p.timeout)) // Where pipes have none, Ctrl-C still works.
		count, err := p.output.Read(buffer)
		if !errors.Is(err, os.ErrDeadlineExceeded) || p.written.Load() == before {
			return count, err
		}
	}
}

// answer returns the next line, which is borrowed.
func (p *process) answer() ([]byte, error) {
	line, err := p.answers.ReadSlice('\n')
	switch {
	case err == nil || errors.Is(err, io.EOF) && len(line) > 0:
		return bytes.TrimSpace(line), nil
	case errors.Is(err, os.ErrDeadlineExceeded):
		return nil, fmt.Errorf("stalled: it gave no answer for %v", p.timeout)
	case errors.Is(err, io.EOF):
		return nil, fmt.Errorf("gave no answer: %w", cmp.Or(p.wait(), errors.New("it had ended")))
	}
	return nil, fmt.Errorf("gave no usable answer: %w", err)
}

// finish requires that the program has no more to say, and ends well.
func (p *process) finish() error {
	for {
		line, err := p.answers.ReadSlice('\n')
		switch {
		case len(bytes.TrimSpace(line)) > 0:
			return fmt.Errorf("gave more answers than there are objects, such as %.60q", bytes.TrimSpace(line))
		case errors.Is(err, io.EOF):
			return p.wait()
		case err != nil:
			return fmt.Errorf("did not end with its input: %w", err)
		}
	}
}

func (p *process) wait() error {
	timer := time.AfterFunc(p.timeout, func() { _ = p.command.Process.Kill() }) // Wait tells of the signal.
	defer timer.Stop()
	err := p.command.Wait()
	if last := p.stderr.lastLine(); err != nil && last != "" {
		err = fmt.Errorf("%w, saying %.200q", err, last)
	}
	return cmp.Or(<-p.asked, err)
}

// reap is for a process whose context has ended.
func (p *process) reap() {
	if p.command.ProcessState == nil {
		_ = p.command.Wait() // It was killed.
	}
}

// tail keeps the end of what a program writes to its standard error.
type tail struct{ text []byte }

func (t *tail) Write(more []byte) (int, error) {
	const kept = 2000
	t.text = append(t.text, more...)
	t.text = t.text[max(len(t.text)-kept, 0):]
	return len(more), nil
}

func (t *tail) lastLine() string {
	text := strings.TrimSpace(string(t.text))
	return text[strings.LastIndexByte(text, '\n')+1:]
}
