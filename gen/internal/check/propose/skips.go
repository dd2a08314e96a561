package propose

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/match"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/pieces"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/site"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/stock"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

const (
	whitespaceSlot = "whitespace"
	anyBlank       = `[ \t\r\n]+`
)

// skipping returns entries that skip more. The first %skip turns off what
// was inferred, so they begin by saying that.
func (d *Draft) skipping(entry Entry) []Entry {
	if d.Inferred.Skip.Declared || len(d.Inferred.Skip.Value) == 0 {
		return []Entry{entry}
	}
	return []Entry{{Slot: whitespaceSlot, Text: "%skip " + strings.Join(d.Inferred.Skip.Value, " | "), Why: "What is skipped by default", Needed: true}, entry}
}

// ignoring proposes that a form may stand between tokens. A grammar of
// characters skips nothing, so there it joins each rule for whitespace.
func (d *Draft) ignoring(form stock.Form, slot string) (proposals []Proposal) {
	name := d.freshName(form.Name)
	definition, use := "", form.Body(name)
	if form.Nests() {
		definition, use = name+" ::= "+form.Body(name)+"\n", name
	}
	why := "The language has " + form.About
	if d.hasTokens() {
		return []Proposal{convention(slot, d.skipping(Entry{Slot: slot, Text: definition + "%skip " + use, Why: why})...)}
	}
	for _, r := range d.Grammar.Rules {
		if written := d.Written.Rule(r.Name); written != nil && stock.Ignored.Has(r.Name) {
			s := site.Body(written)
			if s.Expr().Kind == grammar.Repeat {
				s = s.Inner(s.Expr().Items[0])
			}
			text := name + " ::= " + form.Body(name) + "\n" + s.Or(ref(name))
			proposals = append(proposals, convention(slot, Entry{Slot: slot, Text: text, Why: why}))
		}
	}
	return proposals
}

func commentSlot(opener string) string { return "comment " + opener }

// skips proposes comments, rarer blanks, and the rules that the page has for such things but does not use.
func (f *Failure) skips() (proposals []Proposal) {
	for _, name := range f.survey().strays {
		if f.hasTokens() && f.isSkippable(name) {
			entry := Entry{Slot: "skip " + name, Text: "%skip " + grammar.SpellName(name), Why: "`" + name + "` may stand between tokens"}
			entries := f.skipping(entry)
			if f.coversBlanks(name) {
				entries = []Entry{entry}
			}
			proposals = append(proposals, Proposal{Entries: entries, Family: entry.Slot, IsConvention: true})
		}
	}
	for _, c := range stock.Comments {
		if f.hasSignOf(c.Form, f.plan.has(commentSlot(c.Opener)) || len(c.Opener) > 1) && f.mayOpenComment(c) {
			proposals = append(proposals, f.ignoring(c.Form, commentSlot(c.Opener))...)
		}
	}
	for _, form := range stock.Blanks {
		if f.hasSignOf(form, false) {
			proposals = append(proposals, f.ignoring(form.Named("blank"), form.About)...)
		}
	}
	if f.hasTokens() && f.hasSignOf(stock.Join, false) {
		proposals = append(proposals, joining())
		proposals = append(proposals, f.ignoring(stock.Join, "join")...)
	}
	return proposals
}

func (d *Draft) coversBlanks(name string) bool {
	return !slices.ContainsFunc([]string{" ", "\t", "\n", "\r\n"}, func(blank string) bool {
		return len(match.New(d.survey().whole, blank).InToken(ref(name), 0)) == 0
	})
}

func (f *Failure) isSkippable(name string) bool {
	if !stock.Ignored.Has(name) && !stock.Ignored.HasLastWord(name) && !strings.Contains(strings.ToLower(name), "ignore") {
		return false
	}
	return slices.ContainsFunc(f.points(2), func(at int) bool { return match.Last(f.matcher().InToken(ref(name), at)) > f.offset })
}

// mayOpenComment keeps an operator from being taken for a comment, which would
// hide the rest of each line that it is on. Comments often have a line to themselves.
func (d *Draft) mayOpenComment(c stock.Comment) bool {
	isDoubtful := d.survey().keywords[c.Opener] || !c.IsUnmistakable()
	if !isDoubtful || d.page.Names(c) {
		return true
	}
	return d.filesWith(func(text string) bool {
		for line := range strings.Lines(text) {
			if rest, opens := strings.CutPrefix(strings.TrimLeft(line, pieces.Blanks), c.Opener); opens && (strings.HasPrefix(rest, " ") && pieces.IsWord(rest[1:]) || len(c.Opener) > 1) {
				return true
			}
		}
		return false
	}) > 0
}

// likelySkips proposes the blanks and styles of comment that the page names, and the styles that go with one in use if it names neither.
func (d *Draft) likelySkips() (proposals []Proposal) {
	seen := map[string]bool{}
	for _, c := range stock.Comments {
		isBeside := c.Beside != "" && d.plan.has(commentSlot(c.Beside)) && !d.page.Names(stock.Comment{Opener: c.Beside})
		isNamed := d.page.Names(c) && (len(c.Opener) > 1 || c.Opener == "#") && !d.hasRuleFor(c)
		if (isBeside || isNamed) && !seen[c.Opener] && d.hasTokens() && !d.survey().keywords[c.Opener] {
			proposals = append(proposals, d.ignoring(c.Form, commentSlot(c.Opener))...)
		}
		seen[c.Opener] = true
	}
	for _, form := range stock.Blanks {
		if d.plan.has(whitespaceSlot) && d.page.Shows(form) && d.hasTokens() {
			proposals = append(proposals, d.ignoring(form, form.About)...)
		}
	}
	return proposals
}

// hasRuleFor reports whether the page spells a comment out itself.
func (d *Draft) hasRuleFor(c stock.Comment) bool {
	for e := range d.original.Written.Parts() {
		if e.Kind == grammar.Literal && e.Text == c.Opener {
			return true
		}
	}
	return false
}

// lexing proposes that blanks may stand between tokens, where the page is silent on them.
func (f *Failure) lexing() []Proposal {
	isBlank := f.offset < len(f.text) && strings.ContainsAny(f.text[f.offset:f.offset+1], pieces.Blanks)
	if !isBlank || f.hasTokens() && len(f.Grammar.Skip) > 0 {
		return nil
	}
	entry := Entry{Slot: whitespaceSlot, Text: "%lexer tokens\n%skip " + anyBlank, Why: "Blanks may stand between tokens"}
	proposals := []Proposal{convention(whitespaceSlot, entry)}
	if strings.Trim(f.text[f.offset:], pieces.Blanks) == "" {
		start, name := f.Grammar.Starts[0].Text, f.freshName("file")
		text := name + " ::= " + grammar.SpellName(start) + ` [ \t\r\n]*` + "\n%start " + name
		proposals = slices.Insert(proposals, 0, convention(whitespaceSlot, Entry{Slot: "end", Text: text, Why: "A file may end in blanks"}))
	}
	return proposals
}
