package main

import (
	"cmp"
	"runtime"
	"slices"
	"time"

	"github.com/ebnf2go/ebnf2go/bench/subject"
)

// A job is the work to time.
type job func() error

// A cost is what one call took, in each round.
type cost struct {
	times         []time.Duration
	allocs, bytes uint64
}

// measure runs the jobs in turn, round after round, so that a change in the
// machine's load falls on all alike. In each round a job repeats for long
// enough to pay for its own garbage.
func measure(rounds int, jobs ...job) ([]cost, error) {
	const atLeast = 100 * time.Millisecond
	costs := make([]cost, len(jobs))
	for range rounds {
		for i, job := range jobs {
			runtime.GC()
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			start, calls := time.Now(), uint64(0)
			for batch := uint64(1); time.Since(start) < atLeast; batch = 1 + calls/8 {
				for range batch {
					if err := job(); err != nil {
						return nil, err
					}
				}
				calls += batch
			}
			c := &costs[i]
			c.times = append(c.times, time.Since(start)/time.Duration(calls))
			runtime.ReadMemStats(&after)
			c.allocs, c.bytes = (after.Mallocs-before.Mallocs)/calls, (after.TotalAlloc-before.TotalAlloc)/calls
		}
	}
	return costs, nil
}

func median[T cmp.Ordered](values []T) T { return slices.Sorted(slices.Values(values))[len(values)/2] }

// over returns the median, over the rounds, of c's time divided by other's.
func (c cost) over(other cost) float64 {
	ratios := make([]float64, len(c.times))
	for i := range ratios {
		ratios[i] = float64(c.times[i]) / float64(other.times[i])
	}
	return median(ratios)
}

func (c cost) megabytesPerSecond(size int) float64 {
	return float64(size) / 1e6 / median(c.times).Seconds()
}

// parsingAll returns the job of parsing each input.
func parsingAll(parse subject.Parse, inputs ...string) job {
	return func() error {
		for _, src := range inputs {
			if err := parse(src); err != nil {
				return err
			}
		}
		return nil
	}
}
