package antlr

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// addTokens translates the lexer rules, and lists them in their modes.
func (t *translator) addTokens() {
	lexer := &grammar.Grammar{}
	t.spelt, t.uses = map[string]*rule{}, map[string]*grammar.Expr{}
	rules := slices.DeleteFunc(slices.Clone(t.rules), func(r *rule) bool { return !isLexerRule(r) })
	for _, r := range rules {
		if !r.fragment && r.Body.Kind == grammar.Literal && t.spelt[r.Body.Text] == nil {
			t.spelt[r.Body.Text] = r
		}
		r.Body = t.characters(r, r.Body)
		lexer.Rules = append(lexer.Rules, r.Rule)
	}
	t.findings = append(t.findings, removeRecursion(lexer)...)
	boundLazyLoops(lexer)
	spellKeywords(lexer)
	t.g.Rules = lexer.Rules

	t.g.Layout.Listed = []grammar.ListedMode{{Name: defaultMode, Span: t.name.span}}
	for _, name := range t.modes {
		if t.g.Layout.ListedIndex(name.text) < 0 {
			t.g.Layout.Listed = append(t.g.Layout.Listed, grammar.ListedMode{Name: name.text, Span: name.span})
		}
	}
	t.addImplicitTokens()
	taken := map[string]bool{}
	for _, r := range rules {
		if r.fragment {
			continue
		}
		// A literal stands for the first token that is just that literal.
		t.uses[r.Name] = grammar.NewRef(r.Span, r.Name)
		if r.Body.Kind == grammar.Literal && !taken[r.Body.Key()] {
			taken[r.Body.Key()], t.uses[r.Name] = true, r.Body
		}
		t.list(r)
	}
	t.addDeclaredTokens()
}

// characters settles letter case and complements in a part of a lexer rule.
func (t *translator) characters(r *rule, e *grammar.Expr) *grammar.Expr {
	fold := cmp.Or(r.options["caseInsensitive"].text, t.options["caseInsensitive"].text) == "true"
	return e.Map(func(e *grammar.Expr) *grammar.Expr {
		switch {
		case e.Kind == grammar.Literal && fold:
			return anyCase(e)
		case e.Kind == grammar.Class && fold:
			return grammar.NewClass(e.Span, e.Set.Fold())
		case e.Kind == grammar.Choice:
			// Hundreds of ranges as alternatives would each be a path through the automaton.
			if set, isSet := e.OneCharacter(); isSet {
				return grammar.NewClass(e.Span, set)
			}
		case e.Kind == grammar.Except:
			excluded, isSet := e.Items[1].OneCharacter()
			if !isSet {
				r.Faults.Errorf(Invalid, e.Span, "in a lexer rule `~` takes only single characters, ranges and sets")
			}
			return grammar.NewClass(e.Span, excluded.Complement())
		}
		return e
	})
}

func anyCase(literal *grammar.Expr) *grammar.Expr {
	folded, chars := *literal, runes.Of(literal.Text)
	folded.Fold = chars.Fold().Len() > chars.Len()
	return &folded
}

// addImplicitTokens lists the literals of parser rules that no lexer rule spells. They come before all lexer rules.
func (t *translator) addImplicitTokens() {
	listed, first := map[string]bool{}, &t.g.Layout.Listed[0]
	for _, r := range t.rules {
		for e := range r.Body.All() {
			if isLexerRule(r) || e.Kind != grammar.Literal || t.spelt[e.Text] != nil {
				continue
			}
			if t.kind == "parser" {
				r.Faults.Errorf(Invalid, e.Span, "no rule of the lexer is just the literal %s", e)
			}
			literal := t.implicit(e).Unannotated().Clone()
			if key := literal.Key(); !listed[key] {
				listed[key], t.visible = true, append(t.visible, literal)
				first.Entries = append(first.Entries, grammar.ModeEntry{Token: literal})
			}
		}
	}
}

func (t *translator) implicit(literal *grammar.Expr) *grammar.Expr {
	if t.options["caseInsensitive"].text == "true" {
		return anyCase(literal)
	}
	return literal
}

// list puts a lexer rule in its mode, with its commands.
func (t *translator) list(r *rule) {
	entry, skipped := grammar.ModeEntry{Token: grammar.NewRef(r.Span, r.Name)}, false
	for _, c := range r.commands {
		argument := c.argument
		switch name, takesNone := strings.ToLower(c.name.text[:1])+c.name.text[1:], argument.text == ""; {
		case name == "skip" && takesNone:
			skipped = true
		case name == "more" && takesNone:
			entry.More = true
		case name == "popMode" && takesNone:
			entry.Moves = append(entry.Moves, grammar.ModeMove{Span: c.name.span, Leave: true})
		case (name == "pushMode" || name == "mode") && !takesNone:
			entry.Moves = append(entry.Moves, grammar.ModeMove{Span: argument.span, Leave: name == "mode", Enter: t.modeName(argument.text)})
		case name == "channel" && !takesNone:
			skipped = skipped || argument.text != "DEFAULT_TOKEN_CHANNEL" && argument.text != "0"
		case name == "type" && !takesNone:
			entry.Type = grammar.NewRef(argument.span, argument.text)
		default:
			r.Faults.Errorf(Invalid, c.name.span, "the lexer commands are skip, more, popMode, pushMode(M), mode(M), channel(C) and type(T)")
		}
	}
	if skipped || entry.More || entry.Type != nil && entry.Type.Text == r.Name {
		entry.Type = nil
	}
	switch {
	case entry.More:
	case skipped:
		t.g.Skip = append(t.g.Skip, grammar.NewRef(r.Span, r.Name))
	case entry.Type == nil:
		t.visible = append(t.visible, t.uses[r.Name])
	}
	mode := &t.g.Layout.Listed[t.g.Layout.ListedIndex(r.mode)]
	mode.Entries = append(mode.Entries, entry)
}

// modeName allows for a mode that is given by its number.
func (t *translator) modeName(argument string) string {
	if n, err := strconv.Atoi(argument); err == nil && n < len(t.g.Layout.Listed) {
		return t.g.Layout.Listed[n].Name
	}
	return argument
}

// addDeclaredTokens defines the tokens that are used and that no lexer rule matches. Only type( ) or an overlay can give them.
func (t *translator) addDeclaredTokens() {
	rules := t.g.Index()
	define := func(use *grammar.Expr) {
		if use.Kind != grammar.Ref || !isTokenName(use.Text) || t.uses[use.Text] != nil {
			return
		}
		i := slices.IndexFunc(t.declared, func(name token) bool { return name.text == use.Text })
		r := &grammar.Rule{Name: use.Text, Span: use.Span, Role: grammar.Token, Body: grammar.NewClass(use.Span, nil)}
		if i < 0 {
			r.Faults.Warnf(Invalid, use.Span, "no lexer rule gives the token `%s`, so it never matches", use.Text)
		}
		if rules[r.Name] != nil {
			r.Name += "_token" // a fragment has the name
		}
		t.uses[use.Text], t.g.Rules = grammar.NewRef(use.Span, r.Name), append(t.g.Rules, r)
		t.visible = append(t.visible, t.uses[use.Text])
	}
	for _, mode := range t.g.Layout.Listed {
		for _, entry := range mode.Entries {
			if entry.Type != nil {
				define(entry.Type)
				if use := t.uses[entry.Type.Text]; use != nil && use.Kind == grammar.Ref {
					entry.Type.Text = use.Text
				}
			}
		}
	}
	for _, r := range t.rules {
		for e := range r.Body.All() {
			if !isLexerRule(r) {
				define(e)
			}
		}
	}
}
