package propose

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/pieces"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/stock"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

const layoutSlot = "layout"

func (e *Evidence) isLayout(name string) bool {
	return stock.IsNewline(name) || stock.Indents.Has(name) || stock.Outdents.Has(name) || stock.Ends.Has(name)
}

// usedName returns the first name that the parser sees and that fits, or "".
func (d *Draft) usedName(fits func(name string) bool) string {
	for _, r := range d.Grammar.Rules {
		for e := range r.Body.OutsidePatterns() {
			if r.Role == grammar.Phrase && e.Kind == grammar.Ref && fits(e.Text) {
				return e.Text
			}
		}
	}
	return ""
}

// newlineName returns the name of the token for a line's end, or "".
func (d *Draft) newlineName() string {
	if !d.hasTokens() {
		return ""
	}
	return d.usedName(stock.IsNewline)
}

// followsLineEnd reports whether the failure is at the first token of a line, or at the end of the file.
func (f *Failure) followsLineEnd() bool {
	return f.offset == len(f.text) || strings.Trim(f.text[pieces.LineStart(f.text, f.offset):f.offset], pieces.Blanks) == ""
}

// layouts proposes that line ends have a meaning.
func (f *Failure) layouts() []Proposal {
	if !f.hasTokens() {
		return nil
	}
	proposals := f.newlines()
	if f.followsLineEnd() || pieces.EndsLine(f.text, f.offset) || pieces.DepthChange(pieces.At(f.text, f.offset)) < 0 ||
		slices.ContainsFunc(f.points(3), func(at int) bool { return at < pieces.LineStart(f.text, f.offset) }) {
		proposals = slices.Concat(proposals, f.terminators(";"), f.terminators(","))
	}
	return proposals
}

// terminators proposes that a mark is left out at the end of a line.
func (d *Draft) terminators(mark string) []Proposal {
	terminal := d.terminal(mark)
	if terminal < 0 {
		return nil
	}
	var after []string
	for _, t := range d.lastBefore(terminal) {
		if e := d.Lowered.Tokens[t].Expr; d.Lowered.Tokens[t].Rule != nil {
			after = append(after, grammar.SpellName(d.Lowered.Tokens[t].Rule.Name))
		} else if e.Kind == grammar.Literal && !strings.ContainsAny(e.Text, pieces.Openers+",;:") {
			after = append(after, e.String())
		}
	}
	if len(after) == 0 {
		return nil
	}
	entry := Entry{Slot: terminatorSlot(mark), Text: fmt.Sprintf("%%insert %q after %s", mark, strings.Join(after, " "))}
	entry.Why = "A line's end stands for `" + mark + "` after the tokens that it can follow"
	return append([]Proposal{convention(entry.Slot, entry)}, d.beforeClosers(mark)...)
}

func terminatorSlot(mark string) string { return "terminator " + mark }

// terminal returns the terminal of a literal, or -1.
func (d *Draft) terminal(text string) bnf.Symbol {
	return bnf.Symbol(slices.IndexFunc(d.BNF.Symbols[:d.BNF.Terminals], func(s bnf.SymbolInfo) bool { return s.Name == strconv.Quote(text) }))
}

// beforeClosers proposes that a mark which line ends stand for may also be left out before the brackets that can follow it.
func (d *Draft) beforeClosers(mark string) []Proposal {
	if !d.plan.has(terminatorSlot(mark)) || d.terminal(mark) < 0 {
		return nil
	}
	var before []string
	for _, closer := range strings.Split(pieces.Closers, "") {
		for state := range d.Automaton.States {
			next := d.Automaton.Goto(int32(state), d.terminal(mark))
			if t := d.terminal(closer); next >= 0 && t >= 0 && d.Automaton.Expected(next).Has(t) {
				before = append(before, strconv.Quote(closer))
				break
			}
		}
	}
	if len(before) == 0 {
		return nil
	}
	text := fmt.Sprintf("%%insert %q before %s", mark, strings.Join(before, " "))
	return []Proposal{convention(text, Entry{Slot: text, Text: text, Why: "`" + mark + "` may be left out before a closing bracket"})}
}

// lastBefore returns the terminals that can end what stands just before a terminal in some production.
func (d *Draft) lastBefore(terminal bnf.Symbol) (terminals []bnf.Symbol) {
	nullable, byLHS, seen := d.BNF.Nullable(), d.BNF.ByLHS(), make([]bool, len(d.BNF.Symbols))
	var visit func(symbols []bnf.Symbol)
	visit = func(symbols []bnf.Symbol) {
		for _, s := range slices.Backward(symbols) {
			if !seen[s] {
				seen[s] = true
				for _, production := range byLHS[s] {
					visit(d.BNF.Productions[production].RHS)
				}
			}
			if !nullable[s] {
				break
			}
		}
	}
	for _, p := range d.BNF.Productions {
		for i, s := range p.RHS {
			if s == terminal && i > 0 {
				visit(p.RHS[i-1 : i])
			}
		}
	}
	for t := range bnf.Symbol(d.BNF.Terminals) {
		if seen[t] && t != bnf.End {
			terminals = append(terminals, t)
		}
	}
	return terminals
}

// newlines proposes meanings for a newline token that the page leaves undefined:
// it ends each line that has a token, but not inside some brackets.
func (d *Draft) newlines() (proposals []Proposal) {
	newline := d.newlineName()
	if newline == "" && d.survey().keywords["\n"] {
		newline = d.freshName("newline")
	}
	if newline == "" {
		return nil
	}
	name := grammar.SpellName(newline)
	indent, blocks := d.indentation(name)
	h, isHole := d.hole(newline)
	if isHole || d.Written.Rule(newline) == nil {
		for _, brackets := range d.bracketings(name) {
			entry := Entry{Slot: layoutSlot, Text: "%insert " + name + indent + brackets, Why: "`" + newline + "` ends each line that has a token", Needed: true}
			for _, block := range blocks {
				proposals = append(proposals, convention(layoutSlot, slices.Concat(d.skippingLineEnds(), block, []Entry{{Slot: slotOf(newline)}, entry})...))
			}
		}
	}
	proposals = append(proposals, d.likelyLayout()...)
	if indent != "" {
		return proposals
	}
	// A token wins over skipped text of its length, so this counts only where the parser can take it.
	entries := d.skipping(Entry{Slot: layoutSlot, Text: "%skip " + stock.LineEnd, Why: "A line's end is skipped where the rules have no use for it"})
	if isHole {
		entries = append(entries, h.define("%token ", stock.LineEnd, "it is a line's end"))
	}
	return append(proposals, convention(layoutSlot, entries...))
}

// skippingLineEnds returns the plan's entry for whitespace, if it has one, with line ends among that.
func (d *Draft) skippingLineEnds() []Entry {
	i := d.plan.index(whitespaceSlot)
	if i < 0 {
		return nil
	}
	entry := d.plan[i]
	entry.Text = strings.Replace(entry.Text, `[\t ]+ | "\r"`, anyBlank, 1)
	return []Entry{entry}
}

// bracketings returns the usual answers to which brackets make line ends mean nothing, the most brackets first.
func (d *Draft) bracketings(newline string) []string {
	var pairs []string
	for i := range pieces.Openers {
		if d.survey().keywords[pieces.Openers[i:i+1]] && d.survey().keywords[pieces.Closers[i:i+1]] {
			pairs = append(pairs, fmt.Sprintf("%q %q", pieces.Openers[i:i+1], pieces.Closers[i:i+1]))
		}
	}
	answers := []string{""}
	for n := 1; n <= len(pairs); n++ {
		answer := "\n%inside " + strings.Join(pairs[:n], " | ") + " %skip " + newline
		if braces := `"{" "}"`; slices.Contains(pairs[n:], braces) {
			answer += "\n%inside " + braces
		}
		answers = append(answers, answer)
	}
	slices.Reverse(answers)
	return answers
}

// indentation returns the %indent line for a page that has tokens for it, or
// an undefined block. Each of the lists of entries is one way to finish the job.
func (d *Draft) indentation(newline string) (directive string, ways [][]Entry) {
	indent, outdent := d.usedName(stock.Indents.Has), d.usedName(stock.Outdents.Has)
	block, isHole := hole{}, false
	for _, h := range d.holes {
		if stock.Blocks.HasLastWord(h.name) && d.Grammar.Rule(h.name) != nil {
			block, isHole = h, true
		}
	}
	if (indent == "" || outdent == "") && !isHole {
		return "", [][]Entry{nil}
	}
	indent, outdent = cmp.Or(indent, d.freshName("indent")), cmp.Or(outdent, d.freshName("outdent"))
	directive = "\n%indent " + grammar.SpellName(indent) + " " + grammar.SpellName(outdent)
	undefine := []Entry{{Slot: slotOf(indent)}, {Slot: slotOf(outdent)}}
	if !isHole {
		return directive, [][]Entry{undefine}
	}
	for _, statement := range d.statements(block) {
		body := fmt.Sprintf("%s %s %s+ %s", newline, indent, grammar.SpellName(statement.Name), outdent)
		for _, e := range statement.Body.Alternatives() {
			if e.Kind == grammar.Ref && !d.leadsTo(e.Text, block.name) {
				body += " | " + e.String()
			}
		}
		ways = append(ways, append(slices.Clip(undefine), block.define("", body, "it is statements that are indented, or a simple one")))
	}
	return directive, ways
}

// statements returns the choices that lead to a block, the nearest to the start rule first.
func (d *Draft) statements(block hole) (rules []*grammar.Rule) {
	for queue, seen := []string{d.Grammar.Starts[0].Text}, map[string]bool{}; len(queue) > 0; queue = queue[1:] {
		r := d.Written.Rule(queue[0])
		if r == nil || seen[r.Name] || r.Name == block.name {
			continue
		}
		seen[r.Name] = true
		if r.Body.Kind == grammar.Choice && d.leadsTo(r.Name, block.name) {
			rules = append(rules, r)
		}
		for e := range r.Body.All() {
			if e.Kind == grammar.Ref {
				queue = append(queue, e.Text)
			}
		}
	}
	return first(rules, 2)
}

func (d *Draft) leadsTo(from, to string) bool {
	graph := d.Written.Graph()
	number, defined := graph.Number[to]
	return defined && graph.Reach(graph.Named(ref(from))...)[number]
}

// likelyLayout proposes what goes with the layout in use: a way to join lines,
// and line ends around the items of a list that line ends may separate.
func (d *Draft) likelyLayout() (proposals []Proposal) {
	newline := d.newlineName()
	if newline == "" || !d.plan.has(layoutSlot) || !strings.HasPrefix(d.plan[d.plan.index(layoutSlot)].Text, "%insert") {
		return nil
	}
	if d.page.Shows(stock.Join) {
		proposals = append(proposals, joining())
	}
	for _, r := range d.Written.Rules {
		parts := r.Body.Elements()
		if len(parts) < 3 || parts[0].Text != "{" || parts[len(parts)-1].Text != "}" || d.Grammar.Rule(r.Name) == nil {
			continue
		}
		for e := range r.Body.All() {
			if e.Kind == grammar.Choice && len(e.Items) == 2 && e.Uses(newline) == 1 && slices.ContainsFunc(e.Items, literal(",").Equal) {
				text := fmt.Sprintf("%%edit %[1]s: \"{\" => \"{\" %[2]s?\n%%edit %[1]s: \"}\" => %[2]s? \"}\"\n%%edit %[1]s: %[3]s => \",\" %[2]s? | %[2]s",
					grammar.SpellName(r.Name), grammar.SpellName(newline), e)
				proposals = append(proposals, repair(text, "Line ends separate the items of `%s`, so they may stand around them too", r.Name))
				break
			}
		}
	}
	return proposals
}

func joining() Proposal {
	return convention("join", Entry{Slot: "join", Text: "%join " + stock.Join.Body(""), Why: "The language has " + stock.Join.About})
}
