package viewer

func classroomGroups() []group { return nil }

func classroomCommands() []command { return nil }
