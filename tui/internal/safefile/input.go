package safefile

import (
	"fmt"
	"io/fs"
	"os"
	"sync"
)

// inputs are the files that this run has read. They are kept here, and not passed to each [Write],
// so that no command or key can leave the check out.
var inputs struct {
	sync.Mutex
	paths  []string
	opened []fs.FileInfo
}

// Protect makes [Write] refuse a file, by whatever name or link it is reached.
func Protect(paths ...string) {
	inputs.Lock()
	defer inputs.Unlock()
	inputs.paths = append(inputs.paths, paths...)
}

// ProtectOpen is [Protect] for a file whose name is unknown, such as standard input.
func ProtectOpen(file *os.File) {
	inputs.Lock()
	defer inputs.Unlock()
	if info, err := file.Stat(); err == nil {
		inputs.opened = append(inputs.opened, info)
	}
}

// Release ends all protection, at the end of a run.
func Release() {
	inputs.Lock()
	defer inputs.Unlock()
	inputs.paths, inputs.opened = nil, nil
}

// Check returns the error that [Write] would give if path is a protected file.
func Check(path string) error {
	target, err := os.Stat(path)
	if err != nil || !target.Mode().IsRegular() {
		return nil
	}
	inputs.Lock()
	defer inputs.Unlock()
	isInput := false
	for _, path := range inputs.paths {
		info, err := os.Stat(path)
		isInput = isInput || err == nil && os.SameFile(info, target)
	}
	for _, info := range inputs.opened {
		isInput = isInput || os.SameFile(info, target)
	}
	if isInput {
		return fmt.Errorf("%s is the source, and would be lost: write to another file", path)
	}
	return nil
}
