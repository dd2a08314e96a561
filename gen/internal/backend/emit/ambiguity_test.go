package emit_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/emit/testdata/runner/protocol"
	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
)

func TestRulePriorityDecidesAnAmbiguity(t *testing.T) {
	const tokens = "\nN: /[a-z]/\n%ignore \" \"\n"
	var trials []trial
	for _, c := range []struct{ name, grammar, input, want, not string }{
		{"the later alternative", "start: mul | decl\nmul: N \"*\" N\ndecl.2: type \"*\" N\ntype: N", "t * x", "Decl", "Mul"},
		{"a negative priority", "start: mul | decl\nmul.-1: N \"*\" N\ndecl: N \"*\" N", "t * x", "Decl", "Mul"},
		{"equal productions, which are merged", "start: a \"!\" -> x | b \"!\" -> y\na: N\nb.1: N", "t !", "Y", "X"},
		{"deep inside", "start: l | r\nl: N N N\nr: N s\ns: t N\nt.1: N \"?\"?", "a b c", "R", "L"},
		{"over the longer match", "start: item+\nitem: pair | one\npair: N N\none.1: N \"?\"?", "a b c d", "One", "Pair"},
		{"the sum", "start: l | r\nl.3: N N\nr: p p\np.2: N \"?\"?", "a b", "R", "L"},
		{"a hidden rule", "start: _l \"!\" -> l | _r \"!\" -> r\n_l.2: N N N\n_r.3: N p\np: N N", "a b c !", "R", "L"},
		{"a part that improves after it was used", "start: l | m\nl.1: N N\nm: x \"?\"?\nx: low | up\nlow: N N\nup: u \"!\"?\nu: v \"+\"?\nv.2: N N", "a b", "V", "L"},
	} {
		r := mustCompile(t, "g.lark", c.grammar+tokens)
		tree := fmt.Sprint(interpreted(t, interpret.New(r), protocol.Input{Text: c.input}).Tree)
		has := func(typ string) bool { return strings.Contains(tree, "type:"+typ+"]") }
		if !has(c.want) || has(c.not) {
			t.Errorf("%s: want %s and no %s in %s", c.name, c.want, c.not, tree)
		}
		trials = append(trials, trial{c.name, r, []string{c.input}})
	}
	runCompiled(t, trials[3:5])
}
