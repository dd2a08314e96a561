package scan

import "strings"

// A Comment is one comment in a grammar's text.
type Comment struct {
	Text       string // without its marks
	Start, End int
	Block      bool // it has a closing mark
	OwnLine    bool // no token comes before it on its line
	AfterBlank bool // a blank line comes directly before it
}

// Comments are those between two tokens.
type Comments []Comment

// Words returns the comments' text on one line.
func (cs Comments) Words() string {
	var words []string
	for _, c := range cs {
		for line := range strings.Lines(c.Text) {
			words = append(words, strings.Fields(strings.TrimPrefix(strings.TrimSpace(line), "* "))...)
		}
	}
	return strings.Join(words, " ")
}

// SayEmpty reports whether the comments only mark an empty alternative, as /* empty */ does.
func (cs Comments) SayEmpty() bool { return MeansEmpty(strings.ToLower(cs.Words())) }

// LineComment passes over the rest of the line, if it starts with one of the marks.
func (c *Cursor) LineComment(marks ...string) bool {
	for _, mark := range marks {
		if c.At(mark) {
			end := c.LineEnd()
			c.keepComment(strings.TrimLeft(c.Src[c.Pos:end], mark), end, false)
			return true
		}
	}
	return false
}

// BlockComment passes over a comment that starts here with the opening mark, and
// whose closing mark is at closeAt. If that is the end of the text, it is no comment.
func (c *Cursor) BlockComment(opening, closing string, closeAt int) bool {
	if closeAt == len(c.Src) {
		return false
	}
	c.keepComment(c.Src[c.Pos+len(opening):closeAt], closeAt+len(closing), true)
	return true
}

// UnclosedComment returns the error for a comment's opening mark that is left over as a token.
func (c *Cursor) UnclosedComment(opening string) Token {
	return c.Bad(c.LineEnd(), "%s opens a comment that is never closed", opening)
}

func (c *Cursor) keepComment(text string, end int, block bool) {
	c.gap.Comments = append(c.gap.Comments, Comment{
		Text: text, Start: c.Pos, End: end, Block: block, OwnLine: c.gap.StartsLine, AfterBlank: c.lineEnds > 1,
	})
	c.Pos = end
}
