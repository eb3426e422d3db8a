package search

import (
	"maps"
	"math"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
)

// IMM is the algorithm of Tang, Shi and Xiao (2015), with the second of Chen's
// (2018) corrections: the confidence is raised by γ to cover every size at which
// the pool might stop. Logarithms such as ℓ ln n are kept whole, as tail.
func IMM(s *core.Search, o Objective) core.Choice {
	if s.Samples > 0 {
		return Fixed(s, o)
	}
	n, epsilon := o.Scale, s.EpsilonOr(policy.DefaultEpsilon)
	effort := func(tail float64) float64 { // λ*
		alpha := math.Sqrt(tail + math.Ln2)
		beta := math.Sqrt(o.Ratio * (o.LogPlans + tail + math.Ln2))
		return 2 * n * math.Pow((o.Ratio*alpha+beta)/epsilon, 2)
	}
	floor := 1.0 // the papers' lower bound when no guess holds
	if o.Floor > 0 {
		floor = min(floor, o.Floor)
	}
	asked := math.Log(2 / s.Delta) // half of δ for each phase
	tail := asked
	for range 8 { // a fixed point of ⌈λ*(ℓ + γ)⌉ = n^γ, approached quickly
		tail = asked + math.Log(math.Ceil(effort(tail)/floor)+1)
	}

	pool := NewSampler(s, o, "choose")
	defer pool.Close()
	lowerBound, found := LowerBound(s, o, pool, math.Sqrt2*epsilon, tail)
	if s.Stopped != "" {
		return Certified(s, o, pool, pool.Greedy())
	}
	known := found || o.Floor >= floor
	if !found {
		lowerBound = floor
	}
	theta := Count(effort(tail) / lowerBound)
	return Conclude(s, o, pool, theta, known, map[string]any{"lowerBound": lowerBound, "theta": theta})
}

// LowerBound is the sampling phase of IMM, with slack for its ε′. It halves a guess
// at the optimum until a growing pool confirms it, and returns a bound that fails
// with probability e^−tail. It finds none if a limit stops it or the optimum is small.
func LowerBound(s *core.Search, o Objective, pool *Sampler, slack, tail float64) (lowerBound float64, found bool) {
	n := o.Scale
	guessing := (2 + 2*slack/3) * (o.LogPlans + tail + math.Log(max(1, math.Log2(n)))) * n / (slack * slack)
	for guess := n / 2; guess >= 2 && pool.Grow(Count(guessing/guess)); guess /= 2 {
		if value := n * pool.Greedy().Score / float64(pool.Size()); value >= (1+slack)*guess {
			return value / (1 + slack), true
		}
	}
	return 0, false
}

// Fixed chooses on exactly the number of samples that the request gives.
func Fixed(s *core.Search, o Objective) core.Choice {
	pool := NewSampler(s, o, "choose")
	defer pool.Close()
	pool.GrowExactly(s.Samples)
	return Certified(s, o, pool, pool.Greedy())
}

// Conclude is the last phase of an algorithm that works out its number of samples
// in advance. With sound set, that number proves Ratio − ε. Without, or if a limit
// stops the pool short of it, the plan gets the certificate that it really has.
func Conclude(s *core.Search, o Objective, pool *Sampler, theta int, sound bool, details map[string]any) core.Choice {
	pool.Grow(theta)
	pick := pool.Greedy()
	if sound && s.Stopped == "" {
		return s.Proven(core.Choice{Plan: pick.Plan, Samples: pool.Size(), Details: details}, o.Ratio-s.EpsilonOr(policy.DefaultEpsilon))
	}
	choice := Certified(s, o, pool, pick)
	maps.Copy(choice.Details, details)
	return choice
}
