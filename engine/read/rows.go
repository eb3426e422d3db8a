package read

import (
	"cmp"
	"math"
	"slices"

	"crosscurrent/engine/internal/formula"
	"crosscurrent/engine/internal/gap"
	"crosscurrent/engine/job"
	"crosscurrent/engine/read/internal/account"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/formats"
	"crosscurrent/engine/read/internal/formats/json"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/layout"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/table"
	"crosscurrent/engine/read/internal/wording"
)

// Field is a column that Rows looks for.
type Field struct {
	// Name is its usual heading, and what messages call it in the option columns. Aliases are further headings, the surest first.
	Name    string
	Aliases []string
	// Column is the user's choice, if there is one.
	Column     Column
	IsOptional bool
}

// Rows visits the rows of a table that is no graph, such as a log. The table is delimited text, a workbook's sheet or JSON,
// and may be packed as a graph file may. Of the options it heeds Encoding, Header, Delimiter, Decimal, Sheet and Member.
//
// A table without a header has its columns in the order of the fields. An error of visit ends the reading, and comes back as a Parse
// error with the row's place before it. The warnings name what was guessed or left out.
func Rows(j *job.Job, data []byte, options Options, fields []Field, visit func(*Row) error) (warnings []string, err error) {
	wanted := make([]layout.Field, len(fields))
	for i, field := range fields {
		wanted[i] = layout.Field{Name: field.Name, Aliases: field.Aliases, Asked: settings.Column(field.Column), IsOptional: field.IsOptional}
	}
	err = job.Catch(func() error {
		f := open(j, data, options.checked())
		p := f.partWith(wanted)
		l := f.rowLoader(p)
		p.blame(func() {
			row := &Row{records: table.OpenRecords(l, wanted)}
			for row.records.Next() {
				if err := visit(row); err != nil {
					input.Refuse("%s: %v", row.Place(), err)
				}
			}
		})
		for _, other := range f.parts {
			if other.sheet != "" && other != p {
				l.LeaveOut(account.Sheet, other.sheet, "")
			} else if other != p {
				l.LeaveOut(account.Member, other.member, "")
			}
		}
		j.Release(l.Held)
		warnings = append(l.Warnings, l.Omissions()...)
		return nil
	})
	return warnings, err
}

// rowLoader is loader for a part that must be a table. It makes a grid of JSON.
func (f *file) rowLoader(p *part) *build.Builder {
	if p.isSnapshot() {
		input.Refuse("this is a saved graph, not a table. Give the rows as CSV, JSON or a workbook.")
	}
	l := f.loader(p)
	p.blame(func() {
		if l.Grid != nil {
			return
		}
		if format := formats.Shown(l.Text); format == "json" {
			grid, hasHeader := json.Grid(l)
			l.Grid, l.Options.Header = grid, cmp.Or(hasHeader, l.Options.Header)
		} else if !settings.IsTable(format) {
			input.Refuse("this is a graph in the format %q, not a table. Give the rows as CSV, JSON or a workbook.", format)
		}
	})
	return l
}

// partWith returns the one part whose headings name some fields, or else the first.
func (f *file) partWith(fields []layout.Field) *part {
	parts := f.asked()
	if len(parts) == 1 {
		return parts[0]
	}
	fitting := slices.DeleteFunc(slices.Clone(parts), func(p *part) bool {
		fits := false
		_ = input.Attempt(func() { fits = !p.aside && table.HasHeadings(f.rowLoader(p), fields) }) // a part that cannot be read does not fit
		return !fits
	})
	if len(fitting) > 1 {
		option, names := optionFor(fitting)
		input.Refuse("there is more than one such table in this file: %s. To choose one, load with %s: %.100q or another of them.",
			wording.Listed(names), option, names[0])
	}
	shown := max(0, slices.IndexFunc(parts, func(p *part) bool { return !p.aside }))
	return append(fitting, parts[shown])[0]
}

// Row is the row being visited. Its methods take the place of a field among those that Rows was given.
type Row struct {
	records *table.Records
}

// Place names the row for a message, as "line 7" or "row 7".
func (r *Row) Place() string { return r.records.Place() }

// Text returns a cell's text, which may keep the whole source in memory. It is "" if the cell is empty, NA or a spreadsheet's error.
func (r *Row) Text(field int) string {
	c := r.records.Cell(field)
	if c.IsError() || gap.InID(c.Text) && !c.IsVerbatim() {
		return ""
	}
	return formula.Unescape(c.Text)
}

// Number reads a cell in any spelling, and tells whether it is a number. A missing one is NaN, and is not.
func (r *Row) Number(field int) (float64, bool) {
	if r.records.Cell(field).IsMissing() {
		return math.NaN(), false
	}
	return r.records.Number(field)
}

// Time is Number, but also reads a date as seconds since 1970. A date that names no time zone is in UTC.
// One such as 3/2/2026, whose day cannot be told from its month, is not read. A TimeColumn settles it by the other rows.
func (r *Row) Time(field int) (float64, bool) {
	if moment, ok := cell.ParseMoment(r.records.Cell(field).Text); ok && !moment.IsAmbiguous() {
		return moment.Seconds(), true
	}
	return r.Number(field)
}
