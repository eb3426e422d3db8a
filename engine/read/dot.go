package read

import (
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"crosscurrent/engine/pace"
)

// dotBytes is about the memory that the parser takes for each byte of a file.
const dotBytes = 100

// dotDrawing lists the attributes that only say how to draw.
const dotDrawing = "shape style fillcolor fontcolor fontname fontsize width height penwidth peripheries fixedsize margin tooltip URL href " +
	"arrowhead arrowtail arrowsize len minlen lp xlp constraint headport tailport labelloc rects _draw_ _ldraw_ _hdraw_"

// isDOT looks past the comments of a text in lower case for "graph name {".
func isDOT(head string) bool {
	for {
		end := "\n\r"
		if head = strings.TrimSpace(head); strings.HasPrefix(head, "/*") {
			_, head, _ = strings.Cut(head, "*/")
		} else if at := strings.IndexAny(head, end); at >= 0 && (head[0] == '#' || strings.HasPrefix(head, "//")) {
			head = head[at:]
		} else {
			break
		}
	}
	opening, body, found := strings.Cut(head[:min(len(head), 1000)], "{")
	words := strings.Fields(strings.Replace(strings.TrimPrefix(opening, "strict"), `"`, ` "`, 1))
	// An edge from a node called graph may have networkx's braces after it.
	isEdge := len(words) == 2 && (strings.HasPrefix(body, "}") || strings.HasPrefix(body, "'"))
	return found && !isEdge && len(words) > 0 && isOneOf(words[0], "graph digraph") && (len(words) <= 2 || words[1][0] == '"')
}

// dotReader walks over the statements of a Graphviz file. Subgraphs are flattened.
type dotReader struct {
	*loader
	meter pace.Meter
	// linked holds the edges so far, if the graph is strict and so has none twice.
	linked map[[2]uint32]bool
}

// dotScope holds the attributes that later nodes and edges take.
type dotScope struct{ nodes, edges []*ast.Attr }

func readDOT(l *loader) {
	for at, depth, quoted := 0, 0, false; at < len(l.text); at++ {
		switch c := l.text[at]; {
		case c == '\\':
			at++
		case c == '"':
			quoted = !quoted
		case c == '{' && !quoted:
			depth, l.at = depth+1, at
			l.nest(depth)
		case c == '}' && !quoted:
			depth--
		}
	}
	l.reserve(dotBytes * len(l.text))
	l.job.Report("reading", 0, len(l.text))
	file, err := dot.ParseString(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(l.text) + "\n")
	if err != nil {
		_, place, _ := strings.Cut(err.Error(), "line=")
		if line, _, found := strings.Cut(place, ","); found {
			refuse("line %.12s: the Graphviz DOT file is not well formed here. Put quotes around a name with spaces or signs, and close every quote and brace.", line)
		}
		refuse("the Graphviz DOT file is not well formed: %.200s. A graph has edges a -- b, and a digraph a -> b.", err)
	} else if len(file.Graphs) > 1 {
		refuse("the Graphviz DOT file holds a second graph. Keep one.")
	}
	r, g := &dotReader{loader: l, meter: pace.Meter{Job: l.job}}, file.Graphs[0]
	if l.setDirected(g.Directed); g.Strict {
		r.linked = map[[2]uint32]bool{}
	}
	r.read(g.Stmts, dotScope{})
	l.offsets = nil // the parser keeps no places
}

// read returns the nodes that some statements mention.
func (r *dotReader) read(statements []ast.Stmt, scope dotScope) (nodes []uint32) {
	for _, statement := range statements {
		switch s := statement.(type) {
		case *ast.AttrStmt:
			if s.Kind == ast.NodeKind {
				scope.nodes = latest(scope.nodes, s.Attrs)
			} else if s.Kind == ast.EdgeKind {
				scope.edges = latest(scope.edges, s.Attrs)
			}
		case *ast.NodeStmt:
			node := r.ends(s.Node, scope)[0]
			r.describeAll(node, s.Attrs)
			nodes = append(nodes, node)
		case *ast.Subgraph:
			nodes = append(nodes, r.read(s.Stmts, scope)...)
		case *ast.EdgeStmt:
			from, attributes := r.ends(s.From, scope), latest(scope.edges, s.Attrs)
			nodes = append(nodes, from...)
			for edge := s.To; edge != nil; edge = edge.To {
				to := r.ends(edge.Vertex, scope)
				for _, u := range from {
					for _, v := range to {
						r.connect(u, v, attributes)
					}
				}
				from, nodes = to, append(nodes, to...)
			}
		}
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

// latest returns attributes with later ones after them, and no more than can matter.
func latest(earlier, later []*ast.Attr) []*ast.Attr {
	all := slices.Concat(earlier, later)
	return all[max(0, len(all)-maxAttributes):]
}

func (r *dotReader) ends(v ast.Vertex, scope dotScope) []uint32 {
	n, isNode := v.(*ast.Node)
	if !isNode {
		return r.read(v.(*ast.Subgraph).Stmts, scope)
	}
	if dotText(n.ID) == "" {
		refuse("a node of the Graphviz DOT file has an empty name. Give it one.")
	}
	count, node := len(r.IDs), r.node(dotText(n.ID))
	if r.meter.Add(8); len(r.IDs) > count {
		r.describeAll(node, scope.nodes)
	}
	return []uint32{node}
}

func (r *dotReader) describeAll(node uint32, attributes []*ast.Attr) {
	for _, a := range attributes {
		name, text := dotText(a.Key), dotText(a.Val)
		if x, y, found := strings.Cut(strings.TrimSuffix(text, "!"), ","); found && name == "pos" {
			r.describe(node, property{name: "x", text: x})
			r.describe(node, property{name: "y", text: y})
		} else if !isOneOf(name, dotDrawing) && !(name == "label" && (text == `\N` || a.Val[0] == '<')) {
			r.describe(node, property{name: name, text: strings.NewReplacer(`\n`, " ", `\l`, " ").Replace(text)})
		}
	}
}

func (r *dotReader) connect(from, to uint32, attributes []*ast.Attr) {
	if r.meter.Add(8 + len(attributes)); r.linked != nil {
		if r.linked[[2]uint32{from, to}] || r.Undirected && r.linked[[2]uint32{to, from}] {
			return
		}
		r.reserve(32)
		r.linked[[2]uint32{from, to}] = true
	}
	r.link(from, to)
	for _, a := range attributes {
		name, text := dotText(a.Key), dotText(a.Val)
		f := r.field(name)
		if _, ok := r.number(text); !ok && f.role >= probability && f.rank <= sure {
			refuse("%s: %.40q in %s is not a number. Correct it.", r.place(len(r.From)-1), text, f.title)
		} else if name == "dir" && isOneOf(text, "none both") && !r.Undirected {
			r.direct(false)
		} else if !isOneOf(name, dotDrawing) {
			r.give(f, text)
		}
	}
}

// dotText takes the quotes off an id. Only a quote and the end of a line can be escaped.
func dotText(id string) string {
	if len(id) < 2 || id[0] != '"' {
		return id
	}
	return strings.ReplaceAll(strings.ReplaceAll(id[1:len(id)-1], `\"`, `"`), "\\\n", "")
}
