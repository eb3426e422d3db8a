package models_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/models"
	"crosscurrent/models/benefit"
	"crosscurrent/models/classic"
	"crosscurrent/models/competitive"
	"crosscurrent/models/containment"
	"crosscurrent/models/internal/conformance"
	"crosscurrent/models/multicascade"
)

// eachWorld visits every set of live arcs with its chance. Under linear threshold each node has at most one.
func eachWorld(g *graph.Graph, threshold bool, visit func(live []graph.ArcRow, chance float64)) {
	arcs := g.ArcRows()
	for set := range 1 << len(arcs) {
		var live []graph.ArcRow
		chance, unheard, hears := 1.0, map[string]float64{}, map[string]int{}
		for i, arc := range arcs {
			unheard[arc.Target] += arc.Probability
			if set>>i&1 == 1 {
				live, chance = append(live, arc), chance*arc.Probability
				hears[arc.Target]++
			} else if !threshold {
				chance *= 1 - arc.Probability
			}
		}
		for node, weight := range unheard {
			if threshold && hears[node] != 1 {
				chance *= max(0, 1-weight) * float64(max(0, 1-hears[node]))
			}
		}
		visit(live, chance)
	}
}

// naive is the twin of a campaign under way. It keeps the worlds that agree with the history, and plays each on from now.
type naive struct {
	history              models.History
	now, delay, deadline int
	seeds                []string
	removed              models.Removed
	threshold, weWinTies bool
}

// play returns the expected nodes of our campaign and of the rival's.
func (n naive) play(g *graph.Graph) (ours, theirs float64) {
	total := 0.0
	eachWorld(g, n.threshold, func(live []graph.ArcRow, chance float64) {
		rounds, shares := map[string]int{}, map[string]float64{}
		for _, step := range n.history {
			rounds[step.Node], shares[step.Node] = step.Round, float64(1-step.Campaign)
		}
		for _, arc := range live {
			round, tried := rounds[arc.Source]
			if _, joined := rounds[arc.Target]; tried && round < n.now && !joined {
				return
			}
		}
		for round := n.now; round <= n.deadline; round++ {
			n.playRound(round, live, rounds, shares)
		}
		total += chance
		for _, share := range shares {
			ours, theirs = ours+chance*share, theirs+chance*(1-share)
		}
	})
	return ours / total, theirs / total
}

func (n naive) playRound(round int, live []graph.ArcRow, rounds map[string]int, shares map[string]float64) {
	acts := round >= n.now+n.delay
	for _, seed := range n.seeds {
		if _, taken := rounds[seed]; !taken && round == n.now+n.delay {
			rounds[seed], shares[seed] = round, 1
		}
	}
	heard := map[string][]float64{}
	for _, arc := range live {
		since, sends := rounds[arc.Source]
		_, joined := rounds[arc.Target]
		isCut := slices.Contains(n.removed.Nodes, arc.Target) || slices.Contains(n.removed.Edges, [2]string{arc.Source, arc.Target})
		if sends && since == round-1 && round > n.now && !joined && !(acts && isCut) {
			heard[arc.Target] = append(heard[arc.Target], shares[arc.Source])
		}
	}
	for node, offers := range heard {
		rounds[node] = round
		for _, offer := range offers {
			shares[node] += offer / float64(len(offers))
		}
		if n.weWinTies {
			shares[node] = slices.Max(offers)
		}
	}
}

func TestACampaignUnderWayAgreesWithItsNaiveTwin(t *testing.T) {
	for seed := range int64(60) {
		r := rand.New(rand.NewPCG(uint64(seed), 17))
		n := naive{now: r.IntN(3), delay: r.IntN(3), threshold: seed%2 == 0, weWinTies: r.IntN(2) == 0}
		n.deadline = n.now + 1 + r.IntN(9)
		g := conformance.RandomGraph(r, 7, 10, n.threshold)
		nodes := conformance.RandomNodes(r, g, 1, 1, 2)
		market := competitive.Model{Rival: nodes[0], Rule: map[bool]competitive.Rule{true: competitive.CampaignOblivious}[n.weWinTies]}
		q := models.Question{Model: market, Diffusion: map[bool]string{true: "linear-threshold"}[n.threshold]}
		options := models.SimulateOptions{Given: models.Given{Seeds: nodes[1]}, Chance: models.Chance{RandomSeed: &seed}}
		run := conformance.Must(models.Simulate(t.Context(), g, q, options))(t)
		n.history = slices.DeleteFunc(run, func(step models.Step) bool { return step.Round > n.now })
		q.Now, q.Delay, q.Deadline = &n.now, &n.delay, &n.deadline
		check := func(m models.Model, given models.Given, want float64) {
			t.Helper()
			q.Model, q.History = m, n.history
			if got := conformance.Exact(t, g, q, given).Value; math.Abs(got-want) > 1e-9 {
				t.Errorf("seed %d, %s: got %v, want %v", seed, m.Name(), got, want)
			}
		}
		only := func(campaign int) models.History {
			return slices.DeleteFunc(slices.Clone(run[:len(n.history)]), func(step models.Step) bool { return step.Campaign != campaign })
		}
		ourRows, theirRows := only(0), only(1)

		n.seeds, market.Rival = nodes[2], nil
		ours, _ := n.play(g)
		check(market, models.Given{Seeds: n.seeds}, ours)
		if n.weWinTies && !n.threshold {
			check(multicascade.Model{Activation: multicascade.Activation{Rule: multicascade.Dominant}}, models.Given{Seeds: n.seeds}, ours)
		}

		n.history = ourRows
		ours, _ = n.play(g)
		check(map[bool]models.Model{false: classic.IndependentCascade{}, true: classic.LinearThreshold{}}[n.threshold], models.Given{Seeds: n.seeds}, ours)

		n.history, n.seeds = theirRows, nil
		_, alone := n.play(g)
		arc := g.ArcRows()[r.IntN(g.ArcCount())]
		for _, n.removed = range []models.Removed{{Nodes: nodes[1]}, {Edges: [][2]string{{arc.Source, arc.Target}}}} {
			_, theirs := n.play(g)
			check(containment.Model{}, models.Given{Removed: &n.removed}, alone-theirs)
		}
	}
}

func TestABadStartIsRefusedByRowAndCause(t *testing.T) {
	g := conformance.Graph(4, [3]float64{0, 1, 0.5}, [3]float64{1, 2, 0.5})
	plain, first := classic.IndependentCascade{}, models.Step{Node: "0"}
	for want, q := range map[string]models.Question{
		`history[1]: the graph has no node "9"`:                {Model: plain, History: models.History{first, {Node: "9"}}},
		`history[1]: node "0" joins twice, in rounds 0 and 2`:  {Model: plain, History: models.History{first, {Node: "0", Round: 2}}},
		`now is 1, but in history[1] node "1" joins later`:     {Model: plain, History: models.History{first, {Node: "1", Round: 2}}, Now: new(1)},
		`history[0]: round counts from 0`:                      {Model: plain, History: models.History{{Node: "0", Round: -1}}},
		`history[0]: node "0" joins campaign 1, but this mode`: {Model: plain, History: models.History{{Node: "0", Campaign: 1}}},
		"deadline is 2, which has passed":                      {Model: plain, Now: new(3), Deadline: new(2)},
		"delay is how many rounds late":                        {Model: plain, Delay: new(-1)},
		`delay is for the classic`:                             {Model: benefit.Model{Rival: []string{}}, Delay: new(1)},
	} {
		_, err := models.Evaluate(t.Context(), g, q, models.EvaluateOptions{Given: models.Given{Seeds: []string{}}})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAMessyHistoryIsAcceptedWithWarnings(t *testing.T) {
	g := conformance.Graph(5, [3]float64{0, 1, 1}, [3]float64{2, 3, 0.5})
	history, _, err := models.ReadHistory(t.Context(), g, []byte("user;day\n0;0\n2;1\n"))
	if err != nil {
		t.Fatal(err)
	}
	got := conformance.Exact(t, g, models.Question{Model: classic.IndependentCascade{}, History: history}, models.Given{Seeds: []string{"4"}})
	text := strings.Join(got.Warnings, " ")
	if got.Value != 3.5 || !strings.Contains(text, `node "2" joins in round 1`) || !strings.Contains(text, `such as "1", withstood`) {
		t.Errorf("got %v with the warnings %q", got.Value, got.Warnings)
	}
	if _, _, err := models.ReadHistory(t.Context(), g, []byte("node,round\n0,0\n0,1\n")); err == nil || !strings.Contains(err.Error(), "line 3") {
		t.Errorf("a node that joins twice in a table gives %v", err)
	}
}
