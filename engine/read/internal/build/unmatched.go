package build

import (
	"fmt"
	"slices"
	"strings"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/read/internal/roster"
	"crosscurrent/engine/read/internal/wording"
)

// findUnmatched warns of the nodes that have no row in the list of nodes or, without such a list, among a survey's answers.
// It returns them, unless there are too many nodes for people to have typed.
func (b *Builder) findUnmatched() []graph.Unmatched {
	hasRow, warning := b.Declared, "Added %s that edges name but the list of nodes lacks: %s."
	if hasRow == nil {
		hasRow, warning = b.Answered, "The answers name %s with no row in the table: %s. Check the spelling."
	}
	if hasRow == nil {
		return nil
	}
	hasRow = Pad(b, hasRow, len(b.IDs), false)
	if !slices.Contains(hasRow, false) {
		return nil
	}
	var rows, names []string
	for node, id := range b.IDs {
		if !hasRow[node] {
			names = append(names, id)
		} else if len(b.IDs) <= MaxTyped {
			rows = append(rows, id)
		}
	}
	if len(b.IDs) > MaxTyped {
		b.Warn(warning, wording.Plural(len(names), "node"), wording.Listed(names))
		return nil
	}
	known := roster.New(b.Job, rows)
	unmatched := make([]graph.Unmatched, len(names))
	for i, name := range names {
		unmatched[i] = graph.Unmatched{ID: name, Suggestion: known.Suggest(name)}
	}
	b.Warn(warning, wording.Plural(len(names), "node"), listUnmatched(unmatched))
	return unmatched
}

func listUnmatched(unmatched []graph.Unmatched) string {
	var items []string
	for _, name := range unmatched[:min(len(unmatched), wording.MaxListed)] {
		item := fmt.Sprintf("%.60q", name.ID)
		if name.Suggestion != "" {
			item += fmt.Sprintf(" (perhaps %.60q)", name.Suggestion)
		}
		items = append(items, item)
	}
	if len(unmatched) > wording.MaxListed {
		items = append(items, "…")
	}
	return strings.Join(items, ", ")
}
