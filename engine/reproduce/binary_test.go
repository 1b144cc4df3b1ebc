package reproduce

import "testing"

func TestExactFiguresOfTheBinaryPapers(t *testing.T) {
	for _, name := range []string{"kolesar-figure-2", "martello-toth-figure-1"} {
		experiments, err := Select(name)
		if err != nil {
			t.Fatal(err)
		}
		if report, err := experiments[0].Run(t.Context(), Options{}); err != nil || report.Failed() ||
			len(report.Checks) < 15 {
			t.Errorf("%s: %v, %+v", name, err, report.Checks)
		}
	}
}
