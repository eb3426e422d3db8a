package search

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
)

// Method is the steps of a search. It need not have reverse samples, nor plans of seeds.
type Method interface {
	// Choose samples, selects and improves, and returns the best plan that it finds.
	Choose(Round) core.Plan
	// Prove measures plans on samples that did not choose them, and bounds the optimum. It follows Choose in each round.
	Prove(Round, []core.Plan) Proof
}

// Round is one turn of the loop.
type Round struct {
	// Number counts from 0. Each round must draw samples of its own.
	Number int
	// Effort multiplies the samples and the work of a default search.
	Effort float64
	Risks  policy.Risks
}

// Proof is what a round has shown of some plans.
type Proof struct {
	Plans []Measured
	// OptimumAtMost bounds the value of every plan.
	OptimumAtMost float64
	// Chosen is about what the plan of Choose is worth, and BestCase the certificate that it would have without sampling error.
	Chosen, BestCase float64
	// Samples is how many chose that plan. Details go into every choice.
	Samples int
	Details map[string]any
}

// Measured is a plan's score, with a bound on its value and one on how far that is below the optimum.
type Measured struct {
	Score   core.Score
	AtLeast float64
	// ShortfallAtMost is infinite where only OptimumAtMost bounds it.
	ShortfallAtMost float64
}

// Aim says what certificate a search is after.
type Aim struct {
	// GreedyRatio sets the aim of a request that gives no gap. At 0, no certificate is wanted.
	GreedyRatio float64
	// Loose says, as the end of a sentence, why the bound may stay far above the best plan.
	Loose string
	// OneRound leaves it at one round, unless the request names a gap or an epsilon.
	OneRound bool
	// BesideOwn proves the method's own plan too, after those that are given.
	BesideOwn bool
}

// Run chooses a plan and proves it, with ever more effort until the policy is content. If plans are
// given, it proves those instead. It returns the choices of the round whose best certificate was highest.
func Run(s *core.Search, method Method, aim Aim, given []core.Plan) []core.Choice {
	request := s.Request(s.K)
	var best outcome
	for number, effort := 0, 1.0; effort > 0; number++ {
		round := Round{Number: number, Effort: effort, Risks: policy.RoundRisks(s.Delta, number)}
		plans := []core.Plan{method.Choose(round)}
		if aim.BesideOwn {
			plans = slices.Concat(given, plans)
		} else if given != nil {
			plans = given
		}
		latest := newOutcome(s, plans, method.Prove(round, plans), given != nil)
		if number == 0 || latest.ratio > best.ratio {
			best = latest
		}
		if aim.GreedyRatio == 0 || s.Stopped != "" || aim.OneRound && s.Gap == 0 && s.Epsilon == 0 {
			break
		}
		progress := policy.Progress{Effort: effort, Ratio: best.ratio, BestCase: latest.bestCase, Aim: request.Aim(aim.GreedyRatio)}
		effort = request.NextEffort(progress)
		if effort > 0 && s.Overdue(policy.GrowthEnds) {
			break
		}
	}
	best.explain(s, aim, given != nil)
	return best.choices
}

// outcome is a round's choices. Ratio is the highest of their certificates, and bestCase what that would be without sampling error.
type outcome struct {
	Proof
	choices         []core.Choice
	ratio, bestCase float64
}

func newOutcome(s *core.Search, plans []core.Plan, proof Proof, given bool) outcome {
	o := outcome{Proof: proof, bestCase: proof.BestCase}
	value := 0.0
	for i, measured := range proof.Plans {
		choice := core.Choice{Plan: plans[i], Score: &measured.Score, Samples: proof.Samples, Details: maps.Clone(proof.Details)}
		choice = Proven(s, choice, measured.AtLeast, proof.OptimumAtMost)
		if measured.AtLeast > 0 {
			choice.Ratio = max(choice.Ratio, measured.AtLeast/(measured.AtLeast+measured.ShortfallAtMost))
		}
		o.choices = append(o.choices, choice)
		o.ratio = max(o.ratio, choice.Ratio)
		value = max(value, measured.Score.Value)
	}
	if given && value < proof.Chosen {
		o.bestCase *= value / proof.Chosen
	}
	return o
}

const splitSeeds = "the bound on the optimum lets seeds be split into fractions, which do better here than whole ones"

// explain warns of a certificate that misses a gap, or ends far below the default aim.
func (o outcome) explain(s *core.Search, aim Aim, given bool) {
	request := s.Request(s.K)
	wanted := request.Aim(aim.GreedyRatio)
	if aim.GreedyRatio == 0 || !request.NeedsExplaining(o.ratio, wanted) {
		return
	}
	cause := "more would take too many samples"
	switch {
	case given && s.Gap == 0 && o.bestCase < wanted: // a low ratio is then the answer, and no failure
		return
	case o.Chosen <= 0 && !slices.ContainsFunc(o.Plans, func(m Measured) bool { return m.Score.Value > 0 }):
		cause = "no plan was found that wins anything"
	case o.bestCase < wanted && o.bestCase < policy.ClearlyWorse*o.BestCase:
		cause = fmt.Sprintf("the plan is worth about %.0f%% of the one that solve finds", 100*o.bestCase/o.BestCase)
	case o.BestCase < wanted && o.BestCase > 0:
		cause = cmp.Or(aim.Loose, splitSeeds) + ". The plan itself may well be nearer the best"
	case s.Samples > 0:
		cause = fmt.Sprintf("%d samples leave too wide a margin of error. Raise samples, or leave it out", s.Samples)
	case s.Gap == 0:
		cause = "a closer bound on the optimum takes very many samples. Ask for a gap to draw them"
	}
	missed := ""
	if s.Gap > 0 {
		missed = fmt.Sprintf(", short of the gap of %v", s.Gap)
	}
	s.Warn("Only %.1f%% of the optimum is proven%s, because %s.", math.Floor(1000*o.ratio)/10, missed, Cause(s, cause))
}

// Cause says why a proof falls short, as the end of a sentence: a limit that has stopped the search, or else the cause given.
func Cause(s *core.Search, otherwise string) string {
	switch s.Stopped {
	case core.TimeLimit:
		return "the time limit ended the search. Raise timeLimit"
	case core.MemoryLimit:
		return "no more samples fit in memory. Raise memoryLimit"
	}
	return otherwise
}
