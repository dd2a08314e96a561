package gsql_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/generated/gsql"
)

func name(text string) *gsql.Name { return &gsql.Name{Text: text} }

func ExampleFormat() {
	sum := &gsql.BinaryExpr{Left: name("a"), Op: gsql.BinaryExprOpPlus, Right: name("b")}
	fmt.Println(gsql.Format(&gsql.BinaryExpr{Left: sum, Op: gsql.BinaryExprOpStar, Right: name("c")}))

	_, err := gsql.TryFormat(&gsql.WhereClause{Condition: name("a OR true")})
	fmt.Println(err)
	// Output:
	// (a + b) * c
	// cannot print Name.Text: it is not the text of one name
}

func ExampleSource_Print() {
	source, _ := gsql.ParseSource(`CREATE QUERY q() {
  SumAccum<INT>   @@n;  // how many
  @@n+=1;
}`)
	for n := range gsql.Preorder(source.Root) {
		if accum, ok := n.(*gsql.GlobalAccumName); ok && accum.Text == "@@n" {
			accum.Text = "@@count"
		}
	}
	fmt.Println(source.Print())
	// Output:
	// CREATE QUERY q() {
	//   SumAccum<INT>   @@count;  // how many
	//   @@count+=1;
	// }
}

func TestNilIsRefused(t *testing.T) {
	for _, n := range []gsql.Node{nil, (*gsql.Name)(nil), &gsql.WhereClause{}, &gsql.WhereClause{Condition: (*gsql.Name)(nil)}, &gsql.AccumClause{}} {
		if _, err := gsql.TryFormat(n); !errors.As(err, new(*gsql.PrintError)) || gsql.Format(n) != "\xff"+err.Error() {
			t.Errorf("%#v gives %q, %v", n, gsql.Format(n), err)
		}
	}
}

func TestCursor(t *testing.T) {
	// Each case acts on the name b. The visits are the names with their indices, with ")" for post.
	for _, c := range []struct {
		act          func(*gsql.Cursor) bool
		want, visits string
	}{
		{func(*gsql.Cursor) bool { return true }, "[a, b, c]", "a0) b1) c2) "},
		{func(*gsql.Cursor) bool { return false }, "[a, b, c]", "a0) b1c2) "},
		{func(c *gsql.Cursor) bool { c.Replace(name("x")); return true }, "[a, x, c]", "a0) b1) c2) "},
		{func(c *gsql.Cursor) bool { c.Delete(); return true }, "[a, c]", "a0) b1) c1) "},
		{func(c *gsql.Cursor) bool { c.InsertBefore(name("x")); c.InsertBefore(name("y")); return true }, "[a, x, y, b, c]", "a0) b1) c4) "},
		{func(c *gsql.Cursor) bool { c.InsertAfter(name("x")); c.InsertAfter(name("y")); return true }, "[a, b, y, x, c]", "a0) b1) c4) "},
		{func(c *gsql.Cursor) bool { c.InsertAfter(name("x")); c.Delete(); return true }, "[a, x, c]", "a0) b1) c2) "},
		{func(c *gsql.Cursor) bool { c.InsertBefore(name("x")); c.Replace(name("y")); return true }, "[a, x, y, c]", "a0) b1) c3) "},
	} {
		root, _ := gsql.ParseExpr("[a, b, c]")
		visits := ""
		gsql.Apply(root, func(at *gsql.Cursor) bool {
			n, isName := at.Node().(*gsql.Name)
			if !isName {
				return at.Parent() == nil && at.Name() == "" && at.Index() < 0
			}
			visits += fmt.Sprint(n.Text, at.Index())
			return at.Parent() == gsql.Node(root) && (n.Text != "b" || c.act(at))
		}, func(at *gsql.Cursor) bool {
			if at.Parent() != nil {
				visits += ") "
			}
			return true
		})
		if got := gsql.Format(root); got != c.want || visits != c.visits {
			t.Errorf("got %s after %q, want %s after %q", got, visits, c.want, c.visits)
		}
	}
}

func TestApplyStopsAndKeepsItsEdits(t *testing.T) {
	root, _ := gsql.ParseExpr("[[a, b], c]")
	calls := 0
	gsql.Apply(root, nil, func(c *gsql.Cursor) bool { calls++; c.Delete(); return false })
	if got := gsql.Format(root); got != "[[b], c]" || calls != 1 {
		t.Errorf("got %s after %d calls", got, calls)
	}
}

func TestApplyReplacesTheRootOfADeepTree(t *testing.T) {
	root, _ := gsql.ParseExpr("a" + strings.Repeat("+a", 100_000))
	if got := gsql.Apply(root, nil, func(c *gsql.Cursor) bool { c.Replace(name("b")); return true }); gsql.Format(got) != "b" {
		t.Errorf("got a %T", got)
	}
	if gsql.Apply(nil, nil, nil) != nil {
		t.Error("nil has become a node")
	}
}

func TestCursorPanicsOnMisuse(t *testing.T) {
	for want, act := range map[string]func(*gsql.Cursor){
		"the field Left holds gsql.Expr, not *gsql.WhereClause": func(c *gsql.Cursor) { c.Replace(&gsql.WhereClause{}) },
		"the node is in no list":                                func(c *gsql.Cursor) { c.InsertAfter(name("x")) },
	} {
		func() {
			defer func() {
				if got := recover(); got != want {
					t.Errorf("got %v, want %s", got, want)
				}
			}()
			gsql.Apply(&gsql.BinaryExpr{Left: name("a")}, nil, func(c *gsql.Cursor) bool { act(c); return true })
		}()
	}
}
