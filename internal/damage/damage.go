// Package damage measures error recovery. It removes, doubles or replaces tokens
// of valid files, and sees what a parser then reports and keeps.
package damage

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"unicode/utf8"
)

// A Span is a range of bytes.
type Span struct{ Pos, End int }

// A Statement is a node that a parser should keep if no damage touches it.
type Statement struct {
	Type string
	Span
}

// A Parser goes on after errors.
type Parser func(src string) (messages []string, statements []Statement)

// A File is valid input.
type File struct {
	Text   string
	Tokens []Span
}

// Figures are sums over damaged files.
type Figures struct {
	// Exact counts the files with as many errors as mistakes.
	Files, Exact int
	// Kept counts the untouched statements that are in the tree, with their type and text.
	Untouched, Kept int
	// Short counts the messages within 120 characters, their line and column included.
	Messages, Short int
}

// Percentages returns the shares that are Exact, Kept and Short.
func (f Figures) Percentages() (exact, kept, short float64) {
	percent := func(part, whole int) float64 { return 100 * float64(part) / float64(whole) }
	return percent(f.Exact, f.Files), percent(f.Kept, f.Untouched), percent(f.Short, f.Messages)
}

func (f Figures) String() string {
	exact, kept, short := f.Percentages()
	return fmt.Sprintf("%d files: %.1f%% with an error for each mistake, %.1f%% of untouched statements kept, %.1f%% of messages within 120 characters",
		f.Files, exact, kept, short)
}

// A mistake puts other text in place of a token.
type mistake struct {
	Span
	text string
}

// Measure damages each file several times, with some mistakes each time, and runs
// each parser on the same damage. Only a mistake that every parser rejects by
// itself is made. The same files give the same damage on every run.
func Measure(files []File, times, mistakes int, parsers ...Parser) []Figures {
	figures := make([]Figures, len(parsers))
	random := rand.New(rand.NewPCG(1, uint64(mistakes)))
	for _, file := range files {
		var whole [][]Statement
		for _, parse := range parsers {
			if messages, statements := parse(file.Text); len(messages) == 0 {
				whole = append(whole, statements)
			}
		}
		for n := 0; n < times && len(whole) == len(parsers); n++ {
			made := file.mistakes(random, mistakes, parsers)
			for i := 0; i < len(parsers) && len(made) == mistakes; i++ {
				figures[i].add(file, made, whole[i], parsers[i])
			}
		}
	}
	return figures
}

// mistakes returns one from each of some equal stretches of the file, or fewer if it finds none in one.
func (f File) mistakes(random *rand.Rand, count int, parsers []Parser) (made []mistake) {
	const tries, leastStretch = 10, 10
	stretch := len(f.Tokens) / count
	for try := 0; try < tries && len(made) < count && stretch >= leastStretch; try++ {
		m := mistake{Span: f.Tokens[len(made)*stretch+random.IntN(stretch)], text: " "}
		switch other := f.Tokens[random.IntN(len(f.Tokens))]; random.IntN(3) {
		case 1:
			m.text = f.Text[m.Pos:m.End] + " " + f.Text[m.Pos:m.End]
		case 2:
			m.text = " " + f.Text[other.Pos:other.End] + " "
		}
		harmless := slices.ContainsFunc(parsers, func(parse Parser) bool {
			messages, _ := parse(f.with(m))
			return len(messages) == 0
		})
		if !harmless {
			made = append(made, m)
		}
	}
	return made
}

func (f File) with(mistakes ...mistake) string {
	text := f.Text
	for _, m := range slices.Backward(mistakes) {
		text = text[:m.Pos] + m.text + text[m.End:]
	}
	return text
}

func (f *Figures) add(file File, mistakes []mistake, whole []Statement, parse Parser) {
	const longest = 120
	messages, statements := parse(file.with(mistakes...))
	f.Files++
	if len(messages) == len(mistakes) {
		f.Exact++
	}
	for _, message := range messages {
		f.Messages++
		if utf8.RuneCountInString(message) <= longest {
			f.Short++
		}
	}
	found := map[Statement]bool{}
	for _, s := range statements {
		found[s] = true
	}
	for _, s := range whole {
		if moved, untouched := s.after(mistakes); untouched {
			f.Untouched++
			if found[moved] {
				f.Kept++
			}
		}
	}
}

// after returns where a statement stands once the mistakes are made, and whether they are all outside it.
func (s Statement) after(mistakes []mistake) (moved Statement, untouched bool) {
	moved = s
	for _, m := range mistakes {
		if m.Pos < s.End && s.Pos < m.End {
			return s, false
		}
		if m.End <= s.Pos {
			growth := len(m.text) - (m.End - m.Pos)
			moved.Pos, moved.End = moved.Pos+growth, moved.End+growth
		}
	}
	return moved, true
}
