package read

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"crosscurrent/engine/read/internal/account"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/formats/pajek"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/layout"
	"crosscurrent/engine/read/internal/legacy"
	"crosscurrent/engine/read/internal/wording"
)

// What becomes of the parts of an archive or a workbook beside the network.

// describesPajek tells by its name that a member says something of a Pajek network's vertices, and is no network itself.
func describesPajek(name string) bool {
	return wording.IsOneOf(strings.ToLower(path.Ext(name)), ".clu .vec .per .cls .hie")
}

// refuseSession refuses an archive in which a program keeps its own state, where a table of settings could pass for the network.
func refuseSession(members []string) {
	if slices.ContainsFunc(members, func(name string) bool { return strings.HasPrefix(name, "CytoscapeSession") }) {
		input.Refuse("this is a Cytoscape session (.cys), not a graph file. " + input.ExportFromCytoscape)
	}
	if slices.Contains(members, "Project_xml") {
		input.Refuse("this is a Gephi project (.gephi), not a graph file. In Gephi, export the graph as GEXF, and load that.")
	}
}

// addPajekColumns makes an attribute of each partition and vector that fits a Pajek network, and returns those parts.
func (f *file) addPajekColumns(l *build.Builder) (added []*part) {
	if l.Format != "pajek" || f.options.Nodes != nil || legacy.Of(f.options.Rules).AnyArchive {
		return nil
	}
	for _, p := range f.parts {
		name, extension := path.Base(p.member), path.Ext(p.member)
		if !wording.IsOneOf(strings.ToLower(extension), ".clu .vec") {
			continue
		}
		p.refusal = input.Attempt(func() {
			if pajek.AddColumn(l, (&file{job: f.job}).loader(p).Text, strings.TrimSuffix(name, extension)) {
				added = append(added, p)
				l.Warn("Took %s as the nodes' attribute %.60q. To leave it out, load with nodes: false.", p, strings.TrimSuffix(name, extension))
			}
		})
	}
	return added
}

// accountForParts says which part the network came from, and names every part that was not used.
func (f *file) accountForParts(l *build.Builder, network *part, used []*part) {
	if network == nil || network.member+network.sheet == "" {
		return
	}
	l.ReadFrom(network.String())
	hasOffered := false
	for _, p := range f.parts {
		kind, option, name := account.Member, "member", p.member
		if p.sheet != "" && p.member == network.member {
			kind, option, name = account.Sheet, "sheet", p.sheet
		}
		advice := ""
		switch {
		case slices.Contains(used, p), p.isEmpty:
			continue
		case p.refusal != nil && !p.aside:
			advice = fmt.Sprintf("It cannot be read: %v", strings.TrimPrefix(p.refusal.Error(), fmt.Sprintf("in %s: ", p)))
		case p.evidence >= layout.Likely && !hasOffered:
			advice, hasOffered = fmt.Sprintf("To read it as the network, load with %s: %q.", option, name), true
		}
		l.LeaveOut(kind, name, advice)
	}
}
