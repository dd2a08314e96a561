// Package trait says what an expression is to the tree: a constant, a blank, a run of
// characters, a separator, or a list that is written by recursion.
package trait

import (
	"slices"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/filter"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A Table answers such questions, looking through references.
type Table struct {
	rules      map[string]*grammar.Rule
	bodies     map[*grammar.Rule]*grammar.Expr // of phrase rules, as prepared
	characters bool
	kept       map[*grammar.Expr]bool // the parts of rules that keep all their tokens
	known      map[question]bool
	sets       map[*grammar.Rule]runes.Set
}

// NewTable takes the bodies of g's phrase rules, and the parts of those that keep all their tokens. The caller may go on changing both.
func NewTable(g *grammar.Grammar, bodies map[*grammar.Rule]*grammar.Expr, kept map[*grammar.Expr]bool) *Table {
	return &Table{
		rules: g.Index(), bodies: bodies, characters: g.Lexing == grammar.Characters, kept: kept,
		known: map[question]bool{}, sets: map[*grammar.Rule]runes.Set{},
	}
}

// Forget drops the answers so far, as bodies have changed.
func (t *Table) Forget() { clear(t.known) }

type trait uint8

const (
	isRegular trait = iota
	isBlank
	isConstant
	isBounded
	isOneChar
	hasClass
	isCharLike
	isRestriction
)

type question struct {
	trait trait
	rule  *grammar.Rule
}

// through asks about the body of the phrase rule that ref names. For a token,
// or a rule whose answer depends on itself, the answer is no.
func (t *Table) through(ref *grammar.Expr, trait trait, ask func(*grammar.Expr) bool) bool {
	q := question{trait, t.rules[ref.Text]}
	if _, asked := t.known[q]; !asked && t.bodies[q.rule] != nil {
		t.known[q] = false
		t.known[q] = ask(t.bodies[q.rule])
	}
	return t.known[q]
}

// NamedByUser reports whether e has a label or a node name.
func NamedByUser(e *grammar.Expr) bool { return e.Label != "" || e.Node != "" }

// Regular reports whether e is free of recursion, and of parts that the user wants in the tree.
func (t *Table) Regular(e *grammar.Expr) bool {
	if e.Kind == grammar.Ref {
		return !NamedByUser(e) && t.through(e, isRegular, t.Regular)
	}
	return !NamedByUser(e) && filter.All(e.Items, t.Regular)
}

var whitespace = runes.Of(" \t\n\r\f\v")

// Blank reports whether e is a restriction, or whitespace that a character grammar spells out.
func (t *Table) Blank(e *grammar.Expr) bool {
	switch {
	case t.Restriction(e):
		return true
	case !t.characters || NamedByUser(e):
		return false
	case e.Kind == grammar.Ref:
		return t.through(e, isBlank, t.Blank)
	case e.Kind == grammar.Literal:
		return len(runes.Of(e.Text).Minus(whitespace)) == 0
	case e.Kind == grammar.Class:
		return len(e.Set.Minus(whitespace)) == 0
	}
	return filter.All(e.Items, t.Blank)
}

// Constant reports whether a match of e tells nothing that belongs in the tree.
func (t *Table) Constant(e *grammar.Expr) bool {
	if NamedByUser(e) {
		return false
	}
	switch e.Kind {
	case grammar.Literal:
		return true
	case grammar.Class:
		return e.Set.Len() <= 1 || t.Blank(e)
	case grammar.Ref:
		rule := t.rules[e.Text]
		return rule.Role == grammar.Token && rule.Hidden && !t.kept[e] || t.through(e, isConstant, t.Constant)
	case grammar.Seq:
		return filter.All(e.Items, t.Constant)
	case grammar.Choice:
		option := t.AsOption(e)
		return t.Blank(e) || t.oneWord(e) || option != nil && t.Constant(option)
	case grammar.Repeat:
		item := e.Items[0]
		droppable := e.IsOption() && item.Kind == grammar.Literal && t.CommaOrSemicolon(item)
		return (e.Min == e.Max || droppable) && t.Constant(item) || t.Blank(e) || t.HiddenToken(item)
	}
	return e.Kind != grammar.Pattern && t.Blank(e)
}

// CommaOrSemicolon reports whether constant e is one of the two marks that get
// no field when they are optional, perhaps with whitespace round it.
func (t *Table) CommaOrSemicolon(e *grammar.Expr) bool {
	switch {
	case t.kept[e]:
		return false
	case e.Kind == grammar.Ref:
		body := t.bodies[t.rules[e.Text]]
		return body != nil && t.CommaOrSemicolon(body)
	case e.Kind == grammar.Seq:
		marks := slices.DeleteFunc(slices.Clone(e.Items), t.Ignorable)
		return len(marks) == 1 && t.CommaOrSemicolon(marks[0])
	}
	set, _ := e.OneCharacter()
	return set.Len() == 1 && (set.Contains(',') || set.Contains(';'))
}

// Ignorable reports whether e is only what the tree never shows: whitespace,
// hidden tokens, and an optional comma or semicolon.
func (t *Table) Ignorable(e *grammar.Expr) bool {
	switch {
	case !t.Constant(e):
		return false
	case t.Blank(e) || t.HiddenToken(e):
		return true
	case e.Kind == grammar.Ref:
		return t.Ignorable(t.bodies[t.rules[e.Text]])
	case e.Kind == grammar.Repeat && e.Min < e.Max:
		return true
	}
	return len(e.Items) > 0 && filter.All(e.Items, t.Ignorable)
}

// HiddenToken reports whether e is a token whose text the tree does not keep.
func (t *Table) HiddenToken(e *grammar.Expr) bool {
	return e.Kind == grammar.Ref && t.rules[e.Text].Role == grammar.Token && t.Constant(e)
}

func (t *Table) bounded(e *grammar.Expr) bool {
	if e.Kind == grammar.Ref {
		return t.through(e, isBounded, t.bounded)
	}
	return e.Max != grammar.Unbounded && filter.All(e.Items, t.bounded)
}

// OneChar reports whether e always matches exactly one character.
func (t *Table) OneChar(e *grammar.Expr) bool {
	switch e.Kind {
	case grammar.Literal:
		return utf8.RuneCountInString(e.Text) == 1
	case grammar.Ref:
		return t.through(e, isOneChar, t.OneChar)
	case grammar.Choice:
		return filter.All(e.Items, t.OneChar)
	case grammar.Except:
		return filter.All(e.Items, t.OneChar)
	}
	return e.Kind == grammar.Class
}

// CharacterSet returns the characters of an expression that is one character.
// As one class it costs the parser one terminal, not one for each range.
func (t *Table) CharacterSet(e *grammar.Expr) runes.Set {
	switch e.Kind {
	case grammar.Ref:
		rule := t.rules[e.Text]
		if _, known := t.sets[rule]; !known {
			t.sets[rule] = t.CharacterSet(t.bodies[rule])
		}
		return t.sets[rule]
	case grammar.Except:
		return t.CharacterSet(e.Items[0]).Minus(t.CharacterSet(e.Items[1]))
	case grammar.Choice:
		var ranges []runes.Range
		for _, item := range e.Items {
			ranges = append(ranges, t.CharacterSet(item)...)
		}
		return runes.New(ranges...)
	}
	set, _ := e.OneCharacter()
	return set
}

// ClassLike reports whether one alternative of e is a class of characters,
// perhaps spelled as a long choice of them.
func (t *Table) ClassLike(e *grammar.Expr) bool {
	const longChoice = 8
	switch e.Kind {
	case grammar.Ref:
		return t.through(e, hasClass, t.ClassLike)
	case grammar.Choice:
		return slices.ContainsFunc(e.Items, t.ClassLike) || len(e.Items) >= longChoice && t.OneChar(e)
	case grammar.Except:
		return t.ClassLike(e.Items[0])
	}
	return e.Kind == grammar.Class && !t.Constant(e)
}

// CharLike reports whether e is one character or its escape: too small to be a node.
func (t *Table) CharLike(e *grammar.Expr) bool {
	if e.Kind == grammar.Ref {
		return t.through(e, isCharLike, t.CharLike)
	}
	return t.ClassLike(e) && t.bounded(e) && t.Regular(e)
}

// Textual reports whether e can be part of a run of characters.
func (t *Table) Textual(e *grammar.Expr) bool {
	if !t.characters || NamedByUser(e) {
		return false
	}
	switch e.Kind {
	case grammar.Ref:
		return t.CharLike(e) || t.OneChar(e) && t.Regular(e) || t.Constant(e) && t.bounded(e)
	case grammar.Except:
		return t.Regular(e)
	case grammar.Repeat:
		if item := e.Items[0]; e.Max != 1 && t.ClassLike(item) && t.Regular(item) {
			return true
		}
	}
	return filter.All(e.Items, t.Textual)
}

// Varies reports whether textual e has more forms than an enum or a flag should hold.
func (t *Table) Varies(e *grammar.Expr) bool {
	switch {
	case t.Constant(e):
		return false
	case e.Kind == grammar.Repeat && e.Max != 1, e.Kind == grammar.Except, t.ClassLike(e):
		return true
	}
	return slices.ContainsFunc(e.Items, t.Varies)
}

// Text reports whether the tree holds e as one piece of text.
func (t *Table) Text(e *grammar.Expr) bool {
	return e.Kind == grammar.Pattern || t.Textual(e) && t.Varies(e)
}

// Separator reports whether e is the punctuation of a list, rather than an operator.
func (t *Table) Separator(e *grammar.Expr) bool {
	if t.Blank(e) || t.HiddenToken(e) {
		return true
	}
	switch e.Kind {
	case grammar.Ref:
		return t.Constant(e) && t.Separator(t.bodies[t.rules[e.Text]])
	case grammar.Seq:
		return filter.All(e.Items, t.Separator)
	case grammar.Class:
		return t.Constant(e) && len(e.Set.Minus(punctuation)) == 0
	}
	return e.Kind == grammar.Literal && !NamedByUser(e) && len(runes.Of(e.Text).Minus(punctuation)) == 0 && e.Text != ".."
}

var punctuation = runes.Of(",;.").Union(whitespace)
