// The runner parses inputs with generated packages, which the test registers
// in a file beside this one, and prints what became of each.
package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"reflect"
)

type node interface {
	Pos() int
	End() int
}

// A parser returns the nodes of the tree as Preorder gives them.
type parser func(src string) ([]node, error)

type outcome struct {
	Tree     map[string]any
	Offset   int
	Expected []string
}

func main() {
	var inputs map[string][]string
	if err := json.NewDecoder(os.Stdin).Decode(&inputs); err != nil {
		log.Fatal(err)
	}
	outcomes := map[string][]outcome{}
	for name, texts := range inputs {
		for _, text := range texts {
			outcomes[name] = append(outcomes[name], run(name, text))
		}
	}
	if err := json.NewEncoder(os.Stdout).Encode(outcomes); err != nil {
		log.Fatal(err)
	}
}

func run(name, text string) outcome {
	nodes, err := parsers[name](text)
	if err != nil {
		e := reflect.ValueOf(err).Elem()
		return outcome{Offset: int(e.FieldByName("Offset").Int()), Expected: e.FieldByName("Expected").Interface().([]string)}
	}
	var reached []node
	tree := dump(nodes[0], &reached)
	if !reflect.DeepEqual(reached, nodes) {
		log.Fatalf("%s, %q: Preorder gives %d nodes, and the fields lead to %d", name, text, len(nodes), len(reached))
	}
	return outcome{Tree: tree}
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
