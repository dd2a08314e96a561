package propose

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/examples"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/pieces"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// StartFamily is the family of the proposals that change the start rule.
const StartFamily = "start"

// starts proposes the rules that match most of the file.
func (f *Failure) starts() (proposals []Proposal) {
	const most = 3
	if f.original.Inferred.Starts.Declared {
		return nil
	}
	s, present := f.survey(), f.Grammar.Starts[0].Text
	names := slices.Clone(s.symbols)
	ends := map[string]int{}
	for _, name := range slices.Backward(names) {
		ends[name] = f.matcher().Longest(name, 0)
	}
	names = slices.DeleteFunc(names, func(name string) bool { return ends[name] <= f.offset || name == present })
	slices.SortStableFunc(names, func(a, b string) int {
		return cmp.Or(cmp.Compare(ends[b], ends[a]), cmp.Compare(s.reach[b], s.reach[a]))
	})
	for _, name := range slices.Concat(first(names, most), f.rivalStarts()) {
		p := startingAt(name)
		p.IsBold = true
		proposals = append(proposals, p)
	}
	return proposals
}

// startAgain proposes that a file is a list of the start rule, if it stops where one ends and another begins.
func (f *Failure) startAgain() []Proposal {
	mayEnd := slices.ContainsFunc(f.stopAt(f.offset).Shifts, func(s driver.Shift) bool { return bnf.Symbol(s.Kind) == bnf.End })
	if !mayEnd || f.offset == 0 || f.original.Inferred.Starts.Declared || f.plan.has("list") || !f.getsPast(0, f.offset, "") {
		return nil
	}
	name, present := f.freshName("file"), f.Grammar.Starts[0].Text
	entry := Entry{Slot: "list", Text: name + " ::= " + grammar.SpellName(present) + "+\n%start " + name, Why: "A file is a list of `" + present + "`"}
	return []Proposal{{Entries: []Entry{entry}, Family: StartFamily}}
}

// rivalStarts returns the rules that nothing uses and that lead to much of the grammar.
func (f *Failure) rivalStarts() []string {
	const most = 3
	if f.original.Inferred.Starts.Declared || len(f.stopAt(f.offset).Starts) > 1 {
		return nil
	}
	s := f.survey()
	return first(slices.DeleteFunc(slices.Clone(s.strays), func(name string) bool { return 2*s.reach[name] < s.reach[f.Grammar.Starts[0].Text] }), most)
}

// lastResorts proposes another start rule even if that gains little.
func (f *Failure) lastResorts() (proposals []Proposal) {
	for _, name := range f.rivalStarts() {
		proposals = append(proposals, startingAt(name))
	}
	return proposals
}

func startingAt(name string) Proposal {
	entry := Entry{Slot: "start", Text: "%start " + grammar.SpellName(name), Why: "A file is one `" + name + "`"}
	return Proposal{Entries: []Entry{entry}, Family: StartFamily, IsConvention: true}
}

// letterCase proposes that a keyword near the failure may be in any case: with
// the keywords that the page writes in the same manner, or alone.
func (f *Failure) letterCase() (proposals []Proposal) {
	var keywords []string
	for _, e := range f.Grammar.Literals() {
		if !e.Fold && strings.ToLower(e.Text) != strings.ToUpper(e.Text) && !slices.Contains(keywords, e.Text) {
			keywords = append(keywords, e.Text)
		}
	}
	manner := func(text string) [3]bool {
		return [3]bool{pieces.IsWord(text), text == strings.ToLower(text), len(text) > 1}
	}
	for _, at := range f.points(2) {
		for _, keyword := range keywords {
			found := f.text[at:min(at+len(keyword), len(f.text))]
			if !strings.EqualFold(pieces.WordAround(f.text, at), keyword) && (pieces.IsWord(keyword) || !strings.EqualFold(found, keyword)) || found == keyword {
				continue
			}
			alike := slices.DeleteFunc(slices.Clone(keywords), func(other string) bool { return manner(other) != manner(keyword) })
			if len(alike) == len(keywords) {
				proposals = append(proposals, ignoringCase(nil))
			} else if len(alike) > 1 {
				proposals = append(proposals, ignoringCase(alike))
			}
			if harmless := slices.DeleteFunc(alike, f.isMiscasedOnlyInInvalid); len(harmless) > 1 {
				proposals = append(proposals, ignoringCase(harmless))
			}
			proposals = append(proposals, ignoringCase([]string{keyword}))
		}
	}
	return proposals
}

// isMiscasedOnlyInInvalid reports whether invalid files have a keyword in another letter case, and no valid one does.
func (e *Evidence) isMiscasedOnlyInInvalid(keyword string) bool {
	has := func(spellings map[string][]string) bool {
		return slices.ContainsFunc(spellings[strings.ToLower(keyword)], func(word string) bool { return word != keyword })
	}
	return has(e.invalidWords()) && !has(e.validWords())
}

// spellingsIn returns the words of the files, by their spelling in lower case.
func spellingsIn(files []examples.File) map[string][]string {
	spellings := map[string][]string{}
	for _, f := range files {
		for word := range strings.FieldsFuncSeq(f.Text, func(r rune) bool { return !unicode.IsLetter(r) && r != '_' && r != '@' }) {
			if key := strings.ToLower(word); !slices.Contains(spellings[key], word) {
				spellings[key] = append(spellings[key], word)
			}
		}
	}
	return spellings
}

func ignoringCase(keywords []string) Proposal {
	const perLine = 10
	text, why := "%ignorecase", "Keywords match in any letter case"
	for i, keyword := range keywords {
		if i > 0 && i%perLine == 0 {
			text += "\n%ignorecase"
		}
		text, why = text+" "+strconv.Quote(keyword), "These keywords match in any letter case"
	}
	if len(keywords) == 1 {
		why = "This keyword matches in any letter case"
	}
	return convention("letter case", Entry{Slot: text, Text: text, Why: why})
}

// warningFixes proposes the fixes that come with the grammar's warnings.
func (d *Draft) warningFixes() (proposals []Proposal) {
	const most = 20
	for _, found := range d.Diagnostics {
		if found.Severity != diag.Error && found.Fix != "" && !d.plan.has(slotOf(subjectOf(found.Fix))) {
			proposals = append(proposals, repair(found.Fix, "%s", found.Message))
		}
	}
	return first(proposals, most)
}

// Restrictions proposes ways to refuse more, for when an invalid file is accepted.
func (d *Draft) Restrictions() (proposals []Proposal) {
	if !d.hasTokens() {
		return nil
	}
	proposals = append(proposals, repair("%reserved", "No keyword is a name"))
	var seen []string
	for _, e := range d.Grammar.Literals() {
		if pieces.IsWord(e.Text) && len(e.Text) > 1 && !slices.Contains(seen, e.Text) {
			seen = append(seen, e.Text)
			p := repair("%reserved "+strconv.Quote(e.Text), "`%s` is never a name", e.Text)
			p.word = e.Text
			proposals = append(proposals, p)
		}
	}
	return proposals
}
