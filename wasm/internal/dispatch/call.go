package dispatch

import (
	"context"
	"errors"
	"math"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/generate"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/option"
	"crosscurrent/engine/read"
	"crosscurrent/engine/write"
	"crosscurrent/wasm/internal/verbs"
)

// call is a request in progress.
type call struct {
	*Dispatcher
	Message
	data      []byte
	cancel    func()
	crew      crew
	arguments arguments
}

func (c *call) answer(ctx context.Context) {
	result, err := c.run(ctx)
	c.crew.close()
	if err != nil {
		c.send(Message{Kind: "failed", Call: c.Call, Code: fault.CodeOf(err), Text: err.Error()}, nil)
		return
	}
	c.send(Message{Kind: "done", Call: c.Call}, encode(result))
}

func (c *call) run(ctx context.Context) (any, error) {
	request := decodeRequest(c.Request, c.function)
	ctx = job.WithHost(ctx, job.Host{
		Crew: &c.crew, Yield: c.yield, Memory: c.memory,
		Progress: func(p job.Progress) { c.send(Message{Kind: "progress", Call: c.Call, Progress: &p}, nil) },
	})
	switch c.Verb {
	case "createEngine":
		return nil, c.configure(request)
	case "loadGraph":
		var options read.Options
		if err := option.Fields(c.Verb, request, &options, &callOptions{}); err != nil {
			return nil, err
		}
		g, err := read.Graph(ctx, c.data, options)
		return c.keep(ctx, g, err)
	case "generateGraph":
		var options generate.Options
		if err := option.Fields(c.Verb, request, &options, &callOptions{}); err != nil {
			return nil, err
		}
		g, err := generate.Graph(ctx, options)
		return c.keep(ctx, g, err)
	case "restore":
		g, err := read.Graph(c.uncounted(ctx), c.data, read.Options{})
		if err = errors.Join(err, ctx.Err()); err == nil {
			c.graphs[c.Graph] = g
		}
		return nil, err
	}
	g := c.graphs[c.Graph]
	if g == nil {
		return nil, fault.New(fault.Closed, "the graph was disposed of. Load it again.")
	}
	switch c.Verb {
	case "ids", "nodes", "arcs":
		if err := option.Fields(c.Verb, request, &callOptions{}); err != nil {
			return nil, err
		}
		return c.list(ctx, g)
	case "export":
		var options struct {
			Format string `json:"format"`
		}
		if err := option.Fields(c.Verb, request, &options, &callOptions{}); err != nil {
			return nil, err
		}
		text, err := write.Text(ctx, g, options.Format)
		if err != nil {
			return nil, err
		}
		return nil, c.sendBytes(ctx, text)
	}
	c.crew.prepare(g)
	result, err := verbs.Call(ctx, g, c.Verb, request)
	if err != nil {
		return nil, err
	}
	return c.carry(ctx, result)
}

// callOptions names what the script takes out of a request, so that a misspelling of it gets a suggestion.
type callOptions struct {
	Signal     any `json:"signal"`
	OnProgress any `json:"onProgress"`
}

// configure takes the options of createEngine, whose values the script has checked.
func (c *call) configure(request map[string]any) error {
	var options struct {
		Workers     int   `json:"workers"`
		MemoryLimit int64 `json:"memoryLimit"`
		Wasm        any   `json:"wasm"`
	}
	if err := option.Fields(c.Verb, request, &options); err != nil {
		return err
	}
	c.limit, c.held, c.memory = options.MemoryLimit, 0, job.NewBudget(options.MemoryLimit)
	c.roster.size = max(options.Workers-1, 0)
	return nil
}

// uncounted is for work on memory that Held covers.
func (c *call) uncounted(ctx context.Context) context.Context {
	return job.WithHost(ctx, job.Host{Yield: c.yield, Memory: job.NewBudget(math.MaxInt64)})
}

type summary struct {
	NodeCount   int      `json:"nodeCount"`
	ArcCount    int      `json:"arcCount"`
	Directed    bool     `json:"directed"`
	Format      string   `json:"format"`
	Probability any      `json:"probability"`
	Warnings    []string `json:"warnings"`
	// Bytes is the memory of the graph and of its snapshot.
	Bytes int64 `json:"bytes"`
}

// keep stores a new graph, and sends the page the snapshot from which any instance can restore it.
func (c *call) keep(ctx context.Context, g *graph.Graph, err error) (any, error) {
	if err != nil {
		return nil, err
	}
	c.data = nil
	collectAfter(g.Bytes())
	snapshot, err := write.Snapshot(c.uncounted(ctx), g)
	if err != nil {
		return nil, err
	}
	bytes := g.Bytes() + int64(len(snapshot))
	if bytes > c.limit-c.held {
		return nil, c.memory.Refuse(float64(bytes), "the graph")
	}
	c.makeRoom(bytes)
	if err := c.sendBytes(ctx, snapshot); err != nil {
		return nil, err
	}
	c.graphs[c.Graph] = g
	var probability any = g.Scheme.Kind
	switch g.Scheme.Kind {
	case graph.Constant:
		probability = g.Scheme.Value
	case graph.Exponential:
		probability = map[string]any{"exponential": g.Scheme.Value}
	}
	return summary{g.NodeCount(), g.ArcCount(), g.Directed, g.Format, probability, append([]string{}, g.Warnings...), bytes}, nil
}
