package informal

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// The GraphQL and ECMAScript specifications say what may come next in a note,
// such as [lookahead != `{`] or [lookahead ∉ {Digit, `.`}].

var (
	lookahead         = regexp.MustCompile("^\\[lookahead\\s(?:`]`|[^\\]]){1,200}\\]")
	lookaheadRelation = regexp.MustCompile(`(?s)^\[lookahead\s+(!=|≠|∉|==?|∈)\s*(.*?)\s*\]$`)
	listSeparator     = regexp.MustCompile(`,\s+`)
)

const lookaheadLeftOut = "the lookahead restriction is left out, so the rule may match more"

// scanLookahead scans such a note. One that looks at more than one symbol is passed over.
func (s *scanner) scanLookahead(note string) scan.Token {
	end := s.Pos + len(note)
	m := lookaheadRelation.FindStringSubmatch(note)
	if m == nil {
		return s.omission(end, lookaheadLeftOut)
	}
	at, symbols := s.Span(s.Pos, end), []string{m[2]}
	if list := m[2]; len(list) > len("{}") && list[0] == '{' && list[len(list)-1] == '}' {
		symbols = listSeparator.Split(strings.TrimSpace(list[1:len(list)-1]), -1)
	}
	var operands []*grammar.Expr
	for _, symbol := range symbols {
		operand := s.lookaheadOperand(at, symbol)
		if operand == nil {
			return s.omission(end, lookaheadLeftOut)
		}
		operands = append(operands, operand)
	}
	return s.Atom(end, &grammar.Expr{
		Kind: grammar.Ahead, Restriction: grammar.InNote, Items: []*grammar.Expr{grammar.NewChoice(at, operands...)},
		Negated: slices.Contains([]string{"!=", "≠", "∉"}, m[1]),
	})
}

// lookaheadOperand returns the one symbol that text is, or nil.
func (s *scanner) lookaheadOperand(at source.Span, text string) *grammar.Expr {
	if m := quotedWords.FindStringSubmatch(text); m != nil {
		if r, size := numberedCharacter(m[1]); size > 0 && m[0] == text {
			return grammar.NewLiteral(at, string(r))
		}
		return nil
	}
	switch {
	case len(strings.Fields(text)) != 1:
		return nil
	case len(text) > len("``") && s.isQuote(rune(text[0])) && text[0] == text[len(text)-1]:
		return grammar.NewLiteral(at, text[1:len(text)-1])
	case s.defined[text]:
		return grammar.NewRef(at, text)
	case text != strings.ToLower(text):
		return nil // it names a rule that is given elsewhere
	}
	return grammar.NewLiteral(at, text)
}

// withRestrictions makes each note of a rule that is not lexical look at the next
// token. There a name may stand for a whole phrase, so a note with one is passed over.
func (b *bodyReader) withRestrictions(tokens []scan.Token) []scan.Token {
	if b.quoting != lineStyle || strings.HasSuffix(b.Src[:b.def.End], "::") {
		return tokens
	}
	tokens = slices.Clone(tokens)
	for i := range tokens {
		switch t := &tokens[i]; {
		case t.Kind != scan.Atom || t.Expr.Kind != grammar.Ahead:
		case t.Expr.Find(grammar.Ref) != nil:
			t.Kind, t.Fault = scan.Omitted, b.Warning(scan.Ambiguous, t.Start, t.End, lookaheadLeftOut)
		default:
			t.Expr = t.Expr.Clone()
			t.Expr.Restriction = grammar.BetweenTokens
		}
	}
	return tokens
}
