package read

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"crosscurrent/engine/graph"
)

// nodeData is what the loader knows of nodes beyond graph.NodeData.
type nodeData struct {
	declared   []bool // nil if the source has no list of nodes
	redeclared tally
	attribute  map[string]int
	dropped    []string // the names of attributes that are not numbers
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

// describe keeps a node's label, position or numeric attribute.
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
	switch {
	case !ok:
		if !isMissing(p.text) && len(l.dropped) < 20 && !slices.Contains(l.dropped, p.name) {
			l.dropped = append(l.dropped, p.name)
		}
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

// finishNodes gives every list an entry per node.
func (l *loader) finishNodes() {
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
	l.report(l.redeclared, "repeated node", "Merged %s with an earlier one of the same id (first: %s). To keep them apart, give each its own id.")
	if l.declared != nil {
		var unlisted tally
		for node, declared := range pad(l, l.declared, nodes, false) {
			if !declared {
				unlisted.add(node)
			}
		}
		if unlisted.count > 0 {
			l.Warn("Added %s that edges name but the list of nodes lacks (first: %.60q).", plural(unlisted.count, "node"), l.IDs[unlisted.first])
		}
	}
	if l.dropped != nil {
		l.Warn("Dropped node attributes that are not numbers: %s.", listed(l.dropped))
	}
}
