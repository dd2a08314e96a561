package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/bench/generated/jsonchars"
	"github.com/ebnf2go/ebnf2go/bench/generated/jsonglr"
	"github.com/ebnf2go/ebnf2go/bench/generated/jsonyacc"
	"github.com/ebnf2go/ebnf2go/bench/peers/byhand"
	"github.com/ebnf2go/ebnf2go/bench/peers/jsontree"
	"github.com/ebnf2go/ebnf2go/bench/peers/usualyacc"
	"github.com/ebnf2go/ebnf2go/bench/peers/withgocc"
	"github.com/ebnf2go/ebnf2go/bench/peers/withparticiple"
)

// A contender is a JSON parser. Its tree is made only to be checked.
type contender struct {
	name string
	job  job
	tree func() *jsontree.Value
}

func contend[Input, Tree any](name string, parse func(Input) (Tree, error), src Input, common func(Tree) *jsontree.Value) contender {
	run := func() error {
		_, err := parse(src)
		return err
	}
	return contender{name, run, func() *jsontree.Value {
		tree, err := parse(src)
		if err != nil {
			return &jsontree.Value{}
		}
		return common(tree)
	}}
}

func contenders(data []byte) []contender {
	src := string(data)
	same := func(v *jsontree.Value) *jsontree.Value { return v }
	return []contender{
		{name: "encoding/json into any", job: func() error { return json.Unmarshal(data, new(any)) }},
		{name: "json.Valid, no tree", job: func() error {
			if !json.Valid(data) {
				return errors.New("not JSON")
			}
			return nil
		}},
		contend("recursive descent by hand", byhand.Parse, src, same),
		contend("ebnf2go, goyacc engine", jsonyacc.Parse, src, func(v jsonyacc.Value) *jsontree.Value { return generatedTree(v) }),
		contend("ebnf2go, glr engine", jsonglr.Parse, src, func(v jsonglr.Value) *jsontree.Value { return generatedTree(v) }),
		contend("ebnf2go, glr engine with a Parser", new(jsonglr.Parser).Parse, src, func(v jsonglr.Value) *jsontree.Value { return generatedTree(v) }),
		contend("ebnf2go, character-level GBNF", jsonchars.Parse, src, func(v jsonchars.Value) *jsontree.Value { return generatedTree(v) }),
		contend("goyacc as usually written", usualyacc.Parse, src, same),
		contend("gocc", withgocc.Parse, data, same),
		contend("participle", withparticiple.Parse, src, (*withparticiple.Value).Tree),
	}
}

func compareJSON(t *table) error {
	data, err := golangSource()
	if err != nil {
		return err
	}
	all := contenders(data)
	all = append(all[:1], slices.DeleteFunc(all[1:], func(c contender) bool { return !strings.Contains(c.name, *match) })...)
	nodes, err := checkTrees(all, data)
	if err != nil {
		return err
	}
	var jobs []job
	for _, c := range all {
		jobs = append(jobs, c.job)
	}
	costs, err := measure(*rounds, jobs...)
	if err != nil {
		return err
	}
	t.row("JSON, %d bytes, %d nodes\tratio\tMB/s\tallocations\tbytes allocated", len(data), nodes)
	for i, c := range costs {
		t.row("%s\t%.2f\t%.0f\t%d\t%d", all[i].name, costs[0].over(c), c.megabytesPerSecond(len(data)), c.allocs, c.bytes)
	}
	return nil
}

// checkTrees checks that every tree holds the values that encoding/json finds, and counts ebnf2go's nodes.
func checkTrees(all []contender, data []byte) (nodes int, err error) {
	var want any
	if err := json.Unmarshal(data, &want); err != nil {
		return 0, err
	}
	for _, c := range all {
		if c.tree != nil && !reflect.DeepEqual(decode(c.tree()), want) {
			return 0, fmt.Errorf("%s: the tree holds other values than encoding/json finds", c.name)
		}
	}
	root, err := jsonyacc.Parse(string(data))
	for range jsonyacc.Preorder(root) {
		nodes++
	}
	return nodes, err
}

func decode(v *jsontree.Value) (value any) {
	switch v.Text {
	case "{":
		object := map[string]any{}
		for _, member := range v.Items {
			key, _ := decode(&jsontree.Value{Text: member.Key}).(string)
			object[key] = decode(member)
		}
		return object
	case "[":
		array := []any{}
		for _, item := range v.Items {
			array = append(array, decode(item))
		}
		return array
	}
	if err := json.Unmarshal([]byte(v.Text), &value); err != nil {
		return err
	}
	return value
}

// generatedTree converts a tree of any of the three generated packages, whose types have the same fields.
func generatedTree(node any) *jsontree.Value {
	v := reflect.ValueOf(node).Elem()
	tree, items := &jsontree.Value{}, reflect.Value{}
	switch v.Type().Name() {
	case "Object":
		tree.Text, items = "{", v.FieldByName("Members")
	case "Array":
		tree.Text, items = "[", v.FieldByName("Values")
	case "Member":
		return generatedTree(v.FieldByName("Value").Interface()).Named(generatedTree(v.FieldByName("String").Interface()).Text)
	default:
		return &jsontree.Value{Text: fmt.Sprint(v.Field(1).Interface())} // the text, or the literal
	}
	for _, item := range items.Seq2() {
		tree.Items = append(tree.Items, generatedTree(item.Interface()))
	}
	return tree
}
