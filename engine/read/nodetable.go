package read

import (
	"cmp"
	"slices"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/internal/snapshot"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/join"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/table"
)

// nodeTable reads a part as the table of nodes of a network.
func (f *file) nodeTable(p *part, network *build.Builder) *build.Builder {
	options := settings.Options{Reading: settings.AsNodes, Columns: settings.Columns{ID: network.Options.Columns.ID}}
	if !network.Options.IsCurrent() {
		options.Rules = 2 // rules 1 knew no table of nodes
	} else {
		options.Decimal = network.Options.Decimal
	}
	if p.isSnapshot() {
		g, err := snapshot.Decode(f.job, p.bytes())
		input.Must(err)
		return build.Resume(f.job, g, options, nil)
	}
	l := (&file{job: f.job, options: options}).loader(p)
	p.blame(func() { parse(l, table.Setting{Joins: network}) })
	if p.member+p.sheet != "" && l.Origin() == "" {
		l.ReadFrom(p.String())
	}
	if known := join.NewMatcher(network).Knows; !slices.ContainsFunc(l.IDs, known) && slices.ContainsFunc(l.Labels, known) {
		l.IDs, l.Labels, l.KeyTitle = build.Pad(l, l.Labels, len(l.IDs), ""), nil, "label"
	}
	return l
}

// bestNodeTable returns the part, other than the network, that lists most of its nodes, if that is at least half.
func (f *file) bestNodeTable(l *build.Builder, network *part) (best *part, table *build.Builder) {
	known, most := join.NewMatcher(l).Knows, 0
	for _, p := range f.parts {
		if p == network || p.aside || !p.isCalled(nodeParts) && (!f.look(p).nodes || network != nil && len(f.parts) > 4) {
			continue
		}
		err := input.Attempt(func() {
			candidate, count := f.nodeTable(p, l), 0
			for _, id := range candidate.IDs {
				if known(id) {
					count++
				}
			}
			if l.Options.IsCurrent() && count > 0 { // a row may stand for several spellings among the network's ids
				count = max(count, join.CountMatches(l, candidate))
			}
			if p.isCalled(nodeParts) {
				count *= len(l.IDs)
			}
			if count > most && 2*count >= len(l.IDs) {
				best, table, most = p, candidate, count
			}
		})
		if err != nil && p.isCalled(nodeParts) {
			p.refusal = err
		}
	}
	return best, table
}

// partCalled returns the sheet or the member that the option nodesSheet names.
func (f *file) partCalled(asked string) *part {
	if f.sheets == nil && f.members == nil {
		input.Must(fault.Invalid("the option nodesSheet chooses a sheet of a workbook or a file in an archive, and this is neither. " +
			"Leave it out."))
	}
	var names []string
	for _, p := range f.parts {
		names = append(names, cmp.Or(p.sheet, p.member))
	}
	return f.parts[settings.PickName("nodesSheet", asked, names)]
}

// tableFor reads the file's table of nodes for a network: the part that is asked for, or else the one that fits best, or else the first.
func (f *file) tableFor(network *build.Builder) *build.Builder {
	if asked := network.Options.NodesSheet; asked != "" {
		return f.nodeTable(f.partCalled(asked), network)
	}
	if len(f.parts) > 1 {
		if _, table := f.bestNodeTable(network, nil); table != nil {
			return table
		}
	}
	return f.nodeTable(f.parts[0], network)
}

// joinFile joins the table of nodes that the option nodes gives.
func joinFile(l *build.Builder, data []byte) {
	joinAsked(l, func() *build.Builder { return open(l.Job, data, settings.Options{Rules: l.Options.Rules}).tableFor(l) })
}

// joinAsked joins a table of nodes that the options ask for, or says why it does not fit.
func joinAsked(l *build.Builder, read func() *build.Builder) {
	if err := input.Attempt(func() {
		table := read()
		if len(table.IDs) == 0 {
			input.Refuse("it lists no node.")
		} else if len(l.IDs) > 0 && !slices.ContainsFunc(table.IDs, join.NewMatcher(l).Knows) && join.CountMatches(l, table) == 0 {
			input.Refuse("none of its ids, such as %.60q, is one that the edges use, such as %.60q. "+
				"Give a table that has a column of the edges' ids.", table.IDs[0], l.IDs[0])
		}
		join.Table(l, table)
	}); err != nil {
		input.Must(fault.New(fault.CodeOf(err), "in the table of nodes: %v", err))
	}
}
