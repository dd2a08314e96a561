package shadow

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// propose returns fixes that might mend a finding, those that give up the least first.
func (s *search) propose(f *finding) []fix {
	var fixes []fix
	first, taken := f.covered[0], piece{f.rival, f.taken}
	switch {
	case s.literal(first.kind) && s.word(first.kind) && s.word(f.rival) && !s.literal(f.rival) && len(f.covered) > 1:
		// A name that begins with a keyword is a name in every language. A fix would only refuse such names.
		return nil
	case s.space(first.piece) && len(f.covered) == 1:
		fixes = []fix{s.notAt(f, spell(s.body(first.kind)))}
	case s.space(taken):
		fixes = []fix{s.takeBlanks(f), s.stopBefore(f)}
	case f.rival == first.kind && s.unbroken(f):
		fixes = []fix{s.stopBefore(f), s.stopEarly(f)}
	case f.rival == first.kind:
		fixes = []fix{s.stopEarly(f), s.stopBefore(f)}
	case s.comment(first.piece) && s.opening(first.kind) != "":
		fixes = []fix{s.notAt(f, strconv.Quote(s.opening(first.kind)))}
	case s.comment(taken) && s.spansBlank(first.kind, first.text):
		fixes = slices.Concat([]fix{s.skipNothingInside(f)}, s.joinRules(f), []fix{s.notOnLineWith(f)})
	}
	fixes = slices.Insert(fixes, 0, s.takeComment(f))
	if len(f.covered) == 1 {
		fixes = append(fixes, s.raisePriority(f))
	}
	lookaheads := s.notBefore(f)
	fixes = append(fixes, slices.Insert(lookaheads, min(len(lookaheads), 1), s.notFollowed(f))...)
	if !s.space(taken) && f.rival != first.kind {
		fixes = append(fixes, s.stopBefore(f))
	}
	return slices.DeleteFunc(fixes, func(proposal fix) bool { return proposal.overlay == "" })
}

// takeBlanks lets a token take the whitespace round it, so that it is as long as what would be skipped.
func (s *search) takeBlanks(f *finding) fix {
	blanks := s.reference(f.rival) + "?"
	if s.Lexicon.Tokens[f.rival].Rule == nil {
		blanks = spell(grammar.NewRepeat(source.Span{}, s.body(f.rival), 0, 1))
		if body := s.body(f.rival); isUnbounded(body) {
			blanks = spell(grammar.NewRepeat(body.Span, body.Items[0], 0, grammar.Unbounded))
		}
	}
	return fix{
		overlay: s.redefine(f.victim, blanks+" "+spell(s.body(f.victim))+" "+blanks),
		effect:  s.label(f.victim) + " takes the whitespace round it",
	}
}

// stopBefore keeps the rival's repetitions from running into the victim.
func (s *search) stopBefore(f *finding) fix {
	victim := s.body(f.victim)
	if f.victim == f.rival {
		return fix{}
	}
	if s.skipped(f.victim) && s.opening(f.victim) != "" {
		victim = grammar.NewLiteral(victim.Span, s.opening(f.victim))
	} else if rule := s.Lexicon.Tokens[f.victim].Rule; rule != nil {
		victim = grammar.NewRef(rule.Span, rule.Name)
	}
	ahead := &grammar.Expr{Kind: grammar.Ahead, Negated: true, Items: []*grammar.Expr{victim}}
	return s.rewrite(f.rival, "stops before "+s.label(f.victim), func(repeat *grammar.Expr) *grammar.Expr {
		if !isUnbounded(repeat) {
			return repeat
		}
		items := append([]*grammar.Expr{ahead}, repeat.Items[0].Elements()...)
		return repeat.WithItems([]*grammar.Expr{grammar.NewSeq(repeat.Span, items...)})
	})
}

// stopEarly makes lazy those of the rival's repetitions that have something after them.
func (s *search) stopEarly(f *finding) fix {
	return s.rewrite(f.rival, "ends at its first closing mark", func(e *grammar.Expr) *grammar.Expr {
		if e.Kind != grammar.Seq {
			return e
		}
		return e.MapItems(func(item *grammar.Expr) *grammar.Expr {
			if !isUnbounded(item) || item == e.Items[len(e.Items)-1] {
				return item
			}
			lazy := *item
			lazy.Lazy = true
			return &lazy
		})
	})
}

func isUnbounded(e *grammar.Expr) bool { return e.Kind == grammar.Repeat && e.Max == grammar.Unbounded }

// rewrite maps each part of a kind's definition. It gives no fix if nothing changes.
func (s *search) rewrite(k kind, effect string, change func(part *grammar.Expr) *grammar.Expr) fix {
	body := s.writtenOut(s.body(k))
	changed := body.Map(change)
	if changed == body {
		return fix{}
	}
	return fix{overlay: s.redefine(k, spell(changed)), effect: s.label(k) + " " + effect}
}

// takeComment lets a line end that is a token take the comment that would swallow it.
func (s *search) takeComment(f *finding) fix {
	if !s.skipped(f.rival) || isBlank(f.taken) || !s.blank(f.victim) || s.skipped(f.victim) {
		return fix{}
	}
	return fix{
		overlay: s.redefine(f.victim, spell(s.body(f.victim))+" | "+s.reference(f.rival)),
		effect:  s.label(f.victim) + " takes the comment before it",
	}
}

// skipNothingInside declares that nothing is skipped between the tokens that
// enclose the victim, as between the quotes of a string, except in its holes.
func (s *search) skipNothingInside(f *finding) fix {
	users := s.users(f.victim)
	// The pair may be in the victim's own rule, or in one that uses that.
	for _, rule := range slices.Concat(users, s.usersOfRules(users)) {
		parts := slices.Collect(s.phrasesWrittenOut(rule).All())
		outer := slices.IndexFunc(parts, func(e *grammar.Expr) bool { return s.pair(e) != "" && s.mentions(e, f.victim) })
		if outer < 0 {
			continue
		}
		var holes []string
		for e := range parts[outer].All() {
			if pair := s.pair(e); pair != "" && !s.mentions(e, f.victim) && e.Find(grammar.Ref) != nil && !slices.Contains(holes, pair) {
				holes = append(holes, pair)
			}
		}
		proposal := fix{overlay: "%inside " + s.pair(parts[outer]) + ` %skip ""`, effect: "nothing is skipped inside the pair " + s.pair(parts[outer])}
		if holes != nil {
			proposal.overlay += "\n%inside " + strings.Join(holes, " | ")
		}
		return proposal
	}
	return fix{}
}

// pair spells the first and the last token of a sequence that has tokens at both ends, and otherwise returns "".
func (s *search) pair(e *grammar.Expr) string {
	if e.Kind != grammar.Seq || len(e.Items) < 3 {
		return ""
	}
	var ends []string
	for _, end := range []*grammar.Expr{e.Items[0], e.Items[len(e.Items)-1]} {
		if end.Kind != grammar.Literal && (end.Kind != grammar.Ref || s.Grammar.Rule(end.Text).Body.Kind != grammar.Literal) {
			return ""
		}
		ends = append(ends, spell(end))
	}
	return strings.Join(ends, " ")
}

// joinRules makes a token of each rule that uses the victim, as nothing is skipped inside a token.
func (s *search) joinRules(f *finding) (fixes []fix) {
	const most = 2
	for _, rule := range s.users(f.victim) {
		fixes = append(fixes, fix{
			overlay: "%token " + grammar.SpellName(rule.Name),
			effect:  fmt.Sprintf("`%s` is one token, and has no parts in the tree", rule.Name),
			joins:   true,
		})
	}
	return fixes[:min(len(fixes), most)]
}

// notOnLineWith keeps a comment from beginning on a line where the token after the victim comes later.
func (s *search) notOnLineWith(f *finding) fix {
	i := slices.IndexFunc(f.covered[1:], func(p placed) bool { return !s.skipped(p.kind) })
	if i < 0 {
		return fix{}
	}
	next := f.covered[1+i].kind
	proposal := s.notAt(f, `[^\n]* `+s.reference(next))
	proposal.effect = fmt.Sprintf("no comment begins where %s comes later on the line", s.label(next))
	return proposal
}

func (s *search) raisePriority(f *finding) fix {
	rule := s.Lexicon.Tokens[f.victim].Rule
	if rule == nil {
		return fix{}
	}
	return fix{
		overlay: fmt.Sprintf("%%priority %d %s", s.priority(f.rival)+1, grammar.SpellName(rule.Name)),
		effect:  fmt.Sprintf("%s wins where both match the same text", s.label(f.victim)),
	}
}

// notBefore keeps the rival from matching where the pieces that are meant do. It
// tries the pieces that the rival covers, and then one more and two more, as the
// rival's own uses may look the same that far.
func (s *search) notBefore(f *finding) (fixes []fix) {
	const mostCovered, mostBeyond = 3, 2
	covered := min(len(f.covered), mostCovered)
	var parts []string
	for i, p := range f.pieces[f.focus:min(f.focus+covered+mostBeyond, len(f.pieces))] {
		if i > 0 && f.pieces[f.focus+i-1].end() < p.pos {
			parts = append(parts, `[ \t\r\n]*`)
		}
		if p.kind == f.rival {
			parts = append(parts, spell(s.body(p.kind))) // a token cannot refer to itself
		} else {
			parts = append(parts, s.reference(p.kind))
		}
		if i+1 >= covered || i == 0 && s.skipped(f.rival) {
			proposal := s.notAt(f, strings.Join(parts, " "))
			proposal.spares = !s.skipped(f.rival)
			fixes = append(fixes, proposal)
		}
	}
	return fixes
}

// notFollowed keeps the rival from ending where the next token that is meant begins.
func (s *search) notFollowed(f *finding) fix {
	i := f.focus + len(f.covered)
	if s.skipped(f.rival) || i == len(f.pieces) || f.pieces[i].kind == f.rival || f.pieces[i].pos != f.covered[0].pos+len(f.taken) {
		return fix{}
	}
	next := f.pieces[i].kind
	return fix{
		overlay: s.redefine(f.rival, spell(s.body(f.rival))+" (?! "+s.reference(next)+")"),
		effect:  fmt.Sprintf("%s does not end straight before %s", s.label(f.rival), s.label(next)),
		spares:  true,
	}
}

// notAt keeps the rival from matching where an expression does.
func (s *search) notAt(f *finding, expr string) fix {
	return fix{
		overlay: s.redefine(f.rival, "(?! "+expr+") "+spell(s.body(f.rival))),
		effect:  fmt.Sprintf("%s does not match where %s does", s.label(f.rival), expr),
	}
}
