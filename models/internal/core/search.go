package core

import (
	"fmt"
	"slices"
	"sort"
	"time"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/policy"
)

// The limits that can end a search early.
const (
	TimeLimit   = "time-limit"
	MemoryLimit = "memory-limit"
)

// MaxSamples is the most samples or runs that one phase draws.
const MaxSamples = 2_000_000_000

// Algorithm chooses a plan.
type Algorithm func(*Search) Choice

// Search is one solve in progress: the goal, the effort allowed, and what befell it.
type Search struct {
	*job.Job
	Graph   *graph.Graph
	Problem Problem
	Work    *Work

	*Terms

	// K, AtLeast and Budget are as the request gives them: 0 or nil if it does not. Under a budget,
	// Prepare makes K the most seeds that it can buy, and where their costs differ sets Purse to it.
	K       int
	AtLeast float64
	Budget  *Budget
	Purse   float64
	// Candidates is nil if the request lists none.
	Candidates []string
	// Prepare marks the Choices nodes that may be picked in Allowed, which stays nil if all may. Kept seeds may not.
	Allowed []bool
	Choices int

	// Epsilon, Gap and Samples are 0 if the request gives none. Delta is always set.
	Epsilon, Gap, Delta float64
	Samples             int
	Seed                int64
	// Limit is the time allowed from Began, or 0 for any.
	Began time.Time
	Limit time.Duration

	// Stopped names the limit that cut the search short.
	Stopped  string
	Warnings []string

	// cheapest holds the least that one, two and more candidates cost.
	cheapest []float64
}

// Budget is a total, or with Groups not nil an amount for each group.
type Budget struct {
	Total  float64
	Groups map[string]float64
}

// Choice is an algorithm's answer.
type Choice struct {
	Plan Plan
	// Samples is how many samples chose the plan.
	Samples int
	// Ratio is the share of the optimum that is proven with Confidence. Where nothing is proven, both are 0.
	Ratio, Confidence float64
	// Certified says that the user asked about this plan, so that even a ratio of 0 is an answer.
	Certified bool
	Details   map[string]any
	// Score is set if the algorithm has already measured the plan on samples that did not choose it.
	Score *Score
}

// Score is a plan's measured value.
type Score struct {
	Value    float64
	Interval [2]float64
	// Curve is the value after each pick.
	Curve   []float64
	Details map[string]any
	// Warnings go into the result.
	Warnings []string
}

// Required is AtLeast, less what rounding may take off a sum of worths.
func (s *Search) Required() float64 { return s.AtLeast * (1 - Slip) }

// Key returns the search's random sequence for a purpose.
func (s *Search) Key(purpose string) random.Key { return random.NewKey(s.Seed, purpose) }

// EpsilonOr returns the request's epsilon, or an algorithm's default.
func (s *Search) EpsilonOr(otherwise float64) float64 {
	if s.Epsilon == 0 {
		return otherwise
	}
	return s.Epsilon
}

// Request returns what the policy knows of the search, for a plan of some picks.
func (s *Search) Request(picks int) policy.Request {
	return policy.Request{
		Nodes: s.Graph.NodeCount(), Arcs: s.Graph.ArcCount(), Picks: picks, HoldsNodes: len(s.Held) > 0,
		Gap: s.Gap, Epsilon: s.Epsilon, Samples: s.Samples,
	}
}

// IsInteractive tells whether the search should keep to what a frame can afford.
func (s *Search) IsInteractive() bool { return s.Request(s.K).IsInteractive() }

// Past tells whether a share of the time limit has gone by.
func (s *Search) Past(share float64) bool {
	return s.Limit > 0 && float64(time.Since(s.Began)) >= share*float64(s.Limit)
}

// Overdue is Past for a step that will be cut short, so it marks the search as stopped.
func (s *Search) Overdue(share float64) bool {
	late := s.Past(share)
	if late {
		s.Stopped = TimeLimit
	}
	return late
}

// Late tells whether choosing must stop to leave time for scoring, and if so marks the search as stopped.
func (s *Search) Late() bool { return s.Overdue(policy.ChoosingEnds) }

// Headroom is the memory that a pool leaves for blocks on their way, and for scoring.
func (s *Search) Headroom() int64 { return 1<<16 + 24*int64(s.Items()) }

// Warn adds a warning to the result, once.
func (s *Search) Warn(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(s.Warnings, text) {
		s.Warnings = append(s.Warnings, text)
	}
}

// Proven returns the choice with a guarantee that fails with probability Delta.
func (s *Search) Proven(c Choice, ratio float64) Choice {
	c.Ratio, c.Confidence = max(0, min(1, ratio)), 1-s.Delta
	return c
}

// Items returns the number of things that a plan is made of. Those are the nodes, unless it removes edges.
func (s *Search) Items() int { return max(s.Graph.NodeCount(), len(s.Allowed)) }

// CandidateNodes lists the nodes that may be picked, in order.
func (s *Search) CandidateNodes() []uint32 {
	nodes := make([]uint32, 0, s.Choices)
	for node := range s.Items() {
		if s.Allowed == nil || s.Allowed[node] {
			nodes = append(nodes, uint32(node))
		}
	}
	return nodes
}

// SetPurse makes the goal a budget, and K the most candidates that it can buy.
func (s *Search) SetPurse(budget float64) {
	if s.Purse = budget * (1 + Slip); s.Costs == nil {
		s.K = int(min(s.Purse/s.CostOf(0), float64(s.Choices)))
		return
	}
	if s.cheapest == nil {
		for _, node := range s.CandidateNodes() {
			s.cheapest = append(s.cheapest, s.Costs[node])
		}
		slices.Sort(s.cheapest)
		for i := 1; i < len(s.cheapest); i++ {
			s.cheapest[i] += s.cheapest[i-1]
		}
	}
	s.K = sort.Search(len(s.cheapest), func(i int) bool { return s.cheapest[i] > s.Purse })
}

// Afford returns those of some candidates that the goal pays for, if each is taken in turn while it fits.
func (s *Search) Afford(order Plan) (plan Plan) {
	if s.Costs == nil {
		return order[:min(len(order), s.K)]
	}
	left := s.Purse
	for _, node := range order {
		if s.Costs[node] <= left {
			plan, left = append(plan, node), left-s.Costs[node]
		}
	}
	return plan
}

// WarnIfShort explains a plan that has fewer than the seeds asked for.
func (s *Search) WarnIfShort(plan Plan, why string) {
	if seeds := len(s.Further(plan)); seeds < s.K && s.Costs == nil {
		s.Warn("The plan has %d of the %d seeds allowed%s.", seeds, s.K, why)
	}
}
