package conformance

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"crosscurrent/models"
)

// RunUnderWay asks a subject so many questions that have a random history, a delay or both, beside any other options.
func RunUnderWay(t *testing.T, s Subject, questions int) {
	for i := range questions {
		t.Run(fmt.Sprint("under way ", i), func(t *testing.T) {
			r := rand.New(rand.NewPCG(uint64(i), 13))
			in := ask(t, s, r)
			seedsAloneChangeNothing(t, in)
			in = underWay(t, s, in, r)
			runsContinue(t, in)
			answers(t, s, in, i < 2)
		})
	}
}

// underWay gives an instance the start of one of its own runs as a history, or a delay, or both.
func underWay(t *testing.T, s Subject, in Instance, r *rand.Rand) Instance {
	q, kind := in.Model.(models.Question), r.IntN(3)
	if kind != 0 {
		now, given := r.IntN(3), in.Given
		if r.IntN(3) == 0 && given.Seeds != nil {
			given.Seeds = []string{}
		}
		q.History, q.Now = upTo(simulate(t, Instance{Graph: in.Graph, Model: q, Given: given}, r.Int64N(100)), now), &now
	}
	if kind != 1 {
		q.Delay = new(1 + r.IntN(2))
	}
	if q.Deadline != nil {
		q.Deadline = new(*q.Deadline + r.IntN(3) + deref(q.Now))
	}
	isTaken := func(id string) bool {
		return slices.ContainsFunc(q.History, func(step models.Step) bool { return step.Node == id }) || slices.Contains(q.Keep, id)
	}
	q.Keep = slices.DeleteFunc(slices.Clone(q.Keep), func(id string) bool {
		return slices.ContainsFunc(q.History, func(step models.Step) bool { return step.Node == id && step.Campaign > 0 })
	})
	in.Model = q
	// The plan to evaluate is one that a search could return.
	plan, err := models.Solve(t.Context(), in.Graph, q, models.SolveOptions{Goal: anyGoal(in), Algorithm: "random"})
	if err != nil { // the history has left too few candidates
		q.History = slices.DeleteFunc(q.History, func(step models.Step) bool { return step.Round > 0 })
		q.Now = new(0)
		if in.Model = q; in.Goal.K != nil {
			in.Goal.K = new(1)
		}
		plan = Must(models.Solve(t.Context(), in.Graph, q, models.SolveOptions{Goal: anyGoal(in), Algorithm: "random"}))(t)
	}
	in.Given = givenBy(plan)
	in.Given.Seeds = slices.DeleteFunc(in.Given.Seeds, isTaken)
	if in.Goal.AtLeastValue != nil {
		in.Goal = anyGoal(in)
		if value := Exact(t, in.Graph, in.Model, in.Given).Value; value > 0 && !slices.Contains(s.Refuses, "atLeast") {
			in.Goal = models.Goal{AtLeastValue: &value}
		}
	}
	return in
}

// anyGoal returns an instance's goal, or a budget in place of a requirement.
func anyGoal(in Instance) models.Goal {
	if in.Goal.AtLeastValue != nil {
		return models.Goal{Budget: &models.Budget{Total: 2}}
	}
	return in.Goal
}

func deref(number *int) int {
	if number == nil {
		return 0
	}
	return *number
}

func simulate(t *testing.T, in Instance, seed int64) []models.Step {
	options := models.SimulateOptions{Given: in.Given, Chance: models.Chance{RandomSeed: &seed}}
	return Must(models.Simulate(t.Context(), in.Graph, in.Model, options))(t)
}

func upTo(steps []models.Step, round int) models.History {
	return slices.DeleteFunc(steps, func(step models.Step) bool { return step.Round > round })
}

// seedsAloneChangeNothing checks that the first round of a run, as a history, is worth what the request is, unless that round was left to chance.
func seedsAloneChangeNothing(t *testing.T, in Instance) {
	first := upTo(simulate(t, in, 0), 0)
	for seed := range int64(30) {
		if !slices.Equal(first, upTo(simulate(t, in, seed), 0)) {
			return
		}
	}
	q, given := in.Model.(models.Question), in.Given
	if q.History = first; given.Seeds != nil {
		given.Seeds = []string{}
	}
	got, want := Exact(t, in.Graph, q, given), Exact(t, in.Graph, in.Model, in.Given)
	if !slices.EqualFunc(got.Campaigns, want.Campaigns, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
		t.Errorf("from the seeds as a history, the campaigns reach %v, and without it %v", got.Campaigns, want.Campaigns)
	}
}

// runsContinue checks that a run begins with its history, and that seeds join when they should.
func runsContinue(t *testing.T, in Instance) {
	q := in.Model.(models.Question)
	now := deref(q.Now)
	for seed := range int64(10) {
		steps := simulate(t, in, seed)
		for i, step := range steps {
			isOld := i < len(q.History)
			switch {
			case isOld && (step.Node != q.History[i].Node || step.Round != q.History[i].Round):
				t.Errorf("step %d is %+v, but the history has %+v", i, step, q.History[i])
			case !isOld && step.Round < now, q.Deadline != nil && step.Round > *q.Deadline:
				t.Errorf("step %+v is before round %d or after the deadline", step, now)
			case step.Parent == nil && step.Campaign == 0 && slices.Contains(in.Given.Seeds, step.Node) && step.Round != now+deref(q.Delay):
				t.Errorf("seed %+v joins at the wrong time", step)
			}
		}
	}
}

// doingNothing returns the value to which a guarantee's gain is added.
func doingNothing(t *testing.T, in Instance) float64 {
	q, isQuestion := in.Model.(models.Question)
	if !isQuestion || len(q.History) == 0 && q.Delay == nil || in.Given.Seeds == nil {
		return 0
	}
	return Exact(t, in.Graph, in.Model, models.Given{Seeds: []string{}}).Value
}

func givenBy(plan *models.Plan) models.Given {
	return models.Given{Seeds: plan.Seeds, Allocation: plan.Allocation, Removed: plan.Removed}
}
