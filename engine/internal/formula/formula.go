// Package formula reads arithmetic over named numbers, and evaluates it in exact fractions.
package formula

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"

	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/text"
)

const longest = 1000 // characters

// Values gives the number that a name stands for.
type Values func(name string) (exact.Number, error)

// term is a compiled part of a formula. A condition is 1 or 0.
type term func(Values) (exact.Number, error)

// Formula is a checked expression.
type Formula struct {
	Text string
	Uses []string // the names in it, in order of first mention

	known []string
	root  term
}

// Parse reads a formula that may use the known names.
func Parse(source string, known []string) (*Formula, error) {
	if len(source) > longest {
		return nil, fmt.Errorf("it is longer than %s", text.Count(longest, "character"))
	}
	source = strings.Join(strings.Fields(source), " ")
	tree, err := parser.Parse(source)
	if syntax, ok := errors.AsType[*file.Error](err); ok {
		return nil, fmt.Errorf("%s, at character %d", text.Clean(syntax.Message), syntax.Column+1)
	} else if err != nil {
		return nil, err
	}
	f := &Formula{Text: source, known: known}
	if f.root, err = f.compile(tree.Node); err == nil && isCondition(tree.Node) {
		err = errors.New("it is true or false, and must be a number")
	}
	return f, err
}

// Evaluate returns the formula's value, or why it has none.
func (f *Formula) Evaluate(values Values) (exact.Number, error) { return f.root(values) }

func isCondition(node ast.Node) bool {
	switch n := node.(type) {
	case *ast.UnaryNode:
		return n.Operator == "!" || n.Operator == "not"
	case *ast.BinaryNode:
		return slices.Contains(strings.Fields("< <= > >= == != && || and or"), n.Operator)
	}
	return false
}

func (f *Formula) compile(node ast.Node) (term, error) {
	switch n := node.(type) {
	case *ast.IntegerNode:
		return constant(exact.Int(n.Value)), nil
	case *ast.FloatNode: // the parser has rounded it, so read it again
		number, err := exact.Parse(string([]rune(f.Text)[n.Location().From:n.Location().To]))
		return constant(number), err
	case *ast.IdentifierNode, *ast.MemberNode:
		return f.name(node.String())
	case *ast.ConditionalNode:
		return f.choice(n.Cond, n.Exp1, n.Exp2)
	case *ast.UnaryNode:
		return f.apply(n.Operator, unary, n.Node)
	case *ast.BinaryNode:
		switch n.Operator {
		case "&&", "and":
			return f.choice(n.Left, n.Right, &ast.IntegerNode{Value: 0})
		case "||", "or":
			return f.choice(n.Left, &ast.IntegerNode{Value: 1}, n.Right)
		}
		return f.apply(n.Operator, binary, n.Left, n.Right)
	case *ast.BuiltinNode:
		return f.call(n.Name, n.Arguments)
	case *ast.CallNode:
		return f.call(n.Callee.String(), n.Arguments)
	}
	return nil, fmt.Errorf("%.40s is not arithmetic", text.Clean(node.String()))
}

func constant(n exact.Number) term { return func(Values) (exact.Number, error) { return n, nil } }

func (f *Formula) name(name string) (term, error) {
	if !slices.Contains(f.known, name) {
		return nil, fmt.Errorf("unknown name %q: %s", name, text.Suggest(name, f.known))
	}
	if !slices.Contains(f.Uses, name) {
		f.Uses = append(f.Uses, name)
	}
	return func(values Values) (exact.Number, error) { return values(name) }, nil
}

func (f *Formula) compileAll(nodes ...ast.Node) (terms []term, err error) {
	terms = make([]term, len(nodes))
	for at, node := range nodes {
		if terms[at], err = f.compile(node); err != nil {
			return nil, err
		}
	}
	return terms, nil
}

// choice evaluates only the side that it takes, so that a condition can guard a division.
func (f *Formula) choice(condition, yes, no ast.Node) (term, error) {
	terms, err := f.compileAll(condition, yes, no)
	return func(values Values) (exact.Number, error) {
		holds, err := terms[0](values)
		switch {
		case err != nil:
			return exact.None, err
		case holds.Sign() != 0:
			return terms[1](values)
		}
		return terms[2](values)
	}, err
}

func (f *Formula) call(name string, arguments []ast.Node) (term, error) {
	switch _, known := functions[name]; {
	case !known:
		return nil, fmt.Errorf("unknown function %q: %s", name, text.Suggest(name, slices.Sorted(maps.Keys(functions))))
	case len(arguments) == 0, len(arguments) > 1 && name != "min" && name != "max":
		return nil, fmt.Errorf("%s cannot take %s", name, text.Count(len(arguments), "argument"))
	}
	return f.apply(name, functions, arguments...)
}

func (f *Formula) apply(name string, table map[string]operation, operands ...ast.Node) (term, error) {
	operate, known := table[name]
	if !known {
		return nil, fmt.Errorf("the operator %s is not arithmetic", name)
	}
	terms, err := f.compileAll(operands...)
	return func(values Values) (_ exact.Number, err error) {
		numbers := make([]exact.Number, len(terms))
		for at, term := range terms {
			if numbers[at], err = term(values); err != nil {
				return exact.None, err
			}
		}
		return operate(numbers)
	}, err
}
