package read

import (
	"cmp"
	"strconv"
)

// graphML is a GraphML file being read. Nested graphs, such as yEd's groups, are flattened.
type graphML struct {
	*xmlReader
	keys map[string]property // by id; text is unused
	// The values that a node or an edge has unless it gives its own.
	nodeDefaults, edgeDefaults []property
	graphs                     int
}

func readGraphML(l *loader) {
	readXML(l, "graphml", func(r *xmlReader) {
		g := &graphML{xmlReader: r, keys: map[string]property{}}
		g.children(func(e element) {
			if e.is("key") {
				g.readKey(e)
			} else if e.is("graph") {
				if g.graphs++; g.graphs > 1 {
					g.fail("the file holds a second graph. Keep one.")
				}
				if directed, ok := directionOf("", e.attribute("edgedefault")); ok {
					g.setDirected(directed)
				}
				g.readGraph("")
			}
		})
	})
}

func (g *graphML) readKey(e element) {
	if len(g.keys) == 4*maxAttributes {
		exceed("%s: the file has more than %d keys, the limit. Remove those that you do not need.", g.lineAt(g.at), len(g.keys))
	}
	id, domain := e.attribute("id"), cmp.Or(e.attribute("for"), "all")
	key := property{name: cmp.Or(e.attribute("attr.name"), id), isText: e.attribute("attr.type") == "string"}
	g.keys[domain+" "+id] = key
	g.children(func(e element) {
		if key.text = g.children(nil); !e.is("default") || key.text == "" {
			return
		}
		if domain == "node" || domain == "all" {
			g.nodeDefaults = append(g.nodeDefaults[:min(len(g.nodeDefaults), maxAttributes)], key)
		}
		if domain == "edge" || domain == "all" {
			g.edgeDefaults = append(g.edgeDefaults[:min(len(g.edgeDefaults), maxAttributes)], key)
		}
	})
}

// readGraph reads nodes and edges. Direction is a nested graph's own default.
func (g *graphML) readGraph(direction string) {
	g.children(func(e element) {
		switch {
		case e.is("node"):
			g.readNode(e)
		case e.is("edge"):
			g.readEdge(e, direction)
		case e.is("hyperedge"):
			g.fail("hyperedges are not supported. Replace each by edges between two nodes.")
		}
	})
}

// key returns the property that a data element holds, without its text.
func (g *graphML) key(domain string, data element) property {
	id := data.attribute("key")
	return cmp.Or(g.keys[domain+" "+id], g.keys["all "+id], property{name: id})
}

func (g *graphML) readNode(e element) {
	node := g.declare(e.attribute("id"))
	for _, p := range g.nodeDefaults {
		g.describe(node, p)
	}
	g.children(func(e element) {
		if e.is("graph") {
			g.readGraph(e.attribute("edgedefault"))
		} else if e.is("data") {
			p := g.key("node", e)
			if p.text = g.children(func(e element) { g.readDrawing(node, e) }); p.name == "id" && p.isText {
				p.name = "name" // igraph keeps the ids of an imported graph here
			}
			g.describe(node, p)
		}
	})
}

// readDrawing finds the first label and the centre among yEd's drawing elements.
func (g *graphML) readDrawing(node uint32, e element) {
	switch {
	case e.is("NodeLabel"), e.is("Label.Text"):
		g.describe(node, property{name: "name", text: g.children(nil)})
	case e.is("Geometry"), e.is("RectD"):
		for axis, extent := range map[string]string{"x": "width", "y": "height"} {
			if corner, ok := plainNumber(e.attribute(axis)); ok {
				size, _ := plainNumber(e.attribute(extent))
				g.describe(node, property{name: axis, text: strconv.FormatFloat(corner+size/2, 'g', -1, 64)})
			}
		}
	default:
		if e.is("Label") {
			g.describe(node, property{name: "name", text: e.attribute("Text")})
		}
		g.children(func(e element) { g.readDrawing(node, e) })
	}
}

func (g *graphML) readEdge(e element, direction string) {
	g.linkIDs(e.attribute("source"), e.attribute("target"))
	if directed, ok := directionOf("directed", cmp.Or(e.attribute("directed"), direction)); ok {
		g.direct(directed)
	}
	for _, p := range g.edgeDefaults {
		g.give(g.field(p.name), p.text)
	}
	if weight := e.attribute("weight"); weight != "" {
		g.give(g.field("weight"), weight)
	}
	g.children(func(e element) {
		if e.is("data") {
			g.give(g.field(g.key("edge", e).name), g.children(nil))
		}
	})
}
