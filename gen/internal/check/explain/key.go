package explain

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/shadow"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// StaleAcknowledgement is the code of an %acknowledge that matches no conflict.
const StaleAcknowledgement diag.Code = "stale-acknowledgement"

// A keyMaker remembers the digest of each alternative, as many sites share one.
type keyMaker map[*grammar.Expr]digest

type digest [sha256.Size]byte

// An identity tells a choice from others by its text alone.
type identity struct {
	rule        string
	alternative digest
}

func (k keyMaker) identity(c Choice) identity {
	sum, known := k[c.alternative]
	if !known && c.alternative != nil {
		sum = sha256.Sum256([]byte(strings.Join(canonicalWords(nil, c.alternative), " ")))
		k[c.alternative] = sum
	}
	return identity{c.Rule, sum}
}

// key names the rules, and tells their alternatives apart by a short hash.
func (k keyMaker) key(kind Kind, choices [2]Choice) string {
	var names, sides []string
	for _, c := range choices {
		id := k.identity(c)
		names = append(names, keyName(c.Rule))
		sides = append(sides, string(c.Action)+" "+id.rule+"\n"+string(id.alternative[:]))
	}
	if kind != ShiftReduce {
		slices.Sort(names)
	}
	slices.Sort(sides)
	sum := sha256.Sum256([]byte(sides[0] + sides[1]))
	return fmt.Sprintf("%s:%x", strings.Join(slices.Compact(names), "/"), sum[:4])
}

// keyName keeps what needs no escaping, as a token's name may be a whole pattern.
func keyName(name string) string {
	words := strings.FieldsFunc(name, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '-'
	})
	if len(words) == 0 {
		return "token"
	}
	return fmt.Sprintf("%.40s", strings.Join(words, "_"))
}

// canonicalWords appends the words of an expression. It leaves out what cannot affect
// a conflict: labels, letter case, and brackets around sequences.
func canonicalWords(words []string, e *grammar.Expr) []string {
	switch e.Kind {
	case grammar.Ref:
		return append(words, "<"+e.Text+">")
	case grammar.Literal:
		return append(words, strconv.Quote(e.Text))
	case grammar.Class, grammar.Behind:
		return append(words, fmt.Sprint([]runes.Range(e.Set)))
	case grammar.Seq:
		for _, item := range e.Items {
			words = canonicalWords(words, item)
		}
		return words
	}
	words = append(words, "(")
	for _, item := range e.Items {
		words = append(canonicalWords(words, item), "|")
	}
	if e.Kind == grammar.Repeat {
		words = append(words, e.Suffix())
	}
	return append(words, ")")
}

// acknowledge marks the conflicts that the user has reviewed.
func acknowledge(r *compile.Result, conflicts []*Conflict) (stale diag.List) {
	byKey, byRules := map[string][]*Conflict{}, map[string][]*Conflict{}
	for _, c := range conflicts {
		rules, _, _ := strings.Cut(c.Key, ":")
		byRules[rules] = append(byRules[rules], c)
		for _, key := range append([]string{c.Key}, c.otherKeys...) {
			byKey[key] = append(byKey[key], c)
		}
	}
	var unmatched []grammar.Acknowledgement
	for _, a := range r.Grammar.Acknowledged {
		for _, c := range byKey[a.Key] {
			c.Acknowledged = true
		}
		if byKey[a.Key] == nil && !shadow.IsKey(a.Key) {
			unmatched = append(unmatched, a)
		}
	}
	for _, a := range unmatched {
		if why := whyOutdated(r, a.Key); why != "" {
			stale.Warnf(StaleAcknowledgement, a.Span, "no conflict has the key %q: %s", a.Key, why)
			continue
		}
		d := stale.Errorf(StaleAcknowledgement, a.Span, "no conflict has the key %q: it is gone, or one of its alternatives has changed", a.Key)
		rules, _, _ := strings.Cut(a.Key, ":")
		if i := slices.IndexFunc(byRules[rules], func(c *Conflict) bool { return !c.Acknowledged }); i >= 0 {
			c := byRules[rules][i]
			d.Notes = []diag.Note{{Span: c.Choices[0].Span, Message: fmt.Sprintf("a conflict between the same rules has the key %q", c.Key)}}
		}
	}
	return stale
}
