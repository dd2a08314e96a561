package gbnf

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
)

// A spacer writes blanks into phrases. Whether one is required depends on the
// token before, so a rule gets a variant for each kind of token before it and
// at its end, where and only where that makes a difference.
type spacer struct {
	*rewrite.Draft
	*edgeFinder
	blank, blanks *grammar.Expr
	variants      map[variant]*grammar.Rule
	queue         []variant
	parts         map[string]*grammar.Expr // by spelling
	unrolled      map[unrolling]*grammar.Expr
}

// A variant is the sentences of a phrase that come after a token with the tail
// before, and that leave one of the tails after.
type variant struct {
	rule   *grammar.Rule
	before glue
	after  glues
}

type unrolling struct {
	item        *grammar.Expr
	least, most int
}

func newSpacer(d *rewrite.Draft) *spacer {
	return &spacer{
		Draft: d, edgeFinder: findEdges(d), variants: map[variant]*grammar.Rule{},
		parts: map[string]*grammar.Expr{}, unrolled: map[unrolling]*grammar.Expr{},
	}
}

// finish writes the variants that were asked for.
func (s *spacer) finish() {
	bodies := map[*grammar.Rule]*grammar.Expr{}
	for i := 0; i < len(s.queue) && !s.Failed(); i++ {
		v := s.queue[i]
		s.Current = v.rule
		bodies[s.variants[v]] = build.OrNothing(s.space(v.rule.Body, v.before, v.after))
	}
	for rule, body := range bodies {
		rule.Body = body
	}
}

// space returns e with its blanks, for the sentences that leave one of the tails after.
func (s *spacer) space(e *grammar.Expr, before glue, after glues) *grammar.Expr {
	edges := s.edgesOf(e)
	after &= edges.leaves(before)
	switch {
	case after == 0:
		return nil
	case !edges.empty && edges.heads.stuckTo(before) == edges.heads:
		return build.Seq(s.blank, s.space(e, noGlue, after))
	case !edges.empty && edges.heads.stuckTo(before) == 0:
		before = noGlue
	}
	switch e.Kind {
	case grammar.Seq:
		return s.spaceSeq(e.Items, before, after)
	case grammar.Choice:
		ways := make([]*grammar.Expr, len(e.Items))
		for i, item := range e.Items {
			ways[i] = s.space(item, before, after)
		}
		return build.Choice(ways...)
	case grammar.Repeat:
		return s.spaceRepeat(e, before, after)
	case grammar.Ref:
		if rule := s.ByName[e.Text]; rule.Role == grammar.Phrase {
			return s.use(rule, before, after)
		}
	}
	return build.Seq(s.blanks, e)
}

func (s *spacer) use(rule *grammar.Rule, before glue, after glues) *grammar.Expr {
	edges := s.edgesOf(build.Ref(rule))
	if edges.heads.stuckTo(before) == 0 && after == edges.leaves(before) {
		before, after = noGlue, edges.leaves(noGlue)
	}
	v := variant{rule, before, after}
	if s.variants[v] == nil {
		s.variants[v] = rule
		if suffix := v.suffix(edges); suffix != "" {
			s.variants[v] = s.Add(rule.Name+suffix, grammar.Phrase, nil)
			s.Parent[s.variants[v]] = s.Origin(rule)
		}
		s.queue = append(s.queue, v)
	}
	return build.Ref(s.variants[v])
}

// suffix tells a variant's name from that of its rule, which has these edges.
func (v variant) suffix(of edges) string {
	var suffix string
	if v.before != noGlue {
		suffix = "-after-" + v.before.String()
	}
	if v.after != of.leaves(v.before) {
		suffix += "-to"
		for _, tail := range v.after.all() {
			suffix += "-" + tail.String()
		}
	}
	return suffix
}

func (s *spacer) spaceSeq(items []*grammar.Expr, before glue, after glues) *grammar.Expr {
	rests := make([]edges, len(items)+1)
	rests[len(items)].empty = true
	for i := len(items) - 1; i >= 0; i-- {
		rests[i] = s.edgesOf(items[i]).then(rests[i+1])
	}
	var spaced []*grammar.Expr
	for i, item := range items {
		groups := rests[i+1].tellsApart(s.edgesOf(item).leaves(before), after)
		if len(groups) != 1 {
			return build.Seq(build.Seq(spaced...), s.spaceSplit(item, items[i+1:], before, groups, after))
		}
		spaced = append(spaced, s.space(item, before, groups[0]))
		before = groups[0].first()
	}
	return build.Seq(spaced...)
}

// spaceSplit writes first and rest once for each group of tails that first can leave.
func (s *spacer) spaceSplit(first *grammar.Expr, rest []*grammar.Expr, before glue, groups []glues, after glues) *grammar.Expr {
	var ways []*grammar.Expr
	first, others := s.shareOnce(first), s.shareOnce(build.Seq(rest...))
	for _, tails := range groups {
		ways = append(ways, build.Seq(s.space(first, before, tails), s.space(others, tails.first(), after)))
	}
	return build.Choice(ways...)
}

// shareOnce is share, with one rule for all expressions that are spelt alike.
func (s *spacer) shareOnce(e *grammar.Expr) *grammar.Expr {
	spelling := e.String()
	if s.parts[spelling] == nil {
		s.parts[spelling] = s.Share(e)
	}
	return s.parts[spelling]
}

func (s *spacer) spaceRepeat(e *grammar.Expr, before glue, after glues) *grammar.Expr {
	item, edges := e.Items[0], s.edgesOf(e.Items[0])
	switch {
	case e.Max == 1:
		return s.space(grammar.NewChoice(build.Nowhere, item, build.Empty), before, after)
	case after == s.edgesOf(e).leaves(before) && len(edges.tellsApart(edges.tails|only(before), anyTail)) == 1:
		return build.Repeat(s.space(item, before, anyTail), e.Min, e.Max)
	}
	return s.space(s.unroll(e), before, after)
}

// unroll returns a rule for the repetition that takes its first item apart from the others.
func (s *spacer) unroll(e *grammar.Expr) *grammar.Expr {
	key := unrolling{s.shareOnce(e.Items[0]), e.Min, e.Max}
	if s.unrolled[key] == nil {
		body := build.Seq(key.item, build.Repeat(key.item, max(e.Min-1, 0), build.OneFewer(e.Max)))
		s.unrolled[key] = s.Hoist(build.Repeat(body, min(e.Min, 1), 1))
	}
	return s.unrolled[key]
}
