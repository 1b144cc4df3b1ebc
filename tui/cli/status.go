package cli

import (
	"fmt"
	"time"

	"github.com/fathom-bb/fathom/tui"
)

// statusInterval is how often a status line is rewritten, and how long work goes on before there is one.
const statusInterval = 250 * time.Millisecond

// statusLine shows the progress of long work on standard error, if that is a terminal.
type statusLine struct {
	app   *app
	live  bool
	shown bool
	last  time.Time
}

func (a *app) newStatusLine() *statusLine {
	return &statusLine{app: a, live: tui.IsTerminal(a.stderr), last: time.Now()}
}

// show rewrites the line if it is due.
func (s *statusLine) show(line func() string) {
	if s.live && time.Since(s.last) >= statusInterval {
		s.shown, s.last = true, time.Now()
		fmt.Fprint(s.app.stderr, "\r", s.app.spell(line()), "\x1b[K")
	}
}

func (s *statusLine) clear() {
	if s.shown {
		fmt.Fprint(s.app.stderr, "\r\x1b[K")
	}
}
