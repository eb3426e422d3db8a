package read

import (
	"fmt"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/read/internal/cell"
)

// The orders of a date such as 3/2/2026.
const (
	dayFirst   = "day-first"
	monthFirst = "month-first"
)

// TimeColumn reads the times of one column, which are all numbers, all dates or all times of day.
// Whether 3/2/2026 is in March or February is settled by any row that has a day above 12.
type TimeColumn struct {
	// Order is "day-first" or "month-first". If it is empty, the first row that settles it sets it.
	Order string

	kind      string
	firstRow  string
	settledBy string
	// guessed names the first row that was read before Order was known, and that depends on it.
	guessed string
}

// Read returns a row's time. A date is in seconds since 1970.
func (c *TimeColumn) Read(r *Row, field int) (float64, error) {
	text := r.records.Cell(field).Text
	if _, isPlain := cell.Plain(text); !isPlain {
		if moment, isMoment := cell.ParseMoment(text); isMoment {
			return c.readMoment(r, text, moment)
		}
	}
	number, isNumber := r.Number(field)
	switch {
	case isNumber:
		return number, c.requireKind(r, text, "a number")
	case r.Text(field) == "":
		return 0, fault.New(fault.Parse, "the time is missing. Fill it in, or leave the row out.")
	}
	return 0, fault.New(fault.Parse, "the time %.60q is neither a number nor a date. Write it as in 2026-03-02 14:30.", text)
}

func describeCell(r *Row, text string) string { return fmt.Sprintf("%.60q in %s", text, r.Place()) }

func (c *TimeColumn) requireKind(r *Row, text, kind string) error {
	if c.kind == "" {
		c.kind, c.firstRow = kind, describeCell(r, text)
	}
	if kind != c.kind {
		return fault.New(fault.Parse, "the time %.60q is %s, but %s is %s. Write all times in one way.",
			text, kind, c.firstRow, c.kind)
	}
	return nil
}

func (c *TimeColumn) readMoment(r *Row, text string, moment cell.Moment) (float64, error) {
	if !moment.HasDate {
		return moment.Seconds(), c.requireKind(r, text, "a time of day")
	}
	switch {
	case c.Order != "" || moment.DayFirst == moment.MonthFirst:
	case !moment.IsAmbiguous() && moment.DayFirst.IsValid:
		c.Order, c.settledBy = dayFirst, describeCell(r, text)
	case !moment.IsAmbiguous():
		c.Order, c.settledBy = monthFirst, describeCell(r, text)
	case c.guessed == "":
		c.guessed = fmt.Sprintf("%s: the date %.60q", r.Place(), text)
	}
	reading := moment.MonthFirst
	if c.Order == dayFirst {
		reading = moment.DayFirst
	}
	switch {
	case reading.IsValid || c.Order == "":
		return reading.Seconds, c.requireKind(r, text, "a date")
	case c.settledBy == "":
		return 0, fault.New(fault.Parse, "%.60q is no date under dateOrder: %q. Correct it, or the option.", text, c.Order)
	}
	return 0, fault.New(fault.Parse, "the date %.60q cannot be %s, as %s is. Write all dates in one way.",
		text, c.Order, c.settledBy)
}

// Settle calls pass, which reads every row. It calls it again if the order of day and month turned out to be another than
// the first rows were read in, and refuses a column that leaves the order open.
func (c *TimeColumn) Settle(pass func() error) error {
	if c.Order != "" {
		if err := fault.OneOf("dateOrder", c.Order, dayFirst, monthFirst); err != nil {
			return err
		}
	}
	if err := pass(); err != nil || c.guessed == "" || c.Order == monthFirst {
		return err
	}
	if c.Order == dayFirst {
		return pass()
	}
	return fault.New(fault.Parse, "%s may have its day or its month first, and no other row tells. Give dateOrder: %q or %q.",
		c.guessed, dayFirst, monthFirst)
}
