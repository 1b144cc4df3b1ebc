package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/fathom-bb/fathom/engine/audit"
	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
)

func (a *app) auditCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "audit SOURCE", Short: "Check every bound, prune and incumbent against the truth",
		Long: `Solve the problem of every node exactly, and hold the trace's claims against it.
Each fault comes with a solution that proves it. The exit status is 1 if there is one.`,
		Example: "  ./mysolver | fathom audit -\n  fathom audit kolesar-1967 -e mt1\n" +
			"  fathom audit homework.tree --problem sheet.txt",
	}
	flags := a.takeSource(cmd)
	asJSON := cmd.Flags().Bool("json", false, "print one JSON object")
	all := cmd.Flags().Bool("all", false, "list every fault, and the slack at every depth")
	effort := cmd.Flags().Int("effort", 1, "spend `N` times the usual work on a node before skipping it")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *effort < 1 || *effort > audit.MostEffort {
			return fmt.Errorf("--effort must be from 1 to %s, not %d", text.Thousands(audit.MostEffort), *effort)
		}
		s, err := flags.resolve(args)
		if err != nil {
			return err
		}
		if s.Header().Instance == nil && s.Header().UnknownInstance == "" {
			return fmt.Errorf("%s: %w", s.Name, audit.ErrNoInstance)
		}
		feed, err := a.load(cmd, s)
		if err != nil {
			return err
		}
		found, err := a.audit(cmd, feed.Store, *effort)
		if err != nil {
			return fmt.Errorf("%s: %w", s.Name, err)
		}
		v := feed.Store.End()
		if v.Notation = trace.DefaultNotation(v.Instance()); *asJSON {
			err = a.printJSON(auditObject(v, found))
		} else {
			err = a.printAudit(heading(s), v, found, *all)
		}
		if err == nil && len(found.Faults) > 0 {
			return errFaultFound
		}
		return err
	}
	return cmd
}

func (a *app) audit(cmd *cobra.Command, store *trace.Store, effort int) (*audit.Report, error) {
	ctx, stop := interruptible(cmd)
	defer stop()
	status := a.newStatusLine()
	defer status.clear()
	found, err := audit.Run(ctx, store, audit.Options{Effort: effort, Progress: func(steps int) {
		status.show(func() string {
			return fmt.Sprintf("auditing step %s of %s", text.Thousands(steps), text.Thousands(store.Steps()))
		})
	}})
	if errors.Is(err, context.Canceled) {
		err = errors.New("the audit was interrupted: --max-nodes makes a shorter one")
	}
	return found, err
}
