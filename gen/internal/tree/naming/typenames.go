package naming

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/filter"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/form"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// longest is the length past which a made-up name gives way to a shorter one.
const longest = 30

// distinctSuffix returns a value's suffix. If another's spelling has the same words, it adds the marks or the letter case that differ.
func distinctSuffix(enum *shape.Type, v *shape.Value) string {
	namesakes := filter.Only(enum.Values, func(other *shape.Value) bool { return other != v && other.Suffix == v.Suffix })
	marks := strings.TrimFunc(v.Spelling, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
	switch {
	case len(namesakes) == 0:
	case strings.EqualFold(v.Spelling, namesakes[0].Spelling) && v.Spelling == strings.ToUpper(v.Spelling):
		return "Upper" + v.Suffix
	case marks != "" && len(words.Split(v.Spelling)) > 0:
		return v.Suffix + goname.OfLiteral(string([]rune(marks)[:1]))
	}
	return v.Suffix
}

func (n *namer) survey(t *shape.Type) {
	switch t.Kind {
	case shape.Struct:
		n.sites[t] = n.sitesOf(t)
		for _, s := range n.sites[t] {
			for _, maker := range n.Makers(s.fill()) {
				if held := maker.Type; form.MadeUp(held) && !slices.ContainsFunc(n.holders[held], func(h site) bool { return h.field == s.field }) {
					n.holders[held] = append(n.holders[held], s)
				}
			}
		}
	case shape.Interface:
		for _, choice := range n.makers[t] {
			for _, maker := range n.Makers(choice.Items...) {
				if form.IsBuild(maker) && form.MadeUp(maker.Type) && !slices.Contains(n.alternatives[t], maker.Type) {
					n.alternatives[t] = append(n.alternatives[t], maker.Type)
				}
			}
		}
	}
}

// claim gives a type that has no name yet the first that is free, and then returns it.
func (n *namer) claim(t *shape.Type, names ...string) []*shape.Type {
	if n.named[t] {
		return nil
	}
	names = filter.Without(names, func(name string) bool { return name == "" })
	for i, name := range names {
		if !words.IsCapitals(name[:1]) && name != goname.Exported(name) {
			names[i] = goname.Exported(name)
		}
	}
	if form.MadeUp(t) {
		slices.SortStableFunc(names, func(a, b string) int { return max(len(a), longest) - max(len(b), longest) })
	}
	if !slices.ContainsFunc(names, func(name string) bool { return !n.Scope.Has(name) }) {
		names = names[:1] // the best one takes the number
	}
	t.Name, n.named[t] = n.Scope.Claim(names...), true
	return []*shape.Type{t}
}

// nameAfterRules names the types that the user or a rule gives a name. It returns them with the plainest names first.
func (n *namer) nameAfterRules() []*shape.Type {
	types := filter.Without(n.Types, form.MadeUp)
	rank := func(t *shape.Type) shape.NameRank {
		if t.Wraps {
			return shape.ByWrapper
		}
		return t.Rank
	}
	slices.SortStableFunc(types, func(a, b *shape.Type) int { return cmp.Compare(rank(a), rank(b)) })
	rules, aliases := map[string]bool{}, n.soleAliases()
	for _, t := range types {
		rules[RuleName(t.Rule)] = true
	}
	for _, t := range types {
		switch name := RuleName(t.Rule); {
		case t.Rank == shape.ByUser:
			n.claim(t, t.Name)
		case t.Rank == shape.ByToken:
			n.claim(t, aliases[t.Rule], name, name+"Token")
		case t.Kind == shape.Enum:
			n.claim(t, name, compound(name, "Kind"), name+"Value")
		case n.ladders[t] && !rules[ladderName(name)]:
			n.claim(t, ladderName(name), name, name+"Node")
		default:
			n.claim(t, name, name+"Node")
		}
	}
	slices.SortStableFunc(types, func(a, b *shape.Type) int { return len(words.Split(a.Name)) - len(words.Split(b.Name)) })
	return types
}

// soleAliases gives a token the name of the rule that stands for it, if phrases use it only through that rule.
func (n *namer) soleAliases() map[*grammar.Rule]string {
	aliases, uses := map[*grammar.Rule]string{}, map[*grammar.Rule]int{}
	for _, rule := range filter.Only(n.grammar.Rules, func(r *grammar.Rule) bool { return n.Forms[r] != nil }) {
		for e := range rule.Body.All() {
			uses[n.Rule(e)]++
		}
		if token := n.Reference(n.Forms[rule]); token != nil && token.Role == grammar.Token && len(n.Makers(n.Forms[rule])) == 1 {
			aliases[token] = RuleName(rule)
		}
	}
	maps.DeleteFunc(aliases, func(token *grammar.Rule, _ string) bool { return uses[token] > 1 })
	return aliases
}

// ladderName names a ladder whose top level has this name. That level's own, such as Sum or OrExpr, would mislead.
func ladderName(top string) string {
	if ExpressionWords.HasLastWord(top) || operandWords.HasLastWord(top) {
		return lastWord(top)
	}
	return "Expr"
}

// A proposal is a name in the making: what the type is, between the words that say whose it is.
type proposal struct {
	t             *shape.Type
	best          []string // whole names, if no other proposal is like this one
	before, after []string // either may be "", and the first that gives a free name is taken
	what          string
	// keywords and contents are those of its elements that may tell it from others.
	keywords, contents []string
	isAlternative      bool
	size               int
}

func (n *namer) propose(t *shape.Type, whole string) proposal {
	p := proposal{t: t, before: []string{""}, after: []string{""}}
	list := n.shortest(t)
	for _, e := range list.necessary() {
		if e.isKeyword() {
			p.keywords = append(p.keywords, goname.Exported(e.literal))
		} else if content := lacking(firstBranch(n.leadingContent(e.fill)), whole); content != "" && !vagueWords.Has(content) {
			p.contents = append(p.contents, cmp.Or(strings.TrimSuffix(content, "Name"), content))
		}
	}
	// Nearly anything has a name, so that says least.
	p.contents = append(filter.Without(p.contents, nameWords.Has), filter.Only(p.contents, nameWords.Has)...)
	p.size = len(list.necessary())
	return p
}

// leadingContent names the rule that a field holds, or that the made-up struct in it begins with.
func (n *namer) leadingContent(fill *shape.Form) string {
	if fill == nil {
		return ""
	}
	core := n.Core(fill)
	if i := slices.IndexFunc(core.Items, form.IsFill); i >= 0 && form.IsBuild(core) && form.MadeUp(core.Type) {
		return n.leadingContent(core.Items[i])
	}
	return n.contentName(fill)
}

// shortest returns the elements of a struct's shortest Build, which are those that it always has.
func (n *namer) shortest(t *shape.Type) elements {
	if t.Kind != shape.Struct {
		return nil
	}
	builds := n.makers[t]
	list := n.elementsOf(slices.MinFunc(builds, func(a, b *shape.Form) int { return len(a.Items) - len(b.Items) }).Items)
	for i, e := range list {
		list[i].optional = e.optional || e.fill != nil && e.fill.Field.Optional && len(list) > 1
	}
	return list
}

// settle names the proposals. Of several that are alike, each adds what tells it from the rest.
func (n *namer) settle(proposals []proposal) (named []*shape.Type) {
	for _, p := range proposals {
		alike := filter.Only(proposals, func(q proposal) bool { return q.what == p.what && q.before[0] == p.before[0] })
		whats := p.distinguished(alike)
		var names []string
		if len(alike) == 1 {
			names = p.best
		}
		for _, what := range whats {
			for _, before := range p.before {
				for _, after := range p.after {
					names = append(names, compound(before, what, after))
				}
			}
		}
		named = append(named, n.claim(p.t, names...)...)
	}
	return named
}

// distinguished returns the ways to say what p is among the proposals that are like it, best first.
func (p proposal) distinguished(alike []proposal) (whats []string) {
	own := func(q proposal, of func(proposal) []string) []string {
		return filter.Without(of(q), func(word string) bool {
			return lacking(word, q.what) == "" || len(alike) > 1 && filter.All(alike, func(r proposal) bool { return slices.Contains(of(r), word) })
		})
	}
	keywords, contents := func(q proposal) []string { return q.keywords }, func(q proposal) []string { return q.contents }
	// The plain name goes to the shortest that has nothing to add, or else to the only one that has no keyword to add.
	wordless := filter.Only(alike, func(q proposal) bool { return len(own(q, keywords)) == 0 })
	plain := filter.Only(wordless, func(q proposal) bool { return len(own(q, contents)) == 0 || len(wordless) == 1 })
	slices.SortStableFunc(plain, func(a, b proposal) int { return a.size - b.size })
	if len(alike) == 1 || len(plain) > 0 && plain[0].t == p.t {
		whats = append(whats, p.what)
	}
	for _, keyword := range own(p, keywords) {
		if len(p.keywords) > 0 && strings.HasPrefix(p.what, p.keywords[0]) {
			whats = append(whats, p.what+keyword)
		} else {
			whats = append(whats, keyword+p.what)
		}
	}
	for _, content := range own(p, contents) {
		whats = append(whats, compound(content, p.what))
	}
	switch {
	case !p.isAlternative:
		whats = append(whats, "Inner"+p.what)
	case len(plain) > 0 && p.size > plain[0].size:
		whats = append(whats, "Extended"+p.what)
	default:
		whats = append(whats, "General"+p.what)
	}
	return append(whats, "Other"+p.what)
}

// nameParts names the made-up structs and interfaces that a struct's fields hold.
func (n *namer) nameParts(owner *shape.Type) []*shape.Type {
	var proposals []proposal
	for _, s := range n.sites[owner] {
		for _, maker := range n.Makers(s.fill()) {
			t := maker.Type
			if n.named[t] || t.Kind == shape.Enum || slices.ContainsFunc(proposals, func(p proposal) bool { return p.t == t }) {
				continue
			}
			p := n.propose(t, "")
			p.what, p.before = n.role(s.list, s.field), []string{stem(owner.Name), owner.Name, abridged(stem(owner.Name)), lastWord(stem(owner.Name))}
			if list := n.Rule(n.Core(s.fill()).Expr); list != nil {
				// The list is a rule, and only its item has no name.
				p.best, p.before = []string{singular(RuleName(t.Rule))}, []string{stem(RuleName(t.Rule))}
				p.what = n.roleInRule(maker)
			} else if len(owner.Fields) == 1 || len(owner.Fields) == 2 && owner.Fields[1].Kind == shape.Flag {
				p.best = []string{singular(owner.Name)}
			}
			if p.what == "MethodCall" {
				p.best = []string{p.what}
			}
			if t.Kind == shape.Interface && !s.field.Many {
				p.before = []string{owner.Name, stem(owner.Name)}
			}
			if owners := n.owners(t); len(owners) > 1 && inCommon(owners) != "" {
				// Its first owner's name alone would mislead in the others.
				p.before = append([]string{inCommon(owners)}, p.before...)
			}
			proposals = append(proposals, p)
		}
	}
	return n.settle(proposals)
}

func (n *namer) roleInRule(item *shape.Form) string {
	if form.IsInterface(item) {
		return cmp.Or(n.commonWord(item, len(item.Items)), "Element")
	}
	return n.groupRole(n.elementsOf(item.Items), true)
}

// owners returns the stems of the structs that hold a made-up type.
func (n *namer) owners(t *shape.Type) (stems []string) {
	for _, s := range n.holders[t] {
		name := RuleName(s.owner.Rule)
		if n.named[s.owner] {
			name = s.owner.Name
		}
		if !slices.Contains(stems, stem(name)) {
			stems = append(stems, stem(name))
		}
	}
	return stems
}

// selfExplaining are the roles of enums that mean the same wherever they stand.
var selfExplaining = words.ListOf("order bool sign separator quote")

func (n *namer) enumNames(t *shape.Type) []string {
	if len(n.holders[t]) == 0 {
		return []string{RuleName(t.Rule) + "Kind"}
	}
	s := n.holders[t][0]
	role := n.role(s.list, s.field)
	if n.operations[s.owner] != 0 {
		role = "Op"
	}
	var names []string
	if selfExplaining.Has(role) && !s.field.Labelled {
		names = append(names, role)
	}
	switch owners := n.owners(t); {
	case role == "Op" && assigns(t):
		names = append(names, "AssignOp")
	case len(owners) > 1 && inCommon(owners) != "":
		names = append(names, compound(inCommon(owners), role))
	case len(owners) > 1:
		names = append(names, compound(RuleName(t.Rule), role))
	case role != "Kind" && !n.hasRivals(s.owner):
		names = append(names, compound(owners[0], role))
	}
	return append(names, compound(s.owner.Name, role), compound(stem(s.owner.Name), role), compound(s.owner.Name, "Kind"),
		compound(stem(s.owner.Name), t.Values[0].Suffix, role), compound(abridged(stem(RuleName(t.Rule))), words.Split(s.owner.Name)[0], role))
}

// hasRivals reports whether t is an operation, and another ladder has one of its arity.
func (n *namer) hasRivals(t *shape.Type) bool {
	for other, arity := range n.operations {
		if other != t && arity == n.operations[t] {
			return true
		}
	}
	return false
}
