package operators

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

const (
	looseWord = `\b(?:low|weak|loose|least)\w*`
	tightWord = `\b(?:high|tight|strong|most)\w*`
)

var (
	// direction matches words that say which end of a table is loosest. Its
	// first group is set if that is the top.
	direction = regexp.MustCompile(`(increasing|ascending|` + fromTo(looseWord, tightWord) + `)|decreasing|descending|` + fromTo(tightWord, looseWord))
	// groupsRight matches a sentence that makes its operators right associative.
	groupsRight = regexp.MustCompile(`right.associat|(?:associat|group)\w* (?:to the |from )?right|right.to.left`)
	sentenceEnd = regexp.MustCompile(`[\w)'"` + "`" + `][.;] |\b(?:but|while|whereas)\b`)
)

// fromTo matches "from lowest to highest", "lowest first", and a first row marked "(lowest)".
func fromTo(first, last string) string {
	return first + `[^.:]{0,50}? to [^.:]{0,20}?` + last + `|` + first + `(?: \w+){0,2} (?:first|at the top)|\(` + first + `\)`
}

// orderFromTable follows the page's table that has the most of the infix
// operators, if it has at least half of them.
func (p *Page) orderFromTable(operators []*Operator) (order Order, found bool) {
	known, infix := map[string]bool{}, 0
	for _, o := range operators {
		known[o.Text] = known[o.Text] || o.Fixity == Infix || o.Fixity == Prefix
		if o.Fixity == Infix {
			infix++
		}
	}
	if infix == 0 {
		return Order{}, false
	}
	var best []row
	most := (infix - 1) / 2
	for _, rows := range p.tables(known) {
		rows = mergeNumbered(rows)
		if covered := infixCount(rows, operators); covered > most && len(levelsOf(rows, operators)) > 1 {
			best, most = rows, covered
		}
	}
	if best == nil {
		return Order{}, false
	}
	first, last := best[0].line, best[len(best)-1].line
	line, _ := p.lines()[first].span.Position()
	order.Basis = fmt.Sprintf("The order is that of the page's table at line %d.", line)
	loosestFirst, sure := p.loosestFirst(best, operators)
	if !loosestFirst {
		slices.Reverse(best)
	}
	if !sure {
		order.Basis += " That the table begins with the loosest is a guess."
	}
	var guessedRight []string
	right := rightAssociative(p.before(first)+". "+p.after(last), known)
	for _, l := range levelsOf(best, operators) {
		assoc, stated := l.row.assoc()
		switch {
		case stated:
			l.Assoc = assoc
		case slices.ContainsFunc(l.Operators, func(o *Operator) bool { return o.Fixity == Infix && right[o.Text] }):
			l.Assoc = grammar.Right
		case l.Assoc == grammar.Right && l.Operators[0].Fixity == Infix:
			guessedRight = append(guessedRight, l.Operators[0].Name)
		}
		order.Levels = append(order.Levels, l.Level)
	}
	if guessedRight != nil {
		order.Basis += fmt.Sprintf(" Grouping %s to the right is a guess.", andList(guessedRight))
	}
	return order, true
}

// mergeNumbered joins the rows of one level, in a table that numbers its levels.
func mergeNumbered(rows []row) (merged []row) {
	if !slices.ContainsFunc(rows, func(r row) bool { return r.number != "" && r.number != rows[0].number }) {
		return rows
	}
	for _, r := range rows {
		last := len(merged) - 1
		if last < 0 || r.number != "" && r.number != merged[last].number {
			merged = append(merged, r)
			continue
		}
		merged[last].operators = append(merged[last].operators, r.operators...)
		merged[last].words = append(merged[last].words, r.words...)
	}
	return merged
}

func infixCount(rows []row, operators []*Operator) (count int) {
	for _, o := range operators {
		if o.Fixity == Infix && rowOf(o, rows, operators) >= 0 {
			count++
		}
	}
	return count
}

type rowLevel struct {
	Level
	row row
}

// levelsOf returns a level for each row that has some of the operators. The loosest row comes first.
func levelsOf(rows []row, operators []*Operator) (levels []rowLevel) {
	members := make([][]*Operator, len(rows))
	for _, o := range operators {
		if i := rowOf(o, rows, operators); i >= 0 {
			members[i] = append(members[i], o)
		}
	}
	for i, r := range rows {
		if members[i] != nil {
			levels = append(levels, rowLevel{newLevel(members[i]), r})
		}
	}
	return levels
}

// rowOf returns the index of the operator's row, or -1. A sign that stands in
// two rows is infix in the looser one, unless the rows say which is unary.
func rowOf(o *Operator, rows []row, operators []*Operator) int {
	var unary, others []int
	for i, r := range rows {
		switch {
		case !slices.Contains(r.operators, o.Text):
		case slices.Contains(r.words, "unary") || slices.Contains(r.words, "prefix"):
			unary = append(unary, i)
		default:
			others = append(others, i)
		}
	}
	alsoInfix := slices.ContainsFunc(operators, func(other *Operator) bool { return other.Text == o.Text && other.Fixity == Infix })
	switch {
	case o.Fixity == Infix && len(others) > 0 && o.Text == "not":
		return others[len(others)-1] // "not in" binds tighter than negation
	case o.Fixity == Infix && len(others) > 0:
		return others[0]
	case o.Fixity != Prefix:
		return -1
	case len(unary) > 0:
		return unary[0]
	case o.Text == "not":
		return slices.IndexFunc(rows, func(r row) bool { return r.hasNegation() })
	case len(others) > 1 || len(others) == 1 && !alsoInfix:
		return others[len(others)-1]
	}
	return -1
}

// hasNegation reports whether the row has "not" for itself, and not as a part of "not in".
func (r row) hasNegation() bool {
	return slices.Contains(r.operators, "not") && !slices.Contains(r.operators, "in")
}

// loosestFirst tells which way a table runs: by the words that introduce it, or
// else by which way is nearer to other languages.
func (p *Page) loosestFirst(rows []row, operators []*Operator) (loosestFirst, sure bool) {
	if said := direction.FindAllStringSubmatch(p.before(rows[0].line+1), -1); said != nil {
		return said[len(said)-1][1] != "", true
	}
	var levels []Level
	for _, l := range levelsOf(rows, operators) {
		levels = append(levels, l.Level)
	}
	agreed := agreement(levels)
	return agreed >= 0, agreed != 0
}

// assoc returns the associativity that the row itself states.
func (r row) assoc() (assoc grammar.Assoc, stated bool) {
	for i, word := range r.words {
		if slices.Contains(r.words[max(i-1, 0):min(i+2, len(r.words))], "shift") {
			continue // a left shift is no associativity
		}
		word = strings.TrimPrefix(word, "%")
		switch {
		case strings.HasPrefix(word, "left"):
			return grammar.Left, true
		case strings.HasPrefix(word, "right"):
			return grammar.Right, true
		}
	}
	return grammar.Left, false
}

// rightAssociative returns the symbols that the prose calls right associative.
func rightAssociative(prose string, known map[string]bool) map[string]bool {
	right := map[string]bool{}
	for _, sentence := range sentenceEnd.Split(prose, -1) {
		if !groupsRight.MatchString(sentence) {
			continue
		}
		for field := range strings.FieldsSeq(sentence) {
			if !isWord(field) {
				right[operatorIn(field, known)] = true
			}
		}
	}
	return right
}
