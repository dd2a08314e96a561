package informal

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/guess"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/find"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// A bodyReader reads one definition. It first rewrites the tokens, so that the
// parser sees no terminators, line layout, bare punctuation or sentences.
type bodyReader struct {
	*scanner
	def      *find.Definition
	style    Style
	lexical  bool       // the definition comes after a marker that says that tokens follow
	warnings diag.List  // from the rewriting
	guesses  guess.List // likewise
}

// read sets the definition's rule.
func (b *bodyReader) read() {
	def := b.def
	if b.quoting == lineStyle {
		// "but not" is an operator here, and "for" a keyword.
		def.HasSentence = b.describes(def.Tokens)
	}
	def.Skipped = spaceNote(def) == "definition" || def.Name == pass
	b.explainSemicolons()
	tokens := b.rewritten()
	body := b.parse(tokens)
	if body.Err != nil && b.quoting < barePunctuation {
		body = b.repaired(tokens, body)
	}
	body.Warnings = append(body.Warnings, b.warnings...)
	def.SetRule(body)
}

func (b *bodyReader) parse(tokens []scan.Token) find.Body {
	b.def.Guesses = slices.Clone(b.guesses)
	return b.def.ParseBody(tokens, func(base *scan.Parser) *grammar.Expr {
		p := parser{Parser: base, Dialect: b.Dialect, style: b.style, text: b.Text, defined: b.defined, guesses: &b.def.Guesses}
		return p.choice()
	})
}

// explainSemicolons records each semicolon after a token that was taken for the start of a comment.
func (b *bodyReader) explainSemicolons() {
	explain := func(comments scan.Comments) {
		if len(comments) > 0 && !comments[0].OwnLine && b.Src[comments[0].Start] == ';' {
			b.guesses.Add(SemicolonComment, b.Span(comments[0].Start, comments[0].End), "the semicolon starts a comment, since words follow it that start no rule")
		}
	}
	for _, t := range b.def.Tokens {
		explain(t.Comments)
	}
	explain(b.def.Closing)
}

func (b *bodyReader) rewritten() []scan.Token {
	tokens := b.withLoneBar(b.withoutRemarks(b.withoutOmissions(b.withRestrictions(b.withoutTerminator()))))
	if len(tokens) == 0 {
		return b.commentAsBody()
	}
	if b.lexical {
		tokens = b.withLookaheads(tokens)
	}
	if b.quoting == allQuoted {
		tokens = b.withPrefixesAndCuts(tokens)
	}
	if b.quoting >= barePunctuation {
		tokens = b.bareOperators(b.def.Name, tokens, b.style)
	}
	if b.style.LineAlternatives {
		tokens = withExceptions(b.withLineBars(tokens))
	}
	if b.style.spacedNames {
		return tokens
	}
	return b.withProse(tokens)
}

func (b *bodyReader) withoutOmissions(tokens []scan.Token) []scan.Token {
	var kept []scan.Token
	for _, t := range tokens {
		if t.Kind == scan.Omitted {
			b.warnings = append(b.warnings, t.Fault)
			if !t.StartsLine {
				continue
			}
			// The empty sequence keeps the place where an alternative starts.
			t.Kind, t.Fault, t.Expr = scan.Atom, nil, grammar.NewSeq(b.Span(t.Start, t.End))
		}
		kept = append(kept, t)
	}
	return kept
}

// withPrefixesAndCuts reads ^a as ~a, and passes over the cut point ¶ of a grammar that is meant for backtracking.
func (b *bodyReader) withPrefixesAndCuts(tokens []scan.Token) []scan.Token {
	var result []scan.Token
	for i, t := range tokens {
		switch {
		case t.Is("¶"):
			b.warnings.Warnf(scan.Ambiguous, b.Span(t.Start, t.End),
				"the cut point ¶ is left out, so the rule may match more; a subtraction or (?! a) can rule that out")
			continue
		case t.Is("^") && i+1 < len(tokens) && tokens[i+1].Adjacent && (i == 0 || !t.Adjacent || !tokens[i-1].EndsItem()):
			t.Text = "~"
		}
		result = append(result, t)
	}
	return result
}

// withLoneBar reads a body that is only a bar as that character, since two empty alternatives
// would say nothing. It warns of || too, which other notations have for "or".
func (b *bodyReader) withLoneBar(tokens []scan.Token) []scan.Token {
	for i, t := range tokens {
		switch {
		case t.Kind != scan.Bar || t.Text != "|":
		case len(tokens) == 1:
			t.Kind, t.Text, t.Expr = scan.Atom, "", grammar.NewLiteral(b.Span(t.Start, t.End), "|")
			b.warnings.Warnf(scan.Slip, t.Expr.Span, `the bar lacks its quotes; read as "|"`)
			return []scan.Token{t}
		case i > 0 && t.Adjacent && tokens[i-1].Kind == scan.Bar:
			b.warnings.Warnf(scan.Ambiguous, b.Span(tokens[i-1].Start, t.End), "|| is read as two bars, with an empty alternative between them")
		}
	}
	return tokens
}

// withoutTerminator also warns of a rule that ends otherwise than the rest do.
func (b *bodyReader) withoutTerminator() []scan.Token {
	tokens, style := b.def.Tokens, b.style
	n := len(tokens)
	if n == 0 {
		return nil
	}
	last, body := &tokens[n-1], tokens[:n-1]
	switch {
	case last.Is(";") && style.Semicolons, last.Is(".") && style.Periods:
		return body
	case b.quoting >= barePunctuation:
	case last.Is(";"), last.Is(".") && (style.Semicolons || last.Adjacent && n > 1 && body[n-2].IsName()):
		if !b.def.HasSentence && !style.mixedEnds {
			b.warnings.Warnf(scan.Slip, b.Span(last.Start, last.End), "the rule ends in a bare %q, as the others do not; it is left out", last.Text)
		}
		return body
	case (style.Semicolons || style.Periods) && b.def.Name != pass && !style.mixedEnds:
		b.warnings.Warnf(scan.Slip, b.Span(last.End, last.End), "the rule lacks the terminator that the others have; it is taken to end here")
	}
	return tokens
}

// commentAsBody returns a comment that stands in place of a body as prose, unless it says that the body is empty.
func (b *bodyReader) commentAsBody() []scan.Token {
	comments, terminated := b.def.Closing, len(b.def.Tokens) > 0
	if terminated {
		comments = b.def.Tokens[0].Comments
	}
	if len(comments) == 0 || comments[0].OwnLine && !terminated || comments.SayEmpty() {
		return nil
	}
	t := b.Prose(comments[0].Start, comments[len(comments)-1].End)
	t.Expr.Text = comments.Words()
	b.guesses.Add(InWords, t.Expr.Span, "the comment describes %s, since the rule has no other body", b.def.Name)
	return []scan.Token{t}
}

func (b *bodyReader) describes(tokens []scan.Token) bool {
	return find.Describing.HasSentence(b.Text, tokens, b.defined)
}

// Where bare words are keywords, a sentence may be the language's own. A description
// starts with one of descriptionOpeners, or has one of descriptionWords.
var (
	descriptionOpeners = scan.WordSet("any a an the see")
	descriptionWords   = scan.WordSet("character characters described excluding specified unicode")
)

func (b *bodyReader) isDescription(alternative []scan.Token) bool {
	return b.describes(alternative) && (b.quoting == allQuoted || descriptionOpeners[strings.ToLower(alternative[0].Text)] ||
		slices.ContainsFunc(alternative, func(t scan.Token) bool { return t.Kind == scan.Word && descriptionWords[strings.ToLower(t.Text)] }))
}

// withProse returns the tokens of a body with each alternative that is given in words as one token.
func (b *bodyReader) withProse(tokens []scan.Token) []scan.Token {
	if !b.describes(tokens) {
		return tokens
	}
	var result []scan.Token
	for len(tokens) > 0 {
		size, depth := 0, 0
		for ; size < len(tokens) && (tokens[size].Text != "|" || tokens[size].Kind != scan.Bar || depth > 0); size++ {
			depth += tokens[size].Nesting()
		}
		alternative := tokens[:size]
		if b.isDescription(alternative) {
			alternative = []scan.Token{b.Prose(alternative[0].Start, alternative[size-1].End)}
			b.guesses.Add(InWords, alternative[0].Expr.Span, "this part of %s is a description, since it reads as English", b.def.Name)
		}
		withBar := min(size+1, len(tokens))
		result = append(append(result, alternative...), tokens[size:withBar]...)
		tokens = tokens[withBar:]
	}
	return result
}
