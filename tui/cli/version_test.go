package cli

import (
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
)

func TestVersionSaysWhichBuild(t *testing.T) {
	const commit, committed = "0123456789abcdef0123", "2026-03-04T10:00:00Z"
	clone := []debug.BuildSetting{
		{Key: "vcs.revision", Value: commit}, {Key: "vcs.time", Value: committed}, {Key: "vcs.modified", Value: "true"},
	}
	published := debug.Module{Path: modulePath, Version: "v1.2.0", Sum: "h1:abc"}
	for want, info := range map[string]debug.BuildInfo{
		"devel (built from source, go":                {Main: debug.Module{Version: "(devel)"}},
		"v1.2.0 (built from the published module, go": {Main: published},
		"v1.2.0 (built from the published module, " + runtime.Version(): {
			Main: debug.Module{Version: "v9.0.0"}, Deps: []*debug.Module{&published}, Settings: clone,
		},
		"v1.2.0+dirty (built from source, commit 0123456789ab of 2026-03-04 with changes, go": {
			Main: debug.Module{Version: "v1.2.0+dirty"}, Settings: clone,
		},
	} {
		if got := describeBuild(&info, "", "", ""); !strings.HasPrefix(got, want) {
			t.Errorf("got %q, want %q…", got, want)
		}
	}
	got := describeBuild(new(debug.BuildInfo), "v1.3.0", commit, committed)
	if !strings.HasPrefix(got, "v1.3.0 (release build, commit 0123456789ab of 2026-03-04, go") {
		t.Errorf("a release is %q", got)
	}
	if stdout, _, _ := fathom("", "--version"); !strings.HasSuffix(stdout, runtime.GOOS+"/"+runtime.GOARCH+")\n") {
		t.Errorf("--version prints %q", stdout)
	}
}
