package read

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/gap"
	"crosscurrent/engine/pace"
)

// nodeData is what the loader knows of nodes beyond graph.NodeData.
type nodeData struct {
	declared   []bool // nil if the source has no list of nodes
	answered   []bool // nil unless the source is a survey
	redeclared tally
	// The places of attributes and categories by name, and the names of categories past the limit.
	attribute, category map[string]int
	dropped             []string
}

// property is a value that a source gives a node or an edge.
type property struct {
	name, text string
	// isText is set where the source marks the value as a string.
	isText bool
}

// declare is node for an entry in the source's list of nodes.
func (l *loader) declare(id string) uint32 {
	if id == "" {
		l.fail("a node has no id. Give it one.")
	}
	node := l.node(id)
	if l.declared = pad(l, l.declared, int(node)+1, false); l.declared[node] {
		l.redeclared.add(l.at)
	}
	l.declared[node] = true
	return node
}

// declareCounted makes the nodes prefix+"1" to prefix+count, which a file only counts.
func (l *loader) declareCounted(prefix string, count int) {
	if len(l.IDs)+count > maxUnlisted+len(l.text) {
		exceed("%s: the file declares %d nodes but has only %d bytes. The limit is %d nodes more than bytes. Correct the count.", l.lineAt(l.at), count, len(l.text), maxUnlisted)
	}
	must(graph.CheckSize(l.job, float64(len(l.IDs)+count), 0))
	for i := range count {
		if l.node(prefix + strconv.Itoa(i+1)); i%4096 == 0 {
			l.job.Pause()
		}
	}
}

func (l *loader) setLabel(node uint32, label string) {
	if label != "" {
		l.Labels = pad(l, l.Labels, int(node)+1, "")
		l.Labels[node] = l.keep(label)
	}
}

func (l *loader) setNumber(column *[]float64, index int, value float64) {
	if len(*column) <= index {
		*column = pad(l, *column, index+1, math.NaN())
	}
	(*column)[index] = value
}

// describe keeps a node's label, position, numeric attribute or category.
func (l *loader) describe(node uint32, p property) {
	if isLabel := strings.EqualFold(p.name, "label"); isLabel || strings.EqualFold(p.name, "name") {
		if isLabel || int(node) >= len(l.Labels) || l.Labels[node] == "" {
			l.setLabel(node, p.text)
		}
		return
	}
	value, ok := plainNumber(strings.TrimSpace(p.text))
	if truth, isTruth := truthOf(p.text); !ok && isTruth && !p.isText {
		if value, ok = 0, true; truth {
			value = 1
		}
	}
	isAxis := isOneOf(p.name, "x X y Y")
	if p.isText && !(ok && isAxis) || !ok && !gap.InValue(p.text) {
		l.setCategory(node, p.name, p.text)
	}
	switch {
	case !ok:
	case p.name == "x" || p.name == "X":
		l.setNumber(&l.X, int(node), value)
	case p.name == "y" || p.name == "Y":
		l.setNumber(&l.Y, int(node), value)
	default:
		l.setAttribute(node, p.name, value)
	}
}

func (l *loader) setAttribute(node uint32, name string, value float64) {
	index, known := l.attribute[name]
	if !known {
		if index = len(l.Attributes); index == maxAttributes {
			exceed("%s: the nodes have more than %d numeric attributes, the limit. Remove those that you do not need.", l.lineAt(l.at), maxAttributes)
		}
		if l.attribute == nil {
			l.attribute = map[string]int{}
		}
		l.attribute[name] = index
		l.Attributes = append(l.Attributes, graph.Attribute{Name: l.keep(name)})
	}
	l.setNumber(&l.Attributes[index].Values, int(node), value)
}

func (l *loader) setCategory(node uint32, name, value string) {
	index, known := l.category[name]
	if value == "" {
		return
	} else if !known && len(l.Categories) == maxAttributes {
		if len(l.dropped) < 20 && !slices.Contains(l.dropped, name) {
			l.dropped = append(l.dropped, name)
		}
		return
	} else if !known {
		if index = len(l.Categories); l.category == nil {
			l.category = map[string]int{}
		}
		l.category[name] = index
		l.Categories = append(l.Categories, graph.Category{Name: l.keep(name)})
	}
	c := &l.Categories[index]
	c.Values = pad(l, c.Values, int(node)+1, "")
	c.Values[node] = l.keep(value)
}

// copyData gives nodes what other data holds for them. To returns the node for a place in that data, if it has one.
func (l *loader) copyData(data graph.NodeData, to func(place int) (uint32, bool)) {
	meter := pace.Meter{Job: l.job}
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
	texts(data.Labels, l.setLabel)
	numbers(data.X, func(node uint32, x float64) { l.setNumber(&l.X, int(node), x) })
	numbers(data.Y, func(node uint32, y float64) { l.setNumber(&l.Y, int(node), y) })
	for _, a := range data.Attributes {
		numbers(a.Values, func(node uint32, value float64) { l.setAttribute(node, a.Name, value) })
	}
	for _, c := range data.Categories {
		texts(c.Values, func(node uint32, value string) { l.setCategory(node, c.Name, value) })
	}
}

// finishNodes gives every list an entry per node. It returns the nodes that have no row.
func (l *loader) finishNodes() []graph.Unmatched {
	nodes := len(l.IDs)
	if l.Labels != nil {
		l.Labels = pad(l, l.Labels, nodes, "")
	}
	columns := []*[]float64{&l.X, &l.Y}
	for i := range l.Attributes {
		columns = append(columns, &l.Attributes[i].Values)
	}
	for _, column := range columns {
		if *column != nil {
			*column = pad(l, *column, nodes, math.NaN())
		}
	}
	for i := range l.Categories {
		c := &l.Categories[i]
		c.Values = pad(l, c.Values, nodes, "")
		if index, mixed := l.attribute[c.Name]; mixed { // such as the classes 5, 6a and 6b
			for node, value := range l.Attributes[index].Values {
				if c.Values[node] == "" && !math.IsNaN(value) {
					c.Values[node] = l.keep(formatID(value))
				}
			}
		}
	}
	l.report(l.redeclared, "repeated node", "Merged %s with an earlier one of the same id (first: %s). To keep them apart, give each its own id.")
	if l.dropped != nil {
		l.Warn("Dropped the categories past the limit of %d: %s.", maxAttributes, listed(l.dropped))
	}
	return l.findUnmatched()
}
