// Package join reads a table of nodes, and adds it to a network.
package join

import (
	"cmp"
	"slices"
	"strings"

	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/roster"
	"crosscurrent/engine/read/internal/wording"
)

// Table adds a table's nodes, and what it says of them, to a network. New nodes come last.
// Its keys are matched in the way that finds most of the network's nodes.
func Table(network, table *build.Builder) {
	m := NewMatcher(network)
	w := m.bestWay(table.IDs)
	var twoSided []string
	add(network, table, func(key string) string {
		if node, found := w.find(key); found {
			return network.IDs[node]
		} else if m.isOnBothSides(key) {
			twoSided = append(twoSided, key)
			return ""
		}
		return key
	})
	if twoSided != nil {
		network.Warn(`Left out the rows for %s in the table of nodes, since each side has such a node. Put "L" or "R" before these ids.`,
			wording.Listed(twoSided))
	}
	network.HasNodeTable = true
	network.Joined(cmp.Or(table.Origin(), "a table") + ", joined by " + cmp.Or(table.KeyTitle, "id") + w.phrase)
}

// ByID is Table for nodes whose ids are to be taken as they are.
func ByID(network, table *build.Builder) {
	add(network, table, func(key string) string { return Spelling(network, key) })
}

// add gives each row of a table to the node with the id that idOf returns for its key, unless that is "".
func add(network, table *build.Builder, idOf func(key string) string) {
	network.NameNodes()
	table.FinishNodes()
	ids, meter := make([]string, len(table.IDs)), pace.Meter{Job: network.Job}
	for row, key := range table.IDs {
		ids[row] = idOf(key)
		meter.Add(8)
	}
	nodes := make([]uint32, len(ids))
	network.Declared = build.Pad(network, network.Declared, 1, false)
	for row, id := range ids {
		if id != "" {
			nodes[row] = network.Node(id)
			network.Declared = build.Pad(network, network.Declared, int(nodes[row])+1, false)
			network.Declared[nodes[row]] = true
		}
		meter.Add(8)
	}
	network.CopyData(table.NodeData, func(row int) (uint32, bool) { return nodes[row], ids[row] != "" })
	for _, warning := range slices.Concat(table.Warnings, table.Omissions()) {
		network.Warn("In the table of nodes: %s", warning)
	}
	network.Typed = network.Typed || network.Numeric < len(network.IDs)
	network.Job.Release(table.Held)
}

// Spelling returns the network's spelling of an id that a table of nodes may have as 7.0 for 7.
func Spelling(network *build.Builder, id string) string {
	if _, found := network.Find(id); found {
		return id
	}
	whole := network.WithoutFraction(id)
	if _, found := network.Find(whole); found {
		return whole
	}
	return id
}

func hasSpaces(network *build.Builder) bool {
	return slices.ContainsFunc(network.IDs, func(id string) bool { return strings.TrimSpace(id) != id })
}

// CountMatches returns how many of the network's ids are in a table of nodes, if slips of the pen are allowed for.
func CountMatches(network, table *build.Builder) (count int) {
	if len(network.IDs) > build.MaxTyped || len(table.IDs) > build.MaxTyped {
		return 0
	}
	rows := roster.New(network.Job, table.IDs)
	for _, id := range network.IDs {
		if rows.Suggest(id) != "" {
			count++
		}
	}
	return count
}
