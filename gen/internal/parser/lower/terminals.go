package lower

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// declareTokens gathers what the grammar says of its terminals. In a
// character grammar it makes one for each atom of the alphabet.
func (l *lowerer) declareTokens(model *shape.Model) {
	g := l.grammar
	l.tokens, l.tokenRule = map[string]*symbol{}, map[string]*grammar.Rule{}
	l.namesakes = g.Namesakes()
	l.precedence, l.soft = map[string]int{}, map[string][]*grammar.Expr{}
	for _, rule := range l.namingRules() {
		if rule.Role != grammar.Token || rule.Body.Kind != grammar.Literal && rule.Body.Kind != grammar.Pattern {
			continue
		}
		key := l.tokenKey(rule.Body)
		if rule.Body.Kind == grammar.Pattern {
			key = patternKey(rule.Body)
		}
		if l.tokenRule[key] == nil {
			l.tokenRule[key] = rule
		}
	}
	for i, level := range g.Precedence {
		for _, operator := range level.Operators {
			l.precedence[l.tokenKey(operator)] = i + 1
		}
	}
	for _, soft := range g.Soft {
		l.soft[soft.Token.Text] = append(l.soft[soft.Token.Text], soft.Words...)
	}

	l.terminals = []*symbol{{SymbolInfo: bnf.SymbolInfo{Name: "end of input"}, token: &Token{}}}
	if g.Lexing == grammar.Characters {
		l.alphabet = runes.Partition(dfa.CharacterSets(l.characters(model), l.index))
		for _, atom := range l.alphabet {
			e := grammar.NewClass(g.Starts[0].Span, atom)
			if char, ok := atom.Pick(); ok && atom.Len() == 1 {
				e = grammar.NewLiteral(e.Span, string(char))
			}
			l.token(e)
		}
	}
}

// characters returns the literals, classes and subtracted parts that the start rules reach.
func (l *lowerer) characters(model *shape.Model) (exprs []*grammar.Expr) {
	var queue []*shape.Form
	for _, root := range model.Roots {
		queue = append(queue, root.Form)
	}
	seen := map[*shape.Form]bool{nil: true}
	for i := 0; i < len(queue); i++ {
		f := queue[i]
		if seen[f] {
			continue
		}
		seen[f], queue = true, append(queue, f.Items...)
		switch {
		case f.Kind == shape.Except:
			exprs = append(exprs, f.Expr.Items[1])
		case f.Kind != shape.Atom:
		case f.Expr.Kind == grammar.Ref:
			queue = append(queue, model.Forms[l.index[f.Expr.Text]])
		default:
			exprs = append(exprs, f.Expr)
		}
	}
	return exprs
}

// tokenKey is the same for all spellings of one terminal.
func (d *draft) tokenKey(e *grammar.Expr) string {
	switch rule := d.index[e.Text]; e.Kind {
	case grammar.Literal:
		if e.Fold && strings.ContainsFunc(e.Text, func(r rune) bool { return unicode.SimpleFold(r) != r }) {
			return strconv.Quote(strings.ToLower(e.Text)) + "i"
		}
		return strconv.Quote(e.Text)
	case grammar.Ref:
		if rule != nil && rule.Role == grammar.Token && rule.Body.Kind == grammar.Literal && !d.namesakes[rule.Name] {
			return d.tokenKey(rule.Body)
		}
		return grammar.SpellName(e.Text)
	case grammar.Pattern:
		key := patternKey(e)
		if named := d.tokenRule[key]; named != nil {
			return grammar.SpellName(named.Name)
		}
		return key
	}
	return e.Set.String()
}

func patternKey(e *grammar.Expr) string { return "%token(" + e.Items[0].String() + ")" }

// token returns the terminal for a Literal, a Pattern, an atom or a Ref to a token.
func (l *lowerer) token(e *grammar.Expr) *symbol {
	if e.Namesake != "" {
		e = grammar.NewRef(e.Span, e.Namesake)
	}
	key := l.tokenKey(e)
	if s := l.tokens[key]; s != nil {
		return s
	}
	token := &Token{Expr: e, Rule: l.tokenRule[key]}
	info := bnf.SymbolInfo{Name: e.Text, Span: e.Span, Prec: l.precedence[key]}
	switch e.Kind {
	case grammar.Literal:
		info.Name = strconv.Quote(e.Text)
	case grammar.Class:
		info.Name = key
	case grammar.Pattern:
		token.Rule = l.tokenRule[patternKey(e)]
		if e.Text == "" {
			info.Name = e.Items[0].String()
		}
	default:
		token.Rule = l.index[e.Text]
	}
	if token.Rule != nil && e.Kind != grammar.Literal {
		token.Expr, info.Name, info.Span = token.Rule.Body, token.Rule.Name, token.Rule.Span
	}
	if noted := e.Noted(); noted != nil {
		info.Name = noted.String()
		if rule := l.index[noted.Text]; noted.Kind == grammar.Ref && rule.Role == grammar.Token {
			token.Rule = rule
		}
	}
	if l.grammar.Layout.ListsTokens() && token.Expr.Kind == grammar.Literal {
		info.Name = strconv.Quote(token.Expr.Text)
	}
	l.tokens[key] = &symbol{SymbolInfo: info, token: token}
	l.terminals = append(l.terminals, l.tokens[key])
	return l.tokens[key]
}

// terminal returns the symbols for a Literal, a Class, a Pattern or a Ref to a token.
func (l *lowerer) terminal(e *grammar.Expr) *production {
	switch characters := l.grammar.Lexing == grammar.Characters; {
	case characters && e.Kind == grammar.Class:
		return l.class(e.Set)
	case characters && e.Kind == grammar.Literal:
		var fragments []*production
		for _, set := range runes.Spelling(e.Text, e.Fold) {
			fragments = append(fragments, l.class(set))
		}
		return concat(fragments...)
	case e.Kind == grammar.Ref && l.soft[e.Text] != nil:
		productions := []*production{l.here(use(l.token(e), e.Span, action.Pass))}
		for _, word := range l.soft[e.Text] {
			l.token(word).token.SoftFor = bnf.Symbol(slices.Index(l.terminals, l.token(e)))
			productions = append(productions, l.here(use(l.token(word), e.Span, action.Pass)))
		}
		return l.helper(grammar.NewRef(e.Span, e.Text), group, productions)
	}
	return use(l.token(e), e.Span, action.Pass)
}

func (l *lowerer) class(set runes.Set) *production {
	var productions []*production
	for _, atom := range l.alphabet.Atoms(set) {
		productions = append(productions, l.here(use(l.terminals[1+atom], l.at.Span, action.Pass)))
	}
	if len(productions) == 1 {
		return productions[0]
	}
	return l.helper(grammar.NewClass(l.at.Span, set), class, productions)
}
