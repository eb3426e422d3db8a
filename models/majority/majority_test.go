package majority_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/models"
	"crosscurrent/models/internal/conformance"
	"crosscurrent/models/majority"
)

// The rival holds the hub of a star. Two of its leaves are enough to win it over.
func Example() {
	draft := graph.Draft{
		IDs:  []string{"hub", "a", "b", "c", "d"},
		From: []uint32{0, 0, 0, 0},
		To:   []uint32{1, 2, 3, 4},
	}
	g, err := draft.Build(nil, graph.Options{Directed: new(false)})
	if err != nil {
		log.Fatal(err)
	}
	contest := majority.Model{Rivals: [][]string{{"hub"}}, Loyalty: models.PerNode{All: new(1.5)}}
	steps, err := models.Simulate(context.Background(), g, contest, models.SimulateOptions{Given: models.Given{Seeds: []string{"a", "b"}}})
	if err != nil {
		log.Fatal(err)
	}
	for _, step := range steps {
		if step.Node == "hub" {
			fmt.Printf("round %d: the hub joins campaign %d\n", step.Round, step.Campaign)
		}
	}
	// Output:
	// round 0: the hub joins campaign 1
	// round 1: the hub joins campaign 0
}

// rings returns directed rings of some lengths, with our seed at the start of each, and the rival everywhere else.
func rings(lengths ...int) (*graph.Graph, majority.Model, models.Given) {
	var arcs [][3]float64
	var ours, theirs []string
	first := 0
	for _, length := range lengths {
		ours = append(ours, strconv.Itoa(first))
		for place := range length {
			arcs = append(arcs, [3]float64{float64(first + place), float64(first + (place+1)%length), 1})
			if place > 0 {
				theirs = append(theirs, strconv.Itoa(first+place))
			}
		}
		first += length
	}
	return conformance.Graph(first, arcs...), majority.Model{Rivals: [][]string{theirs}}, models.Given{Seeds: ours}
}

func TestACycleGivesItsMean(t *testing.T) {
	g, m, given := rings(3, 5)
	result := conformance.Exact(t, g, m, given)
	warns := strings.Contains(result.Warnings[0], "never settles")
	if result.Value != 2 || result.Details["cycle"] != 15 || result.Chances[0][4] != 0.2 || !warns {
		t.Errorf("two seeds that go round rings of 3 and 5 give %+v", result)
	}
	late := conformance.Exact(t, g, models.Question{Model: m, Deadline: new(15_000_000_001)}, given)
	if late.Chances[0][1] != 1 || late.Chances[0][4] != 1 || len(late.Warnings) > 0 {
		t.Errorf("one round after a whole number of cycles, the seeds' followers should be ours: %+v", late)
	}
}

// Rings whose lengths are the primes up to 53 repeat themselves after some 10¹⁹ rounds.
func TestAnEndlessCycleIsGivenUp(t *testing.T) {
	g, m, given := rings(2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53)
	result := conformance.Must(models.Evaluate(t.Context(), g, m, models.EvaluateOptions{Given: given}))(t)
	if result.Exact || result.Value != 16 || !strings.Contains(result.Warnings[0], "Give a deadline") {
		t.Errorf("got %+v", result)
	}
}

func TestATournamentHasTheMarginsOfEvaluate(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	g, loyalty := conformance.RandomGraph(r, 40, 200, false), models.PerNode{All: new(1.5)}
	var plans models.Entrants
	for i := range 5 {
		plans = append(plans, models.Entrant{Name: strconv.Itoa(i), Seeds: conformance.RandomNodes(r, g, 6)[0]})
	}
	model := majority.Model{Loyalty: loyalty}
	standings := conformance.Must(models.Tournament(t.Context(), g, model, models.TournamentOptions{Plans: plans}))(t)
	if !standings.Exact || len(standings.Margins) != 10 {
		t.Fatalf("got %+v", standings)
	}
	for _, match := range standings.Margins {
		ours, theirs := plans[match.A[0]-'0'].Seeds, plans[match.B[0]-'0'].Seeds
		m := majority.Model{Rivals: [][]string{theirs}, Loyalty: loyalty, Objective: majority.Margin}
		if want := conformance.Exact(t, g, m, models.Given{Seeds: ours}).Value; match.Margin != want {
			t.Errorf("%+v, but evaluate gives %v", match, want)
		}
	}
}

func TestWorkersChangeNothing(t *testing.T) {
	g := conformance.RandomGraph(rand.New(rand.NewPCG(1, 3)), 40, 120, false)
	m := majority.Model{Rivals: [][]string{g.IDs[:14]}, Objective: majority.Margin}
	in := conformance.Instance{Graph: g, Model: m, Goal: models.Goal{K: new(6)}, Given: models.Given{Seeds: g.IDs[10:16]}}
	conformance.WorkersChangeNothing(t, in, 0, "auto")
}

func TestBadInputIsRefusedByCause(t *testing.T) {
	g, rivals := conformance.Graph(3, [3]float64{0, 1, 1}), [][]string{{"0"}}
	for cause, m := range map[string]majority.Model{
		"rivals is missing":         {},
		"rivals[1]":                 {Rivals: [][]string{{"0"}, {"9"}}},
		"loyalty must be 0 or more": {Rivals: rivals, Loyalty: models.PerNode{All: new(-1.0)}},
		"win, margin":               {Rivals: rivals, Objective: "block"},
		"must sum to 1":             {Scenarios: []majority.Scenario{{Rivals: rivals, Probability: new(0.5)}}},
	} {
		_, err := models.Solve(t.Context(), g, m, models.SolveOptions{Goal: models.Goal{K: new(1)}})
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("want an error that says %q, got %v", cause, err)
		}
	}
}
