package emit_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/emit"
	"github.com/ebnf2go/ebnf2go/gen/internal/backend/emit/testdata/runner/protocol"
	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// A trial is a grammar, and inputs to give its generated parsers.
type trial struct {
	name     string
	compiled *compile.Result
	inputs   []string
}

// withTools tries the tools on some of the inputs, as they take longer than parsing does.
func withTools(texts []string) (inputs []protocol.Input) {
	const most = 60
	for i, text := range texts {
		inputs = append(inputs, protocol.Input{Text: text, Tools: i%(1+len(texts)/most) == 0})
	}
	return inputs
}

func mustCompile(t *testing.T, name, text string) *compile.Result {
	t.Helper()
	r := compile.Grammar(load.Text(name, text))
	if r.Diagnostics.HasErrors() {
		t.Fatalf("%s\n%v", text, r.Diagnostics)
	}
	return r
}

// interpreted returns what "ebnf2go parse" makes of an input.
func interpreted(t *testing.T, p *interpret.Parser, in protocol.Input) (o protocol.Outcome) {
	t.Helper()
	tree, err := p.Parse(in.Text)
	e, rejected := errors.AsType[*driver.SyntaxError](err)
	if rejected {
		o.Offset, o.Expected = e.Offset, e.Expected
	}
	if in.Tools {
		if rejected {
			p.Explain(e, in.Text)
		}
		o.Message = fmt.Sprint(err)
		for _, c := range p.Complete(in.Text, len(in.Text)/2) {
			o.Completions += fmt.Sprintln(c.Text, c.Name, c.Pos, c.Rules)
		}
		var source *driver.Source
		tree, source = p.ParseSource(in.Text)
		o.Repairs = fmt.Sprintln(source.Errors)
		for _, token := range append(source.Missing, source.Dropped...) {
			o.Repairs += fmt.Sprintln(int(token.Kind), token.Pos, token.End)
		}
	}
	if tree == nil {
		return o
	}
	var text bytes.Buffer
	if err := errors.Join(tree.WriteJSON(&text), json.Unmarshal(text.Bytes(), &o.Tree)); err != nil {
		t.Fatal(err)
	}
	delete(o.Tree, "missing")
	delete(o.Tree, "dropped")
	return o
}

// printed returns an input as Format gives it, and as Print does once each list is cut to its first item.
func printed(printer driver.Printer, src string) string {
	source := printer.ParseSource(src)
	formatted, formatErr := printer.Format(source.Root)
	for _, n := range slices.Collect(driver.Preorder(source.Root)) {
		for i, field := range n.(*driver.Tree).Fields {
			n.(*driver.Tree).Fields[i].Nodes = field.Nodes[:min(1, len(field.Nodes))]
		}
	}
	cut, printErr := source.TryPrint()
	return fmt.Sprintf("%q %v %q %v", formatted, formatErr, cut, printErr)
}

// A module is generated packages and a program that runs them.
type module struct {
	*testing.T
	dir              string
	imports, parsers strings.Builder
}

func (m *module) write(name string, text []byte) {
	path := filepath.Join(m.dir, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, text, 0o666)); err != nil {
		m.Fatal(err)
	}
}

func (m *module) add(pkg string, tr trial, engine emit.Engine) {
	files, _, err := emit.Package(tr.compiled, emit.Options{Package: pkg, Engine: engine})
	if err != nil {
		m.Fatalf("%s: %v", tr.name, err)
	}
	for name, text := range files {
		if formatted, _ := format.Source(text); strings.HasSuffix(name, ".go") && !bytes.Equal(formatted, text) {
			m.Errorf("%s: %s is not formatted", tr.name, name)
		}
		m.write(filepath.Join(pkg, name), text)
	}
	fmt.Fprintf(&m.imports, "import \"trials/%s\"\n", pkg)
	fmt.Fprintf(&m.parsers, `%q: {
		parse: func(src string) (nodes []node, _ error) {
			root, err := %[1]s.Parse(src)
			if err == nil {
				%[1]s.Preorder(root)(func(n %[1]s.Node) bool { nodes = append(nodes, n); return true })
			}
			return nodes, err
		},
		parseAgain: func(p *%[1]s.Parser) func(string) (node, error) {
			return func(src string) (node, error) { return p.Parse(src) }
		}(new(%[1]s.Parser)),
		parseSource: func(src string) (nodes []node, repairs string) {
			source, _ := %[1]s.ParseSource(src)
			%[1]s.Preorder(source.Root)(func(n %[1]s.Node) bool { nodes = append(nodes, n); return true })
			repairs = fmt.Sprintln(source.Errors)
			for _, token := range append(source.Missing, source.Dropped...) {
				repairs += fmt.Sprintln(int(token.Kind), token.Pos, token.End)
			}
			return nodes, repairs
		},
		printed: func(src string) string {
			source, _ := %[1]s.ParseSource(src)
			formatted, formatErr := %[1]s.TryFormat(source.Root)
			%[1]s.Apply(source.Root, nil, func(c *%[1]s.Cursor) bool {
				if c.Index() > 0 {
					c.Delete()
				}
				return true
			})
			cut, printErr := source.TryPrint()
			return fmt.Sprintf("%%q %%v %%q %%v", formatted, formatErr, cut, printErr)
		},
		complete: func(src string) (text string) {
			for _, c := range %[1]s.Complete(src, len(src)/2) {
				text += fmt.Sprintln(c.Text, c.Name, c.Pos, c.Rules)
			}
			return text
		},
	},
	`, pkg)
}

func (m *module) goCommand(stdin []byte, args ...string) []byte {
	cmd := exec.Command("go", args...)
	var stderr bytes.Buffer
	cmd.Dir, cmd.Stdin, cmd.Stderr = m.dir, bytes.NewReader(stdin), &stderr
	cmd.Env = append(cmd.Environ(), testenv.QuickBuild()...)
	out, err := cmd.Output()
	if err != nil {
		m.Fatalf("go %s: %v\n%s", args[0], err, &stderr)
	}
	return out
}

// runCompiled generates each grammar's package on each engine that can serve,
// vets and compiles them, and checks that on every input they give the tree or
// the error that the interpreter gives.
func runCompiled(t *testing.T, trials []trial) {
	t.Helper()
	m := &module{T: t, dir: t.TempDir()}
	inputs, owner := map[string][]protocol.Input{}, map[string]trial{}
	for i, tr := range trials {
		for engine, name := range map[emit.Engine]string{emit.GLR: "glr", emit.Goyacc: "yacc"} {
			if engine == emit.GLR || tr.compiled.NeedsGLR() == "" {
				pkg := fmt.Sprint(name, i)
				m.add(pkg, tr, engine)
				inputs[pkg], owner[pkg] = withTools(tr.inputs), tr
			}
		}
	}
	if err := os.CopyFS(m.dir, os.DirFS("testdata/runner")); err != nil {
		t.Fatal(err)
	}
	m.write("parsers.go", fmt.Appendf(nil, "package main\nimport \"fmt\"\n%s\nvar parsers = map[string]parser{\n%s}\n", &m.imports, &m.parsers))
	m.write("go.mod", []byte("module trials\n\ngo 1.21\n"))

	stdin, err := json.Marshal(inputs)
	var outcomes map[string][]protocol.Outcome
	if err := errors.Join(err, json.Unmarshal(m.goCommand(stdin, "run", "."), &outcomes)); err != nil {
		t.Fatal(err)
	}
	m.goCommand(nil, "vet", "./...")
	for pkg, tr := range owner {
		p := interpret.New(tr.compiled)
		printer := p.Printer()
		for i, input := range inputs[pkg] {
			want := interpreted(t, p, input)
			if input.Tools {
				want.Printed = printed(printer, input.Text)
			}
			if diff := cmp.Diff(want, outcomes[pkg][i], cmpopts.EquateEmpty()); diff != "" {
				t.Errorf("%s as %s, input %q (-interpreted +compiled):\n%s", tr.name, pkg, input.Text, diff)
				break
			}
		}
	}
}
