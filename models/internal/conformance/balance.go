package conformance

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/models"
)

// RunBalanced asks a subject so many questions that are fair to groups or list scales, beside any other options and at times a history.
// Values and certificates are held to the enumeration of each case as a question of its own.
func RunBalanced(t *testing.T, s Subject, questions int) {
	s.Refuses = append(slices.Clip(s.Refuses), "atLeast")
	for i := range questions {
		t.Run(fmt.Sprint("balanced ", i), func(t *testing.T) {
			r := rand.New(rand.NewPCG(uint64(i), 19))
			in := ask(t, s, r)
			if r.IntN(3) == 0 {
				in = underWay(t, s, in, r)
			}
			var share func(seeds []string) float64
			if i%2 == 0 {
				in, share = fair(t, in, r)
				simulationAgrees(t, s, in, Exact(t, in.Graph, in.Model, in.Given))
			} else {
				in, share = robust(t, in)
			}
			sharesAreHonest(t, in, share)
			if i < 2 {
				WorkersChangeNothing(t, in, -1, "auto")
			}
		})
	}
}

// fair sorts an instance's nodes into groups, and returns a plan's least share.
func fair(t *testing.T, in Instance, r *rand.Rand) (Instance, func([]string) float64) {
	plain, g := in.Model.(models.Question), in.Graph
	members, values, groups := map[string][]string{}, make([]string, g.NodeCount()), 2+r.IntN(2)
	worth := func(id string) float64 {
		if plain.Targets != nil && !slices.Contains(plain.Targets, id) {
			return 0
		} else if plain.Worth.ByNode != nil {
			return plain.Worth.ByNode[id]
		}
		return 1
	}
	for node, id := range g.IDs {
		if values[node] = fmt.Sprint("group ", r.IntN(groups)); worth(id) > 0 {
			members[values[node]] = append(members[values[node]], id)
		}
	}
	in.Graph = g.WithArcs(g.Start, g.Target, g.Probability)
	in.Graph.Categories = []graph.Category{{Name: "group", Values: values}}
	q := plain
	q.FairTo = "group"
	in.Model = q
	return in, func(seeds []string) float64 {
		least := 1.0
		for _, ids := range members {
			own, total := plain, 0.0
			own.Targets = ids
			for _, id := range ids {
				total += worth(id)
			}
			least = min(least, Exact(t, g, own, models.Given{Seeds: seeds}).Value/total)
		}
		return least
	}
}

// robust gives an instance three scales, and returns a plan's least share.
func robust(t *testing.T, in Instance) (Instance, func([]string) float64) {
	q := in.Model.(models.Question)
	var cases []Instance
	var optima []float64
	for _, scale := range []float64{0.125, 1, 1.5} {
		own, scaled := in, q
		scaled.Scale, scaled.Scales = &scale, nil
		own.Model = scaled
		cases, q.Scales = append(cases, own), append(q.Scales, scale)
		optima = append(optima, Exact(t, in.Graph, scaled, givenBy(solve(t.Context(), t, own, "exhaustive"))).Value)
	}
	in.Model = q
	return in, func(seeds []string) float64 {
		least := 1.0
		for i, own := range cases {
			if optima[i] > 0 {
				least = min(least, Exact(t, own.Graph, own.Model, models.Given{Seeds: seeds}).Value/optima[i])
			}
		}
		return least
	}
}

func sharesAreHonest(t *testing.T, in Instance, share func(seeds []string) float64) {
	best := solve(t.Context(), t, in, "exhaustive")
	optimum, baseline := share(best.Seeds), 0.0
	if q := in.Model.(models.Question); len(q.History) > 0 || q.Delay != nil {
		baseline = share([]string{})
	}
	in.Effort.Delta = new(1e-4)
	hubs := solve(t.Context(), t, in, "degree")
	certified := Must(models.Certify(t.Context(), in.Graph, in.Model, models.CertifyOptions{Given: givenBy(hubs), Goal: in.Goal, Effort: in.Effort}))(t)
	for _, plan := range []*models.Plan{best, solve(t.Context(), t, in, "auto"), hubs, certified} {
		exact, name := share(plan.Seeds), plan.Algorithm
		if margin := (plan.Interval[1] - plan.Interval[0]) / 2; math.Abs(plan.Value-exact) > errors*margin+1e-9 {
			t.Errorf("%s reports %v in %v, enumeration gives %v", name, plan.Value, plan.Interval, exact)
		}
		if exact > optimum+1e-6 || name == "auto" && exact < 0.85*optimum-1e-3 {
			t.Errorf("%s reaches %v, and the optimum is %v", name, exact, optimum)
		}
		if name != "degree" && plan.Guarantee == nil && optimum > baseline+1e-9 {
			t.Errorf("%s gives no guarantee", name)
		}
		if plan.Guarantee != nil && max(0, exact-baseline) < plan.Guarantee.Ratio*(optimum-baseline)-1e-6 {
			t.Errorf("%s certifies %v, but adds %v of %v", name, plan.Guarantee.Ratio, exact-baseline, optimum-baseline)
		}
		if last := len(plan.Curve) - 1; last+1 != len(plan.Seeds) || last >= 0 && math.Abs(plan.Curve[last]-plan.Value) > 1e-6 {
			t.Errorf("%s: the curve %v does not lead to %v in %v", name, plan.Curve, plan.Value, plan.Seeds)
		}
	}
}
