package dispatch

import (
	"context"
	"reflect"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models"
)

// A long answer goes out in parts, each small enough for the page to handle within a frame.
const (
	partBytes     = 4 << 20
	partRowsBytes = 128 << 10
)

// sendParts sends what next returns, until that is nil.
func (c *call) sendParts(ctx context.Context, next func() []byte) error {
	_, err := job.Do(ctx, func(j *job.Job) (any, error) {
		for part := next(); part != nil; part = next() {
			c.send(Message{Kind: "part", Call: c.Call}, part)
			j.Pause()
		}
		return nil, nil
	})
	return err
}

func (c *call) sendBytes(ctx context.Context, data []byte) error {
	return c.sendParts(ctx, func() (part []byte) {
		if size := min(len(data), partBytes); size > 0 {
			part, data = data[:size], data[size:]
		}
		return part
	})
}

// sendRows sends parts that each hold a run of encoded rows.
func (c *call) sendRows(ctx context.Context, count int, row func(int) any) error {
	out, encoder := newEncoder()
	i := 0
	return c.sendParts(ctx, func() []byte {
		if i == count {
			return nil
		}
		for out.Reset(); i < count && out.Len() < partRowsBytes; i++ {
			must(encoder.Encode(row(i)))
		}
		return out.Bytes()
	})
}

// sendColumns sends the memory of lists, and returns how many parts each took.
func (c *call) sendColumns(ctx context.Context, columns ...[]byte) ([]int, error) {
	parts := make([]int, len(columns))
	for i, column := range columns {
		parts[i] = (len(column) + partBytes - 1) / partBytes
		if err := c.sendBytes(ctx, column); err != nil {
			return nil, err
		}
	}
	return parts, nil
}

func (c *call) list(ctx context.Context, g *graph.Graph) (any, error) {
	switch c.Verb {
	case "ids":
		return nil, c.sendRows(ctx, g.NodeCount(), func(node int) any { return g.IDs[node] })
	case "nodes":
		return nil, c.sendRows(ctx, g.NodeCount(), func(node int) any { return g.NodeRow(node) })
	}
	return job.Do(ctx, func(j *job.Job) (any, error) {
		g = g.Filled(j)
		return c.sendColumns(ctx, bytesOf(g.Start), bytesOf(g.Target), bytesOf(g.Probability), bytesOf(g.Weight), bytesOf(g.RivalProbability))
	})
}

// carry sends the long portion of a verb's result in parts, and returns the rest.
func (c *call) carry(ctx context.Context, result any) (any, error) {
	if evaluation, ok := result.(*models.Evaluation); ok {
		var columns [][]byte
		for _, chances := range evaluation.Chances {
			columns = append(columns, bytesOf(chances))
		}
		parts, err := c.sendColumns(ctx, columns...)
		return []any{evaluation, parts}, err
	}
	if rows := reflect.ValueOf(result); rows.Kind() == reflect.Slice {
		return nil, c.sendRows(ctx, rows.Len(), func(i int) any { return rows.Index(i).Interface() })
	}
	return result, nil
}
