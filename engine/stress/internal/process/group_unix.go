//go:build unix

package process

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
)

// group is a process group, which goes by its first process.
type group int

// start gives the program a session of its own, so that it is also kept from the terminal.
func start(cmd *exec.Cmd) (group, error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	if err := cmd.Start(); err != nil {
		return 0, err
	}
	return group(cmd.Process.Pid), nil
}

// end kills the group. While the program runs, children that have made groups of their own can be found too.
func (g group) end(isRunning bool) {
	if isRunning {
		_ = syscall.Kill(-int(g), syscall.SIGSTOP) // so that it makes no more of them meanwhile
		for _, pid := range descendants(int(g)) {
			_, _ = syscall.Kill(-pid, syscall.SIGKILL), syscall.Kill(pid, syscall.SIGKILL)
		}
	}
	_ = syscall.Kill(-int(g), syscall.SIGKILL) // it fails only if none is left
}

// descendants is empty where there is no /proc like Linux's.
func descendants(pid int) (all []int) {
	lists, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", pid))
	for _, list := range lists {
		content, _ := os.ReadFile(list)
		for word := range strings.FieldsSeq(string(content)) {
			if child, err := strconv.Atoi(word); err == nil && child > 1 {
				all = append(append(all, child), descendants(child)...)
			}
		}
	}
	return all
}
