package rename_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/rename"
)

const statements = `%version 1
stmt ::= "for" name "in" name | "go" ("up" | "down") name
%token name ::= [a-z]+
`

// names lists the model's types, each with its fields or its values.
func names(r *compile.Result) (list []string) {
	for _, t := range r.Model.Types {
		list = append(list, t.Name)
		for _, f := range t.Fields {
			list = append(list, t.Name+"."+f.Name)
		}
		for _, v := range t.Values {
			list = append(list, v.Name)
		}
	}
	return list
}

func TestRenames(t *testing.T) {
	for _, c := range []struct{ overlay, want, gone string }{
		{"%name ForStmt Loop", "Loop Loop.ForName", "ForStmt"},
		{"%name Name Ident", "Ident Ident.Text GoStmt.Name", "Name"},
		{"%name ForStmt.InName Range", "ForStmt.Range", "ForStmt.InName"},
		{"%name ForStmt.ForName Each\n%name ForStmt Loop\n%name Loop.InName Range", "Loop.Each Loop.Range", "ForStmt"},
		{"%name ForStmt A\n%name A B", "B", "A ForStmt"},
		{"%name ForStmt GoStmt\n%name GoStmt ForStmt", "GoStmt.InName", "ForStmt.InName"},
		{"%name ForStmt GoStmt", "GoStmt.InName GoStmt2", "ForStmt"},
		{"%name UpOrDown Way", "Way WayUp WayDown", "UpOrDownUp"},
		{"%tree 2\n%name GoStmtKind Way\n%name GoStmt.Kind Way", "WayUp GoStmt.Way", "GoStmtKind"},
		{`%name "stmt: 'for' name 'in' name" Loop` + "\n" + `%name Loop."name #2" Range`, "Loop.ForName Loop.Range", "ForStmt"},
	} {
		r := compile.Rough(load.Text("g.ebnf", statements, c.overlay))
		got := names(r)
		has := func(name string) bool { return slices.Contains(got, name) }
		if r.Diagnostics.HasErrors() || slices.ContainsFunc(strings.Fields(c.gone), has) || len(slices.DeleteFunc(strings.Fields(c.want), has)) > 0 {
			t.Errorf("%s\ngot %v %v", c.overlay, got, r.Diagnostics)
		}
	}
}

func TestFaultyEntries(t *testing.T) {
	for overlay, want := range map[string]string{
		"%name FourStmt A":                "overlay1:1:7: error: the tree has no type `FourStmt`; did you mean `ForStmt`?",
		"%name ForStmt.Body A":            "overlay1:1:15: error: the type ForStmt has no field `Body`",
		`%name "stmt: 'while'" A`:         "`check -names` lists the keys",
		"%name ForStmt loop":              "`loop` is no exported Go name",
		"%name ForStmt Name":              "the name `Name` is taken",
		"%name ForStmt Node":              "the name `Node` is taken",
		"%name ForStmt Parse":             "the name `Parse` is taken",
		"%name ForStmt A\n%name GoStmt A": "overlay1:2:14: error: the name `A` is taken",
		"%name ForStmt.ForName InName":    "already has a field or a method `InName`",
		"%name ForStmt.ForName Pos":       "already has a field or a method `Pos`",
		"%name ForStmt":                   "the new name",
	} {
		r := compile.Rough(load.Text("g.ebnf", statements, overlay))
		if !r.Diagnostics.HasErrors() || !strings.Contains(r.Diagnostics[0].Error(), want) {
			t.Errorf("%s\ngot  %v\nwant %s", overlay, r.Diagnostics, want)
		}
	}
}

func TestAPinHoldsWhenTheGrammarGrows(t *testing.T) {
	const more = `stmt |= "for" name`
	before := compile.Rough(load.Text("g.ebnf", statements, "%tree 2"))
	holdsTwoNames := func(overlays ...string) bool {
		return slices.Contains(names(compile.Rough(load.Text("g.ebnf", statements, overlays...))), "ForStmt.InName")
	}
	if !holdsTwoNames("%tree 2") || holdsTwoNames("%tree 2", more) {
		t.Fatal("the new alternative does not take the name")
	}
	if !holdsTwoNames(rename.Overlay(before.Grammar, before.Model), more) {
		t.Error("the pinned name has moved")
	}
}

func TestPinsChangeNothing(t *testing.T) {
	pinned := 0
	for seed := range uint64(200) {
		text := oracle.Shaped(seed) + []string{"%tree 1\n", "%tree 2\n"}[seed/2%2]
		r := compile.Rough(load.Text("g.ebnf", text))
		if r.Diagnostics.HasErrors() {
			continue
		}
		pins := rename.Overlay(r.Grammar, r.Model)
		pinned += strings.Count(pins, "%name")
		after := compile.Rough(r.With(pins))
		if after.Diagnostics.HasErrors() || !slices.Equal(names(r), names(after)) || strings.Contains(rename.Overlay(after.Grammar, after.Model), "%name") {
			t.Fatalf("%s%s%v\nbefore %v\nafter  %v", text, pins, after.Diagnostics, names(r), names(after))
		}
	}
	if pinned < 200 {
		t.Errorf("only %d names were pinned", pinned)
	}
}
