package syntax

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

var (
	emptyWords = wordSet("ε ϵ λ ɛ empty epsilon nothing")
	entityLike = regexp.MustCompile(`^&#?\w{1,30};`)
)

func (p *parser) primary() *grammar.Expr {
	t := p.peek()
	if !p.startsItem(t) || t.kind == prefixToken {
		return p.expected(anItem)
	}
	if e := p.characterRange(); e != nil {
		return e
	}
	p.advance()
	switch {
	case t.kind == openToken:
		return p.group(t)
	case t.kind == atomToken:
		return p.atomOrOption(t)
	case t.kind == directiveToken:
		return &grammar.Expr{Kind: grammar.Prose, Span: p.place(t)}
	case t.isName():
		return p.reference(t)
	case t.is("~") && p.has(charRanges):
		return p.negation(t)
	case t.is(".") && p.has(anyDot):
		return grammar.NewClass(p.place(t), runes.All())
	}
	return grammar.NewLiteral(p.place(t), t.text)
}

// standsForItself reports whether t is punctuation that lacks quotes, and needs none.
func (p *parser) standsForItself(t *token) bool {
	return t.kind == symbolToken && p.has(bareWords) && t.text != "::=" && t.text != "…"
}

// name reads the name of a rule or type.
func (p *parser) name(want string) *grammar.Expr {
	if !p.peek().isName() {
		return p.expected(want)
	}
	t := p.advance()
	return grammar.NewRef(p.place(t), t.text)
}

// operand reads what may have a precedence.
func (p *parser) operand() *grammar.Expr {
	if p.peek().isLiteral() {
		return p.advance().expr
	}
	return p.name("a literal or a name")
}

func (p *parser) reference(t *token) *grammar.Expr {
	name := t.text
	if p.has(isoSymbols) && t.kind == wordToken {
		name = p.spacedName(t)
	}
	at := p.since(t)
	bold := p.text.Bold(t.start) && !p.style.boldNames
	switch {
	case !p.has(informal) || p.defined[name] && (t.kind == angleToken || !p.style.angled && !bold):
		return grammar.NewRef(at, name)
	case emptyWords[name] && (t.kind == angleToken || name != "empty" && name != "nothing"):
		return grammar.NewSeq(at)
	case t.kind == wordToken && p.optionalStem(name) != "":
		return grammar.NewRepeat(at, grammar.NewRef(at, p.optionalStem(name)), 0, 1)
	case t.kind == wordToken && (bold || p.has(bareWords) && (p.style.angled || !looksLikeName(name))):
		return &grammar.Expr{Kind: grammar.Literal, Span: at, Text: name, Bare: leadingDigits(name) == ""}
	case t.kind == angleToken && strings.Contains(name, " ") && (!p.has(bareWords) || strings.HasPrefix(strings.ToLower(name), "any ")):
		return &grammar.Expr{Kind: grammar.Prose, Span: at, Text: name}
	}
	return grammar.NewRef(at, name)
}

// looksLikeName reports whether a word with no rule, among names that have no
// brackets, is still no keyword: it has capitals or parts, as a token's name does.
func looksLikeName(word string) bool {
	return utf8.RuneCountInString(word) > 1 && (word != strings.ToLower(word) || strings.Contains(word, "-"))
}

// optionalStem returns the rule that a name such as "listopt" makes optional, or "".
// Standards that give each alternative a line set "opt" as a subscript.
func (p *parser) optionalStem(name string) string {
	stem, ok := strings.CutSuffix(name, "opt")
	if stem = strings.TrimRight(stem, "_-"); ok && p.style.LineAlternatives && p.defined[stem] {
		return stem
	}
	return ""
}

// spacedName reads on to the end of the longest name that a rule has, or else,
// in a grammar that has names with spaces, to the end of the words.
func (p *parser) spacedName(first *token) string {
	name, longest, words := first.text, "", 0
	if p.defined[name] {
		longest = name
	}
	n := 0
	for ; n < maxNameWords && (p.ahead(n).kind == wordToken || p.ahead(n).kind == numberToken); n++ {
		if name += " " + p.ahead(n).text; p.defined[name] {
			longest, words = name, n+1
		}
	}
	switch {
	case p.style.Commas && p.style.spacedNames:
		longest, words = name, n
	case longest == "":
		longest = first.text
	}
	p.at += words
	return longest
}

// atomOrOption returns a token's expression. Brackets around one unknown word
// or one mark are an option in a grammar that has others, and else a class.
func (p *parser) atomOrOption(t *token) *grammar.Expr {
	if t.text == "" || t.expr.Kind != grammar.Class || !p.style.Options {
		return t.expr.Clone()
	}
	inside := strings.TrimFunc(t.text, isSpace)
	start := t.start + 1 + strings.Index(t.text, inside)
	item := grammar.NewLiteral(p.span(start, start+len(inside)), inside)
	if word := leadingName(inside); word == "" {
		p.warnings.Warnf(Slip, item.Span, "%s lacks its quotes; read as [%q]", inside, inside)
	} else {
		item = p.reference(&token{kind: wordToken, text: word, start: start})
		item.Span = p.span(start, start+len(word))
		if mark := inside[len(word):]; mark != "" {
			bounds := suffix(mark[:1]).expr
			item = grammar.NewRepeat(p.span(start, start+len(inside)), item, bounds.Min, bounds.Max)
		}
	}
	option := grammar.NewRepeat(p.place(t), item, 0, 1)
	option.Bracket = true
	return option
}

func (p *parser) group(open *token) *grammar.Expr {
	p.depth++
	defer func() { p.depth-- }()
	if !p.withinNesting(1) {
		return p.expected("")
	}
	inner := p.choice()
	switch t := p.peek(); {
	case t.kind == closeToken && t.text == closers[open.text[0]]:
		p.advance()
	case t.kind == endToken || t.is(";"):
		p.fail(diag.Syntax, open, "%s opens a bracket that is never closed", p.describe(open))
	case t.kind == closeToken:
		line, column := p.place(open).Position()
		p.fail(diag.Syntax, t, "%s does not close the %s at %d:%d", p.describe(t), p.describe(open), line, column)
	default:
		p.finish()
	}
	return p.bracketed(open, inner)
}

// bracketed returns what the brackets that were just closed make of inner.
func (p *parser) bracketed(open *token, inner *grammar.Expr) *grammar.Expr {
	at := p.since(open)
	negated := strings.HasSuffix(open.text, "!")
	switch open.text {
	case "[":
		option := grammar.NewRepeat(at, inner, 0, 1)
		option.Bracket = true
		return option
	case "{":
		return p.braced(open, inner)
	case "%token(":
		return &grammar.Expr{Kind: grammar.Pattern, Span: at, Text: p.src[open.start:p.tokens[p.at-1].end], Items: []*grammar.Expr{inner}}
	case "(?=", "(?!":
		return &grammar.Expr{Kind: grammar.Ahead, Span: at, Items: []*grammar.Expr{inner}, Negated: negated}
	case "(?<=", "(?<!":
		set, ok := singleCharacters(inner)
		if !ok {
			p.fail(diag.Syntax, open, "%s can look back at one character only: give it a class", open.text)
		}
		return &grammar.Expr{Kind: grammar.Behind, Span: at, Set: set, Negated: negated}
	case "(=":
		p.warnings.Warnf(diag.Unsupported, at, "the lookahead is left out: XGrammar takes it as a hint, which does not change the language")
		return grammar.NewSeq(at)
	}
	return inner
}

func (p *parser) braced(open *token, inner *grammar.Expr) *grammar.Expr {
	least := 0
	switch t := p.peek(); {
	case t.kind == suffixToken || t.is("…") || p.style.groupBraces:
		return inner
	case t.is("-") && !p.startsItem(p.ahead(1)):
		// ISO 14977 says "one or more" by taking the empty string away.
		p.advance()
		least = 1
	}
	return grammar.NewRepeat(p.since(open), inner, least, grammar.Unbounded)
}

func (p *parser) negation(tilde *token) *grammar.Expr {
	p.depth++
	defer func() { p.depth-- }()
	p.withinNesting(1)
	item := p.primary()
	at := p.since(tilde)
	if set, ok := singleCharacters(item); ok {
		return grammar.NewClass(at, set.Complement())
	}
	return grammar.NewExcept(at, grammar.NewClass(at, runes.All()), item)
}

// comma reads a bare comma. It returns nil where that only joins two items.
func (p *parser) comma(afterItem bool) *grammar.Expr {
	t := p.advance()
	if p.style.Commas && afterItem {
		return nil
	}
	if !p.has(bareWords) {
		p.warnings.Warnf(Slip, p.place(t), `the comma lacks its quotes; read as ","`)
	}
	return grammar.NewLiteral(p.place(t), ",")
}
