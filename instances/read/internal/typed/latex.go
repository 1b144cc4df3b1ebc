package typed

import (
	"regexp"
	"slices"
	"strings"
)

var (
	// latexSymbols are the commands that stand for a symbol.
	latexSymbols = map[string]string{
		"le":             "<=",
		"leq":            "<=",
		"leqslant":       "<=",
		"leqq":           "<=",
		"ge":             ">=",
		"geq":            ">=",
		"geqslant":       ">=",
		"geqq":           ">=",
		"lt":             "<",
		"gt":             ">",
		"ne":             "≠",
		"neq":            "≠",
		"in":             "∈",
		"cdot":           "*",
		"times":          "*",
		"ast":            "*",
		"div":            "/",
		"dots":           "...",
		"ldots":          "...",
		"cdots":          "...",
		"dotsc":          "...",
		"infty":          "∞",
		"forall":         "∀",
		"mid":            "|",
		"to":             "→",
		"rightarrow":     "→",
		"longrightarrow": "→",
		"colon":          ":",
		"sum":            "∑",
		"cr":             "\n",
		"newline":        "\n",
		"frac":           "frac",
		"dfrac":          "frac",
		"tfrac":          "frac",
		"lbrace":         "{",
		"rbrace":         "}",
		"{":              "{",
		"}":              "}",
		"%":              "%",
	}
	// latexSpaces are the commands that only set out the page.
	latexSpaces = strings.Fields(`quad qquad enspace thinspace displaystyle textstyle nonumber notag limits nolimits
		hfill noindent left right big Big bigl bigr Bigl Bigr rm bf it , ; : ! [ ] ( ) $ &`)
	// latexFonts are the commands whose argument is read as if they were not there.
	latexFonts = strings.Fields(`text textrm textbf textit texttt textsf textnormal mbox hbox emph mathrm mathbf mathit
		mathsf mathop operatorname operatorname* boldsymbol bm vec`)
	// latexLayout matches a command whose arguments say nothing about the model.
	latexLayout = regexp.MustCompile(`^\\(?:begin\{(?:array|tabular|alignat\*?|alignedat)\}(?:\[\w\])?` +
		`\{(?:[^{}]|\{[^{}]*\})*\}|(?:begin|end|label|tag\*?|[hv]space\*?|h?phantom)\{[^{}]*\}|right\.|left\.)`)
	latexUnderset = regexp.MustCompile(`^\\underset\{[\w, ]*\}\s*\{`)
	latexGather   = regexp.MustCompile(`^\\left\\\{\s*\\begin\{\w+\}(?:\{[lcr|]+\})?`) // a brace beside the rows
	latexBreak    = regexp.MustCompile(`^\\\\\*?(?:\[[-\d.]+[a-z]{2}\])?`)
	latexCommand  = regexp.MustCompile(`^\\(?:operatorname\*|[A-Za-z]+|.?)`)
	latexOver     = regexp.MustCompile(`^(?:\\limits)?_(?:\{[\w, ]*\}|\w)`) // as in \max_{x,y}
	greek         = strings.Fields("alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma " +
		"tau phi chi psi omega")
)

func (s *algebraScanner) scanCommand() {
	rest := s.rest()
	start := rest[:min(len(rest), 200)]
	if underset := latexUnderset.FindString(start); underset != "" {
		s.pass(len(underset))
		s.braces = append(s.braces, true)
		return
	}
	if layout := latexLayout.FindString(start); layout != "" {
		s.pass(len(layout))
		return
	}
	if gathers := latexGather.FindString(start); gathers != "" {
		s.pass(len(gathers))
		return
	}
	if lineBreak := latexBreak.FindString(start); lineBreak != "" {
		s.emit(symbolToken, "\n", len(lineBreak))
		return
	}
	command := latexCommand.FindString(start)
	name, after := command[1:], start[len(command):]
	switch symbol := latexSymbols[name]; {
	case symbol == "frac" && leadingDigits(after) >= 2: // \frac12
		s.emit(numberToken, after[:1]+"/"+after[1:2], len(command)+2)
	case symbol != "":
		s.emit(symbolToken, symbol, len(command))
	case name == "max" || name == "min":
		s.emit(nameToken, name, len(command)+len(latexOver.FindString(after)))
	case name == "st":
		s.emit(symbolToken, "s.t.", len(command))
	case strings.TrimSpace(name) == "" || slices.Contains(latexSpaces, name):
		s.pass(len(command))
	case slices.Contains(latexFonts, name):
		s.pass(len(command))
		if space := len(after) - len(strings.TrimLeft(after, " ")); strings.HasPrefix(after[space:], "{") {
			s.pass(space + 1)
			s.braces = append(s.braces, true)
		}
	case slices.Contains(greek, name):
		s.pos++
	default:
		s.emit(symbolToken, command, len(command))
	}
}

func (s *algebraScanner) scanBrace(opens bool) {
	last := len(s.braces) - 1
	switch {
	case strings.HasPrefix(s.rest(), "{}"):
		s.pass(2)
	case opens:
		s.braces = append(s.braces, false)
		s.symbol()
	case last >= 0 && s.braces[last]:
		s.braces = s.braces[:last]
		s.pass(1)
	default:
		s.braces = s.braces[:max(last, 0)]
		s.symbol()
	}
}
