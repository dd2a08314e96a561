package grammar

// A Property tells which rules and expressions are nullable, or else which are
// productive. It remembers expressions by identity, so one that it has seen
// must not be changed in place.
type Property struct {
	// anyText is set for productive. Nullable asks for the empty string.
	anyText  bool
	fixpoint Fixpoint[subject]
	seen     map[*Expr]bool
}

// A subject is a rule, known by its name, or else an expression.
type subject struct {
	rule string
	expr *Expr
}

// Nullable tells what can match the empty string, by the rules of g.
// Prose and undefined names cannot.
func (g *Grammar) Nullable() *Property {
	p := &Property{seen: map[*Expr]bool{}}
	// Rules come after those that they use, as a subtraction needs a final
	// answer about what it subtracts.
	for _, group := range g.Graph().Groups() {
		for _, i := range group {
			p.Define(g.Rules[i].Name, g.Rules[i].Body)
		}
	}
	return p
}

// Productive tells what can match some text, rather than recurse without end,
// by the rules of g. Prose and undefined names are taken to match something,
// and a subtraction to leave something.
func (g *Grammar) Productive() *Property {
	p := &Property{anyText: true, seen: map[*Expr]bool{}}
	for _, r := range g.Rules {
		p.Define(r.Name, r.Body)
	}
	rules := g.Index()
	for e := range g.Parts() {
		if e.Kind == Ref && rules[e.Text] == nil {
			p.Assume(e.Text)
		}
	}
	return p
}

// Define adds a rule that the grammar did not have.
func (p *Property) Define(name string, body *Expr) {
	p.fixpoint.Add(subject{rule: name}, p.add(body))
}

// Assume gives the named rule the property, whatever its body.
func (p *Property) Assume(name string) { p.fixpoint.Add(subject{rule: name}) }

// OfRule reports whether the named rule has the property.
func (p *Property) OfRule(name string) bool { return p.fixpoint.Holds(subject{rule: name}) }

// Of reports whether e has the property. It need be no part of the grammar.
func (p *Property) Of(e *Expr) bool { return p.fixpoint.Holds(p.add(e)) }

// add states when e has the property, unless that has been stated.
func (p *Property) add(e *Expr) subject {
	if e.Kind == Ref {
		return subject{rule: e.Text}
	}
	self := subject{expr: e}
	if p.seen[e] {
		return self
	}
	p.seen[e] = true
	switch e.Kind {
	case Seq, Pattern:
		p.needAll(self, e.Items...)
	case Choice:
		for _, item := range e.Items {
			p.needAll(self, item)
		}
	case Repeat:
		if e.Min == 0 {
			p.needAll(self)
		} else {
			p.needAll(self, e.Items[0])
		}
	case Except:
		if p.anyText || !p.Of(e.Items[1]) {
			p.needAll(self, e.Items[0])
		}
	case Ahead, Behind:
		p.needAll(self)
	case Literal, Class, Prose:
		if p.anyText {
			p.needAll(self)
		}
	}
	return self
}

func (p *Property) needAll(self subject, parts ...*Expr) {
	needs := make([]subject, len(parts))
	for i, part := range parts {
		needs[i] = p.add(part)
	}
	p.fixpoint.Add(self, needs...)
}
