package emit

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/templates"
)

// InTheWay returns those of the user's declarations that could bear on the names of the API.
func InTheWay(declared []string) []string {
	return slices.DeleteFunc(declared, func(name string) bool {
		return !slices.ContainsFunc(templates.ToolNames(), func(tool templates.ToolName) bool {
			return name == tool.Name || strings.HasPrefix(name, tool.Name+tool.Suffix)
		})
	})
}

// nameTools names the parts of the API that yield to the tree's types and to the user's own declarations.
func (e *emitter) nameTools(declared []string) map[string]string {
	renamed := map[string]string{}
	scope := e.Model.Scope.Clone()
	for _, name := range declared {
		scope.Claim(name)
	}
	e.toolNames = map[string]string{"yyRoot": goType(e.Model.Roots[0].Type)}
	for _, tool := range templates.ToolNames() {
		given := scope.Claim(tool.Name, tool.Name+tool.Suffix)
		e.toolNames[tool.Name] = given
		if given != tool.Name {
			renamed[tool.Name] = given
		}
	}
	return renamed
}

// withToolNames puts the names that nameTools gave into a driver file. A name after a dot is a field or a method.
func (e *emitter) withToolNames(code string) string {
	for name, given := range e.toolNames {
		if given != name && strings.Contains(code, name) {
			return identifier.ReplaceAllStringFunc(code, func(name string) string { return cmp.Or(e.toolNames[name], name) })
		}
	}
	return code
}

var identifier = regexp.MustCompile(`\.?\b\w+`)

// messages writes what words the errors of Parse.
func (e *emitter) messages() ([]byte, error) {
	return e.file("", "", "message", "phrases", "mistakes")
}

// recovery writes ParseSource and Complete.
func (e *emitter) recovery() ([]byte, error) {
	drivers := []string{"toolapi", "recover", "complete", "recognizer", "edit", "repair", "resume", "closing"}
	if e.engine == GLR {
		drivers = append(drivers, "glrstacks")
	}
	return e.file("", "", drivers...)
}
