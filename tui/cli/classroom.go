package cli

import "github.com/spf13/cobra"

func (a *app) classroomCommands() []*cobra.Command { return nil }
