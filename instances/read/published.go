package read

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
	"github.com/fathom-bb/fathom/instances/text"
)

var (
	valueFirst  = rowLayout{words: 2, value: 0, weight: 1, shape: "value weight"}
	weightFirst = rowLayout{words: 2, value: 1, weight: 0, shape: "weight value"}
)

func readCounted(f file, result *Result) error { return readAfterCount(f, result, valueFirst) }

func readSimpleUKP(f file, result *Result) error {
	result.Instance.Kind = instances.Unbounded
	return readAfterCount(f, result, weightFirst)
}

// readAfterCount reads n and c, on one line or two, then the rows, and then perhaps a solution.
func readAfterCount(f file, result *Result, layout rowLayout) error {
	in, l := result.Instance, newLines(f.content)
	head := slices.Clone(l.next())
	countLine := l.number
	if len(head) == 1 {
		head = append(head, l.next()...)
	}
	if len(head) != 2 {
		return fault.At(max(l.number, 1), "the file should begin with the number of items and the capacity")
	}
	n, err := l.count(head[0])
	if err != nil {
		return err
	}
	if in.Capacity, err = l.parse(head[1], "capacity"); err != nil {
		return err
	}
	isSolution := func(words []string) bool {
		return len(words) == in.Len() && (len(words) != 2 || n == 2) &&
			!slices.ContainsFunc(words, func(w string) bool { return w != "0" && w != "1" })
	}
	flags, err := l.rows(in, layout, isSolution)
	if err != nil {
		return err
	}
	result.note("rows are %q", layout.shape)
	if err := l.checkCount(in, n, countLine, headerHint); err != nil || flags == nil {
		return err
	}
	result.Optimum = exact.Number{}
	for i, flag := range flags {
		if flag == "1" {
			result.Optimum = result.Optimum.Add(in.Values[i])
		}
	}
	return l.expectEnd("the solution")
}

func (l *lines) expectEnd(after string) error {
	if l.next() != nil {
		return l.fail("nothing should follow %s", after)
	}
	return nil
}

func readJooken(f file, result *Result) error {
	in, l := result.Instance, newLines(f.content)
	head := l.next()
	if len(head) != 1 {
		return fault.At(max(l.number, 1), "the file should begin with the number of items alone")
	}
	n, err := l.count(head[0])
	if err != nil {
		return err
	}
	countLine := l.number
	last, err := l.rows(in, rowLayout{3, 1, 2, "id value weight"}, func(words []string) bool { return len(words) == 1 })
	if err == nil {
		err = l.checkCount(in, n, countLine, "")
	}
	if err != nil {
		return err
	}
	if last == nil {
		return l.fail("the capacity should follow the items on a line of its own: the file is cut off")
	}
	if in.Capacity, err = l.parse(last[0], "capacity"); err != nil {
		return err
	}
	return l.expectEnd("the capacity")
}

var pisingerCount = regexp.MustCompile(`(?m)^n +\S`)

// readPisinger reads one of the blocks "name, n, c, z, time, rows, -----".
func readPisinger(f file, result *Result) error {
	starts := pisingerCount.FindAllStringIndex(f.content, -1)
	if len(starts) == 0 {
		return errors.New("no line gives n, as in \"n 50\"")
	}
	at, err := result.pick(f.Options, len(starts), "instance")
	if err != nil {
		return err
	}
	in, before := result.Instance, f.content[:starts[at][0]]
	l := &lines{rest: f.content[len(before):], number: strings.Count(before, "\n"), commas: true}
	before = strings.TrimSpace(before)
	in.Name = strings.Trim(before[strings.LastIndexByte(before, '\n')+1:], "-")
	countLine, fields := l.number+1, map[string]string{}
	for _, key := range []string{"n", "c", "z", "time"} {
		words := l.next()
		if len(words) != 2 || words[0] != key {
			return l.fail("a line %q should stand here", key+" NUMBER")
		}
		if _, err := l.parse(words[1], key); err != nil {
			return err
		}
		fields[key] = words[1]
	}
	in.Capacity, _ = exact.Parse(fields["c"])
	result.Optimum, _ = exact.Parse(fields["z"])
	n, err := l.count(fields["n"])
	if err == nil {
		_, err = l.rows(
			in,
			rowLayout{4, 1, 2, "index,value,weight,x"},
			func(words []string) bool { return strings.HasPrefix(words[0], "--") },
		)
	}
	if err != nil {
		return err
	}
	return l.checkCount(in, n, countLine, "")
}

var ukpOptimum = regexp.MustCompile(`#The optimal value for the given capacity\s+(\d+)`)

func readUKP(f file, result *Result) error {
	in, l := result.Instance, newLines(f.content)
	in.Kind = instances.Unbounded
	says := func(phrase string) func([]string) bool {
		return func(words []string) bool {
			return len(words) == 2 && strings.EqualFold(words[0], phrase) && strings.EqualFold(words[1], "data")
		}
	}
	n, countLine := 0, 0
	for words := l.next(); !says("begin")(words); words = l.next() {
		var err error
		switch key, value, _ := strings.Cut(strings.ToLower(strings.Join(words, "")), ":"); key {
		case "":
			err = fault.At(max(l.number, 1), "\"begin data\" is missing")
		case "n", "m":
			n, err = l.count(value)
			countLine = l.number
		case "c":
			in.Capacity, err = l.parse(value, "capacity")
		default:
			err = l.fail("only \"n:\" and \"c:\" may stand before \"begin data\"")
		}
		if err != nil {
			return err
		}
	}
	end, err := l.rows(in, weightFirst, says("end"))
	if err != nil {
		return err
	}
	if end == nil {
		return l.fail("\"end data\" is missing: the file is cut off")
	}
	if stated := ukpOptimum.FindStringSubmatch(l.rest); stated != nil {
		result.Optimum, _ = exact.Parse(stated[1])
	}
	if !result.Optimum.Known() {
		(*fault.Notes)(&result.Notes).Unread(f.content, len(f.content)-len(l.rest), `"end data"`)
	}
	if countLine == 0 {
		return nil
	}
	return l.checkCount(in, n, countLine, "")
}

// readBurkardt reads the files of capacity, profits and weights, and of a solution if there is one, given any of them.
func readBurkardt(f file, result *Result) error {
	parts := burkardtName.FindStringSubmatch(f.name)
	if parts == nil {
		return errors.New(
			"the three files of Burkardt's format are found by name: they must end in _c.txt, _p.txt and _w.txt",
		)
	}
	lists := map[string][]exact.Number{}
	for _, letter := range []string{"c", "p", "w", "s"} {
		name := parts[1] + letter + parts[3]
		if parts[2] != strings.ToLower(parts[2]) {
			name = parts[1] + strings.ToUpper(letter) + parts[3]
		}
		list, err := readList(name)
		if errors.Is(err, os.ErrNotExist) && (letter == "s" || letter == "c" && f.Capacity != nil) {
			continue
		} else if errors.Is(err, os.ErrNotExist) {
			return fmt.Errorf("its companion %s is missing: Burkardt's format has three files", name)
		} else if err != nil {
			return fmt.Errorf("in %s: %w", name, err)
		}
		lists[letter], result.Companions = list, append(result.Companions, name)
	}
	in := result.Instance
	in.Values, in.Weights = lists["p"], lists["w"]
	if capacities, ok := lists["c"]; ok && len(capacities) != 1 {
		return fmt.Errorf("the capacity file should hold one number, not %s", text.Thousands(len(capacities)))
	} else if ok {
		in.Capacity = capacities[0]
	}
	if solution := lists["s"]; solution != nil && len(solution) == in.Len() {
		result.Optimum = instances.Dot(in.Values, solution)
	} else if solution != nil {
		result.note("the solution file is passed over, since it does not have one number for each item")
	}
	return nil
}

func readList(name string) (list []exact.Number, err error) {
	opened, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer opened.Close()
	data, err := slurp(opened)
	if err != nil {
		return nil, err
	}
	content, err := decode(data, new(Result))
	l := newLines(content)
	for words := l.next(); words != nil && err == nil; words = l.next() {
		if len(words) > 1 {
			return nil, l.fail("there should be one number to a line")
		}
		if len(list) == fault.MaxItems {
			return nil, fault.ErrTooManyItems
		}
		var n exact.Number
		n, err = l.parse(words[0], "entry")
		list = append(list, n)
	}
	return list, err
}
