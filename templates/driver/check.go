package driver

// check parses what was written, and returns the root's part of it if that gives the same tree.
func (w *yyWriter) check(text string, root *yyView, setting yySetting, holder *yyView) (string, *PrintError) {
	p := w.language.newRun()
	defer p.release()
	parsed, err := p.parse(w.lexicon, text, setting.start)
	if err != nil && w.original != nil && w.original.errors > 0 {
		// A source that was broken may stay so, if it is repaired to the same tree.
		if again := w.language.parseSource(text); len(again.Errors) <= w.original.errors && len(again.nodes) > 0 {
			parsed, err = again.Root, nil
		}
	}
	if err != nil && err.Err != nil {
		return "", w.language.fault(root.node, -1, "its text would meet a limit of the parser: "+err.Err.Error())
	}
	if err != nil {
		return "", w.blame(root, err.Offset)
	}
	if setting.isRoot {
		return text, w.differ(root, parsed)
	}

	// The node must cover its own tokens, and none of the setting's.
	before, start, end, after := 0, -1, -1, len(text)
	for _, token := range w.written {
		switch {
		case token.view != holder && start < 0:
			start, end = token.start, token.end
		case token.view != holder:
			end = token.end
		case start < 0:
			before = token.end
		default:
			after = min(after, token.start)
		}
	}
	fault := w.blame(root, -1)
	for _, n := range yyAllNodes(parsed) {
		if start < 0 && n.Pos() == n.End() && w.differ(root, n) == nil {
			return "", nil
		}
		if before <= n.Pos() && n.Pos() <= start && end <= n.End() && n.End() <= after && w.language.access.typeOf(n) == w.language.access.typeOf(root.node) {
			fault = w.differ(root, n)
			if fault == nil {
				return text[start:end], nil
			}
		}
	}
	return "", fault
}

// differ compares a tree with one that was parsed, passing over the brackets that were added.
func (w *yyWriter) differ(root *yyView, parsed Node) *PrintError {
	type pair struct {
		wanted *yyView
		got    Node
	}
	var values []yyValue
	for stack := []pair{{root, parsed}}; len(stack) > 0; {
		wanted, got := stack[len(stack)-1].wanted, stack[len(stack)-1].got
		stack, values = stack[:len(stack)-1], w.language.access.appendValues(values[:0], got)
		typ := &w.syntax.Types[w.language.access.typeOf(got)]
		if typ.Brackets && w.added[got.Pos()] && len(values) == len(typ.Fields)+1 {
			if inner := got.pushChildren(nil); len(inner) == 1 && inner[0].Pos() > got.Pos() {
				stack = append(stack, pair{wanted, inner[0]})
				continue
			}
		}
		if typ != wanted.typ {
			return w.language.fault(wanted.node, -1, "its text would be read back as "+w.language.access.typeName(got))
		}
		for i := range wanted.values {
			if !wanted.values[i].sameScalar(&values[i]) {
				field, _ := yyFieldAt(wanted.values, i)
				return w.language.fault(wanted.node, field, "its text would be read back with another value there")
			}
			if values[i].kind == yyNodeValue {
				stack = append(stack, pair{wanted.values[i].view, values[i].node})
			}
		}
	}
	return nil
}

// blame returns the fault for a text that does not parse at an offset.
func (w *yyWriter) blame(root *yyView, offset int) *PrintError {
	for _, token := range w.written {
		if token.start <= offset && token.view.node != nil {
			root = token.view
		}
	}
	return w.language.fault(root.node, -1, "its text would not be read back as such a node")
}

// blameText returns a fault for the first text that is not one token of its kind, or else the given one.
func (w *yyWriter) blameText(otherwise *PrintError) *PrintError {
	for _, token := range w.written {
		if token.value < 0 || w.syntax.Characters || token.kind == yyEnd {
			continue
		}
		l := w.lexicon
		state := l.after(w.syntax.Modes[token.mode].StartState, token.view.values[token.value].text)
		fits := token.view.same || w.syntax.Tokens[token.kind].Enclosed
		for _, ending := range l.Endings[l.Ending[state]] {
			fits = fits || ending.Kind == token.kind && !ending.Reserved || l.Kinds[ending.Kind].SoftFor == token.kind
		}
		if !fits {
			field, _ := yyFieldAt(token.view.values, int(token.value))
			return w.language.fault(token.view.node, field, "it is not the text of one "+l.Kinds[token.kind].Name)
		}
	}
	return otherwise
}
