module github.com/ebnf2go/ebnf2go/bench

go 1.26.0

replace github.com/ebnf2go/ebnf2go => ../

require (
	github.com/BurntSushi/toml v1.6.0
	github.com/alecthomas/participle/v2 v2.1.4
	github.com/antlr4-go/antlr/v4 v4.13.1
	github.com/ebnf2go/ebnf2go v0.0.0
	github.com/klauspost/compress v1.20.5
	github.com/pelletier/go-toml/v2 v2.4.3
)

require (
	github.com/goccmack/gocc v1.0.2 // indirect
	golang.org/x/mod v0.43.0 // indirect
)

require (
	github.com/dave/jennifer v1.7.1 // indirect
	github.com/rogpeppe/go-internal v1.16.0 // indirect
	github.com/yuin/goldmark v1.8.7 // indirect
	golang.org/x/exp v0.0.0-20240506185415-9bf2ced13842 // indirect
	golang.org/x/net v0.65.0 // indirect
	golang.org/x/sys v0.51.0 // indirect
	golang.org/x/term v0.49.0 // indirect
	golang.org/x/text v0.45.0 // indirect
	golang.org/x/tools v0.53.0 // indirect
)

tool (
	github.com/ebnf2go/ebnf2go/cmd/ebnf2go
	github.com/goccmack/gocc
	golang.org/x/tools/cmd/goyacc
)
