// Package infer infers what a grammar leaves unsaid: its start rule, whether
// it has tokens at all, which rules they are, and what is skipped between them.
// Each decision is recorded as a named guess, and docs/inference.md explains them.
package infer

import (
	"slices"
	"sync"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/start"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// An inferrer holds the state of one run of inference.
type inferrer struct {
	g     *grammar.Grammar // the result; its expressions are shared with the input, so none is changed
	rules map[string]*grammar.Rule
	graph *grammar.Graph
	diags diag.List
	// keepLiterals joins none, for a caller that is to mark the ones that were written.
	keepLiterals bool
	operators    func() []*grammar.Expr // what directives name

	// What the user said.
	declared         map[string]grammar.Role
	lexingDeclared   bool
	declaresPatterns bool                            // some rule has a token written inside it
	written          map[*grammar.Rule]*grammar.Expr // bodies as they came

	// What has been found out.
	unrolled   map[*grammar.Rule]*grammar.Expr // recursive bodies as repetitions
	nullable   *grammar.Property               // told only of the rules that a lexer could match
	traits     map[*grammar.Expr]traits
	ruleTraits map[string]traits // as seen from a reference
	contents   map[string]content
	verdicts   map[*grammar.Rule]verdict
}

// Grammar returns written, which must have a rule, with nothing left to infer.
// The result keeps every rule, shares its literals with written, and has in
// Guesses each decision that was made, after those of written.
func Grammar(written *grammar.Grammar) (*grammar.Grammar, diag.List) {
	return run(written, false)
}

func run(written *grammar.Grammar, keepLiterals bool) (*grammar.Grammar, diag.List) {
	in := newInferrer(written)
	if len(in.g.Starts) == 0 {
		rule, guesses := start.Infer(in.g)
		in.g.Starts, in.g.Guesses = []*grammar.Expr{grammar.NewRef(rule.Span, rule.Name)}, append(in.g.Guesses, guesses...)
	}
	diags := markEnclosures(in.g)
	in = newInferrer(in.g) // as rules may have changed
	in.diags, in.keepLiterals = diags, keepLiterals
	// The grammar is first cut into tokens on trial, as what stands between
	// them is the evidence for whether it has any.
	in.inferRoles()
	if in.g.Lexing != grammar.Characters {
		in.recordClassesByName()
		in.cutPhrases()
	}
	spacing := in.measureSpacing()
	if in.g.Lexing == grammar.InferLexing {
		in.g.Lexing = in.inferLexing(spacing)
	}
	if in.g.Lexing == grammar.Characters {
		in.finishCharacters()
	} else {
		in.finishTokens(spacing)
	}
	return in.g, in.diags
}

func newInferrer(written *grammar.Grammar) *inferrer {
	g := *written
	g.Rules, g.Skip, g.Guesses = slices.Clone(g.Rules), slices.Clone(g.Skip), slices.Clone(g.Guesses)
	for i, r := range g.Rules {
		rule := *r
		rule.Body = r.Body.Map(dropEmptyProse)
		g.Rules[i] = &rule
	}
	in := &inferrer{
		g: &g, graph: g.Graph(), lexingDeclared: g.Lexing != grammar.InferLexing, declared: map[string]grammar.Role{},
		written: map[*grammar.Rule]*grammar.Expr{}, unrolled: map[*grammar.Rule]*grammar.Expr{},
		nullable: new(grammar.Grammar).Nullable(), traits: map[*grammar.Expr]traits{}, ruleTraits: map[string]traits{},
		contents: map[string]content{}, verdicts: map[*grammar.Rule]verdict{},
	}
	for _, r := range g.Rules {
		in.written[r], in.declared[r.Name] = r.Body, r.Role
		in.declaresPatterns = in.declaresPatterns || r.Body.Find(grammar.Pattern) != nil
	}
	in.rules, in.operators = g.Index(), sync.OnceValue(written.Operators)
	return in
}

// dropEmptyProse leaves out prose that is repeated no times, which is how ABNF writes the empty string.
func dropEmptyProse(e *grammar.Expr) *grammar.Expr {
	if e.Kind == grammar.Repeat && e.Max == 0 && e.Items[0].Kind == grammar.Prose {
		return grammar.NewSeq(e.Span).InPlaceOf(e)
	}
	return e
}

// cutPhrases makes tokens of the runs of characters in phrase rules.
func (in *inferrer) cutPhrases() {
	in.keepRestrictions()
	for _, start := range in.g.Starts {
		if r := in.rules[start.Text]; r != nil && in.ruleTraits[r.Name].nullable {
			in.decide(r, verdict{grammar.Phrase, phraseNullableStart, "it is a start rule that matches the empty input, which is no token"})
		}
	}
	for _, r := range in.g.Rules {
		if r.Role == grammar.Phrase {
			r.Body = in.cut(r, r.Body)
		}
	}
}

// phrasesInUse returns the phrase rules that the start rules reach through no token.
func (in *inferrer) phrasesInUse() []*grammar.Rule {
	seen := in.g.SeenByParser()
	return slices.DeleteFunc(slices.Clone(in.g.Rules), func(r *grammar.Rule) bool { return r.Role != grammar.Phrase || !seen[r.Name] })
}

func (in *inferrer) finishTokens(s spacing) {
	in.recordVerdicts()
	if !in.g.SkipDeclared && !slices.ContainsFunc(in.g.Skip, func(e *grammar.Expr) bool { return e.Mark != grammar.JoinsLines }) {
		in.skipWhitespace(s)
		in.skipComments()
	}
	in.skipLineEnds()
	phrases := in.phrasesInUse()
	inUse := map[*grammar.Rule]bool{}
	for _, r := range phrases {
		in.recordUnnamedTokens(r)
		in.refuseEmptyPatterns(r)
		inUse[r] = true
	}
	for i, lexical := range in.graph.Reach(in.graph.Named(Lexical(in.g)...)...) {
		if r := in.g.Rules[i]; lexical || r.Role == grammar.Token {
			in.giveToLexer(r, inUse[r])
		}
	}
	for _, r := range phrases {
		in.endUnnamedTokens(r)
		in.joinQuotedWords(r)
	}
	if !in.g.Layout.ListsTokens() { // such a lexer passes over empty matches
		in.makeTokensNonEmpty(phrases)
	}
}

// giveToLexer readies a rule that is a token, or that one uses.
func (in *inferrer) giveToLexer(r *grammar.Rule, parsedToo bool) {
	body := in.lexicalBody(r)
	if parsedToo {
		r.Body = in.cut(r, body)
		return
	}
	// A grammar that declares both its lexing and the token means it to the letter.
	if (in.declared[r.Name] != grammar.Token || !in.lexingDeclared) && body.FindMark(grammar.Enclosure, grammar.NestedEnclosure) == nil {
		body = in.endAtFirstCloser(r.Name, r.Span, body)
	}
	r.Role, r.Body = grammar.Token, withoutPatterns(body)
}

func (in *inferrer) finishCharacters() {
	for _, r := range in.g.Rules {
		r.Role, r.Body = grammar.Phrase, in.written[r]
	}
	in.subtractNoEnds()
	for i, lexical := range in.graph.Reach(in.graph.Named(Lexical(in.g)...)...) {
		r := in.g.Rules[i]
		if lexical {
			r.Body = in.lexicalBody(r)
		}
		r.Body = withoutPatterns(r.Body)
	}
}

func withoutPatterns(e *grammar.Expr) *grammar.Expr {
	return e.Map(func(e *grammar.Expr) *grammar.Expr {
		if e.Kind == grammar.Pattern {
			return e.Items[0].InPlaceOf(e)
		}
		return e
	})
}

// Lexical returns the expressions of an inferred grammar that a finite automaton
// must match: in a token grammar the tokens, and otherwise what is subtracted.
func Lexical(g *grammar.Grammar) []*grammar.Expr {
	lexical := slices.Clone(g.Skip)
	for _, r := range g.Rules {
		if r.Role == grammar.Token {
			lexical = append(lexical, r.Body)
			continue
		}
		for e := range r.Body.All() {
			if g.Lexing == grammar.Characters && e.Kind == grammar.Except {
				lexical = append(lexical, e.Items[1])
			} else if g.Lexing != grammar.Characters && e.Kind == grammar.Pattern {
				lexical = append(lexical, e)
			}
		}
	}
	return lexical
}

// ParserLiterals returns written's own nodes for the literals that its parser
// will see. In a character grammar that leaves out only the declared tokens.
func ParserLiterals(written *grammar.Grammar) []*grammar.Expr {
	g, _ := run(written, true) // the findings come again when the finished grammar is inferred
	if g.Lexing == grammar.Characters {
		for i, r := range g.Rules {
			if written.Rules[i].Role == grammar.Token {
				r.Role = grammar.Token
			}
		}
	}
	return g.Literals()
}
