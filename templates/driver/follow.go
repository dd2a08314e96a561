package driver

// This file follows the lexer's modes through the text that is written.

// A yyModeStack never changes, so that what a text would do to it can be tried.
type yyModeStack struct {
	top   int32
	outer *yyModeStack
}

func (w *yyWriter) mode() *yySpacing { return &w.syntax.Modes[w.modes.top] }

// changed returns the stack of modes after a match.
func (s *yySyntax) changed(modes *yyModeStack, kind TokenKind) *yyModeStack {
	changes := s.Modes[modes.top].Changes
	if len(changes) == 0 {
		return modes
	}
	change := &s.ModeChanges[changes[kind]]
	for left := 0; left < change.Leaves && modes.outer != nil; left++ {
		modes = modes.outer
	}
	for _, mode := range change.Enters {
		modes = &yyModeStack{mode, modes}
	}
	return modes
}

// longestMatch returns the kind and the length of the longest match at the front of a text, or else 0 for both.
func (l *yyLexicon) longestMatch(state int, text string) (kind TokenKind, length int) {
	for at := 0; at < len(text) && state != yyDeadState; {
		next, size := l.step(state, text[at:])
		state, at = next, at+size
		if endings := l.Endings[l.Ending[state]]; len(endings) > 0 {
			kind, length = endings[0].Kind, at
		}
	}
	return kind, length
}

// lex passes over text as a lexer does whose modes list their tokens. There skipped text can change the mode, and a token
// can be several matches, or a match of another kind. It returns the modes after the text, and the last token in it:
// 0 if all is skipped, and TokenInvalid if some is no match.
func (w *yyWriter) lex(modes *yyModeStack, text string, onlySkipped bool) (_ *yyModeStack, token TokenKind) {
	for text != "" {
		mode := &w.syntax.Modes[modes.top]
		kind, length := w.lexicon.longestMatch(mode.StartState, text)
		if length == 0 {
			return modes, TokenInvalid
		}
		if given := w.syntax.Gives[kind]; given != 0 {
			token = given
		}
		if token != 0 && onlySkipped {
			break
		}
		modes, text = w.syntax.changed(modes, kind), text[length:]
	}
	return modes, token
}

// isSkipped reports whether blanks stay apart from the next token, and are not the front of a longer match.
func (w *yyWriter) isSkipped(blanks string, next yyWord) bool {
	_, length := w.lexicon.longestMatch(w.mode().StartState, blanks+next.text)
	return !w.lexicon.Blind || blanks == "" || length <= len(blanks)
}

// follow changes the mode as a token does.
func (w *yyWriter) follow(word yyWord) {
	if len(w.syntax.Gives) == 0 || w.syntax.Tokens[word.kind].Enclosed {
		w.modes = w.syntax.changed(w.modes, word.kind)
	} else {
		w.modes, _ = w.lex(w.modes, word.text, false)
	}
}

// leadingTo returns the blanks, unless they end in a mode that lacks the next token, and other skipped text leads to one that has it.
func (w *yyWriter) leadingTo(next yyWord, blanks string) string {
	leads := func(skipped string) bool {
		modes, _ := w.lex(w.modes, skipped, true)
		_, token := w.lex(modes, next.text, false)
		return token == next.kind
	}
	if exits := w.mode().Exits; len(exits) > 0 && next.text != "" && !leads(blanks) {
		for _, exit := range exits {
			if leads(exit) {
				return exit
			}
		}
	}
	return blanks
}
