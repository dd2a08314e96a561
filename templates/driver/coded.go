//go:build ignore

// This file serves the states of a small grammar, where they are written as code.
// It is of use only beside that code, so the generated packages are what test it.

package driver

// shift pushes the latest token, and leaves its state to the caller. It returns
// yyUnread, or TokenInvalid if the stack has met its limit.
func (p *yyRun) shift() TokenKind {
	if p.isFull() {
		return p.shiftOnFullStack()
	}
	p.stack = p.stack[:len(p.stack)+1]
	*p.top() = yySymType{Start: int32(p.start), End: int32(p.end)}
	return yyUnread
}

func (p *yyRun) shiftOnFullStack() TokenKind {
	if p.growStack() {
		return p.shift()
	}
	p.stack = append(p.stack, yySymType{Start: int32(p.start), End: int32(p.end)})
	return TokenInvalid
}
