package multicascade

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/conformance"
	"crosscurrent/models/internal/core"
)

// The properties run on the same cases every time, unless -rapid.seed asks for others.
func init() { core.Check(flag.Set("rapid.seed", "1")) }

// drawProblem draws a graph dense enough that most tuples meet several rivals by several paths.
func drawProblem(t *rapid.T) (*problem, *rand.Rand) {
	r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	nodes := 6 + r.IntN(20)
	g := conformance.RandomGraph(r, nodes, nodes*(2+r.IntN(3)), false)
	return RandomModel(r, g, rapid.SampledFrom(Activations).Draw(t, "activation"), 2).Bind(nil, g).(*problem), r
}

// naiveWins plays the whole instance M_R by Definition 2, round by round, with seeds of ours on any level.
func naiveWins(p *problem, world random.Key, plan []uint32) bool {
	walker, judge := p.diffusion.Reverse(p.taken...), newJudge(p.rule)
	tuple := core.Describe(walker.Layers(world, walker.Root(world)))
	offers, joined := map[uint32][]arrival{}, map[uint32]int32{}
	for campaign, seeds := range append([][]uint32{plan}, p.rivals...) {
		for _, node := range seeds {
			offers[node] = append(offers[node], arrival{node, int32(campaign)})
		}
	}
	for len(offers) > 0 {
		for node, arrivals := range offers {
			judge.arrivals = arrivals
			joined[node] = judge.decide(world, node)
		}
		next := map[uint32][]arrival{}
		for _, arc := range tuple.Arcs {
			if _, late := joined[arc[1]]; offers[arc[0]] != nil && !late {
				next[arc[1]] = append(next[arc[1]], arrival{arc[0], joined[arc[0]]})
			}
		}
		offers = next
	}
	campaign, reached := joined[tuple.Nodes[0]]
	return reached && campaign == us
}

func randomPlan(r *rand.Rand, p *problem, most int) (plan []uint32) {
	for _, node := range r.Perm(p.Graph.NodeCount())[:1+r.IntN(most)] {
		plan = append(plan, uint32(node))
	}
	return plan
}

func meets(plan, nodes []uint32) bool {
	return slices.ContainsFunc(nodes, func(node uint32) bool { return slices.Contains(plan, node) })
}

// Claim 1, and Lemmas 12 and 13.
func TestEveryTupleLiesBetweenItsBounds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, r := drawProblem(t)
		key, draw := random.Key(r.Uint64()), p.pricedTuples().Samples(nil)
		scorer := cover.NewScorer(p.Graph.NodeCount(), p.tuples().Ties())
		for i := range 20 {
			block := draw(key, i, 1)
			tuple, _ := cover.Next(block)
			tightUpper := slices.Clone(tuple.Nodes)
			plans := [][]uint32{randomPlan(r, p, 2), randomPlan(r, p, 5), nil, nil}
			for at, node := range tuple.Fringe { // the plans that the bounds are least sure of
				if r.IntN(2) == 0 {
					plans[2] = append(plans[2], node)
				}
				if matters(tuple.Data, at) {
					tightUpper = append(tightUpper, node)
				} else if r.IntN(4) > 0 {
					plans[3] = append(plans[3], node)
				}
			}
			for _, plan := range plans {
				tally := cover.Tally{Gains: make([]int64, len(plan))}
				scorer.Score(block, plan, &tally)
				wins := naiveWins(p, key.At(i), plan)
				sure, possible, inUpper := meets(plan, tuple.Nodes), meets(plan, tightUpper), meets(plan, slices.Concat(tuple.Nodes, tuple.Fringe))
				if (tally.Sum() == 1) != wins || sure && !wins || wins && !possible || possible && !inUpper ||
					p.rule.alwaysWin && wins != inUpper || p.rule.alwaysLose && wins != sure {
					t.Fatalf("plan %v on %+v: wins %v, scores %v, lower %v, tight upper %v, upper %v", plan, tuple, wins, tally.Sum(), sure, possible, inUpper)
				}
			}
		}
	})
}

func TestGreedyOnTuplesIsAlgorithm3(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		const tuples = 12
		p, r := drawProblem(rt)
		s := &core.Search{Terms: new(core.Terms), Graph: p.Graph, Problem: p, K: 4, Seed: r.Int64()}
		if r.IntN(2) == 0 { // with few candidates, some picks have to be poor ones
			s.Candidates = conformance.RandomNodes(r, p.Graph, 5)[0]
		}
		p.Prepare(s)
		got := conformance.Must(job.Do(t.Context(), func(j *job.Job) (core.Plan, error) {
			s.Job, s.Work = j, core.NewWork(j)
			j.Serve(p.Kernel, true)
			pool, sampler, _ := p.collect(s, p.pricedTuples())
			defer sampler.Close()
			sampler.Grow(tuples)
			return greedy(s, pool, p.TieScoring(), 0).Plan, nil
		}))(t)

		score := func(plan []uint32) (wins int) {
			for i := range tuples {
				if naiveWins(p, s.Key("choose").At(i), plan) {
					wins++
				}
			}
			return wins
		}
		var want []uint32
		for range s.K {
			best, most := []uint32(nil), score(want)-1
			for _, node := range s.CandidateNodes() {
				if longer := append(slices.Clip(want), node); !slices.Contains(want, node) {
					if wins := score(longer); wins > most {
						best, most = longer, wins
					}
				}
			}
			if best != nil {
				want = best
			}
		}
		if !slices.Equal(got, want) {
			rt.Fatalf("picked %v, want %v", got, want)
		}
	})
}
