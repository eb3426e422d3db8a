package lattice

import (
	"flag"
	"math"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/conformance"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/search"
)

// The properties run on the same cases every time, unless -rapid.seed asks for others.
func init() { core.Check(flag.Set("rapid.seed", "1")) }

const nodes = 6

var nodeID = rapid.Map(rapid.IntRange(0, nodes-1), strconv.Itoa)

// anyStrategies draws concave strategies of every shape, certain ones among them.
func anyStrategies(t *rapid.T) (list []Strategy) {
	chance := rapid.SampledFrom([]float64{0.1, 0.35, 0.5, 1})
	for i := range rapid.IntRange(2, 4).Draw(t, "strategies") {
		s := Strategy{Name: strconv.Itoa(i), Group: strconv.Itoa(i % 2)}
		switch rapid.IntRange(0, 2).Draw(t, "shape") {
		case 0:
			s.Reach = rapid.MapOfN(nodeID, chance, 1, 4).Draw(t, "reach")
		case 1:
			s.Discount = rapid.SliceOfN(nodeID, 1, 3).Draw(t, "discount")
		case 2:
			rising := rapid.Map(chance, func(top float64) []float64 { return []float64{0.6 * top, 0.9 * top, top} })
			s.Response = rapid.MapOfN(nodeID, rising, 1, 4).Draw(t, "response")
		}
		list = append(list, s)
	}
	return list
}

// naiveMiss is equation 2, straight from the request.
func naiveMiss(list []Strategy, id string, amount func(strategy int) float64) float64 {
	miss := 1.0
	for j, s := range list {
		x := amount(j)
		miss *= math.Pow(1-s.Reach[id], x)
		if slices.Contains(s.Discount, id) {
			miss *= 1 - (2*x - x*x)
		}
		if table := s.Response[id]; table != nil && x > 0 {
			miss *= 1 - table[int(2*x)-1]
		}
	}
	return miss
}

// onInstance runs a check on a random problem with a step of 0.5.
func onInstance(t *testing.T, mayInteract bool, check func(*rapid.T, *problem, *core.Search, []Strategy)) {
	rapid.Check(t, func(t *rapid.T) {
		list := anyStrategies(t)
		m := Model{Strategies: Strategies{List: list}, Step: new(0.5)}
		if mayInteract && rapid.Bool().Draw(t, "as a function") {
			m.Strategies = Strategies{Response: func(id string, x map[string]float64) float64 {
				return 1 - naiveMiss(list, id, func(j int) float64 { return x[list[j].Name] })
			}}
			for _, s := range list {
				m.Strategies.List = append(m.Strategies.List, Strategy{Name: s.Name, Group: s.Group, Max: new(1.0)})
			}
		}
		budget := &core.Budget{Total: float64(rapid.IntRange(1, 6).Draw(t, "steps")) / 2}
		if rapid.Bool().Draw(t, "two budgets") {
			budget.Groups = map[string]float64{"0": budget.Total, "1": 1}
		}
		_, err := job.Do(t.Context(), func(j *job.Job) (any, error) {
			g := conformance.Graph(nodes, [3]float64{0, 1, 0.5}, [3]float64{1, 2, 0.5}, [3]float64{3, 2, 0.5}, [3]float64{2, 4, 0.7}, [3]float64{4, 0, 0.3})
			p, s := m.Bind(j, g).(*problem), &core.Search{Terms: new(core.Terms), Job: j, Work: core.NewWork(j), Graph: g, Budget: budget}
			p.Prepare(s)
			check(t, p, s, list)
			return nil, nil
		})
		if err != nil {
			t.Fatal(err)
		}
	})
}

func TestPartialCoverageAgreesWithItsNaiveTwin(t *testing.T) {
	onInstance(t, true, func(t *rapid.T, p *problem, s *core.Search, list []Strategy) {
		g, block := p.goal(s), p.Kernel(setsTask, nil)(random.Key(rapid.Uint64().Draw(t, "key")), 0, 24)
		score := func(plan core.Plan) (sum float64) { // equation 4
			levels := p.levels(plan)
			for rest := block; len(rest) > 0; rest = rest[1+rest[0]:] {
				miss := 1.0
				for _, node := range rest[1 : 1+rest[0]] {
					miss *= naiveMiss(list, s.Graph.IDs[node], func(j int) float64 { return float64(levels[j]) / 2 })
				}
				sum += 1 - miss
			}
			return sum
		}
		objective, _ := allocations{p, s, g, pick.Manner{}, true}.onAllNodes(pick.BoundChecks)
		pool := objective.NewPool()
		pool.Add(slices.Clone(block), 24, 1<<20)
		pick := pool.Greedy()
		if len(pick.Plan) != g.Steps || math.Abs(pick.Score-score(pick.Plan)) > 1e-6 {
			t.Fatalf("%+v should have %d steps and score %v", pick, g.Steps, score(pick.Plan))
		}
		tally := search.Tally{Tally: cover.Tally{Gains: make([]int64, g.Steps)}}
		p.scorer([]core.Plan{pick.Plan})(block, pick.Plan, &tally)
		for i, gain := range tally.Gains {
			if want := score(pick.Plan[:i+1]) - score(pick.Plan[:i]); math.Abs(float64(gain)/cover.One-want) > 1e-5 {
				t.Fatalf("step %d is credited with %v, want %v", i, float64(gain)/cover.One, want)
			}
		}
		for plan := range g.Plans(core.NewWork(nil), 1) {
			value := score(plan)
			if value > pick.Bound+1e-6 || g.ratio()*value > pick.Score+1e-6 {
				t.Fatalf("%v scores %v, beyond %+v", plan, value, pick)
			}
			// If this is one of greedy's prefixes and one more step, greedy's own step is no worse.
			if size := len(plan); size > 0 {
				extra, prefix := 0, p.levels(pick.Plan[:size-1])
				for j, level := range p.levels(plan) {
					extra += max(0, level-prefix[j])
				}
				if extra == 1 && value > score(pick.Plan[:size])+1e-6 {
					t.Fatalf("%v beats greedy's %v", plan, pick.Plan[:size])
				}
			}
		}
	})
}

// covered counts the virtual sets that hold a step of a plan.
func covered(block []uint32, levels []int) (count float64) {
	for ; len(block) > 0; block = block[1+block[0]:] {
		for pair := range slices.Chunk(block[1:1+block[0]], 2) {
			if int(pair[1]) <= levels[pair[0]] {
				count++
				break
			}
		}
	}
	return count
}

// Theorem 2: prefixes of virtual nodes cover as much as their allocation does in part.
func TestVirtualNodesStandForSteps(t *testing.T) {
	onInstance(t, false, func(t *rapid.T, p *problem, s *core.Search, _ []Strategy) {
		const samples = 2000
		g, virtual := p.goal(s), p.Kernel(virtualTask, nil)(5, 0, samples)
		pool := p.newVirtualPool(s, g, pick.BoundChecks)
		pool.Add(slices.Clone(virtual), samples, 1<<20)
		pick := pool.Greedy()
		tally := search.Tally{Tally: cover.Tally{Gains: make([]int64, g.Steps)}}
		p.scorer([]core.Plan{pick.Plan})(p.Kernel(setsTask, nil)(5, 0, samples), pick.Plan, &tally)
		if got, want := covered(virtual, p.levels(pick.Plan)), tally.Sum(); math.Abs(got-want) > 6*math.Sqrt(want*(1-want/samples))+1 {
			t.Fatalf("%v covers %v virtual sets, but %v in part", pick.Plan, got, want)
		}
		for plan := range g.Plans(core.NewWork(nil), 1) {
			if value := covered(virtual, p.levels(plan)); value > pick.Bound || g.ratio()*value > pick.Score {
				t.Fatalf("%v covers %v, beyond %+v", plan, value, pick)
			}
		}
	})
}

func TestAllocationsAreAllListedOnce(t *testing.T) {
	// Two strategies share 2 steps, one of them capped at 1: 5 ways. The third has 3 steps: 4 ways.
	g := &goal{pick.Limits{Items: []uint32{0, 2, 3}, Size: 4, Caps: []int{2, 0, 3, 1}, Group: []uint32{0, 0, 1, 0}, Budgets: []int{2, 3}, Steps: 5}}
	seen, count := map[[4]int]bool{}, 0
	for plan := range g.Plans(core.NewWork(nil), 1) {
		seen[[4]int((&menu{names: make([]string, 4)}).levels(plan))] = true
		count++
	}
	if count != 20 || len(seen) != 20 {
		t.Errorf("%d allocations, %d distinct, want 20", count, len(seen))
	}
}
