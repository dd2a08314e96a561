package informal

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/find"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// This file holds what grammars in W3C's notation add to say how their text is
// cut into tokens. The marker <?TOKENS?>, and what may follow it, come from the REx generator.

const (
	// pass is the name of a definition that says what to skip.
	pass            = "@pass"
	terminalsMarker = "@terminals"
	rexMarker       = "<?TOKENS?>"
	// relationSample bounds the search for a relation's operator, in bytes.
	relationSample = 4000
)

var (
	// tokenRelation matches the start of a line that says which tokens win over, or may follow, others.
	tokenRelation = regexp.MustCompile(`^(?:(?:[\w^.-]+|'[^']+'|"[^"]+"|\[[^\]]+\])\s+)*(?:<<|>>|==|\\\\)\s`)
	wsNote        = regexp.MustCompile(`\bws: ?(\w+)`)
)

// MarksTokens reports whether a marker such as @terminals sets the tokens apart.
func (r *reader) MarksTokens() bool { return r.marker.File != nil }

// isLexical reports whether a definition comes after such a marker.
func (r *reader) isLexical(def *find.Definition) bool {
	return r.MarksTokens() && def.NameSpan().Start > r.marker.Start
}

func startsMarker(text string) bool {
	return strings.HasPrefix(text, terminalsMarker) || strings.HasPrefix(text, rexMarker)
}

func (r *reader) StartsDeclaration(c *scan.Cursor, at, indent int) bool {
	return startsMarker(c.Src[at:]) || find.Indent(c.Src, at) <= indent && r.relationSize(c, at) > 0
}

// SkipDeclaration passes over a marker, or over a relation between tokens and its further, indented lines.
func (r *reader) SkipDeclaration(c *scan.Cursor) bool {
	start := c.Pos
	if startsMarker(c.Rest()) {
		c.Pos = c.LineEnd()
		r.marker = cmp.Or(r.marker, c.Span(start, c.Pos))
		return true
	}
	end := start + r.relationSize(c, start)
	if end == start {
		return false
	}
	r.relation = cmp.Or(r.relation, c.Span(start, end))
	indent := find.Indent(c.Src, start)
	c.Seek(end - 1)
	for t := c.Next(); t.Kind != scan.End && (!t.StartsLine || find.Indent(c.Src, t.Start) > indent); t = c.Next() {
		end = t.End
	}
	c.Seek(end)
	return true
}

// relationSize returns the size, up to and with its operator, of a relation that starts at an offset, or 0.
func (r *reader) relationSize(c *scan.Cursor, at int) int {
	if !r.MarksTokens() || c.Find(rexMarker, 0) > at {
		return 0
	}
	return len(tokenRelation.FindString(c.Src[at:min(len(c.Src), at+relationSample)]))
}

// skipContext passes over the "^context" that may follow a token's name. Our lexer finds the context itself.
func (s *scanner) skipContext() {
	if s.At("^") && s.Find(rexMarker, 0) < len(s.Src) {
		s.Pos += 1 + len(scan.LeadingName(s.Rest()[1:]))
	}
}

// withLookaheads reads "&a", and "$" for the end of the input. A token that is
// only the end is the empty sequence, since a parse ends there anyway.
func (s *scanner) withLookaheads(tokens []scan.Token) []scan.Token {
	var result []scan.Token
	closeAt := map[int]bool{} // depths at which a lookahead is open
	depth := 0
	for i, t := range tokens {
		depth += t.Nesting()
		switch {
		case t.Is("$"):
			at := s.Span(t.Start, t.End)
			t.Kind, t.Text, t.Expr = scan.Atom, "", grammar.NewSeq(at)
			if len(tokens) > 1 {
				t.Expr = &grammar.Expr{Kind: grammar.Ahead, Span: at, Negated: true, Items: []*grammar.Expr{grammar.NewClass(at, runes.All())}}
			}
		case t.Is("&"):
			t.Kind, t.Text, closeAt[depth] = scan.Open, "(?=", true
		}
		result = append(result, t)
		if closeAt[depth] && t.EndsItem() && (i+1 == len(tokens) || tokens[i+1].Kind != scan.Suffix) {
			result, closeAt[depth] = append(result, scan.Token{Kind: scan.Close, Text: ")", Start: t.End, End: t.End}), false
		}
	}
	return result
}

// spaceNote returns what W3C's note /* ws: ... */ after a rule says, or "". With "explicit",
// nothing is skipped inside the rule; with "definition", the rule is what is skipped.
func spaceNote(def *find.Definition) string {
	if len(def.Closing) == 0 || !def.Closing[len(def.Closing)-1].Block {
		return ""
	}
	if m := wsNote.FindStringSubmatch(def.Closing.Words()); m != nil {
		return m[1]
	}
	return ""
}

// constraint matches the start of a note that restricts a rule in words, as the XML and XPath specifications have them.
var constraint = regexp.MustCompile(`(?i)(\[|/\*)[\s\p{Zs}]*(wfc|vc|nsc|xgc)[\s\p{Zs}]*:`)

// constraintWarning returns one warning for all the rules that have such a note, or none.
func constraintWarning(definitions []*find.Definition) (findings diag.List) {
	var noted []*find.Definition
	for _, def := range definitions {
		if slices.ContainsFunc(def.Gaps(), constraint.MatchString) {
			noted = append(noted, def)
		}
	}
	if len(noted) > 0 {
		findings.Warnf(diag.Unsupported, noted[0].Rule.Span,
			"`%s` has a constraint in a note, which is not checked; the rules with such notes number %d", noted[0].Name, len(noted))
	}
	return findings
}
