package report

import (
	"cmp"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/explain"
)

// A sarifRule describes one kind of result. GitHub requires all three texts.
type sarifRule struct {
	ID               string    `json:"id"`
	ShortDescription sarifText `json:"shortDescription"`
	FullDescription  sarifText `json:"fullDescription"`
	Help             sarifText `json:"help"`
}

// A description says what a kind of finding is, and what to do about it.
type description struct{ meaning, remedy string }

var descriptions = map[diag.Code]description{
	"ambiguous-notation":          {"The notation allows two readings of this text.", "Check the reading that was taken. If it is wrong, replace the rule in an overlay."},
	"antlr-invalid":               {"ANTLR would refuse this grammar, or warn of it.", "Correct the grammar, or replace the rule in an overlay."},
	"approximated-token":          {"A token matches a little less text than it does in ANTLR.", "If that text can occur, replace the token in an overlay."},
	"dropped-code":                {"An action or a predicate is left out of the parser.", "If it bears on the language, say the same in an overlay."},
	"declared":                    {"A token is declared, but has no pattern.", "Define it in an overlay with %replace %token."},
	"directive":                   {"A directive does not fit the grammar.", "Correct the directive, or remove it."},
	"doubtful-keyword":            {"A bare word is taken for a keyword, but may name a token.", "If it names a token, define it in an overlay."},
	"duplicate":                   {"A rule or an alternative is given twice.", "Remove one, or say which holds with %replace."},
	"early-end":                   {"A token could run on past its closing mark.", "Check where the token should end, and replace it in an overlay if need be."},
	"empty-token":                 {"A token can match the empty string.", "Make it match at least one character, and make its uses optional."},
	"enclosure":                   {"The lexer cannot honour a %same directive.", "Rewrite the token as the message says."},
	"encoding":                    {"A file is not in an encoding that can be read as it is.", "Save the file as UTF-8."},
	"import":                      {"An import cannot be followed.", "Check its path, and the names that it imports."},
	"invalid-accepted":            {"The grammar accepts a file that it should reject.", "Tighten the rules that the file uses."},
	"joined-lookahead":            {"Lookahead looks at the next character, where the next token may have been meant.", "Write it with %phrase or inside %token, as the message says."},
	"lark-invalid":                {"Lark would refuse this grammar.", "Correct the text as the message says."},
	"lark-priority":               {"Under this priority, Lark would take a shorter match than ebnf2go does.", "Apply the fix if the grammar relies on that."},
	"layout":                      {"A directive of layout does not fit the grammar.", "Correct the directive, or remove it."},
	"left-out":                    {"Text that may have been meant as a rule was not read as one.", "If it is a rule, add it in an overlay."},
	"limit":                       {"The grammar is past a limit of size.", "Make the part smaller. Large counted repetitions are the usual cause."},
	"bad-name":                    {"A %name entry asks for a name that the type or field cannot have.", "Choose an exported Go name that is not taken."},
	"no-effect":                   {"A directive or annotation cannot act where it stands.", "Remove it, or move it to where it can."},
	"no-match":                    {"An overlay entry matches nothing in the grammar.", "The page may have changed. Update the entry, or remove it."},
	"no-rules":                    {"No rule was found in the file.", "Check the file, or name its notation with -notation."},
	"outdated":                    {"An overlay entry was written for another reading of its page.", "Remove it, or write it for the rules as they are read."},
	"prose":                       {"A rule is given only in words.", "Define it in an overlay."},
	"recursive-token":             {"A token refers to itself.", "Make it a phrase rule with %phrase, or write it without recursion."},
	"shadowed":                    {"An earlier alternative matches the same input, and gives the tree.", "Remove or reorder the alternatives, unless that is intended."},
	"shadowed-token":              {"The lexer rejects a sentence of the grammar, or gives it other tokens.", "Apply the fix in an overlay, or acknowledge the loss."},
	"slip":                        {"A slip in the notation was repaired while reading.", "Check the repair. If it is wrong, replace the rule in an overlay."},
	"stale-acknowledgement":       {"An %acknowledge line matches no conflict.", "Remove the line, or review the changed conflict and use its new key."},
	"stale-lexer-acknowledgement": {"An %acknowledge line matches no warning of the lexer.", "Remove the line."},
	"syntax":                      {"The text does not follow its notation.", "Correct it, or replace the rule in an overlay."},
	"undefined":                   {"A name is used, but no rule defines it.", "Define it in an overlay, or mend a misspelling with %rename."},
	"unproductive":                {"No input can match a rule.", "Give it an alternative that ends the recursion."},
	"unreachable":                 {"No start rule leads to a rule.", "Use the rule, name it in %start, or remove it with %drop."},
	"unsupported":                 {"The grammar uses a feature that cannot be honoured.", "Write the rule without it, in an overlay."},
	"unused-rule":                 {"None of the valid files uses a rule.", "Add a file that does, so that the rule is tested."},
	"valid-rejected":              {"The grammar rejects a file that it should accept.", "Correct the rule in an overlay, or the file if that is wrong."},
	"word-boundary":               {"A pattern has a word boundary.", "Check that the token matches the text that it should."},
}

func diagnosticRule(code diag.Code) sarifRule {
	d := cmp.Or(descriptions[code], description{"A finding of the kind " + string(code) + ".", "Follow the message, which has a fix if one is known."})
	return sarifRule{
		ID: string(code), ShortDescription: sarifMessage(d.meaning), FullDescription: sarifMessage(d.meaning + " " + d.remedy),
		Help: sarifMessage(d.remedy + " `ebnf2go init GRAMMAR` prints an overlay with the fixes that are known."),
	}
}

func conflictRule(c *explain.Conflict) sarifRule {
	why := causeOf(c)
	return sarifRule{
		ID: "conflict-" + why.code, ShortDescription: sarifMessage(why.meaning),
		FullDescription: sarifMessage("The parser has two things that it could do here, so it needs the glr engine. " + why.meaning),
		Help: sarifMessage("`ebnf2go check GRAMMAR` shows both readings. Apply the fix in an overlay, or rewrite the rules. " +
			"If the conflict is intended, add the %acknowledge line of the message to an overlay."),
	}
}
