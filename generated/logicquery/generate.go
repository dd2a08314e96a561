package logicquery

//go:generate go run ../../cmd/ebnf2go gen -engine goyacc -overlay ../../specs/logicquery/errata.ebnf ../../specs/logicquery/grammar.ebnf
//go:generate go run ../../cmd/ebnf2go check -exit-zero -o report-published.txt ../../specs/logicquery/grammar.ebnf
//go:generate go run ../../cmd/ebnf2go check -o report-corrected.txt -overlay ../../specs/logicquery/errata.ebnf ../../specs/logicquery/grammar.ebnf
