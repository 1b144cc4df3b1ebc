package main

import (
	"bytes"
	"io"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"
	"github.com/spf13/pflag"

	"github.com/fathom-bb/fathom/tui/cli"
)

// documents returns what every archive has beside the program.
func (s source) documents() (files []file, err error) {
	add := func(name string, write func(io.Writer) error) {
		var content bytes.Buffer
		if err == nil {
			err = write(&content)
		}
		files = append(files, file{name, 0o644, content.Bytes()})
	}
	tree := os.DirFS(s.root)
	pages, _ := fs.Glob(tree, "docs/*.*")
	for _, name := range append([]string{"LICENSE", "README.md"}, pages...) {
		if slices.Contains([]string{"", ".md", ".png", ".gif"}, path.Ext(name)) {
			add(name, func(w io.Writer) error {
				content, err := fs.ReadFile(tree, name)
				_, _ = w.Write(content)
				return err
			})
		}
	}

	root := cli.Commands()
	add("completions/fathom.bash", func(w io.Writer) error { return root.GenBashCompletionV2(w, true) })
	add("completions/_fathom", root.GenZshCompletion)
	add("completions/fathom.fish", func(w io.Writer) error { return root.GenFishCompletion(w, true) })
	add("completions/fathom.ps1", root.GenPowerShellCompletionWithDesc)

	root.DisableAutoGenTag = true
	for _, cmd := range append([]*cobra.Command{root}, root.Commands()...) {
		if cmd.IsAvailableCommand() {
			toMarkdown(cmd)
			header := doc.GenManHeader{Date: &s.time, Source: "fathom " + s.version, Manual: "fathom manual"}
			name := "man/man1/" + strings.ReplaceAll(cmd.CommandPath(), " ", "-") + ".1"
			add(name, func(w io.Writer) error { return doc.GenMan(cmd, &header, w) })
		}
	}
	return files, err
}

var (
	markdownActive = regexp.MustCompile(`[\\*_<>\[\]]`)
	indentedLines  = regexp.MustCompile(`(?m)(^  .*\n?)+`)
)

// toMarkdown rewrites a command's help, since cobra reads it as Markdown and would lose stars, brackets and columns.
func toMarkdown(cmd *cobra.Command) {
	escape := func(s string) string { return markdownActive.ReplaceAllString(s, `\$0`) }
	var long strings.Builder
	tables := indentedLines.FindAllString(cmd.Long, -1)
	for at, prose := range indentedLines.Split(cmd.Long, -1) {
		if long.WriteString(escape(prose)); at < len(tables) {
			long.WriteString("\n```\n" + strings.TrimSuffix(tables[at], "\n") + "\n```\n\n")
		}
	}
	cmd.Long = long.String()
	cmd.NonInheritedFlags().VisitAll(func(flag *pflag.Flag) { flag.Usage = escape(flag.Usage) })
}
