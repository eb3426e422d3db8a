package learn

import (
	"math"
	"math/bits"
	"slices"

	"crosscurrent/engine/pace"
)

// strengths says how many successes a prior is worth: that of a node's factor, and that of an arc. At +Inf the prior is all that counts.
type strengths struct {
	node, arc float64
}

var (
	// usualStrengths is where tuning starts, and what a log gets that is too short to tune on.
	usualStrengths = strengths{node: 8, arc: 2}
	// Tuning steps along this ladder, which has both usual strengths.
	strengthLadder = []float64{0.25, 0.5, 1, 2, 4, 8, 32, math.Inf(1)}
)

const (
	// classStrength is the strength of the factor that nodes of about the same degree share.
	classStrength = 4
	// highestPrior keeps a product of factors a probability, and leaves room for failures.
	highestPrior = 0.99
)

// factor multiplies the prior of each arc by a value that depends on one of its ends.
type factor struct {
	// ends has each arc's source or target, and levels the place of each node's value.
	ends, levels []uint32
	values       []float64
	strength     float64
}

// shrinkage estimates each arc as its successes shrunk towards a prior. That is a constant times four factors:
// for the source, the target, and the degree of each. The factors are shrunk towards 1 in turn.
type shrinkage struct {
	*fitter
	sources []uint32
	// By node: its own number, and the classes of its degrees.
	identity, outClass, inClass []uint32
	prior                       []float64
	observed, expected          []float64
}

// degreeClass numbers the degrees 0 to 3, and then each half of a doubling.
func degreeClass(degree uint32) uint32 {
	dropped := uint32(max(0, bits.Len32(degree)-2))
	return 2*dropped + degree>>dropped
}

const degreeClasses = 64

func newShrinkage(f *fitter) *shrinkage {
	g := f.graph
	nodes, levels := g.NodeCount(), max(g.NodeCount(), degreeClasses)
	f.job.Reserve(44*int64(levels)+12*int64(g.ArcCount()), "the model of sources and targets")
	s := &shrinkage{
		fitter: f, sources: make([]uint32, g.ArcCount()), prior: make([]float64, g.ArcCount()),
		identity: make([]uint32, nodes), outClass: make([]uint32, nodes), inClass: make([]uint32, nodes),
		observed: make([]float64, levels), expected: make([]float64, levels),
	}
	meter := pace.Meter{Job: f.job}
	for node := range uint32(nodes) {
		from, to := g.Start[node], g.Start[node+1]
		s.identity[node], s.outClass[node] = node, degreeClass(to-from)
		for arc := from; arc < to; arc++ {
			s.sources[arc] = node
			s.inClass[g.Target[arc]]++
		}
		meter.Add(1 + int(to-from))
	}
	for node, degree := range s.inClass {
		s.inClass[node] = degreeClass(degree)
	}
	return s
}

// fit starts from common, the constant that suits the tally.
func (s *shrinkage) fit(common float64, strength strengths, tolerance float64) fit {
	factors := []factor{
		{s.graph.Target, s.inClass, filled(degreeClasses, 1), classStrength},
		{s.sources, s.outClass, filled(degreeClasses, 1), classStrength},
	}
	if !math.IsInf(strength.node, 1) {
		factors = append(factors,
			factor{s.graph.Target, s.identity, filled(len(s.identity), 1), strength.node},
			factor{s.sources, s.identity, filled(len(s.identity), 1), strength.node})
	}
	for _, arc := range s.tried {
		s.prior[arc] = common
	}
	probability := filled(len(s.tries), common)
	result := s.converge(probability, true, tolerance, func() {
		for _, f := range factors {
			s.refit(f, strength.arc)
		}
		for arcs := range s.triedInSteps {
			for _, arc := range arcs {
				prior := min(highestPrior, s.prior[arc])
				probability[arc] = min(1, shrunk(s.successes[arc], float64(s.tries[arc]), prior, strength.arc))
			}
		}
	})
	for from, to := range pace.Steps(s.job, len(probability)) {
		for arc := from; arc < to; arc++ {
			if s.tries[arc] > 0 {
				continue
			}
			prior := common
			for _, f := range factors {
				prior *= f.values[f.levels[f.ends[arc]]]
			}
			probability[arc] = min(highestPrior, prior)
		}
	}
	return result
}

// refit sets each value of a factor to its arcs' successes over those that the other factors expect, shrunk towards 1.
// An arc counts less as its own evidence outweighs its prior, as in negative binomial regression, so that no busy arc speaks for its node.
func (s *shrinkage) refit(f factor, arcStrength float64) {
	observed, expected := s.observed[:len(f.values)], s.expected[:len(f.values)]
	clear(observed)
	clear(expected)
	for arcs := range s.triedInSteps {
		for _, arc := range arcs {
			level := f.levels[f.ends[arc]]
			mean := float64(float64(s.tries[arc]) * s.prior[arc])
			weight := 1 / (1 + mean/arcStrength)
			observed[level] += float64(weight * s.successes[arc])
			expected[level] += float64(weight * mean)
		}
	}
	change := observed
	for level, old := range f.values {
		f.values[level] = (observed[level] + f.strength) / (expected[level]/old + f.strength)
		change[level] = f.values[level] / old
	}
	for arcs := range s.triedInSteps {
		for _, arc := range arcs {
			s.prior[arc] *= change[f.levels[f.ends[arc]]]
		}
	}
}

// tune finds the strengths that predict some held-out items best, one at a time. It tells whether they lead a constant
// by one standard error. That asks for less than proof, since needless shrinkage costs little, and a wrong constant much.
func (s *shrinkage) tune(heldOut *scorer) (best strengths, isUneven bool) {
	constant, common := s.constant()
	best = usualStrengths
	bestScore, attempts := heldOut.score(s.fit(common, best, roughTolerance)), 0
	improves := func(candidate strengths) bool {
		attempts++
		s.job.Report("tuning", attempts, 0)
		score := heldOut.score(s.fit(common, candidate, roughTolerance))
		if score.mean() <= bestScore.mean() {
			return false
		}
		best, bestScore = candidate, score
		return true
	}
	climb(best.arc, func(arc float64) bool { return improves(strengths{best.node, arc}) })
	climb(best.node, func(node float64) bool { return improves(strengths{node, best.arc}) })
	return best, bestScore.leadOver(heldOut.score(constant)).exceeds(1)
}

// climb steps up the ladder from a strength while that improves the score, or else down.
func climb(from float64, improves func(float64) bool) {
	start := slices.Index(strengthLadder, from)
	for _, step := range []int{1, -1} {
		rung := start + step
		for rung >= 0 && rung < len(strengthLadder) && improves(strengthLadder[rung]) {
			rung += step
		}
		if rung != start+step {
			return
		}
	}
}
