package export_test

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"html"
	"io"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/fathom-bb/fathom/engine/catalog"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/export"
)

const (
	sevenItems = `{"kind":"binary","capacity":100,"values":[40,60,10,10,3,20,60],"weights":[40,50,30,10,10,40,30]`
	awkward    = sevenItems + `,"labels":["a_b & 50% <x>","=SUM(A1)","帐篷","Палатка","σκηνή Łódź",` +
		`"]}\\x^~\"#$\u001b\uffff","</script>|*"]}`
)

func parse(t testing.TB, document string) *instances.Instance {
	t.Helper()
	in := new(instances.Instance)
	if err := json.Unmarshal([]byte(document), in); err != nil {
		t.Fatal(err)
	}
	return in
}

func search(t testing.TB, spec string, in *instances.Instance, mostNodes int64) export.Request {
	t.Helper()
	job, err := catalog.Job(spec, in)
	if err != nil {
		t.Fatal(err)
	}
	job.Limits.Nodes = mostNodes
	store, _, err := job.Record(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	v := store.End()
	v.Notation = trace.DefaultNotation(in)
	return export.Request{View: v, Guide: catalog.Guide(store.Header), Title: "A <title> & 5%"}
}

func write(t testing.TB, name string, r export.Request) (output string, notes []string) {
	t.Helper()
	format, err := export.Parse(name)
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if notes, err = format.Write(&out, r); err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return out.String(), notes
}

// shaped makes a trace of a number of nodes, each with the parent that a function gives.
func shaped(t testing.TB, nodes int, parent func(trace.NodeID) trace.NodeID) export.Request {
	t.Helper()
	store := trace.NewStore(trace.Header{Instance: parse(t, sevenItems+"}")})
	for id := trace.NodeID(1); int(id) <= nodes; id++ {
		e := trace.Event{
			Kind: trace.Develop, Node: id, Parent: parent(id), Value: exact.Int(1_000_000 - id),
			Set: []trace.Restriction{trace.Assign(0, 1)},
		}
		if err := store.Append(&e); err != nil {
			t.Fatal(err)
		}
	}
	return export.Request{View: store.End(), Node: trace.NodeID(nodes)}
}

func xmlText(t *testing.T, document string) string {
	t.Helper()
	var all strings.Builder
	for decoder := xml.NewDecoder(strings.NewReader(document)); ; {
		token, err := decoder.Token()
		if err == io.EOF {
			return all.String()
		} else if err != nil {
			t.Fatal(err)
		}
		if characters, ok := token.(xml.CharData); ok {
			all.Write(characters)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	r := search(t, "kolesar", parse(t, awkward), 0)
	const name = "a_b & 50% <x>"
	for format, want := range map[string]string{
		"svg": "a_b &amp; 50% &lt;x&gt;=1", "html": html.EscapeString(name), "text": name, "lp": `\ x1 is ` + name,
		"csv": ",'=SUM(A1)=1,", "tikz": `a\_b \& 50\% \textless{}x\textgreater{}`, "beamer": `{]}\}\textbackslash{}x`,
		"markdown": `| \</script\>\|\* |`, "dot": `]}\\x^~\"#$`, "mermaid": "a#95;b #38; 50#37; #60;x#62;",
	} {
		output, _ := write(t, format, r)
		if !strings.Contains(output, want) || strings.Contains(output, "\x1b") {
			t.Errorf("%s lacks %q, or has an escape:\n%s", format, want, output)
		}
		if format == "svg" && !strings.Contains(xmlText(t, output), name) ||
			format == "html" && strings.Count(output, "</script>") != 1 {
			t.Errorf("a name became markup in %s", format)
		}
	}
}

func TestAStepHidesItsFuture(t *testing.T) {
	r := search(t, "kolesar", parse(t, sevenItems+"}"), 0)
	early := r
	early.View.Step = 6
	for _, format := range export.Names() {
		if format == "lp" {
			continue
		}
		whole, _ := write(t, format, r)
		part, _ := write(t, format, early)
		if !strings.Contains(whole, "400/3") || strings.Contains(part, "400/3") || !strings.Contains(part, "135") {
			t.Errorf("%s: step 6 should have node 6's bound 135 and not node 10's 400/3:\n%s", format, part)
		}
	}
	if slides, _ := write(t, "beamer", r); strings.Count(slides, `\structure`) != r.View.Step {
		t.Errorf("there is not one overlay for each of %d steps", r.View.Step)
	}
}

func TestTableOfNodes(t *testing.T) {
	output, _ := write(t, "csv", search(t, "kolesar", parse(t, sevenItems+"}"), 0))
	rows, err := csv.NewReader(strings.NewReader(output)).ReadAll()
	if err != nil || len(rows) != 16 {
		t.Fatalf("%d rows, %v", len(rows), err)
	}
	for node, want := range map[int]string{
		7: "7,5,3,x1=1,,,infeasible,,7,8", 10: "10,9,5,x6=0,400/3,133.333333,branched,,12,17",
	} {
		if got := strings.Join(rows[node], ","); got != want {
			t.Errorf("row %s, want %s", got, want)
		}
	}
}

func TestFoldsAccountForEveryNode(t *testing.T) {
	const nodes = 700
	for name, parent := range map[string]func(trace.NodeID) trace.NodeID{
		"bushy": func(id trace.NodeID) trace.NodeID { return id / 2 },
		"deep":  func(id trace.NodeID) trace.NodeID { return id - 1 },
		"wide":  func(id trace.NodeID) trace.NodeID { return min(id-1, 1) },
		"roots": func(trace.NodeID) trace.NodeID { return 0 },
	} {
		r := shaped(t, nodes, parent)
		r.Limit = 20
		output, _ := write(t, "text", r)
		total := strings.Count(output, "x1=1")
		for _, fold := range regexp.MustCompile(`\+(\d+)`).FindAllStringSubmatch(output, -1) {
			hidden, _ := strconv.Atoi(fold[1])
			total += hidden
		}
		if total != nodes {
			t.Errorf("%s: shown and folded nodes come to %d:\n%s", name, total, output)
		}
	}
}

func TestVeryDeepTreeFoldsAndSaysSo(t *testing.T) {
	r := shaped(t, 100_000, func(id trace.NodeID) trace.NodeID { return id - 1 })
	for _, format := range export.Names() {
		output, notes := write(t, format, r)
		if format == "csv" || format == "lp" || format == "outline" {
			if lines := strings.Count(output, "\n"); lines < 100_000 {
				t.Errorf("%s has only %d lines", format, lines)
			}
		} else if !strings.Contains(output, "The tree is folded") || len(notes) == 0 {
			t.Errorf("%s does not say that it is folded", format)
		}
	}
}

func TestTraceWithNoNodes(t *testing.T) {
	r := shaped(t, 0, nil)
	for _, format := range export.Names() {
		if output, _ := write(t, format, r); output == "" {
			t.Errorf("%s is empty", format)
		}
	}
}
