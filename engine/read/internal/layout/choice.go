package layout

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/settings"
)

// choice is options that a message offers. They are tried, written for people and handed to JavaScript from this one form.
type choice struct {
	format, reading     string
	bipartite, noHeader bool
	// A column is a heading, or a number from 1.
	source, weight any
	targets        []any
}

// choiceOf returns the options that ask for a reading.
func (t *table) choiceOf(r reading) choice {
	if r.kind == settings.AsMatrix || r.kind == settings.AsSIF {
		return choice{format: r.kind, bipartite: r.isTwoMode}
	}
	c := choice{reading: r.kind}
	if r.targets == nil {
		return c
	}
	c.source = t.columnOption(r.source, true)
	for _, column := range r.targets {
		c.targets = append(c.targets, t.columnOption(column, len(r.targets) <= 12))
	}
	if r.kind == settings.AsAllPairs {
		c.weight = t.columnOption(r.tie, true)
	}
	return c
}

// columnOption names a column for the options: by its heading if that is wanted, is short and names no other, or else by its number.
func (t *table) columnOption(column int, wantsHeading bool) any {
	if column >= len(t.header) {
		return column + 1
	}
	name, others := t.header[column], slices.Concat(t.header[:column], t.header[column+1:])
	isRepeated := slices.ContainsFunc(others, func(other string) bool { return strings.EqualFold(other, name) })
	isPlain := name != "" && len(name) <= 60 && cell.Whole(name) < 0 && !strings.ContainsFunc(name, func(r rune) bool { return r < ' ' })
	if slices.Contains(t.header, strconv.Itoa(column+1)) || wantsHeading && isPlain && !isRepeated {
		return name
	}
	return column + 1
}

// findColumn returns the column that an option names.
func (t *table) findColumn(option string, asked settings.Column) (int, error) {
	if at := slices.IndexFunc(t.header, func(name string) bool { return strings.EqualFold(name, string(asked)) }); at >= 0 {
		return at, nil
	}
	width := max(len(t.header), rows.Widest(t.body))
	if number := cell.Whole(string(asked)); number >= 1 && number <= width {
		return number - 1, nil
	}
	return 0, t.noSuchColumn(option, asked, width)
}

func (t *table) noSuchColumn(option string, asked settings.Column, width int) error {
	others := fmt.Sprintf("The table has no header, and its columns are numbered 1 to %d.", width)
	if t.header != nil {
		others = fault.Suggest(string(asked), leading(t.header, 40))
	}
	return fault.Invalid("columns.%s: there is no column %.40q. %s", option, asked, others)
}

// addTo returns the options of a load with the choice among them.
func (c choice) addTo(o settings.Options) settings.Options {
	if c.format != "" {
		o.Format = c.format
	}
	if c.reading != "" {
		o.Reading = c.reading
	}
	if c.bipartite {
		o.Bipartite = new(true)
	}
	if c.noHeader {
		o.Header = new(false)
	}
	if c.source != nil {
		var targets []string
		for _, target := range c.targets {
			targets = append(targets, fmt.Sprint(target))
		}
		o.Columns.Source, o.Columns.Target = settings.Column(fmt.Sprint(c.source)), settings.Column(strings.Join(targets, settings.ColumnBreak))
	}
	if c.weight != nil {
		o.Columns.Weight = settings.Column(fmt.Sprint(c.weight))
	}
	return o
}

// loadsWith tells whether a choice gives a plan that every row of the sample fits. A plan that is only tried offers nothing itself.
func (t *table) loadsWith(c choice) bool {
	if t.isTrial {
		return false
	}
	trial := newTable(t.Sample, c.addTo(t.options), t.pause)
	trial.isTrial = true
	r, err := trial.choose()
	if err != nil {
		return false
	}
	p, err := trial.plan(r)
	return err == nil && p.fitsSample()
}

// override returns a sentence, after a space, that offers a choice under some condition. It is "" if the choice would not load.
func (t *table) override(condition string, c choice) string {
	if !t.loadsWith(c) {
		return ""
	}
	return fmt.Sprintf(" %s, load with %s.", condition, c)
}

// asOptions returns the choice as JavaScript writes it.
func (c choice) asOptions() map[string]any {
	options := map[string]any{}
	if c.format != "" {
		options["format"] = c.format
	}
	if c.reading != "" {
		options["reading"] = c.reading
	}
	if c.bipartite {
		options["bipartite"] = true
	}
	if c.noHeader {
		options["header"] = false
	}
	if c.source == nil {
		return options
	}
	columns := map[string]any{"source": c.source, "target": c.targets}
	if len(c.targets) == 1 {
		columns["target"] = c.targets[0]
	}
	if c.weight != nil {
		columns["weight"] = c.weight
	}
	options["columns"] = columns
	return options
}

// String writes the choice as it follows "load with".
func (c choice) String() string {
	return strings.Join(fieldsOf(c.asOptions(), "format", "reading", "bipartite", "header", "columns"), " and ")
}

func fieldsOf(object map[string]any, names ...string) (fields []string) {
	for _, name := range names {
		if value, ok := object[name]; ok {
			fields = append(fields, name+": "+literal(value))
		}
	}
	return fields
}

func literal(value any) string {
	switch value := value.(type) {
	case map[string]any:
		return "{ " + strings.Join(fieldsOf(value, "source", "target", "weight"), ", ") + " }"
	case []any:
		var items []string
		for _, item := range value {
			items = append(items, literal(item))
		}
		return "[" + strings.Join(items, ", ") + "]"
	case string:
		return fmt.Sprintf("%.60q", value)
	}
	return fmt.Sprint(value)
}

// fitsSample tells whether the reader would take every row of the sample.
func (p *Plan) fitsSample() bool {
	for i := range p.Body {
		r := &p.Body[i]
		switch {
		case p.Header != nil && slices.Equal(r.Texts, p.Header):
		case p.Edges != nil && !p.Edges.fits(r),
			p.Survey != nil && p.Survey.WidthFault(r) != "",
			p.Kind == settings.AsSIF && len(r.Texts) == 2,
			p.Kind == settings.AsNeighbors && ListOf(r.Texts)[0] == "":
			return false
		}
	}
	return true
}
