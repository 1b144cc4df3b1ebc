// Package trial lets a kind of problem say which of its instances are fair to try on a program.
package trial

// Advice is about one instance and its kind. The zero value suits most.
type Advice struct {
	Families []string // those to draw from, if not all the kind's
	Largest  int      // the size that a program can still solve by trying every solution

	TooSmall  bool // a right program may well not provide for it
	IsVariant bool // it has a shape that most courses leave out
	IsDerived bool // some of its numbers follow from others, so that none may be changed alone
}

// Adviser is a problem that has advice.
type Adviser interface{ Advice() Advice }
