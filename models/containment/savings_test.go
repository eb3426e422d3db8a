package containment

import (
	"math"
	"math/rand/v2"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
)

// The dominators of a contracted world must credit each item with what playing the whole world without it saves.
func TestCreditsAgreeWithPlayingAgain(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 5))
		draft := graph.Draft{Undirected: seed%4 < 2}
		for node := range uint32(30) {
			draft.IDs = append(draft.IDs, string(rune('A'+node)))
			for range 1 + r.IntN(3) {
				draft.From, draft.To = append(draft.From, node), append(draft.To, r.Uint32N(30))
			}
		}
		g := core.Must(draft.Build(nil, graph.Options{Probability: graph.Scheme{Kind: graph.Constant, Value: 0.6}}))
		terms := &core.Terms{Rounds: r.IntN(2) * (3 + r.IntN(4)), Start: core.Start{Delay: r.IntN(4)}}
		kind := []Kind{Nodes, Edges}[seed%2]
		p := Model{Rival: []string{"A", "B"}, Remove: kind}.BindTerms(nil, g, terms).(*problem)
		wanted, removed := make(flags, p.itemCount()), make(flags, p.itemCount())
		var items []uint32
		for item := range wanted {
			if wanted[item] = r.IntN(3) == 0; wanted[item] {
				items = append(items, uint32(item))
			}
			removed[item] = wanted[item] && r.IntN(4) == 0
		}
		l, a := p.diffusion.Walker().Subgraph(random.Key(seed), p.sources...), p.newAnalyst()
		whole := p.newBuilder().forwards(l, kind)
		small := p.newContractor(items).contract(p.newBuilder().forwards(l, kind))
		credits, reached := a.analyse(nil, small, removed)
		if terms.Rounds > 0 {
			a.allowForDeadline(credits, small, removed, reached)
		}
		sure, hoped := map[uint32]float64{}, map[uint32]float64{}
		for _, c := range credits {
			sure[c.item], hoped[c.item] = c.sure, c.hoped
		}
		before := a.run(whole, removed)
		for item := range uint32(len(wanted)) {
			if wanted[item] && !removed[item] {
				removed[item] = true
				if saved := before - a.run(whole, removed); math.Abs(saved-sure[item]) > 1e-9 || saved > hoped[item] {
					t.Fatalf("seed %d: item %d saves %v, but is credited with %v to %v", seed, item, saved, sure[item], hoped[item])
				}
				removed[item] = false
			}
		}
	}
}
