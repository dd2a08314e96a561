package validate

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/near"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// checkDirectives reports the directives that name what the finished grammar lacks.
func (c *checker) checkDirectives() {
	literals := c.g.LiteralSet()
	c.checkStarts()
	c.checkPrecedence(literals)
	if c.g.Lexing == grammar.Tokens {
		c.checkSoft(literals)
		c.checkListed()
		for _, mode := range c.g.Layout.Modes {
			for _, skipped := range mode.Skip {
				if skipped.Kind == grammar.Ref {
					c.checkIsToken(skipped)
				}
			}
		}
		return
	}
	lexical := slices.Concat(c.g.Skip, c.g.Reserved, c.g.Layout.Named())
	for _, soft := range c.g.Soft {
		lexical = append(lexical, soft.Token)
	}
	if len(lexical) > 0 {
		d := c.Diagnostics.Errorf(Directive, lexical[0].Span, "%%skip, %%reserved, %%soft and the directives for layout need tokens, and this is a character grammar")
		d.Fix = "%lexer tokens"
	}
}

func (c *checker) checkListed() {
	l := c.g.Layout
	for _, token := range l.ListedTokens() {
		if token.Kind == grammar.Ref {
			c.checkIsToken(token)
		}
	}
	for _, mode := range l.Listed {
		for _, entry := range mode.Entries {
			for _, move := range entry.Moves {
				if move.Enter != "" && l.ListedIndex(move.Enter) < 0 {
					c.Diagnostics.Errorf(diag.Undefined, move.Span, "there is no mode `%s`", move.Enter)
					c.Hopeless = true
				}
			}
		}
	}
}

func (c *checker) checkStarts() {
	seen := map[string]bool{}
	for _, start := range c.g.Starts {
		if seen[start.Text] {
			c.Diagnostics.Errorf(Directive, start.Span, "`%s` is given twice as a start rule", start.Text)
			c.Hopeless = true
		}
		seen[start.Text] = true
	}
}

func (c *checker) checkSoft(literals grammar.LiteralSet) {
	reserved := map[string]*grammar.Expr{}
	for _, word := range c.g.Reserved {
		reserved[terminalKey(word, literals)] = word
	}
	for _, soft := range c.g.Soft {
		c.checkIsToken(soft.Token)
		for _, word := range soft.Words {
			if literals.Find(word) == nil {
				c.noLiteral(word)
			} else if other := reserved[terminalKey(word, literals)]; other != nil {
				d := c.Diagnostics.Errorf(Directive, word.Span, "%s cannot be both soft and reserved", word)
				d.Notes = []diag.Note{{Span: other.Span, Message: "it is reserved here"}}
			}
		}
	}
}

func (c *checker) checkPrecedence(literals grammar.LiteralSet) {
	namedByPrec := map[string]bool{}
	for e := range c.g.Parts() {
		if e.Prec != nil {
			namedByPrec[terminalKey(e.Prec, literals)] = true
		}
	}
	ranked := map[string]*grammar.Expr{}
	for _, level := range c.g.Precedence {
		for _, operator := range level.Operators {
			key := terminalKey(operator, literals)
			if earlier := ranked[key]; earlier != nil {
				d := c.Diagnostics.Errorf(Directive, operator.Span, "`%s` already has a precedence", operator)
				d.Notes = []diag.Note{{Span: earlier.Span, Message: "it is given here"}}
				continue
			}
			ranked[key] = operator
			if !namedByPrec[key] && !c.isYaccs(operator) {
				c.checkOperator(operator, literals)
			}
		}
	}
	for e := range c.written.Parts() {
		if e.Prec != nil && ranked[terminalKey(e.Prec, literals)] == nil && !c.isYaccs(e.Prec) {
			c.Diagnostics.Errorf(Directive, e.Prec.Span, "`%s` has no precedence; name it in %%left, %%right or %%nonassoc", e.Prec)
		}
	}
}

// isYaccs reports whether e is a token in a yacc grammar's own file. There
// it may have a level and no use, or stand after %prec and have no level.
func (c *checker) isYaccs(e *grammar.Expr) bool {
	if !c.g.Yacc || e.Span.File != c.g.File {
		return false
	}
	rule := c.written.Rule(e.Text)
	return e.Kind != grammar.Ref || rule == nil || rule.Role != grammar.Phrase
}

// terminalKey is the same for all the ways in which directives can name one terminal.
func terminalKey(e *grammar.Expr, literals grammar.LiteralSet) string {
	if literal := literals.Find(e); literal != nil {
		e = literal
	}
	return e.Key()
}

func (c *checker) checkOperator(operator *grammar.Expr, literals grammar.LiteralSet) {
	_, defined := c.graph.Number[operator.Text]
	switch {
	case operator.Kind == grammar.Literal:
		if literals.Find(operator) == nil {
			c.noLiteral(operator)
		}
	case defined:
		c.checkIsToken(operator)
	case !c.undefinedNames[operator.Text]:
		c.Diagnostics.Errorf(Directive, operator.Span, "`%s` is no token, and no %%prec names it%s",
			operator.Text, near.Hint(c.near.Rule(operator.Text, c.g)))
	}
}

func (c *checker) checkIsToken(name *grammar.Expr) {
	if i, defined := c.graph.Number[name.Text]; defined && c.g.Rules[i].Role != grammar.Token {
		d := c.Diagnostics.Errorf(Directive, name.Span, "`%s` is a phrase rule, and only a token or a literal can stand here", name.Text)
		d.Notes = []diag.Note{{Span: c.g.Rules[i].Span, Message: "it is defined here"}}
		c.Hopeless = true
	}
}

func (c *checker) noLiteral(e *grammar.Expr) {
	if c.literals == nil {
		c.literals = c.g.Literals()
	}
	c.Diagnostics.Errorf(Directive, e.Span, "no phrase rule has %s%s", e, near.Hint(c.near.Literal(e, c.literals)))
}
