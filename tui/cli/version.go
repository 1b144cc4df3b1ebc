package cli

import (
	"runtime"
	"runtime/debug"
	"strings"
	"time"
)

const modulePath = "github.com/fathom-bb/fathom"

// The release program sets these through the linker.
var releaseVersion, releaseCommit, releaseTime string

func version() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		info = new(debug.BuildInfo)
	}
	return describeBuild(info, releaseVersion, releaseCommit, releaseTime)
}

// describeBuild gives the version, and in brackets how the program was built, from which commit and for what.
func describeBuild(info *debug.BuildInfo, release, commit, committed string) string {
	module, modified := info.Main, false
	for _, dependency := range info.Deps {
		if dependency.Path == modulePath { // in a program that builds on fathom, the commit would be that program's
			module, info = *dependency, new(debug.BuildInfo)
		}
	}
	for _, setting := range info.Settings {
		switch setting.Key {
		case "vcs.revision":
			commit = setting.Value
		case "vcs.time":
			committed = setting.Value
		case "vcs.modified":
			modified = setting.Value == "true"
		}
	}
	name, facts := module.Version, []string{"built from source"}
	switch {
	case release != "":
		name, facts[0] = release, "release build"
	case module.Sum != "":
		facts[0] = "built from the published module"
	case !strings.HasPrefix(name, "v"):
		name = "devel"
	}
	if commit != "" {
		fact := "commit " + commit[:min(len(commit), 12)]
		if when, err := time.Parse(time.RFC3339, committed); err == nil {
			fact += " of " + when.UTC().Format(time.DateOnly)
		}
		if modified {
			fact += " with changes"
		}
		facts = append(facts, fact)
	}
	facts = append(facts, runtime.Version()+" "+runtime.GOOS+"/"+runtime.GOARCH)
	return name + " (" + strings.Join(facts, ", ") + ")"
}
