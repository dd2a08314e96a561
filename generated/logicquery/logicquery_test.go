package logicquery_test

import (
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/ebnf2go/ebnf2go/generated/logicquery"
	"github.com/ebnf2go/ebnf2go/internal/outline"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

func Example() {
	src := "Find(Paper) WHERE year > 2020 AND venue.name == 'SOSP'"
	root, err := logicquery.Parse(src)
	if err != nil {
		fmt.Println(err)
		return
	}
	for n := range logicquery.Preorder(root) {
		if c, ok := n.(*logicquery.SimpleCondition); ok {
			fmt.Println(c.Path[0].Text, c.Operator, logicquery.Text(src, c.Value))
		}
	}
	// Output:
	// year > 2020
	// venue == 'SOSP'
}

func TestPageExamples(t *testing.T) {
	queries := strings.Split(strings.TrimSpace(testenv.Read(t, testenv.Pages(t, "cases/logic-query-examples.txt"))), "\n")
	if len(queries) != 19 {
		t.Fatalf("got %d queries, want 19", len(queries))
	}
	for _, query := range queries {
		if _, err := logicquery.Parse("# first\n" + query + "  # a comment"); err != nil {
			t.Errorf("%s: %v", query, err)
		}
	}
}

func bracket(c logicquery.Condition) string {
	switch c := c.(type) {
	case *logicquery.BinaryCondition:
		return fmt.Sprintf("(%s %s %s)", bracket(c.Left), c.Op, bracket(c.Right))
	case *logicquery.NotCondition:
		return "(NOT " + bracket(c.Condition) + ")"
	case *logicquery.ParenCondition:
		return bracket(c.Condition)
	case *logicquery.SimpleCondition:
		return c.Path[0].Text
	}
	return "?"
}

func TestPrecedence(t *testing.T) {
	for condition, want := range map[string]string{
		"NOT a == 1 AND b == 2":           "((NOT a) AND b)",
		"a == 1 OR b == 2 AND c == 3":     "(a OR (b AND c))",
		"a == 1 AND b == 2 OR c == 3":     "((a AND b) OR c)",
		"a == 1 AND b == 2 AND c == 3":    "((a AND b) AND c)",
		"a == 1 OR b == 2 OR c == 3":      "((a OR b) OR c)",
		"a == 1 AND (b == 2 OR c == 3)":   "(a AND (b OR c))",
		"NOT NOT a == 1 OR NOT b IN [[]]": "((NOT (NOT a)) OR (NOT b))",
	} {
		root, err := logicquery.Parse("Find(P) WHERE " + condition)
		if err != nil {
			t.Fatal(err)
		}
		if got := bracket(root.WhereClause.Condition); got != want {
			t.Errorf("%s: got %s, want %s", condition, got, want)
		}
	}
}

func TestTree(t *testing.T) {
	root, err := logicquery.Parse("Find(P[`a b`]) FOLLOWS R INCOMING FIND(Q) WHERE a.b IN [trueish, TRUE, 1.5]")
	want := "Query{FindClause:FindClause{EntitySpec:EntitySpec{Type:P Name:`a b`}} TraversalClauses:[TraversalClause{" +
		"Relation:R Direction:INCOMING Target:EntitySpec{Type:Q} WhereClause:WhereClause{Condition:" +
		"SimpleCondition{Path:[a b] Operator:IN Value:List{Values:[trueish TRUE 1.5]}}}}]}"
	if err != nil || outline.Of(root) != want {
		t.Fatalf("got %s, %v", outline.Of(root), err)
	}
	values := root.TraversalClauses[0].WhereClause.Condition.(*logicquery.SimpleCondition).Value.(*logicquery.List).Values
	if got := fmt.Sprintf("%T %T", values[0], values[1]); got != "*logicquery.Identifier *logicquery.Boolean" {
		t.Errorf("got %s", got)
	}
}

func TestSyntaxErrors(t *testing.T) {
	for src, want := range map[string]string{
		"":                                `1:1: unexpected end of input, expected "Find"`,
		"Find(WHERE)":                     `1:6: unexpected "WHERE", expected IDENTIFIER; "WHERE" is a reserved word`,
		"Find(P) WHERE a IN 5":            `1:20: unexpected "5", expected "["`,
		"Find(P) WHEREa == 1":             `1:9: unexpected "WHEREa", expected "FOLLOWS", "WHERE" or end of input`,
		"Find(P) WHERE a == 1 == 2":       `1:22: unexpected "==", expected "AND", "FOLLOWS", "OR" or end of input`,
		"Find(P) WHERE (a == 1 b":         `1:23: unexpected "b", expected ")", "AND" or "OR"`,
		"Find(P)\r\nWHERE a == 'é' AND ¿": `2:20: unexpected "¿", expected "(", "NOT" or IDENTIFIER`,
		"Find(\xff)":                      `1:6: unexpected byte "\xff" (not UTF-8), expected IDENTIFIER`,
		"Find(P) WHERE a == 'caf\xe9'":    `1:24: unexpected byte "\xe9" (not UTF-8)`,
	} {
		if _, err := logicquery.Parse(src); err == nil || err.Error() != want {
			t.Errorf("%q:\ngot  %v\nwant %s", src, err, want)
		}
	}
	_, err := logicquery.Parse("Find(é")
	if e, ok := errors.AsType[*logicquery.SyntaxError](err); !ok || e.Offset != 5 || e.Found != "é" || !slices.Equal(e.Expected, []string{"IDENTIFIER"}) {
		t.Errorf("got %#v", err)
	}
}

type depthMeter struct {
	logicquery.BaseVisitor
	depth, deepest int
}

func (m *depthMeter) VisitBinaryCondition(*logicquery.BinaryCondition) bool {
	m.depth++
	m.deepest = max(m.deepest, m.depth)
	return true
}

func (m *depthMeter) Leave(n logicquery.Node) {
	if _, ok := n.(*logicquery.BinaryCondition); ok {
		m.depth--
	}
}

func TestDeepTreesAreWalkedOnASmallStack(t *testing.T) {
	const terms = 1_000_000
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	root, err := logicquery.Parse("Find(P) WHERE a==1" + strings.Repeat(" OR a==1", terms-1))
	if err != nil {
		t.Fatal(err)
	}
	var meter depthMeter
	logicquery.Walk(&meter, root)
	entered, left := 0, 0
	logicquery.Inspect(root, func(n logicquery.Node) bool {
		if n == nil {
			left++
		} else {
			entered++
		}
		return true
	})
	if meter.deepest != terms-1 || meter.depth != 0 || entered != 4*terms+4 || left != entered {
		t.Errorf("got %+v, %d nodes entered and %d left", meter, entered, left)
	}
}

func TestNestingHasALimit(t *testing.T) {
	nest := func(n int) string { return "Find(P) WHERE a == " + strings.Repeat("[", n) + strings.Repeat("]", n) }
	if _, err := logicquery.Parse(nest(900_000)); err != nil {
		t.Error(err)
	}
	if _, err := logicquery.Parse(nest(10_000_000)); !errors.Is(err, logicquery.ErrTooDeep) {
		t.Errorf("got %v", err)
	}
}

func TestTokens(t *testing.T) {
	var got []string
	for token := range logicquery.Tokens("WHERE x>=1 ?# c") {
		got = append(got, fmt.Sprint(token.Kind, "/", token.Kind.IsKeyword(), "/", token.Kind.IsSkipped(), "/", token.Text))
	}
	want := []string{
		`"WHERE"/true/false/WHERE`, "whitespace/false/true/ ", "IDENTIFIER/false/false/x", `">="/false/false/>=`,
		"NUMBER/false/false/1", "whitespace/false/true/ ", "TokenKind(-1)/false/false/?", "COMMENT/false/true/# c",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

// Trees must stay whole while the parsers that built them are reused.
func TestConcurrentParses(t *testing.T) {
	var parsing sync.WaitGroup
	for worker := range 8 {
		parsing.Go(func() {
			var roots []*logicquery.Query
			for i := range 200 {
				root, err := logicquery.Parse(fmt.Sprintf("Find(T%d_%d) WHERE a IN [1, 2]", worker, i))
				if _, rejected := logicquery.Parse("Find(("); err != nil || rejected == nil {
					t.Error(err, rejected)
					return
				}
				roots = append(roots, root)
			}
			for i, root := range roots {
				if got := root.FindClause.EntitySpec.Type.Text; got != fmt.Sprintf("T%d_%d", worker, i) {
					t.Errorf("worker %d, tree %d has %s", worker, i, got)
				}
			}
		})
	}
	parsing.Wait()
}

func FuzzParse(f *testing.F) {
	f.Add("Find(P[`n`]) WHERE NOT (a.b == 'x' OR c IN [1, true]) FOLLOWS R INCOMING FIND(Q) # c")
	f.Fuzz(func(t *testing.T, src string) {
		root, err := logicquery.Parse(src)
		outline.CheckParse(t, src, logicquery.Preorder(root), err)
	})
}
