package driver

import (
	"strings"
	"unicode/utf8"
)

// This file has the habits by which new tokens are spaced.

const (
	// yyLineWidth is the column after which Format looks for a place to break a line.
	yyLineWidth = 80
	// yyMostMargin bounds the indentation that is only for show, so that the text of a deep tree stays linear in its size.
	yyMostMargin = 120
)

// isTight reports whether a node's next piece goes right after the one before, for its part in the node.
func (w *yyWriter) isTight(n *yyOpenNode) bool {
	const mostPieces = 16 // in a longer node only the tokens themselves count
	if n.next == 0 || len(n.pieces) > mostPieces {
		return false
	}
	textOf := func(piece yyPiece) string {
		if piece.operation() != yyPartToken {
			return ""
		}
		return w.syntax.Tokens[piece.operand()].Text
	}
	before, after := textOf(n.pieces[n.next-1]), textOf(n.pieces[n.next])
	angles := ""
	for _, piece := range n.pieces {
		if text := textOf(piece); text == "<" || text == ">" {
			angles += text
		}
	}
	isSign := func(text string) bool {
		return text != "" && !yyStartsWord(text) && !strings.ContainsAny(text, "=:,;{}")
	}
	switch {
	case angles == "<>" && (before == "<" || after == "<" || after == ">"):
		return true
	case after == "(" && n.next == 1 && yyStartsWord(before):
		return true // a keyword that is called
	}
	return len(n.pieces) == 2 && (before == "") != (after == "") && isSign(before+after)
}

func yyEndsWord(text string) bool {
	_, size := utf8.DecodeLastRuneInString(text)
	return yyStartsWord(text[len(text)-size:])
}

func yyMakeOneWord(left, right string) bool { return yyEndsWord(left) && yyStartsWord(right) }

// spellsWord reports whether the last token and the next are items of a list, and one character each, as
// where a grammar has a token for each letter or digit.
func (w *yyWriter) spellsWord(next yyWord) bool {
	return w.gap.laterItem && w.lexicon.Blind && len(w.last.text) == 1 && len(next.text) == 1 && yyMakeOneWord(w.last.text, next.text)
}

// space returns what goes before a token on the same line.
func (w *yyWriter) space(next yyWord) string {
	last, space := w.last.text, w.mode().Space
	if last == "" || space == "" {
		return ""
	}
	tight := w.gap.tight || w.spellsWord(next) || yyStartsWithBreak(next.text) || yyStartsWithBreak(last[len(last)-1:])
	switch strings.TrimSpace(next.text) {
	case ",", ";", ")", "]", ".", ":", "::":
		tight = true
	case "(", "[":
		tight = tight || last == ")" || last == "]" || yyEndsWord(last) && !w.lexicon.Kinds[w.last.kind].Word
	case "}":
		tight = tight || last == "{"
	}
	switch last {
	case "(", "[", ".", "::", "@", "#", "$":
		tight = true
	case "]":
		tight = tight || yyStartsWord(next.text) && strings.HasSuffix(string(w.out[max(0, len(w.out)-2):]), "[]")
	}
	tight = w.room == yyTight || tight && w.room == yyReadable
	if tight && !w.joins(next) || !w.mayFollow(space+next.text) && w.mayFollow(next.text) {
		return ""
	}
	return space
}

// wraps reports whether a long line is to be broken before a token.
func (w *yyWriter) wraps(next yyWord) bool {
	return w.original == nil && len(w.out)-w.lineStart > yyLineWidth && len(w.margin) < yyLineWidth/2 &&
		(w.last.text == "," || w.gap.opensNode && w.lexicon.Kinds[next.kind].Word && !w.lexicon.Kinds[w.last.kind].Word)
}

// stateAfterLast returns the lexer's state at the end of the last token.
func (w *yyWriter) stateAfterLast() int {
	return w.lexicon.after(w.syntax.Modes[w.lastMode].StartState, w.last.text)
}

// joins reports whether the lexer could read on from the last token into another that touches it.
func (w *yyWriter) joins(next yyWord) bool {
	if w.mode().Space == "" || w.last.text == "" || next.text == "" {
		return false
	}
	state, _ := w.lexicon.step(w.stateAfterLast(), next.text)
	joined := state != yyDeadState || yyMakeOneWord(w.last.text, next.text) && !w.spellsWord(next) || !w.mayFollow(next.text)
	return joined && w.mayFollow(w.mode().Space+next.text)
}

// mayFollow reports whether a text may follow the last token. That token's own lookahead must hold.
// A keyword that has none must not become another token, by that one's lookahead or by taking the text in.
// Nor must any token of a lexer that always takes the longest match.
func (w *yyWriter) mayFollow(text string) bool {
	l, state := w.lexicon, w.stateAfterLast()
	if _, longer := l.longestMatch(state, text); l.Blind && w.last.text != "" && longer > 0 {
		return false
	}
	isKeyword := !l.Blind && l.Kinds[w.last.kind].Word && w.last.text != ""
	taken := isKeyword && text != "" && (yyStartsWord(text) || len(l.Endings[l.Ending[l.after(state, text)]]) > 0 && text[0] == ' ')
	endings := l.Endings[l.Ending[state]]
	for i := range endings {
		if len(endings[i].Guards) == 0 {
			continue
		}
		scanner := yyScanner{lexicon: l, src: text}
		holds := scanner.mayEnd(&endings[i], 0)
		if endings[i].Kind == w.last.kind {
			return holds
		}
		taken = taken || holds && isKeyword
	}
	return !taken
}
