package lark

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// An instantiator replaces each use of a template by a Ref to a rule of its own.
type instantiator struct {
	module    *module
	diags     *diag.List
	rules     []*grammar.Rule
	made      map[string]bool
	terminals *TerminalNames
	reported  map[source.Span]bool
	// nodes and nameBytes measure the instances: a template may use itself with ever longer arguments.
	nodes, nameBytes int
	exhausted        bool
}

// instantiate returns the module's rules, with instances in place of its templates.
func instantiate(m *module, diags *diag.List) []*grammar.Rule {
	in := &instantiator{module: m, diags: diags, made: map[string]bool{}, reported: map[source.Span]bool{}}
	for _, d := range m.defs {
		d.Hidden = isHidden(d.Name)
		if d.params == nil {
			in.rules = append(in.rules, &d.Rule)
		} else {
			*diags = append(*diags, d.Faults...)
		}
	}
	in.terminals = NewTerminalNames(in.rules)
	for _, e := range m.ignored {
		in.resolve(e)
	}
	for i := 0; i < len(in.rules); i++ {
		in.resolve(in.rules[i].Body)
	}
	return in.rules
}

func (in *instantiator) resolve(e *grammar.Expr) {
	for _, item := range e.Items {
		// A template's bare name may be an argument.
		if e.Kind != grammar.Ref || len(item.Items) > 0 {
			in.resolve(item)
		}
	}
	if e.Kind != grammar.Ref {
		return
	}
	args, template := e.Items, in.module.byName[e.Text]
	e.Items = nil
	switch {
	case template == nil && len(args) > 0:
		in.fail(e, Invalid, "Template '%s' used but not defined", e.Text)
	case template != nil && len(args) != len(template.params):
		in.fail(e, Invalid, "Wrong number of template arguments used for %s (expected %d, got %d)", e.Text, len(template.params), len(args))
	case len(args) > 0:
		in.use(e, template, args)
	}
}

// fail reports a use once, however many instances repeat it, and empties it.
func (in *instantiator) fail(use *grammar.Expr, code diag.Code, format string, args ...any) {
	if !in.reported[use.Span] {
		in.reported[use.Span] = true
		in.diags.Errorf(code, use.Span, format, args...)
	}
	*use = *grammar.NewSeq(use.Span)
}

func (in *instantiator) use(use *grammar.Expr, template *definition, args []*grammar.Expr) {
	if in.exhausted || template.Faults.HasErrors() {
		*use = *grammar.NewSeq(use.Span)
		return
	}
	names := make([]string, len(args))
	for i, arg := range args {
		names[i] = in.terminals.Name(arg)
		in.nameBytes += len(names[i])
	}
	if len(in.rules) >= limits.Rules || in.nodes > limits.Productions || in.nameBytes > limits.FileBytes {
		in.exhausted = true
		in.fail(use, diag.Limit, "template %s has too many instances: does it use itself with ever new arguments?", template.Name)
		return
	}
	use.Text = template.Name + "{" + strings.Join(names, ",") + "}"
	if !in.made[use.Text] {
		in.made[use.Text] = true
		instance := template.Rule
		instance.Name, instance.Body = use.Text, in.substitute(template.Body, template.params, args)
		in.rules = append(in.rules, &instance)
	}
}

// substitute returns a copy of e with the arguments in place of the parameters.
func (in *instantiator) substitute(e *grammar.Expr, params []string, args []*grammar.Expr) *grammar.Expr {
	in.nodes++
	clone := *e
	clone.Items = nil
	for _, item := range e.Items {
		clone.Items = append(clone.Items, in.substitute(item, params, args))
	}
	switch i := slices.Index(params, e.Text); {
	case e.Kind != grammar.Ref || i < 0:
	case len(e.Items) > 0:
		clone.Text = args[i].Text
	default:
		clone = *in.substitute(args[i], nil, nil)
		clone.Node = e.Node
	}
	return &clone
}
