// Package subject gives parsers of all kinds one type, so that they can be timed alike.
package subject

// A Parse builds a tree of src and lets it go.
type Parse func(src string) error

// Of returns a parser as a Parse.
func Of[Tree any](parse func(string) (Tree, error)) Parse {
	return func(src string) error {
		_, err := parse(src)
		return err
	}
}

// A Package is the ways into a generated parser. One that is not today's ebnf2go's has only the first.
type Package struct {
	Parse, Parser, ParseSource Parse
}
