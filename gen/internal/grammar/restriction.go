package grammar

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
)

// A Restriction says how an Ahead was written. Once inference has run, each Ahead
// of a phrase rule that is outside every Pattern is a restriction, however written:
// it limits the terminal that may come next. Inside a token each looks at text.
type Restriction uint8

// The ways to write an Ahead.
const (
	// Undeclared is (?= a), which inference joins to a token before it if it can.
	Undeclared Restriction = iota
	// InNote is the same, from a page's [lookahead ...] in a lexical rule. It leaves roles and the tree as they are.
	InNote
	// BetweenTokens is %phrase(?= a).
	BetweenTokens
	// AtEnd is %end.
	AtEnd
)

// Declared reports whether the Ahead is written as a restriction, so that inference must not join it to a token.
func (r Restriction) Declared() bool { return r == BetweenTokens || r == AtEnd }

// Noted returns the Literal or Ref that a Pattern holds, if all else in it is a page's note. Otherwise it returns nil.
func (e *Expr) Noted() *Expr {
	if e.Kind != Pattern {
		return nil
	}
	parts := e.Items[0].Elements()
	if len(parts) != 2 || parts[1].Restriction != InNote || parts[0].Kind != Literal && parts[0].Kind != Ref {
		return nil
	}
	return parts[0]
}

// NewEnd returns %end. Inside a token that is (?! [^]).
func NewEnd(at source.Span) *Expr {
	return &Expr{Kind: Ahead, Span: at, Negated: true, Restriction: AtEnd, Items: []*Expr{NewClass(at, runes.All())}}
}

// NextTerminals returns the terminals among which the operand of a restriction
// chooses: %end, and either tokens or the Classes of a character grammar. If a
// part of it is anything else, that part is the fault.
func NextTerminals(operand *Expr, rules map[string]*Rule, lexing Lexing) (terminals []*Expr, fault *Expr) {
	f := terminalFinder{rules: rules, characters: lexing == Characters, differences: map[*Expr]*Expr{}}
	return f.find(operand, map[*Rule]bool{}, false)
}

type terminalFinder struct {
	rules      map[string]*Rule
	characters bool
	// differences holds the Class that each subtraction comes to, or nil while that is being worked out.
	differences map[*Expr]*Expr
}

// find passes over the longer literals of what is subtracted, as they take nothing from one character.
func (f terminalFinder) find(e *Expr, seen map[*Rule]bool, subtracted bool) (terminals []*Expr, fault *Expr) {
	set, oneCharacter := e.OneCharacter()
	switch rule := f.rules[e.Text]; {
	case e.Restriction == AtEnd, e.Kind == Pattern, e.Kind == Literal && !f.characters:
		return []*Expr{e}, nil
	case e.Kind == Ref && (rule == nil || rule.Role == Token || rule.Body.Kind == Prose):
		return []*Expr{e}, nil
	case e.Kind == Ref && seen[rule]:
		return nil, nil
	case e.Kind == Ref:
		seen[rule] = true
		return f.find(rule.Body, seen, subtracted)
	case oneCharacter && f.characters:
		return []*Expr{NewClass(e.Span, set)}, nil
	case e.Kind == Literal && subtracted:
		return nil, nil
	case e.Kind == Except && f.characters:
		return f.difference(e, subtracted)
	case e.Kind != Choice && (e.Kind != Seq || len(e.Items) != 1):
		return nil, e
	}
	for _, item := range e.Items {
		found, fault := f.find(item, seen, subtracted)
		if fault != nil {
			return nil, fault
		}
		terminals = append(terminals, found...)
	}
	return terminals, nil
}

func (f terminalFinder) difference(e *Expr, subtracted bool) (terminals []*Expr, fault *Expr) {
	if class, met := f.differences[e]; class != nil {
		return []*Expr{class}, nil
	} else if met {
		return nil, e
	}
	f.differences[e] = nil
	var sets [2]runes.Set
	for i, item := range e.Items {
		found, fault := f.find(item, map[*Rule]bool{}, subtracted || i > 0)
		if fault != nil {
			return nil, fault
		}
		for _, terminal := range found {
			sets[i] = sets[i].Union(terminal.Set)
		}
	}
	f.differences[e] = NewClass(e.Span, sets[0].Minus(sets[1]))
	return []*Expr{f.differences[e]}, nil
}
