package informal

import (
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// reference returns what a word or a name in angle brackets stands for: a rule,
// the empty string, an option, a keyword or a description.
func (p *parser) reference(t *scan.Token) *grammar.Expr {
	name, angled := t.Text, t.Kind == scan.Angled
	if p.iso && !angled {
		name = p.spacedName(t)
	}
	at := p.Since(t)
	bold := p.text.Bold(t.Start) && !p.style.boldNames
	switch {
	case p.defined[name] && (angled || !p.style.angled && !bold):
	case scan.MeansEmpty(name) && (angled || name != "empty" && name != "nothing"):
		p.guesses.Add(EmptyWord, at, "%s is the empty string, since no rule defines it", name)
		return grammar.NewSeq(at)
	case angled:
		if strings.Contains(name, " ") && (p.quoting == allQuoted || strings.HasPrefix(strings.ToLower(name), "any ")) {
			p.guesses.Add(InWords, at, "<%s> is a description, since it has spaces and no rule defines it", name)
			return &grammar.Expr{Kind: grammar.Prose, Span: at, Text: name}
		}
	case p.optionalStem(name) != "":
		p.guesses.Add(OptSuffix, at, "%s is an optional %s, since only the latter has a rule", name, p.optionalStem(name))
		return grammar.NewRepeat(at, grammar.NewRef(at, p.optionalStem(name)), 0, 1)
	case bold:
		p.guesses.Add(BoldKeyword, at, "%s is a keyword, since it is bold and the names of rules are not", name)
		return bareKeyword(at, name)
	case p.quoting >= bareWords && (p.style.angled || !looksLikeName(name)):
		return bareKeyword(at, name)
	}
	return grammar.NewRef(at, name)
}

func bareKeyword(at source.Span, word string) *grammar.Expr {
	return &grammar.Expr{Kind: grammar.Literal, Span: at, Text: word, Bare: scan.LeadingDigits(word) == ""}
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
	stem = strings.TrimRight(stem, "_-")
	if ok && p.style.LineAlternatives && p.defined[stem] {
		return stem
	}
	return ""
}

// spacedName reads on to the end of the longest name that a rule has, or else,
// in a grammar that has commas and names with spaces, to the end of the words.
func (p *parser) spacedName(first *scan.Token) string {
	anyName := p.style.Commas && p.style.spacedNames
	name, longest, further := first.Text, first.Text, 0
	for n := 0; n < maxNameWords && (p.Ahead(n).Kind == scan.Word || p.Ahead(n).Kind == scan.Number); n++ {
		name += " " + p.Ahead(n).Text
		if anyName || p.defined[name] {
			longest, further = name, n+1
		}
	}
	p.Skip(further)
	return longest
}
