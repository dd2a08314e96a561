package propose

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/site"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/stock"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/regex"
)

var (
	likeRegex  = regexp.MustCompile(`\[[^\]]*(?:\w-\w|:\w+:)[^\]]*\]|\[[^\]]+\][*+?]|\.[*+]\??.|\\[dw]`)
	posixClass = regexp.MustCompile(`(^|[^\[])(\[:\w+:\])`)
)

// patterns proposes that the literals which look like regular expressions are such.
func (d *Draft) patterns() []Proposal {
	var edits []string
	for _, r := range d.Written.Rules {
		for e := range r.Body.OutsidePatterns() {
			if e.Kind != grammar.Literal || !likeRegex.MatchString(e.Text) || d.Grammar.Rule(r.Name) == nil {
				continue
			}
			edit := "%edit " + grammar.SpellName(r.Name) + ": " + e.String() + " => " + asPattern(e.Text)
			if asPattern(e.Text) != "" && !slices.Contains(edits, edit) {
				edits = append(edits, edit)
			}
		}
	}
	if len(edits) == 0 {
		return nil
	}
	return []Proposal{convention("patterns", Entry{Slot: "patterns" + edits[0], Text: strings.Join(edits, "\n"), Why: "These literals are regular expressions"})}
}

var posixClasses = strings.NewReplacer("[:digit:]", "0-9", "[:xdigit:]", "0-9A-Fa-f", "[:alpha:]", "A-Za-z", "[:alnum:]", "0-9A-Za-z", "[:space:]", `\s`)

// asPattern returns a regular expression in the native notation, or "" if the text is none.
func asPattern(text string) string {
	text = posixClasses.Replace(posixClass.ReplaceAllString(text, "$1[$2]"))
	if _, err := regex.Parse(source.Span{}, text, ""); err != nil {
		return ""
	}
	return "/" + strings.ReplaceAll(strings.ReplaceAll(text, `\/`, "/"), "/", `\/`) + "/"
}

var likeListMacro = regexp.MustCompile(`(?i)^comma|^(?:list|sep)\w?(?:of|by)$|^separated`)

// listMacros returns edits that write out each use of an undefined name such as
// commasep(item), which is read as that name followed by the item.
func (e *Evidence) listMacros() (entries []Entry) {
	for _, h := range e.holes {
		if !likeListMacro.MatchString(h.name) || len(h.name) == len("comma") {
			continue
		}
		var edits []string
		for _, r := range e.original.Written.Rules {
			if body := r.Body.Map(h.writtenOut); body != r.Body {
				edits = append(edits, "%replace "+grammar.SpellName(r.Name)+" ::= "+body.String())
			}
		}
		if len(edits) > 0 {
			why := placed(h.span) + "`" + h.name + "` reads like a list, with commas, of what follows it"
			entries = append(entries, Entry{Slot: "macro " + h.name, Text: strings.Join(edits, "\n"), Why: why, Needed: true})
		}
	}
	return entries
}

// writtenOut returns a sequence with a list in place of each use of the hole and the item after it.
func (h hole) writtenOut(e *grammar.Expr) *grammar.Expr {
	for i := len(e.Items) - 2; i >= 0 && e.Kind == grammar.Seq; i-- {
		if use, item := e.Items[i], e.Items[i+1]; use.Kind == grammar.Ref && use.Text == h.name {
			list := optional(site.Sequence(item, repeated(site.Sequence(literal(","), item), 0)))
			e = e.WithItems(slices.Replace(slices.Clone(e.Items), i, i+2, list))
		}
	}
	return e
}

// remarks returns edits that take out each remark such as the (name) in IDENTIFIER(name), which is
// read as a second name. A page is taken to have such remarks if several of them have no rule.
func (e *Evidence) remarks() (entries []Entry) {
	const fewest = 2
	rules, undefined := e.original.Written.Index(), map[string]bool{}
	for _, r := range e.original.Written.Rules {
		for part := range r.Body.All() {
			for i := 1; i < len(part.Items) && part.Kind == grammar.Seq; i++ {
				name, word := part.Items[i-1], part.Items[i]
				if !isRemarkOn(name, word) {
					continue
				}
				// The name stays the page's own where it can, so that its faults are not the overlay's.
				change := site.Sequence(name, word).String() + " => " + name.String()
				if rules[word.Text] == nil {
					undefined[word.Text], change = true, word.String()+` => ""`
				}
				text := "%edit " + grammar.SpellName(r.Name) + ": " + change
				entries = append(entries, Entry{Slot: text, Text: text, Why: placed(word.Span) + "(" + word.Text + ") only says what `" + name.Text + "` stands for", Needed: true})
			}
		}
	}
	if len(undefined) < fewest {
		return nil
	}
	return entries
}

func isRemarkOn(name, word *grammar.Expr) bool {
	if name.Kind != grammar.Ref || word.Kind != grammar.Ref || name.Span.File == nil || likeListMacro.MatchString(name.Text) {
		return false
	}
	return strings.HasPrefix(name.Span.File.Text[name.Span.End:], "("+word.Text+")")
}

// spelledOut returns entries for the rules that are named like a token and repeat
// single characters, but were taken for phrases. Blanks could then stand inside a name.
func spelledOut(loaded *load.Result) (entries []Entry) {
	if loaded.Grammar == nil || loaded.Grammar.Lexing != grammar.Tokens {
		return nil
	}
	finite, rules := loaded.Written.Finite(), loaded.Grammar.Index()
	for _, r := range loaded.Written.Rules {
		if used := rules[r.Name]; used == nil || used.Role != grammar.Phrase || r.Role != grammar.InferRole || !finite[r.Name] || stock.KindOf(r.Name, "") == nil {
			continue
		}
		for e := range r.Body.All() {
			if e.Kind == grammar.Repeat && e.Max == grammar.Unbounded && isOneCharacter(e.Items[0], rules) && e.Find(grammar.Ref) != nil {
				text := "%token " + grammar.SpellName(r.Name)
				entries = append(entries, Entry{Slot: text, Text: text, Why: "`" + r.Name + "` is spelt out in characters, so it is one token", Needed: true})
				break
			}
		}
	}
	return entries
}

// isOneCharacter takes an expression that leads to no recursive rule.
func isOneCharacter(e *grammar.Expr, rules map[string]*grammar.Rule) bool {
	switch e.Kind {
	case grammar.Ref:
		return rules[e.Text] != nil && isOneCharacter(rules[e.Text].Body, rules)
	case grammar.Choice, grammar.Pattern:
		return !slices.ContainsFunc(e.Items, func(item *grammar.Expr) bool { return !isOneCharacter(item, rules) })
	default:
		return e.Kind == grammar.Class || e.Kind == grammar.Literal && len(e.Text) == 1
	}
}
