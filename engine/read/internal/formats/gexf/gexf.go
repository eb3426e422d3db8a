// Package gexf reads GEXF, the format of Gephi. Hierarchies are flattened, and time is left out.
package gexf

import (
	"cmp"

	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/account"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/wording"
	"crosscurrent/engine/read/internal/xmlscan"
)

type reader struct {
	builder      *build.Builder
	xml          *xmlscan.Reader
	nodes, edges attributes
	// meter counts the default values, which take work and no room in the file.
	meter pace.Meter
}

// attributes are those that the file declares for nodes or for edges.
type attributes struct {
	byID     map[string]build.Property
	defaults []build.Property
}

// Read reads the file's graph.
func Read(b *build.Builder) {
	r := &reader{builder: b, xml: xmlscan.Open(&b.Cursor, "gexf"), meter: pace.Meter{Job: b.Job}}
	r.nodes.byID, r.edges.byID = map[string]build.Property{}, map[string]build.Property{}
	for graphs := 0; r.xml.Child(1); {
		if !r.xml.Is("graph") {
			continue
		}
		graphs++
		if graphs > 1 {
			b.Fail("the file holds a second graph, which GEXF does not allow. Keep one.")
		}
		directed, _ := build.DirectionOf("", r.xml.Attribute("defaultedgetype")) // the format's default is undirected
		b.SetDirected(directed)
		if r.xml.Attribute("mode") == "dynamic" {
			b.Warn("The graph changes over time. Every node and edge was kept whatever its dates, with the last value of each attribute.")
		}
		r.readParts()
	}
	r.xml.Close()
}

func (r *reader) readParts() {
	for depth := r.xml.Depth(); r.xml.Child(depth); {
		r.readPart()
	}
}

func (r *reader) readPart() {
	switch {
	case r.xml.Is("edge"):
		r.readEdge()
	case r.xml.Is("node"):
		r.readNode()
	case r.xml.Is("nodes"), r.xml.Is("edges"):
		r.readParts()
	case r.xml.Is("attributes") && r.xml.Attribute("class") == "edge":
		r.declare(&r.edges)
	case r.xml.Is("attributes") && cmp.Or(r.xml.Attribute("class"), "node") == "node":
		r.declare(&r.nodes)
	default:
		r.leaveOut()
	}
}

func (r *reader) leaveOut() {
	if name := r.xml.Name(); wording.IsOneOf(name, "color size shape thickness") {
		r.builder.LeaveOut(account.Attribute, name, account.OnlyDrawing)
	} else {
		r.builder.LeaveOut(account.Section, name, "")
	}
}

func (r *reader) declare(declared *attributes) {
	const limit = 4 * input.MaxAttributes
	for depth := r.xml.Depth(); r.xml.Child(depth); {
		if max(len(declared.byID), len(declared.defaults)) == limit {
			place := r.builder.LineAt(r.builder.At)
			input.Exceed("%s: the file declares more than %d attributes, the limit. Remove those that you do not need.", place, limit)
		}
		id := r.xml.Attribute("id")
		p := build.Property{Name: cmp.Or(r.xml.Attribute("title"), id), IsText: r.xml.Attribute("type") == "string"}
		declared.byID[id] = p
		for r.xml.Child(depth + 1) {
			if r.xml.Is("default") {
				p.Text = r.xml.Text()
			}
		}
		if p.Text != "" {
			declared.defaults = append(declared.defaults, p)
		}
	}
}

// value returns what the current attvalue element holds.
func (r *reader) value(declared *attributes) build.Property {
	id := r.xml.Attribute("for")
	if id == "" {
		id = r.xml.Attribute("id")
	}
	p, found := declared.byID[id]
	if !found {
		p.Name = id
	}
	p.Text = r.xml.Attribute("value")
	return p
}

func (r *reader) readNode() {
	b := r.builder
	node := b.Declare(r.xml.Attribute("id"))
	b.SetLabel(node, r.xml.Attribute("label"))
	if parent := r.xml.Attribute("pid"); parent != "" {
		b.LeaveOut(account.Attribute, "pid", "A node's parent makes no edge.")
	}
	r.meter.Add(32 * len(r.nodes.defaults))
	for _, p := range r.nodes.defaults {
		b.Describe(node, p)
	}
	for depth := r.xml.Depth(); r.xml.Child(depth); {
		switch {
		case r.xml.Is("attvalues"):
			for r.xml.Child(depth + 1) {
				b.Describe(node, r.value(&r.nodes))
			}
		case r.xml.Is("position"):
			b.Describe(node, build.Property{Name: "x", Text: r.xml.Attribute("x")})
			b.Describe(node, build.Property{Name: "y", Text: r.xml.Attribute("y")})
		default:
			r.readPart()
		}
	}
}

func (r *reader) readEdge() {
	b := r.builder
	b.LinkIDs(r.xml.Attribute("source"), r.xml.Attribute("target"))
	if text := r.xml.Attribute("type"); text != "" {
		if directed, ok := build.DirectionOf("", text); ok {
			b.Direct(directed)
		}
	}
	r.meter.Add(32 * len(r.edges.defaults))
	for _, p := range r.edges.defaults {
		r.give(p.Name, p.Text)
	}
	r.give("weight", cmp.Or(r.xml.Attribute("weight"), r.xml.Attribute("cardinal")))
	r.give("kind", r.xml.Attribute("kind"))
	r.give("label", r.xml.Attribute("label"))
	for depth := r.xml.Depth(); r.xml.Child(depth); {
		if !r.xml.Is("attvalues") {
			r.leaveOut()
			continue
		}
		for r.xml.Child(depth + 1) {
			p := r.value(&r.edges)
			r.give(p.Name, p.Text)
		}
	}
}

func (r *reader) give(name, text string) {
	if text != "" {
		r.builder.Give(r.builder.Field(name), text)
	}
}
