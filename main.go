// Command fathom shows branch and bound happening.
package main

import (
	"os"

	"github.com/fathom-bb/fathom/tui/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }
