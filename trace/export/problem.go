package export

import (
	"strings"

	"github.com/fathom-bb/fathom/trace"
)

// mostListed is the most rows of a problem that a handout lists.
const mostListed = 40

// problem is an instance as a handout states it: a sentence, and then a table or lines of algebra.
type problem struct {
	Statement string
	Header    []string
	Rows      [][]string
	Lines     []string
}

func describe(v trace.View) problem {
	s := v.Statement(nil, nil)
	if in := v.Instance(); len(s.Rows) > mostListed || s.Header == nil && in != nil && in.Len() > mostListed {
		return problem{Statement: "The instance (" + in.Summary() + ") is too large to list."}
	}
	p := problem{Statement: s.Goal}
	for _, name := range s.Header {
		p.Header = append(p.Header, trace.Capital(name))
	}
	for _, row := range s.Rows {
		if s.Header != nil {
			p.Rows = append(p.Rows, row.Cells)
		} else {
			p.Lines = append(p.Lines, strings.Join(strings.Fields(strings.Join(row.Cells, " ")), " "))
		}
	}
	if s.Header == nil && s.Note != "" {
		p.Lines = append(p.Lines, s.Note)
	}
	return p
}
