package lattice

import (
	"maps"
	"slices"
	"strings"

	"crosscurrent/models/internal/core"
)

// partition sets each strategy's group, and returns the groups' budgets with their names in a message.
func (p *problem) partition(s *core.Search, g *goal) (labels []string, amounts []float64) {
	if s.Budget.Groups == nil {
		return []string{"budget"}, []float64{s.Budget.Total}
	}
	names, groups := slices.Sorted(maps.Keys(s.Budget.Groups)), p.groups
	if groups == nil {
		groups = p.categoryWith(names)
	}
	known := slices.Compact(slices.Sorted(slices.Values(groups)))
	known = slices.DeleteFunc(known, func(name string) bool { return name == "" })
	core.Require(len(known) > 0, "budget is given by group, but no strategy has a group. Give one number, or give each strategy a group.")
	for _, name := range names {
		if _, found := slices.BinarySearch(known, name); !found {
			core.Require(false, "budget: no strategy is in the group %q. %s", name, suggest(name, known))
		}
		labels, amounts = append(labels, `budget of "`+name+`"`), append(amounts, s.Budget.Groups[name])
	}
	var outside []string
	for strategy, name := range groups {
		if group, found := slices.BinarySearch(names, name); found {
			g.Group[strategy] = uint32(group)
		} else if g.Caps[strategy] > 0 {
			core.Require(name == "", "budget has no amount for the group %q. Give it one, which may be 0.", name)
			core.Require(p.groups == nil, "budget is given by group, but strategy %q has no group. Give it one.", p.names[strategy])
			g.Caps[strategy], outside = 0, append(outside, p.names[strategy])
		}
	}
	if outside != nil {
		s.Warn("%d of the nodes, such as %q, are in no group, and get no discount.", len(outside), outside[0])
	}
	return labels, amounts
}

// categoryWith returns each node's group: by groupBy, or else by the category that has most of some values.
func (p *problem) categoryWith(names []string) []string {
	if p.groupBy != "" {
		return core.Must(p.graph.CategoryValues("groupBy", p.groupBy))
	}
	var categories, best []string
	for _, category := range p.graph.Categories {
		categories = append(categories, category.Name)
	}
	for _, attribute := range p.graph.Attributes {
		categories = append(categories, attribute.Name)
	}
	most := 1
	for _, category := range categories {
		values := core.Must(p.graph.CategoryValues("budget", category))
		if met := len(slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !slices.Contains(values, name) })); met > most {
			best, most = []string{category}, met
		} else if met == most {
			best = append(best, category)
		}
	}
	core.Require(best != nil, `budget: "personalized" strategies have no groups but the values of a node category, and none has those of this budget. Give one number, or load the graph with such a category.`)
	core.Require(len(best) == 1, "budget: its groups are values of more than one node category: %s. Say which with groupBy.", strings.Join(best, ", "))
	return core.Must(p.graph.CategoryValues("budget", best[0]))
}
