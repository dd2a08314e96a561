// The runner parses inputs with generated packages, which the test registers
// in a file beside this one, and prints what became of each.
package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"reflect"

	"trials/protocol"
)

type node interface {
	Pos() int
	End() int
}

// A parser is a package's functions. Those for trees return the nodes as Preorder gives them.
type parser struct {
	parse       func(src string) ([]node, error)
	parseAgain  func(src string) (node, error) // with one Parser for all the inputs
	parseSource func(src string) ([]node, string)
	printed     func(src string) string
	complete    func(src string) string
}

func main() {
	var inputs map[string][]protocol.Input
	if err := json.NewDecoder(os.Stdin).Decode(&inputs); err != nil {
		log.Fatal(err)
	}
	outcomes := map[string][]protocol.Outcome{}
	for name, texts := range inputs {
		for _, text := range texts {
			outcomes[name] = append(outcomes[name], run(name, text))
		}
	}
	if err := json.NewEncoder(os.Stdout).Encode(outcomes); err != nil {
		log.Fatal(err)
	}
}

func run(name string, in protocol.Input) (o protocol.Outcome) {
	p := parsers[name]
	nodes, err := p.parse(in.Text)
	if err != nil {
		e := reflect.ValueOf(err).Elem()
		o.Offset, o.Expected = int(e.FieldByName("Offset").Int()), e.FieldByName("Expected").Interface().([]string)
	}
	root, errAgain := p.parseAgain(in.Text)
	if !reflect.DeepEqual(errAgain, err) || err == nil && !reflect.DeepEqual(root, nodes[0]) {
		log.Fatalf("%s, %q: a Parser gives %v and %v, and Parse %v and %v", name, in.Text, root, errAgain, nodes, err)
	}
	if in.Tools {
		o.Message, o.Completions = fmt.Sprint(err), p.complete(in.Text)
		o.Printed = p.printed(in.Text)
		nodes, o.Repairs = p.parseSource(in.Text)
	}
	if nodes == nil {
		return o
	}
	var reached []node
	o.Tree = dump(nodes[0], &reached)
	if !reflect.DeepEqual(reached, nodes) {
		log.Fatalf("%s, %q: Preorder gives %d nodes, and the fields lead to %d", name, in.Text, len(nodes), len(reached))
	}
	return o
}

// dump gives a node the form that "ebnf2go parse -format json" prints.
func dump(n node, reached *[]node) map[string]any {
	*reached = append(*reached, n)
	v := reflect.ValueOf(n).Elem()
	object := map[string]any{"type": v.Type().Name(), "pos": n.Pos(), "end": n.End()}
	for i := 1; i < v.NumField(); i++ {
		if !v.Field(i).IsZero() {
			object[v.Type().Field(i).Name] = value(v.Field(i), reached)
		}
	}
	return object
}

func value(v reflect.Value, reached *[]node) any {
	if v.Kind() == reflect.Slice {
		var items []any
		for i := 0; i < v.Len(); i++ {
			items = append(items, value(v.Index(i), reached))
		}
		return items
	}
	switch x := v.Interface().(type) {
	case node:
		return dump(x, reached)
	case fmt.Stringer:
		return x.String()
	}
	return v.Interface()
}
