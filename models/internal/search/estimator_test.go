package search_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/classic"
	"crosscurrent/models/internal/conformance"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// fan returns arcs of a probability from a node to count others, numbered from first.
func fan(from, first, count int, probability float64) (arcs [][3]float64) {
	for i := range count {
		arcs = append(arcs, [3]float64{float64(from), float64(first + i), probability})
	}
	return arcs
}

// giant is a certain fan whose leaves also reach its centre.
func giant(centre, first, count int) [][3]float64 {
	arcs := fan(centre, first, count, 1)
	for _, arc := range arcs {
		arcs = append(arcs, [3]float64{arc[1], arc[0], 1})
	}
	return arcs
}

// withSearch prepares an independent cascade for k seeds among the nodes below candidates.
func withSearch(t *testing.T, g *graph.Graph, k, candidates int, seed int64, use func(*core.Search, search.Question)) {
	conformance.Must(job.Do(t.Context(), func(j *job.Job) (any, error) {
		p := classic.IndependentCascade{}.Bind(j, g)
		j.Serve(core.Source(p, g.NodeCount()), true)
		s := &core.Search{
			Job: j, Graph: g, Problem: p, Terms: p.Asked(), Work: core.NewWork(j),
			K: k, Candidates: g.IDs[:candidates], Delta: 0.01, Seed: seed,
		}
		p.Prepare(s)
		use(s, seeding.Plain(core.NewDiffusion(j, g, s.Terms)).Question(s))
		return nil, nil
	}))(t)
}

// Nodes 0, 1 and 2 are worth 11, 9 and 4 by themselves.
var small = slices.Concat(fan(0, 10, 20, 0.5), fan(1, 30, 10, 0.8), fan(2, 40, 10, 0.3))

func TestEachEstimatorIsPickedWhereItIsCheapestAndTellsTheTruth(t *testing.T) {
	for _, c := range []struct {
		name    string
		nodes   int
		arcs    [][3]float64
		best    core.Plan
		optimum float64
	}{
		{"whole-walks", 100, small, core.Plan{0, 1}, 20},
		{"confined-walks", 200_000, small, core.Plan{0, 1}, 20},
		{"forward-worlds", 200_000, slices.Concat(small, fan(0, 99, 1, 1e-9), fan(99, 100, 190_000, 1)), core.Plan{0, 1}, 20},
		{"anchored-walks", 20_000, slices.Concat(small, giant(3, 100, 9000), giant(4, 10_000, 7000)), core.Plan{3, 4, 0, 1}, 16_022},
	} {
		t.Run(c.name, func(t *testing.T) {
			withSearch(t, conformance.Graph(c.nodes, c.arcs...), len(c.best), 5, 1, func(s *core.Search, q search.Question) {
				const samples = 200_000
				trial := search.Try(s, q, c.best, samples)
				// No estimator gives less than a fifth of its samples to these plans.
				margin := 5 * c.optimum / math.Sqrt(samples/5)
				if trial.Name != c.name || math.Abs(trial.Value-c.optimum) > margin || trial.OptimumAtMost < c.optimum {
					t.Errorf("%+v, want the value %v", trial, c.optimum)
				}
				if ratio := trial.Measured.Work / trial.Promised.Work; ratio < 0.5 || ratio > 2 {
					t.Errorf("a sample takes %v times the work that was promised", ratio)
				}
			})
		})
	}
}

// Twelve rivals are each worth 2.9, and the best is worth 3.
func TestThePairedBoundHoldsAndBeatsSeparateBounds(t *testing.T) {
	arcs := fan(0, 100, 2, 1)
	for node := 1; node <= 12; node++ {
		arcs = append(arcs, fan(node, 100+2*node, 2, 0.95)...)
	}
	const trials, risk = 200, 0.5
	g, failed, paired, separate := conformance.Graph(130, arcs...), 0, 0.0, 0.0
	for seed := range int64(trials) {
		withSearch(t, g, 1, 13, seed, func(s *core.Search, q search.Question) {
			s.Samples = 200_000
			if search.BestReply(s, q, []core.Plan{{1}}, []float64{1}, 3, risk).AheadAtMost < 0.1 {
				failed++
			}
			s.K, s.Samples = 13, 5000
			q.Picks = 13
			paired += search.BestReply(s, q, []core.Plan{s.CandidateNodes()}, []float64{1}, 38, risk).AheadAtMost
			separate += search.BestReply(s, q, nil, nil, 38, risk).AheadAtMost - 37.8
		})
	}
	if failed > risk*trials || paired > separate/2 {
		t.Errorf("%d of %d bounds fail; the best plan is left %v short, against %v by its own bound",
			failed, trials, paired/trials, separate/trials)
	}
}

// script is a Method without samples. Its error halves when the effort is four times as large.
type script struct {
	bestCase float64
	rounds   []search.Round
}

func (m *script) Choose(round search.Round) core.Plan {
	m.rounds = append(m.rounds, round)
	return core.Plan{uint32(round.Number)}
}

func (m *script) Prove(round search.Round, _ []core.Plan) search.Proof {
	ratio := m.bestCase - 0.04/math.Sqrt(round.Effort)
	measured := search.Measured{Score: core.Score{Value: 100}, AtLeast: 90, ShortfallAtMost: 90/ratio - 90}
	return search.Proof{Plans: []search.Measured{measured}, OptimumAtMost: 200, Chosen: 100, BestCase: m.bestCase}
}

func TestTheLoopRunsAnyMethodToItsAim(t *testing.T) {
	for _, c := range []struct {
		gap, bestCase, least float64
		rounds               int
		warning              string
	}{
		{0, 1, 0.96, 1, ""},
		{0.02, 1, 0.98, 3, ""},
		{0.02, 0.9, 0.86, 1, "its own reason"},
	} {
		withSearch(t, conformance.Graph(100), 1, 5, 1, func(s *core.Search, _ search.Question) {
			s.Gap = c.gap
			method := &script{bestCase: c.bestCase}
			choice := search.Run(s, method, search.Aim{GreedyRatio: 0.632, Loose: "of its own reason"}, nil)[0]
			warnings, rounds := strings.Join(s.Warnings, " "), len(method.rounds)
			if choice.Ratio < c.least-1e-9 || rounds > c.rounds || int(choice.Plan[0]) != rounds-1 {
				t.Errorf("%+v ends with %+v after %+v", c, choice, method.rounds)
			}
			if !strings.Contains(warnings, c.warning) || (warnings == "") != (c.warning == "") {
				t.Errorf("%+v warns %q", c, warnings)
			}
		})
	}
}
