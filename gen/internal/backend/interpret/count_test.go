package interpret_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

func TestLargeCountsAreExactAndSmall(t *testing.T) {
	for _, c := range []struct{ least, most int }{{0, 65536}, {0, 524288}, {0, 1025}, {1, 4095}, {1500, 2777}, {3000, 3000}} {
		r := mustCompile(t, fmt.Sprintf("%%version 1\n%%lexer characters\ns ::= '<' c{%d,%d} '>'\nc ::= [a-z] | '%%' [0-9]", c.least, c.most))
		if r.NeedsGLR() != "" || len(r.Automaton.States) > 150 {
			t.Errorf("%v: %d states, and needs glr: %q", c, len(r.Automaton.States), r.NeedsGLR())
		}
		p := interpret.New(r)
		for _, n := range []int{0, max(c.least-1, 0), c.least, (c.least + c.most) / 2, c.most - 1, c.most, c.most + 1} {
			_, err := p.Parse("<" + strings.Repeat("a", n) + ">")
			e, rejected := errors.AsType[*driver.SyntaxError](err)
			if rejected != (n < c.least || n > c.most) || rejected && e.Offset != 1+min(n, c.most) {
				t.Errorf("%v with %d items: %v", c, n, err)
			}
		}
	}
}

func TestALargeCountKeepsItsItemsInOrder(t *testing.T) {
	p := interpret.New(mustCompile(t, "%version 1\ns ::= n (',' n){1100,}\n%token n ::= [0-9]+"))
	var numbers, nodes []string
	for i := range 1234 {
		numbers, nodes = append(numbers, fmt.Sprint(i)), append(nodes, fmt.Sprintf(`{"type":"N","Text":"%d"}`, i))
	}
	tree, err := p.Parse(strings.Join(numbers, ","))
	if err != nil {
		t.Fatal(err)
	}
	if got := withoutOffsets(t, tree); got != `{"type":"S","Ns":[`+strings.Join(nodes, ",")+"]}" {
		t.Errorf("got %.200s", got)
	}
}
