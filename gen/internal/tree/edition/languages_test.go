package edition_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

var (
	numbered = regexp.MustCompile(`\d$`)
	joined   = regexp.MustCompile(`[a-zA-Z0-9]Or[A-Z]`)
	marks    = words.ListOf(`bang quote hash dollar percent amp apostrophe lparen rparen star plus comma minus dot slash colon semicolon less eq
		greater question at lbracket rbracket bracket bracketed lbrace rbrace brace braced angle backslash caret underscore backquote bar tilde`)
)

// isPoor reports whether a type's name is numbered, joined with Or, over 30 letters long, or has the name of a mark.
// A number or a mark does not count against a name that is its rule's own.
func isPoor(t *shape.Type) bool {
	rule := goname.Exported(t.Rule.Name)
	added := slices.DeleteFunc(words.Lower(t.Name), func(word string) bool { return slices.Contains(words.Lower(rule), word) })
	return len(t.Name) > 30 || joined.MatchString(t.Name) || numbered.MatchString(t.Name) && t.Name != rule || slices.ContainsFunc(added, marks.Has)
}

func poorNames(m *shape.Model) (poor []string) {
	for _, t := range m.Types {
		if isPoor(t) {
			poor = append(poor, t.Name)
		}
	}
	return poor
}

// unlabelled loads a page with an overlay, and takes off every label and node name.
func unlabelled(t *testing.T, page, overlay string) *load.Result {
	t.Helper()
	var options load.Options
	if _, err := os.Stat(overlay); err == nil {
		options.Overlays = []string{overlay}
	}
	r, err := load.Files(page, options)
	if err != nil {
		t.Fatal(err)
	}
	for _, rule := range r.Grammar.Rules {
		for e := range rule.Body.All() {
			if rule.Role == grammar.Phrase {
				e.Label, e.Node = "", ""
			}
		}
	}
	return r
}

func TestShareOfPoorNames(t *testing.T) {
	grammars := map[string]*load.Result{
		"gsql": unlabelled(t, testenv.Pages(t, "documents/gsql.md"), filepath.Join(testenv.Root(), "specs", "gsql", "errata.ebnf")),
	}
	for _, l := range testenv.Languages(t) {
		grammars[l.Name] = unlabelled(t, l.Grammar, filepath.Join(testenv.Root(), "examples", "languages", l.Name+".ebnf"))
	}
	for _, name := range strings.Fields("go graphql lua proto3 toml gsql") {
		first, second := firstEdition(t, grammars[name]), secondEdition(t, grammars[name])
		poor := poorNames(second)
		t.Logf("%s: %d of %d in the first edition, %d of %d in the second %v", name, len(poorNames(first)), len(first.Types), len(poor), len(second.Types), poor)
		if 100*len(poor) > 2*len(second.Types) {
			t.Errorf("%s: over 2%% of the names are poor", name)
		}
		for _, typ := range second.Types {
			for _, field := range typ.Fields {
				if numbered.MatchString(field.Name) && slices.ContainsFunc(typ.Fields, func(f *shape.Field) bool { return f.Name == field.Name[:len(field.Name)-1] }) {
					t.Errorf("%s: the field %s.%s is numbered", name, typ.Name, field.Name)
				}
			}
		}
	}
}
