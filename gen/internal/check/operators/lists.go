package operators

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
)

// rankStems begin the words by which a rule's name gives its rank, as in add_op.
var rankStems = [rankCount]string{
	assignment:     "assign",
	equality:       "eq",
	comparison:     "rel compar cmp",
	shifting:       "shift",
	concatenation:  "concat",
	additive:       "add sum",
	multiplicative: "mul prod",
	power:          "pow expon",
}

// degreeStems begin the words by which names order levels among themselves, loosest first.
var degreeStems = []string{"low loose weak", "mid medium", "high tight strong"}

var digits = regexp.MustCompile(`[0-9]+`)

// A listLevel is a list of operators that is taken for one level.
type listLevel struct {
	Level
	name string
	// What the name says. Each is -1 where it says nothing.
	rank, degree, number int
}

// orderFromLists makes a level of each list of operators, if the grammar has several.
func orderFromLists(operators []*Operator) (order Order, found bool) {
	var lists []*List
	members := map[*List][]*Operator{}
	for _, o := range operators {
		if o.Fixity != Infix {
			continue
		}
		if members[o.List] == nil {
			lists = append(lists, o.List)
		}
		members[o.List] = append(members[o.List], o)
	}
	var levels []listLevel
	for _, list := range lists {
		if list == nil {
			continue
		}
		if level, ok := levelOfList(list, members[list]); ok {
			levels = append(levels, level)
		}
	}
	// One list that holds all the operators says nothing of their order.
	if len(lists) < 2 || len(levels) == 0 {
		return Order{}, false
	}
	byNames := sortLevels(levels)
	order.Levels = plainLevels(levels)
	order.Basis = "Operators that the grammar lists together share a level"
	var names []string
	for _, l := range levels {
		if l.name != "" {
			names = append(names, "`"+l.name+"`")
		}
	}
	if names != nil {
		order.Basis += ", as in " + andList(names)
	}
	if byNames {
		order.Basis += ". The names give the order."
	} else {
		order.Basis += ". The order of the levels is a guess."
	}
	return order, true
}

// levelOfList reports false if the list is no evidence of a level.
func levelOfList(list *List, operators []*Operator) (listLevel, bool) {
	l := listLevel{
		Level: newLevel(operators), name: list.Name,
		rank: stemIn(list.Name, rankStems[:]), degree: stemIn(list.Name, degreeStems), number: -1,
	}
	if number, err := strconv.Atoi(digits.FindString(list.Name)); err == nil {
		l.number = number
	}
	if l.rank >= 0 {
		l.usual = rank(l.rank)
		l.Assoc = l.usual.assoc()
	}
	named := max(l.rank, l.degree, l.number) >= 0
	return l, named || len(operators) > 1 && !isCategory(operators)
}

// isCategory reports whether a list holds operators that no language puts on
// one level. Such a list, like arithmetic_op, only gathers operators of a kind.
func isCategory(operators []*Operator) bool {
	has := func(r rank) bool {
		return slices.ContainsFunc(operators, func(o *Operator) bool { return o.usual == r })
	}
	return has(additive) && has(multiplicative) || has(disjunction) && has(conjunction) || has(bitOr) && has(bitAnd) ||
		has(multiplicative) && has(power)
}

// stemIn returns the index of the stems that begin a word of the name, or -1.
func stemIn(name string, stems []string) int {
	for _, word := range words.Lower(name) {
		for i := range stems {
			if slices.ContainsFunc(strings.Fields(stems[i]), func(stem string) bool { return strings.HasPrefix(word, stem) }) {
				return i
			}
		}
	}
	return -1
}

// sortLevels puts the loosest first, and reports whether the names alone decided.
func sortLevels(levels []listLevel) (byNames bool) {
	sortBy := func(key func(listLevel) int) bool {
		if slices.ContainsFunc(levels, func(l listLevel) bool { return key(l) < 0 }) {
			return false
		}
		slices.SortStableFunc(levels, func(a, b listLevel) int { return cmp.Compare(key(a), key(b)) })
		return true
	}
	switch {
	case sortBy(func(l listLevel) int { return l.rank }), sortBy(func(l listLevel) int { return l.degree }):
		return true
	case sortBy(func(l listLevel) int { return l.number }):
		// Some pages number from the loosest level, and some from the tightest.
		agreed := agreement(plainLevels(levels))
		if agreed < 0 {
			slices.Reverse(levels)
		}
		return agreed != 0
	}
	sortBy(func(l listLevel) int { return int(l.usual) })
	return false
}

func plainLevels(levels []listLevel) []Level {
	plain := make([]Level, len(levels))
	for i, l := range levels {
		plain[i] = l.Level
	}
	return plain
}
