package gen

import (
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/infer"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/validate"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/native"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite"
)

// Convert returns the grammar, overlays applied, in the notation "ebnf",
// "gbnf", "lark" or "w3c". The warnings include whatever that notation cannot
// express. For "ebnf", which can say all that a grammar does, undefined names
// and rules in prose are only warnings.
func (g *Grammar) Convert(name string) (text string, warnings []Diagnostic, err error) {
	target := notation.Lookup(name)
	if name != "ebnf" {
		g = g.forText()
	}
	findings := slices.Clone(g.loaded.Diagnostics)
	switch {
	case name == "ebnf":
		for i, d := range findings {
			if d.Code == diag.Undefined || d.Code == validate.Prose {
				lowered := *d
				lowered.Severity, findings[i] = diag.Warning, &lowered
			}
		}
		text = native.Print(g.loaded.Written)
	case target == nil || target.Write == nil:
		return "", nil, fmt.Errorf("cannot convert to %q; the targets are ebnf, gbnf, lark and w3c", name)
	case !findings.HasErrors():
		var more diag.List
		text, more = target.Write(rewrite.Input{Grammar: g.loaded.Grammar.WithoutErrorRules(), Infer: infer.Grammar})
		findings = append(findings, more...)
	}
	if g.loaded.Written.Yacc {
		findings = append(findings, g.compiled().YaccLosses(name == "ebnf")...)
	}
	if findings.HasErrors() {
		return "", nil, grammarError(findings)
	}
	return text, warningsOf(findings), nil
}
