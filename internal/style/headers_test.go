package style

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

// headerMutations returns the statements in if and switch headers that do
// more than declare variables. A reader looks there for a test, and misses a change.
func headerMutations(file *ast.File) (found []ast.Stmt) {
	for node := range ast.Preorder(file) {
		var init ast.Stmt
		switch node := node.(type) {
		case *ast.IfStmt:
			init = node.Init
		case *ast.SwitchStmt:
			init = node.Init
		case *ast.TypeSwitchStmt:
			init = node.Init
		}
		if assign, isAssign := init.(*ast.AssignStmt); init != nil && (!isAssign || assign.Tok != token.DEFINE) {
			found = append(found, init)
		}
	}
	return found
}

func TestNoHeaderHidesAMutation(t *testing.T) {
	files := token.NewFileSet()
	err := filepath.WalkDir(testenv.Root(), func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !strings.HasSuffix(path, ".go") {
			if err == nil && (entry.Name() == "testdata" || entry.Name() == "vendor" || entry.Name() == ".git" && entry.IsDir()) {
				return fs.SkipDir
			}
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil || ast.IsGenerated(file) {
			return err
		}
		for _, statement := range headerMutations(file) {
			t.Errorf("%s: move this statement out of the header", files.PositionFor(statement.Pos(), false))
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestWhatCountsAsAMutation(t *testing.T) {
	for header, want := range map[string]int{
		"if x {}": 0, "if y := f(); y {}": 0, "switch y := x.(type) {}": 0,
		"if x++; x > 0 {}": 1, "if a.b = c; d {}": 1, "if f(); x {}": 1, "if x {} else if x += 1; x {}": 1,
		"switch x = f(); {}": 1, "switch f(); x.(type) {}": 1,
	} {
		file, err := parser.ParseFile(token.NewFileSet(), "", "package p; func _() {"+header+"}", 0)
		if err != nil {
			t.Fatal(err)
		}
		if got := len(headerMutations(file)); got != want {
			t.Errorf("%s: got %d, want %d", header, got, want)
		}
	}
}
