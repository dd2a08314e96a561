package trait

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/filter"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// oneWord reports whether the alternatives of a choice are all the same literal,
// and differ only in the lookahead of hidden tokens. Such a choice steers the
// parser, and says nothing of the text.
func (t *Table) oneWord(choice *grammar.Expr) bool {
	var first *grammar.Expr
	looksAhead := false
	for _, item := range choice.Items {
		word, guarded := t.hiddenWord(item)
		if word == nil || first != nil && !word.Equal(first) {
			return false
		}
		first, looksAhead = word, looksAhead || guarded
	}
	return looksAhead
}

// hiddenWord returns the literal that e is, through hidden rules, or nil. It also reports whether lookahead follows that.
func (t *Table) hiddenWord(e *grammar.Expr) (word *grammar.Expr, guarded bool) {
	for seen := map[string]bool{}; e.Kind == grammar.Ref && !NamedByUser(e) && t.rules[e.Text].Hidden && !seen[e.Text]; {
		seen[e.Text] = true
		e = t.rules[e.Text].Body
	}
	parts := e.Elements()
	if len(parts) == 0 || parts[0].Kind != grammar.Literal || NamedByUser(parts[0]) ||
		!filter.All(parts[1:], func(part *grammar.Expr) bool { return part.Kind == grammar.Ahead }) {
		return nil, false
	}
	return parts[0], len(parts) > 1
}
