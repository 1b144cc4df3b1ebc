package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/trace/canvas"
)

// NewPlainShell returns the program's model around a screen, drawn with no colour.
func NewPlainShell(screen Screen, width, height int) tea.Model {
	return &shell{screens: []Screen{screen}, palette: new(canvas.Palette), width: width, height: height}
}
