package infer

import "github.com/ebnf2go/ebnf2go/gen/internal/grammar"

// needsParser reports whether e has lookahead that only the parser can heed. A
// token is never empty, so as a token e would lose it just where it matters.
func (in *inferrer) needsParser(e *grammar.Expr) bool {
	t := in.traitsOf(e)
	return t.nullable && (t.restricts || t.looksAhead && t.chars == 0) && e.Find(grammar.Behind) == nil
}

// keepRestrictions makes a phrase rule of each rule that needs the parser.
func (in *inferrer) keepRestrictions() {
	for _, r := range in.g.Rules {
		if r.Role == grammar.Token && in.needsParser(r.Body) {
			in.decide(r, verdict{grammar.Phrase, phraseByRestriction, "it can match no text and still look at what comes next"})
		}
	}
}
