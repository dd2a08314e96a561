package validate

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/near"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/stock"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar/keyword"
)

// maxNotes bounds the further uses listed for one name.
const maxNotes = 20

// checkNames reports each undefined name once, at its first use.
func (c *checker) checkNames() {
	reported := map[string]*diag.Diagnostic{}
	for _, e := range append(slices.Collect(c.written.Parts()), c.written.Roots()...) {
		if _, defined := c.graph.Number[e.Text]; e.Kind != grammar.Ref || defined {
			continue
		}
		switch d := reported[e.Text]; {
		case d == nil:
			reported[e.Text], c.undefinedNames[e.Text] = c.undefined(e), true
		case len(d.Notes) < maxNotes && e.Span != d.Span && !slices.ContainsFunc(d.Notes, func(n diag.Note) bool { return n.Span == e.Span }):
			d.Notes = append(d.Notes, diag.Note{Span: e.Span, Message: "it is used here too"})
		}
	}
	c.Hopeless = c.Hopeless || len(c.graph.Named(c.g.Starts...)) == 0
}

func (c *checker) undefined(e *grammar.Expr) *diag.Diagnostic {
	meant := c.near.Rule(e.Text, c.written)
	if slices.Contains(c.written.Starts, e) {
		return c.Diagnostics.Errorf(diag.Undefined, e.Span, "there is no rule `%s` to start from%s", e.Text, near.Hint(meant))
	}
	given := c.page.pattern(e.Text)
	if given != "" || strings.EqualFold(meant, e.Text) && c.written.Rules[c.graph.Number[meant]].Body.Uses(e.Text) > 0 {
		meant = "" // in string ::= STRING, the token is no slip for the rule
	}
	d := c.Diagnostics.Errorf(diag.Undefined, e.Span, "`%s` is not defined%s", e.Text, near.Hint(meant))
	if meant != "" {
		c.meant = append(c.meant, grammar.NewRef(e.Span, meant))
		d.Fix = "%rename " + grammar.SpellName(e.Text) + " " + grammar.SpellName(meant)
	} else {
		d.Fix = definition(e.Text, given, "")
	}
	return d
}

// checkProse reports the rules in use that are given in words, wholly or in part.
func (c *checker) checkProse() {
	for i, r := range c.written.Rules {
		prose := c.g.Rules[i].Body.Find(grammar.Prose)
		if prose == nil || !c.reached[i] {
			continue
		}
		c.Broken[r.Name] = true
		switch {
		case r.Faults.HasErrors(): // the reader has said why
		case c.g.Yacc && r.IsErrorToken():
		case c.g.Yacc && r.Role == grammar.Token && r.Body.Kind == grammar.Prose:
			d := c.Lexerless.Errorf(Prose, r.Span, "the token `%s` has no text; define it in an overlay", r.Name)
			d.Fix = tokenDefinition(r.Name, prose.Text)
		case r.Body.Kind == grammar.Prose:
			d := c.Diagnostics.Errorf(Prose, r.Span, "`%s` is not given as a rule; define it in an overlay", r.Name)
			if prose.Text != "" {
				d.Message = "`" + r.Name + "` is given only in words; define it in an overlay"
			}
			d.Fix = replacing(r, definition(r.Name, "", prose.Text))
		default:
			d := c.Diagnostics.Errorf(Prose, prose.Span, "part of `%s` is given only in words; replace it in an overlay", r.Name)
			d.Fix = "%replace " + grammar.SpellName(r.Name) + " ::= " + withGuesses(r)
		}
	}
	for _, skip := range c.g.Skip {
		if prose := skip.Find(grammar.Prose); prose != nil {
			c.Diagnostics.Errorf(Prose, prose.Span, "what is skipped is given only in words")
		}
	}
}

// replacing leaves a rule that the grammar declares a phrase as one.
func replacing(r *grammar.Rule, definition string) string {
	if r.Role == grammar.Phrase {
		return strings.TrimPrefix(definition, "%token ")
	}
	return definition
}

// withGuesses spells r's body with a guess in place of each part in words.
func withGuesses(r *grammar.Rule) string {
	const marker = "\x00" // which no spelling holds, as literals and classes escape it
	var guesses []string
	text := r.Body.Map(func(e *grammar.Expr) *grammar.Expr {
		if e.Kind != grammar.Prose {
			return e
		}
		guessed := stock.Guess("", e.Text)
		if guessed == "" {
			guessed = Stub(r.Name)
		}
		guesses = append(guesses, "<"+marker+">", "("+guessed+")")
		return grammar.NewRef(e.Span, marker).InPlaceOf(e)
	}).String()
	for pair := range slices.Chunk(guesses, 2) {
		text = strings.Replace(text, pair[0], pair[1], 1)
	}
	return text
}

func (c *checker) checkKeywords() {
	for _, e := range keyword.Doubtful(c.written) {
		d := c.Diagnostics.Warnf(DoubtfulKeyword, e.Span,
			"`%s` is taken for a keyword, as the other bare words are, but reads like the name of a token", e.Text)
		d.Fix = definition(e.Text, c.page.pattern(e.Text), "")
	}
}
