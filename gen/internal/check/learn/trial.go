package learn

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/parallel"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/examples"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/pieces"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/propose"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// What the search pays for its work, in steps of about a microsecond.
const (
	stepsPerTrial      = 2_000
	stepsPerRule       = 50
	stepsPerState      = 25
	stepsPerLookahead  = 3_000
	pageBytesPerStep   = 2
	bytesPerStep       = 8
	forkedStepsPerStep = 60
	stepsAtLimit       = 1_000_000
)

// A meter counts steps. Sums do not depend on the order in which goroutines add to them.
type meter struct{ atomic.Int64 }

func (m *meter) pay(steps int) { m.Add(int64(steps)) }

// whole is the reach of a text that parses.
const whole = math.MaxInt

// A trial is the grammar with a plan applied, and how far it gets in the texts that it has been run on.
type trial struct {
	*compile.Result
	plan       propose.Plan
	errors     int
	recognizer *examples.Recognizer // nil if there is no automaton
	meter      *meter
	runs       sync.Map // from *examples.File to run
	// bytes and parsing count the text that has been parsed, and the steps that it took.
	bytes, parsing meter
}

// try applies a plan as it is.
func (s *search) try(plan propose.Plan) *trial {
	if s.isExact {
		return s.tryExactly(plan)
	}
	return s.trialOf(plan, compile.Rough(s.original.With(plan.Text())))
}

func (s *search) tryExactly(plan propose.Plan) *trial {
	t := s.trialOf(plan, compile.Grammar(s.original.With(plan.Text())))
	if t.Automaton != nil {
		s.meter.pay(t.Lowered.Work)
	}
	return t
}

func (s *search) trialOf(plan propose.Plan, compiled *compile.Result) *trial {
	t := &trial{Result: compiled, plan: plan, meter: &s.meter}
	s.meter.pay(stepsPerTrial + stepsPerRule*len(t.Written.Rules))
	for _, found := range t.Diagnostics {
		if found.Severity == diag.Error {
			t.errors++
		}
		if found.Code == diag.Limit {
			s.meter.pay(stepsAtLimit)
		}
	}
	if slices.ContainsFunc(t.Diagnostics, func(found *diag.Diagnostic) bool { return found.Code == diag.Undefined }) {
		s.meter.pay(len(t.Written.File.Text) / pageBytesPerStep) // the page is searched for its definition
	}
	if t.Automaton != nil {
		for e := range t.Grammar.Parts() {
			if e.Kind == grammar.Ahead {
				s.meter.pay(stepsPerLookahead)
			}
		}
		t.recognizer = examples.NewRecognizer(compiled)
		s.meter.pay(stepsPerState * (len(t.Automaton.States) + len(t.Lexicon.DFA.States)))
	}
	return t
}

// tryFilled applies a plan, and fills the holes that come to light in the rules that it brings into use.
func (s *search) tryFilled(plan propose.Plan) *trial {
	t := s.try(plan)
	if t.errors > s.current.errors {
		if more := s.evidence.Fillings(plan, t.Result.Result); len(more) > 0 {
			return s.try(plan.With(more...))
		}
	}
	return t
}

// isAsSoundAs reports whether t has a parser if the other has, and no more errors.
func (t *trial) isAsSoundAs(other *trial) bool {
	return t.errors <= other.errors && (t.recognizer != nil || other.recognizer == nil)
}

// priceOf estimates the steps that it takes to parse so many bytes.
func (t *trial) priceOf(bytes int) int {
	return int(int64(bytes) * (t.parsing.Load() + 1) / (t.bytes.Load() + 1))
}

// isSwamped reports whether a trial parses many times slower than an earlier one. It is then so ambiguous as to be of no use.
func (t *trial) isSwamped(earlier *trial) bool {
	const noticeable, slower = 20_000, 6
	return t.parsing.Load() > noticeable+slower*int64(earlier.priceOf(int(t.bytes.Load())))
}

// A run is how far a trial gets in a file, and the steps that it takes.
type run struct{ reach, steps int }

// reach returns the offset at which a file is rejected, or whole.
func (t *trial) reach(f *examples.File) int { return t.run(f).reach }

func (t *trial) run(f *examples.File) run {
	if t.recognizer == nil {
		return run{}
	}
	if known, ok := t.runs.Load(f); ok {
		return known.(run)
	}
	attempt, reach := t.recognizer.Try(f.Text), whole
	if !attempt.Accepted {
		reach = attempt.Offset
	}
	steps := attempt.Offset/bytesPerStep + attempt.Steps/forkedStepsPerStep + 1
	t.meter.pay(steps)
	t.bytes.pay(attempt.Offset)
	t.parsing.pay(steps)
	t.runs.Store(f, run{reach, steps})
	return run{reach, steps}
}

// runAll finds the reach in each file on all processors.
func (t *trial) runAll(files []*examples.File) { parallel.Map(files, t.reach) }

// parsed counts the files that parse.
func (t *trial) parsed(files []*examples.File) (n int) {
	t.runAll(files)
	for _, f := range files {
		if t.reach(f) == whole {
			n++
		}
	}
	return n
}

// score rewards each file that parses, and by half as much at most the part of a file that does.
func (t *trial) score(files []*examples.File) (score int) {
	const perFile = 1 << 24
	for _, f := range files {
		if reach := t.reach(f); reach == whole {
			score += perFile
		} else {
			score += int(int64(perFile/2) * int64(reach) / int64(len(f.Text)+1))
		}
	}
	return score
}

// advance counts, up to most, the pieces of a file that t takes and an earlier trial does not.
func (t *trial) advance(earlier *trial, f *examples.File, most int) int {
	switch from, to := earlier.reach(f), t.reach(f); {
	case to <= from:
		return 0
	case to == whole:
		return most
	default:
		return max(pieces.Count(f.Text[from:to], most), 1)
	}
}

// newlyParsed returns the files that t accepts and an earlier trial does not.
func (t *trial) newlyParsed(earlier *trial, files []*examples.File) (parsed []*examples.File) {
	t.runAll(files)
	for _, f := range files {
		if t.reach(f) == whole && earlier.reach(f) != whole {
			parsed = append(parsed, f)
		}
	}
	return parsed
}

// hasErrorOfItsOwn reports whether the plan's text has an error.
func (t *trial) hasErrorOfItsOwn() bool {
	text := t.plan.Text()
	return slices.ContainsFunc(t.Diagnostics, func(found *diag.Diagnostic) bool {
		return found.Severity == diag.Error && found.Span.File != nil && found.Span.File.Text == text
	})
}
