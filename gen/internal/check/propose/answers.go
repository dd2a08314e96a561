package propose

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/pieces"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/stock"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// definitions proposes other answers for the holes that could have come at the failure, or just before it.
func (f *Failure) definitions() (proposals []Proposal) {
	for _, at := range f.points(1) {
		for _, h := range f.holesAt(at) {
			for _, entry := range f.answers(h, at) {
				p := convention(slotOf(h.name), entry)
				p.IsStock, p.IsConvention = false, !f.isRenamed(h)
				p.IsBold = f.isRenamed(h) || strings.HasSuffix(entry.Text, `::= ""`)
				proposals = append(proposals, p)
			}
		}
	}
	return proposals
}

// holesAt returns the holes that could come at an offset, or are part of a token that could.
func (f *Failure) holesAt(at int) []hole {
	graph := f.Written.Graph()
	var roots []*grammar.Expr
	for _, s := range slices.Concat(f.positionAt(at).Next, f.positionAt(at).Opening) {
		if r := f.Grammar.Rule(s.Expr().Text); s.Expr().Kind == grammar.Ref && r != nil && (r.Role == grammar.Token || f.plan.has(slotOf(r.Name))) {
			roots = append(roots, s.Expr())
		}
	}
	reached := graph.Reach(graph.Named(roots...)...)
	return slices.DeleteFunc(slices.Clone(f.holes), func(h hole) bool {
		number, defined := graph.Number[h.name]
		isRenamed := !defined && f.plan.has(slotOf(h.name))
		return !isRenamed && (!defined || !reached[number])
	})
}

// classes are what a hole inside a token may be, the narrowest first.
var classes = []string{`[0-9]`, `[A-Za-z]`, `[A-Za-z_]`, `[A-Za-z0-9_]`, `[\p{L}_]`, `[\p{L}\p{Nd}_]`}

// fillers are what may fill a string or a comment.
var fillers = []string{`[^"\\\n]`, `[^'\\\n]`, `[^"\\\n] | "\\" [^\n]`, `[^'\\\n] | "\\" [^\n]`, `"\\" [^\n]`, `[^\n]`}

func (f *Failure) answers(h hole, at int) (entries []Entry) {
	if f.isLayout(h.name) && f.hasTokens() {
		return nil
	}
	entries = append(entries, h.readings...)
	if stock.Ends.Has(h.name) {
		return entries
	}
	if f.isPartOfToken(h.name) {
		for _, body := range slices.Concat(classes, fillers) {
			entries = append(entries, h.define("", body, "the files have these characters there"))
		}
		for _, set := range f.page.Tables(h.name, h.description) {
			entries = append(entries, h.fromTable(set))
		}
		return entries
	}
	if h.kind != nil && !f.isRenamed(h) {
		return entries
	}
	entries = append(entries, h.define("", `""`, "the files have nothing there"))
	entries = append(entries, f.literalAnswers(h, at)...)
	if h.rule == nil {
		for _, name := range f.rulesLike(h.name, at) {
			entries = append(entries, h.standingFor(name))
		}
	}
	// A long name is not like another by chance, and a token in its place would hide some other fault.
	const longName = 8
	if f.isRenamed(h) && h.kind == nil && len(h.name) >= longName {
		return entries
	}
	for _, kind := range stock.Kinds {
		// A second token for one kind of text would take the front of whatever the first one lacks.
		if kind == h.kind || !f.hasTokenOf(kind) || !words.IsCapitals(h.name) {
			entries = append(entries, h.define("%token ", kind.Usual, "the files have "+kind.One()+" there"))
		}
	}
	return append(entries, f.records(h, at)...)
}

// literalAnswers proposes that a hole is the mark at the offset, or the word there if its name has that word.
func (f *Failure) literalAnswers(h hole, at int) (entries []Entry) {
	texts := pieces.MarksAt(f.text, at)
	if word := pieces.At(f.text, at); slices.Contains(words.Lower(h.name), strings.ToLower(word)) {
		texts = append(texts, word)
	}
	for _, text := range texts {
		body := literal(text).String()
		if r := f.Written.Rule(h.name); r != nil && !slices.ContainsFunc(r.Body.Alternatives(), func(e *grammar.Expr) bool { return !pieces.IsMark(e.Text) }) {
			body = r.Body.String() + " | " + body
		}
		entries = append(entries, h.define("", body, "the files have this there"))
	}
	return entries
}

func (d *Draft) isRenamed(h hole) bool { return d.Written.Rule(h.name) == nil }

// isPartOfToken reports whether the parser never sees a name, since only tokens use it.
func (d *Draft) isPartOfToken(name string) bool {
	if !d.hasTokens() {
		return true
	}
	return d.Grammar.Rule(name) != nil && !slices.Contains(d.survey().symbols, name)
}

// rulesLike returns the rules that a name might mean: those that match at the offset, and share a word with it.
func (f *Failure) rulesLike(name string, at int) (names []string) {
	own := words.Lower(name)
	for _, other := range f.survey().symbols {
		sharesWord := slices.ContainsFunc(words.Lower(other), func(word string) bool {
			return slices.ContainsFunc(own, func(mine string) bool { return strings.HasPrefix(mine, word) || strings.HasPrefix(word, mine) })
		})
		if other != name && sharesWord && f.mayBegin(other, at) {
			names = append(names, other)
		}
	}
	return first(names, mostNext)
}

// aliases proposes that a name of which nothing is known is whatever rule matches at the failure.
func (f *Failure) aliases() (proposals []Proposal) {
	for _, h := range f.holesAt(f.offset) {
		if h.rule != nil || h.kind != nil || f.isLayout(h.name) || f.isPartOfToken(h.name) {
			continue
		}
		strays := slices.DeleteFunc(slices.Clone(f.survey().strays), func(name string) bool { return !f.mayBegin(name, f.offset) })
		for _, name := range append(strays, f.rulesAt(f.offset, f.offset)...) {
			proposals = append(proposals, Proposal{Entries: []Entry{h.standingFor(name)}})
		}
	}
	return proposals
}

func (h hole) standingFor(name string) Entry {
	return h.define("", grammar.SpellName(name), "the files have a `"+name+"` there")
}

// records proposes that a hole is names and values in braces, where a value is the rule that uses the hole.
func (f *Failure) records(h hole, at int) (entries []Entry) {
	if pieces.At(f.text, at) != "{" {
		return nil
	}
	inside := f.matcher().Skip(at + 1)
	key := slices.IndexFunc(f.survey().symbols, func(name string) bool {
		return f.matcher().Longest(name, inside) == inside+len(pieces.At(f.text, inside))
	})
	for _, r := range f.Written.Rules {
		if key >= 0 && r.Body.Uses(h.name) > 0 && r.Body.Kind == grammar.Choice {
			body := fmt.Sprintf(`"{" (%[1]s (":" (%[2]s | "[" (%[2]s ("," %[2]s)*)? "]") | %[3]s) ("," | ";")?)* "}"`,
				grammar.SpellName(f.survey().symbols[key]), grammar.SpellName(r.Name), grammar.SpellName(h.name))
			entries = append(entries, h.define("", body, "the files have names and values in braces there"))
		}
	}
	return entries
}
