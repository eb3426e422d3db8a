package competitive_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models"
	"crosscurrent/models/competitive"
	"crosscurrent/models/internal/conformance"
)

// duel is a tiny game with its full table of exact margins.
type duel struct {
	graph      *graph.Graph
	question   models.Question
	rule       competitive.Rule
	candidates []string
	k, rivalK  int
	margins    map[[2]string]float64
}

func drawDuel(seed int) *duel {
	r := rand.New(rand.NewPCG(uint64(seed), 15))
	d := &duel{rule: rules[seed%3], k: 1 + r.IntN(2), rivalK: 1 + r.IntN(2), margins: map[[2]string]float64{}}
	if seed%7 == 6 {
		d.question.Diffusion = "linear-threshold"
	}
	d.graph = conformance.RandomGraph(r, 7, 9+r.IntN(6), d.question.Diffusion != "")
	if r.IntN(3) == 0 {
		d.question.Worth.ByNode = map[string]float64{"0": 0, "1": 4.5, "2": 0.25}
	}
	if r.IntN(3) == 0 {
		d.question.Deadline = new(r.IntN(3))
	}
	if r.IntN(3) == 0 {
		d.candidates = conformance.RandomNodes(r, d.graph, 4)[0]
	}
	return d
}

func (d *duel) with(m competitive.Model) models.Question {
	q := d.question
	m.Rule = d.rule
	q.Model = m
	return q
}

func (d *duel) plans(size int) (plans [][]string) {
	nodes := d.candidates
	if nodes == nil {
		nodes = d.graph.IDs
	}
	for i, first := range nodes {
		if size == 1 {
			plans = append(plans, []string{first})
		}
		for _, second := range nodes[:i*(size-1)] {
			plans = append(plans, []string{first, second})
		}
	}
	return plans
}

// margin asks only for what the plain model gives, and tosses the coin for a shared seed itself.
func (d *duel) margin(t *testing.T, ours, theirs []string) float64 {
	key := [2]string{strings.Join(ours, " "), strings.Join(theirs, " ")}
	if margin, known := d.margins[key]; known {
		return margin
	}
	without := func(plan []string, node string) []string {
		return slices.DeleteFunc(slices.Clone(plan), func(other string) bool { return other == node })
	}
	margin := 0.0
	if shared := slices.IndexFunc(ours, func(node string) bool { return slices.Contains(theirs, node) }); shared >= 0 {
		if margin = d.margin(t, ours, without(theirs, ours[shared])); d.rule != competitive.CampaignOblivious {
			margin = (margin + d.margin(t, without(ours, ours[shared]), theirs)) / 2
		}
	} else {
		chances := conformance.Exact(t, d.graph, d.with(competitive.Model{Rival: theirs}), models.Given{Seeds: ours}).Chances
		for node, id := range d.graph.IDs {
			worth, given := d.question.Worth.ByNode[id]
			if !given {
				worth = 1
			}
			margin += worth * (chances[0][node] - chances[1][node])
		}
	}
	d.margins[key] = margin
	return margin
}

func (d *duel) mixed(t *testing.T, ours, theirs []models.Play) (margin float64) {
	for _, a := range ours {
		for _, b := range theirs {
			margin += a.Probability * b.Probability * d.margin(t, a.Seeds, b.Seeds)
		}
	}
	return margin
}

// worst returns our margin after the rival's best reply.
func (d *duel) worst(t *testing.T, ours []models.Play) float64 {
	least := math.Inf(1)
	for _, plan := range d.plans(d.rivalK) {
		least = min(least, d.mixed(t, ours, pure(plan)))
	}
	return least
}

func (d *duel) best(t *testing.T, theirs []models.Play) float64 {
	most := math.Inf(-1)
	for _, plan := range d.plans(d.k) {
		most = max(most, d.mixed(t, pure(plan), theirs))
	}
	return most
}

func (d *duel) effort() models.Effort {
	return models.Effort{Candidates: d.candidates, Gap: new(0.04), Delta: new(1e-4)}
}

func (d *duel) equilibrium(t *testing.T, effort models.Effort) *models.Mixtures {
	options := models.EquilibriumOptions{K: &d.k, RivalK: &d.rivalK, Effort: effort}
	return conformance.Must(models.Equilibrium(t.Context(), d.graph, d.with(competitive.Model{}), options))(t)
}

func (d *duel) firstMove(t *testing.T) *models.Plan {
	options := models.SolveOptions{Goal: models.Goal{K: &d.k}, RivalK: &d.rivalK, Effort: d.effort()}
	return conformance.Must(models.Solve(t.Context(), d.graph, d.with(competitive.Model{}), options))(t)
}

func pure(plan []string) []models.Play { return []models.Play{{Seeds: plan, Probability: 1}} }

// agrees allows five standard errors.
func agrees(t *testing.T, what string, value float64, interval [2]float64, exact float64) {
	t.Helper()
	if math.Abs(value-exact) > 1.3*(interval[1]-interval[0])+1e-9 {
		t.Errorf("%s is %v in %v, but exactly %v", what, value, interval, exact)
	}
}

func eachDuel(t *testing.T, count int, check func(*testing.T, *duel)) {
	for seed := range count {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { check(t, drawDuel(seed)) })
	}
}

const duels = 21

func TestNoSideGainsMoreThanTheRegret(t *testing.T) {
	eachDuel(t, duels, func(t *testing.T, d *duel) {
		for _, limit := range []*float64{nil, new(2.0)} {
			effort := d.effort()
			effort.TimeLimit = limit
			e := d.equilibrium(t, effort)
			margin, best, worst := d.mixed(t, e.Ours, e.Theirs), d.best(t, e.Theirs), d.worst(t, e.Ours)
			if gain := max(best-margin, margin-worst); gain > e.Regret+1e-9 || limit == nil && e.Regret > 0.04*e.Reach {
				t.Errorf("a side gains %v, with a regret of %v and a reach of %v", gain, e.Regret, e.Reach)
			}
			symmetric := d.k == d.rivalK && d.rule != competitive.CampaignOblivious
			if proven := e.Details["range"].([2]float64); symmetric && e.Margin != 0 || !symmetric && (worst < proven[0] || best > proven[1]) {
				t.Errorf("the margin is %v in %v, but the mixtures hold it from %v to %v", e.Margin, proven, worst, best)
			}
			agrees(t, "the margin", e.Margin, e.Interval, margin)
			for side, plays := range [][]models.Play{e.Ours, e.Theirs} {
				sum := 0.0
				for _, play := range plays {
					allowed := slices.ContainsFunc(d.plans([]int{d.k, d.rivalK}[side]), func(plan []string) bool {
						return slices.Equal(slices.Sorted(slices.Values(plan)), slices.Sorted(slices.Values(play.Seeds)))
					})
					if sum += play.Probability; !allowed || play.Probability <= 0 {
						t.Errorf("side %d may not play %v", side, play)
					}
				}
				if math.Abs(sum-1) > 1e-12 {
					t.Errorf("the probabilities of side %d sum to %v", side, sum)
				}
			}
		}
	})
}

func TestTheFirstMoveIsTheBestOrWithinItsRange(t *testing.T) {
	eachDuel(t, duels, func(t *testing.T, d *duel) {
		plan, best := d.firstMove(t), math.Inf(-1)
		for _, other := range d.plans(d.k) {
			best = max(best, d.worst(t, pure(other)))
		}
		kept, proven := d.worst(t, pure(plan.Seeds)), plan.Details["range"].([2]float64)
		if kept < proven[0]-1e-9 || best > proven[1]+1e-9 || proven[1]-proven[0] > 0.7 || kept < best-0.15 {
			t.Errorf("%v keeps %v and the best %v, but the range is %v", plan.Seeds, kept, best, proven)
		}
		replied := d.margin(t, plan.Seeds, plan.Reply)
		if agrees(t, "the margin", *plan.Margin, plan.Interval, replied); replied > kept+0.1 || len(plan.Reply) != d.rivalK {
			t.Errorf("the reply %v leaves %v, but the best leaves %v", plan.Reply, replied, kept)
		}
		if len(plan.Curve) != d.k || plan.Curve[d.k-1] != plan.Value {
			t.Errorf("the curve %v does not end at %v", plan.Curve, plan.Value)
		}
	})
}

func TestTheRivalAnswersAnyPlan(t *testing.T) {
	eachDuel(t, duels, func(t *testing.T, d *duel) {
		ours := d.graph.IDs[5-d.k : 5]
		options := models.EvaluateOptions{Given: models.Given{Seeds: ours}, RivalK: &d.rivalK, Candidates: d.candidates, Exact: true}
		e, worst := conformance.Must(models.Evaluate(t.Context(), d.graph, d.with(competitive.Model{}), options))(t), d.worst(t, pure(ours))
		if math.Abs(e.Value-d.margin(t, ours, e.Reply)) > 1e-9 || e.Value > worst+0.05 || e.Details["valueAtLeast"].(float64) > worst+1e-9 {
			t.Errorf("the reply %v leaves %v with %v, but the best leaves %v", e.Reply, e.Value, e.Details, worst)
		}
	})
}

func TestTournamentMarginsAgreeWithEnumeration(t *testing.T) {
	eachDuel(t, 2*duels, func(t *testing.T, d *duel) {
		plans, options := map[string][]string{}, models.TournamentOptions{Candidates: d.candidates, Runs: new(3000)}
		for _, plan := range slices.Concat(d.plans(1), d.plans(2), [][]string{{}}) {
			name := fmt.Sprint(plan)
			plans[name], options.Plans = plan, append(options.Plans, models.Entrant{Name: name, Seeds: plan})
		}
		for _, exact := range []bool{false, true} {
			if options.Exact = exact; exact {
				options.Runs, options.Plans = nil, options.Plans[2:10]
			}
			result, n := conformance.Must(models.Tournament(t.Context(), d.graph, d.with(competitive.Model{}), options))(t), len(options.Plans)
			means := map[string]float64{}
			for _, m := range result.Margins {
				margin, swapped := d.margin(t, plans[m.A], plans[m.B]), -d.margin(t, plans[m.B], plans[m.A])
				if agrees(t, m.A+" against "+m.B, m.Margin, m.Interval, margin); m.Swapped != nil && math.Abs(*m.Swapped-swapped) > 0.4 {
					t.Errorf("%v is swapped to %v, but exactly %v", m, *m.Swapped, swapped)
				}
				means[m.A] += (margin + swapped) / 2 / float64(n-1)
				means[m.B] -= (margin + swapped) / 2 / float64(n-1)
			}
			for i, row := range result.Ranking {
				agrees(t, "the mean of "+row.Name, row.Margin, row.Interval, means[row.Name])
				for _, lower := range result.Ranking[i+1:] {
					if tied := slices.Contains(row.TiedWith, lower.Name); !tied && means[row.Name] <= means[lower.Name]+1e-9 || lower.Rank < row.Rank {
						t.Errorf("%v is put above %v, but their means are %v and %v", row, lower, means[row.Name], means[lower.Name])
					}
				}
				if row.Wins+row.Draws+row.Losses != n-1 {
					t.Errorf("%v has not met all others", row)
				}
			}
			if len(result.Margins) != n*(n-1)/2 || len(result.Ranking) != n {
				t.Errorf("%d plans give %d margins and %d ranks", n, len(result.Margins), len(result.Ranking))
			}
		}
	})
}

// Hubs 0, 1 and 2 each have three fans, and reach those of the hub before through a go-between.
// So each beats the next by three, as in rock, paper, scissors.
func TestOnlyAMixtureIsStableWhereBestRepliesCycle(t *testing.T) {
	var arcs [][3]float64
	for hub := range 3 {
		arcs = append(arcs, [3]float64{float64(hub), float64(3 + hub), 1})
		for fan := range 3 {
			arcs = append(arcs, [3]float64{float64(hub), float64(6 + 3*hub + fan), 1}, [3]float64{float64(3 + hub), float64(6 + 3*((hub+2)%3) + fan), 1})
		}
	}
	d := &duel{graph: conformance.Graph(15, arcs...), rule: competitive.Wave, k: 1, rivalK: 1, margins: map[[2]string]float64{}}
	for hub, beaten := range map[string]string{"0": "1", "1": "2", "2": "0"} {
		reply := solveFor(t, d.graph, competitive.Model{Rival: []string{beaten}, Objective: competitive.Margin}, 1)
		if reply.Seeds[0] != hub || reply.Interval != [2]float64{3, 3} {
			t.Errorf("the best reply to %s is %v, by %v", beaten, reply.Seeds, reply.Interval)
		}
	}
	e := d.equilibrium(t, models.Effort{})
	if len(e.Ours) != 3 || math.Abs(e.Ours[0].Probability-1.0/3) > 0.02 || e.Margin != 0 || e.Regret > 0.02*e.Reach {
		t.Errorf("the equilibrium is %+v", e)
	}
	first := d.firstMove(t)
	if first.Value != -3 || first.Details["optimumAtMost"].(float64) > -2.5 || len(first.Warnings) != 1 || !strings.HasPrefix(first.Warnings[0], "Moving first is a disadvantage") {
		t.Errorf("the first move is %+v", first)
	}
	options := models.TournamentOptions{Plans: models.Entrants{{Name: "a", Seeds: []string{"0"}}, {Name: "b", Seeds: []string{"1"}}, {Name: "c", Seeds: []string{"2"}}}}
	for _, row := range conformance.Must(models.Tournament(t.Context(), d.graph, competitive.Model{}, options))(t).Ranking {
		if row.Rank != 1 || row.Wins != 1 || row.Losses != 1 || row.Interval != [2]float64{} {
			t.Errorf("in the tournament, %+v", row)
		}
	}
}

func solveFor(t *testing.T, g *graph.Graph, m models.Model, k int) *models.Plan {
	return conformance.Must(models.Solve(t.Context(), g, m, models.SolveOptions{Goal: models.Goal{K: &k}, Effort: models.Effort{Gap: new(0.1), Delta: new(1e-4)}}))(t)
}

func TestTheBestMarginAgainstScenariosIsCertified(t *testing.T) {
	eachDuel(t, duels, func(t *testing.T, d *duel) {
		d.candidates = nil
		all := d.plans(d.rivalK)
		theirs := []models.Play{{Seeds: all[0], Probability: 0.5}, {Seeds: all[3], Probability: 0}, {Seeds: all[4], Probability: 0.375}, {Seeds: []string{}, Probability: 0.125}}
		m := competitive.Model{Objective: competitive.Margin}
		for _, play := range theirs {
			m.Scenarios = append(m.Scenarios, competitive.Scenario{Seeds: play.Seeds, Probability: &play.Probability})
		}
		plan := solveFor(t, d.graph, d.with(m), d.k)
		value, nothing, best := d.mixed(t, pure(plan.Seeds), theirs), d.mixed(t, pure([]string{}), theirs), d.best(t, theirs)
		low, high := plan.Details["gainAtLeast"].(float64), plan.Details["gainAtMost"].(float64)
		if low > value-nothing+1e-9 || high < best-nothing-1e-9 || low < 0.9*high {
			t.Errorf("the gains are %v and at best %v, but the bounds are %v and %v", value-nothing, best-nothing, low, high)
		}
		if ratio := plan.Guarantee.Ratio; ratio < low/high || ratio*(best-nothing) > value-nothing+1e-9 {
			t.Errorf("%v is proven of a gain of %v out of %v, whose own bounds prove %v", ratio, value-nothing, best-nothing, low/high)
		}
		exact := conformance.Exact(t, d.graph, d.with(m), models.Given{Seeds: plan.Seeds})
		for _, result := range []models.Estimate{plan.Estimate, exact.Estimate} {
			agrees(t, "the margin", result.Value, result.Interval, value)
			for i, row := range result.Details["byScenario"].([]map[string]any) {
				agrees(t, fmt.Sprint("scenario ", i), row["value"].(float64), row["interval"].([2]float64), d.margin(t, plan.Seeds, theirs[i].Seeds))
			}
		}
	})
}

func TestWorkersChangeNoAnswer(t *testing.T) {
	d := drawDuel(2)
	d.graph, d.candidates = conformance.RandomGraph(rand.New(rand.NewPCG(1, 1)), 120, 150, false), nil
	var results [2][3]any
	for i, workers := range []int{1, 3} {
		ctx, m, effort := job.WithHost(t.Context(), job.Host{Workers: workers}), d.with(competitive.Model{}), models.Effort{Gap: new(0.1)}
		e := conformance.Must(models.Equilibrium(ctx, d.graph, m, models.EquilibriumOptions{K: new(3), Effort: effort}))(t)
		first := conformance.Must(models.Solve(ctx, d.graph, m, models.SolveOptions{Goal: models.Goal{K: new(2)}, RivalK: new(3), Effort: effort}))(t)
		var options models.TournamentOptions
		for _, plan := range d.plans(1)[:70] {
			options.Plans = append(options.Plans, models.Entrant{Name: plan[0], Seeds: plan})
		}
		table := conformance.Must(models.Tournament(ctx, d.graph, m, options))(t)
		e.ElapsedMs, first.ElapsedMs, table.ElapsedMs = 0, 0, 0
		results[i] = [3]any{e, first, table}
		for _, match := range []models.Match{table.Margins[63], table.Margins[len(table.Margins)-1]} { // past one word of plans
			options := models.EvaluateOptions{Given: models.Given{Seeds: []string{match.A}}}
			alone := conformance.Must(models.Evaluate(ctx, d.graph, d.with(competitive.Model{Rival: []string{match.B}, Objective: competitive.Margin}), options))(t)
			agrees(t, match.A+" against "+match.B, match.Margin, match.Interval, alone.Value)
		}
	}
	if !reflect.DeepEqual(results[0], results[1]) {
		t.Errorf("three workers give %+v, but one gives %+v", results[1][:2], results[0][:2])
	}
}
