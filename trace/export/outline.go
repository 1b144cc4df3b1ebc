package export

import (
	indented "github.com/fathom-bb/fathom/trace/outline"
)

func writeOutline(j *job) (err error) {
	j.notes, err = indented.Write(j.out, j.View, j.heading())
	return err
}
