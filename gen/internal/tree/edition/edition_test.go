package edition_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/edition"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
	"github.com/ebnf2go/ebnf2go/templates"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func firstEdition(t *testing.T, r *load.Result) *shape.Model {
	t.Helper()
	if r.Diagnostics.HasErrors() {
		t.Fatal(r.Diagnostics)
	}
	m, err := shape.Derive(r.Grammar, templates.ExportedNames())
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func secondEdition(t *testing.T, r *load.Result) *shape.Model {
	t.Helper()
	m := firstEdition(t, r)
	if err := edition.Second(r.Grammar, m); err != nil {
		t.Fatal(err)
	}
	return m
}

// declarations gives a line to each type but those of tokens.
func declarations(m *shape.Model) string {
	var b strings.Builder
	for _, t := range m.Types {
		var parts []string
		for _, f := range t.Fields {
			parts = append(parts, f.Name+" "+typeOf(f))
		}
		for _, member := range t.Members {
			parts = append(parts, member.Name)
		}
		for _, v := range t.Values {
			parts = append(parts, v.Name)
		}
		if t.Rank != shape.ByToken {
			fmt.Fprintln(&b, [...]string{"struct", "interface", "enum"}[t.Kind], t.Name+":", strings.Join(parts, ", "))
		}
	}
	return strings.ReplaceAll(b.String(), ": \n", "\n")
}

func typeOf(f *shape.Field) string {
	switch {
	case f.Type == nil:
		return map[shape.FieldKind]string{shape.Text: "string", shape.Flag: "bool", shape.Count: "int", shape.NodeField: "Node"}[f.Kind]
	case f.Many:
		return "[]" + f.Type.Name
	case f.Optional:
		return f.Type.Name + "?"
	}
	return f.Type.Name
}

// The archive holds grammars, each followed by its types.
func TestTypes(t *testing.T) {
	path := filepath.Join("testdata", "types.txtar")
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for i := 0; i < len(archive.Files); i += 2 {
		source, want := archive.Files[i], &archive.Files[i+1]
		got := declarations(secondEdition(t, load.Text(source.Name, "%version 1\n"+string(source.Data))))
		if got != string(want.Data) && !*update {
			t.Errorf("%s: got\n%swant\n%s", source.Name, got, want.Data)
		}
		want.Data = []byte(got)
	}
	if *update {
		if err := os.WriteFile(path, txtar.Format(archive), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}
