package languages_test

import (
	"errors"
	"fmt"
	"go/ast"
	"go/scanner"
	"testing"

	"github.com/ebnf2go/ebnf2go/internal/damage"
)

// recoverByGoParser gives the members of statement lists, as they are in the specification.
func recoverByGoParser(src string) (messages []string, statements []damage.Statement) {
	file, err := parseGo(src)
	list, _ := errors.AsType[scanner.ErrorList](err)
	for _, e := range list {
		messages = append(messages, e.Error())
	}
	for n := range ast.Preorder(file) {
		var members []ast.Stmt
		switch n := n.(type) {
		case *ast.BlockStmt:
			members = n.List
		case *ast.CaseClause:
			members = n.Body
		case *ast.CommClause:
			members = n.Body
		}
		for _, s := range members {
			switch s.(type) {
			case *ast.CaseClause, *ast.CommClause, *ast.EmptyStmt:
			default:
				statements = append(statements, damage.Statement{Type: fmt.Sprintf("%T", s), Span: spanOf(s)})
			}
		}
	}
	return messages, statements
}

func TestGoRecoveryBesideGoParser(t *testing.T) {
	t.Parallel()
	p := goParser(t)
	recoverByPage := func(src string) (messages []string, statements []damage.Statement) {
		tree, errs := p.ParseSource([]byte(src))
		for _, err := range errs {
			messages = append(messages, err.Error())
		}
		rootOf(t, tree).visit(func(n *node) {
			if n.field == "StatementList" && n.pos < n.end {
				statements = append(statements, damage.Statement{Type: n.kind, Span: damage.Span{Pos: n.pos, End: n.end}})
			}
		})
		return messages, statements
	}
	var files []damage.File
	for _, src := range goSample(t, 200, 3000) {
		files = append(files, damage.File{Text: src, Tokens: goTokens(src)})
	}
	for _, mistakes := range []int{1, 3} {
		figures := damage.Measure(files, 1, mistakes, recoverByPage, recoverByGoParser)
		t.Logf("mistakes in a file: %d\nfrom the page: %v\ngo/parser:     %v", mistakes, figures[0], figures[1])
		if ours, theirs := figures[0], figures[1]; ours.Untouched == 0 || ours.Exact < theirs.Exact {
			t.Error("go/parser gives one error for each mistake more often")
		}
	}
}
