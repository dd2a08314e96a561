// Package guess records what reading and inference decided without being told,
// so that a user can see each decision and the evidence for it.
package guess

import (
	"fmt"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
)

// A Name identifies one kind of guess, such as "start-by-name". The package
// that makes a guess declares its name, and the manual lists them all.
type Name string

// A Guess is one decision about one place in the user's file.
type Guess struct {
	Name Name
	Span source.Span
	// Reason says, in one sentence, what was decided and on what evidence.
	Reason string
}

// A List collects guesses in the order in which they were made.
type List []Guess

// Add appends a guess.
func (l *List) Add(name Name, at source.Span, format string, args ...any) {
	*l = append(*l, Guess{Name: name, Span: at, Reason: fmt.Sprintf(format, args...)})
}
