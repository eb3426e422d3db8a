package dispatch

import (
	"context"

	"crosscurrent/engine/cascade"
	"crosscurrent/engine/generate"
	"crosscurrent/engine/graph"
	"crosscurrent/wasm/internal/verbs"
)

// A first solve would wait for helpers to start, for the browser to compile the solver, and for the graph's
// tables. So all that begins with the load, for a graph of the size at which those waits are most of a solve.
const (
	leastEarlyBytes               = 1 << 16
	leastEarlyArcs, mostEarlyArcs = 20_000, 1_000_000
	// No more than earlyHelpers start for a graph that may never be solved, and only where memory is ample.
	earlyHelpers, ampleBytes = 3, 16 * instanceBytes
)

// expectGraph starts a first helper while a source of some size loads. The page has it warm up.
func (d *Dispatcher) expectGraph(sourceBytes int) {
	r := &d.roster
	if sourceBytes >= leastEarlyBytes && r.size > 0 && len(r.helpers) == 0 && d.memory.Free() >= ampleBytes {
		d.send(Message{Kind: "hire", Peer: r.add().peer}, nil)
	}
}

// getReady gives a new graph to some helpers, and builds the table that a solve will need. The load has been answered by then.
func (d *Dispatcher) getReady(id int) {
	g := d.graphs[id]
	if g == nil || g.ArcCount() < leastEarlyArcs || g.ArcCount() > mostEarlyArcs || d.roster.size == 0 || d.memory.Free() < ampleBytes {
		return
	}
	for place := range min(d.roster.size, earlyHelpers) {
		d.recruit(place, id, g, true)
	}
	prepare(g)
}

// prepare builds the table of reverse walks, which the graph's bytes allow for.
func prepare(g *graph.Graph) {
	if !g.IsCompact() {
		cascade.Reverse(nil, g)
	}
}

// warmUp solves a graph of its own, and drops the results. A browser optimizes the functions that have run
// for a while, and all workers share that code. Compiling is dear, so it runs only what nearly every solve does.
func warmUp(ctx context.Context) error {
	g, err := generate.Graph(ctx, generate.Options{Kind: "barabasi-albert", Nodes: new(6000), EdgesPerNode: new(2)})
	request := map[string]any{"model": "independent-cascade", "k": 30.0, "epsilon": 0.15}
	for solves := 0; solves < 2 && err == nil; solves++ {
		_, err = verbs.Call(ctx, g, "solve", request)
	}
	return err
}

// stopWarmingUp leaves a helper to the call that needs it.
func (d *Dispatcher) stopWarmingUp() {
	for _, c := range d.calls {
		if c.Verb == "warmUp" {
			c.cancel()
		}
	}
}
