package infer

import (
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/guess"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A verdict is a guess at a rule's role. It is recorded only once it is known
// that the grammar has tokens, and that the parser sees the rule.
type verdict struct {
	role    grammar.Role
	name    guess.Name
	because string
}

// inferRoles measures each rule after those that it uses, and gives it the
// role that its own body suggests.
func (in *inferrer) inferRoles() {
	required := in.requiredTokens()
	for _, group := range in.graph.Groups() {
		cyclic := in.graph.Cyclic(group)
		if r := in.g.Rules[group[0]]; cyclic && len(group) == 1 {
			if body := unroll(r); body != nil {
				in.unrolled[r], cyclic = body, false
			}
		}
		for _, i := range group {
			r := in.g.Rules[i]
			if cyclic {
				in.ruleTraits[r.Name] = recursiveTraits
			} else {
				in.inferRole(r, required[r.Name])
			}
			if r.Role == grammar.InferRole {
				r.Role = grammar.Phrase // no guess: it cannot be a token
			}
		}
	}
	in.followCapitals()
}

// requiredTokens returns the names that a directive treats as tokens.
func (in *inferrer) requiredTokens() map[string]bool {
	required := map[string]bool{}
	for _, r := range in.g.Rules {
		required[r.Name] = r.Priority != 0
	}
	for _, soft := range in.g.Soft {
		required[soft.Token.Text] = true
	}
	for _, token := range in.g.Layout.ListedTokens() {
		required[token.Text] = required[token.Text] || token.Kind == grammar.Ref
	}
	for _, mode := range in.g.Layout.Modes {
		for _, skipped := range mode.Skip {
			required[skipped.Text] = required[skipped.Text] || skipped.Kind == grammar.Ref
		}
	}
	for _, level := range in.g.Precedence {
		for _, operator := range level.Operators {
			if r := in.rules[operator.Text]; operator.Kind == grammar.Ref && r != nil && r.Body.Kind == grammar.Literal {
				required[r.Name] = true
			}
		}
	}
	return required
}

func (in *inferrer) inferRole(r *grammar.Rule, required bool) {
	body := in.lexicalBody(r)
	if body.Kind == grammar.Prose {
		in.ruleTraits[r.Name] = traitsByName(r.Name)
		in.decide(r, verdict{grammar.Token, tokenInProse, "it is given only in words"})
		return
	}
	in.nullable.Define(r.Name, body)
	t := in.traitsOf(body)
	in.contents[r.Name] = in.contentOf(body)
	switch {
	case t.recursive:
	case required:
		in.decide(r, verdict{grammar.Token, tokenByDirective, "a directive that is meant for tokens names it"})
	case !hasTreeDirectives(r):
		in.decide(r, in.classify(body))
	}
	if r.Role == grammar.Token && t.unbounded {
		t.hasKeyword, t.hasSeparator = false, t.chars.only(blank) // its literals stay inside it
	}
	if in.declared[r.Name] == grammar.Phrase {
		t.charClass, t.oneChar, t.surelyClass, t.alphanumerics, t.hasTokens = false, false, false, 0, true
	}
	in.ruleTraits[r.Name] = t.fromOutside(in.declared[r.Name] == grammar.Token)
}

// decide gives r the role of the verdict, unless the user has declared one.
func (in *inferrer) decide(r *grammar.Rule, v verdict) {
	if in.declared[r.Name] == grammar.InferRole && r.Role != v.role {
		r.Role, in.verdicts[r] = v.role, v
	}
}

// recordVerdicts records the guesses at the roles of the rules that the parser sees.
func (in *inferrer) recordVerdicts() {
	seen := in.g.SeenByParser()
	for _, r := range in.g.Rules {
		v, guessed := in.verdicts[r]
		switch {
		case !guessed || !seen[r.Name]:
		case v.role == grammar.Token:
			in.g.Guesses.Add(v.name, r.Span, "`%s` is a token: %s", r.Name, v.because)
		default:
			in.g.Guesses.Add(v.name, r.Span, "`%s` is a phrase rule: %s", r.Name, v.because)
		}
	}
}

// recordClassesByName records the names in use whose characters were guessed from the name alone.
func (in *inferrer) recordClassesByName() {
	reached, recorded := in.graph.Reach(in.graph.Named(in.g.Starts...)...), map[string]bool{}
	for i, user := range in.g.Rules {
		for e := range in.written[user].All() {
			r := in.rules[e.Text]
			if !reached[i] || e.Kind != grammar.Ref || recorded[e.Text] || r != nil && in.written[r].Kind != grammar.Prose {
				continue
			}
			recorded[e.Text] = true
			if _, phrase := charactersNamed(e.Text); phrase != "" {
				in.g.Guesses.Add(classByName, e.Span, "`%s` is not spelled out, and by its name it matches %s", e.Text, phrase)
			}
		}
	}
}

// lexicalBody returns r's body as a lexer would take it.
func (in *inferrer) lexicalBody(r *grammar.Rule) *grammar.Expr {
	if body := in.unrolled[r]; body != nil {
		return body
	}
	return in.written[r]
}

// hasTreeDirectives reports whether the user has said anything that only a phrase rule can mean.
func hasTreeDirectives(r *grammar.Rule) bool {
	return r.Collapse || r.Inline || r.KeepTokens || hasAnnotations(r.Body)
}

func hasAnnotations(e *grammar.Expr) bool {
	return e.Annotated() || slices.ContainsFunc(e.Items, hasAnnotations)
}

// minTokensAmongCapitals is the share of the rules named in capitals that must
// be tokens by their bodies, for capitals to be the grammar's sign of a token.
var minTokensAmongCapitals = guess.Share{Parts: 1, Whole: 2}

// followCapitals follows the convention that tokens are named in capitals, in a
// grammar that keeps to it: other rules are not, and none in capitals is plainly a phrase.
func (in *inferrer) followCapitals() {
	var capitals []*grammar.Rule
	tokens := 0
	for _, r := range in.g.Rules {
		if !words.IsCapitals(r.Name) || in.declared[r.Name] != grammar.InferRole {
			continue
		}
		if t := in.ruleTraits[r.Name]; t.recursive || t.hasKeyword && t.hasTokens {
			return
		}
		capitals = append(capitals, r)
		if r.Role == grammar.Token {
			tokens++
		}
	}
	if len(capitals) == len(in.g.Rules) || !minTokensAmongCapitals.ReachedBy(tokens, len(capitals)) {
		return
	}
	because := fmt.Sprintf("it is named in capitals, and %d of the %d rules so named are plainly tokens", tokens, len(capitals))
	for _, r := range capitals {
		if !hasTreeDirectives(r) && !slices.ContainsFunc(r.Body.Alternatives(), in.isOwnTerminal) {
			in.decide(r, verdict{grammar.Token, tokenByCapitals, because})
		}
	}
}

// isOwnTerminal reports whether an alternative is a keyword, an operator or a
// token in capitals, which the parser must be able to meet elsewhere too.
func (in *inferrer) isOwnTerminal(e *grammar.Expr) bool {
	t := in.traitsOf(e)
	return e.Kind == grammar.Ref && words.IsCapitals(e.Text) || !t.spellsOut && !t.hasTokens && !t.unbounded
}

// ReleaseOperators takes the role of token from the rules that a notation's
// naming convention gave it, but that are only lists of fixed text, such as
// unary_op = "*" | "-". As a token it would lose to a literal "*" of another
// rule, and have no precedence. A grammar that declares its lexing is left alone.
func ReleaseOperators(g *grammar.Grammar) {
	if g.Lexing != grammar.InferLexing || !slices.ContainsFunc(g.Rules, func(r *grammar.Rule) bool { return r.Role == grammar.Token }) {
		return
	}
	in := newInferrer(g)
	in.inferRoles()
	for _, r := range g.Rules {
		t := in.ruleTraits[r.Name]
		if r.Role == grammar.Token && !t.hasTokens && !t.charClass && (t.hasSeparator || !t.chars.has(alphanumeric)) {
			r.Role = grammar.InferRole
			g.Guesses.Add(operatorList, r.Span, "`%s` is named like a token, but it only lists fixed text, so its body decides its role", r.Name)
		}
	}
}
