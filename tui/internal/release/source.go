package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// source is the tree that is being released.
type source struct {
	root            string
	version, commit string    // with no git there is no commit
	time            time.Time // of every file in the archives: the commit's, and never the clock's
}

// plainVersion is what can stand in a file's name and in a flag of the linker.
var plainVersion = regexp.MustCompile(`^[0-9A-Za-z][0-9A-Za-z.+_-]*$`)

// output returns what a command prints, or "" if it fails.
func output(name string, args ...string) string {
	printed, err := exec.Command(name, args...).Output()
	if err != nil {
		return ""
	}
	return strings.TrimSpace(string(printed))
}

func findSource(version string) (source, error) {
	modFile := output("go", "env", "GOMOD")
	if filepath.Base(modFile) != "go.mod" {
		return source{}, errors.New("run this in fathom's source, with go on the PATH")
	}
	s := source{root: filepath.Dir(modFile), time: time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)}
	git := func(args ...string) string {
		if _, err := os.Stat(filepath.Join(s.root, ".git")); err != nil { // git might find a repository further up
			return ""
		}
		return output("git", append([]string{"-C", s.root}, args...)...)
	}
	s.version = cmp.Or(version, git("describe", "--tags", "--always", "--abbrev=12"), "devel")
	if !plainVersion.MatchString(s.version) {
		return s, fmt.Errorf("the version %q may have only letters, digits, and . + _ -", s.version)
	}
	if git("status", "--porcelain", "--untracked-files=no") != "" {
		s.version += "+dirty"
	}
	s.commit = git("rev-parse", "HEAD")
	if seconds, err := strconv.ParseInt(git("show", "--no-patch", "--format=%ct", "HEAD"), 10, 64); err == nil {
		s.time = time.Unix(seconds, 0).UTC()
	}
	return s, nil
}

// compile returns the program for a target. Nothing of this machine goes into it.
func (s source) compile(t target) ([]byte, error) {
	folder, err := os.MkdirTemp("", "fathom-release-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	const set = " -X github.com/fathom-bb/fathom/tui/cli."
	linker := "-s -w" + set + "releaseVersion=" + s.version + set + "releaseCommit=" + s.commit +
		set + "releaseTime=" + s.time.Format(time.RFC3339)
	binary := filepath.Join(folder, "fathom")
	cmd := exec.Command("go", "build", "-trimpath", "-buildvcs=false", "-ldflags", linker, "-o", binary, ".")
	// An empty GOFLAGS would give way to the user's own, from "go env -w".
	cmd.Dir, cmd.Env = s.root, append(os.Environ(), "GOOS="+t.os, "GOARCH="+t.arch, "CGO_ENABLED=0",
		"GOAMD64=v1", "GOARM64=v8.0", "GOFLAGS=-mod=readonly", "GOEXPERIMENT=", "GOWORK=off")
	if printed, err := cmd.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("cannot build for %s/%s: %w\n%s", t.os, t.arch, err, printed)
	}
	return os.ReadFile(binary)
}
