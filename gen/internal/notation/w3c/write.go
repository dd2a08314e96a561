// Package w3c writes the EBNF of the XML specification. Its reader is the
// tolerant one that all informal kinds of EBNF share.
package w3c

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/printer"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// startName is a name that readers take for the start rule.
const startName = "start"

// gbnfStart as the name of a rule would make the text pass for GBNF, where #x20 means something else.
const gbnfStart = "root"

// Write spells a grammar in W3C EBNF. Tokens are marked off as
// in the grammars of SPARQL and Turtle, by @terminals and @pass.
func Write(in rewrite.Input) (string, diag.List) {
	return rewrite.Run(in.Grammar, "W3C EBNF", spell,
		warnOfPriorities,
		(*rewrite.Draft).WriteOutRegexFeatures,
		(*rewrite.Draft).SubtractReserved,
		(*rewrite.Draft).NestAsWritten,
		spellOut,
		func(d *rewrite.Draft) { guideReader(d, in) },
	)
}

func spellOut(d *rewrite.Draft) {
	nameCompoundTokens(d)
	d.Rewrite(build.SpellOutCase)
	d.Rewrite(d.WriteOutCount)
	d.Rewrite(splitAtom)
}

// guideReader says what a reader would not infer, as W3C EBNF has no way to
// name the start rule or to say that a grammar has no tokens.
func guideReader(d *rewrite.Draft, in rewrite.Input) {
	plain := &grammar.Grammar{}
	for _, rule := range d.InOrder() {
		plain.Rules = append(plain.Rules, &grammar.Rule{Name: rule.Name, Body: rule.Body})
	}
	inferred, _ := in.Infer(plain)
	if inferred.Starts[0].Text != d.Start.Name {
		d.WrapStart(startName)
	}
	switch {
	case d.HasTokens || inferred.Lexing == grammar.Characters:
	case subtractsFromRecursion(d):
		d.Diagnostics.Warnf(rewrite.Inexact, d.Start.Span, "%s cannot say that nothing is skipped; to read the result, give an overlay with %%lexer characters", d.Target)
	default:
		d.WriteOutSubtractions()
		d.SeparateCharacters()
		spellOut(d)
	}
}

func subtractsFromRecursion(d *rewrite.Draft) bool {
	recursive := d.Recursion()
	for e := range (&grammar.Grammar{Rules: d.Rules}).Parts() {
		if e.Kind == grammar.Except && recursive(e) {
			return true
		}
	}
	return false
}

func warnOfPriorities(d *rewrite.Draft) {
	for _, token := range d.Terminals() {
		if token.Priority != 0 {
			d.Diagnostics.Warnf(rewrite.Inexact, token.Span, "%s has no priorities, so %s ties with other tokens that match the same text", d.Target, token.Name)
		}
	}
}

// nameCompoundTokens makes a token of each literal in a phrase that takes
// several atoms to write, as blanks could stand between those.
func nameCompoundTokens(d *rewrite.Draft) {
	tokens := map[string]*grammar.Rule{}
	warned := false
	d.Rewrite(func(e *grammar.Expr) *grammar.Expr {
		name := "TEXT"
		switch {
		case !d.HasTokens || d.Current.Role != grammar.Phrase || e.Kind != grammar.Literal:
			return e
		case build.SpellOutCase(e).Kind != grammar.Literal:
			name = "KW-" + strings.ToUpper(e.Text)
			if !warned {
				warned = true
				d.Diagnostics.Warnf(rewrite.Inexact, e.Span, "%s has no literals of any letter case: they become tokens, which a lexer must prefer to names", d.Target)
			}
		case len(cutLiteral(e.Text)) == 1:
			return e
		}
		if tokens[e.String()] == nil {
			tokens[e.String()] = d.Add(name, grammar.Token, e)
		}
		return build.Ref(tokens[e.String()])
	})
}

// W3C strings have no escapes. A piece holds one kind of quote, or is one character to write as #xN.
var literalPiece = regexp.MustCompile(`[^"\\\pC\pZ]+|[^'\\\pC\pZ]+|(?s:.)`)

func cutLiteral(text string) []string {
	if !strings.ContainsFunc(text, needsCode) && (!strings.Contains(text, `"`) || !strings.Contains(text, `'`)) {
		return []string{text}
	}
	return literalPiece.FindAllString(text, -1)
}

// needsCode holds for the backslash too, which some readers take for an escape.
func needsCode(r rune) bool { return !unicode.IsPrint(r) || r == '\\' }

// maxRanges is the most ranges in one class. Readers take long brackets for an option.
const maxRanges = 32

// splitAtom cuts a literal or a class into pieces that W3C EBNF can write.
func splitAtom(e *grammar.Expr) *grammar.Expr {
	var pieces []*grammar.Expr
	switch {
	case e.Kind == grammar.Literal:
		for _, piece := range cutLiteral(e.Text) {
			pieces = append(pieces, grammar.NewLiteral(e.Span, piece))
		}
		return build.Seq(pieces...)
	case len(e.Set) > maxRanges:
		for piece := range slices.Chunk(e.Set, maxRanges) {
			pieces = append(pieces, grammar.NewClass(e.Span, piece))
		}
		return build.Choice(pieces...)
	}
	return build.Simplify(e)
}

func spell(d *rewrite.Draft) string {
	rules := d.InOrder()
	t := printer.Dialect{Defines: " ::= ", NextLine: "\n    | ", Leaf: spellLeaf, Suffix: (*grammar.Expr).Suffix}
	start := printer.JoinWords(d.Start.Name, "_")
	if start == gbnfStart {
		start = startName
	}
	t.Names = printer.DistinctNames(rules[1:], "_", func(rule *grammar.Rule) string { return printer.JoinWords(rule.Name, "_") }, start, startName, gbnfStart)
	t.Names[d.Start.Name] = start
	var phrases, tokens strings.Builder
	for _, rule := range rules {
		section := &phrases
		if rule.Role == grammar.Token {
			section = &tokens
		}
		section.WriteString(t.Rule(t.Names[rule.Name], rule.Body))
	}
	if !d.HasTokens {
		return phrases.String()
	}
	var skipped []*grammar.Expr
	for _, rule := range d.Skip {
		skipped = append(skipped, build.Ref(rule))
	}
	if skipped == nil {
		skipped = append(skipped, build.Empty)
	}
	return phrases.String() + "\n@pass " + t.Spell(build.Choice(skipped...)) + "\n\n@terminals\n\n" + tokens.String()
}

func spellLeaf(e *grammar.Expr) string {
	switch {
	case e.Kind == grammar.Class:
		return spellClass(e)
	case strings.ContainsFunc(e.Text, needsCode):
		return spellCode([]rune(e.Text)[0])
	case strings.Contains(e.Text, `"`):
		return "'" + e.Text + "'"
	}
	return `"` + e.Text + `"`
}

func spellCode(r rune) string { return fmt.Sprintf("#x%X", r) }

// spellClass writes letters and digits as they are, unless they would lengthen the code before them.
func spellClass(e *grammar.Expr) string {
	afterCode := false
	return printer.SpellClass(e.Set, func(r rune) string {
		afterCode = r > unicode.MaxASCII || !driver.StartsWord(string(r)) || afterCode && unicode.Is(unicode.ASCII_Hex_Digit, r)
		if afterCode {
			return spellCode(r)
		}
		return string(r)
	})
}
