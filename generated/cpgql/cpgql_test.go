package cpgql_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/generated/cpgql"
	"github.com/ebnf2go/ebnf2go/internal/outline"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

func Example() {
	root, err := cpgql.Parse(`cpg.method.nameExact("main").callee.isExternal(false).l`)
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, step := range root.Steps {
		switch s := step.(type) {
		case *cpgql.NodeTypeStep:
			fmt.Println("nodes of type", s.Kind)
		case *cpgql.PropertyStep:
			fmt.Println("property", s.Property.Text)
		case *cpgql.OtherStep:
			fmt.Println("not on the page:", s.Name.Text)
		}
	}
	// Output:
	// nodes of type method
	// property nameExact
	// not on the page: isExternal
}

func TestSteps(t *testing.T) {
	for step, want := range map[string]string{
		`method("f")`:      `NodeTypeStep{Kind:method Args:[ArgumentList{Arguments:["f"]}]}`,
		`nameExactNot`:     `PropertyStep{Property:nameExactNot}`,
		`names`:            `OtherStep{Name:names}`,
		`whereNot(x)`:      `FilterStep{Kind:whereNot Args:[ArgumentList{Arguments:[x]}]}`,
		`map { x => x }`:   `MapStep{Kind:map Args:[BlockExpr{Statements:[Lambda{Params:x Body:x}]}]}`,
		`repeat(a)(b)`:     `RepeatStep{Args:[ArgumentList{Arguments:[a]} ArgumentList{Arguments:[b]}]}`,
		`dedup`:            `CoreStep{Kind:dedup}`,
		`reachableBy(src)`: `ComplexStep{Kind:reachableBy Args:[ArgumentList{Arguments:[src]}]}`,
		`store()`:          `AugmentationDirective{Kind:store Args:[ArgumentList{}]}`,
		`l`:                `ExecutionDirective{Kind:l}`,
		`help`:             `HelpDirective{}`,
		`collectAll[a.B]`:  `OtherStep{Name:collectAll TypeArgs:TypeArgs{Types:[NamedType{Names:[a B]}]}}`,
	} {
		root, err := cpgql.Parse("cpg." + step)
		if err != nil {
			t.Errorf("%s: %v", step, err)
		} else if got := outline.Of(root.Steps[0]); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", step, got, want)
		}
	}
}

func TestArguments(t *testing.T) {
	for argument, want := range map[string]string{
		`a || b && !c`:            `OrExpr{Operands:[a AndExpr{Operands:[b UnaryExpr{Op:! Operand:c}]}]}`,
		`a + b * 2L > 1.5f`:       `ComparisonExpr{Left:BinaryExpr{Left:a Op:+ Right:BinaryExpr{Left:b Op:* Right:2L}} Op:> Right:1.5f}`,
		`_.name == "a\"b"`:        `ComparisonExpr{Left:ValueChain{Receiver:Placeholder{} Steps:[PropertyStep{Property:name}]} Op:== Right:"a\"b"}`,
		`(a, _) => a :: b :: c`:   `Lambda{Params:TupleExpr{Items:[a Placeholder{}]} Body:BinaryExpr{Left:a Op::: Right:BinaryExpr{Left:b Op::: Right:c}}}`,
		`cpg.call /* c */`:        `ValueChain{Receiver:Graph{} Steps:[NodeTypeStep{Kind:call}]}`,
		`xs*`:                     `SplatArgument{Value:xs}`,
		`xs: _*`:                  `SplatArgument{Value:xs Colon}`,
		`depth = 'c'`:             `Assignment{Name:depth Value:'c'}`,
		`a contains """x"y""""`:   `InfixCall{Left:a Method:contains Right:"""x"y""""}`,
		`List(s"a")`:              `CallExpr{Name:List Args:[ArgumentList{Arguments:[s"a"]}]}`,
		`if (a) if (b) c else d`:  `IfExpr{Condition:a Then:IfExpr{Condition:b Then:c Else:d}}`,
		`{ case c: T if c => c }`: `CaseBlock{CaseClauses:[CaseClause{Pattern:c Type:NamedType{Names:[T]} Guard:c Statements:[c]}]}`,
	} {
		root, err := cpgql.Parse("cpg.filter(" + argument + ")")
		if err != nil {
			t.Errorf("%s: %v", argument, err)
		} else if got := outline.Of(root.Steps[0].(*cpgql.FilterStep).Args[0].(*cpgql.ArgumentList).Arguments[0]); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", argument, got, want)
		}
	}
}

func TestRejects(t *testing.T) {
	for _, src := range []string{``, `method.l`, `cpg.`, `cpg..l`, `cpg.name("a`, `cpg.name("a""b")`, `cpg.filter(_ _.name)`, `cpg.map(x =>)`, `cpg.call l`} {
		if _, err := cpgql.Parse(src); err == nil {
			t.Errorf("%q parses", src)
		}
	}
}

func TestPageExamples(t *testing.T) {
	for query := range strings.Lines(testenv.Read(t, testenv.Pages(t, "cases/cpgql-examples.txt"))) {
		if _, err := cpgql.Parse(query); err != nil {
			t.Errorf("%s: %v", query, err)
		}
	}
}

func TestRealChains(t *testing.T) {
	files := testenv.Corpus(t, "cpgql/*/*")
	parsed := 0
	for _, file := range files {
		if _, err := cpgql.Parse(testenv.Read(t, file)); err == nil {
			parsed++
		}
	}
	t.Logf("%d of %d parse", parsed, len(files))
	if parsed*1000 < len(files)*997 {
		t.Error("that is under 99.7%")
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`cpg.call("a").where(_.order > 1 && x(y*)).map { case (a, b: T[_]) => if (a) """q""" else -'c' }.l // c`)
	f.Fuzz(func(t *testing.T, src string) {
		root, err := cpgql.Parse(src)
		outline.CheckParse(t, src, cpgql.Preorder(root), err)
	})
}
