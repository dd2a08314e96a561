package gsql_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/ebnf2go/ebnf2go/generated/gsql"
	"github.com/ebnf2go/ebnf2go/internal/outline"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

type edgeLister struct{ gsql.BaseVisitor }

func (edgeLister) VisitAtomicEdgePattern(p *gsql.AtomicEdgePattern) bool {
	if name, ok := p.Type.(*gsql.Name); ok {
		fmt.Println("follows", name.Text)
	}
	return true
}

func Example() {
	script, err := gsql.Parse(`CREATE QUERY near(VERTEX<City> c) {
  Start = {c};
  Near = SELECT t FROM Start:s -(Road>|<Rail)- City:t WHERE t.size > 1000;
  PRINT Near;
}`)
	if err != nil {
		fmt.Println(err)
		return
	}
	gsql.Walk(edgeLister{}, script)
	// Output:
	// follows Road
	// follows Rail
}

func inQuery(statement string) string { return "CREATE QUERY q() {" + statement + ";}" }

// parseAs parses a piece of GSQL of the kind that a section of testdata/trees.txt holds.
func parseAs(kind, src string) (outline.Node, error) {
	switch kind {
	case "script":
		return gsql.Parse(src)
	case "expression":
		return gsql.ParseExpr(src)
	case "clause":
		block, err := parseAs("statement", "S = SELECT s FROM A:s ACCUM "+src)
		if err != nil {
			return nil, err
		}
		return block.(*gsql.GsqlSelectBlock).AccumClause.Body[0], nil
	}
	query, err := gsql.ParseCreateQuery(inQuery(src))
	if err != nil {
		return nil, err
	}
	return query.Body[0], nil
}

func eachTree(t testing.TB, do func(kind, src, want string)) {
	for _, section := range txtar.Parse([]byte(testenv.Read(t, "testdata/trees.txt"))).Files {
		lines := strings.Split(string(section.Data), "\n")
		for i := 0; i+1 < len(lines); i += 2 {
			do(section.Name, strings.ReplaceAll(lines[i], `\n`, "\n"), strings.TrimSpace(lines[i+1]))
		}
	}
}

func TestTrees(t *testing.T) {
	eachTree(t, func(kind, src, want string) {
		if node, err := parseAs(kind, src); err != nil {
			t.Errorf("%s: %v", src, err)
		} else if got := outline.Of(node); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", src, got, want)
		}
	})
}

// Each ELSE IF could open a nested IF, so the parser stays forked all the way.
func TestLongChain(t *testing.T) {
	const links = 100
	node, err := parseAs("statement", "IF a THEN x = 1; "+strings.Repeat("ELSE IF b THEN x = 2; ", links)+"END")
	if err != nil {
		t.Fatal(err)
	}
	if got := len(node.(*gsql.QueryBodyIfStmt).Branches); got != links+1 {
		t.Errorf("got %d branches", got)
	}
}

func TestRejects(t *testing.T) {
	for statement, found := range map[string]string{
		"INT x;":                         ";",
		"INT select":                     "select",
		"x = 1 y = 2":                    "y",
		"ListAccum<ListAccum<INT> @@a":   "@@a",
		"IF a THEN x = 1 END":            "END",
		"S = SELECT s FROM A:s WHERE":    ";",
		"S = SELECT s FROM A:s -(E- B:t": "-",
		"x":                              ";",
	} {
		_, err := gsql.Parse(inQuery(statement))
		if e, ok := errors.AsType[*gsql.SyntaxError](err); !ok || e.Found != found {
			t.Errorf("%s: got %v, want it to stop at %q", statement, err, found)
		}
	}
}

func TestRealQueries(t *testing.T) {
	files := testenv.Corpus(t, "gsql/*/*")
	random := rand.New(rand.NewPCG(1, 0))
	parsed, damaged, rejected, near := 0, 0, 0, 0
	for _, file := range files {
		src := testenv.Read(t, file)
		if _, err := gsql.Parse(src); err != nil {
			continue
		}
		parsed++
		var marks []gsql.Token
		for token := range gsql.Tokens(src) {
			if len(token.Text) == 1 && strings.ContainsAny(token.Text, "()[]{};") {
				marks = append(marks, token)
			}
		}
		for range 10 {
			mark := marks[random.IntN(len(marks))]
			_, err := gsql.Parse(src[:mark.Pos] + " " + src[mark.End:])
			damaged++
			if e, ok := errors.AsType[*gsql.SyntaxError](err); ok {
				rejected++
				if between := src[min(mark.End, e.Offset):max(mark.End, e.Offset)]; !strings.Contains(between, ";") {
					near++
				}
			}
		}
	}
	t.Logf("%d of %d parse; less one bracket or semicolon, %d of %d are rejected, %d before the next semicolon", parsed, len(files), rejected, damaged, near)
	if parsed*100 < len(files)*98 || rejected*100 < damaged*98 || near*100 < rejected*95 {
		t.Error("the targets are 98%, 98% and 95%")
	}
}

func FuzzParse(f *testing.F) {
	eachTree(f, func(kind, src, _ string) {
		if kind == "statement" {
			f.Add(inQuery(src))
		}
	})
	f.Fuzz(func(t *testing.T, src string) {
		root, err := gsql.Parse(src)
		outline.CheckParse(t, src, gsql.Preorder(root), err)
	})
}

// With one END, a chain has one reading that needs no rule of negative priority, and that is found without forks.
func TestALongElseIfChainParses(t *testing.T) {
	const branches = 5000
	root, err := gsql.Parse(inQuery("IF a THEN PRINT 1;" + strings.Repeat(" ELSE IF b THEN PRINT 2;", branches-1) + " END"))
	if err != nil {
		t.Fatal(err)
	}
	for n := range gsql.Preorder(root) {
		if chain, ok := n.(*gsql.QueryBodyIfStmt); ok && len(chain.Branches) != branches {
			t.Errorf("an IF has %d branches", len(chain.Branches))
		}
	}
}
