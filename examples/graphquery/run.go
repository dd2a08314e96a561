package main

import (
	"slices"
	"strings"

	"example.com/graphquery/query"
)

// run returns the names of the entities that a query finds.
func run(g graph, text string) (names []string, err error) {
	root, err := query.Parse(text)
	if err != nil {
		return nil, err
	}
	r := &runner{graph: g, found: slices.Clone(g.entities)}
	query.Walk(r, root)
	for _, e := range r.found {
		names = append(names, e.name)
	}
	return names, nil
}

// A runner narrows and moves a set of entities, clause by clause. Walk brings
// it the clauses in the order of the text, which is the order in which they apply.
type runner struct {
	query.BaseVisitor
	graph
	found []entity
}

func (r *runner) keep(wanted func(entity) bool) {
	r.found = slices.DeleteFunc(r.found, func(e entity) bool { return !wanted(e) })
}

func (r *runner) VisitEntitySpec(spec *query.EntitySpec) bool {
	r.keep(func(e entity) bool {
		return e.kind == spec.Type.Text && (spec.Name == nil || e.name == strings.Trim(spec.Name.Text, "`"))
	})
	return false
}

func (r *runner) VisitWhereClause(clause *query.WhereClause) bool {
	r.keep(func(e entity) bool { return holds(clause.Condition, e) })
	return false
}

func (r *runner) VisitTraversalClause(clause *query.TraversalClause) bool {
	sources := r.found
	r.found = slices.Clone(r.entities)
	r.keep(func(target entity) bool {
		return slices.ContainsFunc(sources, func(source entity) bool {
			if clause.Direction == query.DirectionIncoming {
				return slices.Contains(r.links, link{target.name, clause.Relation.Text, source.name})
			}
			return slices.Contains(r.links, link{source.name, clause.Relation.Text, target.name})
		})
	})
	return true // its own FIND and WHERE come next
}
