// Package conformance is the one suite of tests that every model passes. It checks
// enumeration against known values, and everything else against enumeration.
package conformance

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/models"
)

// Subject is a model under test.
type Subject struct {
	// Blank returns a pointer to the model with no field set.
	Blank func() models.Model
	// Draw returns a random instance. The same source must give the same one.
	Draw func(r *rand.Rand) Instance
	// Instances is how many to draw.
	Instances int
	// Algorithms are solved with. Those in Certified must give a guarantee when the optimum is above 0.
	Algorithms, Certified []string
	// Optimum returns the best value. Nil asks the algorithm "exhaustive".
	Optimum func(testing.TB, Instance) float64
	// Near tells whether an estimate agrees with an exact evaluation of its plan.
	// Nil allows five standard errors, judged by the estimate's interval.
	Near func(in Instance, estimate models.Estimate, exact *models.Evaluation) bool
	// PoolSlack returns how far a pool's value may be from an exact evaluation. Nil allows five standard errors.
	PoolSlack func(in Instance, exact *models.Evaluation) float64
	// Shared says that a node may join several campaigns.
	Shared bool
	// Refuses lists the options of a models.Question, and atLeast, that the model does not take.
	Refuses []string
}

// Instance is a problem small enough to enumerate, with a plan and a goal.
type Instance struct {
	Graph *graph.Graph
	Model models.Model
	Given models.Given
	Goal  models.Goal
	// Effort is passed to every solve.
	Effort models.Effort
}

// Run runs the suite.
func Run(t *testing.T, s Subject) {
	t.Run("known values", func(t *testing.T) { knownValues(t, s) })
	for i := range s.Instances {
		t.Run(fmt.Sprint("instance ", i), func(t *testing.T) {
			in := s.Draw(rand.New(rand.NewPCG(uint64(i), 7)))
			exact := Exact(t, in.Graph, in.Model, in.Given)
			simulationAgrees(t, s, in, exact)
			runsAreCascades(t, s, in, exact)
			samplesAreSearches(t, in)
			plansAreHonest(t, s, in)
			if i < 2 {
				WorkersChangeNothing(t, in, 100_000, s.Algorithms...)
				abortsStop(t, in)
				defaultsChangeNothing(t, s, in)
			}
		})
	}
	answersQuestions(t, s)
}

// Exact evaluates a plan by enumeration.
func Exact(t testing.TB, g *graph.Graph, m models.Model, given models.Given) *models.Evaluation {
	t.Helper()
	return Must(models.Evaluate(context.Background(), g, m, models.EvaluateOptions{Given: given, Exact: true}))(t)
}

// Must returns a function that gives the value, or fails a test with the error.
func Must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// Graph builds a graph on the nodes "0" to "nodes−1" from arcs: source, target, probability.
func Graph(nodes int, arcs ...[3]float64) *graph.Graph {
	var d graph.Draft
	for node := range nodes {
		d.IDs = append(d.IDs, strconv.Itoa(node))
	}
	for _, arc := range arcs {
		d.From, d.To = append(d.From, uint32(arc[0])), append(d.To, uint32(arc[1]))
		d.Probability.Values = append(d.Probability.Values, arc[2])
	}
	g, err := d.Build(nil, graph.Options{})
	if err != nil {
		panic(err)
	}
	return g
}

// RandomGraph draws a graph of distinct arcs whose probabilities, in eighths, lean
// towards 1 so that campaigns meet. With threshold set, those into a node sum to at most 1.
func RandomGraph(r *rand.Rand, nodes, arcs int, threshold bool) *graph.Graph {
	var list [][3]float64
	for _, pair := range r.Perm(nodes * nodes) {
		if from, to := pair/nodes, pair%nodes; from != to && len(list) < arcs {
			list = append(list, [3]float64{float64(from), float64(to), min(1, float64(1+r.IntN(11))/8)})
		}
	}
	if threshold {
		list = shared(nodes, list)
	}
	return Graph(nodes, list...)
}

// shared scales the probabilities of the arcs into each node down to a sum of at most 1.
func shared(nodes int, arcs [][3]float64) [][3]float64 {
	into := make([]float64, nodes)
	for _, arc := range arcs {
		into[int(arc[1])] += arc[2]
	}
	for i, arc := range arcs {
		arcs[i][2] /= max(1, into[int(arc[1])])
	}
	return arcs
}

// RandomNodes draws lists of the given sizes that share no node.
func RandomNodes(r *rand.Rand, g *graph.Graph, sizes ...int) [][]string {
	order, lists := r.Perm(g.NodeCount()), make([][]string, len(sizes))
	for i, size := range sizes {
		lists[i] = []string{}
		for _, node := range order[:size] {
			lists[i] = append(lists[i], g.IDs[node])
		}
		order = order[size:]
	}
	return lists
}
