package main

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/cheggaaa/pb/v3"
	"github.com/urfave/cli/v2"
	"golang.org/x/term"
)

const (
	// barDelay spares quick work a flicker.
	barDelay    = 500 * time.Millisecond
	barTemplate = `{{string . "title"}} {{bar . "[" "=" ">" " " "]"}} {{percent .}} {{speed . "%s/s" "?/s"}}, {{rtime . "%s left" "%s" "? left"}}`
)

func isTerminal(stream any) bool {
	file, isFile := stream.(*os.File)
	return isFile && term.IsTerminal(int(file.Fd()))
}

func (p *program) showsProgress(c *cli.Context) bool { return !c.Bool("quiet") && isTerminal(p.stderr) }

// progress returns the function to tell of finished steps, which is nil if no bar
// is wanted, and the function that takes the bar off the screen.
func (p *program) progress(c *cli.Context, title string, steps int64) (advance func(int64), finish func()) {
	if !p.showsProgress(c) {
		return nil, func() {}
	}
	return startBar(p.stderr, title, steps, barDelay)
}

func startBar(screen io.Writer, title string, steps int64, delay time.Duration) (advance func(int64), finish func()) {
	bar := pb.New64(steps).SetTemplateString(barTemplate).SetWriter(screen).SetMaxWidth(100).
		Set("title", title).Set(pb.CleanOnFinish, true).Set(pb.ReturnSymbol, "\r")
	started := make(chan struct{})
	timer := time.AfterFunc(delay, func() {
		bar.Start()
		close(started)
	})
	return func(done int64) { bar.Add64(done) }, func() {
		if !timer.Stop() {
			<-started
			bar.Finish()
		}
	}
}

// tell writes a message that is no error.
func (p *program) tell(c *cli.Context, format string, args ...any) {
	if !c.Bool("quiet") {
		fmt.Fprintf(p.stderr, format+"\n", args...)
	}
}
