package read

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/syntax"
)

// imply records in g what its notation takes for granted, since no later stage looks at the notation.
func imply(g *grammar.Grammar, r *syntax.Reading, definitions []*syntax.Definition) {
	switch name := r.Dialect.Name; {
	case name == syntax.GBNF.Name:
		g.Lexing = grammar.Characters
		at := g.Rules[0].Span
		if root := g.Rule(gbnfStart); root != nil {
			at = root.Span
		}
		g.Starts = []*grammar.Expr{grammar.NewRef(at, gbnfStart)}
	case name == syntax.ABNF.Name:
		g.Lexing = grammar.Characters
		resolveABNFNames(g)
	case r.MarksTokens:
		g.Lexing = grammar.Tokens
		markSections(definitions)
	case name == syntax.Go.Name || name == syntax.Wirth.Name:
		markLowerCaseTokens(g)
	}
	if g.SkipDeclared {
		g.Lexing = grammar.Tokens
	}
	markExplicitSpace(g, definitions)
}

// markSections gives the rules after a marker to the lexer, but for an empty one, which stands for the end of input.
func markSections(definitions []*syntax.Definition) {
	for _, def := range definitions {
		if def.Rule.Role = grammar.Phrase; def.Lexical && len(def.Rule.Body.Elements()) > 0 {
			def.Rule.Role = grammar.Token
		}
	}
}

// partNamesakes renames each token that has the name of a phrase rule, as it may
// where a marker parts the two. Phrase rules ask for the token with "name^context".
func partNamesakes(definitions []*syntax.Definition) {
	const suffix = "-token"
	phrase, both := map[string]bool{}, map[string]bool{}
	for _, def := range definitions {
		if !def.Lexical {
			phrase[def.Name] = !def.Skipped
		} else if phrase[def.Name] {
			both[def.Name] = true
			def.Name += suffix
			def.Rule.Name = def.Name
		}
	}
	for _, def := range definitions {
		for e := range def.Rule.Body.All() {
			if e.Kind == grammar.Ref && both[e.Text] && (def.Lexical || strings.Contains(e.Span.File.Text[e.Span.Start:e.Span.End], "^")) {
				e.Text += suffix
			}
		}
	}
}

func startsLower(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return !unicode.IsUpper(first)
}

// markLowerCaseTokens applies Go's convention, if the grammar keeps to it: rules
// in mixed case use rules in lower case, and never the other way round.
func markLowerCaseTokens(g *grammar.Grammar) {
	rules, mixes := g.Index(), false
	for _, rule := range g.Rules {
		for e := range rule.Body.All() {
			if e.Kind != grammar.Ref || rules[e.Text] == nil || startsLower(e.Text) == startsLower(rule.Name) {
				continue
			}
			if startsLower(rule.Name) {
				return
			}
			mixes = mixes || rule.Name != strings.ToUpper(rule.Name)
		}
	}
	finite := g.Finite()
	for _, rule := range g.Rules {
		mixes = mixes && (!startsLower(rule.Name) || finite[rule.Name])
	}
	for _, rule := range g.Rules {
		if mixes && startsLower(rule.Name) {
			rule.Role = grammar.Token
		}
	}
}

// markExplicitSpace makes a token of each rule noted "ws: explicit" that can be one.
func markExplicitSpace(g *grammar.Grammar, definitions []*syntax.Definition) {
	var finite map[string]bool
	for _, def := range definitions {
		if !def.Explicit {
			continue
		}
		if finite == nil {
			finite = g.Finite()
		}
		if finite[def.Name] {
			def.Rule.Role = grammar.Token
		}
	}
}
