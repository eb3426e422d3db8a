package json

import (
	"math"
	"slices"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/wording"
)

// resolveEnds handles links that name nodes by position or by name. They were read as
// ids, so each end that is no listed node's id has become a further node, a stranger.
func (r *reader) resolveEnds() {
	b := r.builder
	by, hasStrangers := b.Options.LinkBy, len(b.IDs) > r.listed
	inOrder := r.listed > 0 && len(b.Declared) == r.listed && b.Redeclared.Count == 0
	switch {
	case by == "position" && !inOrder:
		input.Must(fault.Invalid(`linkBy "position" needs a list of distinct nodes before the links.`))
	case by == "id", !inOrder, b.EdgeCount() == 0:
	case by == "" && (hasStrangers || r.unnamed > 0) && !r.habits.LooseJSON && r.relinkByOtherKey():
	case by == "position", r.unnamed > 0 && !r.textEnds:
		if edge, end := r.relink(r.position); edge >= 0 {
			input.Refuse("%s: %.40q is not a position in the list of %s, counted from 0.", b.PlaceOf(edge), end, wording.Plural(r.listed, "node"))
		}
	case r.unnamed > 0:
		if edge, end := r.relink(r.byLabel()); edge < 0 {
			b.SetIDs(b.Labels)
			b.Labels = nil
		} else if hasStrangers && r.unnamed == r.listed {
			input.Refuse("%s: the nodes have no ids, and %.40q is not the name of exactly one. Give each node an id.", b.PlaceOf(edge), end)
		}
	case !hasStrangers:
	case r.textEnds:
		if edge, _ := r.relink(r.byLabel()); edge < 0 {
			b.Warn(`The links name nodes by their labels, and were matched by those. To override, load with linkBy: "id".`)
		}
	default:
		if edge, _ := r.relink(r.position); edge < 0 {
			b.Warn(`The links do not match the nodes' ids, and were read as positions in the list of nodes. To override, load with linkBy: "id".`)
		}
	}
}

func (r *reader) position(node uint32) int { return cell.Whole(r.builder.IDs[node]) }

// relinkByOtherKey looks for a field such as "nodeId" that gives each node a value of its own and holds every end.
// Where positions could be meant too, its name must say that it holds ids. It tells whether it has found one.
func (r *reader) relinkByOtherKey() bool {
	b := r.builder
	positions := r.fits(r.position)
	if r.textEnds && r.fits(r.byLabel()) {
		return false
	}
	matches := func(name string, values []string) bool {
		if positions && (!namesID(name) || countsFromZero(values)) {
			return false
		}
		if edge, _ := r.relink(r.byText(values)); edge >= 0 {
			return false
		}
		if r.unnamed == r.listed {
			b.SetIDs(values)
		}
		b.ReadAs("JSON whose links name nodes by %.40q", name)
		if positions {
			b.Warn(`Matched the links to the nodes by %.40q. If they hold positions in the list, load with linkBy: "position".`, name)
		}
		return true
	}
	return slices.ContainsFunc(b.Categories, func(c graph.Category) bool { return matches(c.Name, c.Values) }) ||
		slices.ContainsFunc(b.Attributes, func(a graph.Attribute) bool { return matches(a.Name, r.spelled(a.Values)) })
}

func namesID(name string) bool {
	plain := heading.Plain(name)
	return plain == "node" || plain == "vertex" || strings.HasSuffix(plain, "id")
}

func countsFromZero(values []string) bool {
	for place, value := range values {
		if cell.Whole(value) != place {
			return false
		}
	}
	return true
}

// spelled writes numbers as ids. A missing one is "".
func (r *reader) spelled(numbers []float64) []string {
	texts, meter := make([]string, len(numbers)), pace.Meter{Job: r.builder.Job}
	for i, number := range numbers {
		if !math.IsNaN(number) {
			texts[i] = cell.Format(number)
		}
		meter.Add(16)
	}
	return texts
}

func (r *reader) byLabel() func(uint32) int { return r.byText(r.builder.Labels) }

// byText returns the listed node whose text is a given node's id. It finds none unless each has a text of its own.
func (r *reader) byText(texts []string) func(uint32) int {
	b := r.builder
	b.Reserve(64 * len(texts))
	defer b.Reserve(-64 * len(texts))
	named, meter := make(map[string]int, len(texts)), pace.Meter{Job: b.Job}
	for node, text := range texts {
		named[text] = node + 1
		meter.Add(8)
	}
	if len(named) < r.listed || named[""] > 0 {
		named = nil
	}
	return func(node uint32) int { return named[b.IDs[node]] - 1 }
}

// misfit returns the first edge and end that means no listed node, or −1.
func (r *reader) misfit(meant func(node uint32) int) (edge int, end string) {
	b := r.builder
	for from, to := range pace.Steps(b.Job, len(b.From)) {
		for edge := from; edge < to; edge++ {
			for _, end := range [2]uint32{b.From[edge], b.To[edge]} {
				if node := meant(end); node < 0 || node >= r.listed {
					return edge, b.IDs[end]
				}
			}
		}
	}
	return -1, ""
}

func (r *reader) fits(meant func(node uint32) int) bool {
	edge, _ := r.misfit(meant)
	return edge < 0
}

// relink replaces every end by the listed node that it means, drops the strangers and returns −1.
// If an end means none, it changes nothing, and returns that edge and end.
func (r *reader) relink(meant func(node uint32) int) (edge int, end string) {
	if edge, end := r.misfit(meant); edge >= 0 {
		return edge, end
	}
	b := r.builder
	for from, to := range pace.Steps(b.Job, len(b.From)) {
		for edge := from; edge < to; edge++ {
			b.From[edge], b.To[edge] = uint32(meant(b.From[edge])), uint32(meant(b.To[edge]))
		}
	}
	b.SetIDs(b.IDs[:r.listed])
	return -1, ""
}
