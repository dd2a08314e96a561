package gsql_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/generated/gsql"
	"github.com/ebnf2go/ebnf2go/internal/damage"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

func parseWithRepairs(src string) (messages []string, statements []damage.Statement) {
	source, _ := gsql.ParseSource(src)
	for _, err := range source.Errors {
		messages = append(messages, err.Error())
	}
	for n := range gsql.Preorder(source.Root) {
		_, inBody := n.(gsql.QueryBodyStmt)
		if _, inClause := n.(gsql.DmlSubStmt); inBody || inClause {
			statements = append(statements, damage.Statement{Type: fmt.Sprintf("%T", n), Span: damage.Span{Pos: n.Pos(), End: n.End()}})
		}
	}
	return messages, statements
}

func TestRecoveryOnRealQueries(t *testing.T) {
	var files []damage.File
	for _, path := range testenv.Corpus(t, "gsql/*/*") {
		file := damage.File{Text: testenv.Read(t, path)}
		for token := range gsql.Tokens(file.Text) {
			if !token.Kind.IsSkipped() {
				file.Tokens = append(file.Tokens, damage.Span{Pos: token.Pos, End: token.End})
			}
		}
		files = append(files, file)
	}
	one := damage.Measure(files, 4, 1, parseWithRepairs)[0]
	t.Logf("one mistake in each of %v", one)
	t.Logf("three mistakes in each of %v", damage.Measure(files, 1, 3, parseWithRepairs)[0])
	if exact, kept, short := one.Percentages(); exact < 90 || kept < 98 || short < 95 {
		t.Error("that is below 90%, 98% or 95%")
	}
}

func TestMessagesShowNoTokenOfTheParsersOwn(t *testing.T) {
	for body, want := range map[string]string{
		"IF a THEN PRINT 1;":  `expected "END"; unclosed "IF" at 1:`,
		"x = 1\ny = 2;":       `unexpected "y", expected ";"`,
		"S = SELCT s FROM A;": `did you mean "SELECT" for "SELCT"?`,
		"FOO BAR BAZ;":        `"(", "+=", ".", "<", "="`,
	} {
		if _, err := gsql.Parse(inQuery(body)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngot  %v\nwant %s", body, err, want)
		}
	}
}

func TestCompletionTellsAVertexTypeFromAVariable(t *testing.T) {
	for src, want := range map[string]bool{"CREATE QUERY q(VERTEX<": true, "CREATE QUERY q() { x = ; PRINT 1 + ": false} {
		completions := gsql.Complete(src, len(src))
		i := slices.IndexFunc(completions, func(c gsql.Completion) bool { return c.Kind == gsql.TokenName })
		if i < 0 || slices.Contains(completions[i].Rules, "vertexType") != want {
			t.Errorf("%s: %v", src, completions)
		}
	}
}

func FuzzParseSource(f *testing.F) {
	f.Add(inQuery(`IF a THEN S = SELECT s FROM A:s WHERE (s.x > "b ACCUM @@n += 1; ELSE IF`))
	f.Fuzz(func(t *testing.T, src string) {
		source, err := gsql.ParseSource(src)
		if _, want := gsql.Parse(src); fmt.Sprint(err) != fmt.Sprint(want) {
			t.Errorf("ParseSource says %v, and Parse %v", err, want)
		}
		for n := range gsql.Preorder(source.Root) {
			gsql.Text(src, n) // it panics if the span is wrong
		}
		gsql.Complete(src, len(src)/2)
	})
}
