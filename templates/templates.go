// Package templates holds the fixed text of generated packages. It serves only
// ebnf2go, and its API may change in any release.
package templates

import (
	"embed"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"
)

//go:embed driver/*.go
var files embed.FS

// A Source is a file of package driver, taken apart so that it can join others.
type Source struct {
	Imports []string // as they are written: a quoted path, perhaps after a name
	Decls   string
	exports []string
}

// Driver returns the file of package driver with the given name, less ".go".
func Driver(name string) Source { return sources()[name] }

// A ToolName is a name that a generated package exports unless a type of the
// tree or a declaration of the user's has it. It then takes the suffix.
type ToolName struct{ Name, Suffix string }

// ToolNames returns those names.
func ToolNames() []ToolName {
	return []ToolName{
		{"Source", "Type"}, {"ParseSource", "Func"}, {"Complete", "Func"}, {"Completion", "Type"},
		{"Format", "Func"}, {"TryFormat", "Func"}, {"PrintError", "Type"}, {"Apply", "Func"}, {"Cursor", "Type"},
		{"Parser", "Type"},
	}
}

// ExportedNames returns the names that every generated package exports, and that the tree's types must avoid.
func ExportedNames() []string {
	names := []string{"Visitor", "BaseVisitor"}
	for _, source := range sources() {
		names = append(names, source.exports...)
	}
	return slices.DeleteFunc(names, func(name string) bool {
		return slices.ContainsFunc(ToolNames(), func(tool ToolName) bool { return tool.Name == name })
	})
}

// sources cannot fail: the files are compiled or tested with this package.
var sources = sync.OnceValue(func() map[string]Source {
	byName := map[string]Source{}
	paths, _ := fs.Glob(files, "driver/*.go")
	for _, file := range paths {
		if strings.HasPrefix(file, "driver/host") || strings.HasSuffix(file, "_test.go") {
			continue // never copied
		}
		text, _ := files.ReadFile(file)
		parsed, err := parser.ParseFile(token.NewFileSet(), file, text, parser.SkipObjectResolution)
		if err != nil {
			panic(err)
		}
		byName[strings.TrimSuffix(path.Base(file), ".go")] = split(string(text), parsed)
	}
	return byName
})

func split(text string, file *ast.File) (s Source) {
	headEnd := file.Name.End()
	export := func(names ...*ast.Ident) {
		for _, name := range names {
			if name.IsExported() {
				s.exports = append(s.exports, name.Name)
			}
		}
	}
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if decl.Recv == nil {
				export(decl.Name)
			}
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				switch spec := spec.(type) {
				case *ast.ImportSpec:
					s.Imports, headEnd = append(s.Imports, text[spec.Pos()-file.FileStart:spec.End()-file.FileStart]), decl.End()
				case *ast.TypeSpec:
					export(spec.Name)
				case *ast.ValueSpec:
					export(spec.Names...)
				}
			}
		}
	}
	s.Decls = text[headEnd-file.FileStart:]
	return s
}
