%{
package usualyacc

import "github.com/ebnf2go/ebnf2go/bench/peers/jsontree"
%}

// A field for each kind of value, as grammars are usually written.
%union {
	text    string
	value   *jsontree.Value
	member  jsontree.Value
	members []*jsontree.Value
	values  []*jsontree.Value
}

%token <text> tString tScalar
%type <value> value
%type <member> member
%type <members> members
%type <values> values

%%

top: value { yylex.(*lexer).root = $1 }

value:
	tString { $$ = &jsontree.Value{Text: $1} }
|	tScalar { $$ = &jsontree.Value{Text: $1} }
|	'{' '}' { $$ = &jsontree.Value{Text: "{"} }
|	'{' members '}' { $$ = &jsontree.Value{Text: "{", Items: $2} }
|	'[' ']' { $$ = &jsontree.Value{Text: "["} }
|	'[' values ']' { $$ = &jsontree.Value{Text: "[", Items: $2} }

members:
	member { member := $1; $$ = []*jsontree.Value{&member} }
|	members ',' member { member := $3; $$ = append($1, &member) }

member: tString ':' value { $$ = *$3.Named($1) }

values:
	value { $$ = []*jsontree.Value{$1} }
|	values ',' value { $$ = append($1, $3) }
