package balance

import (
	"fmt"
	"math"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
	"crosscurrent/models/internal/search"
)

// Certify implements core.Problem. With no plans, it finds and proves its own.
func (p *Problem) Certify(s *core.Search, plans []core.Plan) []core.Choice {
	v := p.newSolver(s)
	aim := search.Aim{
		GreedyRatio: v.cases[0].question.Ratio,
		Loose:       "the bound on the optimum allows a lottery among plans, which can serve all cases better than any one plan",
		OneRound:    true, // which is several solves already
	}
	choices := search.Run(s, v, aim, plans)
	for i := range choices {
		choices[i].Certified = true // a least share may be too small to prove anything of, and 0 then says so
	}
	if p.isFair {
		p.addPrices(s, choices)
	}
	for i := 0; len(s.Held) > 0 && i < len(choices); i++ {
		search.NameAsGains(choices[i].Details)
	}
	return choices
}

// addPrices says what each choice wins in all, and what share of the plain optimum it gives up.
func (p *Problem) addPrices(s *core.Search, choices []core.Choice) {
	plain := core.Choice{Plan: bestPlan(s, p.Problem, 0.5)}
	scores := within(s, p.Problem, 1, func(s *core.Search) []core.Score { return p.measure(s, append(slices.Clip(choices), plain)) })
	seeds, _ := p.WritePlan(plain.Plan)
	best := scores[len(choices)].Value
	for i, choice := range choices {
		choice.Details["total"], choice.Details["priceOfFairness"] = scores[i].Value, 1-shareOf(scores[i].Value, best)
		choice.Details["plain"] = map[string]any{"seeds": seeds, "value": best}
	}
}

// caseProof is what fresh samples have shown of some plans in one case.
type caseProof struct {
	outcomes []outcome
	// sharesAtLeast has an entry for each plan.
	sharesAtLeast []float64
	// wholeAtLeast bounds what a share is of, and anyway what doing nothing wins.
	wholeAtLeast float64
	anyway       struct{ atLeast, atMost float64 }
}

// Prove implements search.Method. Where we hold nodes, its bounds are on what a plan adds to the least share.
func (v *solver) Prove(round search.Round, plans []core.Plan) search.Proof {
	s, count := v.search, float64(len(v.cases))
	proofs := make([]caseProof, len(v.cases))
	anyway := 1.0
	for i, c := range v.cases {
		proofs[i] = within(s, c.Problem, 0.7/(count-float64(i)), func(s *core.Search) caseProof {
			return v.proveCase(s, c, round, plans, (round.Risks.Shortfall+round.Risks.Value)/count)
		})
		anyway = min(anyway, proofs[i].shareAtMost(0))
	}
	if len(s.Held) == 0 {
		anyway = 0
	}
	proof := search.Proof{
		OptimumAtMost: max(0, v.optimumAtMost(round, proofs)-anyway), Samples: v.samples,
		Chosen: slices.Min(v.shares), BestCase: shareOf(slices.Min(v.shares), v.bound),
	}
	if proof.OptimumAtMost == 0 { // which would claim that no plan adds anything, though doing nothing may win less than its bound
		proof.OptimumAtMost = anyway
	}
	if v.hasSeenAll {
		proof.BestCase = 1
	}
	for number := range plans {
		measured := search.Measured{AtLeast: 1, ShortfallAtMost: math.Inf(1)}
		var outcomes []outcome
		for _, own := range proofs {
			outcomes, measured.AtLeast = append(outcomes, own.outcomes[number]), min(measured.AtLeast, own.sharesAtLeast[number])
		}
		measured.Score, measured.AtLeast = v.least(outcomes), max(0, measured.AtLeast-anyway)
		proof.Plans = append(proof.Plans, measured)
	}
	return proof
}

// shareAtMost bounds the share of a plan that gains at most so much.
func (c caseProof) shareAtMost(gain float64) float64 {
	return shareOf(c.anyway.atMost+gain, c.wholeAtLeast)
}

// proveCase measures plans in the case that a search is for. All that it says of any one plan fails with a risk.
func (v *solver) proveCase(s *core.Search, c *caseState, round search.Round, plans []core.Plan, risk float64) (proof caseProof) {
	purpose := s.Task(fmt.Sprint("prove ", round.Number))
	if len(s.Held) > 0 {
		values := v.sample(s, "anyway "+purpose, round.Effort, []core.Plan{nil})
		proof.anyway.atLeast, proof.anyway.atMost = values.AtLeast(0, risk/4), values.AtMost(0, risk/4)
		risk /= 2
	}
	if v.isFair {
		values := v.sample(s, purpose, round.Effort, plans)
		proof.wholeAtLeast = c.Total
		for i := range plans {
			proof.outcomes = append(proof.outcomes, outcome{values.Score(i), exactly(c.Total)})
			proof.sharesAtLeast = append(proof.sharesAtLeast, shareOf(values.AtLeast(i, risk), c.Total))
		}
		return proof
	}
	// A plan's certificate at a scale bounds its share there. The scale's own plan shows how much can be won.
	s.Delta, s.Seed = risk/2, int64(s.Key(purpose))
	if round.Effort > 1 {
		s.Gap = policy.DefaultEpsilon / 2 / math.Sqrt(round.Effort)
	}
	choices := search.CertifyBesideOwn(s, questionOf(s), plans)
	best, base := choices[len(plans)], proof.anyway.atLeast
	proof.wholeAtLeast = base + gainAtLeast(best)
	for _, choice := range choices[:len(plans)] {
		gain, share := gainAtLeast(choice), choice.Ratio
		if share > 0 && gain > 0 {
			share = (base + gain) / (base + gain/share)
		}
		proof.outcomes = append(proof.outcomes, outcome{*choice.Score, *best.Score})
		proof.sharesAtLeast = append(proof.sharesAtLeast, share)
	}
	return proof
}

func gainAtLeast(choice core.Choice) float64 {
	gain, isGain := choice.Details["gainAtLeast"].(float64)
	if !isGain {
		gain, _ = choice.Details["valueAtLeast"].(float64)
	}
	return max(0, gain)
}

// optimumAtMost bounds every plan's least share.
func (v *solver) optimumAtMost(round search.Round, proofs []caseProof) float64 {
	risk := round.Risks.Optimum / 2
	most := 1.0
	if v.hasSeenAll { // the best plan's share is then no more than ours on the samples of some case
		most = 0
		for i, c := range v.cases {
			score := max(0, (leastThenMean(v.shares)-v.sheets[i].base)/v.sheets[i].unit)
			most = max(most, proofs[i].shareAtMost(c.question.Scale*search.MeanAtMost(score, c.size, risk/float64(len(v.cases)))))
		}
	}
	isUnknown := func(c caseProof) bool { return c.wholeAtLeast <= 0 }
	wouldAddLittle := !v.isFair && !policy.IsWorthBounding(v.bound) && round.Effort == 1
	if v.search.Stopped != "" || slices.ContainsFunc(proofs, isUnknown) || wouldAddLittle {
		return most
	}
	// In the weighted sum, a sample of each case counts as much as the others' if the cases are drawn by these rates.
	rates, sum := make([]float64, len(v.cases)), 0.0
	for i, c := range v.cases {
		rates[i] = v.weights[i] * c.question.Scale / proofs[i].wholeAtLeast
		sum += v.weights[i] * proofs[i].anyway.atMost / proofs[i].wholeAtLeast
	}
	gain := within(v.search, v.Part(len(v.cases)+1), 0.8, func(s *core.Search) float64 {
		effort, evidence := v.request().BoundingCases(round.Effort)
		return search.Optimum(s, v.mixed(s, rates), search.Round{Number: round.Number, Effort: effort}, evidence, risk)
	})
	return min(most, sum+gain)
}
