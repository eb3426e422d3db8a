package duel

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"crosscurrent/engine/cover"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/draw"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

const (
	// defaultGap is the share of the two sides' reach that may stay unproven. Where that takes too
	// many samples the search settles for fairGap.
	defaultGap, fairGap = 0.02, 0.05
	// A phase draws no more than ampleSamples, and visits no more than ampleVisits nodes. To reach a gap it may take extendedFactor times that.
	ampleSamples, ampleVisits, extendedFactor = 1 << 22, 1 << 26, 8
	// Up to so many candidates are all contenders.
	fewCandidates = 96
)

// Game is a search in which both sides pick seeds from the same candidates.
type Game struct {
	*Arena
	search *core.Search
	sizes  [2]int
	// contenders are the nodes on the table, the likeliest seeds first.
	contenders []uint32
	places     map[uint32]uint32
	table      *table
	// walk is how many nodes a reverse search visits, and reach about what the two sides win together.
	walk, reach float64
	// gap is the regret to aim for, as a share of the reach. Extended says that more samples are allowed for it,
	// and rough that the equilibrium is only wanted as a bound.
	gap             float64
	extended, rough bool
}

// NewGame takes a prepared search, whose K is ours.
func NewGame(s *core.Search, a *Arena, rivalK int) *Game {
	g := &Game{Arena: a, search: s, places: map[uint32]uint32{}, sizes: [2]int{s.K, rivalK}, walk: (&draw.Walks{Diffusion: a.Diffusion}).Length(s.Key("length"))}
	g.gap, g.extended = cmp.Or(s.Gap, defaultGap), s.Gap > 0
	g.scout()
	return g
}

// scout enlists the nodes that greedy would pick without a rival, and those that reach most by themselves.
func (g *Game) scout() {
	g.phase(0.1, func(s *core.Search) {
		both, counts := min(s.Choices, g.sizes[Us]+g.sizes[Them]), make([]uint32, g.Graph.NodeCount())
		s.K = min(s.Choices, both+both/2+8)
		pool := search.NewSampler(s, seeding.Plain(g.Diffusion).Objective(s), "scout")
		defer pool.Close()
		pool.Watch = func(block []uint32) {
			for _, nodes := range core.Unpack(block) {
				cover.Count(nodes, counts)
			}
		}
		pool.Grow(search.Count(min(1<<22/g.walk, max(1<<13, 32*float64(len(counts))))))
		s.Limit = 0
		pick := pool.Greedy()
		singles := min(s.Choices, 2*both+24)
		if s.Choices <= fewCandidates {
			singles = s.Choices
		}
		g.enlist(pick.Plan)
		g.enlist(seeding.Highest(s, singles, func(node uint32) float64 { return float64(counts[node]) }))
		g.reach = g.Total() * (pick.Score + 1) / float64(pool.Size()+1)
	})
}

// enlist returns a plan as places among the contenders, to which it adds the nodes that are new.
func (g *Game) enlist(nodes core.Plan) (places core.Plan) {
	for _, node := range nodes {
		if _, known := g.places[node]; !known {
			g.places[node], g.contenders = uint32(len(g.contenders)), append(g.contenders, node)
		}
		places = append(places, g.places[node])
	}
	return places
}

// named is the reverse of enlist. The likeliest seeds come first.
func (g *Game) named(places core.Plan) (nodes core.Plan) {
	for _, place := range distinct(places) {
		nodes = append(nodes, g.contenders[place])
	}
	return nodes
}

// fit returns a plan of places cut, or filled with the likeliest contenders, to a side's size. It is sorted.
func (g *Game) fit(side Side, plan core.Plan) core.Plan {
	plan = distinct(plan)
	for place, given := uint32(0), len(plan); len(plan) < g.sizes[side]; place++ {
		if _, held := slices.BinarySearch(plan[:given], place); !held {
			plan = append(plan, place)
		}
	}
	return distinct(plan[:g.sizes[side]])
}

// symmetric tells whether the sides could change places.
func (g *Game) symmetric() bool { return g.sizes[Us] == g.sizes[Them] && g.Rule != Oblivious }

// phase runs a step as a search of its own, with a share of the time that is left.
func (g *Game) phase(share float64, step func(*core.Search)) {
	s := *g.search
	if s.Stopped, s.Warnings = "", nil; s.Limit > 0 {
		left := max(s.Limit-time.Since(s.Began), s.Limit/16) // a step that overran must not starve the next
		s.Limit, s.Began = max(1, time.Duration(share*float64(left))), time.Now()
	}
	if step(&s); s.Stopped != "" {
		g.search.Stopped = s.Stopped
	}
}

// target is what may stay unproven of a margin.
func (g *Game) target() float64 { return g.gap * g.reach }

// ample returns the most samples of a length that a phase draws, unless it is extended.
func ample(walk float64) float64 { return min(ampleSamples, ampleVisits/walk) }

// samples returns how many know the reach to within a slack, at so many standard deviations, if that is affordable.
func (g *Game) samples(slack, deviations, walk float64) int {
	most := ample(walk)
	if g.extended {
		most *= extendedFactor
	}
	return search.Count(max(1<<9, min(most, deviations*deviations*(g.Total()/slack)*(g.reach/slack))))
}

// redraw replaces the table with one that holds every contender, and tells plans apart to within a slack.
func (g *Game) redraw(round int, slack float64) {
	if g.table != nil {
		g.search.Release(g.table.bytes)
		g.table = nil
	}
	// A sample in which neither side has one of so many contenders is rare.
	depth := 8 + 8*len(g.contenders)/(g.sizes[Us]+g.sizes[Them])
	samples := g.samples(slack, 1, g.walk)
	if g.search.Gap == 0 { // only the proof gains much by being extended
		samples = min(samples, search.Count(max(1<<9, ample(g.walk))))
	}
	g.phase(0.2, func(s *core.Search) {
		g.table = g.newTable(s, fmt.Sprint("table ", round), g.contenders, depth, samples)
	})
}

// deviations is about how many standard deviations a bound with a risk lies from its estimate.
func deviations(risk float64) float64 { return math.Sqrt(2.25 * math.Log(16/risk)) }

// answer finds a side's best reply to a mixture among all candidates, in a share of the time that is left. Its bound is on what any
// plan gains over own, or with no plans there over having no seeds. The bound fails with a risk, and lies at most about a slack too high.
func (g *Game) answer(side Side, own, rival Mixture, round int, slack, risk, share float64) (reply search.Reply) {
	g.phase(share, func(s *core.Search) {
		s.K, s.Seed = g.sizes[side], int64(s.Key(fmt.Sprint("reply ", round, side)))
		s.Samples = g.samples(slack, 1.2*deviations(risk), g.shortWalk())
		reply = search.BestReply(s, g.Coverage(side, Margin, rival).Question(s), own.Plans, own.Probabilities, g.reach, risk)
	})
	return reply
}

// shortWalk is walk for a search that ends at a seed, which in a giant cascade comes soon.
func (g *Game) shortWalk() float64 { return min(g.walk, 8*math.Sqrt(g.walk)) }
