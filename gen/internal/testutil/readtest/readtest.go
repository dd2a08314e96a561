// Package readtest dumps what reading gives, for the tests of the readers and of detection.
package readtest

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/read"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A Result is all that reading a file gives.
type Result struct {
	*grammar.Grammar
	Entries  []grammar.Entry
	Findings diag.List // the rules' own too
}

// File reads a file in a notation, or in the one that is detected if that is "".
func File(file *source.File, notation string) Result {
	g, entries, findings := read.Grammar(file, read.Options{Notation: notation})
	if g != nil {
		for _, rule := range g.Rules {
			findings = append(findings, rule.Faults...)
		}
	}
	return Result{g, entries, findings}
}

// Text reads a text that has this file name.
func Text(name, text string) Result { return File(source.NewFile(name, text), "") }

// Spelled spells the grammar, without findings.
func (r Result) Spelled() string {
	if r.Grammar == nil {
		return ""
	}
	var b strings.Builder
	fmt.Fprintln(&b, r.Notation+[]string{"", ", tokens", ", characters"}[r.Lexing])
	for _, e := range r.Starts {
		fmt.Fprintf(&b, "%%start %s\n", e)
	}
	for _, e := range r.Skip {
		fmt.Fprintf(&b, "%%skip %s\n", e)
	}
	for _, rule := range r.Rules {
		fmt.Fprintf(&b, "%s%s ::= %s\n", []string{"", "%phrase ", "%token "}[rule.Role], grammar.SpellName(rule.Name), rule.Body)
	}
	for _, entry := range r.Entries {
		fmt.Fprintln(&b, "entry:", Written(entry.Span))
	}
	return b.String()
}

// String spells the grammar, and then the findings.
func (r Result) String() string {
	text := r.Spelled()
	for _, d := range r.Findings {
		line, column := d.Span.Position()
		text += fmt.Sprintf("%d:%d: %s (%s): %s\n", line, column, d.Severity, d.Code, d.Message)
	}
	return text
}

// Written returns the text at a place.
func Written(at source.Span) string { return at.File.Text[at.Start:at.End] }

// A Case is a file's name, its text, and what its dump must show.
//
// After the name may come a space and the notation to ask for. What is wanted has a line for
// each piece of text that the dump must have. A piece after "not " must be missing, and one
// that ends in " $" must end its line. Guesses are dumped as "guess NAME: reason".
type Case [3]string

// Check reads each case, and compares its dump with what it wants.
func Check(t *testing.T, cases []Case) {
	t.Helper()
	for _, c := range cases {
		file, text, wanted := c[0], c[1], c[2]
		name, asked, _ := strings.Cut(file, " ")
		r := File(source.NewFile(name, text), asked)
		dump := r.String()
		if r.Grammar != nil {
			for _, g := range r.Guesses {
				dump += fmt.Sprintf("guess %s: %s\n", g.Name, g.Reason)
			}
		}
		for want := range strings.SplitSeq(wanted, "\n") {
			piece, absent := strings.CutPrefix(want, "not ")
			if start, ends := strings.CutSuffix(piece, " $"); ends {
				piece = start + "\n"
			}
			if strings.Contains(dump, piece) == absent {
				t.Errorf("%s:\n%s\nwant: %s\ngot:\n%s", file, text, want, dump)
			}
		}
	}
}

// Lines returns n copies of a line, in which @ stands for the copy's number, from 1.
func Lines(n int, line string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(strings.ReplaceAll(line, "@", strconv.Itoa(i+1)) + "\n")
	}
	return b.String()
}

// Fenced returns a Markdown listing with a label.
func Fenced(label, text string) string {
	return "```" + label + "\n" + strings.TrimSuffix(text, "\n") + "\n```\n\n"
}
