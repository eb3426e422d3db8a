package generate

import (
	"math"
	"slices"

	"crosscurrent/engine/graph"
)

// surplus is a count that a binomial variable with this mean hardly ever passes.
func surplus(mean float64) float64 { return mean + float64(6*math.Sqrt(mean)) + 10 }

// trials calls hit for each number in [from, to) with probability p. It jumps
// from hit to hit by geometric skips (Batagelj and Brandes, 2005).
func (s *sketch) trials(from, to int, p float64, hit func(int)) {
	s.Add(1)
	if p == 0 {
		return
	}
	scale := math.Log1p(-p)
	for at := from; at < to; at++ {
		skip := math.Log(1-s.chance.Float()) / scale
		if skip >= float64(to-at) {
			return
		}
		at += int(skip)
		hit(at)
	}
}

// erdosRenyi draws uniformly from the graphs with exactly so many edges: it keeps
// each pair with a chance that gives a few too many, then drops the excess at random.
func erdosRenyi(s *sketch, o Options) {
	n, m := atLeast("nodes", *o.Nodes, 1), atLeast("edges", *o.Edges, 0)
	pairs := float64(n) * float64(n-1)
	if s.Undirected {
		pairs /= 2
	}
	require(float64(m) <= pairs, "edges is %d, but %d nodes have room for only %.0f. Ask for fewer edges or more nodes.", m, n, pairs)
	s.begin(float64(n), float64(m))
	p := min(1, (float64(m)+float64(3*math.Sqrt(float64(m))))/pairs)
	for len(s.From) < m {
		s.From, s.To = s.From[:0], s.To[:0]
		for u := range n {
			link := func(v int) { s.link(u, v) }
			if !s.Undirected {
				s.trials(0, u, p, link)
			}
			s.trials(u+1, n, p, link)
		}
	}
	for last := len(s.From) - 1; last >= m; last-- {
		drop := s.chance.Below(last + 1)
		s.From[drop], s.To[drop] = s.From[last], s.To[last]
	}
	s.From, s.To = s.From[:m], s.To[:m]
}

// barabasiAlbert starts from a star. Each further node joins distinct earlier ones
// in proportion to their degree, by picking a random end of a random edge.
func barabasiAlbert(s *sketch, o Options) {
	n := atLeast("nodes", *o.Nodes, 2)
	m := atLeast("edgesPerNode", or(o.EdgesPerNode, min(3, n-1)), 1)
	require(m < n, "edgesPerNode must be below nodes (%d), not %d.", n, m)
	s.begin(float64(n), float64(m)*float64(n-m))
	for leaf := 1; leaf <= m; leaf++ {
		s.link(leaf, 0)
	}
	joinedBy := make([]uint32, n)
	for u := m + 1; u < n; u++ {
		for before := len(s.From); len(s.From) < before+m; s.Add(1) {
			end := s.chance.Below(2 * before)
			if v := [2][]uint32{s.From, s.To}[end&1][end>>1]; joinedBy[v] != uint32(u) {
				joinedBy[v] = uint32(u)
				s.link(u, int(v))
			}
		}
	}
}

// wattsStrogatz joins each node of a ring to its nearest neighbours, then moves the
// far end of each edge, with some chance, to a random node that is not yet a neighbour.
func wattsStrogatz(s *sketch, o Options) {
	n := atLeast("nodes", *o.Nodes, 3)
	k := atLeast("neighbors", or(o.Neighbors, min(4, (n-1)&^1)), 2)
	require(k%2 == 0 && k < n, "neighbors must be even and below nodes (%d), not %d.", n, k)
	rewire, half := chanceOf("rewire", or(o.Rewire, 0.1)), k/2
	s.begin(float64(n), float64(n)*float64(half))
	degree := make([]int32, n)
	for u := range n {
		degree[u] = int32(k)
		for step := 1; step <= half; step++ {
			s.link(u, (u+step)%n)
		}
	}
	owns := func(u, v int) bool { return slices.Contains(s.To[u*half:(u+1)*half], uint32(v)) }
	for edge := range s.To {
		s.Add(1)
		u := edge / half
		if s.chance.Float() >= rewire || int(degree[u]) == n-1 {
			continue
		}
		v := u
		for ; v == u || owns(u, v) || owns(v, u); s.Add(half) {
			v = s.chance.Below(n)
		}
		degree[s.To[edge]]--
		degree[v]++
		s.To[edge] = uint32(v)
	}
}

// communities is the planted partition model. By default a node has about eight
// neighbours in its own community and one outside.
func communities(s *sketch, o Options) {
	n := atLeast("nodes", *o.Nodes, 1)
	groups := atLeast("communities", or(o.Communities, min(4, n)), 1)
	require(groups <= n, "communities must be at most nodes (%d), not %d.", n, groups)
	size := float64(n) / float64(groups)
	inside := chanceOf("inside", or(o.Inside, min(0.6, 8/(size-1))))
	between := chanceOf("between", or(o.Between, min(0.05, 1/(float64(n)-size))))
	s.begin(float64(n), math.Round(float64(n)*(inside*(size-1)+between*(float64(n)-size))/2))
	community := make([]float64, n)
	for u := range n {
		group := u * groups / n
		end := ((group+1)*n + groups - 1) / groups
		community[u] = float64(group)
		link := func(v int) { s.link(u, v) }
		s.trials(u+1, end, inside, link)
		s.trials(end, n, between, link)
	}
	s.Attributes = []graph.Attribute{{Name: "community", Values: community}}
}

func grid(s *sketch, o Options) {
	rows, columns := atLeast("rows", *o.Rows, 1), atLeast("columns", *o.Columns, 1)
	nodes := float64(rows) * float64(columns)
	s.begin(nodes, 2*nodes-float64(rows+columns))
	s.X, s.Y = make([]float64, rows*columns), make([]float64, rows*columns)
	for u := range s.X {
		row, column := u/columns, u%columns
		s.X[u], s.Y[u] = float64(column), float64(row)
		if column+1 < columns {
			s.link(u, u+1)
		}
		if row+1 < rows {
			s.link(u, u+columns)
		}
	}
}
