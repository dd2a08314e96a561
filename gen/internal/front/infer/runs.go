package infer

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A cutter finds the runs of characters in one phrase rule.
type cutter struct {
	*inferrer
	// In a rule that is declared a phrase, names and literals stay apart as written.
	classesOnly bool
}

// cut returns a body of r with each run of characters made one Pattern.
func (in *inferrer) cut(r *grammar.Rule, body *grammar.Expr) *grammar.Expr {
	return cutter{in, in.declared[r.Name] == grammar.Phrase}.cutRuns(body)
}

// unnamedTokens returns the Patterns that cut has made in r.
func (in *inferrer) unnamedTokens(r *grammar.Rule) []*grammar.Expr {
	written := map[*grammar.Expr]bool{}
	for e := range in.written[r].OutsidePatterns() {
		written[e] = true
	}
	return slices.DeleteFunc(slices.Collect(r.Body.OutsidePatterns()), func(e *grammar.Expr) bool { return e.Kind != grammar.Pattern || written[e] })
}

// recordUnnamedTokens records the runs that were made tokens in r. A class or a
// subtraction by itself can be nothing else, so it is no guess.
func (in *inferrer) recordUnnamedTokens(r *grammar.Rule) {
	for _, e := range in.unnamedTokens(r) {
		if e.Items[0].Kind != grammar.Class && e.Items[0].Kind != grammar.Except {
			in.g.Guesses.Add(unnamedToken, e.Span, "`%s` is one token: it is a run of characters in the phrase rule `%s`", e.Text, r.Name)
		}
	}
}

// mayJoin reports whether e may become part of an unnamed token.
func (c cutter) mayJoin(e *grammar.Expr) bool {
	if e.Find(grammar.Pattern) != nil {
		return false // the user has said where that token begins and ends
	}
	return !c.classesOnly || e.Find(grammar.Class) != nil && e.Find(grammar.Ref) == nil
}

// cutRuns returns e with each run of characters in it made one Pattern.
func (c cutter) cutRuns(e *grammar.Expr) *grammar.Expr {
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
	case grammar.Ahead:
		if e.Restriction == grammar.AtEnd {
			return e
		}
		return e.MapItems(c.cutRuns) // no token has taken it in, so it is a restriction
	case grammar.Behind:
		return newPattern(e)
	}
	if e.Lazy && (!c.g.Ordered || !c.classesOnly) || c.isRun(e) && !c.needsParser(e) {
		return newPattern(e)
	}
	if e.Kind != grammar.Seq {
		return e.MapItems(c.cutRuns)
	}
	var items []*grammar.Expr
	for rest := e.Items; len(rest) > 0; {
		n := max(c.runLength(rest), 1)
		if run := grammar.NewSeq(rest[0].Span.To(rest[n-1].Span), rest[:n]...); n > 1 && !c.needsParser(run) {
			items, rest = append(items, newPattern(run)), rest[n:]
		} else {
			items, rest = append(items, c.cutRuns(rest[0])), rest[1:]
		}
	}
	return grammar.NewSeq(e.Span, items...).InPlaceOf(e)
}

func newPattern(e *grammar.Expr) *grammar.Expr {
	inner := e.Unannotated()
	pattern := &grammar.Expr{Kind: grammar.Pattern, Span: e.Span, Text: inner.String(), Items: []*grammar.Expr{inner}}
	return pattern.InPlaceOf(e)
}

// isRun reports whether a group or repetition in a phrase rule is one token.
// An option is not, nor a choice between named classes: they work as they are.
func (c cutter) isRun(e *grammar.Expr) bool {
	if e.Kind == grammar.Repeat && e.Max == 1 || slices.ContainsFunc(e.Items, hasAnnotations) {
		return false
	}
	if e.Kind == grammar.Choice && (e.Find(grammar.Class) == nil || !c.traitsOf(e).oneChar) {
		return false
	}
	return !c.traitsOf(e).recursive && c.classify(e).role == grammar.Token && c.mayJoin(e)
}

// runLength returns how many of the first items make one token: characters in
// a row, with what joins them, the brackets around them and lookahead after them.
func (c cutter) runLength(items []*grammar.Expr) int {
	start := 0
	if len(items) > 1 && c.opens(items[0], items[1]) {
		start = 1
	}
	end := start
	for end < len(items) && c.isCharacterRun(items[end]) {
		end++
		if end+1 < len(items) && c.isFixedText(items[end], dot|alphanumeric) && c.isCharacterRun(items[end+1]) {
			end++
		}
	}
	if start == 1 && end < len(items) && c.closes(items[0], items[1], items[end]) {
		end++
	} else if start == 1 && c.isFixedText(items[0], quote) {
		return 1 // it closes something else
	}
	if end == 0 && !hasAnnotations(items[0]) && !c.traitsOf(items[0]).recursive {
		end = 1
	}
	for end > 0 && end < len(items) && (items[end].Kind == grammar.Ahead || items[end].Kind == grammar.Behind) && !items[end].Restriction.Declared() {
		end++
	}
	return end
}

// isCharacterRun reports whether e spells out text, and shows no sign of a phrase.
func (c cutter) isCharacterRun(e *grammar.Expr) bool {
	t := c.traitsOf(e)
	return t.spellsOut && !t.hasTokens && !t.hasSeparator && !t.recursive && !hasAnnotations(e) && c.mayJoin(e)
}

// isFixedText reports whether e is fixed text of the given kinds, and no keyword.
func (c cutter) isFixedText(e *grammar.Expr, allowed charKinds) bool {
	t := c.traitsOf(e)
	return t.chars.only(allowed) && !t.restricts && !t.spellsOut && !t.hasTokens && !t.hasKeyword && !t.unbounded && !t.recursive && !hasAnnotations(e)
}

// opens reports whether front is the start of the token that goes on with content.
func (c cutter) opens(front, content *grammar.Expr) bool {
	return c.isCharacterRun(content) && (c.isFixedText(front, quote|backslash|alphanumeric) || c.traitsOf(content).freeText && c.isFixedText(front, anyKind))
}

// closes reports whether back is the end of the token that front opened.
func (c cutter) closes(front, content, back *grammar.Expr) bool {
	return c.isFixedText(back, quote) && back.Equal(front) || c.traitsOf(content).freeText && c.isFixedText(back, anyKind)
}
