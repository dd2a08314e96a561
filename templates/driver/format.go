package driver

// Format returns readable text for any tree or part of one, whether it was parsed or built by hand.
// It is safe for concurrent use. The text has no comments: [Source.Print] keeps those.
//
// Where [TryFormat] would fail, it returns the byte 0xFF and then the error's message.
// That is not UTF-8, so that it is not taken for a sentence.
func Format(n Node) string { return yyRefusalText(TryFormat(n)) }

// TryFormat is [Format] with an error, a [*PrintError], for a tree that the grammar cannot say.
// It parses the text before returning it, so that the text is sure to give an equal tree,
// but for the brackets that it added round operands.
func TryFormat(n Node) (string, error) { return yyTheLanguage.format(n) }
