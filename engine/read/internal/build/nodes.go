package build

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/gap"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/account"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/wording"
)

// nodeData is what the builder knows of nodes beyond graph.NodeData.
type nodeData struct {
	Declared   []bool // nil if the source has no list of nodes
	Answered   []bool // nil unless the source is a survey
	Redeclared Tally
	// KeyTitle is what messages call the column of ids, in a table of nodes.
	KeyTitle string
	// Whether some node has a "label", and whether some has a "name", which stands in for that.
	hasLabels, hasNames bool
	// The places of attributes and categories by name, and the names of categories past the limit.
	attribute, category places
	dropped             []string
}

// places finds columns by their names. Most nodes give their values in one order, so it tries the next column before it hashes.
type places struct {
	names  []string
	byName map[string]int
	next   int
}

func (p *places) find(name string) (place int, known bool) {
	if p.next >= len(p.names) {
		p.next = 0
	}
	place, known = p.next, p.next < len(p.names) && p.names[p.next] == name
	if !known {
		place, known = p.byName[name]
	}
	if known {
		p.next = place + 1
	}
	return place, known
}

func (p *places) add(name string) (place int) {
	if p.byName == nil {
		p.byName = map[string]int{}
	}
	p.byName[name] = len(p.names)
	p.names = append(p.names, name)
	return len(p.names) - 1
}

// Property is a value that a source gives a node or an edge.
type Property struct {
	Name, Text string
	// IsText is set where the source marks the value as a string.
	IsText bool
}

// Declare is node for an entry in the source's list of nodes.
func (b *Builder) Declare(id string) uint32 {
	if id == "" {
		b.Fail("a node has no id. Give it one.")
	}
	node := b.Node(id)
	if b.Declared = Pad(b, b.Declared, int(node)+1, false); b.Declared[node] {
		b.Redeclared.Add(b.At)
	}
	b.Declared[node] = true
	return node
}

// DeclareCounted makes the nodes prefix+"1" to prefix+count, which a file only counts.
func (b *Builder) DeclareCounted(prefix string, count int) {
	if len(b.IDs)+count > input.MaxUnlisted+len(b.Text) {
		input.Exceed("%s: the file declares %d nodes but has only %d bytes. The limit is %d nodes more than bytes. Correct the count.",
			b.LineAt(b.At), count, len(b.Text), input.MaxUnlisted)
	}
	input.Must(graph.CheckSize(b.Job, float64(len(b.IDs)+count), 0))
	for i := range count {
		if b.Node(prefix + strconv.Itoa(i+1)); i%4096 == 0 {
			b.Job.Pause()
		}
	}
}

func (b *Builder) SetLabel(node uint32, label string) {
	if label != "" {
		b.Labels = Pad(b, b.Labels, int(node)+1, "")
		b.Labels[node] = b.keep(label)
	}
}

func (b *Builder) SetNumber(column *[]float64, index int, value float64) {
	if len(*column) <= index {
		*column = Pad(b, *column, index+1, math.NaN())
	}
	(*column)[index] = value
}

// Describe keeps a node's label, position, numeric attribute or category.
func (b *Builder) Describe(node uint32, p Property) {
	if isLabel := isCalled(p.Name, "label"); isLabel || isCalled(p.Name, "name") {
		b.offerLabel(node, p.Text, isLabel)
		return
	}
	value, ok := cell.Plain(strings.TrimSpace(p.Text))
	if !ok && !p.IsText {
		value, ok = truthAsNumber(p.Text)
	}
	isX, isY := isCalled(p.Name, "x"), isCalled(p.Name, "y")
	if p.IsText && !(ok && (isX || isY)) || !ok && !gap.InValue(p.Text) {
		b.SetCategory(node, p.Name, p.Text)
	}
	switch {
	case !ok:
	case isX:
		b.SetNumber(&b.X, int(node), value)
	case isY:
		b.SetNumber(&b.Y, int(node), value)
	default:
		b.SetAttribute(node, p.Name, value)
	}
}

// isCalled compares a name with a word of ASCII, in any case.
func isCalled(name, word string) bool { return len(name) == len(word) && strings.EqualFold(name, word) }

func truthAsNumber(text string) (value float64, ok bool) {
	truth, ok := cell.Truth(text)
	if truth {
		return 1, ok
	}
	return 0, ok
}

// offerLabel takes a node's "label", or its "name" if it has no label.
func (b *Builder) offerLabel(node uint32, text string, isLabel bool) {
	b.hasLabels, b.hasNames = b.hasLabels || isLabel, b.hasNames || !isLabel
	isTaken := int(node) < len(b.Labels) && b.Labels[node] != ""
	if isTaken && b.hasLabels && b.hasNames && text != "" && text != b.Labels[node] && b.Redeclared.Count == 0 {
		b.LeaveOut(account.Attribute, "name", `A node that has a "label" too goes by that.`)
	}
	if isLabel || !isTaken {
		b.SetLabel(node, text)
	}
}

// SetAttribute gives a node a named number.
func (b *Builder) SetAttribute(node uint32, name string, value float64) {
	index, known := b.attribute.find(name)
	if !known {
		if len(b.Attributes) == input.MaxAttributes {
			input.Exceed("%s: the nodes have more than %d numeric attributes, the limit. Remove those that you do not need.",
				b.LineAt(b.At), input.MaxAttributes)
		}
		index = b.attribute.add(name)
		b.Attributes = append(b.Attributes, graph.Attribute{Name: b.keep(name)})
	}
	b.SetNumber(&b.Attributes[index].Values, int(node), value)
}

// SetCategory gives a node a named text.
func (b *Builder) SetCategory(node uint32, name, value string) {
	index, known := b.category.find(name)
	if value == "" {
		return
	} else if !known && len(b.Categories) == input.MaxAttributes {
		if len(b.dropped) < 20 && !slices.Contains(b.dropped, name) {
			b.dropped = append(b.dropped, name)
		}
		return
	} else if !known {
		index = b.category.add(name)
		b.Categories = append(b.Categories, graph.Category{Name: b.keep(name)})
	}
	c := &b.Categories[index]
	c.Values = Pad(b, c.Values, int(node)+1, "")
	c.Values[node] = b.keep(value)
}

// CopyData gives nodes what other data holds for them. To returns the node for a place in that data, if it has one.
func (b *Builder) CopyData(data graph.NodeData, to func(place int) (uint32, bool)) {
	meter := pace.Meter{Job: b.Job}
	texts := func(values []string, set func(uint32, string)) {
		for place, value := range values {
			if node, ok := to(place); ok {
				set(node, value)
			}
			meter.Add(4)
		}
	}
	numbers := func(values []float64, set func(uint32, float64)) {
		for place, value := range values {
			if node, ok := to(place); ok && !math.IsNaN(value) {
				set(node, value)
			}
			meter.Add(4)
		}
	}
	texts(data.Labels, b.SetLabel)
	numbers(data.X, func(node uint32, x float64) { b.SetNumber(&b.X, int(node), x) })
	numbers(data.Y, func(node uint32, y float64) { b.SetNumber(&b.Y, int(node), y) })
	for _, a := range data.Attributes {
		numbers(a.Values, func(node uint32, value float64) { b.SetAttribute(node, a.Name, value) })
	}
	for _, c := range data.Categories {
		texts(c.Values, func(node uint32, value string) { b.SetCategory(node, c.Name, value) })
	}
}

// FinishNodes gives every list an entry per node. It returns the nodes that have no row.
func (b *Builder) FinishNodes() []graph.Unmatched {
	nodes := len(b.IDs)
	if b.Labels != nil {
		b.Labels = Pad(b, b.Labels, nodes, "")
	}
	columns := []*[]float64{&b.X, &b.Y}
	for i := range b.Attributes {
		columns = append(columns, &b.Attributes[i].Values)
	}
	for _, column := range columns {
		if *column != nil {
			*column = Pad(b, *column, nodes, math.NaN())
		}
	}
	for i := range b.Categories {
		c := &b.Categories[i]
		c.Values = Pad(b, c.Values, nodes, "")
		if index, mixed := b.attribute.find(c.Name); mixed { // such as the classes 5, 6a and 6b
			for node, value := range b.Attributes[index].Values {
				if c.Values[node] == "" && !math.IsNaN(value) {
					c.Values[node] = b.keep(cell.Format(value))
				}
			}
		}
	}
	b.Report(b.Redeclared, "repeated node", "Merged %s with an earlier one of the same id (first: %s). "+
		"To keep them apart, give each its own id.")
	if b.dropped != nil {
		b.Warn("Dropped the categories past the limit of %d: %s.", input.MaxAttributes, wording.Listed(b.dropped))
	}
	return b.findUnmatched()
}

// Resume returns a builder that has a graph's nodes, less any that are gone.
func Resume(j *job.Job, g *graph.Graph, options settings.Options, gone []bool) *Builder {
	b := New(j, options)
	b.Reset(g.Format)
	b.SmallBelow += 2 * g.NodeCount()
	nodes := make([]uint32, g.NodeCount())
	for place, id := range g.IDs {
		if gone == nil || !gone[place] {
			nodes[place] = b.Node(id)
		}
		if place%4096 == 0 {
			j.Pause()
		}
	}
	b.CopyData(g.NodeData, func(place int) (uint32, bool) { return nodes[place], gone == nil || !gone[place] })
	return b
}
