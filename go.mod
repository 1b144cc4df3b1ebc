module github.com/fathom-bb/fathom

go 1.26.0

require (
	github.com/agnivade/levenshtein v1.2.2
	github.com/go-faster/jx v1.2.0
	github.com/rivo/uniseg v0.4.7
)

require (
	github.com/go-faster/errors v0.7.1 // indirect
	github.com/segmentio/asm v1.2.1 // indirect
	golang.org/x/exp v0.0.0-20231006140011-7918f672742d // indirect
	golang.org/x/sys v0.41.0 // indirect
)
