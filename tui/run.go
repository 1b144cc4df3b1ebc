package tui

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"syscall"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/term"
	"github.com/muesli/termenv"

	"github.com/fathom-bb/fathom/tui/internal/hush"
)

func init() { hush.Restore() }

// Look says how screens are drawn.
type Look struct {
	Theme Theme
	ASCII bool
}

// IsTerminal reports whether a stream is a terminal that can show a screen.
func IsTerminal(stream io.Writer) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(file.Fd()) && os.Getenv("TERM") != "dumb"
}

// Run shows a screen on the terminal out until the user quits.
// The terminal is restored however it ends, a panic and a signal included.
func Run(screen Screen, out io.Writer, look Look) error {
	if os.Getenv("NO_COLOR") != "" && look.Theme == Auto {
		look.Theme = None
	}
	s := &shell{screens: []Screen{screen}, look: look, width: 80, height: 24}
	if file, ok := out.(*os.File); ok {
		if width, height, err := term.GetSize(file.Fd()); err == nil {
			s.Update(tea.WindowSizeMsg{Width: width, Height: height})
		}
	}
	// Bold and reverse need at least the poorest profile.
	s.profile = min(termenv.NewOutput(out, termenv.WithTTY(true)).ColorProfile(), termenv.ANSI)
	s.palette = look.Theme.palette(s.profile)
	if look.Theme == Auto {
		s.palette = guessTheme().palette(s.profile)
		s.start = func() tea.Msg {
			_, _ = io.WriteString(out, backgroundQuery)
			return nil
		}
	}
	program := tea.NewProgram(s, tea.WithOutput(out), tea.WithAltScreen(), tea.WithMouseCellMotion())
	// Bubble Tea sees to interrupts and SIGTERM itself.
	signalled, stop := signal.NotifyContext(context.Background(), syscall.SIGHUP, syscall.SIGQUIT)
	defer stop()
	defer context.AfterFunc(signalled, program.Quit)()
	if _, err := program.Run(); !errors.Is(err, tea.ErrInterrupted) {
		return err
	}
	return nil
}
