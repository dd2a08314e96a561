package propose

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/pieces"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/read"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/stock"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/validate"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A hole is a name that the page uses and gives no rule for, or none that could be read.
type hole struct {
	name        string
	description string
	span        source.Span
	rule        *grammar.Rule // nil if the name is undefined
	kind        *stock.Kind   // may be nil
	isSentence  bool          // its words were read as undefined names
	readings    []Entry       // of a rule that could not be read, with its slip mended
}

func holesOf(original *load.Result) (holes []hole) {
	rules := original.Written.Index()
	add := func(name, description string, span source.Span) {
		if !slices.ContainsFunc(holes, func(h hole) bool { return h.name == name }) {
			holes = append(holes, hole{name: name, description: description, span: span, rule: rules[name], kind: stock.KindOf(name, description)})
		}
	}
	for _, r := range original.Written.Rules {
		if sentence := sentenceIn(r, rules); sentence != "" {
			add(r.Name, sentence, r.Span)
			holes[len(holes)-1].isSentence = true
		} else if prose := r.Body.Find(grammar.Prose); prose != nil {
			add(r.Name, prose.Text, r.Span)
		}
	}
	reread := 0
	for i, h := range holes {
		if h.rule.Faults.HasErrors() && reread < mostRereadings {
			holes[i].readings = h.reread(original.Written.File)
			reread++
		}
	}
	for e := range original.Written.Parts() {
		if e.Kind == grammar.Ref && rules[e.Text] == nil {
			add(e.Text, "", e.Span)
		}
	}
	for _, found := range original.Diagnostics {
		if found.Code == validate.DoubtfulKeyword {
			add(subjectOf(found.Fix), "", found.Span)
		}
	}
	return holes
}

// sentenceIn returns the words of a rule that is only a row of undefined names, and so is prose. Otherwise it returns "".
func sentenceIn(r *grammar.Rule, rules map[string]*grammar.Rule) string {
	const fewestWords = 3
	var names []string
	for e := range r.Body.All() {
		if e.Kind == grammar.Ref && rules[e.Text] == nil || e.Kind == grammar.Prose {
			names = append(names, e.Text)
		} else if e.Kind != grammar.Seq {
			return ""
		}
	}
	if len(names) < fewestWords || !slices.ContainsFunc(names, func(name string) bool { return stock.Guess(name, "") == "" }) {
		return ""
	}
	return strings.Join(names, " ")
}

// subjectOf returns the name that an entry defines or renames, or "".
func subjectOf(text string) string {
	entries, _ := read.Overlay(source.NewFile("", text))
	for _, e := range entries {
		switch e.Op {
		case grammar.OpDefine, grammar.OpReplace:
			return e.Name.Text
		case grammar.OpRename:
			return e.Args[0].Text
		}
	}
	return ""
}

func (e *Evidence) hole(name string) (hole, bool) {
	i := slices.IndexFunc(e.holes, func(h hole) bool { return h.name == name })
	if i < 0 {
		return hole{}, false
	}
	return e.holes[i], true
}

func slotOf(name string) string { return "define " + name }

// define returns the entry that fills a hole. The remark says where the body comes from.
func (h hole) define(directive, body, remark string) Entry {
	why := "`" + h.name + "` is not defined"
	if h.rule != nil {
		why = "`" + h.name + "` is not given as a rule"
	}
	if h.isSentence {
		directive = "%replace " + directive
	}
	return Entry{Slot: slotOf(h.name), Text: directive + grammar.SpellName(h.name) + " ::= " + body, Why: placed(h.span) + why + "; " + remark, Needed: true}
}

// asItsKind returns the entry that fills a hole with the usual token of its kind.
func (h hole) asItsKind() Entry {
	return h.define("%token ", h.kind.Usual, "it reads like "+h.kind.One())
}

func placed(span source.Span) string {
	if span.File == nil {
		return ""
	}
	line, _ := span.Position()
	return fmt.Sprintf("%s:%d: ", span.FileName(), line)
}

// Fillings returns a first answer to each finding that keeps a plan's grammar
// from being used: the finding's own fix, unless the page has a better one.
func (e *Evidence) Fillings(plan Plan, loaded *load.Result) (entries []Entry) {
	add := func(entry Entry) {
		if !plan.has(entry.Slot) && !Plan(entries).has(entry.Slot) {
			entries = append(entries, entry)
		}
	}
	for _, h := range e.holes {
		if entry, ok := e.filling(h); ok && h.isSentence {
			add(entry)
		}
	}
	for _, entry := range slices.Concat(e.listMacros(), e.remarks()) {
		add(entry)
	}
	if len(entries) > 0 {
		return entries // these leave fewer names to be defined
	}
	for _, found := range loaded.Diagnostics {
		if found.Fix == "" || found.Severity != diag.Error && found.Code != validate.DoubtfulKeyword {
			continue
		}
		entry := Entry{Slot: found.Fix, Text: found.Fix, Why: found.Message, Needed: found.Severity == diag.Error}
		if h, ok := e.hole(subjectOf(found.Fix)); ok {
			entry.Slot, entry.Why = slotOf(h.name), placed(h.span)+strings.TrimSuffix(found.Message, "; define it in an overlay")
			if better, ok := e.filling(h); ok {
				entry = better
			} else if h.kind != nil && words.IsCapitals(h.name) && isFarRename(found.Fix, h.name) {
				entry = h.asItsKind()
			}
		}
		add(entry)
	}
	for _, r := range loaded.Written.Rules {
		if h, ok := e.hole(r.Name); ok && r.Faults.HasErrors() {
			add(h.unreadable())
		} else if r.Faults.HasErrors() && isUnused(r, loaded) {
			add(Entry{Slot: slotOf(r.Name), Text: "%drop " + grammar.SpellName(r.Name), Why: placed(r.Span) + "`" + r.Name + "` has an error, and nothing uses it", Needed: true})
		} else if r.Faults.HasErrors() {
			text := "%replace " + grammar.SpellName(r.Name) + " ::= " + r.Body.String()
			add(Entry{Slot: slotOf(r.Name), Text: text, Why: placed(r.Span) + "`" + r.Name + "` has an error; this is the reading that was used", Needed: true})
		}
	}
	if len(entries) == 0 {
		for _, entry := range spelledOut(loaded) {
			add(entry)
		}
	}
	return entries
}

func isUnused(r *grammar.Rule, loaded *load.Result) bool {
	isUsedBy := func(other *grammar.Rule) bool { return other != r && other.Body.Uses(r.Name) > 0 }
	return loaded.Grammar != nil && loaded.Grammar.Rule(r.Name) == nil && !slices.ContainsFunc(loaded.Written.Rules, isUsedBy)
}

// isFarRename reports whether a fix renames a name to one that differs in more than letter case.
func isFarRename(fix, name string) bool {
	parts := strings.Fields(fix)
	return parts[0] == "%rename" && !strings.EqualFold(parts[len(parts)-1], name)
}

func (e *Evidence) filling(h hole) (Entry, bool) {
	pointsElsewhere := slices.ContainsFunc(words.Lower(h.description), func(word string) bool { return word == "table" || word == "see" })
	tables := e.page.Tables(h.name, h.description)
	switch {
	case stock.Ends.Has(h.name) && e.onlyEndsStart(h.name):
		return h.define("", `""`, "it is the end of the input, where a parse ends anyway"), true
	case stock.Ends.Has(h.name):
		return h.define("", "%end", "it reads like the end of the input"), true
	case h.rule == nil && slices.Contains(words.Lower(h.name), "escape") && e.followsBackslash(h.name):
		return h.define("", `[^\n]`, "it is what follows a backslash"), true
	case h.rule == nil && slices.Contains(words.Lower(h.name), "escape"):
		return h.define("", `"\\" [^\n]`, "it reads like a backslash and a character"), true
	case pointsElsewhere && len(tables) > 0:
		return h.fromTable(tables[0]), true
	case h.isSentence && stock.Guess(h.name, h.description) != "":
		return h.define("", stock.Guess(h.name, h.description), "this is a guess from its words"), true
	case h.rule != nil && h.rule.Body.Kind != grammar.Prose && h.kind != nil && h.kind.Spans:
		return h.asItsKind(), true
	}
	return Entry{}, false
}

func (e *Evidence) followsBackslash(name string) bool {
	for part := range e.original.Written.Parts() {
		if part.Kind == grammar.Seq && len(part.Items) > 1 && part.Items[0].Text == `\` && part.Items[1].Uses(name) > 0 {
			return true
		}
	}
	return false
}

// onlyEndsStart reports whether a name is used nowhere but as the last part of the start rule.
func (e *Evidence) onlyEndsStart(name string) bool {
	return !slices.ContainsFunc(e.original.Written.Rules, func(r *grammar.Rule) bool {
		uses, parts := r.Body.Uses(name), r.Body.Elements()
		isLast := uses == 1 && len(parts) > 0 && parts[len(parts)-1].Text == name && slices.Contains(e.original.Inferred.Starts.Value, r.Name)
		return uses > 0 && !isLast
	})
}

func (h hole) fromTable(set runes.Set) Entry {
	body := set.String()
	if stock.IsNewline(h.name) && set.Contains('\r') && set.Contains('\n') {
		body = `"\r\n" | ` + body
	}
	return h.define("", body, "the page lists these code points for it")
}

// unreadable returns a rule as it reads once the text that the reader
// stumbled on is left out or put in quotes, or else a guess from its name.
func (h hole) unreadable() Entry {
	if len(h.readings) > 0 {
		return h.readings[0]
	}
	if h.kind != nil {
		return h.asItsKind()
	}
	if body := stock.Guess(h.name, ""); body != "" {
		return h.define("", body, "this is a guess from its name")
	}
	return h.define("", validate.Stub(h.name), "this is a stub: write the real rule")
}

func (h hole) reread(page *source.File) (entries []Entry) {
	i := slices.IndexFunc(h.rule.Faults, func(d *diag.Diagnostic) bool { return d.Severity == diag.Error && d.Span.File == page })
	if i < 0 {
		return nil
	}
	at := h.rule.Faults[i].Span
	slip := page.Text[at.Start:at.End]
	if r := h.withSingleBackslashes(page, at); r != nil {
		return []Entry{h.define("", r.Body.String(), "this is how it reads if each doubled backslash is one")}
	}
	for _, way := range []struct{ text, how string }{{"", "without its"}, {`"` + slip + `"`, "with quotes around"}} {
		r := load.Text(page.Name, page.Text[:at.Start]+way.text+page.Text[at.End:]).Written.Rule(h.name)
		if r == nil || r.Body.Find(grammar.Prose) != nil {
			continue
		}
		if negated := negatedAt(r.Body, at.Start); way.text == "" && slices.Contains([]string{"^", "~", "!", "¬"}, slip) && negated != r.Body {
			entries = append(entries, h.define("", negated.String(), "this is how it reads if "+slip+" means any character but"))
		} else {
			entries = append(entries, h.define("", r.Body.String(), fmt.Sprintf("this is how it reads %s %s", way.how, slip)))
		}
	}
	return entries
}

// withSingleBackslashes reads the rule again with the escapes undone that some tool has added to
// the line of a fault. It returns nil if there are none, or if that does not mend the rule.
func (h hole) withSingleBackslashes(page *source.File, fault source.Span) *grammar.Rule {
	start := pieces.LineStart(page.Text, fault.Start)
	line, _, _ := strings.Cut(page.Text[start:], "\n")
	if !strings.Contains(line, `\\`) {
		return nil
	}
	r := load.Text(page.Name, page.Text[:start]+strings.ReplaceAll(line, `\\`, `\`)+page.Text[start+len(line):]).Written.Rule(h.name)
	if r == nil || r.Body.Find(grammar.Prose) != nil {
		return nil
	}
	return r
}

// negatedAt returns the body with any other character in place of the name, literal or class at an offset of the page.
func negatedAt(body *grammar.Expr, offset int) *grammar.Expr {
	return body.Map(func(e *grammar.Expr) *grammar.Expr {
		if e.Span.Start != offset || len(e.Items) > 0 {
			return e
		}
		return grammar.NewExcept(e.Span, grammar.NewClass(e.Span, runes.All()), e)
	})
}

// mostRereadings bounds the rules for which the whole page is read again.
const mostRereadings = 12
