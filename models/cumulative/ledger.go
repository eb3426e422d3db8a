package cumulative

import (
	"math/bits"

	"crosscurrent/engine/pace"
)

// whole is the merit of a target that is safely won. Merits are whole numbers, so their sums never drift.
const whole = 1 << 20

// link says in which worlds a contender reaches a target.
type link struct {
	contender, target uint32
	// worth is what the target's merit owes to the contender if that is a seed, and otherwise would.
	worth int32
}

// account is a target's standing, in worlds reached.
type account struct {
	// need is τθ. Merit climbs from need − blur to need + blur, where the samples cannot tell.
	need, blur float64
	reached    int
	merit      int32
	// The target's links are those numbered in ledger.byTarget[first:end].
	first, end uint32
}

// ledger keeps the exact effect of adding or dropping any contender, on θ shared worlds
// held as bits. It leaves out the weak links, which are most: those of a plan's seeds
// can be entered together as background.
//
// It values a plan by merit, a smoothed count. The step at the threshold is as wide as
// the samples' error, so that a plan gains nothing by fitting their noise; and a share
// of the merit, the lure, grows with the square of the way gone, so that a seed gets
// credit for what a later seed can finish.
type ledger struct {
	words int
	// The links of contender c are links[start[c]:start[c+1]]. Each has so many words of masks[c].
	links    []link
	masks    [][]uint64
	start    []uint32
	byTarget []uint32
	// background has so many words for each target.
	background []uint64
	accounts   []account
	lure       float64

	seeded []bool
	worth  []int64
	size   int
	merit  int64
	won    int
	// gains ranks the free contenders that are no seeds, and losses the free seeds, the least missed first.
	gains, losses *bracket
	held          []bool
	touched       *tally
	once, twice   []uint64
	meter         pace.Meter
	// work counts the words that settling has read.
	work int
}

// open indexes the links by target, once all are entered.
func (l *ledger) open() {
	contenders := len(l.masks)
	l.seeded, l.held, l.worth = make([]bool, contenders), make([]bool, contenders), make([]int64, contenders)
	l.gains, l.losses, l.touched = newBracket(contenders), newBracket(contenders), newTally(contenders)
	l.once, l.twice, l.byTarget = make([]uint64, l.words), make([]uint64, l.words), make([]uint32, len(l.links))
	l.background = make([]uint64, l.words*len(l.accounts))
	for _, link := range l.links {
		l.accounts[link.target].end++
	}
	next := uint32(0)
	for i := range l.accounts {
		a := &l.accounts[i]
		a.first, a.end, next = next, next, next+a.end
	}
	for i, link := range l.links {
		a := &l.accounts[link.target]
		l.byTarget[a.end] = uint32(i)
		a.end++
		l.meter.Add(2)
	}
}

func (l *ledger) meritAt(a *account, reached int) int32 {
	above := float64(reached) - a.need
	if above >= a.blur {
		return whole
	}
	way := min(float64(reached)/a.need, 1)
	merit := float64(l.lure * way * way)
	if above > -a.blur {
		merit += float64((1 - l.lure) * (above + a.blur) / (2 * a.blur))
	}
	return int32(whole * merit)
}

func (l *ledger) mask(number uint32) []uint64 {
	c := l.links[number].contender
	return l.masks[c][int(number-l.start[c])*l.words:][:l.words]
}

// settle works a target's account out anew, with the worth of each of its links.
func (l *ledger) settle(target uint32) {
	a, once, twice := &l.accounts[target], l.once, l.twice[:len(l.once)]
	numbers := l.byTarget[a.first:a.end]
	copy(once, l.background[int(target)*l.words:])
	clear(twice)
	for _, number := range numbers {
		if l.seeded[l.links[number].contender] {
			for i, word := range l.mask(number)[:len(once)] {
				twice[i] |= once[i] & word
				once[i] |= word
			}
		}
	}
	reached := 0
	for _, word := range once {
		reached += bits.OnesCount64(word)
	}
	if a.reached >= int(a.need) {
		l.won--
	}
	if reached >= int(a.need) {
		l.won++
	}
	merit := l.meritAt(a, reached)
	l.merit += int64(merit - a.merit)
	a.reached, a.merit = reached, merit
	for _, number := range numbers {
		link, worth := &l.links[number], int32(0)
		if l.seeded[link.contender] {
			worth = merit - l.meritAt(a, reached-without(l.mask(number), twice))
		} else if merit < whole {
			worth = l.meritAt(a, reached+without(l.mask(number), once)) - merit
		}
		if worth != link.worth {
			l.worth[link.contender] += int64(worth - link.worth)
			link.worth = worth
			l.touched.meet(link.contender)
		}
	}
	work := (1 + len(numbers)) * (4 + l.words)
	l.work += work
	l.meter.Add(work)
}

// without counts the bits of a mask that another lacks.
func without(mask, other []uint64) (count int) {
	for i, word := range other[:len(mask)] {
		count += bits.OnesCount64(mask[i] &^ word)
	}
	return count
}

// settleAll follows a change to the lure, the needs or the background.
func (l *ledger) settleAll() {
	for target, a := range l.accounts {
		if a.need > 0 {
			l.settle(uint32(target))
		}
	}
	l.touched.reset()
	for c := range l.seeded {
		l.rank(uint32(c))
	}
}

// toggle makes a contender a seed, or no longer one.
func (l *ledger) toggle(c uint32) {
	if l.seeded[c] = !l.seeded[c]; l.seeded[c] {
		l.size++
	} else {
		l.size--
	}
	for _, link := range l.links[l.start[c]:l.start[c+1]] {
		l.settle(link.target)
	}
	l.rank(c)
	for _, other := range l.touched.nodes() {
		l.rank(other)
	}
	l.touched.reset()
}

// hold keeps a contender out of the rankings, or lets it back.
func (l *ledger) hold(c uint32, held bool) {
	l.held[c] = held
	l.rank(c)
}

func (l *ledger) rank(c uint32) {
	gain, loss := int64(out), int64(out)
	if !l.held[c] && l.seeded[c] {
		loss = -l.worth[c]
	} else if !l.held[c] {
		gain = l.worth[c]
	}
	l.gains.set(c, gain)
	l.losses.set(c, loss)
}

// seeds lists the contenders that are seeds.
func (l *ledger) seeds() (seeds []uint32) {
	for c, seeded := range l.seeded {
		if seeded {
			seeds = append(seeds, uint32(c))
		}
	}
	return seeds
}
