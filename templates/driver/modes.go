package driver

// A yyMode is a way of lexing, which lasts from one token to another.
type yyMode struct {
	StartState int
	// Inserts is whether the end of a line inserts a token.
	Inserts bool
	// Moves is, by kind: the mode that the token enters, yyLeaveMode, a route, or 0.
	Moves []int
}

const (
	yyLeaveMode = -1
	// yyFirstRoute - n is the move along Routes[n].
	yyFirstRoute = -2
)

// A yyRoute leaves some modes, and then enters others.
type yyRoute struct {
	Leaves int
	Enters []int
}

// yyMore is what a match becomes that is only the beginning of a token.
const yyMore TokenKind = -1

// A yyScope is a mode that has been entered, or at the top level a depth of
// indentation. Scopes never change, so cursors can share them.
type yyScope struct {
	outer *yyScope
	mode  int
	// text is the tag of the mode's opener, or the indentation.
	text string
	// silent marks indentation that a repair has let pass, and that ends with no token.
	silent bool
	// inner lists the first few scopes that were opened in this one, by sibling.
	// Opening one again gives the same pointer, so that equal cursors compare equal.
	inner, sibling *yyScope
}

func (scope *yyScope) open(mode int, text string) *yyScope {
	const mostRemembered = 8
	link := &scope.inner
	for n := 1; *link != nil; n++ {
		if (*link).mode == mode && (*link).text == text {
			return *link
		}
		if n == mostRemembered {
			break
		}
		link = &(*link).sibling
	}
	*link = &yyScope{outer: scope, mode: mode, text: text}
	return *link
}

// move changes the mode as the latest match, which is of this kind, says.
func (s *yyScanner) move(kind TokenKind) {
	l, scope := s.lexicon.Layout, s.scope()
	switch move := l.Modes[scope.mode].Moves[kind]; {
	case move == 0:
		return
	case move > 0:
		scope = scope.open(move, s.tagOf(l.Tagged[kind], s.start))
	case move == yyLeaveMode:
		scope = scope.leave(1)
	default:
		route := &l.Routes[yyFirstRoute-move]
		scope = scope.leave(route.Leaves)
		for _, mode := range route.Enters {
			scope = scope.open(mode, "")
		}
	}
	s.layout.scope, s.startState = scope, l.Modes[scope.mode].StartState
}

// leave returns the scope that is some levels further out. The outermost is never left.
func (scope *yyScope) leave(levels int) *yyScope {
	for ; levels > 0 && scope.outer != nil; levels-- {
		scope = scope.outer
	}
	return scope
}

// nextWhole is nextMatch, but joins the beginnings of a token to the match that ends it.
func (s *yyScanner) nextWhole() TokenKind {
	kind := s.nextMatch()
	start, before := s.start, s.layout
	for kind > yyEnd && s.lexicon.Layout.Becomes[kind] == yyMore {
		s.move(kind)
		kind = s.nextMatch()
		s.start = start
		if kind <= yyEnd {
			s.layout, s.candidates = before, s.candidates[:0]
			return TokenInvalid
		}
	}
	return kind
}
