package convert

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// W3C writes g in the EBNF of the XML specification. Tokens are marked off as
// in the grammars of SPARQL and Turtle, by @terminals and @pass.
func W3C(g *grammar.Grammar) (string, diag.List) {
	return run(g, "W3C EBNF", writeW3C,
		(*draft).warnOfPriorities,
		(*draft).writeOutRegexFeatures,
		(*draft).subtractReserved,
		(*draft).nameCompoundLiterals,
		func(d *draft) {
			d.rewrite(spellOutCase)
			d.rewrite(d.writeOutCount)
			d.rewrite(splitLiteral)
		},
	)
}

func (d *draft) warnOfPriorities() {
	for _, token := range d.terminals() {
		if token.Priority != 0 {
			d.diags.Warnf(inexact, token.Span, "%s has no priorities, so %s ties with other tokens that match the same text", d.target, token.Name)
		}
	}
}

// nameCompoundLiterals makes a token of each literal in a phrase that takes
// several atoms to write, as blanks could stand between those.
func (d *draft) nameCompoundLiterals() {
	if !d.hasTokens() {
		return
	}
	tokens := map[string]*grammar.Rule{}
	warned := false
	d.rewrite(func(e *grammar.Expr) *grammar.Expr {
		if e.Kind != grammar.Literal || d.current.Role != grammar.Phrase {
			return e
		}
		folds := !spellOutCase(e).Equal(grammar.NewLiteral(nowhere, e.Text))
		if !folds && len(w3cPieces(e.Text)) == 1 {
			return e
		}
		if folds && !warned {
			warned = true
			d.diags.Warnf(inexact, e.Span, "%s has no literals of any letter case: they become tokens, which a lexer must prefer to names", d.target)
		}
		if tokens[e.String()] == nil {
			tokens[e.String()] = d.add("KW-"+strings.ToUpper(e.Text), grammar.Token, e)
		}
		return ref(tokens[e.String()])
	})
}

// W3C strings have no escapes. A piece holds one kind of quote, or is one character to write as #xN.
var w3cPiece = regexp.MustCompile(`[^"\\\pC\pZ]+(?: [^"\\\pC\pZ]*)*|[^'\\\pC\pZ]+|(?s:.)`)

func w3cPieces(text string) []string {
	if !strings.ContainsFunc(text, needsCode) && (!strings.Contains(text, `"`) || !strings.Contains(text, `'`)) {
		return []string{text}
	}
	return w3cPiece.FindAllString(text, -1)
}

// needsCode holds for the backslash too, which some readers take for an escape.
func needsCode(r rune) bool { return !unicode.IsPrint(r) || r == '\\' }

func splitLiteral(e *grammar.Expr) *grammar.Expr {
	if e.Kind != grammar.Literal {
		return simplify(e)
	}
	var pieces []*grammar.Expr
	for _, piece := range w3cPieces(e.Text) {
		pieces = append(pieces, grammar.NewLiteral(e.Span, piece))
	}
	return seq(pieces...)
}

func writeW3C(d *draft) string {
	rules := d.inOrder()
	t := dialect{defines: " ::= ", nextLine: "\n    | ", leaf: w3cLeaf, suffix: (*grammar.Expr).Suffix}
	t.names = distinctNames(rules, "_", func(rule *grammar.Rule) string { return joinWords(rule.Name, "_") })
	var phrases, tokens strings.Builder
	for _, rule := range rules {
		section := &phrases
		if rule.Role == grammar.Token {
			section = &tokens
		}
		section.WriteString(t.rule(t.names[rule.Name], rule.Body))
	}
	if !d.hasTokens() {
		return phrases.String()
	}
	var skipped []*grammar.Expr
	for _, rule := range d.skip {
		skipped = append(skipped, ref(rule))
	}
	if skipped == nil {
		skipped = append(skipped, empty)
	}
	return phrases.String() + "\n@pass " + t.spell(choice(skipped...), bindsChoice) + "\n\n@terminals\n\n" + tokens.String()
}

func w3cLeaf(e *grammar.Expr) string {
	switch {
	case e.Kind == grammar.Class:
		return w3cClass(e)
	case strings.ContainsFunc(e.Text, needsCode):
		return w3cCode([]rune(e.Text)[0])
	case strings.Contains(e.Text, `"`):
		return "'" + e.Text + "'"
	}
	return `"` + e.Text + `"`
}

func w3cCode(r rune) string { return fmt.Sprintf("#x%X", r) }

// w3cClass writes letters and digits as they are, unless they would lengthen the code before them.
func w3cClass(e *grammar.Expr) string {
	afterCode := false
	return spellClass(e.Set, func(r rune) string {
		afterCode = r > unicode.MaxASCII || glueOfRune(r) == noGlue || afterCode && unicode.Is(unicode.ASCII_Hex_Digit, r)
		if afterCode {
			return w3cCode(r)
		}
		return string(r)
	})
}
