package shape

import (
	"slices"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// traits answers questions about expressions, looking through references.
type traits struct {
	rules      map[string]*grammar.Rule
	namesakes  map[string]bool
	bodies     map[*grammar.Rule]*grammar.Expr // of phrase rules, as prepared
	characters bool
	kept       map[*grammar.Expr]bool // the parts of rules that keep all their tokens
	known      map[question]bool
	sets       map[*grammar.Rule]runes.Set
}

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
func (t *traits) through(ref *grammar.Expr, trait trait, ask func(*grammar.Expr) bool) bool {
	q := question{trait, t.rules[ref.Text]}
	if _, asked := t.known[q]; !asked && t.bodies[q.rule] != nil {
		t.known[q] = false
		t.known[q] = ask(t.bodies[q.rule])
	}
	return t.known[q]
}

func all(exprs []*grammar.Expr, holds func(*grammar.Expr) bool) bool {
	return !slices.ContainsFunc(exprs, func(e *grammar.Expr) bool { return !holds(e) })
}

func namedByUser(e *grammar.Expr) bool { return e.Label != "" || e.Node != "" }

// regular reports whether e is free of recursion, and of parts that the user wants in the tree.
func (t *traits) regular(e *grammar.Expr) bool {
	if e.Kind == grammar.Ref {
		return !namedByUser(e) && t.through(e, isRegular, t.regular)
	}
	return !namedByUser(e) && all(e.Items, t.regular)
}

var whitespace = runes.Of(" \t\n\r\f\v")

// blank reports whether e is a restriction, or whitespace that a character grammar spells out.
func (t *traits) blank(e *grammar.Expr) bool {
	switch {
	case t.restriction(e):
		return true
	case !t.characters || namedByUser(e):
		return false
	case e.Kind == grammar.Ref:
		return t.through(e, isBlank, t.blank)
	case e.Kind == grammar.Literal:
		return len(runes.Of(e.Text).Minus(whitespace)) == 0
	case e.Kind == grammar.Class:
		return len(e.Set.Minus(whitespace)) == 0
	}
	return all(e.Items, t.blank)
}

// constant reports whether a match of e tells nothing that belongs in the tree.
func (t *traits) constant(e *grammar.Expr) bool {
	if namedByUser(e) {
		return false
	}
	switch e.Kind {
	case grammar.Literal:
		return true
	case grammar.Class:
		return e.Set.Len() <= 1 || t.blank(e)
	case grammar.Ref:
		rule := t.rules[e.Text]
		return rule.Role == grammar.Token && rule.Hidden && !t.kept[e] || t.through(e, isConstant, t.constant)
	case grammar.Seq:
		return all(e.Items, t.constant)
	case grammar.Choice:
		option := t.asOption(e)
		return t.blank(e) || t.oneWord(e) || option != nil && t.constant(option)
	case grammar.Repeat:
		item := e.Items[0]
		droppable := e.IsOption() && item.Kind == grammar.Literal && t.commaOrSemicolon(item)
		return (e.Min == e.Max || droppable) && t.constant(item) || t.blank(e) || t.hiddenToken(item)
	}
	return e.Kind != grammar.Pattern && t.blank(e)
}

// commaOrSemicolon reports whether constant e is one of the two marks that get
// no field when they are optional, perhaps with whitespace round it.
func (t *traits) commaOrSemicolon(e *grammar.Expr) bool {
	switch {
	case t.kept[e]:
		return false
	case e.Kind == grammar.Ref:
		body := t.bodies[t.rules[e.Text]]
		return body != nil && t.commaOrSemicolon(body)
	case e.Kind == grammar.Seq:
		marks := slices.DeleteFunc(slices.Clone(e.Items), t.ignorable)
		return len(marks) == 1 && t.commaOrSemicolon(marks[0])
	}
	set, _ := e.OneCharacter()
	return set.Len() == 1 && (set.Contains(',') || set.Contains(';'))
}

// ignorable reports whether e is only what the tree never shows: whitespace,
// hidden tokens, and an optional comma or semicolon.
func (t *traits) ignorable(e *grammar.Expr) bool {
	switch {
	case !t.constant(e):
		return false
	case t.blank(e) || t.hiddenToken(e):
		return true
	case e.Kind == grammar.Ref:
		return t.ignorable(t.bodies[t.rules[e.Text]])
	case e.Kind == grammar.Repeat && e.Min < e.Max:
		return true
	}
	return len(e.Items) > 0 && all(e.Items, t.ignorable)
}

func (t *traits) hiddenToken(e *grammar.Expr) bool {
	return e.Kind == grammar.Ref && t.rules[e.Text].Role == grammar.Token && t.constant(e)
}

func (t *traits) bounded(e *grammar.Expr) bool {
	if e.Kind == grammar.Ref {
		return t.through(e, isBounded, t.bounded)
	}
	return e.Max != grammar.Unbounded && all(e.Items, t.bounded)
}

// oneChar reports whether e always matches exactly one character.
func (t *traits) oneChar(e *grammar.Expr) bool {
	switch e.Kind {
	case grammar.Literal:
		return utf8.RuneCountInString(e.Text) == 1
	case grammar.Ref:
		return t.through(e, isOneChar, t.oneChar)
	case grammar.Choice:
		return all(e.Items, t.oneChar)
	case grammar.Except:
		return all(e.Items, t.oneChar)
	}
	return e.Kind == grammar.Class
}

// characterSet returns the characters of an expression that is one character.
// As one class it costs the parser one terminal, not one for each range.
func (t *traits) characterSet(e *grammar.Expr) runes.Set {
	switch e.Kind {
	case grammar.Ref:
		rule := t.rules[e.Text]
		if _, known := t.sets[rule]; !known {
			t.sets[rule] = t.characterSet(t.bodies[rule])
		}
		return t.sets[rule]
	case grammar.Except:
		return t.characterSet(e.Items[0]).Minus(t.characterSet(e.Items[1]))
	case grammar.Choice:
		var ranges []runes.Range
		for _, item := range e.Items {
			ranges = append(ranges, t.characterSet(item)...)
		}
		return runes.New(ranges...)
	}
	set, _ := e.OneCharacter()
	return set
}

// classLike reports whether one alternative of e is a class of characters,
// perhaps spelled as a long choice of them.
func (t *traits) classLike(e *grammar.Expr) bool {
	const longChoice = 8
	switch e.Kind {
	case grammar.Ref:
		return t.through(e, hasClass, t.classLike)
	case grammar.Choice:
		return slices.ContainsFunc(e.Items, t.classLike) || len(e.Items) >= longChoice && t.oneChar(e)
	case grammar.Except:
		return t.classLike(e.Items[0])
	}
	return e.Kind == grammar.Class && !t.constant(e)
}

// charLike reports whether e is one character or its escape: too small to be a node.
func (t *traits) charLike(e *grammar.Expr) bool {
	if e.Kind == grammar.Ref {
		return t.through(e, isCharLike, t.charLike)
	}
	return t.classLike(e) && t.bounded(e) && t.regular(e)
}

// textual reports whether e can be part of a run of characters.
func (t *traits) textual(e *grammar.Expr) bool {
	if !t.characters || namedByUser(e) {
		return false
	}
	switch e.Kind {
	case grammar.Ref:
		return t.charLike(e) || t.oneChar(e) && t.regular(e) || t.constant(e) && t.bounded(e)
	case grammar.Except:
		return t.regular(e)
	case grammar.Repeat:
		if item := e.Items[0]; e.Max != 1 && t.classLike(item) && t.regular(item) {
			return true
		}
	}
	return all(e.Items, t.textual)
}

// varies reports whether textual e has more forms than an enum or a flag should hold.
func (t *traits) varies(e *grammar.Expr) bool {
	switch {
	case t.constant(e):
		return false
	case e.Kind == grammar.Repeat && e.Max != 1, e.Kind == grammar.Except, t.classLike(e):
		return true
	}
	return slices.ContainsFunc(e.Items, t.varies)
}

// text reports whether the tree holds e as one piece of text.
func (t *traits) text(e *grammar.Expr) bool {
	return e.Kind == grammar.Pattern || t.textual(e) && t.varies(e)
}

// separator reports whether e is the punctuation of a list, rather than an operator.
func (t *traits) separator(e *grammar.Expr) bool {
	if t.blank(e) || t.hiddenToken(e) {
		return true
	}
	switch e.Kind {
	case grammar.Ref:
		return t.constant(e) && t.separator(t.bodies[t.rules[e.Text]])
	case grammar.Seq:
		return all(e.Items, t.separator)
	case grammar.Class:
		return t.constant(e) && len(e.Set.Minus(punctuation)) == 0
	}
	return e.Kind == grammar.Literal && !namedByUser(e) && len(runes.Of(e.Text).Minus(punctuation)) == 0 && e.Text != ".."
}

var punctuation = runes.Of(",;.").Union(whitespace)
