package read

import (
	"bytes"
	"cmp"
	"fmt"
	"path"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/internal/snapshot"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/layout"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/table"
	"crosscurrent/engine/read/internal/wording"
)

// part is a whole plain file, a member of an archive or a sheet of a workbook.
type part struct {
	member, sheet string
	// aside is set for a hidden sheet or a README, which is read only when asked for.
	aside bool
	// A sheet has a grid, and any other part has data. Each is fetched when it is first needed.
	fetch     func() []byte
	data      []byte
	fetchGrid func() *rows.Grid
	grid      *rows.Grid
	// What look has found: how sure it is that the part is a network, and whether it could be a table of nodes.
	looked, nodes bool
	evidence      layout.Evidence
	// refusal says why it cannot be read, and isEmpty that it holds nothing.
	refusal error
	isEmpty bool
}

// bytes returns nil for a sheet.
func (p *part) bytes() []byte {
	if p.data == nil && p.fetch != nil {
		p.blame(func() { p.data = p.fetch() })
	}
	return p.data
}

// cells returns nil for a part that is no sheet.
func (p *part) cells() *rows.Grid {
	if p.grid == nil && p.fetchGrid != nil {
		p.blame(func() { p.grid = p.fetchGrid() })
	}
	return p.grid
}

func (p *part) isSnapshot() bool { return snapshot.Resembles(p.bytes()) }

func (p *part) String() string {
	if p.sheet != "" {
		return fmt.Sprintf("the sheet %.60q", p.sheet)
	}
	return fmt.Sprintf("the file %.100q", p.member)
}

// blame names the part in the refusals of some work on it.
func (p *part) blame(work func()) {
	err := input.Attempt(work)
	if err != nil && p.member+p.sheet != "" {
		err = fault.New(fault.CodeOf(err), "in %s: %v", p, err)
	}
	input.Must(err)
}

// isCalled tells whether the part's name, less any folder and extension, is one of some words.
func (p *part) isCalled(words string) bool {
	name, _, _ := strings.Cut(path.Base(p.member), ".")
	return wording.IsOneOf(wording.Plain(cmp.Or(p.sheet, name)), words)
}

// loader returns a builder that holds a part's text or cells.
func (f *file) loader(p *part) *build.Builder {
	l := build.New(f.job, f.options)
	if p.sheet != "" {
		l.Grid, l.Options.Sheet = p.cells(), ""
		return l
	}
	data := p.bytes()
	p.blame(func() { l.Load(data) })
	return l
}

// look finds out what a part holds, without the options, which are meant for one part only.
func (f *file) look(p *part) *part {
	if !p.looked {
		p.looked = true
		p.refusal = input.Attempt(func() { f.weigh(p) }) // a part that cannot be read is no candidate
	}
	return p
}

func (f *file) weigh(p *part) {
	p.isEmpty = len(bytes.TrimSpace(p.bytes())) == 0 && (p.cells() == nil || len(p.grid.Rows) == 0)
	if p.isSnapshot() {
		p.evidence = layout.Certain
		return
	}
	var options settings.Options
	if !f.options.IsCurrent() {
		options.Rules = 2 // rules 1 knew no file of several parts
	}
	l := (&file{job: f.job, options: options}).loader(p)
	format := formatOf(l).Format
	if settings.IsTable(format) {
		p.evidence = table.Weigh(l)
		p.nodes = p.evidence < layout.Likely
		return
	}
	if format == "json" && len(l.Text) < input.Chunk { // which may be about anything
		p.nodes = true
		parse(l, table.Setting{})
		p.nodes = len(l.From) == 0
	}
	if !p.nodes {
		p.evidence = layout.Certain
	}
}
