//go:build linux

package tui_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/fathom-bb/fathom/tui/internal/terminaltest"
)

// endless is a search that no benchmark sees the end of.
func endless(b *testing.B, nodes int) []string {
	instance := filepath.Join(b.TempDir(), "strong.json")
	generated, err := exec.Command(terminaltest.Binary(), "generate", "strong", "-n", "200").Output()
	if err != nil || os.WriteFile(instance, generated, 0o644) != nil {
		b.Fatal(err)
	}
	return []string{instance, "-e", "horowitz-sahni", "--max-nodes", strconv.Itoa(nodes)}
}

func savedTrace(b *testing.B, nodes int) string {
	path := filepath.Join(b.TempDir(), "run.jsonl")
	cost(b, terminaltest.Binary(), append([]string{"solve", "--trace", path}, endless(b, nodes)...)...)
	return path
}

// cost returns the best wall time of three runs of a program, and its peak memory in bytes.
func cost(b *testing.B, program string, args ...string) (seconds, bytes float64) {
	for run := range 3 {
		cmd, start := exec.Command(program, args...), time.Now()
		if err := cmd.Run(); err != nil {
			b.Fatal(program, args, err)
		}
		if elapsed := time.Since(start).Seconds(); run == 0 || elapsed < seconds {
			seconds, bytes = elapsed, float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)*1024
		}
	}
	return seconds, bytes
}

func procField(b *testing.B, pid int, file, pattern string) (sum float64) {
	content, err := os.ReadFile(fmt.Sprintf("/proc/%d/%s", pid, file))
	if err != nil {
		b.Fatal(err)
	}
	for _, field := range regexp.MustCompile(pattern).FindStringSubmatch(string(content))[1:] {
		n, _ := strconv.ParseFloat(field, 64)
		sum += n
	}
	return sum
}

// BenchmarkViewerAtTenMillion measures the real viewer's peak memory after a spell of use,
// and then its CPU while paused.
func BenchmarkViewerAtTenMillion(b *testing.B) {
	const nodes, pause = 10_000_000, 5 * time.Second
	for b.Loop() {
		term := terminaltest.Start(b, terminaltest.Setup{Width: 200, Height: 50}, endless(b, nodes)...)
		term.Expect("step 1/")
		term.Send("G")
		term.Expect("A limit stops the search")
		for step := 1_000_000; step < 1_000_300; step++ {
			term.Send(fmt.Sprintf(":%d\r", step))
			term.Expect(fmt.Sprintf("step %d/", step))
		}
		pid := term.Process.Process.Pid
		b.ReportMetric(procField(b, pid, "status", `VmHWM:\s+(\d+)`)*1024/nodes, "B/node")
		time.Sleep(pause) // for the runtime to hand back the memory that loading used
		const userAndSystemTicks = `\) (?:\S+ ){11}(\d+) (\d+)`
		before := procField(b, pid, "stat", userAndSystemTicks)
		time.Sleep(pause)
		b.ReportMetric((procField(b, pid, "stat", userAndSystemTicks)-before)/pause.Seconds(), "paused-cpu-%")
	}
}

// BenchmarkStatsAgainstPython reads a trace of a million nodes, beside json.loads over the same lines.
func BenchmarkStatsAgainstPython(b *testing.B) {
	python, err := exec.LookPath("python3")
	if err != nil {
		b.Skip("python3 is not installed")
	}
	path := savedTrace(b, 1_000_000)
	for b.Loop() {
		ours, _ := cost(b, terminaltest.Binary(), "stats", path)
		theirs, _ := cost(b, python, "-c", "import json,sys\nfor line in open(sys.argv[1]): json.loads(line)", path)
		b.ReportMetric(ours, "fathom-s")
		b.ReportMetric(theirs/ours, "times-faster")
	}
}

// BenchmarkTenTimesTheNodes compares commands on traces of 100,000 and of 1,000,000 nodes.
func BenchmarkTenTimesTheNodes(b *testing.B) {
	small, large := savedTrace(b, 100_000), savedTrace(b, 1_000_000)
	for _, command := range []string{"stats", "export --to csv"} {
		b.Run(command, func(b *testing.B) {
			for b.Loop() {
				smallTime, smallMemory := cost(b, terminaltest.Binary(), append(strings.Fields(command), small)...)
				largeTime, largeMemory := cost(b, terminaltest.Binary(), append(strings.Fields(command), large)...)
				b.ReportMetric(largeTime/smallTime, "time-ratio")
				b.ReportMetric(largeMemory/smallMemory, "memory-ratio")
			}
		})
	}
}
