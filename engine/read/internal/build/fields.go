package build

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/gap"
	"crosscurrent/engine/read/internal/account"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/wording"
)

// Field is a column of a table or an attribute of edges.
type Field struct {
	// Name is as the source has it, and Title as messages call it.
	Name, Title string
	Role        Role
	// Of two fields with one role, the lower Rank wins.
	Rank   int
	Values []float64
	// Numeric says that a field without a role holds numbers, and HasWords that it holds something else too.
	Numeric, HasWords bool
	// given says that some edge has a value for the field.
	given bool
	// directs says that some value gave its edge a direction, and unclear is the first that could not.
	directs bool
	unclear string
}

// Field returns the edge attribute with a name.
func (b *Builder) Field(name string) *Field {
	for _, f := range b.Fields[:min(len(b.Fields), 6)] {
		if f.Name == name {
			return f
		}
	}
	f := b.byName[name]
	if f == nil {
		f = &Field{Name: name, Title: fmt.Sprintf("%.40q", name)}
		f.Role, f.Rank = b.RoleOf(name, "")
		if b.byName == nil {
			b.byName = map[string]*Field{}
		}
		if len(b.Fields) < input.MaxAttributes || f.Role != Ignored && len(b.Fields) < 2*input.MaxAttributes {
			b.Fields, b.byName[name] = append(b.Fields, f), f
		}
	}
	return f
}

// ValueField returns the field for a format whose edges have one value with no name.
func (b *Builder) ValueField(title string) *Field {
	f := &Field{Name: "weight", Title: title}
	f.Role, _ = b.RoleOf(f.Name, "3")
	b.Fields = append(b.Fields, f)
	return f
}

// Give hands the latest edge the value of a field.
func (b *Builder) Give(f *Field, text string) {
	f.given = f.given || text != ""
	switch f.Role {
	case Probability, Rival, Weight, heading.Threshold:
		if value, ok := b.Number(text); ok {
			b.GiveNumber(f, value)
		} else if f.Rank <= Sure {
			b.Fail("%.40q in %s is not a number. Correct it. To leave the column out, load with columns: { %s: false }.", text, f.Title, f.Role)
		} else {
			f.Role, f.Values, f.HasWords = Ignored, nil, true
		}
	case heading.Sign:
		if sign, ok := signOf(text); ok {
			b.GiveNumber(f, sign)
		} else {
			f.Role, f.Values = Ignored, nil
		}
	case Direction:
		b.giveDirection(f, text)
	case Ignored:
		if !f.HasWords {
			_, isNumber := cell.Plain(text)
			f.Numeric = f.Numeric || isNumber
			f.HasWords = !isNumber && !gap.InValue(text) && !cell.IsNumeric(text)
		}
	}
}

func (b *Builder) giveDirection(f *Field, text string) {
	directed, ok := DirectionOf(f.Name, text)
	mayBeTranslated := !ok && b.Options.Weighs() && settings.IsTable(b.Format) && !gap.InValue(text)
	if mayBeTranslated {
		directed, ok = translatedDirection(text)
	}
	if ok {
		f.directs = true
		b.Direct(directed)
	} else if f.unclear == "" && !gap.InValue(text) {
		f.unclear = strings.Clone(text)
	}
}

// GiveNumber hands the latest edge a value that has been read. NaN is none.
func (b *Builder) GiveNumber(f *Field, value float64) {
	if math.IsNaN(value) {
		return
	}
	edge := len(b.From) - 1
	if len(f.Values) < edge || edge == cap(f.Values) {
		f.Values = Pad(b, Grow(b, f.Values, cap(b.From)), edge, math.NaN())
	}
	f.Values = f.Values[:edge+1]
	f.Values[edge] = value
	b.MarkPlace()
}

// GiveNumbers hands each of the latest edges its value. Their places count up from firstPlace.
func (b *Builder) GiveNumbers(f *Field, values []float64, firstPlace int) {
	if f.Role < Probability {
		f.Numeric = true
		return
	}
	edges := len(b.From)
	first := edges - len(values)
	f.Values = append(Pad(b, Grow(b, f.Values, cap(b.From)), first, math.NaN()), values...)
	if len(b.Offsets) == edges {
		return
	}
	b.Offsets = Pad(b, Grow(b, b.Offsets, cap(b.From)), first, 0)[:edges]
	places := b.Offsets[first:]
	for i := range places {
		places[i] = uint32(firstPlace + i + 1)
	}
}

// FinishEdges settles the direction, and which field fills each of the draft's columns.
func (b *Builder) FinishEdges() {
	b.NameNodes()
	b.Place = b.PlaceOf
	b.finishDirection()
	var best [Roles]*Field
	for _, f := range b.Fields {
		if old := best[f.Role]; f.Role >= Probability && f.Values != nil && (old == nil || f.Rank < old.Rank) {
			best[f.Role] = f
		}
	}
	column := func(role Role) graph.Column {
		if best[role] == nil {
			return graph.Column{}
		}
		return graph.Column{Name: best[role].Title, Values: Pad(b, best[role].Values, len(b.From), math.NaN())}
	}
	b.Probability, b.RivalProbability = column(Probability), column(Rival)
	b.Weight, b.ThresholdWeight = column(Weight), column(heading.Threshold)
	if b.Format == "gexf" || b.Format == "pajek" { // where a weight of 1 goes without saying
		for edge, weight := range b.Weight.Values {
			if math.IsNaN(weight) {
				b.Weight.Values[edge] = 1
			}
		}
	}
	b.requireAskedFields(best)
	b.leaveOutFields(slices.DeleteFunc(slices.Clone(b.Fields), func(f *Field) bool { return f == best[f.Role] }))
	b.edgeData = edgeData{Offsets: b.Offsets, signs: column(heading.Sign)}
}

func (b *Builder) requireAskedFields(best [Roles]*Field) {
	for role, asked := range AskedRoles(b.Options.Columns) {
		if Role(role) < Probability || asked == "" || asked == settings.NoColumn || best[role] != nil || len(b.From) == 0 {
			continue
		}
		var names []string
		for _, f := range b.Fields {
			names = append(names, f.Name)
		}
		input.Must(fault.Invalid("columns.%s: no edge has a number in %.40q. The edges have: %s.", Role(role), asked, wording.Listed(names)))
	}
}

// leaveOutFields names those of some fields that say something of the edges which the graph will not hold.
func (b *Builder) leaveOutFields(fields []*Field) {
	kind := account.EdgeAttribute
	if settings.IsTable(b.Format) || b.Format == "xlsx" {
		kind = account.Column
	}
	lacksValues := b.Weight.Values == nil && b.Probability.Values == nil && b.Options.Columns.Weight == ""
	var advice string // for numbers, by the first field that has some
	for _, f := range fields {
		name := cmp.Or(f.Name, strings.TrimPrefix(f.Title, "column "))
		switch {
		case f.Role == Direction && f.directs && f.unclear != "" && b.Options.Directed == nil:
			b.Warn(`Ignored %.40q in %s, which is neither "directed" nor "undirected". If the edges go both ways, load with directed: false.`,
				f.unclear, f.Title)
		case f.Role == Direction && !f.directs && f.unclear != "":
			b.LeaveOut(kind, name, fmt.Sprintf(`It holds values such as %.40q, not "directed" or "undirected", and all its edges count alike.`,
				f.unclear))
		case !b.saysMore(f), kind == account.EdgeAttribute && !f.given: // a table's reader need not give a column's values
		case (f.Numeric && !f.HasWords || f.Values != nil) && lacksValues && !heading.Uses(f.Name, heading.Time):
			advice = cmp.Or(advice, fmt.Sprintf("To use %s as the weights, load with columns: { weight: %s }.", f.Title, asOption(f)))
			b.LeaveOut(kind, name, advice)
		default:
			b.LeaveOut(kind, name, "")
		}
	}
}

// saysMore tells whether an unused field is more than the edges' own numbers or colours, and not one that the options rule out.
func (b *Builder) saysMore(f *Field) bool {
	switch f.Role {
	case Ignored:
		return true
	case Bookkeeping:
		usual, _ := heading.UsualRole(f.Name)
		asked := AskedRoles(b.Options.Columns)[usual]
		return asked != "" && asked != settings.NoColumn || wording.IsOneOf(heading.Plain(f.Name), "label name")
	}
	return f.Values != nil
}

// asOption writes a field's name, or the number of a column that has none, as the option columns takes it.
func asOption(f *Field) string {
	if f.Name == "" {
		return strings.TrimPrefix(f.Title, "column ")
	}
	return fmt.Sprintf("%q", f.Name)
}
