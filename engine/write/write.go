// Package write stores a graph as a snapshot, or exports it as text for other tools.
package write

import (
	"context"
	"math"
	"slices"
	"strconv"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/snapshot"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// maxText is about the longest string that JavaScript engines hold.
const maxText = 500 << 20

// Snapshot returns the graph in a versioned binary form that read.Graph reloads to identical results.
func Snapshot(ctx context.Context, g *graph.Graph) ([]byte, error) {
	return job.Do(ctx, func(j *job.Job) ([]byte, error) { return snapshot.Encode(j, g) })
}

// SnapshotParts is Snapshot without the memory for all of it. It tells begin the size at most, and passes the parts to the function that this returns.
func SnapshotParts(ctx context.Context, g *graph.Graph, begin func(size int) (emit func(part []byte))) error {
	_, err := job.Do(ctx, func(j *job.Job) (any, error) { return nil, snapshot.Write(j, g, begin) })
	return err
}

// Text returns the graph as "csv", "graphml" or node-link "json", or its table of nodes as "nodes-csv".
// "named-csv" is "csv" with the ends' labels, if there are any. Every
// arc is written as a directed edge, because the two arcs of an undirected one may differ in probability.
func Text(ctx context.Context, g *graph.Graph, format string) ([]byte, error) {
	return job.Do(ctx, func(j *job.Job) ([]byte, error) {
		if err := fault.OneOf("export format", format, "csv", "named-csv", "nodes-csv", "graphml", "json"); err != nil {
			return nil, err
		}
		w := &writer{Graph: g.Filled(j), job: j}
		writers := map[string]func(){
			"csv":       func() { w.csv(false) },
			"named-csv": func() { w.csv(w.Labels != nil) },
			"nodes-csv": w.nodesCSV,
			"graphml":   w.graphML,
			"json":      w.json,
		}
		writers[format]()
		return w.join(), nil
	})
}

// writer collects text in parts, so that no large buffer is copied while it grows.
type writer struct {
	*graph.Graph
	job   *job.Job
	out   []byte
	parts [][]byte
	size  int
}

const partSize = 64 << 10

func (w *writer) text(pieces ...string) {
	for _, piece := range pieces {
		w.out = append(w.out, piece...)
	}
	if len(w.out) >= partSize {
		w.flush()
	}
}

// number writes the shortest text that reads back as the same value, with an exponent only for extremes.
func (w *writer) number(value float64) {
	style := byte('f')
	if size := max(value, -value); size != 0 && (size < 1e-6 || size >= 1e21) {
		style = 'e'
	}
	w.out = strconv.AppendFloat(w.out, value, style, -1, 64)
}

func (w *writer) flush() {
	if w.size += len(w.out); w.size > maxText {
		job.Fail(fault.New(fault.Limit, "the export is larger than the limit of %s. Store this graph with graph.save().", fault.Size(maxText)))
	}
	w.job.Reserve(2*int64(len(w.out)), "the export") // the parts, and then the whole
	w.parts, w.out = append(w.parts, append([]byte(nil), w.out...)), w.out[:0]
	w.job.Pause()
}

func (w *writer) join() []byte {
	w.flush()
	whole := make([]byte, 0, w.size)
	for _, part := range w.parts {
		w.job.Pause()
		whole = append(whole, part...)
	}
	return whole
}

// column is a number per arc or per node.
type column = graph.Attribute

// arcColumns returns the values that the graph's arcs have.
func (w *writer) arcColumns() []column {
	columns := []column{{Name: "probability", Values: w.Probability}}
	if w.RivalProbability != nil {
		columns = append(columns, column{Name: "rivalProbability", Values: w.RivalProbability})
	}
	if w.Weight != nil {
		columns = append(columns, column{Name: "weight", Values: w.Weight})
	}
	if w.ThresholdWeight != nil {
		columns = append(columns, column{Name: "thresholdWeight", Values: w.ThresholdWeight})
	}
	return columns
}

// nodeColumns returns the numbers and the texts that the graph's nodes have. A name that is taken gets
// underscores after it. An attribute that is only the numbers among a category's values is left to that.
func (w *writer) nodeColumns() (columns []column, categories []graph.Category) {
	taken := map[string]bool{"id": true, "label": true}
	free := func(name string) string {
		for taken[name] {
			name += "_"
		}
		taken[name] = true
		return name
	}
	for i, c := range append([]column{{Name: "x", Values: w.X}, {Name: "y", Values: w.Y}}, w.Attributes...) {
		if i >= 2 && slices.ContainsFunc(w.Categories, func(category graph.Category) bool { return spells(category, c) }) {
			continue
		}
		if c.Name = free(c.Name); c.Values != nil {
			columns = append(columns, c)
		}
	}
	for _, c := range w.Categories {
		categories = append(categories, graph.Category{Name: free(c.Name), Values: c.Values})
	}
	return columns, categories
}

func spells(category graph.Category, c column) bool {
	if category.Name != c.Name {
		return false
	}
	for node, value := range c.Values {
		if spelled, err := strconv.ParseFloat(category.Values[node], 64); !math.IsNaN(value) && (err != nil || spelled != value) {
			return false
		}
	}
	return true
}

// eachArc visits the arcs in order.
func (w *writer) eachArc(visit func(source, arc int)) {
	source := 0
	for from, to := range pace.Steps(w.job, w.ArcCount()) {
		w.job.Report("exporting", from, w.ArcCount())
		for arc := from; arc < to; arc++ {
			for uint32(arc) >= w.Start[source+1] {
				source++
			}
			visit(source, arc)
		}
	}
}

func (w *writer) label(node int) string {
	if w.Labels == nil {
		return ""
	}
	return w.Labels[node]
}
