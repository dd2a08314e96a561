package lark

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// orderByLength makes Lark's lexer, which takes the first token that matches,
// take the longest. It tries them by priority, and regular expressions before literals.
//
// A keyword with a priority must not be followed by a word character. For any
// other token that is tried too early, the longer matches of its rivals become
// terminals of a higher priority. Lark tries those only where the rival can
// stand, and they add nothing to the language, so its Earley parser is not affected.
func orderByLength(d *rewrite.Draft) {
	if !d.HasTokens {
		return
	}
	lexer := d.Lexer()
	if lexer == nil {
		return
	}
	o := &orderer{d, lexer, shorterTokens(lexer)}
	replacements := map[string]*grammar.Expr{}
	terminals := d.PhraseTerminals()
	for _, e := range terminals {
		replacements[e.String()] = o.order(e)
	}
	for _, rule := range d.Skip {
		if e := build.Ref(rule); replacements[e.String()] == nil {
			replacements[e.String()] = o.order(e)
		}
		for _, used := range d.Uses(replacements[build.Ref(rule).String()]) {
			if used != rule {
				d.Skip = append(d.Skip, used)
			}
		}
	}
	d.Rewrite(func(e *grammar.Expr) *grammar.Expr {
		if d.Current.Role != grammar.Phrase || len(e.Items) > 0 {
			return e
		}
		return cmp.Or(replacements[e.String()], e)
	})
}

type orderer struct {
	*rewrite.Draft
	lexer *rewrite.Lexer
	// shorter gives, by state of the lexer, the tokens that match the front of a text that leads there.
	shorter []map[driver.TokenKind]bool
}

// shorterTokens leaves out the keywords, which never match the front of a
// longer word, and tokens whose own lookahead says where they may end.
func shorterTokens(lexer *rewrite.Lexer) []map[driver.TokenKind]bool {
	shorter := make([]map[driver.TokenKind]bool, len(lexer.DFA.States))
	var spread func(from int32, kind driver.TokenKind)
	spread = func(from int32, kind driver.TokenKind) {
		for _, to := range lexer.DFA.States[from].Next {
			if to == dfa.Dead || shorter[to][kind] {
				continue
			}
			if shorter[to] == nil {
				shorter[to] = map[driver.TokenKind]bool{}
			}
			shorter[to][kind] = true
			spread(to, kind)
		}
	}
	for state := range int32(len(shorter)) {
		for _, ending := range lexer.EndingsOf(state) {
			if ending.Kind != 0 && !ending.Reserved && len(ending.Guards) == 0 && !lexer.IsKeyword(ending.Kind) {
				spread(state, ending.Kind)
			}
		}
	}
	return shorter
}

func (o *orderer) priority(kind driver.TokenKind) int {
	if rule := o.lexer.Tokens[kind].Rule; rule != nil {
		return rule.Priority
	}
	return 0
}

// earlierRivals returns the tokens that Lark would try before a kind, and that
// would cut short a text of it. always tells that each of its texts has such a rival.
func (o *orderer) earlierRivals(kind driver.TokenKind) (rivals []driver.TokenKind, always bool) {
	always = true
	for state := range int32(len(o.shorter)) {
		matches := func(k driver.TokenKind) bool {
			return slices.ContainsFunc(o.lexer.EndingsOf(state), func(e driver.Ending) bool { return e.Kind == k })
		}
		if !matches(kind) {
			continue
		}
		before := len(rivals)
		for rival := range o.shorter[state] {
			isLiteral := len(o.lexer.Literals(rival)) == 1
			if !matches(rival) && (o.priority(rival) > o.priority(kind) || o.priority(rival) == o.priority(kind) && !isLiteral) {
				rivals = append(rivals, rival)
			}
		}
		always = always && len(rivals) > before
	}
	slices.Sort(rivals)
	return slices.Compact(rivals), always
}

// order returns what phrases use in place of a terminal.
func (o *orderer) order(e *grammar.Expr) *grammar.Expr {
	kind := o.lexer.Kind(e)
	rivals, always := o.earlierRivals(kind)
	needed := o.priority(kind)
	var cutters []*grammar.Expr
	for _, rival := range rivals {
		needed, cutters = max(needed, o.priority(rival)+1), append(cutters, o.lexer.Tokens[rival].Expr)
	}
	if len(rivals) > 0 && o.lexer.Literals(kind) != nil {
		needed++ // to stay ahead of a name that matches it too
	}
	var token *grammar.Rule
	switch {
	case e.Kind == grammar.Ref:
		token = o.ByName[e.Text]
	case len(rivals) == 0:
		return e
	default:
		o.Current = o.Start
		token = o.Add("literal-"+e.Text, grammar.Token, e)
	}
	o.Current = token
	switch {
	case o.lexer.IsKeyword(kind) && needed > 0:
		token.Priority, token.Body = needed, notBefore(token.Body, wordCharacters(o.lexer))
	case always || len(rivals) == 0 || e.Kind == grammar.Literal:
		token.Priority = needed
	default:
		extensions, _ := o.Automaton(token.Body).Extensions()
		cutter := build.Choice(cutters...)
		longer := o.Add(token.Name+"-longer", grammar.Token, build.Seq(lookahead(cutter, false), lookahead(notBefore(cutter, extensions), true), e))
		longer.Priority = needed
		return build.Choice(e, build.Ref(longer))
	}
	return build.Ref(token)
}

func lookahead(e *grammar.Expr, negated bool) *grammar.Expr {
	return &grammar.Expr{Kind: grammar.Ahead, Negated: negated, Items: []*grammar.Expr{e}}
}

// wordCharacters returns those of ASCII, and all that the grammar's open-ended tokens add to them.
func wordCharacters(lexer *rewrite.Lexer) runes.Set {
	var ranges []runes.Range
	for _, set := range lexer.DFA.Classes {
		for _, r := range set {
			if r.Lo >= utf8.RuneSelf && driver.StartsWord(string(r.Lo)) && driver.StartsWord(string(r.Hi)) {
				ranges = append(ranges, r)
			}
		}
	}
	for c := range rune(utf8.RuneSelf) {
		if driver.StartsWord(string(c)) {
			ranges = append(ranges, runes.Range{Lo: c, Hi: c})
		}
	}
	return runes.New(ranges...)
}

// notBefore matches e where none of the characters comes next.
func notBefore(e *grammar.Expr, characters runes.Set) *grammar.Expr {
	if len(characters) == 0 {
		return e
	}
	return build.Seq(e, lookahead(build.Character(characters), true))
}
