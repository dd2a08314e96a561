package driver

// A yySetting is a sentence with a place for a node.
type yySetting struct {
	start  int // the number of the start rule
	pieces []yyPiece
	// isRoot says that the node is the sentence's root, and that all the text is its own.
	isRoot bool
}

// yyHolder is the type of the node that stands for a setting.
var yyHolder = &yyType{Fields: make([]yyFieldTraits, 1)}

func yyHold(v *yyView) *yyView {
	return &yyView{typ: yyHolder, values: []yyValue{{kind: yyNodeValue, node: v.node, view: v}, {}}}
}

// settings returns a few short sentences in which a node can stand, those that it is the root of first.
func (p *yyPrinter) settings(v *yyView) (settings []yySetting) {
	const most = 6
	for start, maker := range p.syntax.Starts {
		if plan := p.deriver.derive(maker, yyHold(v).values, nil); plan != nil && plan.brackets == 0 {
			settings = append(settings, yySetting{start, plan.pieces, true})
		}
	}
	if len(settings) > 0 {
		return settings
	}
	// A path leads up from the node, by the dots at which each symbol is used.
	var paths [][]int32
	usesOf := func(symbol int32, below []int32) {
		for dot, part := range p.syntax.Parts {
			if op := part.operation(); (op == yyPartNode || op == yyPartCall) && part.operand() == symbol && len(paths) < most*most {
				paths = append(paths, append(below[:len(below):len(below)], int32(dot)))
			}
		}
	}
	for _, maker := range v.fit.makers {
		if !v.fit.needsMoreBrackets(maker) && p.syntax.Use[maker] >= 0 {
			paths = append(paths, []int32{p.syntax.Use[maker]})
			usesOf(maker, nil)
		}
	}
	seen := map[string]bool{}
	for i := 0; i < len(paths) && len(settings) < most; i++ {
		_, user := p.syntax.productionAt(paths[i][len(paths[i])-1])
		usesOf(user, paths[i])
		setting, possible := p.syntax.settingBy(paths[i])
		key := yyAppendKey(nil, int32(setting.start))
		for _, piece := range setting.pieces {
			key = yyAppendKey(key, int32(piece.yyPart))
		}
		if possible && !seen[string(key)] {
			seen[string(key)], settings = true, append(settings, setting)
		}
	}
	return settings
}

// productionAt returns the first dot and the symbol of the production that has a dot.
func (s *yySyntax) productionAt(dot int32) (first, symbol int32) {
	end := dot
	for first = dot; first > 0 && s.Parts[first-1].operation() != yyPartEnd; {
		first--
	}
	for s.Parts[end].operation() != yyPartEnd {
		end++
	}
	return first, s.Parts[end].operand()
}

// settingBy follows a path, and goes on by the cheapest way to a start rule.
func (s *yySyntax) settingBy(path []int32) (setting yySetting, possible bool) {
	place := yyNewPiece(s.Parts[path[0]])
	place.value, place.field = 0, 0
	setting.pieces = []yyPiece{place}
	for dot := path[0]; dot >= 0; {
		first, symbol := s.productionAt(dot)
		setting.pieces = s.appendCheapest(append(s.appendCheapest(nil, first, dot, true), setting.pieces...), dot+1, -1, true)
		path, dot = path[min(1, len(path)):], s.Use[symbol]
		if len(path) > 0 {
			dot = path[0]
		}
		for start, maker := range s.Starts {
			if maker == symbol {
				setting.start, possible = start, true
			}
		}
	}
	return setting, possible
}
