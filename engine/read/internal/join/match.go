package join

import (
	"cmp"
	"strings"

	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/roster"
)

// Matcher finds the nodes of a network that a table's keys name.
type Matcher struct {
	network *build.Builder
	// ways lists how keys may name nodes, the plainest first.
	ways []way
	// typings holds the nodes by their ids, reduced so that ways of typing a name make no difference.
	typings map[string]uint32
	reduce  func(id string) string
}

// way is one rule by which the keys of a whole table name nodes.
type way struct {
	find func(key string) (node uint32, found bool)
	// phrase tells the user of a rule that is not the plain one.
	phrase string
}

// NewMatcher returns the matcher for a network. That of nil finds nothing.
func NewMatcher(network *build.Builder) *Matcher {
	m := &Matcher{network: network, typings: map[string]uint32{}, reduce: cell.Folded}
	if network == nil {
		return m
	}
	network.NameNodes()
	if network.Options.IsCurrent() && len(network.IDs) <= build.MaxTyped {
		m.reduce = roster.Simplified
	}
	meter := pace.Meter{Job: network.Job}
	for node, id := range network.IDs[:min(len(network.IDs), build.MaxTyped)] {
		m.typings[m.reduce(id)] = uint32(node)
		meter.Add(8 * len(id))
	}
	m.ways = []way{{find: m.byID}}
	if network.Options.IsCurrent() {
		m.addWayByNumber()
	}
	if network.Options.IsCurrent() && network.Labels != nil {
		m.addWaysByLabel()
	}
	if network.Options.IsCurrent() && network.HasSides {
		m.ways = append(m.ways, way{m.bySide, ` without the prefixes "L" and "R"`})
	}
	return m
}

func (m *Matcher) byID(key string) (uint32, bool) { return m.network.Find(Spelling(m.network, key)) }

// addWayByNumber lets 007 name the node 7, and 7 the node 007, since a spreadsheet strips the zeros from one file and not the other.
// It adds nothing if zeros tell two of the network's nodes apart.
func (m *Matcher) addWayByNumber() {
	padded, meter := map[string]uint32{}, pace.Meter{Job: m.network.Job}
	for node, id := range m.network.IDs {
		meter.Add(4)
		number := unpadded(id)
		if number == id {
			continue
		}
		_, isID := m.network.Find(number)
		_, isTaken := padded[number]
		if isID || isTaken {
			return
		}
		padded[number] = uint32(node)
	}
	byNumber := func(key string) (uint32, bool) {
		number := unpadded(key)
		if node, found := padded[number]; found {
			return node, true
		}
		return m.byID(number)
	}
	m.ways = append(m.ways, way{byNumber, " without regard to leading zeros"})
}

// unpadded returns a whole number without its leading zeros, and any other text as it is.
func unpadded(text string) string {
	if len(text) < 2 || text[0] != '0' || !cell.IsDigits(text) {
		return text
	}
	return cmp.Or(strings.TrimLeft(text, "0"), "0")
}

// addWaysByLabel lets a label that only one node has name it: in place of the ids, or beside them as it does for a seed.
func (m *Matcher) addWaysByLabel() {
	const shared = -1
	nodes, meter := make(map[string]int, len(m.network.Labels)), pace.Meter{Job: m.network.Job}
	for node, label := range m.network.Labels {
		if _, taken := nodes[label]; taken || label == "" {
			node = shared
		}
		nodes[label] = node
		meter.Add(16)
	}
	byLabel := func(key string) (uint32, bool) {
		node, found := nodes[key]
		return uint32(node), found && node != shared
	}
	byEither := func(key string) (uint32, bool) {
		if node, found := m.byID(key); found || cell.IsDigits(key) {
			return node, found
		}
		return byLabel(key)
	}
	m.ways = append(m.ways, way{byLabel, " to the nodes' labels"}, way{byEither, " to the nodes' ids and labels"})
}

// bySide finds the node of a bipartite graph whose id was the key before it got its side's prefix.
func (m *Matcher) bySide(key string) (uint32, bool) {
	left, isLeft := m.network.Find("L" + key)
	right, isRight := m.network.Find("R" + key)
	switch {
	case isLeft == isRight:
		return m.byID(key)
	case isLeft:
		return left, true
	}
	return right, true
}

func (m *Matcher) isOnBothSides(key string) bool {
	if !m.network.HasSides || !m.network.Options.IsCurrent() {
		return false
	}
	_, isLeft := m.network.Find("L" + key)
	_, isRight := m.network.Find("R" + key)
	return isLeft && isRight
}

// Knows tells whether a text names a node in any way, however it is typed.
func (m *Matcher) Knows(text string) bool {
	for _, w := range m.ways {
		if _, found := w.find(text); found {
			return true
		}
	}
	_, found := m.typings[m.reduce(text)]
	return text != "" && (found || m.network != nil && m.isOnBothSides(text))
}

// coverage counts the nodes that some keys name, for each of a matcher's ways.
type coverage struct {
	*Matcher
	// named has a bit for each node.
	named  [][]uint64
	counts []int
}

func (m *Matcher) newCoverage() *coverage {
	return &coverage{m, make([][]uint64, len(m.ways)), make([]int, len(m.ways))}
}

// add counts a key. One that is only typed differently from an id counts too, since the user is offered that match.
func (c *coverage) add(key string) {
	for i, w := range c.ways {
		node, found := w.find(key)
		if !found && key != "" && !cell.IsDigits(key) {
			node, found = c.typings[c.reduce(key)]
		}
		if !found {
			continue
		}
		if c.named[i] == nil {
			c.named[i] = make([]uint64, len(c.network.IDs)/64+1)
		}
		word, bit := &c.named[i][node/64], uint64(1)<<(node%64)
		if *word&bit == 0 {
			*word |= bit
			c.counts[i]++
		}
	}
}

// best returns the first of the ways that name most nodes, and how many that is.
func (c *coverage) best() (way, count int) {
	for i, named := range c.counts {
		if named > count {
			way, count = i, named
		}
	}
	return way, count
}

func (m *Matcher) bestWay(keys []string) way {
	if len(m.ways) == 1 {
		return m.ways[0]
	}
	best, _ := m.cover(keys).best()
	return m.ways[best]
}

func (m *Matcher) cover(keys []string) *coverage {
	c, meter := m.newCoverage(), pace.Meter{Job: m.network.Job}
	for _, key := range keys {
		c.add(key)
		meter.Add(32)
	}
	return c
}
