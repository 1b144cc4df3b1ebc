package search

import (
	"slices"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// defaultLimit ends a search that may not end by itself, unless the user sets another.
const defaultLimit = 1_000_000

// The stages that events carry.
const (
	stageSelect    = "select"
	stageBound     = "bound"
	stageBranch    = "branch"
	stageIncumbent = "incumbent"
	stageClose     = "close"
	stageStop      = "stop"
	stageHand      = "By hand"
)

// Stages returns the search's steps, with a method's own words for splitting a node.
func Stages(branch string) []trace.Stage {
	return []trace.Stage{
		{Name: stageBound, Title: "Bound", Text: "Relax the whole problem, and bound it."},
		{Name: stageSelect, Title: "Select", Text: "Pick a waiting node. Drop it if the incumbent has overtaken it."},
		{Name: stageBranch, Title: "Branch", Text: branch},
		{Name: stageIncumbent, Title: "Incumbent", Text: "Keep the best solution seen."},
		{Name: stageClose, Title: "Close",
			Text: "Close a node that is infeasible, is solved, or cannot beat the incumbent."},
		{Name: stageStop, Title: "Stop", Text: "End when no node waits or, with stop=proved, when none can do better."},
	}
}

// Method declares an engine that runs the search on a space.
type Method[N any] struct {
	Name     string
	Title    string       // what a class calls it, such as "Little's method"
	Summary  string       // one line
	Citation string       // author and year
	Branch   string       // a sentence on how it splits a node, for the list of steps
	Terms    []trace.Term // the words of its own that its explanations use
	Kinds    []instances.Kind
	Options  []engine.Option   // its own, to which the search's are added
	Defaults map[string]string // for any option, in place of the usual one

	// New checks a valid instance of one of Kinds against the settings, and refuses by name what it cannot take.
	New func(*instances.Instance, engine.Settings) (Space[N], error)
}

// Engine returns the method as an engine.
func (m Method[N]) Engine() *engine.Engine {
	options := slices.Clone(m.Options)
	for _, name := range everyMethod {
		if !slices.ContainsFunc(options, func(o engine.Option) bool { return o.Name == name }) {
			options = append(options, Option(name))
		}
	}
	for at, option := range options {
		if value, ok := m.Defaults[option.Name]; ok {
			options[at].Default = value
		}
	}
	if m.Branch == "" {
		m.Branch = "Split it, and bound each child."
	}
	return &engine.Engine{
		Name: m.Name, Title: m.Title, Summary: m.Summary, Citation: m.Citation,
		Kinds: m.Kinds, Options: options, Stages: Stages(m.Branch), Terms: m.Terms,
		Prepare: func(in *instances.Instance, settings engine.Settings) (engine.Solver, error) {
			space, err := m.New(in, settings)
			if err != nil {
				return nil, err
			}
			return NewSolver(in, space, ReadOptions(settings))
		},
	}
}

// Solver is the search made ready for one space. It runs it, or explains its trace.
type Solver[N any] struct {
	// HideSplits keeps the explanations from telling how a node is going to be split.
	HideSplits bool
	// IsRoot and Rival are for a trace that holds this search as a subtree. They tell its first node,
	// and the incumbent that a node is held against.
	IsRoot func(trace.View, trace.NodeID) bool
	Rival  func(trace.View, trace.NodeID) exact.Number

	in      *instances.Instance
	space   Space[N]
	direct  Direct[N] // nil unless the space is one
	cutter  Cutter[N] // likewise
	traits  Traits
	options Options
	picks   *pickPath

	priority   []int        // from the option variables
	startValue exact.Number // from the option start, or [exact.None]

	recalled  recalled[N]
	explained explained
}

// NewSolver returns the search on a space of an instance.
func NewSolver[N any](in *instances.Instance, space Space[N], options Options) (*Solver[N], error) {
	s := &Solver[N]{in: in, space: space, options: options}
	s.direct, _ = space.(Direct[N])
	s.cutter, _ = space.(Cutter[N])
	var err error
	if s.priority, err = parseVariables(in, options.Variables); err != nil {
		return nil, err
	} else if orderer, ok := space.(Orderer); ok && s.priority != nil {
		orderer.Prefer(s.priority)
	}
	if teacher, ok := space.(Teacher); ok {
		s.traits = teacher.Traits()
	}
	if s.startValue, err = parseStart(options.Start); err != nil {
		return nil, err
	}
	s.picks, err = parsePick(options.Pick)
	return s, err
}

// Solve implements [engine.Solver].
func (s *Solver[N]) Solve(search *engine.Search) engine.Outcome {
	if s.traits.MayNotEnd {
		search.LimitByDefault(defaultLimit)
	}
	return s.Run(EngineSink{search}, exact.None)
}

// Run searches to the end, or until the sink is full, for a solution that beats a value, which may be [exact.None].
// The outcome has no X unless it finds one.
func (s *Solver[N]) Run(sink Sink, incumbent exact.Number) engine.Outcome {
	t := s.newTree(sink)
	t.incumbent, t.due = incumbent, []*node[N]{s.root()}
	if s.options.Start != "" && !incumbent.Known() {
		t.start()
	}
	return t.run()
}

// branch returns the children of the method's own choice.
func (s *Solver[N]) branch(state N) []Child[N] {
	if s.direct != nil && s.priority == nil {
		return s.direct.Branch(state)
	} else if splits := s.ways(state); len(splits) > 0 {
		return splits[0].Children
	}
	return nil
}

// rounded returns a bound as the prune test sees it.
func (s *Solver[N]) rounded(bound exact.Number) exact.Number {
	if !s.options.Round {
		return bound
	}
	return s.in.Sense.RoundBound(bound)
}

// beats reports whether a bound leaves room for a better solution than the incumbent. No bound at all does.
func (s *Solver[N]) beats(bound, incumbent exact.Number) bool {
	return !bound.Known() || s.in.Sense.Better(s.rounded(bound), incumbent)
}

// promising is the prune test.
func (s *Solver[N]) promising(bound, incumbent exact.Number) bool {
	return s.beats(bound, incumbent) || s.options.KeepTies && s.rounded(bound).Equal(incumbent)
}
