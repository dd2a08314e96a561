package lower

import "github.com/ebnf2go/ebnf2go/gen/internal/grammar"

// namingRules returns the rules that may give a name to a literal or a pattern.
// Where modes list the tokens, a rule that is only a part of them may not.
func (d *draft) namingRules() (rules []*grammar.Rule) {
	if !d.grammar.Layout.ListsTokens() {
		return d.grammar.Rules
	}
	return d.grammar.ListedRules()
}

// addListedTokens makes terminals of the tokens that the lexer gives although no rule takes them.
func (l *lowerer) addListedTokens() {
	for _, mode := range l.grammar.Layout.Listed {
		for _, entry := range mode.Entries {
			if token := l.grammar.GivenBy(entry); token != nil {
				l.token(token)
			}
		}
	}
}
