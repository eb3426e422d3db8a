package seeding

import (
	"crosscurrent/engine/bound"
	"crosscurrent/engine/cover"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/bank"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/draw"
	"crosscurrent/models/internal/pool"
	"crosscurrent/models/internal/search"
)

// Coverage is an objective whose samples are those of package cover. A model may have several.
type Coverage struct {
	// Name tells its tasks from those of the model's other objectives.
	Name  string
	Nodes int
	// Scale is what covering every sample is worth. Each seed adds at least PerSeed to the optimum.
	Scale, PerSeed float64
	// Walks describes the samples. If Draw is set, it returns the kernel whose items they are, and only Auto needs Walks.
	Walks *draw.Walks
	Draw  func() job.Kernel
	// Setting goes with each task, for an objective that the request alone does not determine.
	Setting []uint32
	// Ties returns a scorer of tied samples. It is nil if there are none.
	Ties func() cover.Ties
	// Sparse says that most samples are empty.
	Sparse bool
	// Anyway is set where samples score only what a plan adds to doing nothing.
	Anyway *search.Anyway
	// Worst is as in search.Scoring.
	Worst float64
	// Auxiliary says that the objective is not the value of the problem's runs.
	Auxiliary bool
}

// shortPlan is the longest plan that is scored faster by looking up its seeds than by listing the sets.
const shortPlan = 256

// Plain returns the classic objective: the nodes that one campaign reaches.
func Plain(d core.Diffusion) Coverage {
	c := Coverage{Name: "sets", Nodes: d.Graph.NodeCount(), Scale: d.Total(), PerSeed: 1, Walks: &draw.Walks{Diffusion: d, Stops: d.Terms.Held}}
	return c.UnderWay(d.Terms, d.Terms.Value(d.Terms.Held))
}

// UnderWay adapts an objective to a starting state. Sure is the part of the value that our own nodes give without any sample.
func (c Coverage) UnderWay(t *core.Terms, sure float64) Coverage {
	if t.Delay > 0 {
		c.PerSeed = 0
	}
	if len(t.Held) > 0 {
		c.Anyway = &search.Anyway{Sure: sure, Node: t.Held[0]}
	}
	return c
}

func (c Coverage) scoring() string { return c.Name + " score" }

func (c Coverage) measure([]core.Plan) search.Scoring {
	return search.Scoring{Task: c.scoring(), Setting: c.Setting, Scale: c.Scale, Worst: c.Worst, Anyway: c.Anyway}
}

func (c Coverage) ties() cover.Ties {
	if c.Ties == nil {
		return nil
	}
	return c.Ties()
}

// TieScoring implements pool.Tied.
func (c Coverage) TieScoring() pool.Scoring { return pool.Scoring{Ties: c.ties()} }

// Samples returns a kernel that draws the samples, in a way that a task's arguments give.
func (c Coverage) Samples(way []uint32) job.Kernel {
	if c.Draw != nil {
		return c.Draw()
	}
	return c.Walks.Kernel(way)
}

// Sampling returns Walks, for a model that scores the samples in its own way.
func (c Coverage) Sampling() *draw.Walks { return c.Walks }

// Serves tells whether a task is one of the objective's.
func (c Coverage) Serves(name string) bool { return name == c.Name || name == c.scoring() }

// Kernel serves the objective's tasks.
func (c Coverage) Kernel(name string, args []uint32) job.Kernel {
	switch name {
	case c.Name:
		return c.Samples(args)
	case c.scoring():
		_, plans := search.SplitArgs(args)
		isPlain := c.Draw == nil && c.Walks.Plain() && c.Walks.Roots == nil
		if isPlain && len(plans) == 1 && len(plans[0]) <= shortPlan {
			walker := c.Walks.Reverse()
			firsts := func(key random.Key, first, count int) []uint32 { return walker.Firsts(key, first, count, plans[0]) }
			return search.ScoreKernel(args, firsts, func(won, _ []uint32, tally *search.Tally) { tally.Win(won) })
		}
		scorer := cover.NewScorer(c.Nodes, c.ties())
		return search.ScoreKernel(args, c.Samples(nil), func(block, plan []uint32, tally *search.Tally) { scorer.Score(block, plan, &tally.Tally) })
	}
	return search.NoTask(name)
}

// Score measures plans on fresh samples.
func (c Coverage) Score(s *core.Search, choices []core.Choice) []core.Score {
	return search.Scores(s, c.measure, choices, 1)
}

// Objective asks for the best K of a search's candidates.
func (c Coverage) Objective(s *core.Search) search.Objective {
	return search.Objective{
		Draw: c.Name, Args: c.Setting, Measure: c.measure, Scale: c.Scale, Floor: c.PerSeed * float64(s.K),
		Picks: Picks(s), LogPlans: bound.LogChoose(s.Choices, s.K), Ratio: bound.Greedy,
		NewPool: func() search.Pool { return coverPool{cover.NewPool(s.Job, c.Nodes, c.ties()), s.K, s.Allowed} },
	}
}

// Question is Objective for search.Auto.
func (c Coverage) Question(s *core.Search) search.Question {
	return search.Question{
		Objective: c.Objective(s), Scoring: c.TieScoring(), Plans: Seeds{Search: s}, Walks: c.Walks,
		PicksSeeds: true, Simulable: !c.Auxiliary && c.Anyway == nil, Baseline: Hubs(s),
		Options: pool.Options{Wanted: Wanted(s), Sparse: c.Sparse || 2*s.Choices < c.Nodes},
	}
}

// Recipe implements bank.Banked.
func (c Coverage) Recipe(*core.Search) bank.Recipe {
	recipe := bank.Recipe{Task: c.Name, Args: c.Setting, Scale: c.Scale, Ties: c.ties()}
	if c.Anyway != nil {
		recipe.Offset, recipe.Always = c.Anyway.Sure, []uint32{c.Anyway.Node}
	}
	return recipe
}

// Auto is the default algorithm.
func (c Coverage) Auto(s *core.Search) core.Choice {
	if s.AtLeast > 0 {
		return search.Cheapest(c.requirement(s), c.Question(s))
	}
	return search.Auto(s, c.Question(s))
}

func (c Coverage) requirement(s *core.Search) *search.Requirement {
	return &search.Requirement{Search: s, Measure: c.measure, Seeded: c.PerSeed > 0}
}

// Alone is the plan that Auto would choose for a campaign that had no other goal than this. It proves nothing of another.
func (c Coverage) Alone(s *core.Search) core.Choice {
	q := c.Question(s)
	q.Simulable = false
	return search.Choose(s, q)
}

// Certify implements core.Problem.
func (c Coverage) Certify(s *core.Search, plans []core.Plan) []core.Choice {
	return search.Certify(s, c.Question(s), plans)
}

// By returns the algorithm that maximizes the objective with a paper's method, such as search.IMM.
func (c Coverage) By(method func(*core.Search, search.Objective) core.Choice) core.Algorithm {
	return func(s *core.Search) core.Choice { return method(s, c.Objective(s)) }
}

// coverPool is the greedy and the bound that those papers state.
type coverPool struct {
	*cover.Pool
	k       int
	allowed []bool
}

func (p coverPool) Greedy() cover.Pick { return p.Pool.Greedy(p.k, p.allowed) }

func (p coverPool) Add(block []uint32, _ int, room int64) int { return p.Pool.Add(block, room) }
