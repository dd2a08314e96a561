module example.com/graphquery

go 1.26.0

tool github.com/ebnf2go/ebnf2go/cmd/ebnf2go

require (
	github.com/dave/jennifer v1.7.1 // indirect
	github.com/ebnf2go/ebnf2go v0.0.0 // indirect
	github.com/rogpeppe/go-internal v1.16.0 // indirect
	github.com/yuin/goldmark v1.8.7 // indirect
	golang.org/x/net v0.65.0 // indirect
	golang.org/x/sys v0.51.0 // indirect
	golang.org/x/term v0.49.0 // indirect
	golang.org/x/text v0.45.0 // indirect
	golang.org/x/tools v0.53.0 // indirect
)

// ebnf2go is not published, so this points at the clone.
replace github.com/ebnf2go/ebnf2go => ../..
