package measure

import (
	"slices"

	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// coreNumbers gives each node the largest k for which it is in a subgraph whose degrees are all k or more. It peels
// the nodes off by rising degree (Batagelj and Zaversnik). A degree counts the arcs in and out, and an undirected edge once.
func coreNumbers(j *job.Job, a arcs, directed bool) []float64 {
	back, release := a.reversed(j)
	defer release()
	defer reserve(j, 20*int64(a.nodes()), "core numbers")()
	degrees := make([]uint32, a.nodes())
	for node := range uint32(a.nodes()) {
		degrees[node] = a.degree(node) + back.degree(node)
	}
	q := newDegreeQueue(j, degrees)
	cores := make([]float64, a.nodes())
	meter := pace.Meter{Job: j}
	for i := range q.order {
		node := q.order[i]
		for _, neighbors := range [...][]uint32{a.out(node), back.out(node)} {
			for _, neighbor := range neighbors {
				if degrees[neighbor] > degrees[node] {
					q.lower(neighbor)
				}
			}
			meter.Add(1 + len(neighbors))
		}
		cores[node] = float64(degrees[node])
		if !directed {
			cores[node] /= 2
		}
	}
	return cores
}

// degreeQueue keeps the nodes in order of degree.
type degreeQueue struct {
	degrees, order []uint32
	// place is where each node is in the order, and first where each degree begins.
	place, first []uint32
}

func newDegreeQueue(j *job.Job, degrees []uint32) *degreeQueue {
	n := len(degrees)
	q := &degreeQueue{degrees: degrees, order: make([]uint32, n), place: make([]uint32, n), first: make([]uint32, slices.Max(degrees)+1)}
	for _, degree := range degrees {
		q.first[degree]++
	}
	for degree := 1; degree < len(q.first); degree++ {
		q.first[degree] += q.first[degree-1]
	}
	for from, to := range pace.Steps(j, n) {
		for node := from; node < to; node++ {
			q.first[degrees[node]]--
			q.put(uint32(node), q.first[degrees[node]])
		}
	}
	return q
}

func (q *degreeQueue) put(node, place uint32) { q.order[place], q.place[node] = node, place }

// lower takes 1 from a node's degree.
func (q *degreeQueue) lower(node uint32) {
	front := q.first[q.degrees[node]]
	q.put(q.order[front], q.place[node])
	q.put(node, front)
	q.first[q.degrees[node]]++
	q.degrees[node]--
}
