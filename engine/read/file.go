package read

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"
	"unsafe"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/internal/snapshot"
	"crosscurrent/engine/job"
)

// file is a source, taken apart into the texts that it holds.
type file struct {
	job     *job.Job
	options Options
	parts   []*part
	// members and sheets are the names of all that it holds, whether or not the options ask for one.
	members, sheets []string
}

// part is a whole plain file, a member of an archive or a sheet of a workbook.
type part struct {
	member, sheet string
	// aside is set for a hidden sheet or a README, which is read only when asked for.
	aside bool
	fetch func() []byte
	data  []byte
	// What look has found: how sure it is that the part is a network, and whether it could be a table of nodes.
	looked, nodes bool
	evidence      evidence
}

func open(j *job.Job, data []byte, options Options) *file {
	f, allowance := &file{job: j, options: options}, unpackLimit(len(data))
	if data = unpack(j, data, &allowance); isZip(data) {
		f.addArchive(openArchive(j, data, &allowance), "", &allowance)
	} else {
		f.parts = []*part{{data: data, fetch: func() []byte { return data }}}
	}
	if options.Member != "" && f.members == nil {
		must(fault.Invalid("the option member chooses a file in a zip archive, and this source is not one. Leave it out."))
	} else if options.Format == "xlsx" && f.sheets == nil {
		must(fault.Invalid("this source is not an Excel workbook. Leave out the option format."))
	} else if options.Format == "xlsx" {
		f.options.Format = ""
	}
	return f
}

func (f *file) addArchive(a archive, member string, allowance *int) {
	if sheets := sheetsOf(a); sheets != nil {
		for _, p := range sheets {
			p.member, f.sheets, f.parts = member, append(f.sheets, p.sheet), append(f.parts, p)
		}
		return
	}
	for _, entry := range a.documents() {
		name := strings.ToValidUTF8(entry.Name, "?")
		f.members = append(f.members, name)
		if member == "" && isOneOf(strings.ToLower(path.Ext(name)), ".xlsx .xlsm") {
			members := f.members
			f.addArchive(openArchive(f.job, a.read(entry), allowance), name, allowance)
			f.members = members
			continue
		}
		f.parts = append(f.parts, &part{member: name, aside: isProse(name), fetch: func() []byte {
			data := unpack(f.job, a.read(entry), allowance)
			if isZip(data) {
				refuse("this is an archive inside an archive. " + unpackIt)
			}
			return data
		}})
	}
	if len(f.parts) == 0 {
		refuse("the zip archive holds no file. Pack the graph file into it, or load that by itself.")
	}
}

func (p *part) bytes() []byte {
	if p.data == nil {
		p.blame(func() { p.data = p.fetch() })
	}
	return p.data
}

func (p *part) String() string {
	if p.sheet != "" {
		return fmt.Sprintf("the sheet %.60q", p.sheet)
	}
	return fmt.Sprintf("the file %.100q", p.member)
}

// blame names the part in the refusals of some work on it.
func (p *part) blame(work func()) {
	err := attempt(work)
	if err != nil && p.member+p.sheet != "" {
		err = fault.New(fault.CodeOf(err), "in %s: %v", p, err)
	}
	must(err)
}

// isCalled tells whether the part's name, less any folder and extension, is one of some words.
func (p *part) isCalled(words string) bool {
	name, _, _ := strings.Cut(path.Base(p.member), ".")
	return isOneOf(plain(cmp.Or(p.sheet, name)), words)
}

func (f *file) loader(p *part) *loader {
	l, data := &loader{job: f.job, options: f.options, isSheet: p.sheet != ""}, p.bytes()
	if l.isSheet {
		l.text, l.options.Sheet = unsafe.String(unsafe.SliceData(data), len(data)), ""
	} else {
		p.blame(func() { l.decode(data) })
	}
	return l
}

// look finds out what a part holds, without the options, which are meant for one part only.
func (f *file) look(p *part) *part {
	if p.looked {
		return p
	}
	p.looked = true
	_ = attempt(func() { // a part that cannot be read is no candidate
		if snapshot.Resembles(p.bytes()) {
			p.evidence = certain
			return
		}
		l := (&file{job: f.job}).loader(p)
		switch format := l.format(); {
		case isTable(format):
			l.begin(format)
			p.nodes = true
			if v := l.openTable().weigh(); v.best().kind != asNodes {
				p.evidence, p.nodes = max(v.best().evidence, doubtful), v.best().evidence < likely
			}
		case format == "json" && len(l.text) < chunk: // which may be about anything
			p.nodes = true
			l.parse()
			p.nodes = len(l.From) == 0
			fallthrough
		default:
			if !p.nodes {
				p.evidence = certain
			}
		}
	})
	return p
}

// asked returns the parts that the options member and sheet allow.
func (f *file) asked() []*part {
	parts := f.parts
	narrow := func(option, asked string, names []string, of func(*part) string) {
		if asked == "" || names == nil {
			return
		}
		i := pickName(option, asked, names)
		parts = slices.DeleteFunc(slices.Clone(parts), func(p *part) bool { return of(p) != names[i] })
	}
	narrow("member", f.options.Member, f.members, func(p *part) string { return p.member })
	narrow("sheet", f.options.Sheet, f.sheets, func(p *part) string { return p.sheet })
	if len(parts) == 0 {
		must(fault.Invalid("the file %.100q has no sheet %.60q. Leave out the option sheet or member.", f.options.Member, f.options.Sheet))
	}
	return parts
}

// pickName returns the place of a name that an option gives exactly, in any case, without its folder, or by number from 1.
func pickName(option, asked string, names []string) int {
	if i := slices.Index(names, asked); i >= 0 {
		return i
	}
	if i := slices.IndexFunc(names, func(name string) bool {
		return strings.EqualFold(name, asked) || strings.EqualFold(path.Base(name), asked)
	}); i >= 0 {
		return i
	}
	number, _ := strconv.Atoi(asked)
	if number < 1 || number > len(names) {
		must(fault.Invalid("%s: there is no %.60q. Choose from: %s.", option, asked, listed(names)))
	}
	return number - 1
}

// networks returns the parts that have the best claim to be the network. There is at least one.
func (f *file) networks() []*part {
	parts := f.asked()
	for _, better := range []func(*part) bool{
		func(p *part) bool { return !p.aside },
		func(p *part) bool {
			return p.isCalled("edges edge links ties arcs connections edgelist") && f.look(p).evidence > unfit
		},
		func(p *part) bool { return f.look(p).evidence >= likely },
		func(p *part) bool { return p.evidence > unfit && !p.isCalled(nodeParts) },
		func(p *part) bool { return p.nodes },
		func(p *part) bool { return p == parts[0] || p.evidence > unfit },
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
	option, names := "sheet", []string{}
	if slices.ContainsFunc(parts, func(p *part) bool { return p.member != parts[0].member }) {
		option = "member"
	}
	for _, p := range parts {
		names = append(names, map[string]string{"sheet": p.sheet, "member": p.member}[option])
	}
	refuse("there is more than one network in this file: %s. To choose one, load with %s: %.100q or another of them.", listed(names), option, names[0])
	return nil
}

// complete adds to a network that has been parsed what the options and the file's other parts say of it.
func (f *file) complete(l *loader, network *part) {
	used := []*part{network}
	if f.options.Nodes != nil && len(*f.options.Nodes) > 0 {
		l.joinFile(*f.options.Nodes)
	} else if f.options.NodesSheet != "" {
		used = append(used, f.partCalled(f.options.NodesSheet))
		l.joinAsked(func() *loader { return f.tableFor(l) })
	} else if f.options.Nodes == nil && len(f.parts) > 1 && len(l.From) > 0 {
		if p, table := f.bestNodeTable(l, network); p != nil {
			l.join(table)
			used = append(used, p)
			l.Warn("Took %s as the table of nodes. To leave it out, load with nodes: false.", p)
		}
	}
	if f.options.Columns.ID != "" && len(used) == 1 && f.options.Nodes == nil && f.options.Reading != asNodes {
		must(fault.Invalid("columns.id names a column in a table of nodes, and there is none. Give one with the option nodes, or leave it out."))
	}
	if l.isSheet && !l.saysDirection {
		f.readDirection(l)
	}
	if f.options.Sheet+f.options.Member == "" && slices.ContainsFunc(f.parts, func(p *part) bool { return !p.aside && !slices.Contains(used, p) }) {
		l.Warn("Read the network from %s. To read another, set the option %s.", network, map[bool]string{true: "sheet", false: "member"}[l.isSheet])
	}
}
