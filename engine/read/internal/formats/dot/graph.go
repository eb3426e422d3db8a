package dot

import (
	"maps"
	"slices"
	"strings"
	"unsafe"

	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/account"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/legacy"
	"crosscurrent/engine/read/internal/wording"
)

// htmlLabel stands for the name of a label that is written in HTML.
const htmlLabel = "label (HTML)"

// drawing lists the attributes of both nodes and edges that only say how to draw.
const drawing = htmlLabel + ",shape,style,fillcolor,fontcolor,fontname,fontsize,width,height,penwidth,peripheries,fixedsize,margin," +
	"tooltip,URL,href,arrowhead,arrowtail,arrowsize,len,minlen,lp,xlp,constraint,headport,tailport,labelloc,rects,_draw_,_ldraw_,_hdraw_"

var (
	nodeDrawing = setOf(drawing)
	edgeDrawing = setOf(drawing + ",pos,lhead,ltail,head_lp,tail_lp,labelangle,labeldistance,_tdraw_,_hldraw_,_tldraw_")
)

func setOf(names string) map[string]bool {
	set := map[string]bool{}
	for name := range strings.SplitSeq(names, ",") {
		set[name] = true
	}
	return set
}

type attribute struct{ name, value string }

// graph holds nodes and edges until the closing brace, since any later statement may change their attributes.
// Lists of attributes are shared, and never changed in place.
type graph struct {
	header
	builder *build.Builder
	meter   pace.Meter
	// literal is legacy.Habits.LiteralDOT.
	literal        bool
	ignoresWeights bool
	nodes          []node
	edges          []edge
	// known finds the edges that can be stated again: all of a strict graph, and otherwise those with a key.
	known map[edgeKey]int
}

type node struct {
	attributes []attribute
	cluster    *subgraph
	at         int
}

type edge struct {
	from, to   uint32
	attributes []attribute
	at         int
}

type edgeKey struct {
	from, to uint32
	key      string
}

// subgraph is the whole graph or a part in braces. A named one can be opened again, and then has its nodes and defaults still.
type subgraph struct {
	parent *subgraph
	depth  int
	named  map[string]*subgraph
	// members includes the nodes of inner subgraphs. The whole graph keeps none.
	members                    map[uint32]bool
	nodeDefaults, edgeDefaults defaults
	// cluster is the innermost cluster that the subgraph is or lies in, and title its own label or name.
	cluster *subgraph
	title   string
}

// defaults are the attributes that new nodes or edges take: those that a subgraph sets, and all with those that it inherits.
type defaults struct{ own, all []attribute }

func (s *subgraph) describe(a attribute) {
	if a.name == "label" && a.value != "" {
		s.title = lineBreaks.Replace(a.value)
	}
}

func newGraph(b *build.Builder, h header) *graph {
	b.SetDirected(h.directed)
	literal := legacy.Of(b.Options.Rules).LiteralDOT
	return &graph{header: h, builder: b, meter: pace.Meter{Job: b.Job}, literal: literal, known: map[edgeKey]int{}}
}

// set changes or adds an attribute in a list that is not shared yet.
func (g *graph) set(list []attribute, a attribute) []attribute {
	g.meter.Add(1 + len(list))
	if i := slices.IndexFunc(list, func(other attribute) bool { return other.name == a.name }); i >= 0 {
		list[i] = a
		return list
	}
	if len(list) == 2*input.MaxAttributes {
		input.Exceed("%s: a node or an edge has more than %d attributes, the limit. Remove some.", g.builder.LineAt(g.builder.At), len(list))
	}
	g.builder.Reserve(int(unsafe.Sizeof(a)))
	return append(list, a)
}

// merged returns earlier attributes with later ones in their place.
func (g *graph) merged(earlier, later []attribute) []attribute {
	if len(earlier) == 0 {
		return later
	} else if len(later) == 0 {
		return earlier
	}
	g.builder.Reserve(len(earlier) * int(unsafe.Sizeof(attribute{})))
	all := append(make([]attribute, 0, len(earlier)+len(later)), earlier...)
	for _, a := range later {
		all = g.set(all, a)
	}
	return all
}

func (g *graph) setDefaults(d *defaults, attributes []attribute) {
	d.own, d.all = g.merged(d.own, attributes), g.merged(d.all, attributes)
}

// enter returns the subgraph of a parent that has a name, or a new one.
func (g *graph) enter(parent *subgraph, name string) *subgraph {
	s := parent.named[name]
	if s == nil {
		s = &subgraph{parent: parent, depth: parent.depth + 1, members: map[uint32]bool{}, cluster: parent.cluster, title: name}
		if strings.HasPrefix(name, "cluster") {
			s.cluster = s
		}
		if name != "" && !g.literal {
			g.builder.Reserve(2 * int(unsafe.Sizeof(*s)))
			if parent.named == nil {
				parent.named = map[string]*subgraph{}
			}
			parent.named[name] = s
		}
	}
	s.nodeDefaults.all = g.merged(parent.nodeDefaults.all, s.nodeDefaults.own)
	s.edgeDefaults.all = g.merged(parent.edgeDefaults.all, s.edgeDefaults.own)
	return s
}

// mention returns the node with a name. A new one takes the defaults of the subgraph that it is mentioned in.
func (g *graph) mention(scope *subgraph, name string) uint32 {
	b := g.builder
	if name == "" {
		b.Fail("a node of the Graphviz DOT file has an empty name. Give it one.")
	}
	number := b.Node(name)
	if int(number) == len(g.nodes) {
		g.nodes = append(build.Grow(b, g.nodes, len(g.nodes)+1), node{attributes: scope.nodeDefaults.all, at: b.At})
	}
	if n := &g.nodes[number]; scope.cluster != nil && (n.cluster == nil || n.cluster.depth < scope.cluster.depth) {
		n.cluster = scope.cluster
	}
	for s := scope; s.parent != nil && !s.members[number]; s = s.parent {
		b.Reserve(16)
		g.meter.Add(8)
		s.members[number] = true
	}
	return number
}

func (g *graph) describe(nodes []uint32, attributes []attribute, at int) {
	for _, number := range nodes {
		n := &g.nodes[number]
		n.attributes, n.at = g.merged(n.attributes, attributes), at
		g.meter.Add(1)
	}
}

func (g *graph) nodesOf(e end) []uint32 {
	if e.subgraph == nil {
		return e.nodes
	}
	g.meter.Add(16 * len(e.subgraph.members))
	return slices.Sorted(maps.Keys(e.subgraph.members))
}

// connect makes an edge from each node of an end to each node of the next.
func (g *graph) connect(scope *subgraph, chain []end, attributes []attribute, at int) {
	withDefaults, key := g.merged(scope.edgeDefaults.all, attributes), ""
	if !g.strict && !g.literal {
		key = valueOf(attributes, "key")
	}
	sources := g.nodesOf(chain[0])
	for _, next := range chain[1:] {
		targets := g.nodesOf(next)
		for _, from := range sources {
			for _, to := range targets {
				g.meter.Add(8)
				if earlier := g.restated(edgeKey{from, to, key}); earlier == nil {
					g.edges = append(build.Grow(g.builder, g.edges, len(g.edges)+1), edge{from, to, withDefaults, at})
				} else if !g.literal {
					earlier.attributes, earlier.at = g.merged(earlier.attributes, attributes), at
				}
			}
		}
		sources = targets
	}
}

// restated returns the earlier edge that a new one stands for. If there is none, the new one must be added next.
func (g *graph) restated(key edgeKey) *edge {
	if !g.strict && key.key == "" {
		return nil
	}
	if !g.directed {
		key.from, key.to = min(key.from, key.to), max(key.from, key.to)
	}
	if index, found := g.known[key]; found {
		return &g.edges[index]
	}
	g.builder.Reserve(64)
	g.known[key] = len(g.edges)
	return nil
}

func valueOf(attributes []attribute, name string) string {
	for _, a := range attributes {
		if a.name == name {
			return a.value
		}
	}
	return ""
}

var lineBreaks = strings.NewReplacer(`\n`, " ", `\l`, " ")

// handOver gives the builder the finished nodes and edges.
func (g *graph) handOver() {
	for number, n := range g.nodes {
		g.meter.Add(32 * (1 + len(n.attributes)))
		g.builder.At = n.at
		g.handOverNode(uint32(number), n)
	}
	g.builder.Expect(len(g.edges))
	reversed, invisible := 0, 0
	g.ignoresWeights = g.weightsServeLayout()
	if g.ignoresWeights {
		g.builder.LeaveOut(account.Attribute, "weight", "It is 0 on some edges and missing on others, so it only guides the layout.")
	}
	for _, e := range g.edges {
		g.meter.Add(16 * (1 + len(e.attributes)))
		g.builder.At = e.at
		if valueOf(e.attributes, "dir") == "back" && !g.literal {
			e.from, e.to = e.to, e.from
			reversed++
		}
		if valueOf(e.attributes, "style") != "" {
			invisible++
		}
		g.handOverEdge(e)
	}
	if reversed > 0 {
		g.builder.Warn("Reversed %s with dir=back, to follow the arrow as it is drawn.", wording.Plural(reversed, "edge"))
	}
	if invisible > 0 {
		g.builder.Warn("Kept %s with style=invis. If such an edge only serves the layout, remove it.", wording.Plural(invisible, "edge"))
	}
}

// weightsServeLayout tells whether weight=0 marks edges that need not be drawn short and straight, and not ties that never spread.
func (g *graph) weightsServeLayout() bool {
	hasZero, hasNone := false, false
	for _, e := range g.edges {
		g.meter.Add(1 + len(e.attributes))
		weight := valueOf(e.attributes, "weight")
		hasZero, hasNone = hasZero || weight == "0", hasNone || weight == ""
	}
	asked := g.builder.Options.Columns
	return hasZero && hasNone && !g.literal && asked.Weight == "" && asked.Probability == ""
}

func (g *graph) handOverNode(number uint32, n node) {
	b := g.builder
	if n.cluster != nil && !g.literal {
		b.Describe(number, build.Property{Name: "cluster", Text: n.cluster.title, IsText: true})
	}
	for _, a := range n.attributes {
		switch {
		case a.name == "style", a.name == "label" && a.value == `\N`:
		case a.name == "pos" && strings.Contains(a.value, ","):
			position := strings.Split(strings.TrimSuffix(a.value, "!"), ",")
			b.Describe(number, build.Property{Name: "x", Text: position[0]})
			b.Describe(number, build.Property{Name: "y", Text: position[1]})
		case strings.Contains(a.value, `\`):
			b.Describe(number, build.Property{Name: a.name, Text: lineBreaks.Replace(a.value)})
		default:
			b.Describe(number, build.Property{Name: a.name, Text: a.value})
		}
	}
}

func (g *graph) handOverEdge(e edge) {
	b := g.builder
	b.Link(e.from, e.to)
	for _, a := range e.attributes {
		switch {
		case a.name == "style", a.value == "", a.name == "weight" && g.ignoresWeights:
		case a.name != "dir":
			b.Give(b.Field(a.name), a.value)
		case g.directed && (a.value == "none" || a.value == "both"):
			b.Direct(false)
		case !g.directed && (a.value == "forward" || a.value == "back") && !g.literal:
			b.Direct(true)
		}
	}
}
