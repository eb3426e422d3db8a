package read

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"crosscurrent/engine/internal/snapshot"
	"crosscurrent/engine/job"
)

// How much of a table Inspect shows.
const shownRows, shownBytes = 10, 200

// Inspection is what a file holds. The table that it describes is the part that Sheet and Member name.
type Inspection struct {
	Format  string   `json:"format"`
	Members []string `json:"members"`
	Sheets  []string `json:"sheets"`
	Member  string   `json:"member,omitempty"`
	Sheet   string   `json:"sheet,omitempty"`
	// Columns holds the headings, or the numbers from "1" if there is no Header. It and Rows are empty unless the source is a table.
	Columns []string   `json:"columns"`
	Header  bool       `json:"header"`
	Rows    [][]string `json:"rows"`
	// Readings are options as JavaScript writes them, the likeliest first. Settled says that Graph would take the first by itself.
	Readings []map[string]any `json:"readings"`
	Settled  bool             `json:"settled"`
}

// Inspect describes a file without building its graph. It refuses only what no option could load.
func Inspect(ctx context.Context, data []byte, options Options) (*Inspection, error) {
	return job.Do(ctx, func(j *job.Job) (*Inspection, error) {
		must(options.check())
		f := open(j, data, options)
		networks := f.networks()
		all := f.inspect(networks[0])
		all.Members, all.Sheets = append([]string{}, f.members...), append(all.Sheets, f.sheets...)
		for _, p := range networks[1:] {
			all.Settled = false
			_ = attempt(func() { // then it has no reading to offer
				if readings := f.inspect(p).Readings; len(readings) > 0 {
					all.Readings = append(all.Readings, readings[0])
				}
			})
		}
		return all, nil
	})
}

func (f *file) inspect(p *part) *Inspection {
	in := &Inspection{Format: "snapshot", Member: p.member, Sheet: p.sheet, Sheets: []string{}, Columns: []string{}, Rows: [][]string{}, Settled: true}
	in.Readings = []map[string]any{{}}
	if !snapshot.Resembles(p.bytes()) {
		l := f.loader(p)
		p.blame(func() { l.inspect(in) })
	}
	for _, options := range in.Readings {
		for name, value := range map[string]string{"member": p.member, "sheet": p.sheet} {
			if value != "" {
				options[name] = value
			}
		}
	}
	return in
}

func (l *loader) inspect(in *Inspection) {
	in.Format = l.format()
	l.reset(in.Format)
	if in.Readings[0]["format"] = in.Format; in.Format == "dl" {
		if d := readDLHead(l); d.relations > 1 {
			in.Sheets, in.Readings, in.Settled = d.names[:d.relations], nil, l.options.Sheet != ""
			for _, name := range in.Sheets {
				in.Readings = append(in.Readings, map[string]any{"format": "dl", "sheet": name})
			}
		}
	} else if in.Format == "json" && len(l.text) < maxLine && attempt(func() { readJSON(l) }) != nil {
		l.options.Reading = asNodes
		if l.reset(in.Format); attempt(func() { readJSON(l) }) == nil && len(l.From) == 0 && l.listedIDs() {
			in.Readings[0], in.Settled = map[string]any{"reading": asNodes}, false
		}
	} else if isTable(in.Format) {
		l.inspectTable(in)
	}
}

// listedIDs tells whether a list of nodes gave them ids or names, and did not only count them.
func (l *loader) listedIDs() bool {
	return len(l.IDs) > 0 && (l.Labels != nil || l.IDs[0] != "0" || l.NodeData.Categories != nil)
}

func (l *loader) inspectTable(in *Inspection) {
	l.options.Reading, l.options.Format = "", ""
	t := l.openTable()
	v := t.weigh()
	if len(v.readings) == 0 {
		v.add(reading{kind: asEdges})
		if widest(t.sample) == 1 {
			v.readings = []reading{{kind: asNodes}}
		}
	}
	in.Settled, in.Readings = v.settled() && (!v.best().twoMode || l.options.Bipartite != nil) || v.best().evidence == unfit && widest(t.sample) > 1, nil
	for _, r := range v.readings {
		options := v.optionsOf(r)
		if l.options.Header != nil {
			options["header"] = *l.options.Header
		}
		if l.options.Delimiter != "" {
			options["delimiter"] = l.options.Delimiter
		}
		in.Readings = append(in.Readings, options)
	}
	if in.Format = v.tableFormat(); l.isSheet {
		in.Format = "xlsx"
	} else if kind := v.best().kind; kind == asMatrix || kind == asSIF {
		in.Format = kind
	}
	shorten := func(cells []string, width int) []string {
		shown := make([]string, width)
		for i, cell := range cells[:min(len(cells), width)] {
			shown[i] = strings.ToValidUTF8(cell[:min(len(cell), shownBytes)], "")
		}
		return shown
	}
	width := min(max(len(v.header), widest(v.sample)), 2*maxAttributes)
	in.Header, in.Columns = v.header != nil, slices.Clone(v.header[:min(len(v.header), width)])
	for len(in.Columns) < width {
		in.Columns = append(in.Columns, strconv.Itoa(len(in.Columns)+1))
	}
	for _, r := range v.sample[:min(len(v.sample), shownRows)] {
		in.Rows = append(in.Rows, shorten(r.cells, width))
	}
}
