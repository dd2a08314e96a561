// Package byhand parses JSON by recursive descent, with nodes in slabs.
package byhand

import (
	"errors"

	"github.com/ebnf2go/ebnf2go/bench/peers/jsontree"
)

const slabSize = 1024

type parser struct {
	jsontree.Lexer
	nodes       []jsontree.Value
	lists, open []*jsontree.Value
}

// Parse returns the tree of src.
func Parse(src string) (*jsontree.Value, error) {
	p := parser{Lexer: jsontree.Lexer{Src: src}}
	if v := p.value(p.Next()); v != nil && p.Next() == jsontree.End {
		return v, nil
	}
	return nil, errors.New("syntax error")
}

func (p *parser) value(kind byte) *jsontree.Value {
	if len(p.nodes) == 0 {
		p.nodes = make([]jsontree.Value, slabSize)
	}
	v := &p.nodes[0]
	v.Text, p.nodes = p.Text, p.nodes[1:]
	if kind == jsontree.String || kind == jsontree.Scalar || kind == '{' && p.items(v, '}') || kind == '[' && p.items(v, ']') {
		return v
	}
	return nil
}

func (p *parser) items(v *jsontree.Value, closer byte) bool {
	first := len(p.open)
	for kind := p.Next(); kind != closer; kind = p.Next() {
		if len(p.open) > first {
			if kind != ',' {
				return false
			}
			kind = p.Next()
		}
		key := ""
		if closer == '}' {
			key = p.Text
			if kind != jsontree.String || p.Next() != ':' {
				return false
			}
			kind = p.Next()
		}
		item := p.value(kind)
		if item == nil {
			return false
		}
		p.open = append(p.open, item.Named(key))
	}
	n := len(p.open) - first
	if len(p.lists) < n {
		p.lists = make([]*jsontree.Value, max(n, slabSize))
	}
	v.Items, p.lists = p.lists[:n:n], p.lists[n:]
	copy(v.Items, p.open[first:])
	p.open = p.open[:first]
	return true
}
