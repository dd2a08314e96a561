// Package grammar is the one small grammar type behind every notation. It
// holds what the user wrote, with its origins, and the analyses that all stages share.
package grammar

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/guess"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
)

// A Grammar is rules, and the settings that say how to lex and parse by them.
// Readers and overlays fill in what was declared; package infer infers the rest.
type Grammar struct {
	File     *source.File
	Notation string  // the name that -notation takes
	Rules    []*Rule // in the order of definition; names are distinct

	Starts []*Expr // Refs; the first is the default
	Lexing Lexing
	// Skip is what may stand between tokens, one expression for each kind of it.
	Skip []*Expr
	// SkipDeclared tells "skip nothing" from "not said".
	SkipDeclared bool
	Layout       Layout

	Reserved     []*Expr // Literals that no open-ended token may match
	Soft         []Soft
	Precedence   []Level // loosest first
	Acknowledged []Acknowledgement
	// Ordered gives the order of alternatives a meaning: the earlier wins an
	// ambiguity, and in a left-recursive rule it binds tighter.
	Ordered bool
	// Yacc gives the grammar yacc's meaning: each alternative is a production, which
	// has the precedence of its last token, and a conflict is settled as yacc settles it.
	Yacc bool

	// Tree is the edition of the tree. A reader may set it, as its notation's default.
	Tree    Edition
	Namings []Naming

	// Guesses are the decisions that reading and inference made on their own.
	Guesses guess.List
}

// Lexing says how input is cut into terminals.
type Lexing uint8

// The ways of lexing.
const (
	InferLexing Lexing = iota
	Tokens             // longest match among the tokens that may come next
	Characters         // each character is a terminal, and nothing is skipped
)

// Role says whether the lexer or the parser matches a rule.
type Role uint8

// The roles of a rule.
const (
	InferRole Role = iota
	Phrase
	Token // a token, or a part of one
)

// A Rule is a named expression.
type Rule struct {
	Name string
	Span source.Span // of the name, where the rule is defined
	Body *Expr
	Role Role
	// Faults are the reader's findings in the rule's text: repaired slips, and
	// errors that left Body as Prose. They lapse when an overlay replaces the rule.
	Faults diag.List

	// Priority decides between tokens that match the same text: the higher
	// wins. On a phrase rule it decides between two readings of one text.
	Priority int
	// Collapse gives way in the tree to a child that covers all of the rule's text.
	Collapse bool
	// Hidden has no node of its own: a token gets no field, and a phrase
	// rule's fields go to the rules that use it.
	Hidden bool
	// KeepTokens gives a field to each token of the rule that the tree would
	// otherwise drop: a hidden one, and an optional comma or semicolon.
	KeepTokens bool
	// Description is what syntax errors call the rule, or "" for words made of its name.
	Description string
	// Inline has its productions put in place of each use. The tree stays the same.
	Inline bool
}

// Soft lets keywords stand for a token even where they could be keywords.
type Soft struct {
	Token *Expr   // a Ref
	Words []*Expr // Literals
}

// Assoc is how operators of one precedence level group.
type Assoc uint8

// The associativities.
const (
	Left Assoc = iota
	Right
	NonAssoc
	LevelOnly // as Bison's %precedence: two operators of the level are in conflict
)

// String returns the directive's name in the native notation, and in yacc.
func (a Assoc) String() string { return [...]string{"left", "right", "nonassoc", "precedence"}[a] }

// A Level is operators that bind equally tightly.
type Level struct {
	Span  source.Span
	Assoc Assoc
	// Operators are Literals, Refs to tokens, and Refs to names that only %prec uses.
	Operators []*Expr
}

// An Acknowledgement marks the conflict with this key as reviewed.
type Acknowledgement struct {
	Span source.Span
	Key  string
}

// Rule returns the rule of that name, or nil. Use Index for many look-ups.
func (g *Grammar) Rule(name string) *Rule {
	if i := slices.IndexFunc(g.Rules, func(r *Rule) bool { return r.Name == name }); i >= 0 {
		return g.Rules[i]
	}
	return nil
}

// Index returns the rules by name.
func (g *Grammar) Index() map[string]*Rule {
	index := make(map[string]*Rule, len(g.Rules))
	for _, r := range g.Rules {
		index[r.Name] = r
	}
	return index
}

// Clone returns a copy of g that shares nothing that can change.
func (g *Grammar) Clone() *Grammar {
	clone := *g
	clone.Rules = make([]*Rule, len(g.Rules))
	for i, r := range g.Rules {
		rule := *r
		rule.Body = r.Body.Clone()
		clone.Rules[i] = &rule
	}
	clone.Starts, clone.Skip, clone.Reserved = cloneAll(g.Starts), cloneAll(g.Skip), cloneAll(g.Reserved)
	clone.Soft = slices.Clone(g.Soft)
	for i, soft := range g.Soft {
		clone.Soft[i] = Soft{Token: soft.Token.Clone(), Words: cloneAll(soft.Words)}
	}
	clone.Precedence = slices.Clone(g.Precedence)
	for i, level := range g.Precedence {
		clone.Precedence[i].Operators = cloneAll(level.Operators)
	}
	clone.Layout = g.Layout.Map((*Expr).Clone)
	clone.Acknowledged = slices.Clone(g.Acknowledged)
	clone.Namings = slices.Clone(g.Namings)
	clone.Guesses = slices.Clone(g.Guesses)
	return &clone
}

func cloneAll(exprs []*Expr) []*Expr {
	var clones []*Expr
	for _, e := range exprs {
		clones = append(clones, e.Clone())
	}
	return clones
}
