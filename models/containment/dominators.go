package containment

// credit is what removing an item would save in one world. It surely saves all that it dominates. It saves at most the
// spots whose shortest paths it is on, and would save those if the other ways round were closed too.
type credit struct {
	item        uint32
	sure, hoped float64
}

// analyst finds the credits of a world. It owns scratch space, and goes by places in the order of its spread.
type analyst struct {
	*spread
	// extras are the live arcs between reached spots besides those that first led there.
	extras     []link
	dominators []uint32
	gates      []uint32
	sure, hope []float64
	replay     *spread
}

func (p *problem) newAnalyst() *analyst {
	return &analyst{spread: p.newSpread(), replay: p.newSpread()}
}

// analyse appends the credits of a world without some items, and returns the worth that is reached.
func (a *analyst) analyse(credits []credit, w *world, removed flags) ([]credit, float64) {
	reached := a.run(w, removed)
	a.findExtras(w, removed)
	a.dominate()
	a.sure = a.sure[:0]
	for _, first := range a.order {
		a.sure = append(a.sure, w.worths[first.spot])
	}
	a.hope = append(a.hope[:0], a.sure...)
	for place := len(a.order) - 1; place > 0; place-- {
		a.sure[a.dominators[place]] += a.sure[place]
		a.hope[a.order[place].parent] += a.hope[place]
		switch item := a.order[place].item; {
		case item == noItem:
		case a.gates[place] == item:
			credits = append(credits, credit{item, a.sure[place], a.hope[place]})
		default:
			credits = append(credits, credit{item, 0, a.hope[place]})
		}
	}
	return credits, reached
}

func (a *analyst) findExtras(w *world, removed flags) {
	a.extras = a.extras[:0]
	for place, source := range a.order {
		if source.depth == a.rounds {
			break
		}
		for _, live := range w.out(source.spot) {
			if removed.has(live.item) {
				continue
			}
			if target := a.places[live.target] - 1; a.order[target].parent != uint32(place) || a.order[target].item != live.item {
				a.extras = append(a.extras, link{uint32(place), arc{target, live.item}})
			}
		}
	}
}

// dominate finds each place's immediate dominator. It starts from the tree of shortest paths, and moves a dominator up
// to what it has in common with each arc's source, until none moves (Cooper, Harvey and Kennedy, 2001).
// A place's gate is the item that closes every arc into it from a place that it does not dominate, or else noItem.
func (a *analyst) dominate() {
	a.dominators, a.gates = zeroed(a.dominators, len(a.order)), zeroed(a.gates, len(a.order))
	for place, first := range a.order {
		a.dominators[place], a.gates[place] = first.parent, first.item
	}
	lift := func(source, target uint32) (moved bool) {
		common := a.common(source, a.dominators[target])
		moved, a.dominators[target] = common != a.dominators[target], common
		return moved
	}
	for moved := len(a.extras) > 0; moved; {
		moved = false
		for _, extra := range a.extras {
			moved = lift(extra.source, extra.target) || moved
			moved = lift(a.order[extra.target].parent, extra.target) || moved
		}
	}
	for _, extra := range a.extras {
		if extra.item != a.gates[extra.target] && a.common(extra.source, extra.target) != extra.target {
			a.gates[extra.target] = noItem
		}
	}
}

// common returns the nearest place that dominates two others. A dominator comes before what it dominates.
func (a *analyst) common(x, y uint32) uint32 {
	for x != y {
		if x > y {
			x = a.dominators[x]
		} else {
			y = a.dominators[y]
		}
	}
	return x
}

// allowForDeadline makes the sure credits of a world exact where a detour may come too late. It returns the number of plays that this took.
func (a *analyst) allowForDeadline(credits []credit, w *world, removed flags, reached float64) (plays int) {
	for i, c := range credits {
		if c.sure == c.hoped {
			continue
		}
		removed[c.item] = true
		credits[i].sure = reached - a.replay.run(w, removed)
		removed[c.item] = false
		plays++
	}
	return plays
}
