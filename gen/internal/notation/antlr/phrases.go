package antlr

import (
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// addPhrases translates the parser rules, and puts them before the tokens.
func (t *translator) addPhrases() {
	phrases, sets := &grammar.Grammar{}, &tokenSets{translator: t, byMembers: map[string]*grammar.Rule{}}
	for _, r := range t.rules {
		if !isLexerRule(r) {
			r.Body = t.phrase(r, r.Body, sets)
			phrases.Rules = append(phrases.Rules, r.Rule)
		}
	}
	t.chooseStart(phrases)
	t.g.Rules = slices.Concat(phrases.Rules, sets.rules, t.g.Rules)
	for e := range phrases.Parts() {
		if e.Prec != nil {
			t.g.Precedence = []grammar.Level{{Span: e.Prec.Span, Assoc: grammar.Right, Operators: []*grammar.Expr{e.Prec.Clone()}}}
			break
		}
	}
	t.dropSpentFragments()
	t.excuseEndlessRules()
}

func isWildcard(e *grammar.Expr) bool {
	return e.Kind == grammar.Class && slices.Equal(e.Set, runes.All())
}

func (t *translator) phrase(r *rule, e *grammar.Expr, sets *tokenSets) *grammar.Expr {
	switch {
	case e.Restriction == grammar.AtEnd:
		return e
	case isWildcard(e):
		return sets.allBut(r, e, nil)
	case e.Kind == grammar.Except:
		return sets.allBut(r, e, t.phrase(r, e.Items[1], sets).ItemsOf(grammar.Choice))
	case e.Kind == grammar.Literal && t.spelt[e.Text] == nil:
		return t.implicit(e)
	case e.Kind == grammar.Literal:
		return at(e, t.uses[t.spelt[e.Text].Name])
	case e.Kind == grammar.Ref && isTokenName(e.Text):
		if use := t.uses[e.Text]; use.Kind == grammar.Ref {
			return at(e, use)
		}
	}
	return e.MapItems(func(item *grammar.Expr) *grammar.Expr { return t.phrase(r, item, sets) })
}

// at returns a copy of e with the place and the annotations of old.
func at(old, e *grammar.Expr) *grammar.Expr {
	e = e.Clone()
	e.Span = old.Span
	return e.InPlaceOf(old)
}

// tokenSets makes a rule for each set of tokens that "." or "~" stands for.
type tokenSets struct {
	*translator
	byMembers map[string]*grammar.Rule
	rules     []*grammar.Rule
}

func (s *tokenSets) allBut(r *rule, e *grammar.Expr, excluded []*grammar.Expr) *grammar.Expr {
	barred := map[string]bool{}
	for _, token := range excluded {
		if token.Kind == grammar.Ref && s.uses[token.Text] != nil {
			token = s.uses[token.Text]
		}
		if token.Kind != grammar.Literal && token.Restriction != grammar.AtEnd && (token.Kind != grammar.Ref || !isTokenName(token.Text)) {
			r.Faults.Errorf(Invalid, token.Span, "in a parser rule `~` takes only tokens")
		}
		barred[token.Key()] = true
	}
	members := &grammar.Expr{Kind: grammar.Choice, Span: e.Span}
	for _, token := range s.visible {
		if !barred[token.Key()] {
			members.Items = append(members.Items, at(e.Unannotated(), token))
		}
	}
	key := members.String()
	if s.byMembers[key] == nil {
		name := "any_token"
		if len(excluded) > 0 {
			name = r.Name + "_token"
		}
		s.byMembers[key] = &grammar.Rule{Name: s.unused(name), Span: e.Span, Role: grammar.Phrase, Body: members}
		s.rules = append(s.rules, s.byMembers[key])
	}
	return grammar.NewRef(e.Span, s.byMembers[key].Name).InPlaceOf(e)
}

func (s *tokenSets) unused(base string) string {
	name := base
	for n := 2; slices.ContainsFunc(s.rules, func(r *grammar.Rule) bool { return r.Name == name }) ||
		slices.ContainsFunc(s.module.rules, func(r *rule) bool { return r.Name == name }); n++ {
		name = fmt.Sprint(base, n)
	}
	return name
}

// chooseStart takes the rules that no other uses and that hold EOF, or failing
// those one that has either mark. The default is the one that reaches most rules.
func (t *translator) chooseStart(phrases *grammar.Grammar) {
	graph := phrases.Graph()
	used, selfUsed := make([]bool, len(phrases.Rules)), make([]bool, len(phrases.Rules))
	for user, uses := range graph.Uses {
		for _, i := range uses {
			used[i], selfUsed[i] = used[i] || i != user, selfUsed[i] || i == user
		}
	}
	var start *grammar.Rule
	var best []int
	var entries []*grammar.Rule
	for i, r := range phrases.Rules {
		holdsEnd := r.Body.Contains(isEnd)
		if used[i] && !holdsEnd && i > 0 {
			continue
		}
		merits := []int{count(holdsEnd && !used[i]), count(graph.Reach(i)...), count(holdsEnd)}
		if slices.Compare(merits, best) > 0 {
			start, best = r, merits
		}
		if holdsEnd && !used[i] {
			entries = append(entries, r)
		}
		if !used[i] && !selfUsed[i] {
			r.Body = withoutFinalEnd(r.Body)
		}
	}
	if start == nil {
		return
	}
	others := slices.DeleteFunc(entries, func(r *grammar.Rule) bool { return r == start })
	for _, r := range slices.Insert(others, 0, start) {
		t.g.Starts = append(t.g.Starts, grammar.NewRef(r.Span, r.Name))
	}
}

func count(conditions ...bool) (n int) {
	for _, holds := range conditions {
		if holds {
			n++
		}
	}
	return n
}

func isEnd(e *grammar.Expr) bool { return e.Restriction == grammar.AtEnd }

// withoutFinalEnd drops the EOF that ends a start rule, since a parse always takes the whole input.
func withoutFinalEnd(e *grammar.Expr) *grammar.Expr {
	switch last := len(e.Items) - 1; {
	case e.Kind == grammar.Choice:
		return e.MapItems(withoutFinalEnd)
	case e.Kind == grammar.Seq && last > 0 && isEnd(e.Items[last]):
		return e.WithItems(e.Items[:last])
	}
	return e
}

// dropSpentFragments drops the fragments that no rule uses. Most were written into those that did.
func (t *translator) dropSpentFragments() {
	graph := t.g.Graph()
	reached := graph.Reach(graph.Named(t.g.Roots()...)...)
	spent := map[*grammar.Rule]bool{}
	for _, r := range t.rules {
		spent[r.Rule] = r.fragment && !reached[graph.Number[r.Name]]
	}
	t.g.Rules = slices.DeleteFunc(t.g.Rules, func(r *grammar.Rule) bool { return spent[r] })
}

// excuseEndlessRules lets a rule that can never finish match nothing, as it does in ANTLR.
func (t *translator) excuseEndlessRules() {
	productive := t.g.Productive()
	for _, r := range t.g.Rules {
		isStart := len(t.g.Starts) > 0 && t.g.Starts[0].Text == r.Name
		if r.Role == grammar.Phrase && !isStart && !productive.OfRule(r.Name) && r.Body.Uses(r.Name) > 0 {
			r.Faults.Warnf(Invalid, r.Span, "rule `%s` can never finish, so it matches nothing", r.Name)
			r.Body = grammar.NewClass(r.Body.Span, nil)
			productive.Assume(r.Name)
		}
	}
}
