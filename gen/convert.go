package gen

import (
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/validate"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/convert"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/native"
)

// Convert returns the grammar, overlays applied, in the notation "ebnf",
// "gbnf", "lark" or "w3c". The warnings include whatever that notation cannot
// express. For "ebnf", which can say all that a grammar does, undefined names
// and rules in prose are only warnings.
func (g *Grammar) Convert(notation string) (text string, warnings []Diagnostic, err error) {
	printers := map[string]func(*grammar.Grammar) (string, diag.List){"gbnf": convert.GBNF, "lark": convert.Lark, "w3c": convert.W3C}
	findings := slices.Clone(g.loaded.Diagnostics)
	switch {
	case notation == "ebnf":
		for i, d := range findings {
			if d.Code == diag.Undefined || d.Code == validate.Prose {
				lowered := *d
				lowered.Severity, findings[i] = diag.Warning, &lowered
			}
		}
		text = native.Print(g.loaded.Written)
	case printers[notation] == nil:
		return "", nil, fmt.Errorf("cannot convert to %q; the targets are ebnf, gbnf, lark and w3c", notation)
	case !findings.HasErrors():
		var more diag.List
		text, more = printers[notation](g.loaded.Grammar)
		findings = append(findings, more...)
	}
	if findings.HasErrors() {
		return "", nil, grammarError(findings)
	}
	return text, warningsOf(findings), nil
}
