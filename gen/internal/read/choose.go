package read

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/read/syntax"
)

// A chooser tells a page's rules from its sentences, code samples and examples of
// the notation. A grammar's rules name one another, so those links weigh most.
type chooser struct {
	*syntax.Reading
	defined map[string]bool
	users   map[string][]*syntax.Definition // of each name, other than its own definitions
	kept    map[*syntax.Definition]bool
}

// keepRules leaves only rules in a reading, and reports what may have been lost.
func keepRules(r *syntax.Reading) diag.List {
	c := chooser{Reading: r, defined: map[string]bool{}, users: map[string][]*syntax.Definition{}, kept: map[*syntax.Definition]bool{}}
	for _, def := range r.Definitions {
		c.defined[c.key(def.Name)] = c.defined[c.key(def.Name)] || c.usual(def) || !r.Page
		for name := range def.Names() {
			if users := c.users[c.key(name)]; name != def.Name && (c.usual(def) && !def.Wordy || !r.Page) && (len(users) == 0 || users[len(users)-1] != def) {
				c.users[c.key(name)] = append(users, def)
			}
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

// chooseInFile keeps all but remarks such as "Author: A. N. Other": in a grammar file, all else is meant as a rule.
func (c *chooser) chooseInFile() diag.List {
	var findings diag.List
	const message = "this line is not part of a rule, and does not start one with a name and %s"
	for _, def := range c.Definitions {
		c.kept[def] = c.usual(def) || def.Operator != ":" || !def.Wordy && (c.linked(def) || isGrammatical(def))
		if !c.kept[def] {
			findings.Warnf(LeftOut, def.Rule.Span, message+"; it is left out", c.Operators[0])
		}
	}
	for i, stray := range c.Strays {
		switch {
		case i > 0 && c.Strays[i-1].Rules == stray.Rules && (stray.Rules == 0 || !looksLikeRule(stray.Text) || strings.HasPrefix(stray.Text, "|")):
			// One finding serves for all the text between two rules.
		case looksLikeRule(stray.Text) && (stray.Rules > 0 || strings.ContainsAny(stray.Text, "=|")):
			findings.Errorf(diag.Syntax, stray.Span, message, c.Operators[0])
		default:
			findings.Warnf(LeftOut, stray.Span, message+"; it is left out", c.Operators[0])
		}
	}
	return findings
}

func (c *chooser) chooseOnPage() diag.List {
	likely := c.likelyRules()
	examples := examplesAmong(likely)
	label := usualLabel(likely)
	for _, def := range likely {
		c.kept[def] = !examples[def.Run] && (def.Operator == "::=" || labelOf(def) <= label)
	}
	c.keepNeeded(examples)
	c.keepTops(likely, examples)
	var findings diag.List
	for _, def := range likely {
		if examples[def.Run] && !c.kept[def] && def.Sound() && labelOf(def) <= label {
			findings.Add(diag.Info, LeftOut, def.Rule.Span, "this is taken for an example, not for part of the grammar")
			examples[def.Run] = false
		}
	}
	for _, stray := range c.Strays {
		if stray.Block.Code && !isForeign(stray.Block.Language) && strings.Contains(stray.Text, "::=") && looksLikeRule(stray.Text) {
			findings.Warnf(LeftOut, stray.Span, "this line has ::= but does not start with a rule's name; it is left out")
		}
	}
	return findings
}

// likelyRules returns the definitions that look like rules by themselves, or by the company that they keep.
func (c *chooser) likelyRules() []*syntax.Definition {
	convincing, company := map[*syntax.Definition]bool{}, map[*syntax.Run]int{}
	for _, def := range c.Definitions {
		if convincing[def] = c.convincing(def); convincing[def] {
			company[def.Run] += 2
		} else {
			company[def.Run]--
		}
	}
	var likely, sound []*syntax.Definition
	for _, def := range c.Definitions {
		inCompany := company[def.Run] > 0 && (c.usual(def) && (def.Run.Block.Code || !def.Wordy) || !def.Wordy && c.linked(def) && def.Sound())
		if convincing[def] || inCompany {
			likely = append(likely, def)
		}
		if c.usual(def) && def.Sound() && def.Run.Block.Code && !isForeign(def.Run.Block.Language) && holds(def.Rule.Body, grammar.Literal) {
			sound = append(sound, def)
		}
	}
	if len(likely) == 0 {
		return sound
	}
	return likely
}

func (c *chooser) convincing(def *syntax.Definition) bool {
	block := def.Run.Block
	switch {
	case !c.usual(def):
		return false
	case isGrammarLabel(block.Language) || def.Skipped:
		return true
	case def.Operator == "::=":
		return block.Code || !def.Wordy
	}
	return !def.Wordy && (def.Sound() && (c.linked(def) || isGrammatical(def)) || !def.Sound() && c.usesRules(def) && def.Quotes())
}

// linked reports whether a sound rule uses the definition, or it mostly uses rules.
func (c *chooser) linked(def *syntax.Definition) bool {
	return c.usesRules(def) || slices.ContainsFunc(c.users[c.key(def.Name)], (*syntax.Definition).Sound)
}

func (c *chooser) usesRules(def *syntax.Definition) bool {
	known, unknown := 0, 0
	for name := range def.Names() {
		switch {
		case c.defined[c.key(name)]:
			known++
		case name != strings.ToUpper(name):
			unknown++
		}
	}
	return known > 0 && known >= unknown
}

// isGrammatical reports whether a body has what an assignment in a program seldom has.
func isGrammatical(def *syntax.Definition) bool {
	if !def.Sound() || !holds(def.Rule.Body, grammar.Literal, grammar.Class, grammar.Pattern) {
		return false
	}
	for e := range def.Rule.Body.All() {
		if e.Kind == grammar.Choice || e.Kind == grammar.Class && e.Set.Len() > 5 && e.Set.Len() < 1000 ||
			e.Kind == grammar.Repeat && !e.Bracket && e.Items[0].Kind != grammar.Literal && def.Quotes() && !def.Run.Block.Code {
			return true
		}
	}
	return len(def.Rule.Body.Elements()) > 1 && def.Rule.Body.Elements()[0].Kind == grammar.Literal && holds(def.Rule.Body, grammar.Repeat)
}

// keepNeeded adds the definitions of names that the kept rules use and lack.
func (c *chooser) keepNeeded(examples map[*syntax.Run]bool) {
	have, spare := map[string]bool{}, map[string]*syntax.Definition{}
	var queue []*syntax.Definition
	for _, def := range c.Definitions {
		key := c.key(def.Name)
		switch {
		case c.kept[def]:
			have[key], queue = true, append(queue, def)
		case spare[key] == nil && c.mayServe(def, examples[def.Run]):
			spare[key] = def
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for name := range queue[0].Names() {
			if def := spare[c.key(name)]; def != nil && !have[c.key(name)] {
				c.kept[def], have[c.key(name)], queue = true, true, append(queue, def)
			}
		}
	}
}

// mayServe reports whether a doubtful definition will do for a name that has no other.
func (c *chooser) mayServe(def *syntax.Definition, example bool) bool {
	if !c.usual(def) || def.Operator != "::=" && (isForeign(def.Run.Block.Language) || example) {
		return isGrammatical(def) && !def.Wordy || c.usual(def) && def.Sound() && c.usesRules(def)
	}
	return def.Operator != ":" || def.Sound() && !def.Wordy
}

// keepTops adds the doubtful rules that use a kept rule which nothing else uses: they stand above the rest.
func (c *chooser) keepTops(likely []*syntax.Definition, examples map[*syntax.Run]bool) {
	have, used := map[string]bool{}, map[string]bool{}
	for _, def := range c.Definitions {
		for name := range def.Names() {
			used[name] = used[name] || c.kept[def] && name != def.Name
		}
		have[def.Name] = have[def.Name] || c.kept[def]
	}
	added := false
	for _, def := range likely {
		if have[def.Name] || !def.Sound() || labelOf(def) == foreignLabel || !c.usesRules(def) || exampleLead.MatchString(def.Run.Lead) {
			continue
		}
		for name := range def.Names() {
			if have[name] && !used[name] {
				c.kept[def], added = true, true
			}
		}
	}
	if added {
		c.keepNeeded(examples)
	}
}
