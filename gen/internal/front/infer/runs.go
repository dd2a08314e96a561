package infer

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A cutter finds the runs of characters in one phrase rule.
type cutter struct {
	*splitter
	// In a rule that is declared a phrase, names and literals stay apart as written.
	classesOnly bool
}

// cut returns a body of r with each run of characters made one Pattern.
func (s *splitter) cut(r *grammar.Rule, body *grammar.Expr) *grammar.Expr {
	return cutter{s, s.declared[r.Name] == grammar.Phrase}.phrase(body)
}

func (c cutter) mayJoin(e *grammar.Expr) bool {
	if e.Find(grammar.Pattern) != nil {
		return false // the user has said where that token begins and ends
	}
	return !c.classesOnly || e.Find(grammar.Class) != nil && e.Find(grammar.Ref) == nil
}

func (c cutter) phrase(e *grammar.Expr) *grammar.Expr {
	switch e.Kind {
	case grammar.Literal, grammar.Ref, grammar.Pattern, grammar.Prose:
		return e
	case grammar.Class:
		if e.Set.Len() == 1 {
			return grammar.NewLiteral(e.Span, string(e.Set[0].Lo)).InPlaceOf(e)
		}
		return newPattern(e)
	case grammar.Except:
		if c.traitsOf(e).recursive {
			return e // no token can match it, but what it uses still tells how the grammar is lexed
		}
		return newPattern(e)
	case grammar.Ahead, grammar.Behind:
		return newPattern(e)
	}
	if e.Lazy || c.isRun(e) {
		return newPattern(e)
	}
	if e.Kind != grammar.Seq {
		return e.MapItems(c.phrase)
	}
	var items []*grammar.Expr
	for rest := e.Items; len(rest) > 0; {
		n := c.runLength(rest)
		if n > 1 {
			items = append(items, newPattern(grammar.NewSeq(rest[0].Span.To(rest[n-1].Span), rest[:n]...)))
		} else {
			items = append(items, c.phrase(rest[0]))
		}
		rest = rest[max(n, 1):]
	}
	return grammar.NewSeq(e.Span, items...).InPlaceOf(e)
}

func newPattern(e *grammar.Expr) *grammar.Expr {
	inner := e.Unannotated()
	pattern := &grammar.Expr{Kind: grammar.Pattern, Span: e.Span, Text: inner.String(), Items: []*grammar.Expr{inner}}
	return pattern.InPlaceOf(e)
}

// isRun reports whether a group or repetition in a phrase rule is one token.
// An option is not, nor a choice between named pieces: they work as they are.
func (c cutter) isRun(e *grammar.Expr) bool {
	if e.Kind == grammar.Repeat && e.Max == 1 || slices.ContainsFunc(e.Items, hasAnnotations) {
		return false
	}
	if e.Kind == grammar.Choice && (e.Find(grammar.Class) == nil || !c.traitsOf(e).single) {
		return false
	}
	return c.isToken(e) && c.mayJoin(e)
}

// runLength returns how many of the first items make one token: characters in
// a row, with what joins them, the brackets around them and lookahead after them.
func (c cutter) runLength(items []*grammar.Expr) int {
	start := 0
	if len(items) > 1 && c.opens(items[0], items[1]) {
		start = 1
	}
	end := start
	for end < len(items) && c.isCharacters(items[end]) {
		end++
		if end+1 < len(items) && c.isMark(items[end], dot|alphanumeric) && c.isCharacters(items[end+1]) {
			end++
		}
	}
	if start == 1 && end < len(items) && c.closes(items[0], items[1], items[end]) {
		end++
	} else if start == 1 && c.isMark(items[0], quote) {
		return 1 // it closes something else
	}
	if end == 0 && !hasAnnotations(items[0]) && !c.traitsOf(items[0]).recursive {
		end = 1
	}
	for end > 0 && end < len(items) && (items[end].Kind == grammar.Ahead || items[end].Kind == grammar.Behind) {
		end++
	}
	return end
}

func (c cutter) isCharacters(e *grammar.Expr) bool {
	t := c.traitsOf(e)
	return t.spelt && !t.tokens && !t.phrasal && !t.recursive && !hasAnnotations(e) && c.mayJoin(e)
}

// isMark reports whether e is fixed text of the given kinds, and no keyword.
func (c cutter) isMark(e *grammar.Expr, allowed kinds) bool {
	t := c.traitsOf(e)
	return t.all.only(allowed) && !t.spelt && !t.tokens && !t.worded && !t.unbounded && !t.recursive && !hasAnnotations(e)
}

// opens reports whether mark is the front of the token that goes on with content.
func (c cutter) opens(mark, content *grammar.Expr) bool {
	return c.isCharacters(content) && (c.isMark(mark, quote|backslash|alphanumeric) || c.traitsOf(content).broad && c.isMark(mark, anyKind))
}

func (c cutter) closes(opening, content, mark *grammar.Expr) bool {
	return c.isMark(mark, quote) && mark.Equal(opening) || c.traitsOf(content).broad && c.isMark(mark, anyKind)
}
