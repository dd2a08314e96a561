package find

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/guess"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A chooser tells rules from sentences, code samples and examples of the
// notation. A grammar's rules name one another, so those links weigh most.
type chooser struct {
	*Reading
	defined map[string]bool
	used    map[string]bool // by a valid rule of another name
	kept    map[*Definition]bool
}

// choose returns the definitions that are rules, and reports what may have been lost.
func (r *Reading) choose() []*Definition {
	c := chooser{Reading: r, defined: map[string]bool{}, used: map[string]bool{}, kept: map[*Definition]bool{}}
	for _, def := range r.Definitions {
		if !r.Page || r.hasUsualOperator(def) {
			c.link(def)
		}
	}
	if r.Page {
		c.chooseOnPage()
	} else {
		c.chooseInFile()
	}
	return filter(r.Definitions, c.isKept)
}

func (c *chooser) isKept(def *Definition) bool { return c.kept[def] }

func (c *chooser) link(def *Definition) {
	c.defined[c.key(def.Name)] = true
	if !def.Valid() || def.HasSentence && c.Page || def.readsAsRemark() {
		return
	}
	for name := range def.Uses() {
		c.used[c.key(name)] = c.used[c.key(name)] || name != def.Name
	}
}

// isRemark reports whether a definition is a sentence that happens to start with a word and a colon.
func (c *chooser) isRemark(def *Definition) bool {
	return !c.used[c.key(def.Name)] && def.readsAsRemark()
}

// isLinked reports whether a valid rule uses the definition, or it mostly uses rules.
func (c *chooser) isLinked(def *Definition) bool {
	return c.usesRules(def) || c.used[c.key(def.Name)]
}

// usesRules reports whether at least half of the names in a body have rules. Undefined names in capitals do not count.
func (c *chooser) usesRules(def *Definition) bool {
	known, unknown := 0, 0
	for name := range def.Uses() {
		switch {
		case c.defined[c.key(name)]:
			known++
		case name != strings.ToUpper(name):
			unknown++
		}
	}
	return known > 0 && known >= unknown
}

// maxSubscript bounds the characters of a subscript such as [i], which reads as a class too.
// A class in a grammar has more characters than that, in no more ranges.
const maxSubscript = 5

// hasGrammarSyntax reports whether a body has a terminal, and what an assignment
// in a program seldom has: a choice, a pattern, a wide class, or a repetition after a literal.
func hasGrammarSyntax(def *Definition) bool {
	body := def.Rule.Body
	if !def.Valid() || cmp.Or(body.Find(grammar.Literal), body.Find(grammar.Class), body.Find(grammar.Pattern)) == nil {
		return false
	}
	for e := range body.All() {
		if e.Kind == grammar.Choice || e.Kind == grammar.Pattern || e.Kind == grammar.Class && e.Set.Len() > maxSubscript && len(e.Set) <= maxSubscript {
			return true
		}
	}
	elements := body.Elements()
	return len(elements) > 1 && elements[0].Kind == grammar.Literal && body.Find(grammar.Repeat) != nil
}

var (
	sentenceStart = regexp.MustCompile(`^\W*(\pL+,? +){3}`)
	ruleMarks     = regexp.MustCompile(`^([\pL_][\pL\d_-]* *)?(["'].*["']|[|(\[{<)\]}]|%\w|:?= )|^\S+ +\S+ *= | \| `)
)

// hasRuleMarks reports whether a line outside every definition looks like a rule, or part of one.
func hasRuleMarks(line string) bool {
	return strings.Contains(line, "::=") && !sentenceStart.MatchString(line) || ruleMarks.MatchString(line)
}

const notARule = "this line is not part of a rule, and does not start one with a name and %s"

func (c *chooser) warnOfLine(at source.Span) {
	c.Findings.Warnf(LeftOut, at, notARule+"; it is left out", c.doc.Operator())
}

func (c *chooser) warnOfDefinition(def *Definition, why string) {
	c.Findings.Warnf(LeftOut, def.Rule.Span, "this may be a rule for `%s`, but %s; it is left out", def.Name, why)
}

// chooseInFile keeps all but remarks such as "Author: A. N. Other": in a grammar file, all else is meant as a rule.
func (c *chooser) chooseInFile() {
	for _, def := range c.Definitions {
		switch {
		case c.hasUsualOperator(def) && c.isRemark(def):
			c.warnOfDefinition(def, "it reads as a remark")
		case c.hasUsualOperator(def) || def.Operator != ":" || !def.HasSentence && (c.isLinked(def) || hasGrammarSyntax(def)):
			c.kept[def] = true
		default:
			c.warnOfLine(def.Rule.Span)
		}
	}
	for i, stray := range c.Strays {
		switch {
		case i > 0 && c.Strays[i-1].Rules == stray.Rules && (stray.Rules == 0 || !hasRuleMarks(stray.Text) || strings.HasPrefix(stray.Text, "|")):
			// One finding serves for all the text between two rules.
		case hasRuleMarks(stray.Text) && (stray.Rules > 0 || strings.ContainsAny(stray.Text, "=|")):
			c.Findings.Errorf(diag.Syntax, stray.Span, notARule, c.doc.Operator())
		default:
			c.warnOfLine(stray.Span)
		}
	}
}

// namesShown bounds the names in the reason of one guess.
const namesShown = 8

// guessAbout records one guess for all of some definitions, at the first of them.
func (c *chooser) guessAbout(name guess.Name, definitions []*Definition, reason string) {
	if len(definitions) == 0 {
		return
	}
	var names []string
	for _, def := range definitions[:min(len(definitions), namesShown)] {
		names = append(names, def.Name)
	}
	if more := len(definitions) - len(names); more > 0 {
		names = append(names, fmt.Sprintf("and %d more", more))
	}
	c.Guesses.Add(name, definitions[0].Rule.Span, "%s: %s", reason, strings.Join(names, ", "))
}
