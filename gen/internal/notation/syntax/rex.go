package syntax

import (
	"regexp"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// The marker <?TOKENS?> comes from the REx generator, and so does the syntax in this file.

const rexMarker = "<?TOKENS?>"

// tokenRelation matches the start of a line that says which tokens win over, or may follow, others.
var tokenRelation = regexp.MustCompile(`^(?:(?:[\w^.-]+|'[^']+'|"[^"]+"|\[[^\]]+\])\s+)*(?:<<|>>|==|\\\\)\s`)

// contextSize returns the size of the "^context" that may follow a token's name. Our lexer finds the context itself.
func (s *scanner) contextSize(at int) int {
	if !s.has(informal) || !strings.HasPrefix(s.src[at:], "^") || s.find(rexMarker, 0) == len(s.src) {
		return 0
	}
	return 1 + len(leadingName(s.src[at+1:]))
}

// relationEnd returns the offset after the operator of a relation that starts at an offset, or 0.
func (c *cutter) relationEnd(at, indent int) int {
	if !c.lexical || c.indent(at) > indent || c.find(rexMarker, 0) > at {
		return 0
	}
	if size := len(tokenRelation.FindString(c.src[at:min(len(c.src), at+maxRelation)])); size > 0 {
		return at + size
	}
	return 0
}

const maxRelation = 4000

// skipRelation passes over a relation between tokens and its further, indented lines.
func (c *cutter) skipRelation() bool {
	start, indent := c.pos, c.indent(c.pos)
	end := c.relationEnd(start, indent)
	if end == 0 {
		return false
	}
	c.reading.Relations = append(c.reading.Relations, c.span(start, end))
	c.seek(end - 1)
	for t := c.next(); t.kind != endToken && (!t.startsLine || c.indent(t.start) > indent); t = c.next() {
		end = t.end
	}
	c.seek(end)
	return true
}

// withLookaheads reads "&a", and "$" for the end of the input. A token that is
// only the end is the empty sequence, since a parse ends there anyway.
func (s *scanner) withLookaheads(tokens []token) []token {
	var result []token
	closeAt := map[int]bool{} // depths at which a lookahead is open
	depth := 0
	for i, t := range tokens {
		depth += t.nesting()
		switch {
		case t.is("$"):
			at := s.span(t.start, t.end)
			if t.kind, t.text, t.expr = atomToken, "", grammar.NewSeq(at); len(tokens) > 1 {
				t.expr = &grammar.Expr{Kind: grammar.Ahead, Span: at, Negated: true, Items: []*grammar.Expr{grammar.NewClass(at, runes.All())}}
			}
		case t.is("&"):
			t.kind, t.text, closeAt[depth] = openToken, "(?=", true
		}
		result = append(result, t)
		if closeAt[depth] && t.endsItem() && (i+1 == len(tokens) || tokens[i+1].kind != suffixToken) {
			result, closeAt[depth] = append(result, token{kind: closeToken, text: ")", start: t.end, end: t.end}), false
		}
	}
	return result
}
