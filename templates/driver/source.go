package driver

import "sync"

// yyMemory is what a [Source] needs in order to parse its text once more, and to know its nodes again.
type yyMemory struct {
	language *yyLanguage
	text     string
	edits    []*yyEdit
	errors   int
	nodes    []Node

	once     sync.Once
	original *yyOriginal
}

func (l *yyLanguage) parseSource(src string) *Source {
	p := l.newRun()
	defer p.release()
	s := p.parseSource(l.lexicon, l.guide, src)
	s.language, s.text, s.errors = l, src, len(s.Errors)
	if l.access.typeOf(s.Root) >= 0 {
		s.nodes = yyAllNodes(s.Root)
	}
	return s
}

func (s *Source) recalled() *yyOriginal {
	s.once.Do(func() {
		if s.language == nil {
			s.language = yyTheLanguage // the source was not parsed but put together
		}
		s.original, s.nodes, s.edits = s.language.recall(s), nil, nil
	})
	return s.original
}

// Print returns the source's text, changed only where the tree has been. New nodes
// are written as by [Format], and comments go where their nodes have gone.
//
// Where [Source.TryPrint] would fail, it returns the byte 0xFF and then the error's message.
// That is not UTF-8, so that it is not taken for a sentence.
func (s *Source) Print() string { return yyRefusalText(s.TryPrint()) }

// TryPrint is [Source.Print] with an error, a [*PrintError], for a tree that the grammar cannot say.
// It parses a changed text before returning it, as [TryFormat] does.
func (s *Source) TryPrint() (string, error) {
	o := s.recalled()
	return s.language.print(o, s.Root)
}

// Comments returns all that the parser skipped and that is not blank, in order.
func (s *Source) Comments() []Token { return s.recalled().commentsIn(0, yyMaxInput) }

// Leading returns the comments that run up to a node with no blank line between. Of the
// nodes that begin at one place, the outermost item of a list has them, or else the outermost but the root.
func (s *Source) Leading(n Node) []Token {
	o := s.recalled()
	if origin := o.origins[n]; origin != nil && o.gaps[origin.first].led == origin {
		return o.commentsIn(o.gaps[origin.first].leading, o.gaps[origin.first].end)
	}
	return nil
}

// Trailing returns the comments that follow a node on its last line, or follow its "," or ";".
// They go to one of the nodes that end there, as with [Source.Leading].
func (s *Source) Trailing(n Node) (comments []Token) {
	o := s.recalled()
	if origin := o.origins[n]; origin != nil {
		for _, g := range o.gaps[origin.end:min(int(origin.end)+2, len(o.gaps))] {
			if g.trailed == origin {
				comments = append(comments, o.commentsIn(g.start, g.middle)...)
			}
		}
	}
	return comments
}
