package duel

import (
	"slices"

	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/search"
)

// A bout is how one sample goes between two mixtures. Bit number side says that the side would
// win the root alone, and bit number 2 + side that it comes before the other.
type bout uint32

func (b bout) reaches(side Side) float64 { return float64(b >> side & 1) }

func (b bout) contested() float64 { return b.reaches(Us) * b.reaches(Them) }

// margin is a side's, with the coin for a shared seed taken at its mean.
func (a *Arena) margin(b bout, side Side) float64 {
	if b>>2 == 0 {
		return b.contested() * a.edge(side)
	}
	return float64(b>>(2+side)&1) - float64(b>>(2+side.other())&1)
}

// boutsKernel counts the samples of each kind of bout but the empty one.
func (a *Arena) boutsKernel(mixtures [2]Mixture) job.Kernel {
	o, nodes := a.orderer(), a.Graph.NodeCount()
	hands := [2]*hand{newHand(mixtures[Us], nodes), newHand(mixtures[Them], nodes)}
	var b bout
	var counts []uint32
	together := false
	enough := func(level []uint32) bool {
		before := b
		for side, held := range hands {
			if b>>side&1 == 0 && held.first(level) >= 0 {
				b |= 1 << side
			}
		}
		if together = before == 0 && b == 3; before == 0 && !together {
			b |= b << 2
		}
		return b&3 == 3
	}
	play := func(world random.Key, root uint32) bout {
		for lot, held := range hands {
			held.deal(world, lot)
		}
		b = 0
		l := o.walker.LayersUntil(world, enough, root)
		if !together || a.Rule == Oblivious {
			return b
		}
		last := o.arrange(l, world)[l.Last():]
		if ours, theirs := hands[Us].first(last), hands[Them].first(last); ours < theirs {
			return b | 4<<Us
		} else if theirs < ours {
			return b | 4<<Them
		}
		return b
	}
	// Where there is only one plan, that a walk met it says all.
	if ours, theirs := mixtures[Us].Plans, mixtures[Them].Plans; len(ours)+len(theirs) == 2 && len(theirs[0]) == 0 {
		play = func(random.Key, uint32) bout { return 1<<Us | 4<<Us }
	} else if len(ours)+len(theirs) == 2 && slices.Equal(ours[0], theirs[0]) {
		play = func(random.Key, uint32) bout { return 1<<Us | 1<<Them }
	}
	return a.onMeeting(a.Reverse(distinct(mixtures[Us].Nodes(), mixtures[Them].Nodes())...), &counts, func(world random.Key, root uint32) {
		if counts == nil {
			counts = make([]uint32, 16)
		}
		counts[play(world, root)]++
	})
}

// bouts is how two mixtures have done on fresh samples.
type bouts struct {
	counts [16]float64
	size   int
	total  float64
}

// meet plays two mixtures on so many samples, or as many as there is time for.
func (a *Arena) meet(s *core.Search, purpose string, mixtures [2]Mixture, samples int) *bouts {
	all := &bouts{total: a.Total()}
	task := job.Task{Name: boutsTask, Key: s.Key(purpose), Args: core.Pack(mixtures[Us].pack(), mixtures[Them].pack())}
	s.Map("scoring", task, 0, samples, func(_, count int, words []uint32) bool {
		for b, times := range words {
			all.counts[b] += float64(times)
		}
		all.size += count
		return all.size == samples || all.size < fewestSamples || !s.Overdue(1)
	})
	return all
}

// moments sums a score that is 0 on the empty bout, and its square.
func (all *bouts) moments(score func(bout) float64) (sum, squares float64) {
	for b, count := range all.counts {
		x := score(bout(b))
		sum, squares = sum+float64(count*x), squares+float64(count*x*x)
	}
	return sum, squares
}

// estimate returns what a score from −1 to 1 adds up to over the nodes, with its 95% interval.
func (all *bouts) estimate(score func(bout) float64) (float64, [2]float64) {
	sum, squares := all.moments(score)
	low, high := core.Interval(sum, squares, all.size, -1, 1)
	return all.total * (sum / float64(all.size)), [2]float64{all.total * low, all.total * high}
}

// atMost bounds what a score from −1 to 1 adds up to.
func (all *bouts) atMost(score func(bout) float64, risk float64) float64 {
	sum, squares := all.moments(score)
	return all.total * (sum + search.Slack(squares, risk)) / float64(all.size)
}

// atLeast bounds what a score that is not negative adds up to.
func (all *bouts) atLeast(score func(bout) float64, risk float64) float64 {
	sum, squares := all.moments(score)
	return all.total * max(0, sum-search.Slack(squares, risk)) / float64(all.size)
}
