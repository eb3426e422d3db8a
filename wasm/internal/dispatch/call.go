package dispatch

import (
	"context"
	"errors"
	"math"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/generate"
	"crosscurrent/engine/job"
	"crosscurrent/engine/option"
	"crosscurrent/engine/read"
	"crosscurrent/engine/write"
	"crosscurrent/models"
	"crosscurrent/wasm/internal/verbs"
)

// call is a request in progress.
type call struct {
	*Dispatcher
	Message
	data   []byte
	cancel func()
	// fed gets the further parts of a source.
	fed       chan []byte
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
	case "warmUp":
		return nil, warmUp(c.uncounted(ctx))
	case "inspect":
		return c.read(ctx, request)
	case "loadGraph":
		if !c.More {
			c.expectGraph(len(c.data))
		}
		return c.read(ctx, request)
	case "generateGraph":
		var options generate.Options
		if err := option.Fields(c.Verb, request, &options, &callOptions{}); err != nil {
			return nil, err
		}
		g, err := generate.Graph(ctx, options)
		return c.keep(ctx, c.Graph, g, err)
	case "values", "gains", "sets":
		return c.askPool(ctx, request)
	case "restore":
		g, err := read.Stream(c.uncounted(ctx), read.Source{Head: c.data}, read.Options{})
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
	case "prepare":
		prepare(g)
		return nil, nil
	case "edit":
		return c.edit(ctx, g, request)
	case "learn":
		return c.learn(ctx, g, request)
	case "calibrate":
		return c.calibrate(ctx, g, request)
	case "subgraph":
		return c.subgraph(ctx, g, request)
	case "describe":
		return c.describe(ctx, g, request)
	case "centrality":
		return c.centrality(ctx, g, request)
	case "history":
		rows, warnings, err := models.ReadHistory(ctx, g, c.data)
		return map[string]any{"rows": rows, "warnings": warnings}, err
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
	if p, isPool := result.(*models.Pool); isPool && ctx.Err() == nil {
		c.pools[c.Makes] = &keptPool{Pool: p, graph: g}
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
	c.roster.size, c.hasOwnThread = max(options.Workers-1, 0), options.Workers > 0
	return nil
}

// uncounted is for work on memory that Held covers.
func (c *call) uncounted(ctx context.Context) context.Context {
	return job.WithHost(ctx, job.Host{Yield: c.yield, Memory: job.NewBudget(math.MaxInt64)})
}
