package dispatch

import (
	"context"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/option"
	"crosscurrent/models"
	"crosscurrent/wasm/internal/verbs"
)

// keptPool is a pool of samples, which serves one call at a time.
type keptPool struct {
	*models.Pool
	graph  *graph.Graph
	isBusy bool
}

// askPool answers a call on the pool whose number stands in the place of a graph's.
func (c *call) askPool(ctx context.Context, request map[string]any) (any, error) {
	p := c.pools[c.Graph]
	if p == nil {
		return nil, fault.New(fault.Closed, "the pool was disposed of. Draw it again.")
	}
	request, err := verbs.ListSelections(ctx, p.graph, request)
	if err != nil {
		return nil, err
	}
	var options struct {
		Plans []models.Given `json:"plans"`
	}
	if err := option.Fields(c.Verb, request, &options, &callOptions{}); err != nil {
		return nil, err
	}
	for p.isBusy {
		if c.yield(); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	p.isBusy = true
	defer func() { p.isBusy = false }()
	switch c.Verb {
	case "values":
		if options.Plans == nil {
			return p.ValuesByNumber(ctx, listsIn(wordsOf(c.data)))
		}
		return p.Values(ctx, options.Plans)
	case "gains":
		gains, err := p.Gains(ctx, options.Plans[0])
		if err != nil {
			return nil, err
		}
		return c.sendColumns(ctx, bytesOf(gains))
	}
	sets, err := p.Sets(ctx)
	if err != nil {
		return nil, err
	}
	return c.sendColumns(ctx, bytesOf(sets.Starts), bytesOf(sets.Nodes), bytesOf(sets.Shares), bytesOf(sets.Weights))
}

// listsIn splits words into lists that each follow their length.
func listsIn(words []uint32) (lists [][]uint32) {
	for len(words) > 0 {
		end := 1 + words[0]
		lists, words = append(lists, words[1:end:end]), words[end:]
	}
	return lists
}
