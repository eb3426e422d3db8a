// Package graphml reads GraphML. Nested graphs, such as yEd's groups, are flattened.
package graphml

import (
	"cmp"
	"strconv"
	"strings"

	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/account"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/formats/choice"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/legacy"
	"crosscurrent/engine/read/internal/wording"
	"crosscurrent/engine/read/internal/xmlscan"
)

type reader struct {
	builder            *build.Builder
	xml                *xmlscan.Reader
	nodeKeys, edgeKeys keys
	habits             legacy.Habits
	// meter counts the default values, which take work and no room in the file.
	meter pace.Meter
}

// key is a declared attribute of nodes or of edges.
type key struct {
	id string
	// Property holds the default value, if there is one.
	build.Property
	// field is found when an edge first has a value, since the builder accounts for every field that it knows.
	field *build.Field
}

type keys struct {
	list, withDefault []*key
	byID              map[string]*key
}

func (k *keys) add(declared key) {
	if k.byID == nil {
		k.byID = map[string]*key{}
	}
	k.list, k.byID[declared.id] = append(k.list, &declared), &declared
	if declared.Text != "" {
		k.withDefault = append(k.withDefault, &declared)
	}
}

// find returns the key with an id. One that is not declared has its id for a name.
func (k *keys) find(id string) *key {
	if len(k.list) <= 4 { // where comparing is faster than hashing
		for _, declared := range k.list {
			if declared.id == id {
				return declared
			}
		}
	} else if declared := k.byID[id]; declared != nil {
		return declared
	}
	return &key{id: id, Property: build.Property{Name: id}}
}

// Networks names the graphs of a file.
func Networks(b *build.Builder) []string {
	var titles []string
	for xml := xmlscan.Open(&b.Cursor, "graphml"); xml.Child(1); {
		if xml.Is("graph") {
			titles = append(titles, xml.Attribute("id"))
		}
	}
	return choice.Names(titles)
}

// Read reads one graph.
func Read(b *build.Builder) {
	graphs := choice.NewSequence(b, Networks)
	r := &reader{builder: b, xml: xmlscan.Open(&b.Cursor, "graphml"), habits: legacy.Of(b.Options.Rules), meter: pace.Meter{Job: b.Job}}
	for r.xml.Child(1) {
		if r.xml.Is("key") {
			r.readKey()
		} else if r.xml.Is("graph") && graphs.WantsNext() {
			if directed, ok := build.DirectionOf("", r.xml.Attribute("edgedefault")); ok {
				b.SetDirected(directed)
			}
			r.readGraph("")
		}
	}
	r.xml.Close()
}

func (r *reader) readKey() {
	const maxKeys = 4 * input.MaxAttributes
	if max(len(r.nodeKeys.list), len(r.edgeKeys.list)) == maxKeys {
		input.Exceed("%s: the file has more than %d keys, the limit. Remove those that you do not need.", r.builder.LineAt(r.builder.At), maxKeys)
	}
	k, domain := key{id: r.xml.Attribute("id")}, cmp.Or(r.xml.Attribute("for"), "all")
	k.Name, k.IsText = cmp.Or(r.xml.Attribute("attr.name"), k.id), r.xml.Attribute("attr.type") == "string"
	for depth := r.xml.Depth(); r.xml.Child(depth); {
		if r.xml.Is("default") {
			k.Text = r.xml.Text()
		}
	}
	if domain == "node" || domain == "all" {
		r.nodeKeys.add(k)
	}
	if domain == "edge" || domain == "all" {
		r.edgeKeys.add(k)
	}
}

// readGraph reads nodes and edges. Direction is a nested graph's own default.
func (r *reader) readGraph(direction string) {
	for depth := r.xml.Depth(); r.xml.Child(depth); {
		switch {
		case r.xml.Is("edge"):
			r.readEdge(direction)
		case r.xml.Is("node"):
			r.readNode()
		case r.xml.Is("hyperedge"):
			r.xml.Fail("hyperedges are not supported. Replace each by edges between two nodes.")
		case !r.xml.Is("data") && !r.xml.Is("desc"):
			r.builder.LeaveOut(account.Section, r.xml.Name(), "")
		}
	}
}

func (r *reader) readNode() {
	b := r.builder
	node := b.Declare(r.xml.Attribute("id"))
	r.meter.Add(32 * len(r.nodeKeys.withDefault))
	for _, k := range r.nodeKeys.withDefault {
		b.Describe(node, k.Property)
	}
	if r.xml.AttributeCount() > 1 {
		r.eachExtra("id foldertype yfiles.foldertype", func(p build.Property) { b.Describe(node, p) })
	}
	for depth := r.xml.Depth(); r.xml.Child(depth); {
		if r.xml.Is("graph") {
			r.readGraph(r.xml.Attribute("edgedefault"))
		} else if r.xml.Is("data") {
			p := r.nodeKeys.find(r.xml.Attribute("key")).Property
			p.Text = strings.TrimSpace(r.xml.Content(func() { r.readDrawing(node) }))
			if p.Name == "id" && p.IsText {
				p.Name = "name" // igraph keeps the ids of an imported graph here
			}
			b.Describe(node, p)
		} else if !r.xml.Is("desc") {
			b.LeaveOut(account.Section, r.xml.Name(), "")
		}
	}
}

// eachExtra visits the current tag's attributes beyond some that the format defines. Some programs write values there, without a key.
func (r *reader) eachExtra(defined string, visit func(build.Property)) {
	for i := range r.xml.AttributeCount() {
		name, text := r.xml.AttributeAt(i)
		if !r.habits.FewAttributes && !wording.IsOneOf(strings.ToLower(name), defined) && !strings.HasPrefix(name, "parse.") {
			r.meter.Add(32)
			visit(build.Property{Name: name, Text: text})
		}
	}
}

// readDrawing finds the first label and the centre among yEd's drawing elements.
func (r *reader) readDrawing(node uint32) {
	switch {
	case r.xml.Is("NodeLabel"), r.xml.Is("Label.Text"):
		r.builder.Describe(node, build.Property{Name: "name", Text: r.xml.Text()})
	case r.xml.Is("Geometry"), r.xml.Is("RectD"):
		r.readCentre(node, "x", "width")
		r.readCentre(node, "y", "height")
	default:
		if r.xml.Is("Label") {
			r.builder.Describe(node, build.Property{Name: "name", Text: r.xml.Attribute("Text")})
		}
		for depth := r.xml.Depth(); r.xml.Child(depth); {
			r.readDrawing(node)
		}
	}
}

func (r *reader) readCentre(node uint32, axis, extent string) {
	if corner, ok := cell.Plain(r.xml.Attribute(axis)); ok {
		size, _ := cell.Plain(r.xml.Attribute(extent))
		r.builder.Describe(node, build.Property{Name: axis, Text: strconv.FormatFloat(corner+size/2, 'g', -1, 64)})
	}
}

func (r *reader) readEdge(direction string) {
	b, weight := r.builder, ""
	b.LinkIDs(r.xml.Attribute("source"), r.xml.Attribute("target"))
	if r.xml.AttributeCount() > 2 {
		direction, weight = cmp.Or(r.xml.Attribute("directed"), direction), r.xml.Attribute("weight")
	}
	if direction != "" {
		if directed, ok := build.DirectionOf("directed", direction); ok {
			b.Direct(directed)
		}
	}
	r.meter.Add(32 * len(r.edgeKeys.withDefault))
	for _, k := range r.edgeKeys.withDefault {
		r.give(k, k.Text)
	}
	if weight != "" {
		b.Give(b.Field("weight"), weight)
	}
	if r.xml.AttributeCount() > 2 {
		r.eachExtra("source target id directed weight", func(p build.Property) { b.Give(b.Field(p.Name), p.Text) })
	}
	for depth := r.xml.Depth(); r.xml.Child(depth); {
		if r.xml.Is("data") {
			k := r.edgeKeys.find(r.xml.Attribute("key"))
			r.give(k, r.xml.Text())
		} else if r.xml.Is("graph") {
			b.LeaveOut(account.Section, "graph", "It stands inside an edge.")
		}
	}
}

func (r *reader) give(k *key, text string) {
	if text == "" {
		return
	}
	if k.field == nil {
		k.field = r.builder.Field(k.Name)
	}
	r.builder.Give(k.field, text)
}
