// Package measure describes the shape of a graph, and scores how central its nodes are.
// The definitions are those of networkx, with every arc counting 1 whatever its weight or probability.
package measure

import (
	"context"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
)

// Kind names a centrality.
type Kind string

// The kinds of centrality.
const (
	Degree      Kind = "degree"
	PageRank    Kind = "pagerank"
	Betweenness Kind = "betweenness"
	Closeness   Kind = "closeness"
	Eigenvector Kind = "eigenvector"
	Core        Kind = "core"
)

var kinds = []string{string(Degree), string(PageRank), string(Betweenness), string(Closeness), string(Eigenvector), string(Core)}

// Options is a request to Centrality.
type Options struct {
	// Direction is "in" to score a node by what leads to it, and "out" by what it leads to.
	// By default Degree counts both, and the others go by "in". Betweenness and Core take none.
	Direction string `json:"direction"`
	// Samples is how many nodes Betweenness and Closeness search from. By default it is all, or as many as take a few seconds.
	Samples    *int   `json:"samples"`
	RandomSeed *int64 `json:"randomSeed"`
	// IsLate, if set, is asked between the searches or rounds, and ends them early.
	IsLate func() bool `json:"-"`
}

// Scores is a centrality's result.
type Scores struct {
	ByNode []float64
	// Samples is how many searches the scores are estimated from, or 0 if they are no estimates.
	Samples int
	// Unsettled says that the rounds of Eigenvector ended while the scores were still changing.
	Unsettled bool
}

// Centrality scores every node.
func Centrality(ctx context.Context, g *graph.Graph, kind Kind, o Options) (Scores, error) {
	return job.DoInTurn(ctx, func(j *job.Job) (Scores, error) { return CentralityIn(j, g, kind, o) })
}

// CentralityIn is Centrality inside a job. The caller counts the memory of the scores that it keeps.
func CentralityIn(j *job.Job, g *graph.Graph, kind Kind, o Options) (Scores, error) {
	if err := o.check(kind); err != nil {
		return Scores{}, err
	}
	if g.NodeCount() == 0 {
		return Scores{}, nil
	}
	defer reserve(j, 8*int64(g.NodeCount()), "a score for each node")()
	a := arcsOf(g)
	if o.Direction == "out" && kind != Degree {
		back, release := a.reversed(j)
		defer release()
		a = back
	}
	switch kind {
	case Degree:
		return Scores{ByNode: degreeShares(j, a, g.Directed, o.Direction)}, nil
	case PageRank:
		return Scores{ByNode: pageRank(j, a)}, nil
	case Betweenness:
		return betweenness(j, a, o), nil
	case Closeness:
		return closeness(j, a, o), nil
	case Eigenvector:
		return eigenvector(j, a, o), nil
	}
	return Scores{ByNode: coreNumbers(j, a, g.Directed)}, nil
}

func (o Options) check(kind Kind) error {
	if err := fault.OneOf("centrality", string(kind), kinds...); err != nil {
		return err
	}
	switch {
	case o.Samples != nil && kind != Betweenness && kind != Closeness:
		return fault.Invalid(`samples is an option of "betweenness" and "closeness". %q draws none, so leave it out.`, kind)
	case o.Samples != nil && *o.Samples < fewestSamples:
		return fault.Invalid("samples must be at least %d, not %d.", fewestSamples, *o.Samples)
	case o.Direction == "":
		return nil
	case kind == Betweenness || kind == Core:
		return fault.Invalid("%q is the same along the arcs and against them. Leave direction out.", kind)
	}
	return fault.OneOf("direction", o.Direction, "in", "out")
}

func (o Options) isLate() bool { return o.IsLate != nil && o.IsLate() }

// degreeShares divides each degree by the number of other nodes.
func degreeShares(j *job.Job, a arcs, directed bool, direction string) []float64 {
	if a.nodes() == 1 {
		return []float64{1}
	}
	defer reserve(j, 4*int64(a.nodes()), "counting degrees")()
	shares := make([]float64, a.nodes())
	for node, degree := range a.inDegrees(j) {
		if direction == "out" {
			degree = a.degree(uint32(node))
		} else if direction == "" && directed {
			degree += a.degree(uint32(node))
		}
		shares[node] = float64(degree) / float64(a.nodes()-1)
	}
	return shares
}
