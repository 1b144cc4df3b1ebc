package pane

import (
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/tone"
)

// Sentence writes a caption, and beside it a paragraph.
func Sentence(c canvas.Canvas, caption string, captionTone tone.Tone, sentence string) {
	const usual, longest = 9, 18
	caption = c.Fit(caption, longest)
	indent := max(usual, c.Measure(caption)) + 3
	body := c.Sub(indent, 0, c.Width-indent-1, c.Height)
	if len(body.Wrap(sentence)) > c.Height { // run on under the caption, to lose nothing
		body = c.Sub(1, 0, c.Width-1, c.Height)
		sentence = caption + "  " + sentence
	}
	body.Paragraph(0, sentence, tone.Normal)
	c.Text(1, 0, caption, captionTone)
}
