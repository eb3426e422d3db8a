package layout

import (
	"slices"

	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/rows"
)

// SizeLine is a first row that may be "nodes edges" or "nodes nodes edges", and may be an edge.
type SizeLine struct {
	Row          rows.Row
	Nodes, Edges int
	// Otherwise is a sentence, after a space, that offers to read the row as an edge. It is "" if that would fail.
	Otherwise string
	// isOdd is set if it has another shape than the rows below, and isCertain if the options say that it is no edge.
	isOdd, isCertain bool
	isLoop           bool // written "nodes nodes edges"
}

// Counts describes the edges below a size line.
type Counts struct {
	Nodes, Edges int
	// Numeric is how many of the ids are whole numbers, and Largest the largest of those.
	Numeric, Largest int
}

// findSizeLine tells whether the first row has the shape of a size line, so that it is no header. The row stays in the body.
func (t *table) findSizeLine() bool {
	first := t.body[0]
	cells := first.Texts
	isNoCount := func(text string) bool { return cell.Whole(text) < 0 }
	if len(t.body) < 2 || len(cells) < 2 || len(cells) > 3 || t.deniesHeader() || slices.ContainsFunc(cells, isNoCount) {
		return false
	}
	s := &SizeLine{Row: first, Nodes: cell.Whole(cells[0]), Edges: cell.Whole(cells[len(cells)-1]), isCertain: t.assertsHeader()}
	s.isOdd = !slices.ContainsFunc(t.body[1:], func(r rows.Row) bool { return len(r.Texts) == len(cells) })
	if len(cells) == 3 {
		s.Nodes, s.isLoop = max(s.Nodes, cell.Whole(cells[1])), cells[0] == cells[1]
	}
	if !s.isOdd && !s.isCertain {
		t.takeCommentedHeader()
	}
	if len(cells) == 2 || s.isLoop || s.isOdd || s.isCertain {
		t.size = s
	}
	return true
}

// countEnds counts the nodes and edges of the body.
func (t *table) countEnds(e *Edges) (c Counts) {
	seen, sides := map[string]bool{}, [2]string{}
	if t.legacy.WrittenCounts && t.isBipartite() {
		sides = [2]string{"L", "R"}
	}
	for _, r := range t.body {
		for end, id := range []string{r.Text(e.From), r.Text(e.To)} {
			if !t.legacy.WrittenCounts {
				id = cell.WithoutFraction(id)
			}
			id = sides[end] + id
			if value := cell.Whole(id); value >= 0 && !seen[id] {
				c.Numeric, c.Largest = c.Numeric+1, max(c.Largest, value)
			}
			seen[id] = true
		}
	}
	c.Nodes, c.Edges = len(seen), len(t.body)
	return c
}

// IsCertain tells whether the options say that the row is no edge.
func (s *SizeLine) IsCertain() bool { return s.isCertain }

// MayFit is a test by the number of lines alone, empty ones and comments included. The table has from fewest to most.
func (s *SizeLine) MayFit(fewest, most int) bool {
	return s.isCertain || s.isOdd || s.Nodes >= 2 && s.Edges >= 1 && (fewest < 2000 || s.Edges >= fewest/5 && s.Edges/3 <= most)
}

// Fits tells whether the line describes the edges below. The less it looks like an edge, the further off it may be.
func (s *SizeLine) Fits(c Counts) bool {
	holdsNodes := s.Nodes >= c.Nodes || isNear(s.Nodes, c.Nodes, 0.1, 0) || c.Nodes > 5 && s.Nodes == c.Nodes-1
	holdsIDs := s.Nodes >= c.Largest || isNear(s.Nodes, c.Nodes, 0.1, 1)
	switch {
	case !s.MayFit(c.Edges, c.Edges+2000):
		return false
	case s.isCertain, c.Numeric == 0 && holdsNodes, s.isOdd && s.isLoop && s.Nodes > 1:
		return true
	case s.isOdd:
		return holdsNodes && holdsIDs && s.Edges >= c.Edges/3
	case s.isLoop || s.Edges > c.Largest+1:
		countsBothWays := c.Edges > 10 && (isNear(2*s.Edges, c.Edges, 0.02, 0) || isNear(s.Edges, 2*c.Edges, 0.02, 0))
		return holdsNodes && holdsIDs && (isNear(s.Edges, c.Edges, 0.1, min(2, c.Edges/3)) || countsBothWays)
	}
	countsNodes := isNear(s.Nodes, c.Nodes, 0.01, 0) || isNear(s.Nodes, c.Largest, 0.01, 0) || s.Nodes == c.Largest+1
	return c.Edges > 1 && isNear(s.Edges, c.Edges, 0.01, 0) && holdsNodes && countsNodes
}

// NearlyFits tells whether a line that was read as an edge, and is among the counts, could be a size line that is far off.
func (s *SizeLine) NearlyFits(c Counts) bool {
	return s.Nodes >= c.Nodes-2 && s.Edges == c.Largest && (s.Edges > c.Nodes+1 || isNear(s.Edges, c.Edges-1, 0.1, 1))
}

// isNear tells whether a declared count is within a share of the one found, or within slack.
func isNear(declared, found int, share float64, slack int) bool {
	gap := max(declared-found, found-declared)
	return gap <= slack || float64(gap) <= share*float64(found)
}
