package replay

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/instances/text"
)

// speeds are in steps a second.
var speeds = []int{1, 2, 4, 10, 30, 100, 1000, 10_000, 100_000}

const (
	usualSpeed      = 1
	framesPerSecond = 25
)

// Player steps through a run by the clock.
type Player struct {
	Playing bool
	speed   int // index into speeds
	round   int // tells the ticks of this spell of play from those of an earlier one
}

// TickMsg is the time for the next step of play.
type TickMsg struct {
	of    *Run
	round int
}

// Pace writes the speed of play.
func (p Player) Pace() string { return "▶ " + text.Thousands(speeds[p.speed]) + "/s" }

// Pause ends play, and any wait for a step.
func (r *Run) Pause() { r.Playing, r.Goal = false, nil }

// TogglePlay starts or stops play, or else ends a wait for a step.
func (r *Run) TogglePlay() tea.Cmd {
	if r.Goal != nil {
		r.Goal = nil
		return nil
	}
	if r.Playing = !r.Playing; !r.Playing {
		return nil
	}
	if r.Feed.Ended && r.Step == r.Store().Steps() {
		r.Show(1)
	}
	return r.nextTick()
}

// ChangeSpeed goes some places along the list of speeds.
func (r *Run) ChangeSpeed(by int) tea.Cmd {
	r.speed = min(max(r.speed+by, 0), len(speeds)-1)
	r.Say("Play at " + text.Count(speeds[r.speed], "step") + " a second.")
	return r.nextTick()
}

func (r *Run) nextTick() tea.Cmd {
	if r.round++; !r.Playing {
		return nil
	}
	msg := TickMsg{r, r.round}
	return tea.Tick(time.Second/time.Duration(min(speeds[r.speed], framesPerSecond)),
		func(time.Time) tea.Msg { return msg })
}

func (r *Run) tick(msg TickMsg) tea.Cmd {
	if msg.of != r || msg.round != r.round || !r.Playing {
		return nil
	}
	r.Show(r.Step + max(1, speeds[r.speed]/framesPerSecond))
	r.Playing = !r.Feed.Ended || r.Step < r.Store().Steps()
	return r.nextTick()
}
