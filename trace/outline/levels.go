package outline

import (
	"errors"
	"strconv"
	"strings"
)

// levels follows the indentation, once for each usual width of a tab.
type levels map[int][]level

// level is a line that later ones may stand under.
type level struct{ column, node int }

func newLevels() levels { return levels{2: nil, 4: nil, 8: nil} }

// width returns the column after an indentation. One such as "@250 " stands for that many spaces.
func width(indent string, tab int) (column int) {
	if count, ok := strings.CutPrefix(indent, "@"); ok {
		column, _ = strconv.Atoi(strings.TrimSpace(count))
		return column
	}
	for _, r := range indent {
		if column++; r == '\t' {
			column += (tab - column%tab) % tab
		}
	}
	return column
}

// place returns the parent of a new node, which must not depend on the width of a tab.
func (all levels) place(id int, indent string) (parent int, err error) {
	parents := map[int]bool{}
	for tab, path := range all {
		column := width(indent, tab)
		kept := len(path)
		for kept > 0 && path[kept-1].column >= column {
			kept--
		}
		switch {
		case kept < len(path) && path[kept].column != column:
			delete(all, tab) // the writer's tabs were not of this width
			continue
		case kept > 0:
			parent = path[kept-1].node
		default:
			parent = 0
		}
		parents[parent], all[tab] = true, append(path[:kept], level{column, id})
	}
	switch len(parents) {
	case 0:
		return 0, errors.New("it lines up with no line above it, so its parent is in doubt: indent siblings alike")
	case 1:
		return parent, nil
	}
	return 0, errors.New("its parent depends on the width of a tab: indent with tabs or with spaces, not both")
}
