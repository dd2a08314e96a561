package explain

import (
	"runtime"
	"slices"
	"sync"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// A proposal is a fix that has yet to be tried on the conflicts it is meant for.
type proposal struct {
	Fix
	conflicts []*Conflict
}

// trialBudget bounds the trials, each of which compiles the grammar again. It
// is counted in the units of sizeOf, and comes to a few seconds of work.
const trialBudget, mostTrials = 400_000, 40

// sizeOf stands for the work of compiling a grammar and grouping its conflicts.
func sizeOf(r *compile.Result) int {
	size := 200 + len(r.Written.File.Text)/50 + len(r.BNF.Productions) + len(r.Automaton.Conflicts) + 4*len(r.Lexicon.DFA.States)
	for _, state := range r.Automaton.States {
		size += len(state.Edges)
	}
	return size
}

// findFixes gives each conflict the first proposal that is seen to remove it and add no other.
func findFixes(r *compile.Result, conflicts []*Conflict) {
	trials, before := min(max(trialBudget/sizeOf(r), 1), mostTrials), keysOf(conflicts)
	for _, propose := range []func(*compile.Result, []*Conflict) []proposal{
		proposePriorities, proposePrecedence, proposeDrops, proposeInlining,
	} {
		open := slices.DeleteFunc(slices.Clone(conflicts), func(c *Conflict) bool { return c.Fix != nil || c.Acknowledged })
		proposals := mergeEqual(propose(r, open))
		proposals = proposals[:min(len(proposals), trials)]
		trials -= len(proposals)
		for i, left := range tryAll(r, proposals) {
			if left != nil && isSubset(left, before) {
				proposals[i].adopt(left)
			}
		}
	}
}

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

// adopt gives the fix to those of its conflicts whose keys are not left.
func (p proposal) adopt(left map[string]bool) {
	fix := p.Fix
	for _, c := range p.conflicts {
		if c.Fix == nil && !left[c.Key] {
			c.Fix = &fix
		}
	}
}

func tryAll(r *compile.Result, proposals []proposal) []map[string]bool {
	results := make([]map[string]bool, len(proposals))
	slots := make(chan struct{}, min(runtime.GOMAXPROCS(0), 4))
	var running sync.WaitGroup
	for i, p := range proposals {
		slots <- struct{}{}
		running.Go(func() {
			results[i] = try(r, p.Overlay)
			<-slots
		})
	}
	running.Wait()
	return results
}

// try returns the keys of the conflicts that are left after the overlay, or nil if it brings errors.
func try(r *compile.Result, overlay string) map[string]bool {
	after := compile.Grammar(r.With(overlay))
	if after.Automaton == nil || countErrors(after.Diagnostics) > countErrors(r.Diagnostics) {
		return nil
	}
	left, _ := Group(after)
	return keysOf(left)
}

func keysOf(conflicts []*Conflict) map[string]bool {
	keys := map[string]bool{}
	for _, c := range conflicts {
		keys[c.Key] = true
	}
	return keys
}

func isSubset(keys, of map[string]bool) bool {
	for key := range keys {
		if !of[key] {
			return false
		}
	}
	return true
}

func countErrors(findings diag.List) (count int) {
	for _, d := range findings {
		if d.Severity == diag.Error {
			count++
		}
	}
	return count
}
