package operators

import (
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
)

// propose takes operators such as "+", "u-" for a prefix one, and "add_op:+" for one in a list.
func propose(file, page, spec string) (levels, basis string) {
	var all []*Operator
	lists := map[string]*List{}
	for name := range strings.FieldsSeq(spec) {
		o := &Operator{Text: name, Name: name, Fixity: Infix}
		if list, text, listed := strings.Cut(name, ":"); listed {
			if lists[list] == nil {
				lists[list] = &List{Name: list}
			}
			o.Text, o.Name, o.List = text, text, lists[list]
		} else if text, prefix := strings.CutPrefix(name, "u"); prefix {
			o.Text, o.Fixity = text, Prefix
		}
		all = append(all, o)
	}
	order := Propose(all, NewPage(load.Text(file, page).Published))
	var lines []string
	for _, level := range order.Levels {
		line := level.Assoc.String()
		for _, o := range level.Operators {
			line += " " + o.Name
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "; "), order.Basis
}

func TestOrdersWithoutATable(t *testing.T) {
	for _, test := range []struct{ operators, want, says string }{
		{"* + ==", "left ==; left +; left *", "a guess from other languages."},
		{"^ * u-", "left *; right u-; right ^", "differ most on ^ and u-."},
		{"^ & | +", "left |; left ^; left &; left +", "differ most on ^, & and |."},
		{"^ ~ & ..", "left ~; left &; right ..; right ^", "differ most on ^"},
		{"+ <$> ==", "left ==; left <$>; left +", "differ most on <$>."},
		{"mulOp:<*> mulOp:@ addOp:<+>", "left <+>; left <*> @", "The names give the order."},
		{"adding:+ adding:or multiplying:* multiplying:and =", "left =; left + or; left * and", ""},
		{"high_op:+ low_op:*", "left *; left +", "The names give the order."},
		{"op1:* op1:& op2:+ op3:@", "left @; left +; left * &", "The names give the order."},
		{"op2:@ op1:#", "left #; left @", "The order of the levels is a guess."},
		{"a:* a:<< b:+ b:|", "left + |; left * <<", "The order of the levels is a guess."},
		{"op:+ op:<<", "left <<; left +", "No order was found"},
		{"arithmetic:+ arithmetic:* logical:and logical:or", "left or; left and; left +; left *", "No order was found"},
	} {
		if got, basis := propose("g.ebnf", `e ::= "n"`, test.operators); got != test.want || !strings.Contains(basis, test.says) {
			t.Errorf("%s: got %s\n%s", test.operators, got, basis)
		}
	}
}

func TestTablesOfPrecedence(t *testing.T) {
	const (
		rule   = "\n\n```ebnf\ne ::= \"n\"\n```\n"
		byPage = "The order is that of the page's table"
	)
	for _, test := range []struct{ name, file, page, operators, want, says string }{{
		"the page's words beat convention", "g.md",
		"Precedence, from lowest to highest:\n\n```\n*\n+ <<\n```" + rule,
		"+ * <<", "left *; left + <<", byPage + " at line 4.",
	}, {
		"the other way round", "g.md",
		"In order of decreasing precedence:\n\n```\n+\n*\n```" + rule,
		"+ *", "left *; left +", byPage,
	}, {
		"no word of the direction, and a table before the lists", "g.md",
		"## Precedence\n\n```\n3  * &\n2  + |\n1  ==\n```" + rule,
		"add_op:+ add_op:& mul_op:* mul_op:| ==", "left ==; left + |; left & *", byPage,
	}, {
		"nothing tells the direction", "g.md",
		"## Precedence\n\n```\n@\n#\n```" + rule,
		"# @", "left @; left #", "begins with the loosest is a guess",
	}, {
		"a Markdown table", "g.md",
		"Operators, tightest first:\n\n| Level | Operators | Groups |\n|---|---|---|\n| 1 | `-` | unary |\n| 2 | `^` | left |\n| 3 | `+`, `-` | right |\n| 4 | `\\|\\|` | left |" + rule,
		"+ - ^ || u-", "left ||; right + -; left ^; right u-", byPage,
	}, {
		"an HTML table whose levels span rows", "g.html",
		"<h2>Operator precedence</h2><table><tr><td rowspan=2>1<td>*<td>times</tr><tr><td>&lt;&lt;<td>left shift</tr>" +
			"<tr><td>2<td>|<td>bitwise or</tr><tr><td>3<td>or<td>either</tr></table><pre>e ::= \"n\"</pre>",
		"* << | or", "left or; left |; left * <<", byPage,
	}, {
		"a list in comments", "g.ebnf",
		"# Binding, loosest first:\n#  * <<\n#  * +\n#  * * |\ne ::= \"n\"",
		"+ * << |", "left <<; left +; left * |", byPage,
	}, {
		"associativity in the prose, and a sign in two rows", "g.md",
		"Priority from lower to higher:\n\n```\n@\n+ -\n-\n^\n```\n\nThe operator `@` is right associative, but `+` is not." + rule,
		"+ - @ ^ u-", "right @; left + -; right u-; right ^", "Grouping ^ to the right is a guess.",
	}, {
		"operators that the table lacks", "g.md",
		"Precedence:\n\n```\n+ |\n* &\n```" + rule,
		"+ | * & == / u!", "left ==; left + |; left * & /; right u!", "The place of ==, / and u! is a guess.",
	}, {
		"a first row that is marked, and a column of examples", "g.md",
		"Precedence:\n\n```\n1 (highest)  +   a * b + c\n2  *   a << b * c\n3  x << y\n```" + rule,
		"+ * <<", "left <<; left *; left +", byPage,
	}, {
		"a table that is not about precedence", "g.md",
		"Arithmetic:\n\n```\n+ sum\n* product\n<< shift\n```" + rule,
		"+ * <<", "left <<; left +; left *", "No order was found",
	}, {
		"a table with too few of the operators", "g.md",
		"Precedence, lowest first:\n\n```\n*\n+\n```" + rule,
		"+ * == && ||", "left ||; left &&; left ==; left +; left *", "No order was found",
	}, {
		"rules are no table", "g.md",
		"Precedence is not given.\n\n```ebnf\ne ::= e \"*\" e\n  | e \"+\" e\n  | e \"<<\" e\n  | e \"-\" e\n```\n",
		"+ * << -", "left <<; left + -; left *", "No order was found",
	}} {
		if got, basis := propose(test.file, test.page, test.operators); got != test.want || !strings.Contains(basis, test.says) {
			t.Errorf("%s: got %s\n%s", test.name, got, basis)
		}
	}
}
