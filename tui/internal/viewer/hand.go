package viewer

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/catalog"
	"github.com/fathom-bb/fathom/engine/search"
	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/pane"
	"github.com/fathom-bb/fathom/tui/internal/source"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

var (
	branchKey    = widget.Key("enter", "branch", "enter")
	closeKey     = widget.Key("d", "close", "d", "delete", "backspace")
	pickKey      = widget.Key("p", "pick", "p")
	handBackKey  = widget.Key("t", "hand back", "t")
	leaveHandKey = widget.Key("esc", "leave", "esc")
)

// handKey words a key for the help screen. It matches nothing, since a handRun takes its keys first.
func handKey(binding key.Binding, about string) key.Binding {
	return widget.Key(binding.Help().Key, about)
}

// handRun is a search that the user has taken over. The viewer shows its store in place of the engine's.
type handRun struct {
	*search.Hand
	tutor *search.Tutor
	guide trace.Guide

	engineFeed *feed // what the viewer goes back to
	from       int   // the step that it was at
	engineRun  *engine.Result

	finishing *finishing // nil unless the run has been handed back
	ctx       context.Context
	cancel    context.CancelFunc

	unsaved bool
	remark  message // stands in place of the step's sentence until the next key
}

// finishing is the engine at work on its own copy of the user's run, which leaves theirs to go back to.
type finishing struct {
	store  *trace.Store // nil until it has finished
	cancel context.CancelFunc
}

type (
	engineRunMsg struct {
		of     *handRun
		result engine.Result
	}
	finishedMsg struct {
		of    *finishing
		store *trace.Store
		err   error
	}
)

func (m *Model) takeOver() tea.Cmd {
	h, err := m.newHandRun()
	if m.complain(err); err != nil {
		return nil
	}
	m.classroom.hand = h
	h.show(m)
	h.remark = message{"The search is yours. Pick an open node with p, hjkl or the mouse. Enter splits it, and d closes it.", tone.Accent}
	if m.source.Recording == nil && h.engineFeed.ended && !h.engineFeed.full {
		store := h.engineFeed.Store
		h.engineRun = &engine.Result{Nodes: int64(store.Nodes()), Status: store.End().Status()}
		return nil
	}
	job := m.source.Job
	if job.Limits.Nodes == 0 {
		job.Limits.Nodes = 1_000_000
	}
	return func() tea.Msg {
		result, _ := job.Solve(h.ctx) // the same job has just been prepared
		return engineRunMsg{h, result}
	}
}

func (m *Model) newHandRun() (*handRun, error) {
	job, err := m.source.Solvable()
	if err != nil {
		return nil, err
	}
	tutor, err := search.NewTutor(job)
	if err != nil || !m.source.RanOwnEngine() {
		return nil, cannotTakeOver(job)
	}
	h := &handRun{engineFeed: m.feed, from: m.step, tutor: tutor, guide: tutor.Guide()}
	if h.Hand, err = tutor.TakeOver(m.view()); err != nil {
		return nil, err
	}
	if h.Done() {
		return nil, errors.New("no node is open at this step: go back, or to the start with g, and take over there")
	}
	h.ctx, h.cancel = context.WithCancel(context.Background())
	return h, nil
}

// cannotTakeOver names an engine that can be.
func cannotTakeOver(job engine.Job) error {
	for _, other := range catalog.Taking(job.Instance.Kind) {
		job.Settings, _ = other.Configure("")
		if _, err := search.NewTutor(job); err == nil {
			return fmt.Errorf("this run cannot be taken over: type :engine %s, then g and t", other.Name)
		}
	}
	return errors.New("no engine for this kind of problem can be taken over")
}

// show puts the end of the run on the screen, and selects an open node.
func (h *handRun) show(m *Model) {
	store := h.Store()
	if h.finishing != nil && h.finishing.store != nil {
		store = h.finishing.store
	}
	if store != m.store() {
		m.watch(&feed{Feed: source.Feed{Store: store, Stream: h.engineFeed.Stream, Guide: h.guide}, ended: true})
	}
	m.show(store.Steps())
	if open := h.Open(); h.finishing == nil && len(open) > 0 && !slices.Contains(open, m.selected) {
		m.selectNode(open[len(open)-1])
	}
}

// key reports whether a key is one of the run's own.
func (h *handRun) key(m *Model, msg tea.KeyMsg) (cmd tea.Cmd, taken bool) {
	h.remark, h.Notation = message{}, m.notation
	switch {
	case key.Matches(msg, leaveHandKey) && h.unsaved:
		m.offer("Your run is not saved. Go back to the engine's all the same?",
			choice{"n", "no", func() {}}, choice{"y", "yes", func() { h.leave(m) }}, choice{"s", "save it first", func() { m.saveTrace("") }})
	case key.Matches(msg, leaveHandKey):
		h.leave(m)
	case key.Matches(msg, undoKey):
		h.undo(m)
	case !key.Matches(msg, branchKey, closeKey, pickKey, handBackKey):
		return nil, false
	case h.finishing != nil || h.Done():
		h.remark = message{"The search is out of your hands. u takes back the last move.", tone.Bad}
	case key.Matches(msg, branchKey):
		h.chooseVariable(m, m.selected)
	case key.Matches(msg, closeKey):
		h.chooseReason(m, m.selected)
	case key.Matches(msg, pickKey):
		open := h.Open()
		next, _ := slices.BinarySearch(open, m.selected+1)
		m.show(m.store().Steps())
		m.selectNode(open[next%len(open)])
	default:
		cmd = h.handBack(m)
	}
	return cmd, true
}

func (h *handRun) chooseVariable(m *Model, node trace.NodeID) {
	v, ways := m.view(), h.Branchings(node)
	if len(ways) == 0 {
		h.moved(m, h.Branch(node, nil)) // for the refusal
		return
	}
	var choices []choice
	for _, way := range ways {
		c := choice{label: way.Text(v), take: func() { h.moved(m, h.Branch(node, way.Is)) }}
		if way.Variable >= 0 && v.Instance().Len() <= 9 && v.Notation.Items != trace.ByRank {
			c.key = strconv.Itoa(way.Variable + 1)
		}
		choices = append(choices, c)
	}
	question := fmt.Sprintf("Split node %d on which variable?", node)
	if way := ways[0]; way.Variable < 0 || way.Name != v.Var(way.Variable) {
		question = fmt.Sprintf("Split node %d on what?", node)
	}
	if value := h.tutor.SplitValue(); value != "" {
		question += " Each shows " + value + "."
	}
	if len(ways) == 1 && ways[0].Variable < 0 {
		choices[0].take()
		return
	}
	m.offer(question, choices...)
}

func (h *handRun) chooseReason(m *Model, node trace.NodeID) {
	if !slices.Contains(h.Open(), node) {
		h.moved(m, h.Close(node, trace.Unknown)) // for the refusal
		return
	}
	because := func(key, label string, reason trace.Reason) choice {
		return choice{key, label, func() { h.moved(m, h.Close(node, reason)) }}
	}
	m.offer(fmt.Sprintf("Why can node %d be closed?", node),
		because("b", "by its bound", trace.ByBound), because("i", "infeasible", trace.Infeasible), because("s", "solved", trace.Solved))
}

func (h *handRun) moved(m *Model, err error) {
	if err != nil {
		h.remark = message{err.Error(), tone.Bad}
		return
	}
	h.unsaved = true
	h.show(m)
}

func (h *handRun) undo(m *Model) {
	if h.finishing != nil {
		h.finishing.cancel()
		h.finishing = nil
	} else if !h.Undo() {
		h.remark = message{"You have made no move to undo.", tone.Bad}
		return
	}
	h.show(m)
	h.remark = message{"The last move is taken back.", tone.Accent}
}

func (h *handRun) handBack(m *Model) tea.Cmd {
	tutor, _ := search.NewTutor(m.source.Job) // the run's own belongs to this goroutine
	copied, err := tutor.TakeOver(h.Store().End())
	if m.complain(err); err != nil {
		return nil
	}
	ctx, cancel := context.WithCancel(h.ctx)
	f := &finishing{cancel: cancel}
	h.finishing = f
	return func() tea.Msg {
		err := copied.HandBack(ctx)
		return finishedMsg{f, copied.Store(), err}
	}
}

func (h *handRun) update(m *Model, msg tea.Msg) {
	switch msg := msg.(type) {
	case batchMsg:
		if msg.feed == h.engineFeed {
			h.engineFeed.receive(msg.batch)
		}
	case engineRunMsg:
		if msg.of == h {
			h.engineRun = &msg.result
		}
	case finishedMsg:
		if msg.of == h.finishing {
			h.finishing.store = msg.store
			h.show(m)
			m.complain(msg.err)
		}
	}
}

func (h *handRun) leave(m *Model) {
	h.cancel()
	m.classroom.hand = nil
	m.watch(h.engineFeed)
	m.show(h.from)
	m.say("This is the engine's run again.")
}

// drawSentence reports whether the run had something to say in place of the step's sentence.
func (h *handRun) drawSentence(m *Model, c canvas.Canvas) bool {
	switch v := m.view(); {
	case h.remark.tone == tone.Bad:
		pane.Sentence(c, "Refused", tone.Bad, h.remark.text)
	case h.remark.text != "":
		pane.Sentence(c, "By hand", tone.Accent, h.remark.text)
	case h.finishing != nil && h.finishing.store == nil:
		pane.Sentence(c, "By hand", tone.Accent, "The engine is finishing your search. u stops it.")
	case v.Status() != "":
		pane.Sentence(c, "Done", tone.Good, h.comparison(v)+" "+ending(v))
	default:
		return false
	}
	return true
}

func (h *handRun) comparison(v trace.View) string {
	yours := "Your run: " + text.Count(v.Tally().Nodes, "node") + "."
	switch {
	case h.engineRun == nil:
		return yours + " The engine's is still being counted."
	case h.engineRun.Status == trace.StatusLimit:
		return yours + " The engine's: stopped by a limit at " + text.Count(h.engineRun.Nodes, "node") + "."
	}
	return yours + " The engine's: " + text.Count(h.engineRun.Nodes, "node") + "."
}

func ending(v trace.View) string {
	if v.Status() == trace.StatusOptimal {
		return fmt.Sprintf("Every node is closed, which proves %s optimal.", v.Num(v.Incumbent().Value))
	}
	return trace.PlainSentence(v)
}

func (h *handRun) hints() []key.Binding {
	if h.Done() || h.finishing != nil {
		return []key.Binding{widget.Key("← →", "replay"), undoKey, saveKey, leaveHandKey, helpHint, quitHint}
	}
	return []key.Binding{pickKey, branchKey, closeKey, undoKey, handBackKey, saveKey, leaveHandKey, helpHint, quitHint}
}
