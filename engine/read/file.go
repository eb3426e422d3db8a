package read

import (
	"path"
	"slices"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/container"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/join"
	"crosscurrent/engine/read/internal/layout"
	"crosscurrent/engine/read/internal/legacy"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/wording"
	"crosscurrent/engine/read/internal/workbook"
)

// file is a source, taken apart into the texts that it holds.
type file struct {
	job     *job.Job
	options settings.Options
	parts   []*part
	// members and sheets are the names of all that it holds, whether or not the options ask for one.
	members, sheets []string
}

func open(j *job.Job, data []byte, options settings.Options) *file {
	f, allowance := &file{job: j, options: options}, container.UnpackLimit(len(data))
	if data = container.Unpack(j, data, &allowance); container.IsZip(data) {
		f.addArchive(container.OpenArchive(j, data, &allowance), "", &allowance)
	} else {
		f.parts = []*part{{data: data, fetch: func() []byte { return data }}}
	}
	if options.Member != "" && f.members == nil {
		input.Must(fault.Invalid("the option member chooses a file in a zip archive, and this source is not one. Leave it out."))
	} else if options.Format == "xlsx" && f.sheets == nil {
		input.Must(fault.Invalid("this source is not an Excel workbook. Leave out the option format."))
	} else if options.Format == "xlsx" {
		f.options.Format = ""
	}
	return f
}

func (f *file) addArchive(a container.Archive, member string, allowance *int) {
	if sheets := workbook.Sheets(a); sheets != nil {
		for _, s := range sheets {
			f.sheets = append(f.sheets, s.Name)
			fetch := func() *rows.Grid { return s.Fetch(legacy.Of(f.options.Rules)) }
			f.parts = append(f.parts, &part{member: member, sheet: s.Name, aside: s.Hidden, fetchGrid: fetch})
		}
		return
	}
	anyArchive := legacy.Of(f.options.Rules).AnyArchive
	for _, entry := range a.Documents() {
		name := strings.ToValidUTF8(entry.Name, "?")
		f.members = append(f.members, name)
		if member == "" && wording.IsOneOf(strings.ToLower(path.Ext(name)), ".xlsx .xlsm") {
			members := f.members
			f.addArchive(container.OpenArchive(f.job, a.Read(entry), allowance), name, allowance)
			f.members = members
			continue
		}
		aside := container.IsProse(name) || describesPajek(name) && !anyArchive
		f.parts = append(f.parts, &part{member: name, aside: aside, fetch: func() []byte {
			data := container.Unpack(f.job, a.Read(entry), allowance)
			if container.IsZip(data) {
				input.Refuse("this is an archive inside an archive. " + input.UnpackIt)
			}
			return data
		}})
	}
	if !anyArchive && f.options.Member == "" {
		refuseSession(f.members)
	}
	if len(f.parts) == 0 {
		input.Refuse("the zip archive holds no file. Pack the graph file into it, or load that by itself.")
	}
}

// asked returns the parts that the options member and sheet allow.
func (f *file) asked() []*part {
	parts := f.parts
	narrow := func(option, asked string, names []string, of func(*part) string) {
		if asked == "" || names == nil {
			return
		}
		i := settings.PickName(option, asked, names)
		parts = slices.DeleteFunc(slices.Clone(parts), func(p *part) bool { return of(p) != names[i] })
	}
	narrow("member", f.options.Member, f.members, func(p *part) string { return p.member })
	narrow("sheet", f.options.Sheet, f.sheets, func(p *part) string { return p.sheet })
	if len(parts) == 0 {
		input.Must(fault.Invalid("the file %.100q has no sheet %.60q. Leave out the option sheet or member.", f.options.Member, f.options.Sheet))
	}
	return parts
}

// networks returns the parts that have the best claim to be the network. There is at least one.
func (f *file) networks() []*part {
	parts := f.asked()
	for _, better := range []func(*part) bool{
		func(p *part) bool { return !p.aside },
		func(p *part) bool {
			return p.isCalled("edges edge links ties arcs connections edgelist") && f.look(p).evidence > layout.Unfit
		},
		func(p *part) bool { return f.look(p).evidence >= layout.Likely },
		func(p *part) bool { return p.evidence > layout.Unfit && !p.isCalled(nodeParts) },
		func(p *part) bool { return p.nodes },
		func(p *part) bool { return p == parts[0] || p.evidence > layout.Unfit },
	} {
		if len(parts) == 1 {
			break
		}
		if kept := slices.DeleteFunc(slices.Clone(parts), func(p *part) bool { return !better(p) }); len(kept) > 0 {
			parts = kept
		}
	}
	return parts
}

// nodeParts are what people call a sheet or a file of nodes.
const nodeParts = "nodes node vertices vertex elements nodelist attributes people actors roster"

// network returns the one part that is the network.
func (f *file) network() *part {
	parts := f.networks()
	if len(parts) == 1 {
		return parts[0]
	}
	option, names := optionFor(parts)
	input.Refuse("there is more than one network in this file: %s. To choose one, load with %s: %.100q or another of them.",
		wording.Listed(names), option, names[0])
	return nil
}

// optionFor returns the option that chooses among some parts, and its value for each.
func optionFor(parts []*part) (option string, names []string) {
	option = "sheet"
	if slices.ContainsFunc(parts, func(p *part) bool { return p.member != parts[0].member }) {
		option = "member"
	}
	for _, p := range parts {
		names = append(names, map[string]string{"sheet": p.sheet, "member": p.member}[option])
	}
	return option, names
}

// complete adds to a network that has been parsed what the options and the file's other parts say of it.
func (f *file) complete(l *build.Builder, network *part) {
	used := []*part{network}
	if f.options.Nodes != nil && len(*f.options.Nodes) > 0 {
		joinFile(l, *f.options.Nodes)
	} else if f.options.NodesSheet != "" {
		used = append(used, f.partCalled(f.options.NodesSheet))
		joinAsked(l, func() *build.Builder { return f.tableFor(l) })
	} else if f.options.Nodes == nil && len(f.parts) > 1 && len(l.From) > 0 {
		if p, table := f.bestNodeTable(l, network); p != nil {
			join.Table(l, table)
			used = append(used, p)
			l.Warn("Took %s as the table of nodes. To leave it out, load with nodes: false.", p)
		}
	}
	if f.options.Columns.ID != "" && len(used) == 1 && f.options.Nodes == nil && f.options.Reading != settings.AsNodes {
		l.UseLabelsAsIDs()
	}
	if l.Grid != nil && !l.SaysDirection {
		f.readDirection(l)
	}
	f.accountForParts(l, network, append(used, f.addPajekColumns(l)...))
}

// readDirection looks for the setting that NodeXL keeps on another sheet.
func (f *file) readDirection(l *build.Builder) {
	for _, p := range f.parts {
		if p.sheet == "" || !p.isCalled("misc overallmetrics") {
			continue
		}
		for _, r := range p.cells().Rows {
			at := slices.IndexFunc(r.Texts, func(text string) bool { return text == "Graph Directedness" || text == "Graph Type" })
			if setting := r.Text(at + 1); at >= 0 && (setting == "Directed" || setting == "Undirected") {
				l.SetDirected(setting == "Directed")
			}
		}
	}
}
