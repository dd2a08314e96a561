package convert

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/lark"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/regex"
)

// larkSpread is the most alternatives that one sequence may become when Lark multiplies out its choices.
const larkSpread = 256

// Lark writes g as a grammar that Lark loads.
func Lark(g *grammar.Grammar) (string, diag.List) {
	return run(g, "Lark", writeLark,
		func(d *draft) {
			d.warnIfTokensCompete("Lark's lexers do not take the longest token that fits, so text that can be cut " +
				"into tokens in several ways may be read differently")
		},
		(*draft).excludeReserved,
		(*draft).writeOutSubtractions,
		(*draft).preferLongest,
		(*draft).separateCharacters,
		func(d *draft) {
			d.wrapStart(lark.StartRule)
			d.each(func(rule *grammar.Rule) *grammar.Expr {
				if rule.Role == grammar.Token {
					return rule.Body
				}
				return rule.Body.Map(d.limitSpread)
			})
		},
	)
}

// limitSpread moves parts of e to rules of their own where Lark would make too many alternatives of it.
func (d *draft) limitSpread(e *grammar.Expr) *grammar.Expr {
	switch e = simplify(e); {
	case isCounted(e) && e.Max == grammar.Unbounded:
		item := d.share(e.Items[0])
		return d.limitSpread(seq(d.limitSpread(repeat(item, e.Min-1, e.Min-1)), repeat(item, 1, e.Max)))
	case isCounted(e) && spread(e.Items[0]) > 1:
		return repeat(d.hoist(e.Items[0]), e.Min, e.Max)
	case e.Kind == grammar.Seq:
		product := 1
		return e.MapItems(func(item *grammar.Expr) *grammar.Expr {
			if n := spread(item); n == 1 || product*n <= larkSpread {
				product *= n
				return item
			}
			return d.hoist(item)
		})
	}
	return e
}

// spread is at least the number of alternatives that Lark makes of e, once limitSpread has seen it.
func spread(e *grammar.Expr) int {
	n := 1
	switch {
	case e.Kind == grammar.Seq:
		for _, item := range e.Items {
			n *= spread(item)
		}
	case e.Kind == grammar.Choice:
		n = 0
		for _, item := range e.Items {
			n += spread(item)
		}
	case e.IsOption():
		n += spread(e.Items[0])
	case e.IsStar():
		n++
	case isCounted(e):
		n += e.Max - e.Min
	}
	return n
}

func writeLark(d *draft) string {
	rules := d.inOrder()
	t := dialect{defines: ": ", nextLine: "\n    | ", leaf: larkLeaf, suffix: larkSuffix}
	t.names = distinctNames(rules[1:], "_", larkName, lark.StartRule)
	t.names[d.start.Name] = lark.StartRule
	var b strings.Builder
	for _, rule := range rules {
		if rule.Role == grammar.Phrase {
			b.WriteString(t.rule(t.names[rule.Name]+larkPriority(rule), rule.Body))
		}
	}
	for i, token := range d.terminals() {
		if i == 0 {
			b.WriteByte('\n')
		}
		b.WriteString(d.larkTerminal(t.names[token.Name], token))
	}
	for _, token := range d.skip {
		fmt.Fprintf(&b, "%%ignore %s\n", t.names[token.Name])
	}
	return b.String()
}

func (d *draft) larkTerminal(name string, token *grammar.Rule) string {
	switch body := token.Body; {
	case body.Kind == grammar.Class && len(body.Set) == 0:
		return "%declare " + name + "\n"
	case body.Kind == grammar.Literal:
		return name + larkPriority(token) + ": " + larkLeaf(body) + "\n"
	}
	return name + larkPriority(token) + ": " + larkRegex(token.Body, d.byName) + "\n"
}

var camelHump = regexp.MustCompile(`([a-z0-9])([A-Z])`)

func larkName(rule *grammar.Rule) string {
	name := joinWords(camelHump.ReplaceAllString(rule.Name, "${1}_$2"), "_")
	if strings.HasPrefix(rule.Name, "_") {
		name = "_" + name
	}
	if rule.Role == grammar.Token {
		return strings.ToUpper(name)
	}
	return strings.ToLower(name)
}

func larkPriority(rule *grammar.Rule) string {
	if rule.Priority == 0 {
		return ""
	}
	return fmt.Sprintf(".%d", rule.Priority)
}

func larkSuffix(e *grammar.Expr) string {
	switch {
	case !isCounted(e):
		return e.Suffix()
	case e.Min == e.Max:
		return fmt.Sprintf("~%d", e.Min)
	}
	return fmt.Sprintf("~%d..%d", e.Min, e.Max)
}

func larkLeaf(e *grammar.Expr) string {
	switch {
	case e.Kind == grammar.Class:
		return larkRegex(e, nil)
	case isEmpty(e):
		return "()"
	case e.Fold:
		return quote(e.Text) + "i"
	}
	return quote(e.Text)
}

// larkRegex avoids a quote after a backslash, where Lark would drop the backslash.
func larkRegex(e *grammar.Expr, rules map[string]*grammar.Rule) string {
	return "/" + strings.ReplaceAll(regex.Format(e, rules), `\"`, `\\x22`) + "/"
}
