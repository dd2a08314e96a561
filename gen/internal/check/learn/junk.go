package learn

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/parallel"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/examples"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/pieces"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/propose"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// Junk is text that no language has between its tokens, and for a change to the rules also words at random.
var (
	junk      = []string{" ) ] } ( ", " ?!~ @@ ^`\\ ", "\x01\x02 "}
	wordSalad = " zq 17 qz zq 71 qz zq "
)

// admitsJunk puts junk into valid files, at a candidate's failures and at the
// starts of some lines. It reports whether the candidate reads through any that stops the current grammar.
func (s *search) admitsJunk(c *candidate) bool {
	const mostFiles, mostLines = 3, 4
	texts := junk
	if !c.IsConvention {
		texts = append(slices.Clip(junk), wordSalad)
	}
	for _, f := range c.files[:min(len(c.files), mostFiles)] {
		failure := s.current.reach(f)
		offsets := []int{0, failure}
		for end := failure; end > 0 && len(offsets) < 2+mostLines; {
			end = strings.LastIndexByte(f.Text[:end-1], '\n') + 1
			offsets = append(offsets, end)
		}
		slices.Sort(offsets)
		for _, offset := range slices.Compact(offsets) {
			if slices.ContainsFunc(texts, func(text string) bool { return s.readsThrough(c.trial, f, offset, text) }) {
				return true
			}
		}
	}
	return false
}

func (s *search) readsThrough(t *trial, f *examples.File, offset int, junk string) bool {
	const after = 200
	mutant := &examples.File{Text: f.Text[:offset] + junk + f.Text[offset:min(offset+after, len(f.Text))]}
	end := offset + len(junk)
	return t.reach(mutant) >= end && s.current.reach(mutant) < end
}

// A mutant is the front of a valid file with one piece dropped or doubled.
type mutant struct {
	examples.File
	// enough is the offset, some pieces past the change, which a parser reaches only if it takes the change.
	enough int
	// original parses up to horizon, the same place in it, or else the mutant shows nothing.
	original *examples.File
	horizon  int
}

// mutantsOf spreads its changes evenly over the fronts of the files.
func mutantsOf(d *propose.Draft, files []*examples.File) (mutants []*mutant) {
	const most, mostFiles, front, after = 200, 40, 150, 4
	type place struct {
		file                *examples.File
		start, end, horizon int
	}
	var places []place
	for _, f := range spread(files, mostFiles) {
		starts := d.PieceStarts(f.Text, 0, front)
		for i, start := range starts {
			horizon := whole
			if i+after < len(starts) {
				horizon = starts[i+after]
			} else if len(starts) == front {
				break
			}
			places = append(places, place{f, start, start + len(pieces.At(f.Text, start)), horizon})
		}
	}
	for i, p := range spread(places, most) {
		end := len(p.file.Text)
		if p.horizon != whole {
			end = min(end, p.horizon+100)
		}
		change := ""
		if i%2 == 1 {
			change = p.file.Text[p.start:p.end] + " " + p.file.Text[p.start:p.end]
		}
		m := &mutant{examples.File{Text: p.file.Text[:p.start] + change + p.file.Text[p.end:end]}, p.horizon, p.file, p.horizon}
		if p.horizon != whole {
			m.enough += len(change) - (p.end - p.start)
		}
		mutants = append(mutants, m)
	}
	return mutants
}

// spread returns so many items at most, from all over the list.
func spread[T any](items []T, most int) (some []T) {
	n := min(most, len(items))
	for i := range n {
		some = append(some, items[i*len(items)/n])
	}
	return some
}

// slips counts the mutants that a trial takes and the current grammar does not.
func (s *search) slips(t *trial) int {
	if s.mutants == nil {
		s.mutants = mutantsOf(s.draft, s.working)
	}
	newlyTaken := parallel.Map(s.mutants, func(m *mutant) bool {
		return s.current.reach(m.original) >= m.horizon && t.reach(&m.File) >= m.enough && s.current.reach(&m.File) < m.enough
	})
	return len(slices.DeleteFunc(newlyTaken, func(is bool) bool { return !is }))
}

// isLoose reports whether a change to the rules takes more slips than the
// files that it helps can account for. Some mutants are valid by chance, and
// where a comma is optional every mutant that lacks one is.
func (s *search) isLoose(t *trial) bool {
	return s.slips(t) > s.helped(t)+1
}

// tightestFirst orders the first few of the candidates that score alike by the
// conflicts that they leave, and then by the slips that they take.
func (s *search) tightestFirst(candidates []*candidate) {
	const most = 4
	// A new operator shares the conflicts of the others, which is no fault of the repair.
	if i := slices.IndexFunc(candidates, func(c *candidate) bool { return c.JoinsKin && c.score == candidates[0].score }); i >= 0 {
		candidates[0], candidates[i] = candidates[i], candidates[0]
		return
	}
	tied := candidates[:min(len(candidates), most)]
	if end := slices.IndexFunc(tied, func(c *candidate) bool { return c.score < tied[0].score || c.IsStock }); end >= 0 {
		tied = tied[:end]
	}
	if len(tied) < 2 {
		return
	}
	conflicts := map[*candidate]int{}
	for _, c := range tied {
		if finished := compile.Grammar(c.trial.Result.Result); finished.Automaton != nil {
			conflicts[c] = len(finished.Automaton.Conflicts)
			s.meter.pay(finished.Lowered.Work)
		}
	}
	slices.SortStableFunc(tied, func(a, b *candidate) int {
		if conflicts[a] != conflicts[b] {
			return conflicts[a] - conflicts[b]
		}
		return s.slips(a.trial) - s.slips(b.trial)
	})
}
