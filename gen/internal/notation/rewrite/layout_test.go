package rewrite_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/layouts"
)

func TestEachLayoutDirectiveIsReportedAtItsPlace(t *testing.T) {
	const text = `%version 1
s ::= (("(" Long ")" | "if" nl in s out) ";")+
%token Long ::= "[" level:"="* "[" [^]*? "]" %same(level) "]"
%insert nl after "if"
%insert ";" before "if"
%indent in out
%inside "(" ")" %skip nl
%join "\\\n"`
	for _, to := range targets {
		_, diags := to.write(load.Text("in.ebnf", text).Grammar)
		for place, directive := range map[string]string{"3:46": "%same", "4:1": "%insert", "5:1": "%insert", "6:9": "%indent", "7:1": "%inside", "8:7": "%join"} {
			if !slices.ContainsFunc(diags, func(d *diag.Diagnostic) bool {
				return strings.HasPrefix(d.Error(), "in.ebnf:"+place+": warning") && strings.Contains(d.Message, "has no "+directive)
			}) {
				t.Errorf("%s: nothing on %s at %s in %v", to.file, directive, place, diags)
			}
		}
	}
}

func TestLanguagesWithLayoutConvertAndReadBack(t *testing.T) {
	for _, language := range layouts.All {
		for _, to := range targets {
			back, text := to.roundTrip(t, load.Text("in.ebnf", language.Grammar).Grammar)
			if to.file == toGBNF.file && language.Name == "indentation" && !accepts(back, "if a:\n b\n") {
				t.Errorf("blocks are lost:\n%s", text)
			}
		}
	}
}

func TestDepthOfNesting(t *testing.T) {
	const comment = "\ncomment ::= \"/*\" (comment | [^])*? \"*/\"\n"
	for _, c := range []struct {
		to      target
		skip    string
		bounded bool
	}{
		{toGBNF, "comment", false},
		{toW3C, "comment", false},
		{toLark, "comment", true},
		{toGBNF, `comment (?! "!")`, true},
	} {
		text, diags := c.to.write(native(t, `s ::= "a"`+comment+"%skip "+c.skip))
		if warned := strings.Contains(fmt.Sprint(diags), "comment nests only 8 deep"); warned != c.bounded {
			t.Errorf("%s, %s: %v", c.to.file, c.skip, diags)
		}
		parser := interpret.New(compile.Grammar(load.Text(c.to.file, text)))
		for _, depth := range []int{8, 9, 30} {
			_, err := parser.Parse(strings.Repeat("/* ", depth) + strings.Repeat(" */", depth) + "a")
			if (err != nil) != (c.bounded && depth > 8) {
				t.Errorf("%s, %s, depth %d: %v\n%s", c.to.file, c.skip, depth, err, text)
			}
		}
	}
}
