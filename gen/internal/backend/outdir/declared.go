package outdir

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
)

// Declared returns the names that the user's own Go files in the folder declare
// in a package. What cannot be read or parsed declares nothing.
func (u Update) Declared(pkg string) (names []string) {
	entries, _ := os.ReadDir(u.Dir)
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) != ".go" || slices.Contains(u.Names, entry.Name()) {
			continue
		}
		file, _ := parser.ParseFile(token.NewFileSet(), filepath.Join(u.Dir, entry.Name()), nil, parser.SkipObjectResolution)
		if file == nil || file.Name.Name != pkg {
			continue
		}
		for _, decl := range file.Decls {
			for _, name := range declaredBy(decl) {
				names = append(names, name.Name)
			}
		}
	}
	return names
}

func declaredBy(decl ast.Decl) (names []*ast.Ident) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		if decl.Recv == nil {
			names = append(names, decl.Name)
		}
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				names = append(names, spec.Name)
			case *ast.ValueSpec:
				names = append(names, spec.Names...)
			}
		}
	}
	return names
}
