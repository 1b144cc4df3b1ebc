package reproduce

import "testing"

func TestSeongStep4(t *testing.T) {
	selected, err := Select("seong-step-4")
	if err != nil {
		t.Fatal(err)
	}
	if report, err := selected[0].Run(t.Context(), Options{}); err != nil || report.Failed() ||
		len(report.Checks) == 0 {
		t.Errorf("%+v, %v", report, err)
	}
}
