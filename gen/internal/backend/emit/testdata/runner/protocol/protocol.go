// Package protocol is what the test and the runner say to each other, in JSON.
package protocol

// An Input is a text to parse.
type Input struct {
	Text  string
	Tools bool // try ParseSource, Complete and printing too
}

// An Outcome is what a parser made of an input.
type Outcome struct {
	Tree     map[string]any
	Offset   int
	Expected []string

	Message, Repairs, Completions, Printed string
}
