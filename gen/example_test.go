package gen_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/ebnf2go/ebnf2go/gen"
)

func load(overlays ...string) *gen.Grammar {
	g, err := gen.Load("testdata/page.md", gen.LoadOptions{Overlays: overlays})
	if err != nil {
		log.Fatal(err)
	}
	return g
}

func Example() {
	g, err := gen.Load("testdata/page.md", gen.LoadOptions{Overlays: []string{"testdata/errata.ebnf"}})
	if err != nil {
		log.Fatal(err)
	}
	pkg, err := g.Generate(gen.GenerateOptions{Package: "sum"})
	if err != nil {
		log.Fatal(err)
	}
	dir, err := os.MkdirTemp("", "sum")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	fmt.Println(pkg.Engine, pkg.Write(dir))
	fmt.Println(pkg.Stale(dir))
	// Output:
	// goyacc <nil>
	// [] <nil>
}

func ExampleGrammar_Check() {
	fmt.Println(load().Check(io.Discard, gen.CheckOptions{}))
	fmt.Println(load("testdata/errata.ebnf").Check(io.Discard, gen.CheckOptions{Format: gen.ReportSARIF}))
	// Output:
	// false <nil>
	// true <nil>
}

func ExampleGrammarError() {
	_, err := load().Parser()
	if faults, ok := errors.AsType[*gen.GrammarError](err); ok {
		fmt.Println(faults.Diagnostics[0].Code, faults.Diagnostics[0])
	}
	// Output: undefined testdata/page.md:5:13: `NUMBER` is not defined
}

func ExampleParser_Parse() {
	p, err := load("testdata/errata.ebnf").Parser()
	if err != nil {
		log.Fatal(err)
	}
	for _, input := range []string{"1 + 2", "1 + +"} {
		tree, err := p.Parse([]byte(input))
		if err == nil {
			err = tree.WriteText(os.Stdout)
		}
		if err != nil {
			fmt.Println(err)
		}
	}
	// Output:
	// BinarySum
	//   Left: Number "1"
	//   Right: Number "2"
	// 1:5: unexpected "+", expected NUMBER
}

func ExampleGrammar_Convert() {
	text, _, err := load("testdata/errata.ebnf").Convert("ebnf")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(text)
	// Output:
	// %version 1
	//
	// sum           ::= NUMBER | sum "+" sum
	// %token NUMBER ::= [0-9]+
	//
	// %left "+"
}
