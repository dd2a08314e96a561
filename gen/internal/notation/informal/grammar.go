package informal

import (
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/find"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/input"
)

// Grammar makes a grammar of the rules. It records what markers and notes say of
// tokens, since no later stage looks at the notation. It may be called only once.
func (r Reading) Grammar() input.Result {
	r.explainStyle()
	if r.MarksTokens() {
		r.renameNamesakes()
	}
	var skip []*grammar.Expr
	for _, def := range r.Definitions {
		if def.Skipped {
			skip = append(skip, def.Rule.Body.Clone().Alternatives()...)
			r.Findings, def.Rule.Faults = append(r.Findings, def.Rule.Faults...), nil
		}
	}
	result, chosen := r.Assemble(withoutSkipped(r.Definitions))
	g := result.Grammar
	if g == nil {
		return result
	}
	g.Skip, g.SkipDeclared = skip, len(skip) > 0
	if g.SkipDeclared || r.MarksTokens() {
		g.Lexing = grammar.Tokens
	}
	r.setRoles(g, chosen)
	result.Findings = append(result.Findings, constraintWarning(chosen)...)
	return result
}

// WirthGrammar is Grammar with the convention that rules in lower case are tokens.
func (r Reading) WirthGrammar() input.Result {
	result := r.Grammar()
	if g := result.Grammar; g != nil && !r.MarksTokens() && keepsCaseConvention(g) {
		g.Guesses.Add(LowerCaseTokens, r.start(), "the rules in lower case are tokens, since rules in mixed case use them, they use no others, and none is recursive")
		for _, rule := range g.Rules {
			if startsLower(rule.Name) {
				rule.Role = grammar.Token
			}
		}
	}
	return result
}

// withoutSkipped drops the definitions that only say what to skip: no rule names them.
func withoutSkipped(definitions []*find.Definition) []*find.Definition {
	rules := slices.DeleteFunc(slices.Clone(definitions), func(def *find.Definition) bool { return def.Skipped })
	missing := map[string]bool{}
	for _, name := range find.Undefined(rules) {
		missing[name] = true
	}
	return slices.DeleteFunc(slices.Clone(definitions), func(def *find.Definition) bool { return def.Skipped && !missing[def.Name] })
}

// setRoles gives the lexer the rules after a marker, but for an empty one, which
// stands for the end of input; and each rule noted "ws: explicit" that can be a token.
func (r Reading) setRoles(g *grammar.Grammar, definitions []*find.Definition) {
	finite := sync.OnceValue(g.Finite)
	for _, def := range definitions {
		explicit := spaceNote(def) == "explicit"
		if explicit && !finite()[def.Name] {
			def.Rule.Faults.Warnf(diag.Unsupported, def.Rule.Span,
				"the note ws: explicit is not honoured, since `%s` reaches a recursive rule and so cannot be a token; blanks are skipped inside it", def.Name)
		}
		switch {
		case r.isLexical(def) && len(def.Rule.Body.Elements()) > 0, explicit && finite()[def.Name]:
			def.Rule.Role = grammar.Token
		case r.MarksTokens():
			def.Rule.Role = grammar.Phrase
		}
	}
}

// renameNamesakes renames each token that has the name of a phrase rule, as it may
// where a marker parts the two. Phrase rules ask for the token with "name^context".
func (r Reading) renameNamesakes() {
	const suffix = "-token"
	phrase, both := map[string]bool{}, map[string]bool{}
	for _, def := range r.Definitions {
		if !r.isLexical(def) {
			phrase[def.Name] = !def.Skipped
		} else if phrase[def.Name] {
			both[def.Name] = true
			def.Name += suffix
			def.Rule.Name = def.Name
		}
	}
	for _, def := range r.Definitions {
		for e := range def.Rule.Body.All() {
			if e.Kind == grammar.Ref && both[e.Text] && (r.isLexical(def) || strings.Contains(e.Span.File.Text[e.Span.Start:e.Span.End], "^")) {
				e.Text += suffix
			}
		}
	}
}

func startsLower(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return !unicode.IsUpper(first)
}

// keepsCaseConvention reports whether rules in mixed case use rules in lower
// case and never the other way round, and no rule in lower case is recursive.
func keepsCaseConvention(g *grammar.Grammar) bool {
	rules, finite, mixedUsesLower := g.Index(), g.Finite(), false
	for _, rule := range g.Rules {
		lower := startsLower(rule.Name)
		if lower && !finite[rule.Name] {
			return false
		}
		for e := range rule.Body.All() {
			if e.Kind != grammar.Ref || rules[e.Text] == nil || startsLower(e.Text) == lower {
				continue
			}
			if lower {
				return false
			}
			mixedUsesLower = mixedUsesLower || rule.Name != strings.ToUpper(rule.Name)
		}
	}
	return mixedUsesLower
}
