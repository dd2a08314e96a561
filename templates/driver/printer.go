package driver

// yyStyles are tried in this order. The first has nothing that the tree lacks.
var yyStyles = []yyStyle{
	{}, {bracketing: yyByPrecedence}, {terminates: true},
	{room: yyRoomy}, {room: yyFull}, {room: yyTight}, {bracketing: yyByPrecedence, room: yyRoomy},
	{bracketing: yyWhereOpen}, {bracketing: yyWhereOpen, room: yyFull},
}

// yyRefusalText is what Format and Print give for an error. An empty text could be a sentence.
func yyRefusalText(text string, err error) string {
	if err != nil {
		return "\xff" + err.Error()
	}
	return text
}

func (l *yyLanguage) format(n Node) (string, error) {
	p := l.newPrinter(nil)
	views, byNode, fault := l.view(n)
	if fault == nil {
		p.byNode, fault = byNode, p.fitAll(views)
	}
	if fault != nil {
		return "", fault
	}
	root := views[len(views)-1]
	first := l.fault(n, -1, "no sentence has such a node")
	for i, setting := range p.settings(root) {
		text, fault := p.writeChecked(root, setting, nil)
		if fault == nil {
			return text, nil
		} else if i == 0 {
			first = fault
		}
	}
	return "", first
}

func (l *yyLanguage) print(o *yyOriginal, n Node) (string, error) {
	if o.root == nil && o.errors > 0 && l.access.typeOf(n) < 0 {
		return o.text, nil // no repair gave a tree
	} else if o.root == nil {
		return l.format(n)
	}
	views, byNode, fault := l.view(n)
	if fault != nil {
		return "", fault
	}
	o.compare(views)
	root := views[len(views)-1]
	if root.untouched && root.origin == o.root {
		return o.text, nil
	}
	p := l.newPrinter(o)
	p.byNode = byNode
	if fault := p.fitAll(views); fault != nil {
		return "", fault
	}
	whole := &yyOrigin{twin: yyHold(o.root.twin), end: int32(len(o.tokens))}
	plan := p.deriver.derive(l.syntax.Starts[0], yyHold(root).values, o.seat(yyHold(root), whole))
	if plan == nil {
		return "", l.fault(root.node, -1, "the start rule has no such root")
	}
	text, fault := p.writeChecked(root, yySetting{pieces: plan.pieces, isRoot: true}, whole)
	if fault != nil {
		return "", fault
	}
	return text, nil
}

// writeChecked returns the text of the first style that parses back to the tree.
// whole is the source's place for the root, if there is a source.
func (p *yyPrinter) writeChecked(root *yyView, setting yySetting, whole *yyOrigin) (text string, fault *PrintError) {
	tried := map[string]bool{}
	for _, style := range yyStyles {
		w := p.newWriter(style)
		top := yyOpenNode{view: yyHold(root), pieces: setting.pieces}
		if whole != nil {
			top.seating = p.original.seat(top.view, whole)
		}
		text := w.write(top)
		if w.lost != nil {
			return "", p.language.fault(w.lost.node, -1, "there are too many ways to match it with its old text")
		}
		if tried[text] {
			continue
		}
		tried[text] = true
		own, styleFault := w.check(text, root, setting, top.view)
		if styleFault == nil {
			return own, nil
		} else if fault == nil || style.bracketing == yyByPrecedence && style.room == yyReadable {
			fault = w.blameText(styleFault)
		}
	}
	return "", fault
}
