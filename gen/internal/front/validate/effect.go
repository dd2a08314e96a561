package validate

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

type effectChecker struct {
	diags    diag.List
	g        *grammar.Grammar // as inferred
	graph    *grammar.Graph
	reached  []bool
	seen     map[string]bool // by the parser
	repeated map[string]bool // the labels that a %same names
}

// CheckEffects warns of what the user has said in vain. The grammar must have no
// errors, as those hide uses. Each directive names one rule, by its present name.
func CheckEffects(written, inferred *grammar.Grammar, directives []grammar.Entry) diag.List {
	c := &effectChecker{g: inferred, graph: inferred.Graph(), seen: inferred.SeenByParser(), repeated: map[string]bool{}}
	c.reached = c.graph.Reach(c.graph.Named(inferred.Roots()...)...)
	for e := range written.Parts() {
		if e.Kind == grammar.Same {
			c.repeated[e.Text] = true
		}
	}
	for _, directive := range directives {
		c.checkRuleDirective(directive.Op, directive.Name)
	}
	c.checkOperators()
	for _, soft := range inferred.Soft {
		if !c.seen[soft.Token.Text] {
			c.warn(soft.Token, "%soft", "no phrase rule in use has `"+soft.Token.Text+"`")
		}
	}
	for i, r := range inferred.Rules {
		switch {
		case !c.reached[i]:
		case r.Role == grammar.Token:
			c.checkInsideToken(written.Rules[i].Body, "`"+r.Name+"` is a token or a part of one")
		default:
			c.checkPhrase(r.Body)
		}
	}
	for _, skip := range written.Skip {
		c.checkInsideToken(skip, "it is in skipped text")
	}
	return c.diags
}

func (c *effectChecker) warn(at *grammar.Expr, what, because string) {
	c.diags.Warnf(diag.NoEffect, at.Span, "%s has no effect here: %s", what, because)
}

var directiveNames = map[grammar.Op]string{
	grammar.OpPriority: "%priority", grammar.OpCollapse: "%collapse", grammar.OpHide: "%hide", grammar.OpInline: "%inline",
	grammar.OpKeep: "%keep",
}

func (c *effectChecker) checkRuleDirective(op grammar.Op, name *grammar.Expr) {
	i, defined := c.graph.Number[name.Text]
	if !defined || directiveNames[op] == "" {
		return
	}
	if because := c.whyIgnored(op, i); because != "" {
		c.warn(name, directiveNames[op], "`"+name.Text+"` "+because)
	}
}

// whyIgnored returns what keeps a directive from acting on a rule, or "".
func (c *effectChecker) whyIgnored(op grammar.Op, rule int) string {
	r := c.g.Rules[rule]
	isOwnToken := c.seen[r.Name] || slices.ContainsFunc(c.g.Roots(), func(e *grammar.Expr) bool { return e.Kind == grammar.Ref && e.Text == r.Name })
	switch {
	case !c.reached[rule]:
		return "is never used"
	case op == grammar.OpPriority && isOwnToken:
		return ""
	case !c.seen[r.Name]:
		return "is used only inside tokens or skipped text"
	case r.Role == grammar.Token && op != grammar.OpHide:
		return "is a token"
	case op == grammar.OpCollapse, op == grammar.OpKeep:
		return ""
	case !c.hasOtherUser(rule):
		return "is a start rule that no other rule uses"
	case r.Role == grammar.Token:
		return ""
	case op == grammar.OpInline && r.Body.Uses(r.Name) > 0:
		return "is recursive"
	case op == grammar.OpHide && r.Body.Uses(r.Name) == 0 && len(r.Body.Alternatives()) > 1 && !slices.ContainsFunc(r.Body.Items, (*grammar.Expr).IsEmpty):
		return "has several alternatives, and only a sequence can give its fields to other rules"
	}
	return ""
}

func (c *effectChecker) hasOtherUser(rule int) bool {
	for user, uses := range c.graph.Uses {
		if user != rule && c.reached[user] && slices.Contains(uses, rule) {
			return true
		}
	}
	return false
}

// checkOperators warns of a precedence for what the parser never meets.
func (c *effectChecker) checkOperators() {
	literals, met := c.g.LiteralSet(), map[string]bool{}
	for _, r := range c.g.Rules {
		if !c.seen[r.Name] {
			continue
		}
		met[terminalKey(grammar.NewRef(r.Span, r.Name), literals)] = true
		for e := range r.Body.OutsidePatterns() {
			if e.Kind == grammar.Literal || e.Kind == grammar.Ref {
				met[terminalKey(e, literals)] = true
			}
			if e.Prec != nil && r.Role == grammar.Phrase {
				met[terminalKey(e.Prec, literals)] = true
			}
		}
	}
	for _, level := range c.g.Precedence {
		for _, operator := range level.Operators {
			// In a character grammar a class may stand for the literal. In yacc, a level with no use is common.
			if !met[terminalKey(operator, literals)] && c.g.Lexing == grammar.Tokens && !c.g.Yacc {
				c.warn(operator, "%"+level.Assoc.String(), "no phrase rule in use has `"+operator.String()+"`")
			}
		}
	}
}

const inSubtrahend = "it is in what is subtracted"

// checkPhrase looks for the parts of a phrase rule that the lexer matches.
func (c *effectChecker) checkPhrase(e *grammar.Expr) {
	if e.Lazy && !c.g.Ordered { // in a grammar with tokens it would be inside a Pattern
		c.warn(e, "the lazy mark", "a character grammar tries every length; to stop at the first closer, "+
			"subtract from the repetition all text that holds one, as in `[^]* - ([^]* \"*/\" [^]*)`")
	}
	switch e.Kind {
	case grammar.Pattern:
		c.checkInsideToken(e.Items[0], "it is inside a token")
		c.checkJoinedLookahead(e)
		if inner := e.Items[0]; inner.Lazy && inner.Min != inner.Max && inner.Span == e.Span {
			c.diags.Warnf(diag.NoEffect, e.Span, "a lazy repetition sees only its own token, so this one always stops at once; "+
				"put it in %%token(...) together with what ends it")
		}
	case grammar.Except:
		c.checkPhrase(e.Items[0])
		c.checkInsideToken(e.Items[1], inSubtrahend)
	default:
		for _, item := range e.Items {
			c.checkPhrase(item)
		}
	}
}

// checkInsideToken warns of what only the parser heeds, and of marks that cannot change a match.
func (c *effectChecker) checkInsideToken(expr *grammar.Expr, because string) {
	for e := range expr.All() {
		switch {
		case e.Label == "" || c.repeated[e.Label]:
		case because == inSubtrahend: // it may still keep the rule round it from being one leaf
			c.diags.Warnf(diag.NoEffect, e.Span, "the label `%s` gives no field here: %s", e.Label, because)
		default:
			c.warn(e, "the label `"+e.Label+"`", because)
		}
		if e.Node != "" {
			c.warn(e, "the node name `"+e.Node+"`", because)
		}
		if e.Prec != nil {
			c.warn(e.Prec, "%prec", because)
		}
		switch {
		case e.Lazy && e.Min == e.Max:
			c.warn(e, "the lazy mark", "the count is fixed")
		case e.Kind == grammar.Repeat && e.Min == 0 && (e.Items[0].Kind == grammar.Ahead || e.Items[0].Kind == grammar.Behind):
			c.warn(e, "the lookahead or lookbehind", "it is optional")
		case e.Kind == grammar.Ahead && !e.Negated && alwaysMatches(e.Items[0]):
			c.warn(e, "the lookahead", "it can match the empty string, so it always holds")
		}
	}
}

// alwaysMatches reports whether e matches the empty string wherever it stands.
func alwaysMatches(e *grammar.Expr) bool {
	return e.Find(grammar.Ahead) == nil && e.Find(grammar.Behind) == nil && new(grammar.Grammar).Nullable().Of(e)
}
