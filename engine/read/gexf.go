package read

import "cmp"

// gexf is a GEXF file being read. Hierarchies are flattened, and time is left out.
type gexf struct {
	*xmlReader
	titles   map[string]property   // by class and id
	defaults map[string][]property // by class
}

func readGEXF(l *loader) {
	readXML(l, "gexf", func(r *xmlReader) {
		g, graphs := &gexf{r, map[string]property{}, map[string][]property{}}, 0
		g.children(func(e element) {
			if !e.is("graph") {
				return
			} else if graphs++; graphs > 1 {
				g.fail("the file holds a second graph. Keep one.")
			}
			directed, _ := directionOf("", e.attribute("defaultedgetype")) // the format's default is undirected
			if g.setDirected(directed); e.attribute("mode") == "dynamic" {
				g.Warn("The graph changes over time. Every node and edge was kept whatever its dates, with the last value of each attribute.")
			}
			g.children(g.readPart)
		})
	})
}

func (g *gexf) readPart(e element) {
	switch {
	case e.is("attributes"):
		class := cmp.Or(e.attribute("class"), "node")
		g.children(func(e element) { g.readAttribute(class, e) })
	case e.is("nodes"), e.is("edges"):
		g.children(g.readPart)
	case e.is("node"):
		g.readNode(e)
	case e.is("edge"):
		g.readEdge(e)
	}
}

func (g *gexf) readAttribute(class string, e element) {
	if len(g.titles) == 4*maxAttributes {
		exceed("%s: the file declares more than %d attributes, the limit. Remove those that you do not need.", g.lineAt(g.at), len(g.titles))
	}
	p := property{name: cmp.Or(e.attribute("title"), e.attribute("id")), isText: e.attribute("type") == "string"}
	g.titles[class+" "+e.attribute("id")] = p
	g.children(func(e element) {
		if e.is("default") && len(g.defaults[class]) < maxAttributes {
			p.text = g.children(nil)
			g.defaults[class] = append(g.defaults[class], p)
		}
	})
}

// readValues reads the attvalue elements of a node or an edge.
func (g *gexf) readValues(class string, use func(property)) {
	g.children(func(e element) {
		id := cmp.Or(e.attribute("for"), e.attribute("id"))
		p := cmp.Or(g.titles[class+" "+id], property{name: id})
		p.text = e.attribute("value")
		use(p)
	})
}

func (g *gexf) readNode(e element) {
	node := g.declare(e.attribute("id"))
	describe := func(p property) { g.describe(node, p) }
	g.setLabel(node, e.attribute("label"))
	for _, p := range g.defaults["node"] {
		describe(p)
	}
	g.children(func(e element) {
		switch {
		case e.is("attvalues"):
			g.readValues("node", describe)
		case e.is("position"):
			describe(property{name: "x", text: e.attribute("x")})
			describe(property{name: "y", text: e.attribute("y")})
		default:
			g.readPart(e)
		}
	})
}

func (g *gexf) readEdge(e element) {
	g.linkIDs(e.attribute("source"), e.attribute("target"))
	if directed, ok := directionOf("", e.attribute("type")); ok {
		g.direct(directed)
	}
	give := func(p property) { g.give(g.field(p.name), p.text) }
	for _, p := range g.defaults["edge"] {
		give(p)
	}
	give(property{name: "weight", text: cmp.Or(e.attribute("weight"), e.attribute("cardinal"))})
	g.children(func(e element) {
		if e.is("attvalues") {
			g.readValues("edge", give)
		}
	})
}
