package explain

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/sample"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/parallel"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/compare"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/yacc"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// A proposal is a fix that has yet to be tried.
type proposal struct {
	Fix
	// patch is the change to a yacc file that Overlay spells, or nil.
	patch *yacc.Patch
	// conflicts are those that it is meant for, or may affect. Sentences are aimed at them.
	conflicts []*Conflict
	// aim says where else sentences should be aimed.
	aim sample.Aim
	// operators are the tokens that it gives a precedence.
	operators []bnf.Symbol
	// judge says what the outcome of a trial makes of the fix. It sees only trials
	// that removed conflicts and added none.
	judge func(t *trial) verdict
}

// A verdict says what becomes of a proposal.
type verdict uint8

const (
	discard  verdict = iota // it does not do what its summary says
	showOnly                // the user must weigh what it costs
	safe
)

// A trial is a proposal, and the grammar with it applied.
type trial struct {
	proposal
	suite *compare.Suite
	after *compile.Result // nil if the proposal failed
	left  map[string]bool // the keys of the conflicts that remain
}

// safeUnless returns safe if the fix was tested, lost nothing, and does no other harm.
func (t *trial) safeUnless(harmful bool) verdict {
	if harmful || len(t.Sentences) == 0 || t.Effect.Loses() {
		return showOnly
	}
	return safe
}

// The work that explaining may take, in the units of compileWork. It comes to two seconds or so.
const (
	workBudget   = 2_600_000
	stepsPerUnit = 5 // of the search for examples, which draws on the same budget
	mostTrials   = 40
)

// compileWork stands for the time that loading and compiling the grammar takes.
func compileWork(r *compile.Result) int {
	return 1000 + r.Lowered.Work + len(r.Written.File.Text)/50 + 10*len(r.BNF.Productions) + 40*len(r.Lexicon.DFA.States)
}

// affordableTrials returns how often the grammar can be compiled again. However
// large it is, it gets one trial unless the search for examples was costly too.
func affordableTrials(r *compile.Result, searchSteps int) int {
	searchWork := searchSteps / stepsPerUnit
	trials := min((workBudget-searchWork)/compileWork(r)-1, mostTrials)
	if searchWork < workBudget/2 {
		return max(trials, 1)
	}
	return max(trials, 0)
}

// A fixer proposes fixes and tries them.
type fixer struct {
	*explainer
	today *subject
}

// findFixes gives each conflict the first safe proposal that removes it and adds
// no other. If none is safe, it gets the first that is worth showing.
func (e *explainer) findFixes(conflicts []*Conflict, stale int) {
	trials := affordableTrials(e.Result, e.finder.Spent())
	if trials == 0 {
		return
	}
	f := &fixer{e, newSubject(e.Result, conflicts, stale)}
	proposers := []func([]*Conflict) []proposal{f.proposePriorities, f.proposePrecedence, f.proposeDrops, f.proposeInlining}
	if f.inYaccSyntax() {
		proposers = []func([]*Conflict) []proposal{
			f.proposePriorities, f.proposeYaccPrecedence, f.proposeDeadAlternatives, f.proposeDrops, f.proposeYaccInlining, f.proposeShifting,
		}
	}
	for _, propose := range proposers {
		if trials == 0 {
			break
		}
		proposals := mergeEqual(propose(slices.DeleteFunc(slices.Clone(conflicts), (*Conflict).isSettled)))
		proposals = proposals[:min(len(proposals), trials)]
		trials -= len(proposals)
		f.tryAll(proposals)
	}
}

// isSettled reports whether the conflict needs no further proposal.
func (c *Conflict) isSettled() bool { return c.Acknowledged || c.Fix != nil && c.Fix.Safe }

func mergeEqual(proposals []proposal) (merged []proposal) {
	index := map[string]int{}
	for _, p := range proposals {
		if i, known := index[p.Overlay]; known {
			merged[i].conflicts = append(merged[i].conflicts, p.conflicts...)
		} else {
			index[p.Overlay], merged = len(merged), append(merged, p)
		}
	}
	return merged
}

// tryAll compiles and compares in parallel. It samples in order, so that the sentences repeat.
func (f *fixer) tryAll(proposals []proposal) {
	const mostAtOnce = 4 // compiling a large grammar takes much memory
	trials := make([]*trial, len(proposals))
	for i, p := range proposals {
		trials[i] = &trial{proposal: p}
	}
	parallel.For(len(trials), mostAtOnce, func(i int) { f.apply(trials[i]) })
	trials = slices.DeleteFunc(trials, func(t *trial) bool { return t.after == nil })
	for _, t := range trials {
		t.suite = f.today.baseline().Suite(f.aimedTexts(t.proposal))
		t.Sentences = t.suite.Aimed()
	}
	parallel.For(len(trials), mostAtOnce, func(i int) { trials[i].Effect = trials[i].suite.Run(trials[i].after) })
	for _, t := range trials {
		t.adopt()
	}
}

// apply compiles the grammar with the proposal. It keeps the result if that has
// fewer conflicts, and no new conflict or error.
func (f *fixer) apply(t *trial) {
	after := compile.Grammar(f.loadWith(t.proposal))
	if after.Automaton == nil || len(after.Diagnostics.Only(diag.Error)) > len(f.today.Diagnostics.Only(diag.Error)) {
		return
	}
	left, stale := Group(after)
	addsConflict := slices.ContainsFunc(left, func(c *Conflict) bool { return !f.today.keys[c.Key] })
	if len(left) < len(f.today.keys) && len(stale) <= f.today.stale && !addsConflict {
		t.after, t.left = after, keysOf(left)
	}
}

func (f *fixer) loadWith(p proposal) *load.Result {
	if p.patch != nil {
		return f.Patched(p.patch.Apply, f.today.standIns)
	}
	return f.With(f.today.standIns + p.Overlay)
}

// adopt gives the fix to those of its conflicts that it removed, unless they have one as good.
func (t *trial) adopt() {
	judged := t.judge(t)
	if judged == discard {
		return
	}
	fix := t.Fix
	fix.Safe, fix.MayReject = judged == safe, fix.MayReject || len(fix.Effect.Rejected) > 0
	for _, c := range t.conflicts {
		if !t.left[c.Key] && !c.isSettled() && (c.Fix == nil || fix.Safe) {
			c.Fix = &fix
		}
	}
}

func keysOf(conflicts []*Conflict) map[string]bool {
	keys := map[string]bool{}
	for _, c := range conflicts {
		keys[c.Key] = true
	}
	return keys
}
