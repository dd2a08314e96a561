package cpgql

//go:generate go run ../../cmd/ebnf2go gen -engine goyacc -overlay ../../specs/cpgql/errata.ebnf -overlay ../../specs/cpgql/joern.ebnf ../../specs/cpgql/grammar.ebnf
//go:generate go run ../../cmd/ebnf2go check -exit-zero -o report-published.txt ../../specs/cpgql/grammar.ebnf
//go:generate go run ../../cmd/ebnf2go check -o report-corrected.txt -overlay ../../specs/cpgql/errata.ebnf -overlay ../../specs/cpgql/joern.ebnf ../../specs/cpgql/grammar.ebnf
