package convert

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// newDraft returns g with one start rule, with a name for each pattern, and
// with none of what only shapes the tree.
func newDraft(g *grammar.Grammar, target string) *draft {
	d := &draft{
		target: target, source: g, hasTokens: g.Lexing == grammar.Tokens,
		byName: map[string]*grammar.Rule{}, parent: map[*grammar.Rule]*grammar.Rule{},
		serials: map[string]int{}, shared: map[*grammar.Expr]*grammar.Expr{},
	}
	for _, rule := range g.Rules {
		copied := d.add(rule.Name, rule.Role, rule.Body)
		copied.Span, copied.Priority = rule.Span, rule.Priority
	}
	d.chooseStart()
	for _, e := range g.Skip {
		d.addSkip(e)
	}
	for _, rule := range d.rules {
		d.current = rule
		rule.Body = rule.Body.Map(d.plain)
	}
	if d.failed() {
		return d
	}
	d.nameInlinePatterns()
	d.separateTokenParts()
	d.spellOutSoftKeywords()
	d.dropUnused()
	if len(g.Precedence) > 0 {
		d.diags.Warnf(inexact, g.Precedence[0].Span,
			"%s has no precedence: operators may group either way, and chain where %%nonassoc forbids it", target)
	}
	return d
}

func (d *draft) chooseStart() {
	starts := d.source.Starts
	if len(starts) == 0 {
		d.diags.Errorf(diag.Undefined, nowhere, "the grammar has no start rule")
		return
	}
	if d.start = d.byName[starts[0].Text]; len(starts) > 1 || d.start == nil || d.start.Role == grammar.Token {
		d.start = d.add("start", grammar.Phrase, choice(starts...))
		d.start.Span = starts[0].Span
	}
}

// wrapStart makes room for a target whose start rule has a fixed name, so that the user's keeps its own.
func (d *draft) wrapStart(name string) {
	if d.start.Name != name && d.source.Rule(d.start.Name) != nil {
		d.current = d.start
		d.start = d.add(name, grammar.Phrase, ref(d.start))
	}
}

func (d *draft) addSkip(e *grammar.Expr) {
	if e.Kind == grammar.Ref && d.byName[e.Text] != nil && d.byName[e.Text].Role == grammar.Token {
		if rule := d.byName[e.Text]; !slices.Contains(d.skip, rule) {
			d.skip = append(d.skip, rule)
		}
		return
	}
	rule := d.add("skipped", grammar.Token, e)
	rule.Span = e.Span
	d.skip = append(d.skip, rule)
}

// plain drops the annotations of e, and reports it if it has no definition to convert.
func (d *draft) plain(e *grammar.Expr) *grammar.Expr {
	switch {
	case e.Kind == grammar.Prose:
		d.diags.Errorf(diag.Undefined, e.Span, "%s has no definition to write in %s; give it one in an overlay", d.current.Name, d.target)
	case e.Kind == grammar.Ref && d.byName[e.Text] == nil:
		d.diags.Errorf(diag.Undefined, e.Span, "%s is not defined", e.Text)
	case e.Kind == grammar.Pattern && d.current.Role == grammar.Token:
		return e.Items[0]
	}
	return &grammar.Expr{
		Kind: e.Kind, Span: e.Span, Items: e.Items, Text: e.Text, Set: e.Set,
		Min: e.Min, Max: e.Max, Fold: e.Fold, Lazy: e.Lazy, Negated: e.Negated,
	}
}

// nameInlinePatterns makes a token of each Pattern in a phrase.
func (d *draft) nameInlinePatterns() {
	tokens := map[string]*grammar.Rule{}
	for _, rule := range slices.Backward(d.rules) {
		if rule.Role == grammar.Token {
			tokens[rule.Body.String()] = rule
		}
	}
	d.rewrite(func(e *grammar.Expr) *grammar.Expr {
		if e.Kind != grammar.Pattern {
			return e
		}
		spelling := e.Items[0].String()
		if tokens[spelling] == nil {
			tokens[spelling] = d.add(d.current.Name+"-token", grammar.Token, e.Items[0])
			tokens[spelling].Span = e.Span
		}
		return ref(tokens[spelling])
	})
}

// separateTokenParts gives tokens their own copies of the rules that mean
// something else in a phrase, where blanks may stand and words may be reserved.
func (d *draft) separateTokenParts() {
	narrowed := map[*grammar.Rule]bool{}
	for _, rule := range d.terminals() {
		narrowed[rule] = len(d.source.Reserved) > 0
	}
	copies := map[*grammar.Rule]*grammar.Rule{}
	d.rewrite(func(e *grammar.Expr) *grammar.Expr {
		if e.Kind != grammar.Ref || d.current.Role != grammar.Token {
			return e
		}
		used := d.byName[e.Text]
		if copies[used] == nil && (used.Role == grammar.Phrase || narrowed[used]) {
			copies[used] = d.add(used.Name+"-text", grammar.Token, used.Body)
		}
		if copies[used] == nil {
			return e
		}
		return ref(copies[used])
	})
}

// spellOutSoftKeywords lets phrases take the keywords wherever they take their token.
func (d *draft) spellOutSoftKeywords() {
	words := map[string][]*grammar.Expr{}
	for _, soft := range d.source.Soft {
		words[soft.Token.Text] = append(words[soft.Token.Text], soft.Words...)
	}
	widened := map[string]*grammar.Rule{}
	d.rewrite(func(e *grammar.Expr) *grammar.Expr {
		if e.Kind != grammar.Ref || words[e.Text] == nil || d.current.Role != grammar.Phrase || d.current == widened[e.Text] {
			return e
		}
		if widened[e.Text] == nil {
			widened[e.Text] = d.add(e.Text+"-or-keyword", grammar.Phrase, choice(e, choice(words[e.Text]...)))
			d.parent[widened[e.Text]] = d.origin(d.byName[e.Text])
		}
		return ref(widened[e.Text])
	})
}
