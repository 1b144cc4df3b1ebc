package viewer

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

type player struct {
	playing bool
	speed   int // index into speeds
	round   int // tells the ticks of this spell of play from those of an earlier one
}

type tickMsg struct {
	of    *Model
	round int
}

func (p player) String() string { return "▶ " + text.Thousands(speeds[p.speed]) + "/s" }

func (m *Model) togglePlay() tea.Cmd {
	if m.player.playing = !m.player.playing; !m.player.playing {
		return nil
	}
	if m.feed.ended && m.step == m.store().Steps() {
		m.show(1)
	}
	return m.nextTick()
}

func (m *Model) changeSpeed(by int) tea.Cmd {
	m.player.speed = min(max(m.player.speed+by, 0), len(speeds)-1)
	m.say("Play at " + text.Count(speeds[m.player.speed], "step") + " a second.")
	return m.nextTick()
}

func (m *Model) nextTick() tea.Cmd {
	if m.player.round++; !m.player.playing {
		return nil
	}
	msg := tickMsg{m, m.player.round}
	return tea.Tick(time.Second/time.Duration(min(speeds[m.player.speed], framesPerSecond)), func(time.Time) tea.Msg { return msg })
}

func (m *Model) tick(msg tickMsg) tea.Cmd {
	if msg.of != m || msg.round != m.player.round || !m.player.playing {
		return nil
	}
	m.show(m.step + max(1, speeds[m.player.speed]/framesPerSecond))
	m.player.playing = !m.feed.ended || m.step < m.store().Steps()
	return m.nextTick()
}
