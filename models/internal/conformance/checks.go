package conformance

import (
	"cmp"
	"context"
	"math"
	"slices"
	"testing"

	"crosscurrent/engine/bound"
	"crosscurrent/engine/graph"
	"crosscurrent/models"
)

// errors is how many standard errors an estimate may be off. Seeds are fixed, and
// one in two million checks would fail by chance if they changed.
const errors = 5

func (s Subject) near(in Instance, estimate models.Estimate, exact *models.Evaluation) bool {
	if s.Near != nil {
		return s.Near(in, estimate, exact)
	}
	margin := (estimate.Interval[1] - estimate.Interval[0]) / 2
	return math.Abs(estimate.Value-exact.Value) <= errors*margin/bound.Z+1e-6
}

// nearChance allows for a few stray runs, since rare events are not normal.
func nearChance(share, chance float64, runs int) bool {
	return math.Abs(share-chance) <= errors*math.Sqrt(max(0, chance*(1-chance))/float64(runs))+min(3/float64(runs), chance*1e6+1e-9)
}

func simulationAgrees(t *testing.T, s Subject, in Instance, exact *models.Evaluation) {
	const runs = 30_000
	got := Must(models.Evaluate(t.Context(), in.Graph, in.Model, models.EvaluateOptions{Given: in.Given, Runs: new(runs)}))(t)
	if !s.near(in, got.Estimate, exact) {
		t.Errorf("simulation gives %v in %v, enumeration %v", got.Value, got.Interval, exact.Value)
	}
	for campaign, chances := range exact.Chances {
		for node, chance := range chances {
			if share := got.Chances[campaign][node]; !nearChance(share, chance, runs) {
				t.Errorf("node %d joins campaign %d in %v of runs, but its chance is %v", node, campaign, share, chance)
			}
		}
	}
	shares, total := map[float64]float64{}, 0.0
	for _, outcome := range got.Distribution {
		shares[outcome.Value] = outcome.Probability
	}
	for _, outcome := range exact.Distribution {
		if total += outcome.Probability; !nearChance(shares[outcome.Value], outcome.Probability, runs) {
			t.Errorf("outcome %v is %v of runs, but its chance is %v", outcome.Value, shares[outcome.Value], outcome.Probability)
		}
	}
	if math.Abs(total-1) > 1e-9 {
		t.Errorf("the chances of the outcomes sum to %v", total)
	}
}

func hasArc(g *graph.Graph, source, target string) bool {
	targets, _ := g.Out(uint32(slices.Index(g.IDs, source)))
	return slices.Contains(g.Names(targets), target)
}

func runsAreCascades(t *testing.T, s Subject, in Instance, exact *models.Evaluation) {
	type member struct {
		node     string
		campaign int
	}
	for seed := range int64(20) {
		options := models.SimulateOptions{Given: in.Given, Chance: models.Chance{RandomSeed: &seed}}
		rounds, joined := map[member]int{}, map[string]bool{}
		for _, step := range Must(models.Simulate(t.Context(), in.Graph, in.Model, options))(t) {
			if _, twice := rounds[member{step.Node, step.Campaign}]; twice || joined[step.Node] && !s.Shared {
				t.Errorf("node %s joins twice", step.Node)
			}
			if exact.Chances[step.Campaign][slices.Index(in.Graph.IDs, step.Node)] == 0 {
				t.Errorf("step %+v cannot happen", step)
			}
			if (step.Parent == nil) != (step.Round == 0) {
				t.Errorf("step %+v: just the seeds have no parent", step)
			} else if step.Parent != nil {
				round, ok := rounds[member{*step.Parent, step.Campaign}]
				if !ok || round != step.Round-1 || !hasArc(in.Graph, *step.Parent, step.Node) {
					t.Errorf("step %+v: %s is no neighbour that joined that side a round before", step, *step.Parent)
				}
			}
			rounds[member{step.Node, step.Campaign}], joined[step.Node] = step.Round, true
		}
	}
}

func samplesAreSearches(t *testing.T, in Instance) {
	samples := Must(models.Sample(t.Context(), in.Graph, in.Model, models.SampleOptions{Count: new(30)}))(t)
	if len(samples) != 30 {
		t.Errorf("asked for 30 samples, got %d", len(samples))
	}
	for _, sample := range samples {
		depths, linked := map[string]int{}, map[string]bool{sample.Root: true}
		for i, node := range sample.Nodes {
			depths[node] = sample.Depths[i]
		}
		for _, arc := range sample.Arcs {
			if linked[arc[0]] = true; !hasArc(in.Graph, arc[0], arc[1]) || depths[arc[0]] != depths[arc[1]]+1 {
				t.Errorf("%+v: %v is no arc towards the root", sample, arc)
			}
		}
		if sample.Nodes[0] != sample.Root || len(depths) != len(sample.Nodes) || len(linked) != len(sample.Nodes) {
			t.Errorf("%+v is not a search from its root", sample)
		}
	}
}

func solve(ctx context.Context, t testing.TB, in Instance, algorithm string) *models.Plan {
	t.Helper()
	return Must(models.Solve(ctx, in.Graph, in.Model, models.SolveOptions{Goal: in.Goal, Effort: in.Effort, Algorithm: algorithm}))(t)
}

// plansAreHonest checks values from reverse samples, and certificates, against enumeration.
func plansAreHonest(t *testing.T, s Subject, in Instance) {
	var optimum float64
	if s.Optimum != nil {
		optimum = s.Optimum(t, in)
	} else {
		optimum = Exact(t, in.Graph, in.Model, givenBy(solve(t.Context(), t, in, "exhaustive"))).Value
	}
	baseline := doingNothing(t, in)
	check := func(plan *models.Plan) {
		name, exact := plan.Algorithm, Exact(t, in.Graph, in.Model, givenBy(plan))
		if !s.near(in, plan.Estimate, exact) {
			t.Errorf("%s reports %v in %v, enumeration gives %v", name, plan.Value, plan.Interval, exact.Value)
		}
		if !(plan.Interval[0] <= plan.Value && plan.Value <= plan.Interval[1]) {
			t.Errorf("%s: %v is outside its interval %v", name, plan.Value, plan.Interval)
		}
		if last := len(plan.Curve) - 1; plan.Seeds != nil && last+1 != len(plan.Seeds) || last >= 0 && math.Abs(plan.Curve[last]-plan.Value) > 1e-6 {
			t.Errorf("%s: the curve %v does not lead to %v in %v", name, plan.Curve, plan.Value, plan.Seeds)
		}
		if exact.Value > optimum+1e-9 {
			t.Errorf("%s reaches %v, above the optimum %v", name, exact.Value, optimum)
		}
		if plan.Guarantee == nil && optimum > baseline+1e-9*baseline && slices.Contains(s.Certified, name) {
			t.Errorf("%s gives no guarantee", name)
		}
		// A plan that loses must have the ratio 0.
		if plan.Guarantee != nil && max(0, exact.Value-baseline) < plan.Guarantee.Ratio*(optimum-baseline)-1e-9 {
			t.Errorf("%s certifies %v, but adds %v of %v", name, plan.Guarantee.Ratio, exact.Value-baseline, optimum-baseline)
		}
	}
	in.Effort.Delta = cmp.Or(in.Effort.Delta, new(1e-4))
	for _, name := range s.Algorithms {
		check(solve(t.Context(), t, in, name))
	}
	if in.Goal.AtLeast == nil {
		own := solve(t.Context(), t, in, s.Algorithms[len(s.Algorithms)-1])
		given := givenBy(own)
		check(Must(models.Certify(t.Context(), in.Graph, in.Model, models.CertifyOptions{Given: given, Goal: in.Goal, Effort: in.Effort}))(t))
	}
	names := s.Algorithms[:min(2, len(s.Algorithms))]
	rows := Must(models.Compare(t.Context(), in.Graph, in.Model, models.CompareOptions{Goal: in.Goal, Effort: in.Effort, Algorithms: names, Certify: in.Goal.AtLeast == nil}))(t)
	for i, name := range names {
		if check(&rows[i].Plan); rows[i].Algorithm != name {
			t.Errorf("row %d is for %s, want %s", i, rows[i].Algorithm, name)
		}
	}
}
