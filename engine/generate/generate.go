// Package generate makes random and regular graphs, in time linear in their size.
package generate

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/ids"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/random"
)

// Options describes a graph. Each kind takes only its own fields; nil takes the default.
type Options struct {
	// Kind is erdos-renyi, barabasi-albert, watts-strogatz, communities or grid.
	Kind        string       `json:"kind"`
	Probability graph.Scheme `json:"probability"`
	RandomSeed  *int64       `json:"randomSeed"`

	Nodes        *int     `json:"nodes"`
	Edges        *int     `json:"edges"`
	Directed     *bool    `json:"directed"`
	EdgesPerNode *int     `json:"edgesPerNode"`
	Neighbors    *int     `json:"neighbors"`
	Rewire       *float64 `json:"rewire"`
	Communities  *int     `json:"communities"`
	Inside       *float64 `json:"inside"`
	Between      *float64 `json:"between"`
	Rows         *int     `json:"rows"`
	Columns      *int     `json:"columns"`
}

type kind struct {
	draw               func(*sketch, Options)
	required, optional []string
}

var kinds = map[string]kind{
	"erdos-renyi":     {erdosRenyi, []string{"nodes", "edges"}, []string{"directed"}},
	"barabasi-albert": {barabasiAlbert, []string{"nodes"}, []string{"edgesPerNode"}},
	"watts-strogatz":  {wattsStrogatz, []string{"nodes"}, []string{"neighbors", "rewire"}},
	"communities":     {communities, []string{"nodes"}, []string{"communities", "inside", "between"}},
	"grid":            {grid, []string{"rows", "columns"}, nil},
}

// Graph generates a graph with the ids "0" to "n−1". It is undirected unless Directed says otherwise.
func Graph(ctx context.Context, options Options) (*graph.Graph, error) {
	return job.Do(ctx, func(j *job.Job) (*graph.Graph, error) {
		if err := options.check(); err != nil {
			return nil, err
		}
		build := graph.Options{Probability: options.Probability, RandomSeed: options.RandomSeed}
		s := &sketch{Meter: pace.Meter{Job: j}, chance: random.NewKey(build.Seed(), "generate").Stream()}
		s.Format, s.Undirected = "generated", !or(options.Directed, false)
		j.Report("generating", 0, 0)
		kinds[options.Kind].draw(s, options)
		g, err := s.Build(j, build)
		if err != nil {
			return nil, err
		}
		g.ReadAs = fmt.Sprintf("Generated as a graph of the kind %q.", options.Kind)
		return g, nil
	})
}

func (o Options) check() error {
	names := slices.Sorted(maps.Keys(kinds))
	if o.Kind == "" {
		return fault.Invalid("generateGraph needs a kind. Choose from: %s.", strings.Join(names, ", "))
	}
	if err := fault.OneOf("kind", o.Kind, names...); err != nil {
		return err
	}
	given := map[string]bool{
		"nodes": o.Nodes != nil, "edges": o.Edges != nil, "directed": o.Directed != nil, "edgesPerNode": o.EdgesPerNode != nil,
		"neighbors": o.Neighbors != nil, "rewire": o.Rewire != nil, "communities": o.Communities != nil,
		"inside": o.Inside != nil, "between": o.Between != nil, "rows": o.Rows != nil, "columns": o.Columns != nil,
	}
	k := kinds[o.Kind]
	own := slices.Concat(k.required, k.optional)
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if given[name] && !slices.Contains(own, name) {
			return fault.Invalid("%s is not an option of kind %q, which takes: %s.", name, o.Kind, strings.Join(own, ", "))
		}
	}
	for _, name := range k.required {
		if !given[name] {
			return fault.Invalid("kind %q needs the option %s.", o.Kind, name)
		}
	}
	if o.Probability.Kind == graph.Given {
		return fault.Invalid(`probability "given": a generated graph has no probabilities of its own. Choose a number or another scheme.`)
	}
	return o.Probability.Check("probability")
}

// sketch is a graph being drawn. Its methods end the job on a bad option.
type sketch struct {
	graph.Draft
	pace.Meter
	chance *random.Stream
}

// begin makes the nodes and room for about so many edges, if the graph fits.
func (s *sketch) begin(nodes, edges float64) {
	arcs := edges
	if s.Undirected {
		arcs *= 2
	}
	if err := graph.CheckSize(s.Job, nodes, arcs); err != nil {
		job.Fail(err)
	}
	s.IDs = ids.Counted(s.Job, 0, int(nodes))
	s.From, s.To = make([]uint32, 0, int(surplus(edges))), make([]uint32, 0, int(surplus(edges)))
}

func (s *sketch) link(u, v int) {
	s.From, s.To = append(s.From, uint32(u)), append(s.To, uint32(v))
	s.Add(1)
}

func require(holds bool, format string, args ...any) {
	if !holds {
		job.Fail(fault.Invalid(format, args...))
	}
}

func atLeast(name string, value, least int) int {
	require(value >= least, "%s must be at least %d, not %d.", name, least, value)
	return value
}

func chanceOf(name string, value float64) float64 {
	require(value >= 0 && value <= 1, "%s is a probability and must lie between 0 and 1, not %v.", name, value)
	return value
}

func or[T any](given *T, otherwise T) T {
	if given == nil {
		return otherwise
	}
	return *given
}
