package layout

// The plan for a table that is no graph, whose reader knows which columns it wants.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/wording"
)

// Field is read.Field.
type Field struct {
	Name       string
	Aliases    []string
	Asked      settings.Column
	IsOptional bool
}

// Records is the plan for reading some fields.
type Records struct {
	// Header is nil if there is none. Body is the rows of the sample below it, and may be empty.
	Header []string
	Body   []rows.Row
	// Columns has each field's column, or −1. Unused names the columns that no field has.
	Columns []int
	Unused  []string
	// Width is the most cells that a row may have.
	Width    int
	Numbers  Numbers
	Warnings []string
}

// PlanRecords finds a table's header, and the column of each field.
func PlanRecords(sample *rows.Sample, options settings.Options, fields []Field, pause func()) (*Records, error) {
	t := table{Sample: sample, options: options, pause: pause, body: sample.Rows}
	p := &Records{Columns: slices.Repeat([]int{-1}, len(fields))}
	if len(t.body) == 0 {
		return p, nil
	}
	t.takeHeaderOf(fields)
	if err := t.placeFields(fields, p.Columns); err != nil {
		return nil, err
	}
	p.Width = len(t.header)
	if t.header == nil {
		p.Width = max(rows.UsualWidth(t.body), slices.Max(p.Columns)+1)
	}
	for column := range min(p.Width, maxColumns) {
		switch {
		case slices.Contains(p.Columns, column):
		case t.header != nil && t.header[column] != "":
			p.Unused = append(p.Unused, t.header[column])
		case t.header == nil || column > 0: // a first column without a heading numbers the rows
			p.Unused = append(p.Unused, strconv.Itoa(column+1))
		}
	}
	p.Numbers = t.findMark(t.body, func(column int) bool {
		return slices.Contains(p.Columns, column) && rows.Share(t.body, column, cell.IsNumeric) == 1
	})
	p.Header, p.Body, p.Warnings = t.header, t.body, t.warnings
	return p, nil
}

// columnIn returns the column that a field's heading is in, or −1.
func (f Field) columnIn(headings []string) int {
	names := slices.Concat([]string{f.Name}, f.Aliases)
	if f.Asked != "" && cell.Whole(string(f.Asked)) < 0 {
		names = []string{string(f.Asked)}
	}
	for _, name := range names {
		isIt := func(text string) bool { return text != "" && heading.Plain(text) == heading.Plain(name) }
		if column := slices.IndexFunc(leading(headings, maxColumns), isIt); column >= 0 {
			return column
		}
	}
	return -1
}

// takeHeaderOf takes off the first of the top rows that names most of some fields, or else a first row that is unlike the others.
func (t *table) takeHeaderOf(fields []Field) {
	if t.deniesHeader() {
		return
	}
	countNamed := func(cells []string) int {
		return len(slices.DeleteFunc(slices.Clone(fields), func(f Field) bool { return f.columnIn(cells) < 0 }))
	}
	at, most := -1, 0
	for i, r := range leading(t.body, rows.MaxTitles) {
		count := countNamed(r.Texts)
		if count > most && (i == 0 || count > 1) { // one word further down may be a value
			at, most = i, count
		}
	}
	if last := len(t.Comments) - 1; last >= 0 && countNamed(t.CommentCells(t.Comments[last])) > max(most, 1) {
		if cells := t.CommentCells(t.Comments[last]); len(cells) == rows.UsualWidth(t.body) {
			t.header = cells
			return
		}
	}
	if at < 0 && !t.assertsHeader() && !headsValues(t.body[0], t.body[1:]) {
		return
	}
	if at > 0 {
		t.warn("Skipped %s above the table.", wording.Plural(at, "line"))
	}
	at = max(at, 0)
	t.header, t.body = t.body[at].Texts, t.body[at+1:]
	if len(t.body) > 0 && t.hasRowNames() {
		t.header = slices.Concat([]string{""}, t.header)
	}
}

// headsValues tells whether a row has a word above a column of numbers or times.
func headsValues(first rows.Row, body []rows.Row) bool {
	isValue := func(text string) bool { return cell.IsNumeric(text) || cell.IsTime(text) }
	for column := range leading(first.Texts, maxHeadings) {
		if !first.Cell(column).IsMissing() && rows.Share(body, column, isValue) > 0.9 {
			return !slices.ContainsFunc(first.Texts, isValue)
		}
	}
	return false
}

// placeFields fills in the columns that the options give. It finds the others by their headings or, without a header, by their order.
func (t *table) placeFields(fields []Field, columns []int) (err error) {
	for i, f := range fields {
		if f.Asked == "" || f.Asked == settings.NoColumn && f.IsOptional {
			continue
		} else if f.Asked == settings.NoColumn {
			return fault.Invalid("columns.%s cannot be false, since every row needs one.", f.Name)
		}
		if columns[i], err = t.findColumn(f.Name, f.Asked); err != nil {
			return err
		}
		if slices.Contains(columns[:i], columns[i]) {
			return fault.Invalid("columns.%s: the column %.40q is chosen twice. Give each part a column of its own.", f.Name, f.Asked)
		}
	}
	var guessed []string
	for i, f := range fields {
		if f.Asked != "" {
			continue
		}
		column := f.columnIn(t.header)
		for t.header == nil && (column < 0 || slices.Contains(columns, column)) {
			column++
		}
		switch {
		case column >= 0 && column < max(len(t.header), rows.Widest(t.body)) && !slices.Contains(columns, column):
			columns[i] = column
			guessed = append(guessed, fmt.Sprintf("%s as the %s", t.title(column), f.Name))
		case f.IsOptional:
		case t.header == nil:
			return t.refusal(t.body[0], "the table has no column left for the %s. Add one.", f.Name)
		default:
			return fault.New(fault.Parse, "none of the columns %s is known to hold the %s. To name it, load with columns: { %s }.",
				wording.Listed(t.header), f.Name, f.Name)
		}
	}
	if t.header == nil && guessed != nil {
		t.warn("The table has no header, so its order counts: %s. To override, load with the option columns.", strings.Join(guessed, ", "))
	}
	return nil
}

// WidthFault says why a row's cells may have slipped into other columns, or returns "".
func (p *Records) WidthFault(r *rows.Row, sample *rows.Sample) string {
	if len(r.Texts) > p.Width {
		return tooManyCells(len(r.Texts), p.Width, sample.Delimiter, sample.IsGrid)
	}
	return ""
}
