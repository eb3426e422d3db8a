package multicascade_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/option"
	"crosscurrent/models"
	"crosscurrent/models/internal/conformance"
	"crosscurrent/models/multicascade"
)

// crossroads has node 0 hear from nodes 1, 2, …, by arcs of these probabilities.
func crossroads(probabilities ...float64) *graph.Graph {
	var arcs [][3]float64
	for i, p := range probabilities {
		arcs = append(arcs, [3]float64{float64(i + 1), 0, p})
	}
	return conformance.Graph(len(arcs)+1, arcs...)
}

func TestRulesAtACrossroads(t *testing.T) {
	certain, weighted := crossroads(1, 1, 1), crossroads(0.1, 0.2, 0.3)
	for _, c := range []struct {
		rule  multicascade.Rule
		graph *graph.Graph
		want  float64 // our chance at node 0, from nodes 1 and 2 against a rival at 3
	}{
		{multicascade.Random, certain, 0.5},
		{multicascade.Majority, certain, 1},
		{multicascade.Dominated, certain, 0},
		{multicascade.Majority, weighted, 0.7*0.28 + 0.3*(0.02+0.26/2)},
		{multicascade.WeightedMajority, weighted, 0.7*0.28 + 0.3*0.02/2}, // 0.1 + 0.2 ties with 0.3
		{multicascade.Dominant, weighted, 0.28},
	} {
		m := multicascade.Model{Rivals: [][]string{{"3"}}, Activation: multicascade.Activation{Rule: c.rule}}
		if got := exact(t, c.graph, m, "1", "2").Chances[0][0]; math.Abs(got-c.want) > 1e-12 {
			t.Errorf("%s gives %v, want %v", c.rule, got, c.want)
		}
	}
}

func TestPrioritiesAreFixedRandomOrders(t *testing.T) {
	const orders = 600
	g := crossroads(1, 1, 1)
	for rule, share := range map[multicascade.Rule]float64{multicascade.CascadePriority: 1.0 / 2, multicascade.NeighborPriority: 2.0 / 3} {
		won := 0.0
		for seed := range int64(orders) {
			m := multicascade.Model{Rivals: [][]string{{"3"}}, Activation: multicascade.Activation{Rule: rule}, PrioritySeed: &seed}
			options := models.EvaluateOptions{Given: models.Given{Seeds: []string{"1", "2"}}, Chance: models.Chance{RandomSeed: new(-seed)}, Runs: new(4)}
			chance := exact(t, g, m, "1", "2").Chances[0][0]
			if simulated := conformance.Must(models.Evaluate(t.Context(), g, m, options))(t).Chances[0][0]; simulated != chance {
				t.Fatalf("%s depends on randomSeed: %v against %v", rule, simulated, chance)
			}
			won += chance
		}
		if math.Abs(won/orders-share) > 4*0.5/math.Sqrt(orders) {
			t.Errorf("%s favours us in %v of the orders, want %v", rule, won/orders, share)
		}
	}
}

func TestAFunctionSeesTiesOnly(t *testing.T) {
	var asked []string
	m := multicascade.Model{Rivals: [][]string{{"1", "3"}, {}}}
	m.Activation.Func = func(node string, arrivals []multicascade.Arrival) (int, error) {
		for _, a := range arrivals {
			asked = append(asked, node+"<"+string(rune('0'+a.Campaign)))
			if a.From != nil {
				asked[len(asked)-1] += "@" + *a.From
			}
		}
		return 0, nil
	}
	conformance.Must(models.Simulate(t.Context(), crossroads(1, 1, 1), m, models.SimulateOptions{Given: models.Given{Seeds: []string{"3", "2"}}}))(t)
	if want := []string{"3<0", "3<1", "0<0@2", "0<0@3", "0<1@1"}; !slices.Equal(asked, want) {
		t.Errorf("the function saw %v, want %v", asked, want)
	}
}

func TestAFunctionsErrorEndsTheCall(t *testing.T) {
	broken := errors.New("broken")
	m := multicascade.Model{Rivals: [][]string{{"1"}}}
	m.Activation.Func = func(string, []multicascade.Arrival) (int, error) { return 0, broken }
	memory := job.NewBudget(job.DefaultMemory)
	ctx := job.WithHost(t.Context(), job.Host{Workers: 2, Memory: memory})
	if _, err := models.Solve(ctx, crossroads(1, 1), m, models.SolveOptions{Goal: models.Goal{K: new(1)}}); err != broken || memory.Free() != job.DefaultMemory {
		t.Errorf("got %v, with %d bytes still reserved", err, job.DefaultMemory-memory.Free())
	}
}

func TestBadRequests(t *testing.T) {
	type object = map[string]any
	returning := func(result any) option.Func { return func(...any) (any, error) { return result, nil } }
	for _, c := range []struct {
		change object
		want   string
	}{
		{object{"rivals": nil}, "rivals is missing"},
		{object{"rivals": []any{1, 2}}, "rivals[0] must be a list"},
		{object{"rivals": []any{[]any{1}, []any{9}}}, `rivals[1]: the graph has no node "9"`},
		{object{"activation": "majorty"}, `Did you mean "majority"?`},
		{object{"activation": ""}, "unknown activation"},
		{object{"activation": []any{0, 1}}, "{ order: [1, 0] }"},
		{object{"activation": object{}}, "activation.order is missing"},
		{object{"activation": object{"orders": []any{0, 1}}}, `Did you mean "order"?`},
		{object{"activation": object{"order": []any{1}}}, "leaves out campaign 0"},
		{object{"activation": object{"order": []any{}}}, "leaves out campaign 0"},
		{object{"activation": object{"order": []any{0, 0}}}, "lists campaign 0 twice"},
		{object{"activation": object{"order": []any{0, 2}}}, "there is no campaign 2"},
		{object{"activation": object{"order": []any{0, 1}, "byNode": object{"9": []any{0, 1}}}}, `byNode: the graph has no node "9"`},
		{object{"activation": object{"order": []any{0, 1}, "byNode": object{"0": []any{0}}}}, `byNode["0"] leaves out campaign 1`},
		{object{"activation": returning(5)}, "chose campaign 5 for node"},
		{object{"activation": returning(0.5)}, "must be the number of a campaign"},
		{object{"activation": returning(nil)}, "must be the number of a campaign"},
		{object{"prioritySeed": 3}, "prioritySeed belongs to"},
		{object{"N": 100}, `N is an option of the algorithm "reverse-sandwich" or "nr-greedy"`},
		{object{"N": 1, "algorithm": "nr-greedy"}, "N must be above 1"},
		{object{"K": 0, "algorithm": "nr-greedy"}, "K must be above 0"},
		{object{"K": 1, "samples": 100, "algorithm": "reverse-sandwich"}, "Give either samples, or N and K"},
	} {
		var m multicascade.Model
		var options models.SolveOptions
		request := object{"rivals": []any{[]any{1}}, "k": 1}
		for name, value := range c.change {
			request[name] = value
		}
		err := option.Fields("solve", request, &m, &options)
		if err == nil {
			_, err = models.Solve(t.Context(), crossroads(1, 1), m, options)
		}
		if err == nil || !strings.Contains(err.Error(), c.want) || fault.CodeOf(err) == fault.Internal {
			t.Errorf("%v gives %v, want %q", c.change, err, c.want)
		}
	}
}
