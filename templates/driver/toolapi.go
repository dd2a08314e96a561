package driver

// ParseSource parses src as Parse does, but goes on after errors, and always
// gives a tree, which can be changed and printed. The error is nil, or else the first of the source's Errors.
// It is safe for concurrent use.
func ParseSource(src string) (*Source, error) {
	source := yyTheLanguage.parseSource(src)
	if len(source.Errors) > 0 {
		return source, source.Errors[0]
	}
	return source, nil
}

// Complete returns the tokens that may come at a byte offset of src, and that
// begin with the word being typed there. Errors before the offset are repaired
// first, and the text after it plays no part. Inside a comment there are none.
// It is safe for concurrent use.
func Complete(src string, offset int) []Completion {
	p := yyNewRun()
	defer p.release()
	return p.complete(yyTokens, yyGrammarGuide, src, offset)
}
