package shadow

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/cells"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

const keyPrefix = "lexer/"

// IsKey reports whether the key of an %acknowledge is for one of these warnings, and not for a conflict.
func IsKey(key string) bool { return strings.HasPrefix(key, keyPrefix) }

// key names the warning about a kind that takes the text of others.
func (s *search) key(k kind) string {
	if s.unnamedComment(k) && s.opening(k) != "" {
		return keyPrefix + s.opening(k)
	}
	return keyPrefix + strings.Trim(s.name(k), `"`)
}

func (s *search) unnamedComment(k kind) bool {
	return s.skipped(k) && !s.blank(k) && s.Lexicon.Tokens[k].Rule == nil
}

func (s *search) span(k kind) source.Span {
	switch token := s.Lexicon.Tokens[k]; {
	case token.Rule != nil:
		return token.Rule.Span
	case s.skipped(k):
		return token.Expr.Span
	}
	return s.BNF.Symbols[bnf.Symbol(k)].Span
}

// label names a kind in a message.
func (s *search) label(k kind) string {
	if s.unnamedComment(k) {
		return "skipped text"
	}
	name := cells.Head(cells.Visible(s.name(k)), 40)
	if s.Lexicon.Tokens[k].Rule != nil && !strings.HasPrefix(name, `"`) {
		name = "`" + name + "`"
	}
	if s.skipped(k) && name != "whitespace" {
		return "the skipped " + name
	}
	return name
}

// show gives a piece in a message: its kind, and its text unless that is the same.
func (s *search) show(p piece) string {
	if label := s.label(p.kind); label == strconv.Quote(p.text) {
		return label
	}
	return fmt.Sprintf("%s %q", s.label(p.kind), p.text)
}

// quote gives a sentence in a message.
func (s *search) quote(in sentence) string {
	if in.start > 0 {
		return fmt.Sprintf("%q, as `%s`,", in.text, s.Grammar.Starts[in.start].Text)
	}
	return strconv.Quote(in.text)
}

func (s *search) warn(f *finding, mended *fix) *diag.Diagnostic {
	const mostShown = 4
	var meant []string
	for _, p := range f.covered[:min(len(f.covered), mostShown)] {
		meant = append(meant, s.show(p.piece))
	}
	if len(f.covered) > mostShown {
		meant = append(meant, "more")
	}
	outcome := "gets other tokens"
	if f.rejected {
		outcome = "is rejected"
	}
	var list diag.List
	at, other := s.span(f.rival), s.span(f.victim)
	if s.skipped(f.rival) && s.blank(f.rival) {
		at, other = other, at // the grammar may not spell its whitespace out
	}
	d := list.Warnf(Shadowed, at, "the sentence %s %s: the lexer takes %s where the grammar has %s",
		s.quote(f.sentence), outcome, s.show(piece{f.rival, f.taken}), strings.Join(meant, ", then "))
	advice := "no fix that was tried mends it"
	if mended != nil {
		d.Fix, advice = mended.overlay, "with the fix, which was tried on this input, "+mended.effect
	}
	if other.Start == other.End {
		other = at
	}
	d.Notes = []diag.Note{{Span: other, Message: fmt.Sprintf("%s; to accept the loss, add %%acknowledge %q", advice, s.key(f.rival))}}
	return d
}

// acknowledged reports whether an overlay has the key, and notes that the key is in use.
func (s *search) acknowledged(key string) bool {
	_, found := s.unused[key]
	if found {
		s.unused[key] = false
	}
	return found
}
