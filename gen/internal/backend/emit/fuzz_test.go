package emit_test

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/emit"
	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/backend/sample"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// FuzzPackage checks that any grammar with no errors gives Go that passes the
// type checker, and a parser that can parse its samples.
func FuzzPackage(f *testing.F) {
	for _, seed := range []string{
		"%version 1\ns ::= (k:\"a\" e -> A | op:(\"b\" | \"c\")? l)+ \";\"?\nl ::= n (\",\" n)*\ne ::= t (\"+\" t)*\nt ::= n | \"(\" e \")\" | /x+/\n%token n ::= [0-9]+\n%collapse t\n%hide l\n%soft n: \"a\"\n",
		"root ::= (w | ws | \"(\" root \")\" | [.,])*\nw ::= [a-z] d{1,3} \"!\"?\nd ::= [0-9] | \"_\"\nws ::= [ \\n]+\n",
		"?start: a _b* -> x | _NL\n_b: \"b\"i a?\na: A~2..3 | /c(?!d)/\nA.2: \"a\"\n_NL: /\\n/\n%ignore \" \"\n",
		"[1] d ::= (c* - (c* '-' c*)) S? e\n[2] c ::= [^#x20] - 'e'\n[3] S ::= #x20+\n[4] e ::= 'e' d? | ''\n",
	} {
		f.Add(seed)
	}
	imports := importer.Default()
	f.Fuzz(func(t *testing.T, text string) {
		if len(text) > 400 {
			t.Skip()
		}
		r := compile.Grammar(load.Text("g", text))
		if r.Diagnostics.HasErrors() || len(r.BNF.Productions) > 500 || len(r.Lexicon.Next) > 50_000 {
			return
		}
		files, _, err := emit.Package(r, emit.Options{Package: "p", Engine: emit.GLR})
		if err != nil {
			t.Fatal(err)
		}
		set := token.NewFileSet()
		var parsed []*ast.File
		for name, content := range files {
			file, err := parser.ParseFile(set, name, content, parser.SkipObjectResolution)
			if err != nil {
				t.Fatal(err)
			}
			parsed = append(parsed, file)
		}
		if _, err := (&types.Config{Importer: imports, GoVersion: "go1.21"}).Check("p", set, parsed, nil); err != nil {
			t.Fatal(err)
		}
		if sentence, err := sample.New(r, 1).Next(); err == nil {
			if _, err := interpret.New(r).Parse(sentence); err != nil {
				t.Fatalf("%q: %v", sentence, err)
			}
		}
	})
}
