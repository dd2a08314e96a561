package lark

import (
	"maps"
	"slices"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

// Each terminal must match the texts that Lark's own matches whole.
func TestLibrariesAgainstLark(t *testing.T) {
	var request struct{ Imports, Texts []string }
	for _, name := range slices.Sorted(maps.Keys(libraries)) {
		for _, terminal := range slices.Sorted(maps.Keys(libraries[name])) {
			if terminal != "_STRING_INNER" && terminal != "_STRING_ESC_INNER" { // lazy, so they match only as parts
				request.Imports = append(request.Imports, name+"."+terminal)
			}
		}
	}
	request.Texts = slices.Concat(oracle.Strings("1.e-+", 4), oracle.Strings("\"\\a\n", 5), oracle.Strings("/*a\n", 5),
		oracle.Strings("09afgzAFGZ_é \t\r\n\f\v\u00a0#-", 2))
	var matched [][]string
	testenv.Lark(t, "testdata/matches.py", request, &matched)
	for i, path := range request.Imports {
		g, _ := read("%import " + path + " -> T")
		got := slices.DeleteFunc(slices.Clone(request.Texts), func(text string) bool { return !oracle.Accepts(g, "T", text) })
		if !slices.Equal(got, matched[i]) || len(got) == 0 {
			t.Errorf("%s matches %q\nLark's matches %q", path, got, matched[i])
		}
	}
}
