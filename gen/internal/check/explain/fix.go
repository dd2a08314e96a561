package explain

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/check/compare"
)

// A Fix is an overlay that was applied to the grammar, removed the conflict, and
// was tested on sampled sentences. Conflicts that one overlay mends share one Fix.
type Fix struct {
	Summary string
	Overlay string
	// InYacc is set if Overlay is no overlay, but lines for the grammar's yacc file.
	InYacc bool
	// MayReject is set if the overlay rejected a sampled sentence, or is of a kind that can.
	MayReject bool
	// Safe is set if the overlay was seen to do no harm, and needs no editing.
	Safe bool

	// Effect is what the overlay did to Sentences, and to others from all over the grammar.
	Effect compare.Difference
	// Sentences are aimed at the conflicts. There are none if none could be made.
	Sentences []string
}

// CanBeApplied reports whether init may put the fix in its overlay.
func (f *Fix) CanBeApplied() bool { return f.Safe && !f.InYacc }

// Advice returns the summary, and then the consequences.
func (f *Fix) Advice() string { return f.Summary + " " + f.Consequences() }

// Consequences says what the fix does to the language and to today's trees.
func (f *Fix) Consequences() string {
	if len(f.Sentences) == 0 && !f.Effect.Loses() {
		return "What it does to the language and the trees is not tested, as no sentence of these rules parses yet." + f.Effect.Removals()
	}
	if f.MayReject && len(f.Effect.Rejected) == 0 {
		return f.Effect.String() + " It may still reject valid input that was not sampled."
	}
	return f.Effect.String()
}
