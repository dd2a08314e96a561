package grammar

import (
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
)

// OneCharacter returns the characters that e matches, if it is a class, a
// literal of one character, or a choice among those. It follows no Ref.
func (e *Expr) OneCharacter() (runes.Set, bool) {
	switch e.Kind {
	case Class:
		return e.Set, true
	case Literal:
		if utf8.RuneCountInString(e.Text) != 1 {
			return nil, false
		}
		if e.Fold {
			return runes.Of(e.Text).Fold(), true
		}
		return runes.Of(e.Text), true
	case Choice:
		var ranges []runes.Range
		for _, item := range e.Items {
			set, ok := item.OneCharacter()
			if !ok {
				return nil, false
			}
			ranges = append(ranges, set...)
		}
		return runes.New(ranges...), true
	}
	return nil, false
}
