package gsql

//go:generate go run ../../cmd/ebnf2go gen -engine glr -overlay ../../specs/gsql/errata.ebnf -overlay ../../specs/gsql/lalr.ebnf -overlay ../../specs/gsql/elseif.ebnf ../../specs/gsql/grammar.ebnf
//go:generate go run ../../cmd/ebnf2go check -exit-zero -o report-published.txt ../../specs/gsql/grammar.ebnf
//go:generate go run ../../cmd/ebnf2go check -o report-corrected.txt -overlay ../../specs/gsql/errata.ebnf -overlay ../../specs/gsql/lalr.ebnf -overlay ../../specs/gsql/elseif.ebnf ../../specs/gsql/grammar.ebnf
