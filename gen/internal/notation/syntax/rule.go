package syntax

import (
	"regexp"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

var (
	spaceNote = regexp.MustCompile(`\bws: ?(\w+)`)
	// bindingAttribute matches the attributes with which XGrammar changes what a rule matches.
	bindingAttribute = regexp.MustCompile(`lazy|max_tokens|max_chars`)
)

// parse sets the definition's rule. One that cannot be read gets a Prose body and the error.
func (def *Definition) parse(style Style) {
	s := def.scanner
	rule := &grammar.Rule{Name: def.Name, Span: s.span(def.nameStart, def.nameEnd)}
	def.Rule, def.Wordy = rule, s.holdsSentence(def.tokens, englishWords)
	if s.has(lineStyle) {
		// "but not" is an operator here, and "for" a keyword.
		def.Wordy = s.holdsSentence(def.tokens, describingWords)
	}
	note := def.spaceNote()
	def.Explicit, def.Skipped = note == "explicit", note == "definition" || def.Name == pass
	end := def.end
	if len(def.tokens) > 0 {
		end = def.tokens[len(def.tokens)-1].end
	}
	tokens := def.bodyTokens(style)
	p := s.parseBody(tokens, style, end)
	if p.err != nil && s.has(informal) && !s.has(bareSymbols) {
		p = def.repaired(p)
	}
	if p.err == nil && bindingAttribute.MatchString(def.attributes) {
		p.err = diag.Errorf(diag.Unsupported, s.span(def.nameEnd, def.nameEnd+len(def.attributes)),
			"the attribute %s limits what a model writes, in a way that a context-free grammar cannot", def.attributes)
	}
	if p.err != nil {
		rule.Body, rule.Faults = s.proseToken(def.end, end).expr, diag.List{p.err}
		return
	}
	rule.Body, rule.Faults = p.body, append(p.warnings, rule.Faults...)
}

// spaceNote returns what W3C's note /* ws: ... */ after the rule says, or "".
func (def *Definition) spaceNote() string {
	if def.closing == nil || !def.closing.block {
		return ""
	}
	if m := spaceNote.FindStringSubmatch(def.closing.words()); m != nil {
		return m[1]
	}
	return ""
}

// A parsed is the outcome of parsing a body.
type parsed struct {
	*parser
	body *grammar.Expr
}

func (s *scanner) parseBody(tokens []token, style Style, end int) parsed {
	p := newParser(s, style, tokens, end)
	body := p.choice()
	p.finish()
	p.checkCounts(body, 1)
	return parsed{p, body}
}

// checkCounts refuses counted repetitions that are too many times over inside one another.
func (p *parser) checkCounts(e *grammar.Expr, outer int) {
	if e.Kind == grammar.Repeat {
		outer *= max(1, e.Min, e.Max)
	}
	if outer > limits.NestedCount && p.err == nil {
		p.err = diag.Errorf(diag.Limit, e.Span,
			"the repetition counts inside one another multiply to more than the limit of %d", limits.NestedCount)
	}
	for i := 0; i < len(e.Items) && p.err == nil; i++ {
		p.checkCounts(e.Items[i], outer)
	}
}

// bodyTokens returns the tokens as the expression parser takes them.
func (def *Definition) bodyTokens(style Style) []token {
	s, tokens := def.scanner, def.tokens
	if !s.has(informal) {
		return tokens
	}
	tokens = def.withoutOmissions(def.withoutTerminator(style))
	if len(tokens) == 0 {
		return def.commentAsBody()
	}
	if def.Lexical {
		tokens = s.withLookaheads(tokens)
	}
	if s.has(bareSymbols) {
		tokens = s.bareOperators(def.Name, tokens, style)
	}
	if style.LineAlternatives {
		tokens = withExceptions(s.withLineBars(tokens))
	}
	if style.spacedNames {
		return tokens
	}
	return s.withProse(tokens)
}

func (def *Definition) withoutOmissions(tokens []token) []token {
	var kept []token
	for _, t := range tokens {
		if t.kind == omittedToken {
			def.Rule.Faults = append(def.Rule.Faults, t.fault)
			if t.startsLine {
				// The empty sequence keeps the place where an alternative starts.
				t.kind, t.fault, t.expr = atomToken, nil, grammar.NewSeq(def.scanner.span(t.start, t.end))
			}
		}
		if t.kind != omittedToken {
			kept = append(kept, t)
		}
	}
	return kept
}

func (def *Definition) withoutTerminator(style Style) []token {
	s, n := def.scanner, len(def.tokens)
	if n == 0 {
		return nil
	}
	last, body := &def.tokens[n-1], def.tokens[:n-1]
	switch {
	case last.is(";") && style.Semicolons, last.is(".") && style.Periods:
		return body
	case s.has(bareSymbols):
	case last.is(";"), last.is(".") && (style.Semicolons || last.glued && n > 1 && body[n-2].isName()):
		if !def.Wordy && !style.mixedEnds {
			def.Rule.Faults.Warnf(Slip, s.span(last.start, last.end), "the rule ends in a bare %q, as the others do not; it is left out", last.text)
		}
		return body
	case (style.Semicolons || style.Periods) && def.Name != pass && !style.mixedEnds:
		def.Rule.Faults.Warnf(Slip, s.span(last.end, last.end), "the rule lacks the terminator that the others have; it is taken to end here")
	}
	return def.tokens
}

// commentAsBody returns a comment that stands in place of a body as prose, unless it says that the body is empty.
func (def *Definition) commentAsBody() []token {
	c := def.closing
	if len(def.tokens) > 0 {
		c = def.tokens[0].comment
	}
	if c == nil || c.ownLine && len(def.tokens) == 0 || emptyWords[strings.ToLower(c.words())] {
		return nil
	}
	t := def.scanner.proseToken(c.start, c.end)
	t.expr.Text = c.words()
	return []token{t}
}
