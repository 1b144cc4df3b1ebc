package viewer

func exportGroups() []group { return nil }

func exportCommands() []command { return nil }
