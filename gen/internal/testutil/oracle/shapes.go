package oracle

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// The characters of the grammars that Shaped makes. A tree may drop those of
// Droppable, which stand for an optional comma, a hidden token and whitespace,
// unless the grammar says %keep, as it then does of all its rules.
const (
	ShapedAlphabet = "abx.+" + Droppable
	Droppable      = ",h "
)

// Shaped returns a random grammar in the native notation, full of all that
// decides a tree's shape: lists in their several spellings, options, operators,
// labels, node names, and directives. By turns it has tokens, each of one
// character, or only characters. Some of these grammars do not load, as a rule cannot finish.
func Shaped(seed uint64) string {
	m := shapeMaker{Rand: rand.New(rand.NewPCG(seed, 3)), characters: seed%3 == 0, droppable: seed%4 == 0, annotated: seed%5 > 1}
	m.rules = 1 + m.IntN(3)
	var text strings.Builder
	text.WriteString("%version 1\n%start r0\n")
	for i := range m.rules {
		name := fmt.Sprint("r", i)
		fmt.Fprintf(&text, "%s ::= %s\n%%phrase %[1]s\n", name, m.body(name))
		if seed%8 == 0 && !m.characters {
			fmt.Fprintf(&text, "%%keep %s\n", name)
		}
		if m.annotated && m.IntN(3) == 0 {
			fmt.Fprintf(&text, "%s %s\n", m.pick("%hide", "%collapse", "%inline"), name)
		}
	}
	if m.characters {
		return text.String() + "%lexer characters\nn ::= [ab]\nm ::= [ab]+\nh ::= \" \"*\n"
	}
	return text.String() + "%lexer tokens\n%skip \"\"\n%token n ::= [aA]\n%token m ::= [bB]\n%token h ::= [hH]\n%hide h\n"
}

type shapeMaker struct {
	*rand.Rand
	rules                            int
	characters, droppable, annotated bool
}

func (m *shapeMaker) pick(choices ...string) string { return choices[m.IntN(len(choices))] }

// fill puts a random item, separator, operator and rule in a template's I, S, O and R.
func (m *shapeMaker) fill(template string, depth int) string {
	return strings.NewReplacer("I", m.sequence(depth), "S", m.literal(), "O", m.literal(), "R", m.rule()).Replace(template)
}

func (m *shapeMaker) rule() string { return fmt.Sprint("r", m.IntN(m.rules)) }

func (m *shapeMaker) body(name string) string {
	if m.IntN(4) > 0 {
		return m.choice(2)
	}
	return m.fill(strings.ReplaceAll(m.pick(
		`I | @ S I`, `I | I S @`, `I (S @)?`, `I S @ | I S?`, `"" | @ I`, `(@ S)? I`,
		`R (O R)*`, `R (O @)?`, `O? R (S R)*`, `R | @ O R | @ S R`, `I | @ (O @)+`, `I | @ O @ | @ S @ | O @`, `I | (@ O)+ @`, `I | @ O @ (O @)*`,
	), "@", name), 1)
}

func (m *shapeMaker) choice(depth int) string {
	alternatives := make([]string, 1+m.IntN(3))
	for i := range alternatives {
		alternatives[i] = m.sequence(depth)
		if m.annotated && m.IntN(3) == 0 {
			alternatives[i] += m.pick(" -> P", " -> P", " -> Q")
		}
	}
	return strings.Join(alternatives, " | ")
}

func (m *shapeMaker) sequence(depth int) string {
	elements := make([]string, []int{1, 1, 1, 2, 2, 3}[m.IntN(6)])
	for i := range elements {
		elements[i] = m.element(depth)
		if m.annotated && m.IntN(6) == 0 {
			elements[i] = m.pick("u", "v") + ":(" + elements[i] + ")"
		}
	}
	return strings.Join(elements, " ")
}

func (m *shapeMaker) element(depth int) string {
	switch n := m.IntN(20); {
	case n < 4:
		return m.pick("n", "m")
	case n < 6:
		return m.rule()
	case n < 8:
		return m.pick("n", m.literal(), m.rule()) + m.pick("?", "?", "*")
	case n < 13 || depth == 0:
		return m.literal()
	case n < 15:
		return "(" + m.choice(depth-1) + m.pick("", "", ` | ""`) + ")" + m.pick("", "", "?", "*", "+")
	case n < 17:
		return "(" + m.sequence(depth-1) + ")" + m.pick("?", "?", "*", "+", "{2}", "{0,2}")
	}
	return m.fill(m.pick(`I (S I)*`, `I (S I)+`, `I (S I)* S?`, `(I S)* I`, `(I S)* (I)?`, `(I (S I)*)?`, `(I)? (S (I)?)*`), depth-1)
}

func (m *shapeMaker) literal() string {
	if m.droppable && m.IntN(3) == 0 {
		return m.pick(`","`, "h")
	}
	return m.pick(`"."`, `"+"`, `"x"`)
}
