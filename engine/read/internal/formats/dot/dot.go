// Package dot reads Graphviz files, with the meaning that Graphviz gives them.
//
// The parser is our own, since gonum's reads a whole file into a tree in one call that can neither pause nor be aborted,
// keeps no line numbers, and refuses lists such as {a, b}.
package dot

import (
	"strings"

	"crosscurrent/engine/read/internal/account"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/formats/choice"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/legacy"
)

// header is what stands before a graph's opening brace.
type header struct {
	name             string
	strict, directed bool
}

// Resembles tells whether a text starts as a Graphviz file does.
func Resembles(head string) (resembles bool) {
	_ = input.Attempt(func() { // then it does not
		tokens := lexer{cursor: &input.Cursor{Text: head}}
		tokens.advance()
		h, ok := tokens.header()
		// An edge from a node called graph may have networkx's braces after it.
		body := head[tokens.next:]
		isEdge := h.name != "" && (strings.HasPrefix(body, "}") || strings.HasPrefix(body, "'"))
		resembles = ok && !isEdge
	})
	return resembles
}

// eachGraph calls read at the opening brace of each graph.
func eachGraph(b *build.Builder, read func(*lexer, header)) {
	tokens := &lexer{cursor: &b.Cursor, splitsNumbers: legacy.Of(b.Options.Rules).LiteralDOT}
	tokens.advance()
	for {
		h, ok := tokens.header()
		if !ok {
			tokens.unexpected(`a beginning such as "digraph {"`)
		}
		read(tokens, h)
		if tokens.kind == endOfText {
			return
		}
	}
}

// Networks names the graphs of a file.
func Networks(b *build.Builder) []string {
	var titles []string
	eachGraph(b, func(tokens *lexer, h header) {
		titles = append(titles, h.name)
		tokens.skipBody()
	})
	return choice.Names(titles)
}

// Read reads one graph. Subgraphs are flattened, and a cluster becomes a category of its nodes.
func Read(b *build.Builder) {
	graphs := choice.NewSequence(b, Networks)
	eachGraph(b, func(tokens *lexer, h header) {
		if !graphs.WantsNext() {
			tokens.skipBody()
			return
		}
		p := parser{lexer: tokens, graph: newGraph(b, h)}
		p.readBody(&subgraph{})
		p.graph.handOver()
		if tokens.joined != "" {
			b.Warn("Read words such as %.40q whole, where Graphviz would cut them after the number. Put them in quotes.", tokens.joined)
		}
	})
}

// parser reads statements into a graph.
type parser struct {
	*lexer
	graph *graph
}

// end is one side of an edge statement: a list of nodes, or else a subgraph.
type end struct {
	nodes    []uint32
	subgraph *subgraph
}

func (p *parser) readBody(scope *subgraph) {
	p.cursor.Nest(scope.depth + 1)
	p.expect('{')
	for !p.accept('}') {
		if !p.accept(';') {
			p.readStatement(scope)
		}
	}
}

func (p *parser) readStatement(scope *subgraph) {
	switch {
	case p.isKeyword("node"):
		p.advance()
		p.graph.setDefaults(&scope.nodeDefaults, p.readAttributes(nodeDrawing))
	case p.isKeyword("edge"):
		p.advance()
		p.graph.setDefaults(&scope.edgeDefaults, p.readAttributes(edgeDrawing))
	case p.isKeyword("graph"):
		p.advance()
		p.eachAttribute(scope.describe)
	case p.kind == '{' || p.isKeyword("subgraph"):
		p.readChain(scope, p.cursor.At, p.readEnd(scope))
	default:
		at, name := p.cursor.At, p.text
		p.name()
		if p.accept('=') {
			scope.describe(attribute{name, p.name()})
		} else {
			p.readChain(scope, at, p.readNodes(scope, name))
		}
	}
}

// readChain reads the rest of a statement that starts at an offset with some nodes: any further ends, and the attributes.
func (p *parser) readChain(scope *subgraph, at int, first end) {
	chain := append(make([]end, 0, 2), first)
	for p.kind == arrow || p.kind == dash {
		if p.kind == arrow && !p.graph.directed {
			p.cursor.Fail("a Graphviz DOT graph has edges a -- b, not a -> b. For arrows, start the file with digraph.")
		} else if p.kind == dash && p.graph.directed && !p.graph.literal {
			p.cursor.Fail("a Graphviz DOT digraph has edges a -> b, not a -- b. For one that goes both ways, write a -> b [dir=both].")
		}
		p.advance()
		chain = append(chain, p.readEnd(scope))
	}
	if len(chain) > 1 {
		p.graph.connect(scope, chain, p.readAttributes(edgeDrawing), at)
	} else {
		p.graph.describe(first.nodes, p.readAttributes(nodeDrawing), at)
	}
}

func (p *parser) readEnd(scope *subgraph) end {
	name := ""
	if p.isKeyword("subgraph") {
		p.advance()
		if p.isName() {
			name = p.name()
		}
	} else if p.kind != '{' {
		return p.readNodes(scope, p.name())
	}
	inner := p.graph.enter(scope, name)
	p.readBody(inner)
	return end{subgraph: inner}
}

// readNodes reads a list such as a:port, b, whose first name has been read.
func (p *parser) readNodes(scope *subgraph, name string) (list end) {
	for {
		list.nodes = append(list.nodes, p.graph.mention(scope, name))
		for p.accept(':') {
			p.name()
		}
		if !p.accept(',') {
			return list
		}
		name = p.name()
	}
}

func (p *parser) eachAttribute(visit func(attribute)) {
	for p.accept('[') {
		for !p.accept(']') {
			a := attribute{name: p.name()}
			p.expect('=')
			isHTML := p.kind == html
			a.value = p.name()
			if isHTML && a.name == "label" {
				a = attribute{name: htmlLabel}
			}
			visit(a)
			_ = p.accept(',') || p.accept(';')
		}
	}
}

// readAttributes returns the attributes in any brackets ahead, and accounts for those that only say how to draw.
func (p *parser) readAttributes(drawing map[string]bool) (attributes []attribute) {
	p.eachAttribute(func(a attribute) {
		if drawing[a.name] && (a.name != "style" || !strings.Contains(a.value, "invis")) {
			p.graph.builder.LeaveOut(account.Attribute, a.name, account.OnlyDrawing)
		} else {
			attributes = p.graph.set(attributes, a)
		}
	})
	return attributes
}
