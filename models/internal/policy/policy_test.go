package policy_test

import (
	"flag"
	"math"
	"testing"

	"pgregory.net/rapid"

	"crosscurrent/models/internal/policy"
)

// The properties run on the same cases every time, unless -rapid.seed asks for others.
func init() {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}

func powerOfTen(t *rapid.T, name string, least, most float64) float64 {
	return math.Pow(10, rapid.Float64Range(least, most).Draw(t, name))
}

func anyRequest(t *rapid.T) policy.Request {
	nodes := int(powerOfTen(t, "nodes", 0, 7))
	return policy.Request{
		Nodes: nodes, Arcs: nodes * rapid.IntRange(0, 50).Draw(t, "degree"), Picks: rapid.IntRange(1, 1000).Draw(t, "picks"),
		Gap: rapid.SampledFrom([]float64{0, 0, 1e-4, 0.01, 0.2}).Draw(t, "gap"), HasRivals: rapid.Bool().Draw(t, "rivals"),
	}
}

func anyCost(t *rapid.T) policy.Cost {
	return policy.Cost{Work: powerOfTen(t, "work", 0.5, 7), Evidence: powerOfTen(t, "evidence", -8, 0)}
}

var ordinary = policy.Request{Nodes: 15_000, Arcs: 60_000, Picks: 50}

func TestNoCostTakesAPoolPastItsWork(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		request, cost := anyRequest(t), anyCost(t)
		choosing := request.Choosing(1)
		for _, a := range []policy.Allowance{choosing, choosing.ForWorlds(), request.Proving(1, 0.5), request.Bounding(1, 4000)} {
			samples := a.Samples(cost)
			if !(samples >= 1 && samples <= policy.MostSamples) || samples > 1 && samples*cost.Work > 1.000001*choosing.Work {
				t.Fatalf("%v samples of %+v under %+v", samples, cost, a)
			}
		}
	})
}

// A cliff is a small change to the question that makes a large one to the work.
func TestSamplesFollowTheCostWithoutAJump(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		allowance, cost := anyRequest(t).Choosing(1), anyCost(t)
		samples := func(c policy.Cost) float64 { return allowance.Samples(allowance.WithMoreTables(c, cost.Work/3)) }
		dearer, richer := cost, cost
		dearer.Work *= 1.01
		richer.Evidence *= 1.01
		for _, near := range []policy.Cost{dearer, richer} {
			if ratio := samples(near) / samples(cost); ratio < 0.96 || ratio > 1.04 {
				t.Fatalf("from %+v to %+v the samples change %v times", cost, near, ratio)
			}
		}
	})
}

func TestCheapSamplesGiveTheEvidenceThatIsWanted(t *testing.T) {
	cost := policy.Cost{Work: 20, Evidence: 0.06}
	got := ordinary.Choosing(1).EvidenceAt(cost)
	if math.Abs(got-38_000) > 1 || ordinary.NeedsShortcut(cost, false) || ordinary.NeedsBaseline(got) {
		t.Errorf("an ordinary solve has the evidence %v", got)
	}
	for _, dear := range []policy.Cost{{Work: 20_000, Evidence: 0.5}, {Work: 20, Evidence: 1e-4}} {
		if !ordinary.NeedsShortcut(dear, false) || !ordinary.IsScarce(ordinary.Choosing(1).EvidenceAt(dear)) {
			t.Errorf("%+v passes for cheap", dear)
		}
	}
}

func TestTheCheapestEstimatorMustBeClearlySo(t *testing.T) {
	whole := policy.Cost{Work: 100, Evidence: 0.1}
	for want, others := range [][]policy.Cost{
		{{Work: 90, Evidence: 0.1}, {Work: 1, Evidence: 0}},
		{{Work: 10, Evidence: 0.1}, {Work: 9, Evidence: 0.1}},
		{{Work: 10, Evidence: 0.1}, {Work: 1000, Evidence: 100}},
	} {
		if got := policy.Cheapest(append([]policy.Cost{whole}, others...)...); got != want {
			t.Errorf("of %+v the policy takes number %d, want %d", others, got, want)
		}
	}
}

func TestAnchorsAreThePicksThatStandOut(t *testing.T) {
	for want, gains := range map[int][][]float64{
		0: {nil, {500}, {370, 180}, {9, 8, 8, 7, 7, 6}, {2, 1, 0, 0}},
		1: {{500, 1}, {500, 2, 1, 1, 0, 0}},
		2: {{250, 240, 1, 1, 1, 1}, {100, 100, 100, 0}},
	} {
		for _, some := range gains {
			if got := policy.AnchorCount(some); got != want {
				t.Errorf("the gains %v give %d anchors, want %d", some, got, want)
			}
		}
	}
}

func TestTheRisksOfAllRoundsAddUpToDelta(t *testing.T) {
	total := 0.0
	for round := range 100 {
		risks := policy.RoundRisks(0.5, round)
		total += risks.Shortfall + risks.Value + risks.Optimum
	}
	if math.Abs(total-0.5) > 1e-12 {
		t.Errorf("they add up to %v", total)
	}
}

func TestEverySearchEnds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		request, share := anyRequest(t), rapid.Float64Range(0, 1)
		plain := request
		plain.Gap = 0
		most := 64 * plain.WantedEvidence() / request.WantedEvidence() // 64 default solves, wherever the request begins
		for rounds, effort := 1, 1.0; effort > 0; rounds++ {
			progress := policy.Progress{Effort: effort, Ratio: share.Draw(t, "ratio"), BestCase: share.Draw(t, "limit"), Aim: request.Aim(0.632)}
			next := request.NextEffort(progress)
			if 1<<(rounds-1) > int(most) || next != 0 && !(next > effort && next <= most && progress.Ratio < progress.Aim) {
				t.Fatalf("round %d at %+v is followed by the effort %v", rounds, progress, next)
			}
			effort = next
		}
	})
}

func TestOnlyAGapIsChasedToItsLimit(t *testing.T) {
	nearAim := policy.Progress{Effort: 1, Ratio: 0.52, BestCase: 0.535, Aim: 0.532}
	if next := (policy.Request{Nodes: 34, Picks: 2}).NextEffort(nearAim); next != 0 {
		t.Errorf("a plan that is worth about the default aim gets the effort %v", next)
	}
	withGap := ordinary
	withGap.Gap = 0.01
	if next := withGap.NextEffort(policy.Progress{Effort: 1, Ratio: 0.98, BestCase: 0.999, Aim: 0.99}); next < 2 || next > 8 {
		t.Errorf("halving the error gets the effort %v", next)
	}
	if next := withGap.NextEffort(policy.Progress{Effort: 1, Ratio: 0.86, BestCase: 0.9, Aim: 0.99}); next != 0 {
		t.Errorf("a gap beyond the limit gets the effort %v", next)
	}
}

func TestAPlanMustShowItsLeadOverTheHubs(t *testing.T) {
	if policy.HoldsLead(10, 100, 1000) || !policy.HoldsLead(30, 100, 1000) || !policy.HoldsLead(0, 0, 1000) {
		t.Error("a lead counts if it is two standard errors, or if the plans do not differ")
	}
}

func TestALooseGapOrEpsilonBeginsWithLessAndCanStillReachAsFar(t *testing.T) {
	cost := policy.Cost{Work: 20, Evidence: 0.06}
	byGap, byEpsilon := ordinary, ordinary
	byGap.Gap, byEpsilon.Epsilon = 0.3, 0.3
	for _, loose := range []policy.Request{byGap, byEpsilon} {
		if share := loose.Choosing(1).Samples(cost) / ordinary.Choosing(1).Samples(cost); math.Abs(share-1.0/9) > 1e-9 {
			t.Errorf("%+v begins with %v of the samples", loose, share)
		}
		if next := loose.NextEffort(policy.Progress{Effort: 100, Ratio: 0.2, BestCase: 1, Aim: 0.3}); next <= 100 {
			t.Errorf("%+v gives up at 11 times a default solve", loose)
		}
	}
}
