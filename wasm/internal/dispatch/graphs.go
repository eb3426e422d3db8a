package dispatch

import (
	"context"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/option"
	"crosscurrent/engine/read"
	"crosscurrent/engine/write"
	"crosscurrent/wasm/internal/verbs"
)

// read loads or inspects a source. The script has put any table of nodes after it, and true in the option's place.
func (c *call) read(ctx context.Context, request map[string]any) (any, error) {
	var options read.Options
	var given struct {
		Nodes *bool `json:"nodes"`
	}
	if err := option.Fields(c.Verb, request, &options, &given, &callOptions{}); err != nil {
		return nil, err
	}
	data := c.data
	if given.Nodes != nil {
		data, options.Nodes = data[:c.Split], new(data[c.Split:])
	}
	if c.Verb == "inspect" {
		return read.Inspect(ctx, data, options)
	}
	source := read.Source{Head: data, Size: c.Size}
	if c.More {
		source.Rest = c.newFeed(ctx)
	}
	g, err := read.Stream(ctx, source, options)
	c.spent = nil
	return c.keep(ctx, c.Graph, g, err)
}

func (c *call) edit(ctx context.Context, g *graph.Graph, request map[string]any) (any, error) {
	request, err := verbs.ListSelections(ctx, g, request)
	if err != nil {
		return nil, err
	}
	changes := read.Changes{Add: c.data[:c.Split], Remove: c.data[c.Split:]}
	var inData struct {
		AddNodes    any `json:"addNodes"`
		AddEdges    any `json:"addEdges"`
		RemoveEdges any `json:"removeEdges"`
	}
	if err := option.Fields(c.Verb, request, &changes, &inData, &callOptions{}); err != nil {
		return nil, err
	}
	edited, err := read.Edit(ctx, g, changes)
	return c.keep(ctx, c.Makes, edited, err)
}

// kindOf maps a format to the one of the first ten that it is most like, since programs may list those exhaustively.
func kindOf(format string) string {
	switch format {
	case "xlsx":
		return "csv"
	case "dot", "dl", "sif", "tgf", "lgl", "leda", "dimacs", "metis":
		return "edge-list"
	}
	return format
}

type summary struct {
	NodeCount    int               `json:"nodeCount"`
	ArcCount     int               `json:"arcCount"`
	Directed     bool              `json:"directed"`
	Format       string            `json:"format"`
	SourceFormat string            `json:"sourceFormat"`
	Probability  any               `json:"probability"`
	ReadAs       string            `json:"readAs"`
	Warnings     []string          `json:"warnings"`
	Unmatched    []graph.Unmatched `json:"unmatched"`
	// Bytes is the memory of the graph and of its snapshot.
	Bytes int64 `json:"bytes"`
	// Result is what else the call that made the graph has to say.
	Result any `json:"result,omitempty"`
}

// keep stores a new graph, and sends the page the snapshot from which any instance can restore it.
func (c *call) keep(ctx context.Context, id int, g *graph.Graph, err error) (any, error) {
	if err != nil {
		return nil, err
	}
	c.data = nil
	collectAfter(g.Bytes())
	bytes := g.Bytes()
	if err := write.SnapshotParts(ctx, g, func(size int) func([]byte) {
		if bytes += int64(size); bytes > c.limit-c.held {
			job.Fail(c.memory.Refuse(float64(bytes), "the graph"))
		}
		c.makeRoom(bytes)
		return func(part []byte) { c.send(Message{Kind: "part", Call: c.Call}, part) }
	}); err != nil {
		return nil, err
	}
	c.graphs[id] = g
	return summary{
		NodeCount: g.NodeCount(), ArcCount: g.ArcCount(), Directed: g.Directed,
		Format: kindOf(g.Format), SourceFormat: g.Format, Probability: g.Scheme.Plain(), Bytes: bytes, ReadAs: g.ReadAs,
		Warnings: append([]string{}, g.Warnings...), Unmatched: append([]graph.Unmatched{}, g.Unmatched...),
	}, nil
}
