package export

import (
	"bufio"
	_ "embed"
	"html/template"
	"strings"
	"sync"

	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/panel"
)

const (
	mostPageSteps = 2000
	workingWidth  = 50
)

//go:embed page.html
var pageSource string

var pageTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.New("page").Parse(pageSource)) })

// pageFrame is what the page's script needs for one step.
type pageFrame struct {
	Step     int    `json:"step"`
	Position string `json:"position"`
	Caption  string `json:"caption"`
	Sentence string `json:"sentence"`
	Standing string `json:"standing"`
	Solution string `json:"solution"`
	Node     string `json:"node"`
	Working  string `json:"working"`
	Ring     []int  `json:"ring"` // the box of the current node: x, y, width and height
}

type pageMark struct{ Symbol, Meaning, Ink string }

func writeHTML(j *job) error {
	f := j.film(stacked, mostPageSteps)
	page := struct {
		Title, Key    string
		Width, Height int
		Tree          template.HTML
		Frames        []pageFrame
		Legend        []pageMark
		Problem       problem
		Notes         []string
	}{Title: j.heading(), Key: boxKey(j.View), Width: f.width + 2*svgMargin, Height: f.height + 2*svgMargin, Tree: f.markup(), Problem: describe(j.View), Notes: j.notes}
	for _, step := range f.steps {
		page.Frames = append(page.Frames, j.pageFrame(f, j.View.At(step)))
	}
	for _, mark := range f.legend(f.history) {
		page.Legend = append(page.Legend, pageMark{mark.Symbol, mark.Meaning, "#" + paints[mark.Tone].ink})
	}
	return pageTemplate().Execute(j.out, page)
}

// markup draws every look of every node, each in a group that names its frames.
func (f film) markup() template.HTML {
	var markup strings.Builder
	p := svgPen{f.scene, bufio.NewWriter(&markup)}
	p.put(`<g transform="translate(¤ ¤)" text-anchor="middle">`, svgMargin, svgMargin)
	during := func(first, last int, draw func()) {
		p.put(`<g data-first="¤" data-last="¤">`, first, last)
		draw()
		p.raw("</g>")
	}
	f.walk(func(b, parent *box) { during(f.history[b][0].first, len(f.steps), func() { p.edge(b, parent, false) }) })
	f.walk(func(b, parent *box) {
		during(f.history[b][0].first, len(f.steps), func() { p.label(b, parent) })
		for _, period := range f.history[b] {
			during(period.first, period.last, func() { p.node(b, period.look) })
		}
	})
	p.raw(`<rect id="ring" rx="10"/></g>`)
	p.out.Flush()
	return template.HTML(markup.String())
}

func (j *job) pageFrame(f film, v trace.View) pageFrame {
	frame := pageFrame{
		Step: v.Step, Position: j.position(v.Step), Caption: text.Clean(j.Guide.Caption(v)), Sentence: text.Clean(j.Guide.Sentence(v)),
		Standing: trace.Capital(standing(v)), Solution: bestSolution(v),
	}
	if b := f.focus(v); b != nil {
		frame.Ring = []int{b.X - int(b.Value.width)/2 - 4, f.y(b) - 4, int(b.Value.width) + 8, f.heightOf(&b.Value) + 8}
		frame.Node, frame.Working = v.Name(v.Focus()), j.working(v, v.Focus(), workingWidth)
	}
	return frame
}

// working writes where a node's bound comes from.
func (j *job) working(v trace.View, id trace.NodeID, width int) string {
	return trimLines(panel.Render(width, j.ASCII, j.Guide.Working(v, id)).String())
}
