package driver

// A Node is a part of a syntax tree.
type Node interface {
	// Pos returns the byte offset of the node's first character.
	Pos() int
	// End returns the byte offset just after its last.
	End() int

	span() *yySpan
	// pushChildren appends the node's children, last first.
	pushChildren(stack []Node) []Node
	visit(v Visitor) bool
}

// Text returns the part of src that n was parsed from.
func Text(src string, n Node) string { return src[n.Pos():n.End()] }

// A yySpan is embedded in each node.
type yySpan struct{ pos, end int32 }

// Pos returns the byte offset of the node's first character.
func (s *yySpan) Pos() int { return int(s.pos) }

// End returns the byte offset just after the node's last character.
func (s *yySpan) End() int { return int(s.end) }

func (s *yySpan) span() *yySpan { return s }

func (*yySpan) pushChildren(stack []Node) []Node { return stack }
