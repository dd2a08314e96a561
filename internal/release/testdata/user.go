// This program is written against the released API of generated packages, and
// must go on compiling. It prints what it sees of each of its arguments.
package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"user/lang"
)

type leaveCounter struct {
	lang.BaseVisitor
	left int
}

func (c *leaveCounter) Leave(lang.Node) { c.left++ }

func main() {
	for _, src := range os.Args[1:] {
		var tokens []string
		for t := range lang.Tokens(src) {
			tokens = append(tokens, fmt.Sprintf("%v@%d", t.Kind, t.Pos))
		}
		fmt.Printf("tokens of %q => %s\n", src, strings.Join(tokens, " "))
		fmt.Printf("parse of %q => %s\n", src, parse(src))
	}
}

func parse(src string) string {
	root, err := lang.Parse(src)
	var e *lang.SyntaxError
	if errors.As(err, &e) {
		return fmt.Sprintf("at %d (%d:%d) found %q, expected %v", e.Offset, e.Line, e.Column, e.Found, e.Expected)
	}
	var tree strings.Builder
	lang.Inspect(root, func(n lang.Node) bool {
		if n == nil {
			tree.WriteString(")")
		} else {
			fmt.Fprintf(&tree, "(%s %d:%d", strings.TrimPrefix(fmt.Sprintf("%T", n), "*lang."), n.Pos(), n.End())
		}
		return true
	})
	var counter leaveCounter
	lang.Walk(&counter, root)
	var last lang.Node
	for last = range lang.Preorder(root) {
	}
	line, column := lang.LineColumn(src, last.Pos())
	return fmt.Sprintf("%s, %d nodes, the last %q at %d:%d", &tree, counter.left, lang.Text(src, last), line, column)
}
