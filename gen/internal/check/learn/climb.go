package learn

import (
	"cmp"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/parallel"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/examples"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/pieces"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/propose"
)

// How far, in pieces of text, a proposal must get a file that it does not make parse.
const (
	leastAdvance = 3  // for a change to the rules to be considered
	solidAdvance = 25 // for larger changes not to be tried as well
)

// mostFruitless bounds the repairs in a row that make no file parse. After so
// many, the search is only bending the rules around text that it misreads.
const mostFruitless = 6

// An attempt is a proposal, or a whole tier of them, at one failure.
type attempt struct {
	what   string
	file   *examples.File
	offset int
}

// A candidate is a proposal, and the files whose failures suggested it.
type candidate struct {
	propose.Proposal
	files []*examples.File
	trial *trial
	score int
}

// climb takes proposals until every file parses, none helps, or the budget is spent.
func (s *search) climb() {
	for changed := false; s.has(climbingSteps); {
		s.setAsideCostly()
		s.report("searching")
		switch {
		case s.stepByConvention() || s.stepByRepair():
			changed = true
		case s.widen():
		case s.turnExact():
			changed = true
		case changed:
			// What did not help may do so beside the entries that have been taken since.
			s.tried, changed = map[attempt]bool{}, false
		default:
			return
		}
	}
	s.turnExact()
	s.ranOut = len(s.failing(s.working)) > 0
}

// setAsideCostly takes out of the working files, once, each that alone would soon spend the
// budget: one with a long chain of operators that have no precedence yet. widen brings it back.
func (s *search) setAsideCostly() {
	const mostSteps = climbingSteps / 100
	s.current.runAll(s.working)
	isCostly := func(f *examples.File) bool { return !s.setAside[f] && s.current.run(f).steps > mostSteps }
	if cheap := slices.DeleteFunc(slices.Clone(s.working), isCostly); len(cheap) > 0 && len(cheap) < len(s.working) {
		for _, f := range s.working {
			s.setAside[f] = s.setAside[f] || isCostly(f)
		}
		s.working, s.mutants = cheap, nil
	}
}

// widen adds the shortest of the other files that fail, and reports whether there are any.
func (s *search) widen() bool {
	s.current.runAll(s.valid)
	failing := slices.DeleteFunc(s.failing(s.valid), func(f *examples.File) bool { return slices.Contains(s.working, f) })
	s.working = append(s.working, sample(failing, workingBytes)...)
	return len(failing) > 0
}

// turnExact gives up rough trials if they prove too kind, and reports whether it did. A rough
// parser forks more, and a fork that cannot take a keyword reads it as a name.
func (s *search) turnExact() bool {
	if s.isExact || len(s.working) == 0 {
		return false
	}
	t := s.tryExactly(s.current.plan)
	if t.recognizer == nil || t.parsed(s.working) >= s.current.parsed(s.working) {
		return false
	}
	s.isExact = true
	s.adopt(t)
	return true
}

func (s *search) failing(files []*examples.File) []*examples.File {
	s.current.runAll(files)
	return slices.DeleteFunc(slices.Clone(files), func(f *examples.File) bool { return s.current.reach(f) == whole })
}

// failures returns files to look at: one of each sort of failure, the commonest
// sort first, and then a second of each. Failures are of a sort if the text there begins alike.
func (s *search) failures() (files []*examples.File) {
	const perSort = 3
	var groups [][]*examples.File
	index := map[string]int{}
	failing := s.failing(s.working)
	slices.SortStableFunc(failing, func(a, b *examples.File) int { return cmp.Compare(s.current.reach(a), s.current.reach(b)) })
	for _, f := range failing {
		key := pieces.At(f.Text, s.current.reach(f))
		if _, known := index[key]; !known {
			index[key], groups = len(groups), append(groups, nil)
		}
		groups[index[key]] = append(groups[index[key]], f)
	}
	slices.SortStableFunc(groups, func(a, b []*examples.File) int { return cmp.Compare(len(b), len(a)) })
	for turn := range perSort {
		for _, group := range groups {
			if turn < len(group) {
				files = append(files, group[turn*len(group)/min(perSort, len(group))])
			}
		}
	}
	return files
}

func (s *search) attemptAt(f *examples.File, what string) attempt {
	return attempt{what, f, s.current.reach(f)}
}

// gather adds to the candidates the proposals for a file's failure that have not been tried on it.
func (s *search) gather(candidates []*candidate, f *examples.File, failure *propose.Failure, proposals func() []propose.Proposal) []*candidate {
	parsed, matched := failure.Parsed, failure.Matched()
	for _, p := range proposals() {
		key := p.Key()
		if s.tried[s.attemptAt(f, key)] {
			continue
		}
		if i := slices.IndexFunc(candidates, func(c *candidate) bool { return c.Key() == key }); i < 0 {
			candidates = append(candidates, &candidate{Proposal: p, files: []*examples.File{f}})
		} else if !slices.Contains(candidates[i].files, f) {
			candidates[i].files = append(candidates[i].files, f)
		}
	}
	s.meter.pay(stepsPerTrial + s.current.priceOf(failure.Parsed-parsed) + (failure.Matched()-matched)/4)
	return candidates
}

// stepByConvention looks at several failures at once, as one convention often mends many sorts.
func (s *search) stepByConvention() bool {
	const batch, tier = 8, "conventions"
	untried := slices.DeleteFunc(s.failures(), func(f *examples.File) bool { return s.tried[s.attemptAt(f, tier)] })
	for files := range slices.Chunk(untried, batch) {
		if !s.has(climbingSteps) {
			break
		}
		var candidates []*candidate
		for _, f := range files {
			failure := s.draft.Failure(f.Text, s.current.reach(f))
			candidates = s.gather(candidates, f, failure, failure.Conventions)
		}
		if best := s.choose(s.promising(candidates)); best != nil {
			s.adopt(best.trial)
			s.mutants = nil // the files may be cut up differently
			for _, e := range best.Entries {
				s.conventions[e.Slot] = true
			}
			return true
		}
		for _, f := range files {
			s.tried[s.attemptAt(f, tier)] = true
		}
	}
	return false
}

// stepByRepair tries ever larger changes at one failure, until one gets well past it.
func (s *search) stepByRepair() bool {
	const tier = "repairs"
	if s.fruitless >= mostFruitless {
		return false
	}
	for _, f := range s.failures() {
		if s.tried[s.attemptAt(f, tier)] || !s.has(climbingSteps) {
			continue
		}
		s.report("repairing")
		failure := s.draft.Failure(f.Text, s.current.reach(f))
		var best *candidate
		for _, proposals := range failure.Repairs() {
			if found := s.choose(s.promising(s.gather(nil, f, failure, proposals))); found != nil && (best == nil || found.score > best.score) {
				best = found
			}
			if best != nil && best.trial.advance(s.current, f, solidAdvance) == solidAdvance {
				break
			}
		}
		if best != nil {
			s.fruitless++
			if len(best.trial.newlyParsed(s.current, s.working)) > 0 {
				s.fruitless = 0
			}
			s.adopt(best.trial)
			return true
		}
		s.tried[s.attemptAt(f, tier)] = true
	}
	return false
}

// promising returns the candidates that get past a failure which suggested them, the best first.
func (s *search) promising(candidates []*candidate) (helpful []*candidate) {
	const panelBytes, panelFiles, batch = 40_000, 150, 16
	panel := sample(s.failing(s.working), panelBytes)
	panel = slices.Clip(panel[:min(len(panel), panelFiles)])
	for _, c := range candidates {
		if !slices.Contains(panel, c.files[0]) {
			panel = append(panel, c.files[0])
		}
	}
	s.current.runAll(panel)
	for some := range slices.Chunk(candidates, batch) {
		if !s.has(climbingSteps) {
			break
		}
		for i, helps := range parallel.Map(some, func(c *candidate) bool { return s.screen(c, panel) }) {
			if helps {
				helpful = append(helpful, some[i])
			} else {
				s.giveUp(some[i])
			}
		}
	}
	slices.SortStableFunc(helpful, func(a, b *candidate) int { return cmp.Compare(b.score, a.score) })
	s.tightestFirst(helpful)
	return helpful
}

func (s *search) giveUp(c *candidate) {
	for _, f := range c.files {
		s.tried[s.attemptAt(f, c.Key())] = true
	}
}

func (s *search) screen(c *candidate, panel []*examples.File) bool {
	plan := s.current.plan.With(c.Entries...)
	if slices.Equal(plan, s.current.plan) {
		return false
	}
	t, least := s.tryFilled(plan), leastAdvance
	if c.IsBold {
		least = solidAdvance
	} else if c.IsConvention {
		least = 1
	}
	// A new use of the start rule makes inference choose another.
	if c.Family != propose.StartFamily && !c.IsConvention && !slices.Equal(t.Inferred.Starts.Value, s.current.Inferred.Starts.Value) {
		return false
	}
	if !t.isAsSoundAs(s.current) || !c.IsConvention && s.swamps(t, c.files[0]) || !slices.ContainsFunc(c.files, func(f *examples.File) bool { return t.advance(s.current, f, least) == least }) {
		return false
	}
	for _, f := range panel {
		t.reach(f)
		if !c.IsConvention && t.isSwamped(s.current) {
			return false
		}
	}
	c.trial, c.score = t, t.score(panel)
	return c.score > s.current.score(panel)
}

// swamps runs a trial on ever longer fronts of a file, so that one with far too many readings costs little.
func (s *search) swamps(t *trial, f *examples.File) bool {
	const shortest, growth = 1000, 4
	for length := shortest; length < s.current.reach(f); length *= growth {
		t.reach(&examples.File{Text: f.Text[:length]})
		if t.isSwamped(s.current) {
			return true
		}
	}
	return false
}

// choose returns the best candidate that does no harm, or nil.
//
// A convention may let invalid files through that were refused only for the
// want of it, such as those with comments. It is taken if several valid files
// need it, and no narrower form of it does as well.
func (s *search) choose(candidates []*candidate) *candidate {
	const mostJudged = 12
	var excused *candidate
	fewest := 0
	for _, c := range candidates[:min(len(candidates), mostJudged)] {
		if excused != nil && (c.Family != excused.Family || c.score < excused.score) {
			continue
		}
		if !s.isBetter(c.trial) || !c.IsStock && (s.admitsJunk(c) || !c.IsConvention && s.isLoose(c.trial)) {
			s.giveUp(c)
			continue
		}
		switch through := len(c.trial.newlyParsed(s.current, s.invalid)); {
		case through == 0:
			return c
		case !c.IsConvention || !s.outweighs(c, through):
			s.giveUp(c)
		case excused == nil || through < fewest:
			excused, fewest = c, through
		}
	}
	return excused
}

func (s *search) isBetter(t *trial) bool {
	return t.parsed(s.working) >= s.current.parsed(s.working) && t.score(s.working) > s.current.score(s.working) && t.isAsSoundAs(s.current)
}

// outweighs reports whether the valid files that need a convention are better
// evidence than the invalid ones that it lets through. Two files that have a
// style of comment show that the language has it, whatever else has it too.
func (s *search) outweighs(c *candidate, through int) bool {
	helped := s.helped(c.trial)
	return helped > through || c.IsStock && helped > 1
}

// helped counts the working files in which a trial gets further.
func (s *search) helped(t *trial) (n int) {
	for _, f := range s.working {
		n += t.advance(s.current, f, 1)
	}
	return n
}
