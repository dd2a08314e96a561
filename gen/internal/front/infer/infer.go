// Package infer infers what a grammar leaves unsaid: its start rule, whether
// it has tokens at all, which rules they are, and what is skipped between them.
// docs/inference.md gives the rules that it follows.
package infer

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

type splitter struct {
	g     *grammar.Grammar // the result; its expressions are shared with the input, so none is changed
	rules map[string]*grammar.Rule
	graph *grammar.Graph
	diags diag.List

	declared       map[string]grammar.Role
	lexingDeclared bool
	hadPatterns    bool                            // the user wrote a token inside some rule
	written        map[*grammar.Rule]*grammar.Expr // bodies as they came
	unrolled       map[*grammar.Rule]*grammar.Expr // recursive bodies as repetitions
	traits         map[*grammar.Expr]traits
	ruleTraits     map[string]traits // as seen from a reference
	contents       map[string]content
	// nullable is told only of the rules that a lexer could match.
	nullable *grammar.Property
}

// Grammar returns written, which must have a rule, with nothing left to infer.
// The result keeps every rule, and shares its literals with written.
func Grammar(written *grammar.Grammar) (*grammar.Grammar, diag.List) {
	s := newSplitter(written)
	if len(s.g.Starts) == 0 {
		start := inferStart(s.g)
		s.g.Starts = []*grammar.Expr{grammar.NewRef(start.Span, start.Name)}
	}
	s.inferRoles()
	if s.g.Lexing != grammar.Characters {
		s.cutPhrases()
	}
	v := s.survey()
	if s.g.Lexing == grammar.InferLexing {
		s.g.Lexing = s.inferLexing(v)
	}
	if s.g.Lexing == grammar.Characters {
		s.finishCharacters()
	} else {
		s.finishTokens(v)
	}
	return s.g, s.diags
}

func newSplitter(written *grammar.Grammar) *splitter {
	g := *written
	g.Rules, g.Skip = slices.Clone(g.Rules), slices.Clone(g.Skip)
	s := &splitter{
		g: &g, graph: g.Graph(), lexingDeclared: g.Lexing != grammar.InferLexing, declared: map[string]grammar.Role{},
		written: map[*grammar.Rule]*grammar.Expr{}, unrolled: map[*grammar.Rule]*grammar.Expr{},
		traits: map[*grammar.Expr]traits{}, ruleTraits: map[string]traits{}, contents: map[string]content{},
		nullable: new(grammar.Grammar).Nullable(),
	}
	for i, r := range g.Rules {
		rule := *r
		rule.Body = r.Body.Map(dropUnsaid)
		g.Rules[i], s.written[&rule], s.declared[r.Name] = &rule, rule.Body, r.Role
		s.hadPatterns = s.hadPatterns || r.Body.Find(grammar.Pattern) != nil
	}
	s.rules = g.Index()
	return s
}

// dropUnsaid leaves out prose that is repeated no times, which is how ABNF writes the empty string.
func dropUnsaid(e *grammar.Expr) *grammar.Expr {
	if e.Kind == grammar.Repeat && e.Max == 0 && e.Items[0].Kind == grammar.Prose {
		return grammar.NewSeq(e.Span).InPlaceOf(e)
	}
	return e
}

// cutPhrases makes tokens of the runs of characters in phrase rules.
func (s *splitter) cutPhrases() {
	for _, start := range s.g.Starts {
		// The empty input is no token, so a start rule that takes it is a phrase.
		if r := s.rules[start.Text]; r != nil && s.declared[r.Name] == grammar.InferRole && s.ruleTraits[r.Name].nullable {
			r.Role = grammar.Phrase
		}
	}
	for _, r := range s.g.Rules {
		if r.Role == grammar.Phrase {
			r.Body = s.cut(r, r.Body)
		}
	}
}

// phrasesInUse returns the phrase rules that the start rules reach through no token.
func (s *splitter) phrasesInUse() []*grammar.Rule {
	seen := parserSees(s.g)
	return slices.DeleteFunc(slices.Clone(s.g.Rules), func(r *grammar.Rule) bool { return r.Role != grammar.Phrase || !seen[r.Name] })
}

func (s *splitter) finishTokens(v survey) {
	if !s.g.SkipDeclared && len(s.g.Skip) == 0 {
		s.inferSkip(v)
	}
	phrases := s.phrasesInUse()
	inUse := map[*grammar.Rule]bool{}
	for _, r := range phrases {
		s.refuseEmptyPatterns(r)
		inUse[r] = true
	}
	for i, lexical := range s.graph.Reach(s.graph.Named(Lexical(s.g)...)...) {
		if r := s.g.Rules[i]; lexical || r.Role == grammar.Token {
			s.giveToLexer(r, inUse[r])
		}
	}
	s.boundNestedSkips()
	s.fillEmptyTokens(phrases)
}

// giveToLexer readies a rule that is a token, or that one uses.
func (s *splitter) giveToLexer(r *grammar.Rule, parsedToo bool) {
	body := s.lexicalBody(r)
	if parsedToo {
		r.Body = s.cut(r, body)
		return
	}
	// A grammar that declares both its lexing and the token means it to the letter.
	if s.declared[r.Name] != grammar.Token || !s.lexingDeclared {
		body = s.endEarly(r, body)
	}
	r.Role, r.Body = grammar.Token, withoutPatterns(body)
}

func (s *splitter) finishCharacters() {
	for _, r := range s.g.Rules {
		r.Role, r.Body = grammar.Phrase, s.written[r]
	}
	for i, lexical := range s.graph.Reach(s.graph.Named(Lexical(s.g)...)...) {
		r := s.g.Rules[i]
		if lexical {
			r.Body = s.lexicalBody(r)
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

// Lexical returns the expressions of a split grammar that a finite automaton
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
	g, _ := Grammar(written) // the findings come again when the finished grammar is inferred
	if g.Lexing == grammar.Characters {
		for i, r := range g.Rules {
			if written.Rules[i].Role == grammar.Token {
				r.Role = grammar.Token
			}
		}
	}
	return g.Literals()
}
