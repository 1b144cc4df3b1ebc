package safefile

import (
	"errors"
	"io"
	"os"
	"testing"
)

func TestFailedWriteLeavesTheFileAsItWas(t *testing.T) {
	t.Chdir(t.TempDir())
	write := func(content string, failure error) error {
		return Write("kept", func(out io.Writer) error {
			_, _ = io.WriteString(out, content)
			return failure
		})
	}
	first, second := write("first", nil), write("second", errors.New("disk full"))
	content, _ := os.ReadFile("kept")
	if files, _ := os.ReadDir("."); first != nil || second == nil || string(content) != "first" || len(files) != 1 {
		t.Errorf("errors %v and %v, content %q, files %v", first, second, content, files)
	}
}
