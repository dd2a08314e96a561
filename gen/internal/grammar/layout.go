package grammar

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
)

// A Layout says how lines and brackets bear on a grammar's tokens. A token is
// given as a Literal or a Ref. Where a list of tokens is wanted, a Choice or
// a Ref to a phrase rule that is a choice of tokens stands for them all.
type Layout struct {
	Insertions []Insertion
	// Indent and Dedent are the tokens for a deeper and a shallower line, or nil.
	Indent, Dedent *Expr
	// Modes are those of %inside.
	Modes []Mode
	// Listed are those of %mode, first the one that the lexer starts in. If there is one, the lexer does not see the parser.
	Listed []ListedMode
}

// An Insertion is a token that the lexer gives where the input has none.
type Insertion struct {
	Span  source.Span
	Token *Expr
	// Before inserts it before one of Neighbours that the parser cannot take.
	// Otherwise it is inserted where a line ends after one of them, or with none listed after any token.
	Before     bool
	Neighbours []*Expr
}

// A Mode is a way of lexing that lasts from an opener to its closer.
type Mode struct {
	Span source.Span
	// Pairs are Seqs of an opener and a closer, and Refs to rules that begin and end with those.
	Pairs []*Expr
	// Verbatim skips nothing. Otherwise the tokens in Skip are skipped too.
	Verbatim bool
	Skip     []*Expr
}

// Declared reports whether the layout says anything.
func (l Layout) Declared() bool {
	return len(l.Insertions)+len(l.Modes)+len(l.Listed) > 0 || l.Indent != nil
}

// Inserted returns the tokens that may have no text.
func (l Layout) Inserted() []*Expr {
	var tokens []*Expr
	for _, insertion := range l.Insertions {
		tokens = append(tokens, insertion.Token)
	}
	if l.Indent != nil {
		tokens = append(tokens, l.Indent, l.Dedent)
	}
	return tokens
}

// InsertsAtLineEnds reports whether the end of a line can become a token.
func (l Layout) InsertsAtLineEnds() bool {
	return slices.ContainsFunc(l.Insertions, func(i Insertion) bool { return !i.Before })
}

// Named returns every Literal and Ref in the layout.
func (l Layout) Named() []*Expr {
	var named []*Expr
	l.Map(func(e *Expr) *Expr {
		for part := range e.All() {
			if part.Kind == Literal || part.Kind == Ref {
				named = append(named, part)
			}
		}
		return e
	})
	return named
}

// Map returns the layout with f applied to each of its expressions. It leaves l as it is.
func (l Layout) Map(f func(*Expr) *Expr) Layout {
	each := func(exprs []*Expr) []*Expr {
		exprs = slices.Clone(exprs)
		for i, e := range exprs {
			exprs[i] = f(e)
		}
		return exprs
	}
	l.Insertions, l.Modes = slices.Clone(l.Insertions), slices.Clone(l.Modes)
	for i, insertion := range l.Insertions {
		l.Insertions[i].Token, l.Insertions[i].Neighbours = f(insertion.Token), each(insertion.Neighbours)
	}
	if l.Indent != nil {
		l.Indent, l.Dedent = f(l.Indent), f(l.Dedent)
	}
	for i, mode := range l.Modes {
		l.Modes[i].Pairs, l.Modes[i].Skip = each(mode.Pairs), each(mode.Skip)
	}
	l.Listed = slices.Clone(l.Listed)
	for i, mode := range l.Listed {
		l.Listed[i] = mode.mapped(f)
	}
	return l
}

// A Mark gives a part of a token a meaning that no finite automaton has. The
// marked expression is regular all the same, and comes close to that meaning,
// so a stage that ignores marks still works.
type Mark uint8

// The marks. Inference sets all but JoinsLines.
const (
	Unmarked Mark = iota
	// JoinsLines is on skipped text whose line break ends no line.
	JoinsLines
	// Tag is on the part of an opener that its closer must repeat, and SameAsTag on that repeat.
	Tag
	SameAsTag
	// Enclosure is on a Seq of an opener, a lazy Repeat and a closer with a SameAsTag.
	Enclosure
	// NestedEnclosure is on such a Seq that may stand inside itself, in place of an item.
	NestedEnclosure
)

// FindMark returns the first part of e that has one of the marks, or nil.
func (e *Expr) FindMark(marks ...Mark) *Expr {
	return e.FindFunc(func(part *Expr) bool { return slices.Contains(marks, part.Mark) })
}
