// Package witness finds out why an LALR(1) automaton has a conflict, and finds
// inputs that show it. It knows nothing of notations or of text. All work is
// counted in steps, so the results are the same on every machine.
package witness

// A Cause says why two actions compete.
type Cause uint8

// The causes.
const (
	Undecided Cause = iota // the budget ran out
	Ambiguity              // one input has a derivation through each action
	Lookahead              // no input has, but the next token does not tell which is right
	Merging                // canonical LR(1) would not have the conflict
)

// String returns the cause's name in reports for programs.
func (c Cause) String() string {
	return [...]string{"undecided", "ambiguity", "lookahead", "lalr-merging"}[c]
}

// A Finding is the cause of a conflict, with a whole input for each action.
type Finding struct {
	Cause Cause
	// Readings are of one input if the cause is Ambiguity. Otherwise they agree
	// up to the token after the point, or for Merging only in that token. They
	// are missing when the budget did not allow them.
	Readings []Reading
	Site     Site // one whose actions the readings take
}

// The budgets, in steps. Ten million take a second or so.
const (
	conflictSteps = 800_000
	overallSteps  = 10_000_000
)

// Explain returns a finding for each conflict, which is given as its sites.
// Every conflict gets a cheap try before any gets a costly one.
func (f *Finder) Explain(conflicts [][]Site) []Finding {
	findings := make([]Finding, len(conflicts))
	f.spent = 0
	stage := func(most int, try func(sites []Site, found *Finding)) {
		var open []int
		for i := range findings {
			if findings[i].Cause == Undecided {
				open = append(open, i)
			}
		}
		allowance := (overallSteps - f.spent) / 2
		for n, i := range open {
			granted := min(most, allowance/min(len(open)-n, mostSharers))
			f.steps = granted
			if granted <= 0 {
				return
			}
			try(conflicts[i], &findings[i])
			allowance -= granted - f.steps
			f.spent += granted - f.steps
		}
	}
	share := f.conflictSteps / 10
	stage(share, f.proving(strategy{order: shortestFirst, mostRivals: 256}))
	stage(3*share, f.classify)
	stage(2*share, f.proving(strategy{order: simplestFirst, mostRivals: 16}))
	stage(share, f.proving(strategy{order: simplestFirst, freeUnitSteps: true, mostRivals: 1}))
	stage(3*share, f.proving(strategy{order: simplestFirst, freeUnitSteps: true, mostRivals: 64}))
	return findings
}

// Spent returns how many steps Explain took.
func (f *Finder) Spent() int { return f.spent }

// mostSharers is the most conflicts that a stage's steps are shared among at a time.
// Most tries end far short of their share, so an even split would starve all.
const mostSharers = 64

func (f *Finder) proving(how strategy) func([]Site, *Finding) {
	return func(sites []Site, found *Finding) {
		if site, readings := f.findAmbiguity(sites, how); readings != nil {
			*found = Finding{Cause: Ambiguity, Readings: readings, Site: site}
		}
	}
}

// classify looks for a cause other than ambiguity, and for an input for each action.
func (f *Finder) classify(sites []Site, found *Finding) {
	for _, site := range sites {
		for token := range site.Tokens.All() {
			if stack := f.findStack(site.State, token, site.Items[:]...); stack != nil {
				found.Site, found.Readings = site, f.readings(site, token, stack, stack)
				if f.proveAmbiguity(found.Readings) {
					found.Cause = Ambiguity
				} else if f.separable(sites) {
					found.Cause = Lookahead
				}
				return
			}
			if f.steps <= 0 {
				return
			}
		}
	}
	site := sites[0]
	if f.shifts(f.itemOf(site, 1)) {
		// Merging adds no conflict with a shift. Here no input reaches the state.
		return
	}
	found.Cause = Merging
	token := site.FirstToken()
	first, second := f.findStack(site.State, token, site.Items[0]), f.findStack(site.State, token, site.Items[1])
	found.Site, found.Readings = site, f.readings(site, token, first, second)
}

// spend counts steps, and reports whether the budget covered them.
func (f *Finder) spend(steps int) bool {
	f.steps -= steps
	return f.steps > 0
}
