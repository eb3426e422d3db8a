package join

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"crosscurrent/engine/internal/formula"
	"crosscurrent/engine/internal/gap"
	"crosscurrent/engine/read/internal/account"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/rows"
)

// Describer gives nodes the cells of their rows, in whatever way the table spells numbers.
type Describer struct {
	builder *build.Builder
	sample  *rows.Sample
	header  []string
	body    []rows.Row
	// columns holds what the first rows show of each column that has been met.
	columns []*column
	// tableMark is the decimal mark that the first columns show, or 0.
	tableMark byte
}

type column struct {
	name string
	// isName says that the column holds labels, which are never numbers.
	isName bool
	// keepsText says that its cells are codes such as 5E1, which a number would not hold.
	keepsText bool
	// mark is the decimal mark for a number such as 4.400. isGuess says that nothing shows it, and that the user has yet to be told.
	mark    byte
	isGuess bool
}

// NewDescriber takes a table's header, which may be nil, and the rows of its sample below that.
func NewDescriber(b *build.Builder, sample *rows.Sample, header []string, body []rows.Row) *Describer {
	d := &Describer{builder: b, sample: sample, header: header, body: slices.Concat(body, sample.Spread)}
	for at := 0; at < min(rows.Widest(body), heading.MaxCompared) && d.tableMark == 0; at++ {
		if cells := rows.Column(d.body, at); !cell.AreCodes(cells) {
			d.tableMark, _ = cell.MarkOf(cells)
		}
		b.Job.Pause()
	}
	return d
}

func (d *Describer) column(at int) *column {
	for len(d.columns) <= at {
		d.columns = append(d.columns, nil)
	}
	if d.columns[at] != nil {
		return d.columns[at]
	}
	c := &column{name: fmt.Sprint("column ", at+1)}
	if at < len(d.header) && d.header[at] != "" {
		c.name = formula.Unescape(d.header[at])
	}
	c.isName = heading.Words("label name").Has(heading.Plain(c.name))
	cells := rows.Column(d.body, at)
	isOwnField := heading.Words("label name x y").Has(strings.ToLower(c.name))
	c.keepsText = d.builder.Options.IsCurrent() && !isOwnField && cell.AreCodes(cells)
	shown, _ := cell.MarkOf(cells)
	c.mark = cmp.Or(d.askedMark(), shown, d.tableMark)
	c.isGuess = c.mark == 0
	d.columns[at] = c
	return c
}

func (d *Describer) askedMark() byte {
	if asked := d.builder.Options.Decimal; asked != "" {
		return asked[0]
	}
	return 0
}

// Describe gives a node the cell in one column of its row.
func (d *Describer) Describe(node uint32, at int, value cell.Cell) {
	if at == 0 && len(d.header) > 0 && heading.IsRowNumber(d.header[0]) {
		return
	}
	b, c := d.builder, d.column(at)
	if value.Kind == cell.Unsaved {
		b.LeaveOut(account.Column, c.name, "That goes for the formulas in it that have no saved value. "+
			"Open the workbook in a spreadsheet program and save it again.")
		return
	}
	if b.Options.IsCurrent() && value.IsMissing() && !gap.InValue(value.Text) { // a spreadsheet's error
		return
	}
	text := formula.Unescape(value.Text)
	p := build.Property{Name: c.name, Text: text, IsText: gap.InValue(value.Text) && value.Kind == cell.Quoted}
	if !c.isName && value.Kind != cell.Number {
		p.Text = d.plainSpelling(c, text)
	}
	b.Describe(node, p)
	if c.keepsText && !gap.InValue(value.Text) {
		b.SetCategory(node, c.name, text)
	}
}

// plainSpelling writes a number as programs do. Any other text stays.
func (d *Describer) plainSpelling(c *column, text string) string {
	_, isPlain := cell.Plain(text)
	isDoubtful := d.builder.Options.IsCurrent() && cell.DependsOnMark(text)
	if isPlain && !isDoubtful {
		return text
	}
	usual := byte('.')
	if d.sample.Delimiter == ';' && !isPlain {
		usual = ','
	}
	mark := cmp.Or(cell.MarkShownBy(text), c.mark, usual)
	if !d.builder.Options.IsCurrent() {
		mark = cmp.Or(d.askedMark(), cell.MarkShownBy(text), usual)
	}
	number, ok := cell.Spelled(text, mark)
	if !ok {
		return text
	}
	// Only where the semicolon suggests a decimal comma is a number such as 1.125 open to doubt.
	if isDoubtful && c.isGuess && !c.keepsText && (d.sample.Delimiter == ';' || !isPlain) {
		c.isGuess = false
		other := map[byte]string{'.': ",", ',': "."}[mark]
		d.builder.Warn("Read %.40q in %.40q as %s, though nothing shows the decimal mark. To override, load with decimal: %q.",
			text, c.name, cell.Format(number), other)
	}
	return cell.Format(number)
}
