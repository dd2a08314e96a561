package abnf

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/find"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/native"
)

// coreRules holds what RFC 5234 lets every grammar use, in the native notation.
// None names another, so that a grammar's own "digit" or "cr" cannot change them.
var coreRules = map[string]string{
	"ALPHA":  `[A-Za-z]`,
	"BIT":    `[01]`,
	"CHAR":   `[\x01-\x7F]`,
	"CR":     `"\r"`,
	"CRLF":   `"\r\n"`,
	"CTL":    `[\x00-\x1F\x7F]`,
	"DIGIT":  `[0-9]`,
	"DQUOTE": `'"'`,
	"HEXDIG": `[0-9A-Fa-f]`,
	"HTAB":   `"\t"`,
	"LF":     `"\n"`,
	"LWSP":   `("\r\n"? [ \t])*`,
	"OCTET":  `[\x00-\xFF]`,
	"SP":     `" "`,
	"VCHAR":  `[!-~]`,
	"WSP":    `[ \t]`,
}

func isCoreRule(name string) bool { return coreRules[name] != "" }

// applyCoreRules gives a core rule's body to the definition that imports it by a
// description, as in DIGIT = <see RFC 5234>, or else to the first that adds to it with =/.
func applyCoreRules(definitions []*find.Definition) {
	defined := map[string]bool{}
	for _, def := range definitions {
		if def.Operator != "=/" {
			defined[strings.ToUpper(def.Name)] = true
		}
	}
	for _, def := range definitions {
		upper, body := strings.ToUpper(def.Name), def.Rule.Body
		switch {
		case !isCoreRule(upper) || !def.Valid():
		case !defined[upper]:
			def.Operator, defined[upper] = "=", true
			def.Rule.Body = grammar.NewChoice(body.Span, append([]*grammar.Expr{coreBody(upper, def.Rule.Span)}, body.Alternatives()...)...)
		case body.Kind == grammar.Prose && def.Operator != "=/" && def.Name == upper:
			def.Rule.Body = coreBody(upper, body.Span)
		}
	}
}

// resolveNames spells each name as its definition does, and adds the core
// rules that are used and not defined, each placed at its first use.
func resolveNames(g *grammar.Grammar) {
	spelling := map[string]string{}
	for _, rule := range g.Rules {
		spelling[strings.ToUpper(rule.Name)] = rule.Name
	}
	for _, rule := range g.Rules {
		for e := range rule.Body.All() {
			if e.Kind != grammar.Ref {
				continue
			}
			upper := strings.ToUpper(e.Text)
			if spelling[upper] == "" {
				spelling[upper] = e.Text
				if isCoreRule(upper) {
					spelling[upper] = upper
					g.Rules = append(g.Rules, &grammar.Rule{Name: upper, Span: e.Span, Body: coreBody(upper, e.Span)})
				}
			}
			e.Text = spelling[upper]
		}
	}
}

func coreBody(name string, at source.Span) *grammar.Expr {
	entries, _ := native.Entries(extract.Plain(source.NewFile(name, name+" ::= "+coreRules[name])))
	for e := range entries[0].Body.All() {
		e.Span = at
	}
	return entries[0].Body
}
