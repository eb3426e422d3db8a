// Package read turns the bytes of a graph file into a graph.
package read

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/snapshot"
	"crosscurrent/engine/job"
)

// Options overrides what Graph would find out by itself.
type Options struct {
	Format      string       `json:"format"`
	Directed    *bool        `json:"directed"`
	Probability graph.Scheme `json:"probability"`
	RandomSeed  *int64       `json:"randomSeed"`
}

// Graph reads a graph, plain or gzipped.
func Graph(ctx context.Context, data []byte, options Options) (*graph.Graph, error) {
	return job.Do(ctx, func(j *job.Job) (*graph.Graph, error) {
		if in, err := gzip.NewReader(bytes.NewReader(data)); err == nil {
			if data, err = io.ReadAll(in); err != nil {
				return nil, fault.New(fault.Parse, "the gzip data is damaged: %v", err)
			}
		}
		if bytes.HasPrefix(data, []byte(snapshot.Magic)) {
			return snapshot.Decode(j, data)
		}
		d, numbers := graph.Draft{Format: "edge-list"}, map[string]uint32{}
		number := func(id string) uint32 {
			if _, ok := numbers[id]; !ok {
				numbers[id], d.IDs = uint32(len(d.IDs)), append(d.IDs, strings.Clone(id))
			}
			return numbers[id]
		}
		var rows [][]string
		var document any
		if json.Unmarshal(data, &document) == nil {
			d.Format = "json"
			edges, _ := document.([]any)
			if object, ok := document.(map[string]any); ok {
				d.Undirected = object["directed"] == false
				nodes, _ := object["nodes"].([]any)
				for _, node := range nodes {
					if fields, ok := node.(map[string]any); ok {
						node = fields["id"]
					}
					number(fmt.Sprint(node))
				}
				if edges, ok = object["links"].([]any); !ok {
					edges, _ = object["edges"].([]any)
				}
			}
			for _, edge := range edges {
				cells, _ := edge.([]any)
				if fields, ok := edge.(map[string]any); ok {
					cells = []any{fields["source"], fields["target"], fields["probability"]}
				}
				var row []string
				for _, cell := range cells {
					if cell != nil {
						row = append(row, fmt.Sprint(cell))
					}
				}
				rows = append(rows, row)
			}
		} else {
			for line := range strings.Lines(string(data)) {
				if row := strings.Fields(line); len(row) > 0 && !strings.ContainsAny(row[0][:1], "#%") {
					rows = append(rows, row)
				}
			}
			if len(rows) > 0 && rows[0][len(rows[0])-1] == strconv.Itoa(len(rows)-1) && len(rows) > 20 {
				rows = rows[1:]
			}
		}
		column := &d.Weight
		if column.Name = "column 3"; d.Format == "json" {
			column = &d.Probability
		}
		for i, row := range rows {
			if len(row) < 2 || min(len(row), 3) != min(len(rows[0]), 3) {
				return nil, fault.New(fault.Parse, "edge %d has %d fields.", i+1, len(row))
			}
			d.From, d.To = append(d.From, number(row[0])), append(d.To, number(row[1]))
			if len(row) > 2 {
				value, err := strconv.ParseFloat(row[2], 64)
				if err != nil {
					return nil, fault.New(fault.Parse, "edge %d: %q is not a number.", i+1, row[2])
				}
				column.Values = append(column.Values, value)
			}
		}
		return d.Build(j, graph.Options{Directed: options.Directed, Probability: options.Probability, RandomSeed: options.RandomSeed})
	})
}
