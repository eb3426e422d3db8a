package pajek

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"crosscurrent/engine/read/internal/container"
	"crosscurrent/engine/read/internal/formats/choice"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/wording"
)

// outline is where the parts of a file are. A project has several networks, with partitions and vectors before or after them.
type outline struct {
	networks []*network
	// columns are the partitions and vectors, and unused the other sections that hold data.
	columns, unused []*section
}

type network struct {
	title    string
	vertices *section
	edges    []*section
	// relations holds the kinds of tie that some row has, and titles their names by their numbers.
	relations []string
	titles    map[string]string
}

// section is a line that starts with *, and the rows below it.
type section struct {
	// kind is the keyword in lower case, and arguments the rest of the line.
	kind, arguments string
	// at and body are the offsets of the line and of the next.
	at, body int
	rows     int
	// relation is the number in *Arcs :2 "dislikes", or "".
	relation string
}

func (s *section) title() string {
	return strings.Trim(strings.Join(strings.Fields(s.arguments), " "), `"`)
}

// outliner finds the outline in one pass over the lines.
type outliner struct {
	outline
	cursor  *input.Cursor
	current *section
	// title is that of a *Network whose vertices are still to come.
	title string
	// hasEdges says that the current section lists edges of the last network.
	hasEdges bool
}

func outlineOf(cursor *input.Cursor) outline {
	o := outliner{cursor: cursor, current: &section{}}
	for lines := cursor.LinesFrom(0); lines.Scan(); {
		switch line := strings.TrimSpace(lines.Line); {
		case line == "" || input.IsComment(line):
		case line[0] == '*':
			o.begin(line, lines.Next)
		default:
			o.addRow(line)
		}
	}
	return o.outline
}

func (o *outliner) begin(line string, body int) {
	line = strings.TrimSpace(line[1:min(len(line), 400)])
	if line == "" {
		o.cursor.Fail("a section has no name.")
	}
	keyword := line[:strings.IndexAny(line+" ", " \t:")]
	s := &section{kind: strings.ToLower(keyword), arguments: strings.TrimSpace(line[len(keyword):]), at: o.cursor.At, body: body}
	previous := o.current
	o.current, o.hasEdges = s, false
	o.cursor.Job.Reserve(256, "the sections of this file")
	switch s.kind {
	case "network":
		o.title = s.title()
	case "vertices":
		if wording.IsOneOf(previous.kind, "vector partition cluster permutation hierarchy") && previous.rows == 0 {
			o.current, previous.body = previous, body // the count of its values
			return
		}
		o.networks = append(o.networks, &network{title: o.title, vertices: s, titles: map[string]string{}})
		o.title = ""
	case "arcs", "edges", "arcslist", "edgeslist", "matrix":
		if len(o.networks) == 0 {
			o.cursor.Fail("*%.40s comes before *Vertices. Start the file with *Vertices and the number of nodes.", keyword)
		}
		o.networks[len(o.networks)-1].addEdges(s)
		o.hasEdges = true
	case "vector", "partition":
		o.columns = append(o.columns, s)
	case "cluster", "permutation", "hierarchy":
		o.unused = append(o.unused, s)
	case "description":
	default:
		if len(o.networks) > 0 { // before the first stand *Date and the like
			o.cursor.Fail("%.40q is not a section that is known here. Use *Vertices, *Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix.", "*"+keyword)
		}
	}
}

func (n *network) addEdges(s *section) {
	if numbered, ok := strings.CutPrefix(s.arguments, ":"); ok {
		numbered = strings.TrimSpace(numbered)
		title := strings.TrimLeft(numbered, "0123456789")
		s.relation = numbered[:len(numbered)-len(title)]
		n.titles[s.relation] = cmp.Or(strings.Trim(title, "\" \t"), n.titles[s.relation])
	} else if s.kind == "matrix" && len(n.edges) > 0 && n.edges[len(n.edges)-1].kind == "matrix" {
		s.relation = strconv.Itoa(len(n.edges) + 1) // each matrix is a relation
	}
	n.edges = append(n.edges, s)
}

func (o *outliner) addRow(line string) {
	o.current.rows++
	if !o.hasEdges {
		return
	}
	n := o.networks[len(o.networks)-1]
	relation, _ := relationOf(line, o.current)
	if slices.Contains(n.relations, relation) {
		return
	}
	if len(n.relations) == container.MaxMembers {
		input.Exceed("%s: the network has more than %d relations, the limit. Remove some.", o.cursor.LineAt(o.cursor.At), len(n.relations))
	}
	n.relations = append(n.relations, relation)
}

// relationOf returns the relation of a row, which "2: 1 3" gives for itself, and the rest of the row.
func relationOf(line string, s *section) (relation, rest string) {
	digits := 0
	for digits < len(line) && line[digits]-'0' <= 9 {
		digits++
	}
	if digits > 0 && digits < len(line) && line[digits] == ':' {
		return line[:digits], line[digits+1:]
	}
	return s.relation, line
}

// allRelations is the name by which the option sheet asks for a network's relations together.
const allRelations = "all"

// part is what the option sheet can ask for: a whole network, or one of its relations.
type part struct {
	network  *network
	relation string
	isWhole  bool
}

// parts lists each network, or each of its relations if it has several, and their names.
func (o outline) parts() (parts []part, names []string) {
	for i, n := range o.networks {
		if len(n.relations) < 2 {
			parts, names = append(parts, part{network: n, isWhole: true}), append(names, n.title)
			continue
		}
		for _, relation := range n.relations {
			name := cmp.Or(n.titles[relation], relation, "unnumbered")
			if len(o.networks) > 1 {
				name = cmp.Or(n.title, strconv.Itoa(i+1)) + ": " + name
			}
			parts, names = append(parts, part{network: n, relation: relation}), append(names, name)
		}
	}
	return parts, choice.Names(names)
}

// mergesByDefault tells whether the file is one network whose relations, if it has several, differ only by their numbers.
func (o outline) mergesByDefault() bool {
	n := o.networks[0]
	return len(o.networks) == 1 && !slices.ContainsFunc(n.relations, func(relation string) bool { return n.titles[relation] != "" })
}
