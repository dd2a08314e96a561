//go:build ignore

// This file needs the slabs of a generated package, so those packages are what test it.

package driver

// A Parser parses one input after another in the same memory, and so hardly allocates.
// Each parse overwrites the tree of the one before, even if it fails: do not use
// that tree, or any node or list of it, again. Texts and errors stay good.
//
// The zero value is ready to use. A Parser is not safe for concurrent use, and
// holds as much memory as its largest trees have needed until it is dropped.
type Parser struct {
	run *yyRun
}

// rewound returns the run, ready to build a tree over the last one.
func (p *Parser) rewound() *yyRun {
	if p.run == nil {
		p.run = &yyRun{reusesNodes: true}
	}
	p.run.rewindValues()
	p.run.rewindNodes()
	return p.run
}
