package languages_test

import (
	"bytes"
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

// brokenOnlyInProse counts each language's invalid files that its grammar allows.
var brokenOnlyInProse = map[string]int{"kdl": 6, "odata": 4, "toml": 66, "turtle": 2}

// load reads a page with the overlay of that name. A page that needs none has none.
func load(t *testing.T, name, page string) *gen.Grammar {
	t.Helper()
	var options gen.LoadOptions
	if _, err := os.Stat(name + ".ebnf"); err == nil {
		options.Overlays = []string{name + ".ebnf"}
	}
	g, err := gen.Load(page, options)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func parserOf(t *testing.T, g *gen.Grammar) *gen.Parser {
	t.Helper()
	parser, err := g.Parser()
	if err != nil {
		t.Fatal(err)
	}
	return parser
}

// published returns the parser for one of the specifications outside the repository.
func published(t *testing.T, name string) *gen.Parser {
	t.Helper()
	languages := testenv.Languages(t)
	i := slices.IndexFunc(languages, func(l testenv.Language) bool { return l.Name == name })
	if i < 0 {
		t.Fatalf("EBNF2GO_LANGUAGES has no %s", name)
	}
	return parserOf(t, load(t, name, languages[i].Grammar))
}

func TestEachLanguageOnItsOwnFiles(t *testing.T) {
	for _, l := range testenv.Languages(t) {
		t.Run(l.Name, func(t *testing.T) {
			t.Parallel()
			var out bytes.Buffer
			if _, err := load(t, l.Name, l.Grammar).Check(&out, gen.CheckOptions{Format: gen.ReportJSON, Valid: l.Accept, Invalid: l.Reject}); err != nil {
				t.Fatal(err)
			}
			var report struct {
				Examples struct {
					Valid, ValidAccepted, Invalid, InvalidRejected int
					InvalidAccepted                                []string
				}
			}
			if err := json.Unmarshal(out.Bytes(), &report); err != nil {
				t.Fatal(err)
			}
			files := report.Examples
			t.Logf("%d of %d valid files accepted, %d of %d invalid files rejected", files.ValidAccepted, files.Valid, files.InvalidRejected, files.Invalid)
			if files.Valid == 0 || 100*files.ValidAccepted < 99*files.Valid {
				t.Error("fewer than 99% of the valid files are accepted")
			}
			if len(files.InvalidAccepted) > brokenOnlyInProse[l.Name] {
				t.Errorf("invalid files are accepted: %v", files.InvalidAccepted)
			}
		})
	}
}

func TestStarlark(t *testing.T) {
	p := published(t, "starlark")
	checkTrees(t, p, "DefStmt IfStmt ForStmt WhileStmt",
		"‹def f():\n  ‹if a:\n    b\n  else:\n    c›\n\n  # no end\n# of the block\n  d›\ne",
		"‹if a:\n\t‹if b:\n\t\tc›\nelse:\n\td›\n",
		"‹for a in b:\r\n  ‹while c: d; e›\r\n  f(\r\n1,\r\n[\r\n])\r\n  g = \\\r\n1›\r\nh\r\n",
		"‹if a:\n  '''\nb\n'''\n  c›")
	checkTrees(t, p, "BinaryExpr OpUnaryExpr NotUnaryExpr IfExpr LambdaExpr",
		"‹a or ‹b and ‹not ‹c not in ‹d | ‹e ^ ‹f & ‹g << ‹h + ‹‹-i› * j››››››››››",
		"‹‹a - b› - c›", "‹a if b else ‹c if d else e››", "‹lambda: ‹a if b else c››", "[a for a in ‹b or c› if d if e]")
	checkRejected(t, p, " a", "a\n b", "if a:\nb", "if a:\n", "if a:\n    b\n  c", "if a:\n\tb\n        c",
		"if a:\n  b\n else:\n  c", "if a: if b: c", "a = \n1", "a < b < c", "a b", "x = 'a\nb'", "if = 1", "x = '''a")
}

func TestHCL(t *testing.T) {
	p := published(t, "hcl")
	checkTrees(t, p, "QuotedLiteral TemplateLiteral BinaryOp",
		`a = "‹ # b ›${ ‹c + "‹d›${e}"› /* f */ }‹ $${g} %%{h} $ \"›"`,
		`a = "${ {b = "‹}›"} }‹c›%{~ if ‹d > 1› ~}‹e›%{ else }‹f›%{ endif }%{ for g in h }‹i›%{ endfor }"`,
		"a = <<E\n‹\"b\" \\ // c›‹\n›‹E2›‹\n›${ ‹d *\n2› }‹ E›\nE\nf = ‹1 + 2›",
		"a = [<<-E\n‹  ›%{ for k, v in <<F\n‹E›\nF\n}‹b›%{ endfor }\n  E\n, <<E\r\nE\r\n]")
	checkTrees(t, p, "BinaryOp UnaryOp Conditional",
		"a = ‹‹b || ‹c && ‹d == ‹e < ‹f + ‹‹-g› * h›››››› ? i : ‹j ? k : l››", "a = ‹‹b / c› * ‹!‹!d›››")
	checkTrees(t, p, "Objectelem ForObjectExpr",
		"a = f(\n{\n‹b = c.0›\n‹d : e[*].f›,\n}\n)", "a = ‹{ # b\nfor k, v in c :\nk => v...\nif d\n}›", "a /*\n*/ = {‹form = 1›}")
	checkRejected(t, p, "a = 1 b = 2", "a =\n1", "a = 1 +\n2", "a = \"b\nc\"", `a = "\q"`, `a = "${}"`, `a = "${b"`, `a = "%{ if b }"`,
		`a "${b}" {}`, "a = <<E\nb\nF\n", "a = <<E b\nE\n", "a = {b = 1 c = 2}", "a = [b\nc]")
}

func TestLua(t *testing.T) {
	p := published(t, "lua")
	level := strings.Repeat("=", 40)
	checkTrees(t, p, "LongString",
		"a = ‹[[]]› .. ‹[=[ ]] ]==] ]=]› --[==[ ]]\n[[ ]==] .. ‹["+level+"[\n]=]]"+level+"]› --[ [[\n", "a = b[ ‹[[c]]› ]")
	checkTrees(t, p, "BinaryExp UnaryExp",
		"x = ‹a or ‹b and ‹c < ‹d | ‹e ~ ‹f & ‹g << ‹h .. ‹i + ‹j * ‹-‹k ^ l››››››››››››",
		"x = ‹a .. ‹b .. c››, ‹a ^ ‹b ^ ‹-c›››, ‹‹a - b› - c›, ‹‹not a› == b›")
	checkTrees(t, p, "EqStat", "#!/bin/lua\n‹a = b\n(c)()› ‹d = e›")
	checkRejected(t, p, "a = [=[ ]]", "--[[ a", "a = [= [ ]=]", "a = 'b\nc'", `a = "\q"`, "a = 1b = 2", "a = 1..2", "end = 1", "a", "return 1 a = 2")
}

func TestProto3(t *testing.T) {
	p := published(t, "proto3")
	checkTrees(t, p, "MessageValue Extend FloatLit StrLitSingle",
		`option (a).b = ‹{ c: [‹1.5›, -2] d ‹{ [e.f/g] < h: ‹"i"› ‹'"'› > }› }›; // j`,
		"syntax = 'proto3'; ‹extend a.B { optional string _c = 1 [d = ‹inf›]; }›")
	checkRejected(t, p, `syntax = "proto2";`, `syntax = " proto3 ";`, "message A { int32 a; }", "message A { int32 a = 1 }",
		"message A { map<float, B> a = 1; }", `option a = "b"c";`, "option a = { b 1 };", "messageA {}", "/* a")
}
