// Package hush keeps Bubble Tea from asking the terminal for its background colour while packages load,
// which stalls every command for five seconds on a terminal that does not answer.
// It must import nothing but os, so that it is initialised first.
package hush

import "os"

var term, hadTerm = os.LookupEnv("TERM")

func init() { _ = os.Setenv("TERM", "dumb") }

// Restore puts TERM back.
func Restore() {
	if hadTerm {
		_ = os.Setenv("TERM", term)
	} else {
		_ = os.Unsetenv("TERM")
	}
}
