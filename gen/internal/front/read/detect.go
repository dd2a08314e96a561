package read

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/syntax"
)

// An attempt is a document read in one dialect, with only its rules kept.
type attempt struct {
	*syntax.Reading
	leftOut        diag.List
	sound, unsound int // rules
	slips          int
}

// score is higher for the attempt that makes more sense of the document.
func (a *attempt) score() int { return 3*(a.sound-a.unsound) - a.slips }

// better returns b if it makes more sense than a.
func better(a, b *attempt) *attempt {
	if b.score() > a.score() {
		return b
	}
	return a
}

var askedDialects = map[string]syntax.Dialect{
	"gbnf": syntax.GBNF, "abnf": syntax.ABNF, "w3c": syntax.W3C, "iso": syntax.ISO, "wirth": syntax.Wirth, "go": syntax.Go,
}

// bestReading reads the document in the notation that was asked for, or else in the one that fits it.
func (doc *document) bestReading() *attempt {
	if d, ok := askedDialects[doc.notation]; ok {
		return doc.try(d)
	}
	if doc.notation == "bnf" || doc.angled {
		if quoted := doc.try(syntax.QuotedBNF); !quoted.Style.Unquoted {
			return quoted
		}
		return doc.try(syntax.BareBNF)
	}
	loose := doc.try(syntax.Loose)
	switch {
	case loose.Fault != nil:
		return loose
	case doc.operator == "::=" && doc.notation == "" && (doc.says("gbnf") || loose.defines(gbnfStart)):
		if gbnf := doc.try(syntax.GBNF); doc.isGBNF(gbnf, loose) {
			return gbnf
		}
	case doc.operator == "=":
		abnf, ebnf := doc.try(syntax.ABNF), doc.refined(loose)
		if doc.isABNF(abnf, ebnf) {
			return abnf
		}
		return ebnf
	}
	return doc.refined(loose)
}

// refined returns the reading in the family of EBNF that the loose reading's style points to.
func (doc *document) refined(loose *attempt) *attempt {
	if bare := doc.unquoted(loose); bare != nil {
		return bare
	}
	switch style := loose.Style; {
	case doc.operator == "::=" && (style.Numbers || loose.MarksTokens) && !style.Options:
		return better(doc.try(syntax.W3C), loose)
	case style.Commas:
		return better(doc.try(syntax.ISO), loose)
	case doc.operator != "=":
	case style.Periods && style.GoMarks:
		loose.Dialect.Name = syntax.Go.Name
	case style.Periods:
		loose.Dialect.Name = syntax.Wirth.Name
	case style.Semicolons || len(loose.Definitions) == 0:
		// Only ISO 14977 finds the names that have spaces.
		return better(loose, doc.try(syntax.ISO))
	}
	return loose
}

// unquoted returns a reading in which terminals need no quotes, or nil. Such a
// reading never fails, so it takes evidence: else it would hide every slip.
func (doc *document) unquoted(loose *attempt) *attempt {
	switch style := loose.Style; {
	case (style.LineAlternatives || len(loose.Definitions) == 0 && doc.operator == ":" && doc.bodiesBelow) && (loose.unsound > 0 || !style.Quotes):
		return doc.try(syntax.LineBNF)
	case doc.operator == "→" || style.Infixes && !style.Quotes:
		if bare := doc.try(syntax.BareBNF); !bare.Style.Quotes && bare.sound > 0 {
			return bare
		}
	}
	return nil
}

const gbnfStart = "root"

// isGBNF trusts a name that says GBNF through a few faults, since the loose
// reading would forgive them and give another language. Without one it takes no chances.
func (doc *document) isGBNF(gbnf, loose *attempt) bool {
	unsupported := 0
	for _, def := range gbnf.Definitions {
		if !def.Sound() && def.Rule.Faults[0].Code == diag.Unsupported {
			unsupported++
		}
	}
	faults := gbnf.unsound - unsupported
	if doc.says("gbnf") {
		few := faults <= 1 && gbnf.defines(gbnfStart) || 4*faults <= gbnf.sound && !loose.Style.Options
		return few || faults <= loose.unsound
	}
	plainlyEBNF := loose.unsound == 0 && (loose.Style.Options || loose.Style.Numbers || loose.Style.Periods && loose.sound > 1)
	if faults > 0 || plainlyEBNF || len(gbnf.Strays) > len(loose.Strays) && !gbnf.Page {
		return false
	}
	return unsupported > 0 || len(undefinedNames(gbnf.Definitions)) == 0
}

// isABNF weighs the marks that only one of the two notations has, and then how well each reads.
func (doc *document) isABNF(abnf, ebnf *attempt) bool {
	style := ebnf.Style
	ebnfMarks := style.Bars || style.Periods || style.Semicolons || doc.notation != ""
	switch {
	case abnf.Style.Values || doc.says("abnf"):
		if abnf.score() == ebnf.score() {
			return doc.notation == ""
		}
		return abnf.score() > ebnf.score() || !ebnfMarks && !style.Commas && abnf.sound+1 >= abnf.unsound
	case abnf.sound == 0 || abnf.score() < ebnf.score():
		return false
	case abnf.sound > ebnf.sound && abnf.unsound == 0:
		return true
	}
	return !ebnfMarks && (abnf.Style.Slashes || slices.ContainsFunc(undefinedNames(abnf.Definitions), isCoreRule))
}

func (a *attempt) defines(name string) bool {
	return slices.ContainsFunc(a.Definitions, func(def *syntax.Definition) bool { return def.Name == name })
}

func undefinedNames(definitions []*syntax.Definition) []string {
	defined := map[string]bool{}
	for _, def := range definitions {
		defined[def.Name] = true
	}
	var names []string
	for _, def := range definitions {
		for name := range def.Names() {
			if !defined[name] {
				names = append(names, name)
			}
		}
	}
	return names
}

// try reads the document in a dialect, with backslashes taken the way that makes more sense.
func (doc *document) try(d syntax.Dialect) *attempt {
	a := doc.tryExactly(d)
	other, open := d.WithOtherEscapes()
	if open && a.unsound+a.slips > 0 && strings.Contains(doc.file.Text, `\`) {
		return better(a, doc.tryExactly(other))
	}
	return a
}

func (doc *document) tryExactly(d syntax.Dialect) *attempt {
	reading := syntax.Read(doc.blocks, d, doc.operators, doc.markup)
	if !doc.markup && doc.isPage(reading) {
		reading = syntax.Read(doc.blocks, d, doc.operators, true)
	}
	a := &attempt{Reading: reading}
	a.leftOut = keepRules(reading)
	for _, def := range a.Definitions {
		if def.Sound() {
			a.sound++
			a.slips += len(def.Rule.Faults)
		} else {
			a.unsound++
		}
	}
	if !a.Page {
		a.slips += len(a.leftOut)
	}
	return a
}

// isPage reports whether plain text, read as a grammar file, has too much else in it to be one.
func (doc *document) isPage(reading *syntax.Reading) bool {
	prose := 0
	for _, stray := range reading.Strays {
		if !looksLikeRule(stray.Text) {
			prose++
		}
	}
	if doc.extension == "txt" || doc.extension == "text" {
		return prose > 0
	}
	const fewRemarks, manyRemarks = 2, 30
	return prose > fewRemarks && 2*prose > len(reading.Definitions) || prose > manyRemarks
}
