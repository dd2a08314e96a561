package explain

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/operators"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// A listFinder finds where the grammar as written lists each operator.
type listFinder struct {
	rules   map[string]*grammar.Rule
	visited map[*grammar.Expr]bool
	lists   map[string]*operators.List // by listKey
}

// operatorLists returns the list that holds each operator of some infix alternatives, by listKey.
func operatorLists(g *grammar.Grammar, infixes []bnf.Origin) map[string]*operators.List {
	f := listFinder{g.Index(), map[*grammar.Expr]bool{}, map[string]*operators.List{}}
	for _, origin := range infixes {
		name := origin.Alternative.Node
		if len(origin.Rule.Body.Alternatives()) == 1 {
			name = cmp.Or(name, origin.Rule.Name)
		}
		if elements := elementsOf(origin.Alternative); len(elements) == 3 {
			f.find(elements[1], name)
		}
	}
	return f.lists
}

// listKey identifies a token, whether it is named or written out.
func listKey(text *grammar.Expr, rule *grammar.Rule) string {
	if rule != nil && text.Kind != grammar.Literal {
		return "<" + rule.Name + ">"
	}
	return strings.ToLower(text.Text)
}

// find records the lists in an expression that stands between two operands.
func (f listFinder) find(e *grammar.Expr, name string) {
	if f.visited[e] {
		return
	}
	f.visited[e] = true
	items := e.ItemsOf(grammar.Choice)
	// In `op ::= "||" | "&&" | add_op`, the first two are merely what is left over.
	hasSublists := slices.ContainsFunc(items, func(item *grammar.Expr) bool { return f.sublist(item) != nil })
	list := &operators.List{Name: name}
	for _, item := range items {
		if rule := f.sublist(item); rule != nil && rule.Role == grammar.Token {
			f.lists[listKey(rule.Body, rule)] = &operators.List{Name: rule.Name}
		} else if rule != nil {
			f.find(rule.Body, rule.Name)
		} else if !hasSublists {
			f.add(item, list)
		}
	}
}

// sublist returns the rule that an item names, unless that is a token of one spelling.
func (f listFinder) sublist(item *grammar.Expr) *grammar.Rule {
	if item.Kind != grammar.Ref {
		return nil
	}
	rule := f.rules[item.Text]
	if rule == nil || rule.Role == grammar.Token && rule.Body.Kind == grammar.Literal {
		return nil
	}
	return rule
}

// add puts each token of an operator, such as `"not" "in"`, in the list.
func (f listFinder) add(operator *grammar.Expr, list *operators.List) {
	for e := range operator.All() {
		if rule := f.rules[e.Text]; e.Kind == grammar.Ref && rule != nil {
			e = rule.Body
		}
		if e.Kind == grammar.Literal {
			f.lists[listKey(e, nil)] = list
		}
	}
}
