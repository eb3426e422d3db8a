package measure

import (
	"context"
	"slices"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// Components counts the components of one kind, and the nodes of the largest.
type Components struct {
	Count   int `json:"count"`
	Largest int `json:"largest"`
}

func (c *Components) add(size int) {
	c.Count++
	c.Largest = max(c.Largest, size)
}

// LargestComponent returns the nodes of the largest weak component, rising. On a tie it is the one with the earliest node.
func LargestComponent(ctx context.Context, g *graph.Graph) ([]uint32, error) {
	return job.DoInTurn(ctx, func(j *job.Job) (nodes []uint32, err error) {
		if g.NodeCount() == 0 {
			return nil, nil
		}
		j.Reserve(12*int64(g.NodeCount()), "finding components")
		roots, sizes := weakRoots(j, arcsOf(g))
		size := slices.Max(sizes)
		largest := uint32(slices.Index(sizes, size))
		nodes = make([]uint32, 0, size)
		for node, root := range roots {
			if root == largest {
				nodes = append(nodes, uint32(node))
			}
		}
		return nodes, nil
	})
}

// weakRoots returns the earliest node of each node's weak component, and for each such root the component's size.
func weakRoots(j *job.Job, a arcs) (roots, sizes []uint32) {
	roots = make([]uint32, a.nodes())
	for node := range roots {
		roots[node] = uint32(node)
	}
	find := func(node uint32) uint32 {
		for roots[node] != node {
			roots[node] = roots[roots[node]]
			node = roots[node]
		}
		return node
	}
	meter := pace.Meter{Job: j}
	for node := range uint32(a.nodes()) {
		for _, target := range a.out(node) {
			one, other := find(node), find(target)
			roots[max(one, other)] = min(one, other)
		}
		meter.Add(1 + 2*int(a.degree(node)))
	}
	sizes = make([]uint32, a.nodes())
	for node := range roots {
		roots[node] = roots[roots[node]] // which is earlier, and so already a root
		sizes[roots[node]]++
	}
	return roots, sizes
}

func weakComponents(j *job.Job, a arcs) (c Components) {
	defer reserve(j, 8*int64(a.nodes()), "finding components")()
	_, sizes := weakRoots(j, a)
	for _, size := range sizes {
		if size > 0 {
			c.add(int(size))
		}
	}
	return c
}

// strongComponents is Kosaraju's: taken latest first, each node that a depth-first walk finishes is reached by just its component.
func strongComponents(j *job.Job, a, back arcs) (c Components) {
	defer reserve(j, 18*int64(a.nodes()), "finding components")()
	finished := finishingOrder(j, a)
	isTaken := make([]bool, a.nodes())
	members := make([]uint32, 0, a.nodes())
	meter := pace.Meter{Job: j}
	for _, root := range slices.Backward(finished) {
		if isTaken[root] {
			continue
		}
		isTaken[root] = true
		members = append(members[:0], root)
		for i := 0; i < len(members); i++ {
			for _, source := range back.out(members[i]) {
				if !isTaken[source] {
					isTaken[source] = true
					members = append(members, source)
				}
			}
			meter.Add(1 + int(back.degree(members[i])))
		}
		c.add(len(members))
	}
	return c
}

// finishingOrder lists the nodes as a depth-first walk leaves them for good.
func finishingOrder(j *job.Job, a arcs) []uint32 {
	finished := make([]uint32, 0, a.nodes())
	path := make([]uint32, 0, a.nodes())
	nextArc := slices.Clone(a.start)
	isSeen := make([]bool, a.nodes())
	enter := func(node uint32) {
		if !isSeen[node] {
			isSeen[node] = true
			path = append(path, node)
		}
	}
	meter := pace.Meter{Job: j}
	for root := range uint32(a.nodes()) {
		for enter(root); len(path) > 0; meter.Add(1) {
			node := path[len(path)-1]
			if nextArc[node] == a.start[node+1] {
				finished = append(finished, node)
				path = path[:len(path)-1]
			} else {
				enter(a.target[nextArc[node]])
				nextArc[node]++
			}
		}
	}
	return finished
}
