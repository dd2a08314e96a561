package propose

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/match"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/pieces"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/site"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// How many sites of each sort one idea is tried at.
const (
	mostHosts  = 8
	mostPassed = 10
	mostNext   = 10
)

// strayRules proposes places for the rules that nothing uses, if they match at the failure.
func (f *Failure) strayRules() (proposals []Proposal) {
	for _, at := range f.points(3) {
		for _, name := range f.survey().strays {
			if !f.mayBegin(name, at) {
				continue
			}
			p := f.positionAt(at)
			for _, host := range f.siblingsOf(name) {
				proposals = append(proposals, alternative(host, ref(name)))
			}
			proposals = append(proposals, p.anywhere(ref(name))...)
		}
	}
	return proposals
}

// mayBegin reports whether a rule matches from an offset to past the failure, or at least opens with the keyword there.
func (f *Failure) mayBegin(name string, at int) bool {
	opener := f.Written.Rule(name).Body.Elements()
	return f.matcher().Longest(name, at) > f.offset || len(opener) > 1 && opener[0].Kind == grammar.Literal && opener[0].Text == pieces.At(f.text, at)
}

// siblingsOf returns the rules that are a choice among names like this one, as IfStmt is like WhileStmt.
func (d *Draft) siblingsOf(name string) (hosts []site.Site) {
	own := words.Lower(name)
	for _, r := range d.Written.Rules {
		alike := 0
		for _, e := range r.Body.Alternatives() {
			if len(own) > 1 && e.Kind == grammar.Ref && len(words.Lower(e.Text)) > 1 && words.List(own[len(own)-1:]).HasLastWord(e.Text) {
				alike++
			}
		}
		if alike > 2 && 2*alike > len(r.Body.Alternatives()) && d.Grammar.Rule(r.Name) != nil {
			hosts = append(hosts, site.Body(r))
		}
	}
	return hosts
}

// omissions proposes that what the parser waits for may be left out, or that what it has passed may come again.
func (f *Failure) omissions() (proposals []Proposal) {
	for _, at := range f.points(1) {
		p := f.positionAt(at)
		for _, s := range slices.Concat(first(p.Next, 2*mostNext), first(p.Opening, 2)) {
			switch e := s.Expr(); {
			case e.Kind == grammar.Repeat && e.Min == 1:
				proposals = append(proposals, repair(s.Edit(repeated(e.Items[0], 0)), "In `%s`, `%s` may be empty", s.Rule.Name, e))
			case e.Kind != grammar.Repeat && !isHalfOfPair(e) && !isOperand(s):
				proposals = slices.Concat(proposals, optionalTail(s), optionalEachTime(s))
				proposals = append(proposals, repair(s.Edit(optional(e)), "In `%s`, `%s` may be left out", s.Rule.Name, e))
			}
		}
		for _, s := range p.lastPassed() {
			e, again := s.Expr(), repeated(s.Expr(), 1)
			if e.IsOption() {
				e, again = e.Items[0], repeated(e.Items[0], 0)
			}
			if e.Kind != grammar.Repeat && !isHalfOfPair(e) && match.Last(f.matcher().Ends(e, at)) > at {
				proposals = append(proposals, repair(s.Edit(again), "In `%s`, `%s` may be repeated", s.Rule.Name, e))
			}
		}
	}
	return proposals
}

// optionalTail proposes to leave out a literal together with all that follows it, such as the value of a declaration.
func optionalTail(s site.Site) []Proposal {
	parent, _ := s.Parent()
	items := parent.Expr().Items
	i := slices.Index(items, s.Expr())
	if s.Expr().Kind != grammar.Literal || i < 1 || i == len(items)-1 {
		return nil
	}
	tail := site.Sequence(items[i:]...)
	return []Proposal{repair(parent.Edit(site.Sequence(append(slices.Clone(items[:i]), optional(tail))...)), "In `%s`, `%s` may be left out", s.Rule.Name, tail)}
}

// optionalEachTime proposes to leave a part out wherever in its rule it follows the same literal.
func optionalEachTime(s site.Site) []Proposal {
	parent, _ := s.Parent()
	items := parent.Expr().Items
	i := slices.Index(items, s.Expr())
	if i < 1 || items[i-1].Kind != grammar.Literal || strings.Count(s.Rule.Body.String(), site.Sequence(items[i-1:i+1]...).String()) < 2 {
		return nil
	}
	text := "%edit " + s.Name() + ": " + site.Sequence(items[i-1:i+1]...).String() + " => " + site.Sequence(items[i-1], optional(s.Expr())).String()
	return []Proposal{repair(text, "In `%s`, `%s` may be left out after `%s`", s.Rule.Name, s.Expr(), items[i-1])}
}

// isOperand reports whether a part is all that its rule, or its list, is made of.
func isOperand(s site.Site) bool {
	parent, ok := s.Parent()
	return !ok || parent.Expr().Kind != grammar.Seq
}

func isHalfOfPair(e *grammar.Expr) bool {
	return e.Kind == grammar.Literal && strings.ContainsAny(e.Text, pieces.Openers+pieces.Closers+pieces.Quotes)
}

// punctuation proposes the mark or keyword at the failure: as one more of its
// sort, as a separator, or as an option.
func (f *Failure) punctuation() (proposals []Proposal) {
	for _, at := range f.points(1) {
		p := f.positionAt(at)
		for _, text := range f.literalsAt(at) {
			if at+len(text) <= f.offset {
				proposals = append(proposals, p.asOption(literal(text))...)
				continue
			}
			for _, s := range p.literalsLike(text) {
				joined := alternative(s, literal(text))
				parent, ok := s.Parent()
				joined.JoinsKin = ok && parent.Expr().Kind == grammar.Choice
				proposals = append(proposals, joined)
			}
			proposals = append(proposals, p.asOption(literal(text))...)
			for _, s := range p.lastPassed() {
				if e := s.Expr(); pieces.IsMark(text) && e.Kind == grammar.Ref && match.Last(f.matcher().Ends(e, at+len(text))) > 0 {
					proposals = append(proposals, addition(s, repeated(site.Sequence(literal(text), e), 0)))
				}
			}
		}
		proposals = append(proposals, f.lineEnds(p, at)...)
	}
	return proposals
}

// lineEnds proposes that the token for a line's end may stand at one more place.
func (f *Failure) lineEnds(p position, at int) []Proposal {
	name := f.newlineName()
	if name == "" || !pieces.EndsLine(f.text, at) && !f.followsLineEnd() {
		return nil
	}
	var proposals []Proposal
	for _, s := range p.lastPassed() {
		proposals = append(proposals, addition(s, repeated(ref(name), 0)))
	}
	return append(proposals, p.asAlternative(ref(name))...)
}

// insertedTokens proposes that a token which the lexer puts at the end of a line may stand at one more place.
func (f *Failure) insertedTokens() (proposals []Proposal) {
	at := len(strings.TrimRight(f.text[:f.offset], " \t\r\n"))
	for _, insertion := range f.Grammar.Layout.Insertions {
		if insertion.Before || !pieces.EndsLine(f.text, at) {
			continue
		}
		// The parser may have taken it for the separator of a list.
		for _, s := range f.positionAt(f.offset).Passed {
			for outer, ok := s.Parent(); ok && s.Expr().Text == insertion.Token.Text; outer, ok = outer.Parent() {
				if outer.Expr().IsStar() {
					proposals = append(proposals, addition(outer, optional(insertion.Token)))
				}
			}
		}
		proposals = append(proposals, f.positionAt(at).asOption(insertion.Token)...)
	}
	return proposals
}

// parentheses proposes that a rule which nests may stand in parentheses. A page that gives an abstract syntax leaves those out.
func (f *Failure) parentheses() (proposals []Proposal) {
	if pieces.At(f.text, f.offset) != "(" {
		return nil
	}
	for _, s := range first(f.positionAt(f.offset).Next, mostNext) {
		if r := f.Written.Rule(s.Expr().Text); s.Expr().Kind == grammar.Ref && r != nil && r.Body.Uses(r.Name) > 0 {
			proposals = append(proposals, alternative(site.Body(r), site.Sequence(literal("("), ref(r.Name), literal(")"))))
		}
	}
	return proposals
}

// literalsAt returns the texts at an offset that could be literals of the language.
func (f *Failure) literalsAt(at int) []string {
	if word := pieces.At(f.text, at); pieces.IsWord(word) && f.mayBeKeyword(word) {
		return []string{word}
	}
	return pieces.MarksAt(f.text, at)
}

// mayBeKeyword keeps a name that one file happens to use from being made a keyword.
func (f *Failure) mayBeKeyword(word string) bool {
	if f.survey().keywords[word] || f.page.Mentions("`"+word+"`") {
		return true
	}
	return isPlain(word) && (f.page.Mentions(" "+word+" ") || f.filesWith(func(text string) bool { return strings.Contains(text, word) }) >= min(2, len(f.files)))
}

// isPlain reports whether a word is written as keywords are.
func isPlain(word string) bool {
	return len(word) > 2 && (word == strings.ToLower(word) || word == strings.ToUpper(word)) && !strings.ContainsAny(word, "0123456789")
}

// literalsLike returns the literals that could come and are of the text's sort, the most alike first.
func (p position) literalsLike(text string) []site.Site {
	alike := slices.DeleteFunc(slices.Concat(p.Next, p.Opening), func(s site.Site) bool {
		e := s.Expr()
		return e.Kind != grammar.Literal || pieces.IsWord(e.Text) != pieces.IsWord(text) || isHalfOfPair(e)
	})
	likeness := func(s site.Site) (n int) {
		if parent, ok := s.Parent(); ok && parent.Expr().Kind == grammar.Choice {
			n++
		}
		if strings.Contains(text, s.Expr().Text) {
			n += 2
		}
		return n
	}
	slices.SortStableFunc(alike, func(a, b site.Site) int { return cmp.Compare(likeness(b), likeness(a)) })
	seen := map[string]bool{}
	return first(slices.DeleteFunc(alike, func(s site.Site) bool {
		entry := s.Or(literal(text))
		again := seen[entry]
		seen[entry] = true
		return again
	}), mostNext)
}

// otherRules proposes a rule that matches at the failure, where the page does not allow it.
func (f *Failure) otherRules() (proposals []Proposal) {
	for _, at := range f.points(2) {
		p := f.positionAt(at)
		for _, name := range f.rulesAt(at, f.offset) {
			for _, s := range first(p.Next, mostNext) {
				if e := s.Expr(); e.Kind == grammar.Ref && e.Text != name {
					proposals = append(proposals, repair(s.Or(ref(name)), "In `%s`, `%s` may stand for `%s`", s.Rule.Name, name, e))
				}
			}
			proposals = append(proposals, p.anywhere(ref(name))...)
		}
	}
	return proposals
}

// rulesAt returns a few rules that match from an offset to beyond another: the narrowest for each length.
func (f *Failure) rulesAt(at, beyond int) []string {
	const mostLengths = 3
	byEnd := map[int]string{}
	var ends []int
	for _, name := range f.survey().symbols {
		if end := f.matcher().Longest(name, at); end > beyond && byEnd[end] == "" {
			byEnd[end], ends = name, append(ends, end)
		}
	}
	slices.Sort(ends)
	var names []string
	for _, end := range first(ends, mostLengths) {
		names = append(names, byEnd[end])
	}
	return names
}

// keywordsAsNames proposes that a keyword shortly before the failure is a name there.
func (f *Failure) keywordsAsNames() (proposals []Proposal) {
	for _, at := range f.points(8) {
		word := pieces.At(f.text, at)
		if !pieces.IsWord(word) || !f.survey().keywords[word] || !f.hasTokens() {
			continue
		}
		for _, name := range f.expectedTokens(at) {
			if f.matcher().Longest(name, at) == at+len(word) {
				proposals = append(proposals, repair("%soft "+grammar.SpellName(name)+": "+strconv.Quote(word), "`%s` is also a name", word))
			}
		}
	}
	return proposals
}

// expectedTokens returns the names of the token rules that could come at an offset.
func (f *Failure) expectedTokens(at int) (names []string) {
	for _, shift := range f.stopAt(at).Shifts {
		if r := f.Lowered.Tokens[shift.Kind].Rule; r != nil && !slices.Contains(names, r.Name) {
			names = append(names, r.Name)
		}
	}
	return names
}

// roles proposes that a rule near the failure was wrongly taken for a phrase, or for a token.
func (f *Failure) roles() (proposals []Proposal) {
	if !f.hasTokens() {
		return nil
	}
	finite := f.Written.Finite()
	for _, at := range f.points(2) {
		p := f.positionAt(at)
		for _, s := range first(slices.Concat(p.Passed, p.Next), 2*mostNext) {
			if finite[s.Rule.Name] && s.Rule.Span.File == f.Written.File && s.Rule.Role == grammar.InferRole {
				proposals = append(proposals, role("%token", s.Rule.Name, "`%s` is one token"))
			}
		}
		for _, name := range first(f.expectedTokens(at), mostNext) {
			if r := f.Written.Rule(name); r != nil && r.Span.File == f.Written.File && r.Role == grammar.InferRole && f.isMadeOfSymbols(r) {
				proposals = append(proposals, role("%phrase", name, "`%s` is several tokens"))
			}
		}
	}
	return proposals
}

// isMadeOfSymbols reports whether a token has only such parts as phrase rules have.
func (d *Draft) isMadeOfSymbols(r *grammar.Rule) bool {
	for e := range r.Body.All() {
		if e.Kind == grammar.Class || e.Kind == grammar.Ref && !slices.Contains(d.survey().symbols, e.Text) {
			return false
		}
	}
	return true
}

func role(directive, name, why string) Proposal {
	return repair(directive+" "+grammar.SpellName(name), why, name)
}
