package table

import (
	"crosscurrent/engine/read/internal/account"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/layout"
)

// Records moves through the rows of a table that is no graph. Its builder gets only the warnings.
type Records struct {
	reader reader
	plan   *layout.Records
}

// HasHeadings tells whether the builder's table has a header in which some fields are found.
func HasHeadings(b *build.Builder, fields []layout.Field) bool {
	plan, err := layout.PlanRecords(open(b, nil).Sample(), b.Options, fields, b.Job.Pause)
	return err == nil && plan.Header != nil
}

// OpenRecords finds some fields in the builder's table, and stands before its first row.
func OpenRecords(b *build.Builder, fields []layout.Field) *Records {
	scanner := open(b, nil)
	plan, err := layout.PlanRecords(scanner.Sample(), b.Options, fields, b.Job.Pause)
	input.Must(err)
	b.Reset("csv")
	for _, name := range plan.Unused {
		b.LeaveOut(account.Column, name, "")
	}
	common := &layout.Plan{Header: plan.Header, Body: plan.Body, Numbers: plan.Numbers, Warnings: plan.Warnings}
	r := &Records{reader{Scanner: scanner, b: b, plan: common}, plan}
	if len(plan.Body) > 0 {
		r.reader.begin()
	}
	return r
}

// Next moves to the next row. It is not called again once it has found none.
func (r *Records) Next() bool {
	if len(r.plan.Body) == 0 {
		return false
	}
	for r.reader.nextRow() {
		if fault := r.plan.WidthFault(&r.reader.Row, r.reader.Sample()); fault != "" {
			r.reader.Fail("%s", fault)
		}
		if r.reader.totalsWord() == "" || !r.reader.IsAtEnd() {
			return true
		}
		r.reader.skipTotals()
	}
	r.reader.finish()
	return false
}

// Place names the row for a message.
func (r *Records) Place() string { return r.reader.Place(r.reader.Line) }

// Cell returns the row's cell for a field, which is empty if the table lacks the field.
func (r *Records) Cell(field int) cell.Cell {
	column := r.plan.Columns[field]
	if column < 0 {
		return cell.Cell{}
	}
	r.reader.requireSaved(column)
	return r.reader.Cell(column)
}

// Number reads a field by the table's decimal mark.
func (r *Records) Number(field int) (float64, bool) {
	c := r.Cell(field)
	if c.Kind == cell.Number {
		return c.Number(0)
	}
	return r.reader.b.Number(c.Text)
}
