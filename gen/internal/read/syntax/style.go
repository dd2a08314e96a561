package syntax

// A Style is the habits that a grammar keeps to, of those that its dialect leaves open.
type Style struct {
	Commas  bool // a comma joins the items of a sequence
	Options bool // some square brackets plainly hold an option
	Periods bool // a period ends a rule

	angled      bool // names are in angle brackets
	spacedNames bool
	groupBraces bool // braces only group, as in the SQL standard
	yacc        bool // a bar before the first alternative follows an empty one
}
