package export

import (
	"io"
	"strings"
)

// article is a handout in LaTeX.
type article struct{ latex }

func (d *article) finish(w io.Writer) error {
	return d.write(w, `\documentclass[a4paper]{article}
\usepackage[margin=22mm]{geometry}
\usepackage{forest,adjustbox,booktabs,longtable,array}
\setlength\parindent{0pt}\setlength\parskip{5pt}
`, forestStyles)
}

func (d *article) heading(level int, s string) {
	d.printf("\\%ssection*{%s}\n", strings.Repeat("sub", level-1), d.Text(s))
}

func (d *article) paragraph(s string) { d.printf("%s\n\n", d.Math(s)) }

func (d *article) list(lines []string) {
	d.printf("\\begin{itemize}\\setlength\\itemsep{0pt}\\setlength\\parskip{1pt}\n")
	for _, line := range lines {
		d.printf("\\item %s\n", d.Math(line))
	}
	d.printf("\\end{itemize}\n")
}

// table wraps the last column where it holds sentences.
func (d *article) table(header []string, rows [][]string) {
	columns := strings.Repeat("r", len(header))
	if share, wraps := map[string]string{"Outcome": "0.44", "What happens": "0.76"}[header[len(header)-1]]; wraps {
		columns = strings.Repeat("l", len(header)-1) + `>{\raggedright\arraybackslash}p{` + share + `\linewidth}`
	}
	row := func(cells []string) string {
		written := make([]string, len(cells))
		for at, cell := range cells {
			written[at] = d.Math(cell)
		}
		return strings.Join(written, " & ") + ` \\`
	}
	d.printf("\\begin{longtable}{@{}%s@{}}\n\\toprule\n%s\n\\midrule\\endhead\n", columns, row(header))
	for _, cells := range rows {
		d.printf("%s\n", row(cells))
	}
	d.printf("\\bottomrule\n\\end{longtable}\n")
}

func (d *article) figure(j *job, t *tree) {
	d.printf("\\centerline{\\adjustbox{max width=\\linewidth, max totalheight=0.45\\textheight}{%%\n")
	d.forest(t)
	d.printf("}}\n{\\footnotesize\\raggedright %s\\par %s\\par}\n", d.legend(t.legend(nil)), boxKey(j.View))
}

func (d *article) newPage() { d.printf("\\clearpage\n") }
