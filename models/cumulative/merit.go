package cumulative

import (
	"math/bits"

	"crosscurrent/models/internal/core"
)

// whole is the merit of a target that is safely won. Where worths differ, merits go from
// leastWhole to mostWhole. They are whole numbers, so their sums never drift.
const whole, leastWhole, mostWhole = 1 << 20, 16, 1 << 30

// link says in which worlds a contender reaches a target.
type link struct {
	contender, target uint32
	// worth is what the target's merit owes to the contender if that is a seed, and otherwise would.
	worth int32
}

// standing is how far a target has come, in worlds reached.
type standing struct {
	// need is τθ. Merit climbs from need − blur to need + blur, where the samples cannot tell.
	need, blur float64
	reached    int
	// merit is at most whole, which is in proportion to worth.
	merit, whole int32
	worth        float64
	// The target's links are those numbered in merits.byTarget[first:end].
	first, end uint32
}

// merits is a pick.Function of contenders. It keeps the exact effect of adding or dropping
// each, on θ shared worlds held as bits. It leaves out the weak links, which are most: those
// of a plan's seeds can be entered together as background.
//
// It values a plan by merit, a smoothed count. The step at the threshold is as wide as
// the samples' error, so that a plan gains nothing by fitting their noise; and a share
// of the merit, the partial credit, grows with the square of the way gone, so that a seed gets
// credit for what a later seed can finish.
type merits struct {
	words int
	// The links of contender c are links[start[c]:start[c+1]]. Each has so many words of masks[c].
	links    []link
	masks    [][]uint64
	start    []uint32
	byTarget []uint32
	// background has so many words for each target.
	background    []uint64
	standings     []standing
	partialCredit float64

	seeded []bool
	// worth is what each contender adds to the merit if it is a seed, and otherwise would.
	worth       []int64
	merit       int64
	won         float64
	touched     *tally
	once, twice []uint64
	work        *core.Work
}

// open indexes the links by target, once all are entered.
func (m *merits) open() {
	contenders := len(m.masks)
	m.seeded, m.worth, m.touched = make([]bool, contenders), make([]int64, contenders), newTally(contenders)
	m.once, m.twice, m.byTarget = make([]uint64, m.words), make([]uint64, m.words), make([]uint32, len(m.links))
	m.background = make([]uint64, m.words*len(m.standings))
	for _, link := range m.links {
		m.standings[link.target].end++
	}
	next := uint32(0)
	for i := range m.standings {
		a := &m.standings[i]
		a.first, a.end, next = next, next, next+a.end
	}
	for i, link := range m.links {
		a := &m.standings[link.target]
		m.byTarget[a.end] = uint32(i)
		a.end++
		m.work.Add(2)
	}
}

func (m *merits) meritAt(a *standing, reached int) int32 {
	above := float64(reached) - a.need
	if above >= a.blur {
		return a.whole
	}
	merit := m.partialCredit
	if above < 0 {
		way := float64(reached) / a.need
		merit = float64(m.partialCredit * way * way)
	}
	if above > -a.blur {
		merit += float64((1 - m.partialCredit) * (above + a.blur) / (2 * a.blur))
	}
	return int32(float64(a.whole) * merit)
}

func (m *merits) mask(number uint32) []uint64 {
	c := m.links[number].contender
	return m.masks[c][int(number-m.start[c])*m.words:][:m.words]
}

// settle works a target's standing out anew, with the worth of each of its links.
func (m *merits) settle(target uint32) {
	a, once, twice := &m.standings[target], m.once, m.twice[:len(m.once)]
	numbers := m.byTarget[a.first:a.end]
	copy(once, m.background[int(target)*m.words:])
	clear(twice)
	for _, number := range numbers {
		if m.seeded[m.links[number].contender] {
			for i, word := range m.mask(number)[:len(once)] {
				twice[i] |= once[i] & word
				once[i] |= word
			}
		}
	}
	reached := 0
	for _, word := range once {
		reached += bits.OnesCount64(word)
	}
	if was, is := a.reached >= int(a.need), reached >= int(a.need); is && !was {
		m.won += a.worth
	} else if was && !is {
		m.won -= a.worth
	}
	merit := m.meritAt(a, reached)
	m.merit += int64(merit - a.merit)
	a.reached, a.merit = reached, merit
	for _, number := range numbers {
		link, worth := &m.links[number], int32(0)
		if m.seeded[link.contender] {
			worth = merit - m.meritAt(a, reached-without(m.mask(number), twice))
		} else if merit < a.whole {
			worth = m.meritAt(a, reached+without(m.mask(number), once)) - merit
		}
		if worth != link.worth {
			m.worth[link.contender] += int64(worth - link.worth)
			link.worth = worth
			m.touched.meet(link.contender)
		}
	}
	m.work.Add((1 + len(numbers)) * (4 + m.words))
}

// without counts the bits of a mask that another lacks. It takes eight words a turn, since a turn of a loop is dear in WebAssembly.
func without(mask, other []uint64) (count int) {
	for ; len(mask) >= 8 && len(other) >= 8; mask, other = mask[8:], other[8:] {
		count += bits.OnesCount64(mask[0]&^other[0]) + bits.OnesCount64(mask[1]&^other[1]) +
			bits.OnesCount64(mask[2]&^other[2]) + bits.OnesCount64(mask[3]&^other[3]) +
			bits.OnesCount64(mask[4]&^other[4]) + bits.OnesCount64(mask[5]&^other[5]) +
			bits.OnesCount64(mask[6]&^other[6]) + bits.OnesCount64(mask[7]&^other[7])
	}
	for i, word := range other[:len(mask)] {
		count += bits.OnesCount64(mask[i] &^ word)
	}
	return count
}

// settleAll follows a change to the partial credit, the needs or the background.
func (m *merits) settleAll() {
	for target, a := range m.standings {
		if a.need > 0 {
			m.settle(uint32(target))
		}
	}
}

// changed implements pick.Manner.Changed.
func (m *merits) changed() []uint32 {
	contenders := m.touched.nodes()
	m.touched.reset()
	return contenders
}

func (m *merits) Gain(_ []int, c uint32, steps int) float64 {
	return float64(int64(steps) * m.worth[c])
}

func (m *merits) Ceiling(_ []int, c uint32, _ int) float64 { return float64(m.worth[c]) }

func (m *merits) Move(_ []int, c uint32, steps int) float64 {
	before := m.merit
	m.seeded[c] = steps > 0
	m.touched.meet(c)
	for _, link := range m.links[m.start[c]:m.start[c+1]] {
		m.settle(link.target)
	}
	return float64(m.merit - before)
}
