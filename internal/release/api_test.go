package release

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
)

const (
	openInterface = "interface that users may implement"
	// grammarMayGrow is among the facts of a shipped package, whose overlays may add rules.
	grammarMayGrow = "the grammar may gain nodes"
)

// apiOf compiles a package of the module in dir, and returns a fact for each part of its API.
func apiOf(t *testing.T, dir string, env []string, pattern string) []string {
	t.Helper()
	listed := goCommand(t, dir, env, "list", "-export", "-f", "{{.ImportPath}} {{.Export}}", pattern)
	path, exportData, _ := strings.Cut(strings.TrimSpace(listed), " ")
	open := func(string) (io.ReadCloser, error) { return os.Open(exportData) }
	pkg, err := importer.ForCompiler(token.NewFileSet(), "gc", open).Import(path)
	if err != nil {
		t.Fatal(err)
	}
	a := &api{pkg: pkg}
	for _, name := range pkg.Scope().Names() {
		if token.IsExported(name) {
			a.object(pkg.Scope().Lookup(name))
		}
	}
	return a.facts
}

type api struct {
	pkg   *types.Package
	facts []string
}

func (a *api) add(format string, args ...any) {
	a.facts = append(a.facts, fmt.Sprintf(format, args...))
}

func (a *api) object(object types.Object) {
	name := object.Name()
	switch object := object.(type) {
	case *types.Const:
		a.add("const %s %s = %s", name, a.spell(object.Type()), object.Val().ExactString())
	case *types.Var:
		a.add("var %s %s", name, a.spell(object.Type()))
	case *types.Func:
		a.add("func %s %s", name, a.spell(object.Type()))
	case *types.TypeName:
		a.namedType(name, object.Type())
	}
}

func (a *api) namedType(name string, t types.Type) {
	switch underlying := t.Underlying().(type) {
	case *types.Struct:
		a.add("type %s struct", name)
		for field := range underlying.Fields() {
			if field.Exported() {
				a.add("field %s.%s %s", name, field.Name(), a.spell(field.Type()))
			}
		}
		a.methods("method", name, t)
	case *types.Interface:
		if isSealed(underlying) {
			a.add("type %s interface", name)
			a.methods("method", name, t)
		} else {
			a.add("type %s %s", name, openInterface)
			a.methods("requires", name, t)
		}
	default:
		a.add("type %s %s", name, a.spell(underlying))
		a.methods("method", name, t)
	}
	a.memberships(name, t)
}

func isSealed(i *types.Interface) bool {
	for method := range i.Methods() {
		if !method.Exported() {
			return true
		}
	}
	return false
}

// methods lists the method set of t, and what a pointer to t adds to it.
func (a *api) methods(kind, name string, t types.Type) {
	own := types.NewMethodSet(t)
	list := func(receiver string, method types.Object) {
		if method.Exported() {
			a.add("%s %s.%s %s", kind, receiver, method.Name(), a.spell(method.Type()))
		}
	}
	for method := range own.Methods() {
		list(name, method.Obj())
	}
	for method := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		if own.Lookup(a.pkg, method.Obj().Name()) == nil {
			list("*"+name, method.Obj())
		}
	}
}

// memberships lists the package's interfaces that t satisfies, which type switches rely on.
func (a *api) memberships(name string, t types.Type) {
	for _, other := range a.pkg.Scope().Names() {
		object, isType := a.pkg.Scope().Lookup(other).(*types.TypeName)
		if !isType || !object.Exported() || other == name || !types.IsInterface(object.Type()) {
			continue
		}
		if types.AssignableTo(t, object.Type()) {
			a.add("implements %s %s", name, other)
		} else if types.AssignableTo(types.NewPointer(t), object.Type()) {
			a.add("implements *%s %s", name, other)
		}
	}
}

// spell leaves out the names of a function's parameters, which no caller depends on.
func (a *api) spell(t types.Type) string {
	if f, isFunc := t.(*types.Signature); isFunc {
		t = withoutNames(f)
	}
	return types.TypeString(t, types.RelativeTo(a.pkg))
}

func withoutNames(f *types.Signature) *types.Signature {
	strip := func(tuple *types.Tuple) *types.Tuple {
		var unnamed []*types.Var
		for v := range tuple.Variables() {
			unnamed = append(unnamed, types.NewParam(token.NoPos, nil, "", v.Type()))
		}
		return types.NewTuple(unnamed...)
	}
	return types.NewSignatureType(nil, nil, nil, strip(f.Params()), strip(f.Results()), f.Variadic())
}

// goCommand runs the go command with more variables in its environment, and returns its output.
func goCommand(t *testing.T, dir string, env []string, args ...string) string {
	t.Helper()
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), env...)
	return mustSucceed(t, cmd)
}
