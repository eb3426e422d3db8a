package layout

// What a table shows without being planned.

import (
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/settings"
)

// Weigh tells how sure it is that a table is a network. It is Unfit for a table of nodes.
func Weigh(sample *rows.Sample, options settings.Options, pause func()) (Evidence, error) {
	if len(sample.Rows) == 0 {
		return Unfit, refuseEmpty(sample)
	}
	readings := newTable(sample, options, pause).weigh().readings
	switch {
	case len(readings) == 0:
		return Doubtful, nil
	case readings[0].kind == settings.AsNodes:
		return Unfit, nil
	}
	return readings[0].evidence, nil
}

// Preview is what a table shows before it is loaded.
type Preview struct {
	Format string
	// Header is nil if there is none, and Body is the sample's rows below it.
	Header []string
	Body   []rows.Row
	// Readings are the options for each reading that fits, as JavaScript writes them, the likeliest first. There is at least one.
	Readings []map[string]any
}

// Look weighs a table's readings as Decide does. If the options ask for one, that comes first.
func Look(sample *rows.Sample, options settings.Options, pause func()) (Preview, error) {
	if len(sample.Rows) == 0 {
		return Preview{}, refuseEmpty(sample)
	}
	asked := choice{format: options.Format, reading: options.Reading}
	options.Reading = ""
	if options.Format != "csv" { // which asks for no reading, but rules out a matrix
		options.Format = ""
	}
	v := newTable(sample, options, pause).weigh()
	preview := Preview{Header: v.header, Body: v.body}
	offers := v.offers(maxTried)
	switch {
	case len(offers) > 0:
	case v.loadsWith(choice{}): // but not once its ends are named, as where their headings repeat
		taken, _ := newTable(sample, options, pause).choose()
		offers = []reading{{kind: taken.kind}}
	case len(v.readings) > 0: // the table has a fault under any reading
		offers = v.readings[:1]
	case rows.Widest(sample.Rows) == 1:
		offers = []reading{{kind: settings.AsNodes}}
	default:
		offers = []reading{{kind: settings.AsEdges}}
	}
	if asked.reading != "" || asked.format != "" && asked.format != "csv" {
		preview.Readings = append(preview.Readings, asked.asOptions())
	}
	for _, r := range offers {
		preview.Readings = append(preview.Readings, v.choiceOf(r).asOptions())
	}
	preview.Format = v.format(offers[0].kind)
	return preview, nil
}
