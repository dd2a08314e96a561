package read

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/syntax"
)

// A chooser tells a page's rules from its sentences, code samples and examples of
// the notation. A grammar's rules name one another, so those links weigh most.
type chooser struct {
	*syntax.Reading
	defined map[string]bool
	used    map[string]bool // by a sound rule of another name
	kept    map[*syntax.Definition]bool
}

// keepRules leaves only rules in a reading, and reports what may have been lost.
func keepRules(r *syntax.Reading) diag.List {
	c := chooser{Reading: r, defined: map[string]bool{}, used: map[string]bool{}, kept: map[*syntax.Definition]bool{}}
	for _, def := range r.Definitions {
		if !r.Page || c.usual(def) {
			c.link(def)
		}
	}
	var findings diag.List
	if r.Page {
		findings = c.chooseOnPage()
	} else {
		findings = c.chooseInFile()
	}
	if len(r.Relations) > 0 {
		findings.Warnf(LeftOut, r.Relations[0], "declarations with <<, >>, == and \\\\ are left out; an overlay's %%priority and %%reserved do their work")
	}
	r.Keep(slices.DeleteFunc(slices.Clone(r.Definitions), func(def *syntax.Definition) bool { return !c.kept[def] }))
	return findings
}

func (c *chooser) link(def *syntax.Definition) {
	c.defined[c.key(def.Name)] = true
	if !def.Sound() || def.Wordy && c.Page {
		return
	}
	for name := range def.Names() {
		c.used[c.key(name)] = c.used[c.key(name)] || name != def.Name
	}
}

func (c *chooser) key(name string) string { return nameKey(c.Dialect, name) }

func (c *chooser) usual(def *syntax.Definition) bool { return c.IsUsual(def.Operator) }

// looksLikeRule reports whether a line outside every rule has the marks of one.
func looksLikeRule(line string) bool {
	return strings.Contains(line, "::=") && !sentenceStart.MatchString(line) || ruleMarks.MatchString(line)
}

var (
	sentenceStart = regexp.MustCompile(`^\W*(\pL+,? +){3}`)
	ruleMarks     = regexp.MustCompile(`^([\pL_][\pL\d_-]* *)?(["'].*["']|[|(\[{<)\]}]|%\w|:?= )|^\S+ +\S+ *= | \| `)
)

const notARule = "this line is not part of a rule, and does not start one with a name and %s"

// chooseInFile keeps all but remarks such as "Author: A. N. Other": in a grammar file, all else is meant as a rule.
func (c *chooser) chooseInFile() diag.List {
	var findings diag.List
	for _, def := range c.Definitions {
		c.kept[def] = c.usual(def) || def.Operator != ":" || !def.Wordy && (c.linked(def) || isGrammatical(def))
		if !c.kept[def] {
			findings.Warnf(LeftOut, def.Rule.Span, notARule+"; it is left out", c.Operators[0])
		}
	}
	for i, stray := range c.Strays {
		switch {
		case i > 0 && c.Strays[i-1].Rules == stray.Rules && (stray.Rules == 0 || !looksLikeRule(stray.Text) || strings.HasPrefix(stray.Text, "|")):
			// One finding serves for all the text between two rules.
		case looksLikeRule(stray.Text) && (stray.Rules > 0 || strings.ContainsAny(stray.Text, "=|")):
			findings.Errorf(diag.Syntax, stray.Span, notARule, c.Operators[0])
		default:
			findings.Warnf(LeftOut, stray.Span, notARule+"; it is left out", c.Operators[0])
		}
	}
	return findings
}
