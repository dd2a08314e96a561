package find

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// Names are those that a document gives rules for.
type Names map[string]bool

// Knows reports whether a bare word is a rule's name or, by its capitals, a keyword or a token.
func (defined Names) Knows(word string) bool {
	return defined[word] || len(word) > 1 && word == strings.ToUpper(word)
}

// A Vocabulary is the words that show a run of words to be English.
type Vocabulary map[string]bool

const describing = `an any anything character characters defined described except excluding following
	listed see sequence specified that the these this unicode which whose zero`

var (
	// Describing words are common where a rule is given in words, and rare as names or keywords.
	Describing = Vocabulary(scan.WordSet(describing))
	// english adds the words that few sentences do without.
	english = Vocabulary(scan.WordSet(describing + ` all and are as be between but by can each for from has have in is it
		may means more must not of on one or other to use used we where with without you`))
)

// minSentenceWords is how many words of a sentence must be neither names of rules nor in capitals.
const minSentenceWords = 3

// IsSentence reports whether a run of bare words reads as English: one is in the
// vocabulary, and most are unknown to the grammar or the first is "any" or "See".
func (v Vocabulary) IsSentence(words []string, defined Names) bool {
	unknown := filter(words, func(word string) bool { return !defined.Knows(word) })
	if !slices.ContainsFunc(unknown, func(word string) bool { return v[strings.ToLower(word)] }) {
		return false
	}
	opens := len(words) > 1 && (strings.EqualFold(words[0], "any") || words[0] == "See")
	return opens || len(unknown) >= minSentenceWords && 2*len(unknown) > len(words)
}

// HasSentence reports whether some run of bare words among tokens of text reads as
// English. A word alone on its line is an entry of a list, and starts no sentence.
func (v Vocabulary) HasSentence(text extract.Text, tokens []scan.Token, defined Names) bool {
	var words []string
	for i, t := range tokens {
		if t.StartsLine && i > 0 && tokens[i-1].StartsLine && len(words) == 1 {
			words = nil
		}
		switch {
		case t.Kind == scan.Word && !text.Bold(t.Start):
			words = append(words, t.Text)
		case t.Kind == scan.Number || t.Is(",") && t.Adjacent:
		case v.IsSentence(words, defined):
			return true
		default:
			words = words[:0]
		}
	}
	return v.IsSentence(words, defined)
}

// captions start remarks, and name no rule unless another rule uses them.
var captions = scan.WordSet(`Author Caution Example Examples Hint Important NB NOTE Note Notes Remark See TODO Tip Usage Version WARNING Warning`)

// readsAsRemark reports whether a definition is one such as "Note: lists may be empty.".
// It asks less than HasSentence does, so it serves only where no rule uses the name.
func (def *Definition) readsAsRemark() bool {
	if def.Operator != ":" || len(def.Tokens) == 0 {
		return false
	}
	if captions[def.Name] {
		return slices.ContainsFunc(def.Tokens, func(t scan.Token) bool {
			return t.Kind == scan.Number || t.Kind == scan.Word && !def.defined.Knows(t.Text)
		})
	}
	return !def.Tokens[0].StartsLine && def.endsSentence() && english.HasSentence(def.Cursor.Text, def.Tokens, def.defined)
}
