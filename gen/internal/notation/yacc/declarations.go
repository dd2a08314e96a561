package yacc

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

var (
	goyaccDirectives = words.ListOf("token term left right nonassoc binary prec start type union struct error")
	// These have no bearing on the automaton.
	passedOver = words.ListOf(`type nterm union struct error code destructor printer initial-action expect expect-rr
		param lex-param parse-param locations pure-parser name-prefix file-prefix output defines header debug verbose
		error-verbose token-table no-lines require skeleton language yacc default-prec fixed-output-files`)
	associativities = map[string]grammar.Assoc{
		"left": grammar.Left, "right": grammar.Right, "nonassoc": grammar.NonAssoc, "binary": grammar.NonAssoc, "precedence": grammar.LevelOnly,
	}
)

// goyaccLevels is how many precedence levels goyacc can tell apart.
const goyaccLevels = 63

func (r *reader) readDeclarations() {
	for r.peek().kind == directive || r.peek().isSign(";") {
		if t := r.advance(); t.kind == directive {
			r.declaration(t)
		}
	}
	if r.peek().kind != mark {
		r.expected("a declaration, or %% before the rules")
	}
	r.advance()
}

func (r *reader) declaration(t token) {
	text := strings.ReplaceAll(t.text, "_", "-")
	assoc, isLevel := associativities[text]
	switch {
	case isLevel:
		r.level(t, assoc)
	case text == "token", text == "term":
		r.declareTokens()
	case text == "start":
		if r.peek().kind != name {
			r.expected("the name of a rule")
		}
		for r.peek().kind == name {
			r.g.Starts = append(r.g.Starts, r.symbol())
		}
	case text == "define":
		if args := r.arguments(); len(args) > 1 && args[0].text == "lr.type" && args[1].text != "lalr" {
			r.findings.Warnf(diag.Unsupported, args[0].span, "lr.type is passed over: the conflicts and the parser are those of LALR(1)")
		}
	case text == "glr-parser", text == "nondeterministic-parser":
		r.findings.Warnf(diag.Unsupported, t.span, "%%%s is passed over, with any %%dprec and %%merge: the parser takes yacc's one choice in each conflict", t.text)
	case text == "no-default-prec":
		r.fail(diag.Unsupported, t, "%%%s is not supported: a rule has the precedence of its last token", t.text)
	case slices.Contains(passedOver, text):
		r.arguments()
	default:
		r.fail(diag.Syntax, t, "%%%s is no declaration of yacc or Bison", t.text)
	}
}

// arguments reads the rest of a declaration.
func (r *reader) arguments() (args []token) {
	for t := r.peek(); t.kind != directive && t.kind != mark && t.kind != end && !t.isSign(";"); t = r.peek() {
		args = append(args, r.advance())
	}
	return args
}

// atListedSymbol passes over types, numbers and commas, and reports whether a symbol follows.
func (r *reader) atListedSymbol() bool {
	for t := r.peek(); t.kind == tag || t.kind == number || t.isSign(","); t = r.peek() {
		r.advance()
	}
	return r.peek().isSymbol()
}

func (r *reader) declareTokens() {
	for r.atListedSymbol() {
		t := r.advance()
		if t.kind != name {
			continue
		}
		r.declared = append(r.declared, t)
		if r.peek().kind == number && r.advance().text == "0" {
			r.endNames = append(r.endNames, t.text)
		}
		// To goyacc a string of one character is the next token of the list.
		if r.peek().kind == quoted && r.bison {
			r.aliases[r.advance().text] = t.text
		}
	}
}

func (r *reader) level(t token, assoc grammar.Assoc) {
	level := grammar.Level{Span: t.span, Assoc: assoc}
	for r.atListedSymbol() {
		if r.peek().kind == name {
			r.declared = append(r.declared, r.peek())
		}
		level.Operators = append(level.Operators, r.symbol())
	}
	if level.Operators == nil {
		return
	}
	r.g.Precedence = append(r.g.Precedence, level)
	if len(r.g.Precedence) == goyaccLevels+1 && !r.bison {
		r.findings.Warnf(diag.Limit, t.span, "goyacc misreads each precedence level after the first %d; they are read here as they are written", goyaccLevels)
	}
}
