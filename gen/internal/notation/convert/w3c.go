package convert

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/infer"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// w3cStart is a name that readers take for the start rule.
const w3cStart = "start"

// W3C writes g in the EBNF of the XML specification. Tokens are marked off as
// in the grammars of SPARQL and Turtle, by @terminals and @pass.
func W3C(g *grammar.Grammar) (string, diag.List) {
	return run(g, "W3C EBNF", writeW3C,
		(*draft).warnOfPriorities,
		(*draft).writeOutRegexFeatures,
		(*draft).subtractReserved,
		(*draft).spellForW3C,
		(*draft).guideReader,
	)
}

func (d *draft) spellForW3C() {
	d.nameCompoundTokens()
	d.rewrite(spellOutCase)
	d.rewrite(d.writeOutCount)
	d.rewrite(splitAtom)
}

// guideReader says what a reader would not infer, as W3C EBNF has no way to
// name the start rule or to say that a grammar has no tokens.
func (d *draft) guideReader() {
	plain := &grammar.Grammar{}
	for _, rule := range d.inOrder() {
		plain.Rules = append(plain.Rules, &grammar.Rule{Name: rule.Name, Body: rule.Body})
	}
	inferred, _ := infer.Grammar(plain)
	if inferred.Starts[0].Text != d.start.Name {
		d.wrapStart(w3cStart)
	}
	switch {
	case d.hasTokens || inferred.Lexing == grammar.Characters:
	case d.subtractsFromRecursion():
		d.diags.Warnf(inexact, d.start.Span, "%s cannot say that nothing is skipped; to read the result, give an overlay with %%lexer characters", d.target)
	default:
		d.writeOutSubtractions()
		d.separateCharacters()
		d.spellForW3C()
	}
}

func (d *draft) subtractsFromRecursion() bool {
	recursive := d.recursion()
	for e := range (&grammar.Grammar{Rules: d.rules}).Parts() {
		if e.Kind == grammar.Except && recursive(e) {
			return true
		}
	}
	return false
}

func (d *draft) warnOfPriorities() {
	for _, token := range d.terminals() {
		if token.Priority != 0 {
			d.diags.Warnf(inexact, token.Span, "%s has no priorities, so %s ties with other tokens that match the same text", d.target, token.Name)
		}
	}
}

// nameCompoundTokens makes a token of each literal in a phrase that takes
// several atoms to write, as blanks could stand between those.
func (d *draft) nameCompoundTokens() {
	tokens := map[string]*grammar.Rule{}
	warned := false
	d.rewrite(func(e *grammar.Expr) *grammar.Expr {
		name := "TEXT"
		switch {
		case !d.hasTokens || d.current.Role != grammar.Phrase || e.Kind != grammar.Literal:
			return e
		case spellOutCase(e).Kind != grammar.Literal:
			if name = "KW-" + strings.ToUpper(e.Text); !warned {
				warned = true
				d.diags.Warnf(inexact, e.Span, "%s has no literals of any letter case: they become tokens, which a lexer must prefer to names", d.target)
			}
		case len(w3cPieces(e.Text)) == 1:
			return e
		}
		if tokens[e.String()] == nil {
			tokens[e.String()] = d.add(name, grammar.Token, e)
		}
		return ref(tokens[e.String()])
	})
}

// W3C strings have no escapes. A piece holds one kind of quote, or is one character to write as #xN.
var w3cPiece = regexp.MustCompile(`[^"\\\pC\pZ]+|[^'\\\pC\pZ]+|(?s:.)`)

func w3cPieces(text string) []string {
	if !strings.ContainsFunc(text, needsCode) && (!strings.Contains(text, `"`) || !strings.Contains(text, `'`)) {
		return []string{text}
	}
	return w3cPiece.FindAllString(text, -1)
}

// needsCode holds for the backslash too, which some readers take for an escape.
func needsCode(r rune) bool { return !unicode.IsPrint(r) || r == '\\' }

// w3cRanges is the most ranges in one class. Readers take long brackets for an option.
const w3cRanges = 32

// splitAtom cuts a literal or a class into pieces that W3C EBNF can write.
func splitAtom(e *grammar.Expr) *grammar.Expr {
	var pieces []*grammar.Expr
	switch {
	case e.Kind == grammar.Literal:
		for _, piece := range w3cPieces(e.Text) {
			pieces = append(pieces, grammar.NewLiteral(e.Span, piece))
		}
		return seq(pieces...)
	case len(e.Set) > w3cRanges:
		for piece := range slices.Chunk(e.Set, w3cRanges) {
			pieces = append(pieces, grammar.NewClass(e.Span, piece))
		}
		return choice(pieces...)
	}
	return simplify(e)
}

func writeW3C(d *draft) string {
	rules := d.inOrder()
	t := dialect{defines: " ::= ", nextLine: "\n    | ", leaf: w3cLeaf, suffix: (*grammar.Expr).Suffix}
	start := joinWords(d.start.Name, "_")
	if start == gbnfStart { // which would make the text pass for GBNF, where #x20 means something else
		start = w3cStart
	}
	t.names = distinctNames(rules[1:], "_", func(rule *grammar.Rule) string { return joinWords(rule.Name, "_") }, start, w3cStart, gbnfStart)
	t.names[d.start.Name] = start
	var phrases, tokens strings.Builder
	for _, rule := range rules {
		section := &phrases
		if rule.Role == grammar.Token {
			section = &tokens
		}
		section.WriteString(t.rule(t.names[rule.Name], rule.Body))
	}
	if !d.hasTokens {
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
