package driver

// A yyExposure says whether a node's text has an operand at one end, which a neighbouring
// operator could take from it, and the weakest level that holds one there, or 0.
type yyExposure struct {
	open  bool
	level int32
}

func (e yyExposure) around(level int32) yyExposure {
	if e.level == 0 || level != 0 && level < e.level {
		e.level = level
	}
	return yyExposure{true, e.level}
}

// A yyBracketing says which operands get brackets, besides those that the productions call for.
type yyBracketing uint8

const (
	yyNoBrackets   yyBracketing = iota
	yyByPrecedence              // those that would lose to a neighbour by the declared levels
	yyWhereOpen                 // all that a neighbour could take from, as the grammar may be ambiguous
)

// binds reports whether one level holds an operand against another. At the same level, it does so if that groups its way.
func (s *yySyntax) binds(level, rival int32, way yyGrouping) bool {
	return level == 0 || rival == 0 || level > rival || level == rival && s.Groups[level-1] == way
}

// brackets returns the indices of the pieces that need brackets, and what is then exposed at each end.
func (p *yyPrinter) brackets(v *yyView, plan *yyPlan, how yyBracketing) (needy []int, left, right yyExposure) {
	var solid []int // the pieces that cannot be left out
	level, hasOperand := plan.level, false
	for _, traits := range v.typ.Fields {
		hasOperand = hasOperand || traits&yyIsOperand != 0
	}
	if !hasOperand {
		return nil, left, right
	}
	for i, piece := range plan.pieces {
		if piece.operation() != yyPartPlain {
			solid = append(solid, i)
		}
		if plan.level == 0 && p.syntax.levelOf(piece) != 0 {
			level = p.syntax.levelOf(piece)
		}
	}
	isOperand := func(i int) bool {
		piece := plan.pieces[solid[i]]
		return piece.operation() == yyPartNode && v.typ.Fields[piece.field]&yyIsOperand != 0
	}
	for i, index := range solid {
		if !isOperand(i) || len(solid) == 1 {
			continue
		}
		piece, last := plan.pieces[index], i == len(solid)-1
		child := v.values[piece.value].view
		inChain := v.typ.Fields[piece.field]&yyIsList != 0 && isOperand(0) && isOperand(len(solid)-1)
		next := level // side by side, operands have no operator but the production
		if !last && plan.pieces[solid[i+1]].operation() == yyPartToken {
			next = p.syntax.levelOf(plan.pieces[solid[i+1]])
			if next == 0 && i == 0 {
				next = plan.level // the order of alternatives gives levels to productions only
			}
		}
		// An operand is at risk on the side where it meets this node's operator.
		onRight, onLeft := !last && child.right.open, (last || inChain && i > 0) && child.left.open
		loses := onRight && !p.syntax.binds(child.right.level, next, yyGroupsLeft) || onLeft && !p.syntax.binds(child.left.level, level, yyGroupsRight)
		joinsChain := inChain && child.typ == v.typ && child.left.level == level
		atRisk := onRight && (i == 0 || inChain || child.typ == v.typ) || onLeft
		inner := *child
		if piece.bracketed || loses || joinsChain || how == yyWhereOpen && atRisk {
			needy, inner = append(needy, index), yyView{}
		}
		if i == 0 {
			left = inner.left.around(next)
		} else if last {
			right = inner.right.around(level)
		}
	}
	return needy, left, right
}

func (s *yySyntax) levelOf(piece yyPiece) int32 {
	if piece.operation() != yyPartToken {
		return 0
	}
	return s.Tokens[piece.operand()].Level
}
