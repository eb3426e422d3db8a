package measure

import (
	"context"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// Description is the shape of a graph in numbers. A share of nothing is 0.
type Description struct {
	Directed bool `json:"directed"`
	Nodes    int  `json:"nodes"`
	Arcs     int  `json:"arcs"`
	// Edges counts the pairs of nodes that are linked either way, and Isolated the nodes in no such pair.
	Edges    int `json:"edges"`
	Isolated int `json:"isolated"`
	// Density is the share of all possible arcs that are there, and Reciprocity the share of those whose reverse is too.
	Density     float64 `json:"density"`
	Reciprocity float64 `json:"reciprocity"`
	Components  struct {
		Weak   Components `json:"weak"`
		Strong Components `json:"strong"`
	} `json:"components"`
	Degrees struct {
		In  Degrees `json:"in"`
		Out Degrees `json:"out"`
	} `json:"degrees"`
	Clustering Clustering `json:"clustering"`
	// Probabilities is nil for a graph without arcs.
	Probabilities *Probabilities `json:"probabilities"`
}

// Degrees sums up the arcs into each node, or out of it.
type Degrees struct {
	Mean float64 `json:"mean"`
	Max  int     `json:"max"`
	// Distribution has the degrees that occur, rising.
	Distribution []DegreeCount `json:"distribution"`
}

// DegreeCount is how many nodes have a degree.
type DegreeCount struct {
	Degree int `json:"degree"`
	Nodes  int `json:"nodes"`
}

// Probabilities sums up those of the arcs.
type Probabilities struct {
	Min  float64 `json:"min"`
	Mean float64 `json:"mean"`
	Max  float64 `json:"max"`
	// PerNode is their sum over the number of nodes: how many others an average node convinces directly.
	PerNode float64 `json:"perNode"`
}

// Describe measures a graph. Every number is exact.
func Describe(ctx context.Context, g *graph.Graph) (*Description, error) {
	return job.DoInTurn(ctx, func(j *job.Job) (*Description, error) {
		d := &Description{Directed: g.Directed, Nodes: g.NodeCount(), Arcs: g.ArcCount()}
		a := arcsOf(g)
		back, release := a.reversed(j)
		defer release()
		j.Reserve(8*int64(d.Nodes), "counting degrees")
		neighbors := countNeighbors(j, a, back)
		ends := 0
		for _, count := range neighbors {
			ends += int(count)
			if count == 0 {
				d.Isolated++
			}
		}
		d.Edges = ends / 2
		d.Density = ratio(float64(d.Arcs), float64(d.Nodes)*float64(d.Nodes-1))
		d.Reciprocity = ratio(2*float64(d.Arcs-d.Edges), float64(d.Arcs))
		d.Components.Weak = weakComponents(j, a)
		d.Components.Strong = strongComponents(j, a, back)
		d.Degrees.In = degreesOf(back)
		d.Degrees.Out = degreesOf(a)
		d.Clustering = clustering(j, a, back, neighbors, d.Edges)
		d.Probabilities = probabilitiesOf(j, g)
		return d, nil
	})
}

func ratio(part, whole float64) float64 {
	if whole == 0 {
		return 0
	}
	return part / whole
}

func degreesOf(a arcs) Degrees {
	d := Degrees{Mean: ratio(float64(len(a.target)), float64(a.nodes())), Distribution: []DegreeCount{}}
	for node := range uint32(a.nodes()) {
		d.Max = max(d.Max, int(a.degree(node)))
	}
	counts := make([]uint32, d.Max+1)
	for node := range uint32(a.nodes()) {
		counts[a.degree(node)]++
	}
	for degree, count := range counts {
		if count > 0 {
			d.Distribution = append(d.Distribution, DegreeCount{Degree: degree, Nodes: int(count)})
		}
	}
	return d
}

func probabilitiesOf(j *job.Job, g *graph.Graph) *Probabilities {
	if g.ArcCount() == 0 {
		return nil
	}
	p, sum := &Probabilities{Min: 1}, 0.0
	for from, to := range pace.Steps(j, g.ArcCount()) {
		for _, probability := range g.ArcProbabilities(j, nil, uint32(from), uint32(to)) {
			p.Min = min(p.Min, probability)
			p.Max = max(p.Max, probability)
			sum += probability
		}
	}
	// Rounding could put the mean of equal numbers beside them.
	p.Mean = min(max(sum/float64(g.ArcCount()), p.Min), p.Max)
	p.PerNode = sum / float64(g.NodeCount())
	return p
}
