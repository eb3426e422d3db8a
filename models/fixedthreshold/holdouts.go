package fixedthreshold

import (
	"cmp"
	"math"
	"slices"

	"crosscurrent/models/internal/certain"
	"crosscurrent/models/internal/core"
)

// Holdout is a connected group of nodes that stay out.
type Holdout struct {
	Nodes []string `json:"nodes"`
	// Density is the least share of its in-neighbours that a member has among those who stay out. A member with none has 1.
	Density float64 `json:"density"`
}

// holdouts returns those of a cascade that has ended, the largest first.
func (p *problem) holdouts(c *cascade) []Holdout {
	in, holdouts := p.In(), []Holdout{}
	for _, group := range p.groups(c.work, func(node uint32) bool { return !c.hasJoined(node) }) {
		density := 1.0
		for _, node := range group {
			var inside int64
			for place := in.Start[node]; place < in.Start[node+1]; place++ {
				if !c.hasJoined(in.Source[place]) {
					inside += p.helpOf(in.Number[place])
				}
			}
			if inside < p.offered[node] {
				density = min(density, float64(inside)/float64(p.offered[node]))
			}
			c.work.Add(1 + len(in.Sources(node)))
		}
		holdouts = append(holdouts, Holdout{p.Graph.Names(group), density})
	}
	slices.SortStableFunc(holdouts, func(a, b Holdout) int { return cmp.Compare(len(b.Nodes), len(a.Nodes)) })
	return holdouts
}

// groups returns the connected groups of the nodes that pass a test, each in order. An arc connects whichever way it points.
func (p *problem) groups(work *core.Work, passes func(node uint32) bool) (groups [][]uint32) {
	in, grouped := p.In(), make([]bool, len(p.need))
	var all []uint32
	enter := func(nodes ...uint32) {
		for _, node := range nodes {
			if !grouped[node] && passes(node) {
				grouped[node], all = true, append(all, node)
			}
		}
		work.Add(1 + len(nodes))
	}
	for node := range uint32(len(p.need)) {
		first := len(all)
		enter(node)
		for next := first; next < len(all); next++ {
			enter(certain.Targets(p.Graph, all[next])...)
			enter(in.Sources(all[next])...)
		}
		if group := all[first:len(all):len(all)]; len(group) > 0 {
			slices.Sort(group)
			groups = append(groups, group)
		}
	}
	return groups
}

// A stronghold is grown to no more than largestGrown nodes. Larger ones are found among the nodes that are left.
const largestGrown = 12

// Strongholds implements certain.Fortified. In a stronghold, the help from outside falls short of every member's need.
// So none of them can be the first to join, but as a seed (Morris, 2000).
func (p *problem) Strongholds(s *core.Search) (strongholds []certain.Stronghold) {
	all := p.newCascade(s.Work)
	all.playInRounds(s.After(s.CandidateNodes()))
	taken := make([]bool, len(p.need))
	for _, node := range p.Keep {
		taken[node] = true
	}
	take := func(group []uint32) {
		stronghold := certain.Stronghold{Price: math.Inf(1)}
		for _, node := range group {
			if all.hasJoined(node) {
				stronghold.Worth += p.WorthOf(node)
			}
			if s.Allowed == nil || s.Allowed[node] {
				stronghold.Price = min(stronghold.Price, p.CostOf(node))
			}
			taken[node] = true
		}
		if stronghold.Worth > 0 {
			strongholds = append(strongholds, stronghold)
		}
	}
	for size := 1; size <= largestGrown; size += (size + 1) / 2 {
		for node := range uint32(len(p.need)) {
			take(p.grow(s.Work, node, size, taken))
		}
	}
	var outside core.Plan
	for node, isTaken := range taken {
		if isTaken {
			outside = append(outside, uint32(node))
		}
	}
	rest := p.newCascade(s.Work)
	rest.admit(append(outside, p.instigators...))
	rest.passOn(math.MaxInt)
	for _, group := range p.groups(s.Work, func(node uint32) bool { return !rest.hasJoined(node) }) {
		take(group)
	}
	return strongholds
}

// grow returns a stronghold of up to a size around a node, or nil. While a member could get
// enough help from outside, it takes in that one's in-neighbour that has the fewest of its own.
func (p *problem) grow(work *core.Work, first uint32, size int, taken []bool) []uint32 {
	if taken[first] {
		return nil
	}
	in, group := p.In(), []uint32{first}
	for next := 0; next < len(group); {
		member := group[next]
		outside, recruit, fewest := p.offered[member], member, math.MaxInt
		for place := in.Start[member]; place < in.Start[member+1]; place++ {
			source := in.Source[place]
			if slices.Contains(group, source) {
				outside -= p.helpOf(in.Number[place])
			} else if count := len(in.Sources(source)); !taken[source] && count < fewest && p.need[source] > 0 {
				recruit, fewest = source, count
			}
		}
		work.Add(4 + len(in.Sources(member)))
		switch {
		case outside < p.need[member]:
			next++
		case recruit == member || len(group) == size || p.help == nil && outside-p.need[member] >= int64(size-len(group)):
			return nil
		default:
			group = append(group, recruit)
		}
	}
	return group
}
