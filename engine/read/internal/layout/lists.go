package layout

// The readings in which a row is a list: a node and its neighbours, or all sources and then all targets.

import (
	"slices"
	"strings"

	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/settings"
)

// proposeLists tells whether the readings that it proposes settle the matter, so that no other need be weighed.
func (v *verdict) proposeLists() bool {
	if v.options.Columns.Source+v.options.Columns.Target != "" || v.assertsHeader() {
		return false
	}
	if v.isEdgeIndex() {
		v.add(reading{kind: settings.AsEdgeIndex, evidence: Likely})
		return true
	}
	evidence := v.neighborEvidence()
	if evidence > Unfit {
		v.add(reading{kind: settings.AsNeighbors, evidence: evidence})
	}
	if evidence == Plausible {
		v.doubt = "the first column never repeats and the further ones are full of its values, which may be neighbours or weights"
		v.add(edgesBetween(0, 1, Plausible))
	}
	return evidence > Doubtful
}

// edgeIndex returns the last two rows without their labels. Above them may stand the numbers of the columns.
func (t *table) edgeIndex() (ends [2][]string, ok bool) {
	body, top := t.body, t.body[0].Texts
	filled := slices.DeleteFunc(slices.Clone(top), func(text string) bool { return text == "" })
	if len(body) == 3 && slices.Index(top, filled[0]) <= 1 && cell.Whole(top[len(top)-1]) == len(filled)-1 {
		body = body[1:]
	}
	if len(body) != 2 || !t.Complete || len(body[0].Texts) != len(body[1].Texts) {
		return ends, false
	}
	ends = [2][]string{body[0].Texts, body[1].Texts}
	if top[0] == "" || heading.NamesBothEnds([]string{ends[0][0], ends[1][0]}) {
		ends = [2][]string{ends[0][1:], ends[1][1:]}
	}
	return ends, true
}

// isEdgeIndex tells whether two long rows hold the same small whole numbers, as PyTorch Geometric keeps edges.
func (t *table) isEdgeIndex() bool {
	ends, ok := t.edgeIndex()
	length := len(ends[0])
	if !ok || length < 4 || len(t.body) == 3 && length == 4 {
		return false
	}
	largest, loops := 0, 0
	for i := range length {
		from, to := cell.Whole(cell.WithoutFraction(ends[0][i])), cell.Whole(cell.WithoutFraction(ends[1][i]))
		if from < 0 || to < 0 {
			return len(t.body) == 2 && length < len(t.body[1].Texts) // names need the labels "source" and "target"
		}
		largest = max(largest, from, to)
		if ends[0][i] == ends[1][i] {
			loops++
		}
	}
	return largest > 1 && (length > 6 || length > 4 && largest < 2*length && loops == 0)
}

func (t *table) planEdgeIndex(p *Plan) error {
	ends, ok := t.edgeIndex()
	if !ok {
		return t.refusal(t.body[0], `reading "edge-index" needs two rows of the same length: the sources, then the targets.`)
	}
	p.EdgeIndex, p.Sentence = &ends, t.describe(reading{kind: p.Kind})
	if t.isGuessing() {
		t.warn("Read the table as %s.%s", p.Sentence, t.override("To override", choice{reading: settings.AsEdges}))
	}
	return nil
}

// ListOf returns a row as a node and its neighbours, where it may be written "a: b, c" or "a -> b c". It does not change the row.
func ListOf(cells []string) []string {
	node, first, hasColon := strings.Cut(cells[0], ":")
	switch {
	case hasColon && (first == "" || first[0] == ' '):
		cells = slices.Concat([]string{node}, CutList(strings.TrimSpace(first), ","), cells[1:])
	case len(cells) > 1 && (cells[1] == ":" || cells[1] == "->" || cells[1] == "=>"):
		cells = slices.Concat(cells[:1], cells[2:])
	default:
		return cells
	}
	for i, text := range cells {
		cells[i] = strings.Trim(text, ",[] ")
	}
	return cells
}

// isFromNetworkx tells whether the table has the three comments with which networkx starts an adjacency list.
func (t *table) isFromNetworkx() bool {
	return len(t.Comments) == 3 && strings.HasPrefix(t.Comments[1].Texts[0], "# GMT ")
}

// listSigns is what the rows show if each is taken for a node and its neighbours.
type listSigns struct {
	// marked counts the rows whose node has a colon, and widths those of each length.
	marked int
	widths map[int]int
	// Of the first neighbours, and of the rest: how many there are, and how many have a row of their own.
	count, known [2]int
	// repeats counts the names that a row has twice, and further the different ones after the first neighbour.
	repeats, further int
	isNumeric        bool
	// firstIsLinked says that the first row names another or is named, as no header would.
	firstIsLinked bool
}

// listSigns returns nil if the rows cannot be lists: a node has two, or names are mixed with numbers or times.
func (t *table) listSigns() *listSigns {
	s, heads, lists := &listSigns{widths: map[int]int{}}, map[string]bool{}, make([][]string, len(t.body))
	for i, r := range t.body {
		lists[i] = ListOf(r.Texts)
		node := lists[i][0]
		if heads[node] || node == "" {
			return nil
		}
		heads[node] = true
		if strings.Contains(r.Texts[0], ":") && node != r.Texts[0] {
			s.marked++
		}
		if i > 0 || len(r.Texts) > 1 { // which may be a title
			s.widths[len(lists[i])]++
		}
	}
	s.isNumeric = cell.Whole(lists[len(lists)-1][0]) >= 0
	further := map[string]bool{}
	for i, list := range lists {
		seen := map[string]bool{list[0]: true}
		for place, id := range list[1:] {
			if id == "" || s.isNumeric != (cell.Whole(id) >= 0) && (s.isNumeric || cell.IsNumeric(id)) || cell.IsTime(id) {
				return nil
			}
			if seen[id] {
				s.repeats++
			}
			seen[id] = true
			s.firstIsLinked = s.firstIsLinked || id == lists[0][0] || i == 0 && heads[id]
			s.count[min(place, 1)]++
			if heads[id] {
				s.known[min(place, 1)]++
			}
			if place > 0 {
				further[id] = true
			}
		}
	}
	s.further = len(further)
	return s
}

// neighborEvidence weighs the signs of adjacency lists: a first column that never repeats, rows of many lengths,
// and known ids all along them.
func (t *table) neighborEvidence() Evidence {
	if t.isFromNetworkx() {
		return Certain
	}
	s := t.listSigns()
	if s == nil {
		return Unfit
	}
	count, widest, lengths := len(t.body), rows.Widest(t.body), len(s.widths)
	names := s.count[0] + s.count[1]
	known := float64(s.known[0]+s.known[1]) / float64(max(1, names))
	switch {
	case s.marked == count && (count > 1 || s.count[1] > 0):
		return Likely
	case s.count[1] == 0, 10*s.repeats > names, lengths == 1 && count == widest && s.isNumeric:
	case !s.isNumeric:
		nameEachOther := s.firstIsLinked && known >= 0.6 && s.known[0] > 0 && s.known[1] > 0
		if nameEachOther || lengths > 2 && t.Delimiter != rows.Blanks && (s.firstIsLinked || !t.Complete) {
			return Likely
		}
		if lengths > 1 {
			return Doubtful
		}
	case lengths > 2 && widest > 3, known >= 0.6 && (s.widths[1] > 0 || lengths > 1 && widest > 3):
		return Likely
	case widest > 3 && count > 4 && known == 1 && s.repeats == 0:
		return Likely
	case known >= 0.9 && s.repeats == 0 && count >= 6 && s.further >= 3 && 2*s.further >= s.count[1]:
		return Plausible
	case known >= 0.6:
		return Doubtful
	}
	return Unfit
}

func (t *table) planNeighbors(p *Plan) error {
	hasBraces := func(r rows.Row) bool { return strings.HasPrefix(r.Text(1), "{") }
	if t.isGuessing() && t.isFromNetworkx() && (t.HasDictionaries || slices.ContainsFunc(t.body, hasBraces)) {
		return t.refusal(t.body[0], "this is networkx's multiline adjacency list, which is not supported. "+
			"Write the graph with write_edgelist or write_graphml.")
	}
	if t.assertsHeader() && len(t.body) > 1 {
		t.body = t.body[1:]
	}
	p.Sentence = t.describe(reading{kind: p.Kind})
	if t.options.Reading+t.options.Format != "" {
		return nil
	}
	override := t.override("To override", choice{reading: settings.AsEdges})
	if p.Kind == settings.AsSIF {
		t.warn("Read the table as SIF, and left out the kinds of tie in column 2.%s", override)
	} else {
		t.warn("Read each row as a node and its neighbours.%s", override)
	}
	return nil
}
