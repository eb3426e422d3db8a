package lines

import (
	"slices"
	"strconv"
	"strings"

	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/legacy"
	"crosscurrent/engine/read/internal/wording"
)

// metisHeader is the first line of a METIS file. Each further line is a node: its own numbers, and then its neighbours.
type metisHeader struct {
	nodes, edges int
	// own names the numbers that stand before a node's neighbours, and step counts those of each neighbour.
	own  []string
	step int
}

func readMETISHeader(words []string) (h metisHeader, ok bool) {
	if len(words) < 2 || len(words) > 4 {
		return h, false
	}
	h = metisHeader{nodes: cell.Whole(words[0]), edges: cell.Whole(words[1]), step: 1}
	code, weights := uint64(0), 1
	if len(words) > 2 {
		var err error
		if code, err = strconv.ParseUint(words[2], 2, 3); err != nil {
			return h, false
		}
	}
	if len(words) > 3 {
		weights = cell.Whole(words[3])
	}
	if h.nodes <= 0 || h.edges <= 0 || weights < 0 || weights >= input.MaxAttributes {
		return h, false
	}
	const hasSizes, hasNodeWeights, hasEdgeWeights = 0b100, 0b010, 0b001
	if code&hasSizes != 0 {
		h.own = append(h.own, "size")
	}
	for i := 0; code&hasNodeWeights != 0 && i < weights; i++ {
		h.own = append(h.own, strings.TrimSuffix("weight "+strconv.Itoa(i+1), " 1"))
	}
	if code&hasEdgeWeights != 0 {
		h.step = 2
	}
	return h, true
}

// fitsMETIS holds the counts in the first line to the whole text. Lines of one length could also be edges
// under a size line, unless each node is named by those that it names.
func fitsMETIS(s sample) Fit {
	lines := slices.DeleteFunc(slices.Clone(s.lines), func(words []string) bool { return input.IsComment(words[0]) })
	if len(lines) < 3 {
		return Unfit
	}
	h, ok := readMETISHeader(lines[0])
	if !ok {
		return Unfit
	}
	fit, width := Sure, len(lines[1])
	if !slices.ContainsFunc(lines[2:], func(words []string) bool { return len(words) != width }) {
		if h.nodes*(width-len(h.own)) != 2*h.edges*h.step {
			return Unfit
		}
		if width < 3 || h.nodes == h.edges {
			fit = Probable
		}
	}
	if fit == Probable && !h.areMutual(lines[1:]) || !h.countsFit(s, len(lines[0])) {
		return Unfit
	}
	return fit
}

func (h metisHeader) neighboursIn(words []string) (numbers []int) {
	for at := len(h.own); at < len(words); at += h.step {
		numbers = append(numbers, cell.Whole(words[at]))
	}
	return numbers
}

// areMutual tells whether the first nodes list each other as the two ends of an edge must.
func (h metisHeader) areMutual(lines [][]string) bool {
	for i, words := range lines {
		for _, other := range h.neighboursIn(words) {
			if other < 1 || other > h.nodes || other == i+1 || other <= len(lines) && !slices.Contains(h.neighboursIn(lines[other-1]), i+1) {
				return false
			}
		}
	}
	return true
}

func (h metisHeader) countsFit(s sample, headerWords int) bool {
	nodes, words, meter := -1, -headerWords, pace.Meter{Job: s.job}
	for line := range filledLines(s.text) {
		meter.Add(len(line))
		if nodes > h.nodes {
			return false
		}
		if !input.IsComment(line) && strings.TrimSpace(line) != "" {
			nodes++
			for range strings.FieldsSeq(line) {
				words++
			}
		}
	}
	return nodes <= h.nodes && 2*nodes > h.nodes && words == h.nodes*len(h.own)+2*h.edges*h.step
}

// ReadMETIS reads each node's undirected edges. A node's size and weights become attributes.
func ReadMETIS(b *build.Builder) {
	var h metisHeader
	node, weights, meter := -1, b.ValueField("the edges' weights"), pace.Meter{Job: b.Job}
	b.SetDirected(false)
	eachLine(b, func(line string, words []string) {
		switch {
		case input.IsComment(line), line == "" && (node < 0 || node == h.nodes):
			return
		case node < 0:
			var ok bool
			if h, ok = readMETISHeader(words); !ok {
				b.Fail("a METIS file starts with the numbers of nodes and of edges.")
			}
			b.DeclareCounted("", h.nodes)
		case node == h.nodes || len(words) < len(h.own) || (len(words)-len(h.own))%h.step != 0:
			b.Fail("the line does not fit the counts and the code that the METIS file starts with. Correct them.")
		default:
			for i, name := range h.own {
				if !legacy.Of(b.Options.Rules).FewAttributes {
					b.Describe(uint32(node), build.Property{Name: name, Text: words[i]})
				}
			}
			for at := len(h.own); at < len(words); at += h.step {
				meter.Add(4)
				to := numbered(b, words[at], "METIS")
				if int(to) <= node { // each edge is listed at both ends
					continue
				}
				b.Link(uint32(node), to)
				if h.step == 2 {
					b.Give(weights, words[at+1])
				}
			}
		}
		node++
	})
	if b.EdgeCount() != h.edges {
		input.Refuse(`the METIS file declares %s, but lists %d. If it is a list of edges, load with format: "edge-list".`,
			wording.Plural(h.edges, "edge"), b.EdgeCount())
	}
}
