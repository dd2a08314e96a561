package guide

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

func (b *builder) describeTokens() {
	whole, scanner := b.compiled.Lexicon, b.compiled.Scanner
	for kind, k := range scanner.Kinds {
		t := driver.TokenGuide{Shown: k.Name, Noun: "comment"}
		if kind < int(scanner.FirstSkipped) {
			t.Literals, t.Noun = b.literals(whole.Tokens[kind].Expr, 0), "string"
		}
		if kind < int(scanner.FirstSkipped) && slices.Equal(t.Literals, []string{"\n"}) && b.compiled.Layout.Inserted(bnf.Symbol(kind)) {
			t.Shown = "end of line"
		}
		if rule := scanner.Tokens[kind].Rule; rule != nil && kind < int(scanner.FirstSkipped) {
			// A token that is one literal in some context exists only for the parser's sake.
			forTheParser := rule.Hidden || rule.Body.Find(grammar.Ahead) != nil
			if forTheParser && len(t.Literals) == 1 && strings.TrimSpace(t.Literals[0]) != "" {
				t.Shown = strconv.Quote(t.Literals[0])
			}
			t.Shown, t.Noun = cmp.Or(rule.Description, t.Shown), cmp.Or(withoutArticle(rule.Description), plainWords(rule.Name))
		}
		b.Tokens = append(b.Tokens, t)
	}
}

// literals returns the few texts that a token can have, lookahead aside and with
// one space for any blanks inside. It returns nil if the token is open-ended.
func (b *builder) literals(e *grammar.Expr, depth int) []string {
	const most, deepest = 64, 8
	var texts []string
	switch {
	case depth > deepest:
	case e.Kind == grammar.Literal:
		texts = []string{e.Text}
	case e.Kind == grammar.Ahead, e.Kind == grammar.Behind:
		texts = []string{""}
	case e.Kind == grammar.Ref:
		texts = b.literals(b.rules[e.Text].Body, depth+1)
	case e.Kind == grammar.Repeat && depth > 0 && e.Items[0].Kind == grammar.Class && e.Items[0].Set.Contains(' ') && e.Items[0].Set.Len() <= len(" \t\r\n"):
		texts = []string{" "[:min(e.Min, 1)]}
	case e.Kind == grammar.Choice, e.Kind == grammar.Pattern:
		for _, item := range e.Items {
			more := b.literals(item, depth+1)
			if more == nil || len(texts)+len(more) > most {
				return nil
			}
			texts = append(texts, more...)
		}
	case e.Kind == grammar.Seq:
		texts = []string{""}
		for _, item := range e.Items {
			more := b.literals(item, depth+1)
			if len(more) != 1 {
				return nil
			}
			texts[0] += more[0]
		}
	}
	return texts
}

// literal returns the one text of a symbol, or "".
func (b *builder) literal(s bnf.Symbol) string {
	if !b.bnf.IsTerminal(s) || len(b.Tokens[s].Literals) != 1 {
		return ""
	}
	return b.Tokens[s].Literals[0]
}

func (b *builder) isSeparator(s bnf.Symbol) bool {
	return b.literal(s) == "," || b.literal(s) == ";" || b.literal(s) == "\n"
}

func (b *builder) isKeyword(s bnf.Symbol) bool { return words.IsWord(b.literal(s)) }

func (b *builder) isName(terminal bnf.Symbol) bool {
	l := b.compiled.Lexicon
	matches := func(text string) bool {
		return slices.ContainsFunc(l.EndingsOf(l.DFA.After(text)), func(e driver.Ending) bool { return bnf.Symbol(e.Kind) == terminal })
	}
	return b.Tokens[terminal].Literals == nil && (matches("xyz") || matches("XYZ") || matches("Xyz"))
}

// orderInsertions puts first what people most often leave out.
func (b *builder) orderInsertions() {
	closes := make([]bool, b.bnf.Terminals)
	for part, distance := range b.Closes {
		if distance > 0 {
			closes[b.Parts[part]] = true
		}
	}
	likelihood := func(kind driver.TokenKind) int {
		s := bnf.Symbol(kind)
		punctuation := b.literal(s) != "" && !strings.ContainsFunc(b.literal(s), unicode.IsLetter)
		return slices.Index([]bool{b.literal(s) == ";", closes[s], b.isSeparator(s), b.isName(s), punctuation, s != bnf.End, true}, true)
	}
	for kind := range b.bnf.Terminals {
		b.Insertions = append(b.Insertions, driver.TokenKind(kind))
	}
	slices.SortStableFunc(b.Insertions, func(x, y driver.TokenKind) int { return likelihood(x) - likelihood(y) })
}
