package models

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"time"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/read"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/learn"
)

// LearnOptions is a request to Learn. Its random seed chooses the items that are held out.
type LearnOptions struct {
	Chance
	// Method is "auto", the default, or "constant", "counts" or "em".
	Method string `json:"method"`
	// Window is the longest time after which a neighbour's action can still be the cause, in seconds for dates. Nil sets no limit.
	Window *float64 `json:"window"`
	// Columns names the log's columns, where their headings do not.
	Columns struct {
		Item read.Column `json:"item"`
		Node read.Column `json:"node"`
		Time read.Column `json:"time"`
	} `json:"columns"`
	// DateOrder is "day-first" or "month-first", for dates such as 3/2/2026 where no row tells.
	DateOrder string `json:"dateOrder"`
	// The others are those of read.Options.
	Header    *bool  `json:"header"`
	Delimiter string `json:"delimiter"`
	Decimal   string `json:"decimal"`
	Encoding  string `json:"encoding"`
	Sheet     string `json:"sheet"`
	Member    string `json:"member"`
}

// Learning is a graph with learnt probabilities, and how far they can be trusted.
type Learning struct {
	Graph  *graph.Graph `json:"-"`
	Method string       `json:"method"`
	// Fits has a row for each method, and one for the graph as it was. It is empty if the log has fewer than five items.
	Fits       []learn.Fit    `json:"fits"`
	Evidence   learn.Evidence `json:"evidence"`
	Warnings   []string       `json:"warnings"`
	RandomSeed int64          `json:"randomSeed"`
	ElapsedMs  float64        `json:"elapsedMs"`
}

// Learn estimates the arcs' probabilities under the independent cascade. The log is a table with the columns item, node and time.
func Learn(ctx context.Context, g *graph.Graph, log []byte, options LearnOptions) (*Learning, error) {
	began := time.Now()
	return job.DoInTurn(ctx, func(j *job.Job) (*Learning, error) {
		method, window := cmp.Or(options.Method, learn.Auto), core.Or(options.Window, math.MaxFloat64)
		core.Check(fault.OneOf("method", method, learn.Methods...))
		core.Require(window > 0, "window is the longest delay between a cause and its effect, and must be above 0, not %v.", window)
		actions := learn.Read(j, g, options.table(log), options.seed())
		whole := g.Filled(j)
		result := learn.Run(j, whole, actions, method, min(window, math.MaxFloat64))
		readAs := fmt.Sprintf("Made from another graph, with probabilities learnt from a log by the method %q.", method)
		learnt := withProbabilities(whole, result.Probability, readAs)
		return &Learning{
			Graph: learnt, Method: method, Fits: result.Fits, Evidence: result.Evidence, Warnings: result.Warnings,
			RandomSeed: options.seed(), ElapsedMs: milliseconds(time.Since(began)),
		}, nil
	})
}

func (o LearnOptions) table(log []byte) learn.Table {
	return learn.Table{
		Data: log, Item: o.Columns.Item, Node: o.Columns.Node, Time: o.Columns.Time, DateOrder: o.DateOrder,
		Options: read.Options{
			Header: o.Header, Delimiter: o.Delimiter, Decimal: o.Decimal, Encoding: o.Encoding, Sheet: o.Sheet, Member: o.Member,
		},
	}
}

// withProbabilities returns a graph that shares all else with g, which is not compact, and that does not keep g in memory.
func withProbabilities(g *graph.Graph, probability []float64, readAs string) *graph.Graph {
	return &graph.Graph{
		IDs: g.IDs, Start: g.Start, Target: g.Target, NodeData: g.NodeData, Weight: g.Weight, RivalProbability: g.RivalProbability,
		Probability: probability, Scheme: graph.Scheme{Kind: graph.Given}, Directed: g.Directed, Format: g.Format, ReadAs: readAs,
	}
}
