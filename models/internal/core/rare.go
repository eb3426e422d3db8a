package core

import (
	"math"
	"slices"

	"crosscurrent/engine/bound"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// Interval returns a 95% interval of the mean of values from least to most. It is Wilson's
// on each side: a mean further out would come with more of that side's extreme value, and so
// with more variance than was seen. That leaves room for an extreme too rare to have come up.
func Interval(sum, squares float64, count int, least, most float64) (low, high float64) {
	mean, margin := sum/float64(count), bound.Margin(sum, squares, count)
	reach := func(span float64) float64 {
		shift := float64(bound.Z*bound.Z/2*max(0, span)) / float64(count)
		return min(max(0, span), shift+math.Sqrt(float64(shift*shift)+float64(margin*margin)))
	}
	return mean - reach(mean-least), mean + reach(most-mean)
}

// Propagate follows chances along a graph's arcs without drawing anything, from each node's
// chance at the start and up to a cap. Sure is a lower bound, by one path. Likely takes the arcs
// into a node to be independent, which is about right where the chances are small.
func Propagate(j *job.Job, g *graph.Graph, start []float64, cap float64) (sure, likely []float64) {
	sure, likely = append(sure, start...), append(likely, start...)
	passed, queued, meter := make([]float64, len(start)), make([]bool, len(start)), pace.Meter{Job: j}
	var queue []uint32
	for node, chance := range start {
		if chance > 0 {
			queue, queued[node] = append(queue, uint32(node)), true
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		node := queue[0]
		news, surely := likely[node]-passed[node], sure[node]
		passed[node], queued[node] = likely[node], false
		targets, probabilities := g.Out(node)
		for i, target := range targets {
			certain := false
			if path := surely * probabilities[i]; path > sure[target] {
				sure[target], certain = path, path == 1
			}
			if likely[target] += float64((1 - likely[target]) * news * probabilities[i]); likely[target] > cap {
				likely[target] = cap
			}
			// A node speaks again only with more news than it has told, so that an echo dies out.
			if !queued[target] && (certain || likely[target] > 2*passed[target]) {
				queue, queued[target] = append(queue, target), true
			}
		}
		meter.Add(4 + 2*len(targets))
	}
	return sure, likely
}

// SureBy is Propagate's lower bound for paths of at most so many arcs.
func SureBy(j *job.Job, g *graph.Graph, seeds []uint32, deadline int) []float64 {
	sure, latest, meter := make([]float64, g.NodeCount()), slices.Clone(seeds), pace.Meter{Job: j}
	for _, node := range seeds {
		sure[node] = 1
	}
	for ; deadline > 0 && len(latest) > 0; deadline-- {
		chances, senders := make([]float64, len(latest)), latest
		for i, node := range senders {
			chances[i] = sure[node]
		}
		latest = nil
		for i, node := range senders {
			targets, probabilities := g.Out(node)
			for arc, target := range targets {
				if path := chances[i] * probabilities[arc]; path > sure[target] {
					sure[target], latest = path, append(latest, target)
				}
			}
			meter.Add(4 + 2*len(targets))
		}
		slices.Sort(latest)
		latest = slices.Compact(latest)
	}
	return sure
}

// Unseen weighs each node from 0 to 1, by how likely it is to join a campaign in a cascade that was too
// rare for these runs. Such a cascade starts at a node that no run reached, from an arc of one that some
// did, or from an offer. Offers holds each node's chance of being a seed, and may be nil.
func (s *Summary) Unseen(j *job.Job, g *graph.Graph, campaign int, offers []float64) []float64 {
	chances, runs := s.Chances[campaign], float64(s.Runs)
	start, missable := append(make([]float64, 0, len(chances)), offers...)[:len(chances)], min(0.5, bound.Z*bound.Z/runs)
	meter := pace.Meter{Job: j}
	for node, chance := range chances {
		if chance > 0 {
			targets, probabilities := g.Out(uint32(node))
			mayJoin := min(1, chance+2/runs)
			for i, target := range targets {
				start[target] += float64(mayJoin * probabilities[i])
			}
			meter.Add(1 + len(targets))
		}
	}
	for node, chance := range chances {
		if start[node] = min(missable, 2*start[node]); chance > 0 {
			start[node] = 0
		}
	}
	_, unseen := Propagate(j, g, start, missable)
	for node, chance := range chances {
		unseen[node] *= (1 - chance) / missable
	}
	return unseen
}

// Allow sets the interval of runs whose values might, too rarely to be seen, lie anywhere from least to most.
func (s *Summary) Allow(least, most float64) {
	if !s.Certain {
		s.Interval[0], s.Interval[1] = Interval(s.Value*float64(s.Runs), s.Squares, s.Runs, min(least, s.Least), max(most, s.Most))
	}
}

// AllowCounts is Allow for a value that adds up the worth of nodes, and rises as they join a campaign.
func (s *Summary) AllowCounts(j *job.Job, g *graph.Graph, t *Terms, campaign int, offers []float64) {
	if !s.Certain {
		s.Allow(0, s.Ceiling(j, g, t, campaign, offers))
	}
}

// Ceiling returns how high such a value may go, in a cascade that was too rare for these runs.
func (s *Summary) Ceiling(j *job.Job, g *graph.Graph, t *Terms, campaign int, offers []float64) float64 {
	most, total, dearest := s.Most, 0.0, 0.0
	for node, share := range s.Unseen(j, g, campaign, offers) {
		worth := t.WorthOf(uint32(node))
		if most, total = most+float64(share*worth), total+worth; s.Chances[campaign][node] > 0 && t.Worth != nil {
			dearest = max(dearest, worth)
		}
	}
	most = max(most, dearest)
	if s.Runs < fewRuns {
		most = math.Inf(1)
	}
	return min(most, total)
}

// Fewer than fewRuns say too little of how the others may go.
const fewRuns = 10

// Hypot returns the margin of a sum of two independent estimates. Unlike math.Hypot, it is the same on every processor.
func Hypot(a, b float64) float64 { return math.Sqrt(float64(a*a) + float64(b*b)) }
