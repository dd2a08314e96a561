package detect

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/guess"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/abnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/find"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/gbnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/informal"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/input"
)

// A comparison reads one document in several notations.
type comparison struct {
	doc      *input.Document
	onlyEBNF bool // the user has said that it is some EBNF
}

// A candidate is a reading in informal EBNF or BNF, and what choosing it would mean.
type candidate struct {
	informal.Reading
	choice Choice
}

func newCandidate(r informal.Reading, name string, by guess.Name, reason string) candidate {
	return candidate{r, Choice{name, r.Grammar, by, reason}}
}

// better returns b if it makes more sense of the document than a.
func better(a, b candidate) candidate {
	if b.Score() > a.Score() {
		return b
	}
	return a
}

func (c comparison) names(name string) bool { return notation.Lookup(name).IsNamedBy(c.doc) }

func (c comparison) best() Choice {
	loose := newCandidate(informal.Find(c.doc, informal.Loose), anyEBNF, LooseEBNF, "nothing points to a stricter one")
	if loose.Fault != nil {
		return loose.choice
	}
	if choice, ok := c.asGBNF(loose); ok {
		return choice
	}
	ebnf := c.refined(loose)
	if choice, ok := c.asABNF(ebnf); ok {
		return choice
	}
	return ebnf.choice
}

// refined returns the reading in the dialect that the loose reading's style points to.
func (c comparison) refined(loose candidate) candidate {
	if bare, ok := c.unquoted(loose); ok {
		return bare
	}
	switch style, operator := loose.Style, c.doc.Operator(); {
	case operator == "::=" && (style.W3CNumbers || loose.MarksTokens()) && !style.Options:
		return better(newCandidate(informal.Find(c.doc, informal.W3C), "w3c", W3CByNumbers, "it has rule numbers, #xN or a marker for tokens, and no options in brackets"), loose)
	case style.Commas:
		return better(newCandidate(informal.Find(c.doc, informal.ISO), "iso", ISOByCommas, "commas stand between items"), loose)
	case operator != "=":
	case style.Periods && style.GoLiterals:
		return candidate{loose.Reading, Choice{"go", loose.WirthGrammar, WirthByPeriods, "rules have = and end in a period, and it has back quotes or ranges with an ellipsis"}}
	case style.Periods:
		return candidate{loose.Reading, Choice{"wirth", loose.WirthGrammar, WirthByPeriods, "rules have = and end in a period"}}
	case style.Semicolons || len(loose.Definitions) == 0:
		// Only ISO 14977 finds the names that have spaces.
		return better(loose, newCandidate(informal.Find(c.doc, informal.ISO), "iso", ISOByFit, "more rules are valid in it than in loose EBNF"))
	}
	return loose
}

// unquoted returns a reading in which terminals need no quotes. Such a
// reading never fails, so it takes evidence: else it would hide every slip.
func (c comparison) unquoted(loose candidate) (candidate, bool) {
	style, operator := loose.Style, c.doc.Operator()
	lines := style.LineAlternatives || len(loose.Definitions) == 0 && operator == ":" && c.doc.BodiesBelow
	switch {
	case lines && (loose.Invalid() > 0 || !style.Quotes):
		return newCandidate(informal.Find(c.doc, informal.LineBNF), "bnf", BodiesBelow, "bodies stand below their names, and terminals lack quotes"), true
	case operator == "→" || style.InfixOperators && !style.Quotes:
		bare := newCandidate(informal.Find(c.doc, informal.BareBNF), "bnf", NoQuotes, "it has arrows, or operators between names, and no quotes")
		return bare, !bare.Style.Quotes && bare.Valid() > 0
	}
	return candidate{}, false
}

// A document that is named as GBNF is read so if it has a root rule and no more
// than fewFaults rules with errors, or has validPerFault valid rules for each of those.
const (
	fewFaults     = 1
	validPerFault = 4
)

// asGBNF trusts a name that says GBNF through a few faults, since the loose reading
// would forgive them and give another language. Without one it takes no chances.
func (c comparison) asGBNF(loose candidate) (Choice, bool) {
	named := c.names("gbnf")
	if c.doc.Operator() != "::=" || c.onlyEBNF || !named && !loose.Defines(gbnf.StartRule) {
		return Choice{}, false
	}
	r := gbnf.Find(c.doc)
	read := func() input.Result { return gbnf.Assemble(r) }
	// What GBNF has and we do not support speaks for GBNF, not against it.
	unsupported := 0
	for _, def := range r.Definitions {
		if !def.Valid() && def.Rule.Faults[0].Code == diag.Unsupported {
			unsupported++
		}
	}
	faults, style := r.Invalid()-unsupported, loose.Style
	if named {
		few := faults <= fewFaults && r.Defines(gbnf.StartRule) || validPerFault*faults <= r.Valid() && !style.Options
		return Choice{"gbnf", read, GBNFByName, "the extension or a listing's label says so, and few rules are invalid in it"}, few || faults <= loose.Invalid()
	}
	plainlyEBNF := loose.Invalid() == 0 && (style.Options || style.W3CNumbers || style.Periods && loose.Valid() > 1)
	losesLines := !r.Page && len(r.Strays) > len(loose.Strays)
	complete := unsupported > 0 || len(find.Undefined(r.Definitions)) == 0
	return Choice{"gbnf", read, GBNFByRoot, "it has a root rule, all of it is valid GBNF, and every name is defined"}, faults == 0 && !plainlyEBNF && !losesLines && complete
}

// asABNF weighs the marks that only one of the two notations has, and then how well each reads.
func (c comparison) asABNF(ebnf candidate) (Choice, bool) {
	usual := c.doc.Operator() == "="
	if !usual && (validPerFault*ebnf.Invalid() <= ebnf.Valid() || !strings.HasSuffix(c.doc.Operator(), "=")) {
		return Choice{}, false
	}
	r := abnf.Find(c.doc)
	choice := func(by guess.Name, reason string) Choice {
		return Choice{"abnf", func() input.Result { return abnf.Assemble(r) }, by, reason}
	}
	marks, style, lead := abnf.MarksOf(r), ebnf.Style, r.Score()-ebnf.Score()
	ebnfMarks := style.Bars || style.Periods || style.Semicolons || c.onlyEBNF
	switch {
	case !usual:
		return choice(ABNFByMarks, "it has values such as %x41, and many of its rules are not valid EBNF"), marks.Values && lead > 0 && !c.onlyEBNF
	case marks.Values || c.names("abnf"):
		tolerable := !ebnfMarks && !style.Commas && r.Invalid() <= r.Valid()+fewFaults
		return choice(ABNFByMarks, "it has values such as %x41, or =/, or its extension or a listing's label says so"), lead > 0 || lead == 0 && !c.onlyEBNF || tolerable
	case r.Valid() == 0 || lead < 0:
		return Choice{}, false
	case r.Valid() > ebnf.Valid() && r.Invalid() == 0:
		return choice(ABNFByFit, "all its rules are valid ABNF, and fewer are valid EBNF"), true
	}
	return choice(ABNFByMarks, "it has slashes between alternatives or uses core rules, and has no bars or terminators"), !ebnfMarks && (marks.Slashes || marks.CoreRules)
}
