package read

import (
	"context"
	"strconv"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/formats"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/table"
)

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

// How much of a table an Inspection shows.
const shownRows, shownBytes = 10, 200

// Inspect describes a file, and keeps no graph of it. It refuses only what no option could load.
func Inspect(ctx context.Context, data []byte, options Options) (*Inspection, error) {
	all, err := job.Do(ctx, func(j *job.Job) (*Inspection, error) { return open(j, data, options.checked()).inspect(), nil })
	if err != nil {
		return nil, err
	}
	// Any row may be at fault, so only a load can tell.
	_, err = Stream(ctx, Source{Head: data}, options)
	if ctx.Err() != nil || err != nil && fault.CodeOf(err) == fault.Internal {
		return nil, err
	}
	all.Settled = err == nil
	return all, nil
}

// inspect describes the likeliest network, and adds a reading for each of the others.
func (f *file) inspect() *Inspection {
	networks := f.networks()
	all := f.inspectPart(networks[0])
	all.Members, all.Sheets = append([]string{}, f.members...), append(all.Sheets, f.sheets...)
	for _, p := range networks[1:] {
		_ = input.Attempt(func() { // then it has no reading to offer
			all.Readings = append(all.Readings, f.inspectPart(p).Readings[0])
		})
	}
	return all
}

func (f *file) inspectPart(p *part) *Inspection {
	in := &Inspection{Format: "snapshot", Member: p.member, Sheet: p.sheet, Sheets: []string{}, Columns: []string{}, Rows: [][]string{}}
	in.Readings = []map[string]any{{}}
	if !p.isSnapshot() {
		l := f.loader(p)
		p.blame(func() {
			in.Format = formatOf(l).Format
			l.Reset(in.Format)
			if settings.IsTable(in.Format) {
				in.showTable(l)
			} else {
				in.showFormat(l)
			}
		})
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

func (in *Inspection) showFormat(l *build.Builder) {
	in.Readings[0]["format"] = in.Format
	if networks := formats.Networks(l); len(networks) > 1 {
		in.Sheets, in.Readings = networks, nil
		for _, name := range networks {
			in.Readings = append(in.Readings, map[string]any{"format": in.Format, "sheet": name})
		}
	} else if in.Format == "json" && len(l.Text) < input.MaxLine && input.Attempt(func() { formats.Read(l) }) != nil {
		l.Options.Reading = settings.AsNodes
		l.Reset(in.Format)
		if input.Attempt(func() { formats.Read(l) }) == nil && len(l.From) == 0 && listedIDs(l) {
			in.Readings[0] = map[string]any{"reading": settings.AsNodes}
		}
	}
}

func (in *Inspection) showTable(l *build.Builder) {
	preview := table.Look(l)
	in.Format, in.Readings, in.Header = preview.Format, preview.Readings, preview.Header != nil
	if l.Grid != nil {
		in.Format = "xlsx"
	}
	for _, options := range in.Readings {
		if l.Options.Header != nil {
			options["header"] = *l.Options.Header
		}
		if l.Options.Delimiter != "" {
			options["delimiter"] = l.Options.Delimiter
		}
	}
	width := min(max(len(preview.Header), rows.Widest(preview.Body)), 2*input.MaxAttributes)
	in.Columns = append(in.Columns, preview.Header[:min(len(preview.Header), width)]...)
	for len(in.Columns) < width {
		in.Columns = append(in.Columns, strconv.Itoa(len(in.Columns)+1))
	}
	for _, r := range preview.Body[:min(len(preview.Body), shownRows)] {
		shown := make([]string, width)
		for column := range shown {
			text := r.Text(column)
			shown[column] = strings.ToValidUTF8(text[:min(len(text), shownBytes)], "")
		}
		in.Rows = append(in.Rows, shown)
	}
}

// listedIDs tells whether a list of nodes gave them ids or names, and did not only count them.
func listedIDs(l *build.Builder) bool {
	return len(l.IDs) > 0 && (l.Labels != nil || l.IDs[0] != "0" || l.NodeData.Categories != nil)
}
