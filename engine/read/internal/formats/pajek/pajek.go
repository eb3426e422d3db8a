// Package pajek reads Pajek's networks (.net), projects (.paj), partitions (.clu) and vectors (.vec). Ids are the vertex numbers.
package pajek

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/account"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/formats/choice"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/legacy"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/wording"
)

// reader reads one part of a file.
type reader struct {
	builder *build.Builder
	habits  legacy.Habits
	part
	lines input.Lines
	meter pace.Meter
	// vertices counts the nodes. In a network of two modes, firstMode counts those of the first.
	vertices, firstMode int
	zeroBased           bool
	weights             *build.Field
	hasTimes            bool
}

// Networks names the networks and relations among which the option sheet chooses. Where they merge by default, "all" is the first.
func Networks(b *build.Builder) []string {
	o := outlineOf(&b.Cursor)
	if len(o.networks) == 0 {
		return nil
	}
	_, names := o.parts()
	if len(names) > 1 && o.mergesByDefault() {
		return slices.Concat([]string{allRelations}, names)
	}
	return names
}

// Read reads a network, with the partitions and vectors that fit it. As a table of nodes, a file may be a partition or vector alone.
func Read(b *build.Builder) {
	o := outlineOf(&b.Cursor)
	r := &reader{builder: b, habits: legacy.Of(b.Options.Rules), meter: pace.Meter{Job: b.Job}}
	if column := r.loneColumn(o); column != nil {
		if b.Options.Reading != settings.AsNodes {
			input.Refuse("this is a Pajek partition or vector, with a number for each vertex and no edges. " +
				"To use it as a table of nodes, load the network and give this file as the option nodes.")
		}
		b.DeclareCounted("", column.rows)
		r.readColumn(column, cmp.Or(strings.TrimLeft(column.title(), "0123456789"), "value"))
		return
	}
	if len(o.networks) == 0 {
		input.Refuse("the Pajek file has no *Vertices line. Add one with the number of nodes.")
	}
	r.part, r.weights = choose(b, o), b.ValueField("column 3")
	b.SetDirected(true)
	r.readVertices(r.network.vertices)
	for _, s := range r.network.edges {
		r.readEdges(s)
	}
	for _, s := range o.columns {
		name, follows := cmp.Or(s.title(), s.kind), len(o.networks) == 1 && s.at > r.network.vertices.at
		switch {
		case r.habits.FewAttributes && !follows:
		case s.rows == r.vertices, follows && (s.rows < r.vertices || r.habits.FewAttributes):
			r.readColumn(s, name)
		default:
			b.LeaveOut(account.Attribute, name, "The number of values is not that of the network's vertices.")
		}
	}
	for _, s := range o.unused {
		b.LeaveOut(account.Section, strings.TrimSpace("*"+s.kind+" "+s.title()), "")
	}
	if r.hasTimes {
		b.Warn("The graph changes over time. Every node and edge was kept, whatever its times in brackets.")
	}
}

func choose(b *build.Builder, o outline) part {
	parts, names := o.parts()
	whole, asked := part{network: o.networks[0], isWhole: true}, b.Options.Sheet
	switch {
	case len(o.networks) > 1 || len(parts) == 1:
	case asked == allRelations && !slices.Contains(names, allRelations):
		b.ReadAs("a Pajek network with the relations %s together", wording.Listed(names))
		return whole
	case asked == "" && (o.mergesByDefault() || legacy.Of(b.Options.Rules).MergedRelations):
		b.Warn("Merged the relations %s into one network. To read only one, load with sheet: %q.", wording.Listed(names), names[0])
		return whole
	case asked == "" && !slices.Contains(names, allRelations):
		input.Refuse("the Pajek network has more than one relation: %s. To choose one, load with sheet: %q or another of them. "+
			"If all of them spread, load with sheet: %q.", wording.Listed(names), names[0], allRelations)
	}
	return parts[choice.Pick(b, names)]
}

// eachRow visits the rows of a section, without the blanks around them.
func (r *reader) eachRow(s *section, visit func(line string)) {
	r.lines = r.builder.LinesFrom(s.body)
	for left := s.rows; left > 0 && r.lines.Scan(); {
		if line := strings.TrimSpace(r.lines.Line); line != "" && !input.IsComment(line) {
			left--
			visit(line)
		}
	}
}

func (r *reader) vertex(word string) uint32 {
	number := cell.Whole(strings.TrimLeft(word, "0"))
	if r.zeroBased {
		number = cell.Whole(word) + 1
	}
	if number < 1 || number > r.vertices {
		r.builder.Fail("%.40q is not a vertex number from 1 to %d. Correct it, or the count after *Vertices.", word, r.vertices)
	}
	return uint32(number - 1)
}

func (r *reader) readVertices(s *section) {
	b, counts := r.builder, strings.Fields(s.arguments)
	b.At, r.vertices = s.at, s.rows
	if len(counts) > 0 {
		r.vertices = cell.Whole(counts[0])
	}
	if r.vertices < 0 {
		b.Fail("*Vertices must be followed by the number of nodes.")
	}
	if len(counts) > 1 && cell.Whole(counts[1]) < r.vertices {
		r.firstMode = max(0, cell.Whole(counts[1]))
	}
	// Some programs count from 0. The first vertex line shows it.
	r.eachRow(&section{body: s.body, rows: min(1, s.rows, r.vertices)}, func(line string) {
		r.zeroBased = r.lines.Words(line + " x")[0] == "0"
	})
	b.At = s.at
	if r.zeroBased {
		b.Node("0")
		b.DeclareCounted("", r.vertices-1)
	} else {
		b.DeclareCounted("", r.vertices)
	}
	r.eachRow(s, r.readVertex)
}

// cutLabel returns a vertex's label and the words after it.
// Pajek has no way to escape a quote, so a quoted label ends only at one before a blank.
func (r *reader) cutLabel(text string) (label string, words []string) {
	if quoted, ok := strings.CutPrefix(text, `"`); ok {
		for at := range len(quoted) {
			if quoted[at] == '"' && (at+1 == len(quoted) || quoted[at+1] <= ' ') {
				return quoted[:at], r.lines.WordsBeforeRemark(quoted[at+1:])
			}
		}
		r.builder.Fail("the quote that opens a label is not closed.")
	}
	words = r.lines.Words(text)
	if remark := slices.IndexFunc(words[1:], func(word string) bool { return word[0] == '#' }); remark >= 0 {
		words = words[:1+remark]
	}
	if len(words) == 1 || strings.Contains(text, `"`) || isShape(words[1]) || isColour(words[1]) {
		return words[0], words[1:]
	}
	// A label of several words runs to the end of the row, or to the two numbers of a position.
	end := 1 + slices.IndexFunc(words[1:], cell.IsNumeric)
	if end == 0 {
		end = len(words)
	} else if end+1 == len(words) || !cell.IsNumeric(words[end+1]) || r.habits.FewAttributes {
		end = 1
	}
	return strings.Join(words[:end], " "), words[end:]
}

// readVertex reads a number, a label, perhaps a position and a shape, and then pairs of a name and a value.
func (r *reader) readVertex(line string) {
	b, end := r.builder, strings.IndexFunc(line, func(c rune) bool { return c <= ' ' })
	if end < 0 {
		r.vertex(line)
		return
	}
	node, rest := r.vertex(line[:end]), strings.TrimFunc(line[end:], func(c rune) bool { return c <= ' ' })
	if rest == "" {
		return
	}
	label, words := r.cutLabel(rest)
	if label != strconv.Itoa(int(node)+1) {
		b.SetLabel(node, label)
	}
	for len(words) >= 2 && isColour(words[0]) && !r.habits.FewAttributes { // SocNetV writes it before the position
		b.LeaveOut(account.Attribute, words[0], account.OnlyDrawing)
		words = words[2:]
	}
	for _, axis := range []string{"x", "y", "z"} {
		if len(words) == 0 || !cell.IsNumeric(words[0]) {
			break
		}
		if axis != "z" {
			b.Describe(node, build.Property{Name: axis, Text: strings.Replace(words[0], ",", ".", 1)})
		}
		words = words[1:]
	}
	if len(words) > 0 && (isShape(words[0]) || isColour(words[0]) && r.habits.FewAttributes) {
		b.LeaveOut(account.Attribute, "shape", account.OnlyDrawing)
		words = words[1:]
	}
	r.eachParameter(words, vertexDrawing, func(name, text string) {
		if value, ok := cell.Plain(text); ok {
			b.SetAttribute(node, name, value)
		} else if !r.habits.FewAttributes {
			b.Describe(node, build.Property{Name: name, Text: text, IsText: true})
		}
	})
}

// The parameters that only say how to draw.
const (
	vertexDrawing = "x_fact y_fact s_size phi r q ic bc bw lc la lr lphi fos font url"
	edgeDrawing   = "w c p s a ap lp lr lphi lc la fos font h1 h2 a1 a2 k1 k2"
)

func isShape(word string) bool {
	return wording.IsOneOf(strings.ToLower(word), "ellipse box diamond triangle cross empty house man woman")
}

// isColour tells whether a word is the name of a vertex's inner or border colour.
func isColour(word string) bool { return wording.IsOneOf(strings.ToLower(word), "ic bc") }

// eachParameter visits the pairs of a name and a value at the end of a row, and accounts for times and for drawing.
func (r *reader) eachParameter(words []string, drawing string, visit func(name, text string)) {
	for len(words) > 0 {
		r.meter.Add(32)
		name, end := words[0], 2
		r.hasTimes = r.hasTimes || name[0] == '['
		if name[0] == '[' || len(words) == 1 {
			return
		}
		for words[1][0] == '"' && end < len(words) && !strings.HasSuffix(words[end-1], `"`) {
			end++
		}
		if wording.IsOneOf(name, drawing) {
			r.builder.LeaveOut(account.Attribute, name, account.OnlyDrawing)
		} else if !cell.IsNumeric(name) {
			visit(name, strings.Trim(strings.Join(words[1:end], " "), `"`))
		}
		words = words[end:]
	}
}

func (r *reader) readEdges(s *section) {
	if s.kind == "matrix" {
		if r.isWhole || s.relation == r.relation {
			r.readMatrix(s)
		}
		return
	}
	directed, isList := strings.HasPrefix(s.kind, "arcs"), strings.HasSuffix(s.kind, "list")
	r.eachRow(s, func(line string) {
		relation, rest := relationOf(line, s)
		switch words := r.lines.WordsBeforeRemark(rest); {
		case len(words) == 0, !r.isWhole && relation != r.relation:
		case isList:
			r.readList(words, directed)
		case len(words) < 2:
			r.builder.Fail("%.60q is not an edge, which needs two vertex numbers.", line)
		default:
			r.readEdge(words, directed)
		}
	})
}

func (r *reader) readEdge(words []string, directed bool) {
	b := r.builder
	b.Link(r.vertex(words[0]), r.vertex(words[1]))
	b.Direct(directed)
	words = words[2:]
	if len(words) > 0 && words[0][0] <= '9' {
		b.Give(r.weights, words[0])
		words = words[1:]
	}
	if len(words) > 0 && cell.IsNumeric(words[0]) {
		b.LeaveOut(account.Column, "4", "An edge of Pajek has one value.")
	}
	r.eachParameter(words, edgeDrawing, func(name, _ string) { b.LeaveOut(account.Attribute, name, "An edge of Pajek has one value.") })
}

func (r *reader) readList(words []string, directed bool) {
	for _, word := range words[1:] {
		r.meter.Add(4)
		r.builder.Link(r.vertex(words[0]), r.vertex(strings.TrimPrefix(word, "-")))
		r.builder.Direct(directed)
	}
}

func (r *reader) readMatrix(s *section) {
	b, count := r.builder, 0
	height, width := cmp.Or(r.firstMode, r.vertices), r.vertices-r.firstMode
	b.At = s.at
	r.eachRow(s, func(line string) {
		for _, word := range r.lines.WordsBeforeRemark(line) {
			if count == height*width {
				b.Fail("the matrix has more values than %d rows of %d.", height, width)
			}
			r.meter.Add(4)
			edges := b.EdgeCount()
			b.LinkCell(r.weights, uint32(count/width), uint32(r.firstMode+count%width), word)
			if b.EdgeCount() > edges {
				b.Direct(r.firstMode == 0)
			}
			count++
		}
	})
	if count != height*width {
		b.Fail("the matrix has %d values where %d rows of %d are expected.", count, height, width)
	}
}
