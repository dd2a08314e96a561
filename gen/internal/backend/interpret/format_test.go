package interpret_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/layouts"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// outline spells a tree without its offsets. It leaves out the nodes of the types given, which have one child.
func outline(n *driver.Tree, transparent ...string) string {
	var b strings.Builder
	var write func(n *driver.Tree)
	write = func(n *driver.Tree) {
		if slices.Contains(transparent, n.Type) {
			write(n.Fields[0].Nodes[0])
			return
		}
		b.WriteString("(" + n.Type)
		for _, f := range n.Fields {
			fmt.Fprintf(&b, " %q%v", f.Text, f.Numbers)
			for _, child := range f.Nodes {
				write(child)
			}
		}
		b.WriteString(")")
	}
	write(n)
	return b.String()
}

// A roundTripper checks texts against trees by parsing them for itself.
type roundTripper struct {
	*testing.T
	driver.Printer
	parser  *interpret.Parser
	grammar string
	// refusals, if set, counts the errors, which are then allowed.
	refusals *int
}

func newRoundTripper(t *testing.T, r *compile.Result, grammar string) roundTripper {
	p := interpret.New(r)
	return roundTripper{t, p.Printer(), p, grammar, nil}
}

// tree returns that of a sentence, as JSON without offsets.
func (r roundTripper) tree(sentence string) string {
	tree, err := r.parser.Parse(sentence)
	if err != nil {
		return err.Error()
	}
	return withoutOffsets(r.T, tree)
}

// same reports whether a text was given, and has the tree of a sentence.
func (r roundTripper) same(what, sentence, text string, err error) bool {
	r.Helper()
	if err == nil && r.tree(text) == r.tree(sentence) {
		return true
	}
	if err != nil && r.refusals != nil {
		*r.refusals++
		return true
	}
	r.Errorf("%s\n%s should be as %.400q, and gave %.400q, %v", r.grammar, what, sentence, text, err)
	return false
}

func (r roundTripper) formats(sentence string) bool {
	r.Helper()
	text, err := r.Format(r.ParseSource(sentence).Root)
	return r.same("Format", sentence, text, err)
}

// copies puts a copy in the place of each node, so that Print has to work out all of the text anew.
func (r roundTripper) copies(sentence string) bool {
	r.Helper()
	source := r.ParseSource(sentence)
	source.Root = r.ParseSource(sentence).Root
	text, err := source.TryPrint()
	if err != nil || text != sentence {
		at := 0
		for at < min(len(text), len(sentence)) && text[at] == sentence[at] {
			at++
		}
		at = max(0, at-30)
		r.Errorf("%s\nPrint of a copy has %.80q for %.80q, %v", r.grammar, text[at:], sentence[at:], err)
	}
	return err == nil && text == sentence
}

// morph makes one tree equal to another, and keeps as many of its nodes as chance allows.
func morph(from, to *driver.Tree, random *rand.Rand) *driver.Tree {
	if from.Type != to.Type || random.IntN(12) == 0 {
		return to
	}
	for i, field := range to.Fields {
		old, nodes := from.Fields[i].Nodes, slices.Clone(field.Nodes)
		if len(old) > 1 && random.IntN(3) == 0 {
			random.Shuffle(len(old), func(i, j int) { old[i], old[j] = old[j], old[i] })
		}
		for j := range nodes {
			if len(old) > 0 && random.IntN(len(nodes)-j) < len(old) {
				nodes[j], old = morph(old[0], nodes[j], random), old[1:]
			}
		}
		from.Fields[i] = driver.Field{Nodes: nodes, Numbers: field.Numbers, Text: field.Text}
	}
	return from
}

// morphs edits the tree of one sentence into that of another, which Print must then give.
func (r roundTripper) morphs(from, to string, random *rand.Rand) bool {
	r.Helper()
	source := r.ParseSource(from)
	if text := source.Print(); text != from {
		r.Errorf("%s\n%q is printed as %q", r.grammar, from, text)
		return false
	}
	source.Root = morph(source.Root, r.ParseSource(to).Root, random)
	text, err := source.TryPrint()
	return r.same(fmt.Sprintf("Print of %.400q", from), to, text, err)
}

// Each tree that a parser gives has a text, whatever tree it was edited from.
func TestRandomTreesArePrinted(t *testing.T) {
	for _, meaning := range []string{"", "%yacc", "%ordered"} {
		t.Run(meaning, func(t *testing.T) { printRandomTrees(t, meaning) })
	}
}

func printRandomTrees(t *testing.T, meaning string) {
	trees, failures, refusals := 0, 0, 0
	for seed := range *seeds / 2 {
		grammar, alphabet := oracle.Shaped(seed/2), oracle.ShapedAlphabet
		if seed%2 == 1 {
			_, grammar = oracle.Mixed(seed / 2)
			alphabet = oracle.Alphabet
		}
		if seed%6 == 5 && meaning != "" {
			grammar = oracle.Text(oracle.Operators(seed))
		}
		grammar += "\n" + meaning
		if seed%4 >= 2 {
			grammar += "\n%tree 2\n"
		}
		compiled := compile.Grammar(load.Text("g.ebnf", grammar))
		if compiled.Diagnostics.HasErrors() {
			continue
		}
		r, random := newRoundTripper(t, compiled, grammar), rand.New(rand.NewPCG(seed, 14))
		if len(compiled.Automaton.Conflicts)+len(compiled.Ties) > 0 {
			r.refusals = &refusals // which parse wins may hang on just the tokens that the tree has dropped
		}
		var sentences []string
		eachSentence(r.parser, alphabet, func(sentence string, _ *interpret.Tree) { sentences = append(sentences, sentence) })
		for range min(len(sentences), 12) {
			trees++
			from, to := sentences[random.IntN(len(sentences))], sentences[random.IntN(len(sentences))]
			if !r.formats(to) || !r.morphs(from, to, random) {
				failures++
				break
			}
		}
		if failures == 6 {
			t.FailNow()
		}
	}
	t.Logf("%d trees, each formatted and printed; %d refusals", trees, refusals)
	if trees < 2*int(*seeds) || refusals > trees/50 {
		t.Error("too few trees were printed")
	}
}

func TestLayoutIsPrinted(t *testing.T) {
	for _, language := range layouts.All {
		r, random := newRoundTripper(t, mustCompile(t, language.Grammar), language.Name), rand.New(rand.NewPCG(1, 14))
		var sentences []string
		for _, c := range language.Cases {
			if source := r.ParseSource(c.Input); len(source.Errors) == 0 {
				sentences = append(sentences, c.Input)
			} else if text := source.Print(); text != c.Input {
				t.Errorf("%q is printed as %q", c.Input, text)
			}
		}
		for _, to := range sentences {
			if strings.Contains(to, "<<B\nA\nB") {
				// The tag is in a hidden token, and the one that is made up for it ends this text early.
				if text, err := r.Format(r.ParseSource(to).Root); err == nil {
					t.Errorf("%q is formatted as %q", to, text)
				}
				continue
			}
			r.formats(to)
			for _, from := range sentences {
				r.morphs(from, to, random)
			}
		}
	}
}
