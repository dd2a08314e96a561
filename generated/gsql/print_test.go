package gsql_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/generated/gsql"
	"github.com/ebnf2go/ebnf2go/internal/outline"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

func TestASourceThatWasPutTogetherIsFormatted(t *testing.T) {
	root, _ := gsql.Parse("create query q(){print 1;}")
	source := &gsql.Source{Root: root}
	if got := source.Print(); got != "CREATE QUERY q() {\n    PRINT 1;\n}" || source.Leading(root) != nil {
		t.Errorf("got %q", got)
	}
}

func commentsOf(source *gsql.Source) (texts []string) {
	for _, comment := range source.Comments() {
		texts = append(texts, strings.Join(strings.Fields(comment.Text), " "))
	}
	slices.Sort(texts)
	return texts
}

func TestEditsOfRealQueries(t *testing.T) {
	random, formatted := rand.New(rand.NewPCG(1, 14)), map[reflect.Type]int{}
	for _, file := range testenv.Corpus(t, "gsql/*/*") {
		src := testenv.Read(t, file)
		source, err := gsql.ParseSource(src)
		if err != nil {
			continue
		}
		for n := range gsql.Preorder(source.Root) {
			if formatted[reflect.TypeOf(n)] < 10 {
				formatted[reflect.TypeOf(n)]++
				if _, err := gsql.TryFormat(n); err != nil {
					t.Errorf("%s: %.60q: %v", file, gsql.Text(src, n), err)
				}
			}
		}

		// Statements and arguments change places, and no comment may be lost.
		for n := range gsql.Preorder(source.Root) {
			for _, field := range reflect.ValueOf(n).Elem().Fields() {
				if field.Type() == reflect.TypeFor[[]gsql.QueryBodyStmt]() || field.Type() == reflect.TypeFor[[]gsql.DmlSubStmt]() || field.Type() == reflect.TypeFor[[]gsql.Expr]() {
					random.Shuffle(field.Len(), reflect.Swapper(field.Interface()))
				}
			}
		}
		text, err := source.TryPrint()
		if again, _ := gsql.ParseSource(text); err != nil || outline.Of(again.Root) != outline.Of(source.Root) {
			t.Errorf("%s, shuffled: %v", file, err)
		} else if !slices.Equal(commentsOf(again), commentsOf(source)) {
			t.Errorf("%s, shuffled, has other comments", file)
		}

		// With a bracket gone, the names can still be changed.
		at := strings.LastIndex(src, ")")
		broken := src[:at] + src[at+1:]
		source, _ = gsql.ParseSource(broken)
		want, end := "", 0
		for n := range gsql.Preorder(source.Root) {
			if accum, ok := n.(*gsql.GlobalAccumName); ok && accum.Text != "" {
				accum.Text += "x"
				want, end = want+broken[end:accum.End()]+"x", accum.End()
			}
		}
		if text, err := source.TryPrint(); text != want+broken[end:] {
			t.Errorf("%s, broken: %v", file, err)
		}
	}
}
