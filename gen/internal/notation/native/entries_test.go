package native_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/read"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// exprFields has no Equal method, so that cmp looks at annotations too.
type exprFields grammar.Expr

var ignorePlaces = cmp.Options{
	cmpopts.IgnoreTypes(source.Span{}),
	cmp.Transformer("fields", func(e *grammar.Expr) *exprFields { return (*exprFields)(e) }),
}

func ref(name string) *grammar.Expr                { return grammar.NewRef(source.Span{}, name) }
func lit(text string) *grammar.Expr                { return grammar.NewLiteral(source.Span{}, text) }
func exprs(items ...*grammar.Expr) []*grammar.Expr { return items }

func TestEntries(t *testing.T) {
	a, b, x := ref("a"), ref("b"), lit("x")
	for text, want := range map[string]grammar.Entry{
		"%version 1\na ::= b":             {Op: grammar.OpDefine, Name: a, Body: b},
		"%token a ::= 'x'":                {Op: grammar.OpDefine, Name: a, Body: x, Role: grammar.Token},
		"%replace a ::=\n  | b":           {Op: grammar.OpReplace, Name: a, Body: b},
		"%replace %token a ::= b":         {Op: grammar.OpReplace, Name: a, Body: b, Role: grammar.Token},
		"a |= b":                          {Op: grammar.OpAdd, Name: a, Body: b},
		"a-=b":                            {Op: grammar.OpRemove, Name: a, Body: b},
		`%edit a: b => "x"`:               {Op: grammar.OpEdit, Name: a, Old: b, Body: x},
		"%rename a <b>":                   {Op: grammar.OpRename, Args: exprs(a, b)},
		"%drop a\n  b":                    {Op: grammar.OpDrop, Args: exprs(a, b)},
		"%start a b":                      {Op: grammar.OpStart, Args: exprs(a, b)},
		"%token a b":                      {Op: grammar.OpRole, Role: grammar.Token, Args: exprs(a, b)},
		"%phrase a":                       {Op: grammar.OpRole, Role: grammar.Phrase, Args: exprs(a)},
		"%lexer characters":               {Op: grammar.OpLexing, Lexing: grammar.Characters},
		`%skip ""`:                        {Op: grammar.OpSkip, Body: lit("")},
		"%ignorecase":                     {Op: grammar.OpIgnoreCase},
		"%reserved “x”":                   {Op: grammar.OpReserve, Args: exprs(x)},
		`%soft a: "x"`:                    {Op: grammar.OpSoft, Name: a, Args: exprs(x)},
		"%priority -2 a":                  {Op: grammar.OpPriority, Priority: -2, Args: exprs(a)},
		`%right "x" a`:                    {Op: grammar.OpPrecedence, Assoc: grammar.Right, Args: exprs(x, a)},
		`%acknowledge "x"`:                {Op: grammar.OpAcknowledge, Args: exprs(x)},
		"%inline a":                       {Op: grammar.OpInline, Args: exprs(a)},
		"# far\n\n%collapse a":            {Op: grammar.OpCollapse, Args: exprs(a)},
		"# far\n\n# one\n// two\n%hide a": {Op: grammar.OpHide, Args: exprs(a), Reason: "one two"},
		"%version 1 # no\n/* one\n * two */\n%hide a": {Op: grammar.OpHide, Args: exprs(a), Reason: "one two"},
	} {
		got, findings := read.Overlay(source.NewFile("o", text))
		if diff := cmp.Diff([]grammar.Entry{want}, got, ignorePlaces); diff != "" || len(findings) > 0 {
			t.Errorf("%q: %v\n%s", text, findings, diff)
		}
	}
}

func TestNativeErrors(t *testing.T) {
	for text, want := range map[string]string{
		"%version 2\na ::= b":     "o:1:10: error: the file is in version 2 of the notation, and this ebnf2go reads version 1",
		"a ::= (b\nc ::= d":       "o:1:7: error: ( opens a bracket that is never closed",
		"é ::= \"b\nc ::= d":      `o:1:7: error: the quote " opens a literal that is not closed on its line`,
		`a ::= "\q"`:              `o:1:8: error: unknown escape \q; write \\ for a backslash`,
		"a ::= [z-a]":             "o:1:8: error: the range z-a runs backwards, so it matches nothing",
		"a ::= b{3,2}":            "o:1:8: error: the repetition asks for at least 3 but at most 2",
		"a ::= b{2147483648}":     "o:1:8: error: the repetition count 2147483648 is over the limit of 2147483647",
		"a ::= b %drop c":         "o:1:9: error: unexpected %drop",
		"a = b":                   `o:1:3: error: expected "::=", "|=" or "-=", found "="`,
		"%edit a: b":              `o:1:11: error: expected "=>", found nothing more`,
		"%reserved a":             "o:1:11: error: expected text in quotes, found a",
		"a ::= b /* c":            "o:1:9: error: /* opens a comment that is never closed",
		`a ::= b (?<! "two") "x"`: "o:1:9: error: (?<! can look back at one character only: give it a class",
	} {
		_, findings := read.Overlay(source.NewFile("o", text))
		if len(findings) != 1 || findings[0].Error() != want {
			t.Errorf("%q:\n got %v\nwant %s", text, findings, want)
		}
	}
}

func TestPrintedExpressionsReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := drawExpr(t, 4)
		entries, findings := read.Overlay(source.NewFile("o", "a ::= "+want.String()))
		if len(findings) > 0 {
			t.Fatalf("%s: %v", want, findings)
		}
		got := entries[0].Body
		for e := range got.All() {
			if e.Kind == grammar.Pattern {
				e.Text = ""
			}
		}
		if diff := cmp.Diff(want, got, ignorePlaces, cmpopts.EquateEmpty()); diff != "" {
			t.Fatalf("%s:\n%s", want, diff)
		}
	})
}

func drawExpr(t *rapid.T, depth int) *grammar.Expr {
	e := &grammar.Expr{Kind: grammar.Kind(rapid.IntRange(0, int(grammar.Prose)).Draw(t, "kind"))}
	if depth == 0 {
		e.Kind = grammar.Ref
	}
	flag := func() bool { return rapid.IntRange(0, 3).Draw(t, "flag") == 3 }
	items := 0
	switch e.Kind {
	case grammar.Seq, grammar.Choice, grammar.Except:
		items = 2
	case grammar.Repeat:
		items, e.Min, e.Lazy = 1, rapid.IntRange(0, 2).Draw(t, "min"), flag()
		e.Max = rapid.SampledFrom([]int{grammar.Unbounded, e.Min, e.Min + 1}).Draw(t, "max")
	case grammar.Ref:
		e.Text = rapid.SampledFrom([]string{"a", "i", "a-b", "a b", "1st", "é", "a.b", "-"}).Draw(t, "name")
	case grammar.Literal:
		e.Text, e.Fold = rapid.StringN(1, 4, -1).Draw(t, "text"), flag()
	case grammar.Class, grammar.Behind:
		e.Set = runes.Of(rapid.StringN(0, 4, -1).Draw(t, "set"))
		if flag() {
			e.Set = e.Set.Complement()
		}
		e.Negated = e.Kind == grammar.Behind && flag()
	case grammar.Pattern, grammar.Ahead:
		items, e.Negated = 1, e.Kind == grammar.Ahead && flag()
	}
	for range items {
		e.Items = append(e.Items, drawExpr(t, depth-1))
	}
	if flag() {
		e.Label = "left"
	}
	if flag() {
		e.Node = "Pair"
	}
	if flag() {
		e.Prec = lit("+")
	}
	return e
}
