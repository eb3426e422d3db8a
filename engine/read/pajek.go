package read

import (
	"strconv"
	"strings"
)

// pajek is a Pajek network being read. Its ids are the vertex numbers.
type pajek struct {
	rows
	vertices, firstMode int
	section, title      string // title is the name of a *Vector or *Partition
	count               int    // the values read of a matrix, vector or partition
	zeroBased           bool
	weights             *field
}

func readPajek(l *loader) {
	p := &pajek{rows: rows{loader: l, delimiter: blanks}, vertices: -1, weights: l.valueField("column 3")}
	p.setDirected(true)
	for start := p.next; p.nextLine(); start = p.next {
		p.reach(start)
		line := strings.TrimSpace(p.line)
		if line == "" || isComment(line) {
			continue
		} else if line[0] == '*' {
			p.endSection()
			p.beginSection(line)
		} else if p.section != "" {
			if p.split() {
				p.unquoteLabel()
			}
			p.readRow()
		}
	}
	p.endSection()
	if p.vertices < 0 {
		refuse("the Pajek file has no *Vertices line. Add one with the number of nodes.")
	}
}

// unquoteLabel rejoins a quoted label. Pajek has no way to escape a quote, so one ends only before a blank.
func (p *pajek) unquoteLabel() {
	if p.section != "vertices" || len(p.cells) < 2 || p.cells[1][0] != '"' {
		return
	}
	number := p.cells[0]
	_, rest, _ := strings.Cut(p.line, `"`)
	for at := range len(rest) {
		if rest[at] == '"' && (at+1 == len(rest) || rest[at+1] <= ' ') {
			p.line = rest[at+1:]
			p.split()
			p.cells = append([]string{number, rest[:at]}, p.cells...)
			return
		}
	}
	p.fail("the quote that opens a label is not closed.")
}

func (p *pajek) beginSection(line string) {
	words := strings.Fields(line[1:min(len(line), 400)])
	if len(words) == 0 {
		p.fail("a section has no name.")
	}
	previous := p.section
	switch p.section, p.count = strings.ToLower(words[0]), 0; p.section {
	case "vertices":
		if isOneOf(previous, "vector partition skipped") {
			p.section = previous
			return
		} else if p.vertices >= 0 {
			p.fail("the file holds a second network. Keep one.")
		} else if len(words) < 2 {
			words = append(words, strconv.Itoa(p.rowsAhead()))
		} else if wholeNumber(words[1]) < 0 {
			p.fail("*Vertices must be followed by the number of nodes.")
		}
		if p.vertices = wholeNumber(words[1]); len(words) > 2 && wholeNumber(words[2]) < p.vertices {
			p.firstMode = max(0, wholeNumber(words[2]))
		}
		p.declareCounted("", p.vertices)
	case "arcs", "edges", "arcslist", "edgeslist", "matrix":
		if p.vertices < 0 {
			p.fail("*%.40s comes before *Vertices. Start the file with *Vertices and the number of nodes.", words[0])
		}
	case "vector", "partition":
		if p.title = strings.Trim(strings.Join(words[1:], " "), `"`); p.title == "" {
			p.title = p.section
		}
	default:
		if p.vertices < 0 || p.section == "description" { // *Network, *Date and the like
			p.section = ""
			return
		} else if p.section == "network" {
			p.fail("the file holds a second network. Keep one.")
		}
		if !isOneOf(p.section, "cluster permutation hierarchy") {
			p.fail("%.40q is not a section that is known here. Use *Vertices, *Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix.", "*"+words[0])
		}
		p.Warn("Skipped the section *%.40s on %s.", words[0], p.lineAt(p.at))
		p.section = "skipped"
	}
}

// rowsAhead counts the lines before the next section.
func (p *pajek) rowsAhead() (count int) {
	for ahead := p.rows; ahead.nextLine(); p.reach(ahead.next) {
		if line := strings.TrimSpace(ahead.line); strings.HasPrefix(line, "*") {
			break
		} else if line != "" && !isComment(line) {
			count++
		}
	}
	return count
}

func (p *pajek) matrixSize() (height, width int) {
	if p.firstMode > 0 {
		return p.firstMode, p.vertices - p.firstMode
	}
	return p.vertices, p.vertices
}

func (p *pajek) endSection() {
	if height, width := p.matrixSize(); p.section == "matrix" && p.count != height*width {
		p.fail("the matrix has %d values where %d rows of %d are expected.", p.count, height, width)
	}
}

func (p *pajek) vertex(cell string) uint32 {
	number := wholeNumber(strings.TrimLeft(cell, "0"))
	if cell == "0" && len(p.From) == 0 && p.section == "vertices" && p.count == 0 && p.vertices > 0 {
		// Some programs count from 0. The first vertex line shows it.
		p.zeroBased = true
		copy(p.IDs[1:], p.IDs)
		p.IDs[0] = "0"
	}
	if p.zeroBased {
		number = wholeNumber(cell) + 1
	}
	if number < 1 || number > p.vertices {
		p.fail("%.40q is not a vertex number from 1 to %d. Correct it, or the count after *Vertices.", cell, p.vertices)
	}
	return uint32(number - 1)
}

func (p *pajek) readRow() {
	cells := p.cells
	if len(cells) > 0 && p.section != "vertices" { // "1: 2 3" is an arc of relation 1
		if relation, rest, found := strings.Cut(cells[0], ":"); found && wholeNumber(relation) >= 0 {
			if cells[0] = rest; rest == "" {
				cells = cells[1:]
			}
		}
	}
	if len(cells) == 0 {
		return
	}
	switch p.section {
	case "vertices":
		p.readVertex()
	case "arcs", "edges":
		if len(cells) < 2 {
			p.fail("%.60q is not an edge, which needs two vertex numbers.", p.line)
		}
		p.link(p.vertex(cells[0]), p.vertex(cells[1]))
		if p.direct(p.section == "arcs"); len(cells) > 2 && cells[2][0] <= '9' {
			p.give(p.weights, cells[2])
		}
	case "arcslist", "edgeslist":
		for _, cell := range cells[1:] {
			p.link(p.vertex(cells[0]), p.vertex(strings.TrimPrefix(cell, "-")))
			p.direct(p.section == "arcslist")
		}
	case "matrix":
		height, width := p.matrixSize()
		for _, cell := range cells {
			if p.count >= height*width {
				p.fail("the matrix has more values than %d rows of %d.", height, width)
			}
			edges := len(p.From)
			if p.linkCell(p.weights, uint32(p.count/width), uint32(p.firstMode+p.count%width), cell); len(p.From) > edges {
				p.direct(p.firstMode == 0)
			}
			p.count++
		}
	case "vector", "partition":
		if value, ok := plainNumber(cells[0]); ok && p.count < p.vertices {
			p.setAttribute(uint32(p.count), p.title, value)
		}
		p.count++
	}
}

// readVertex reads a number, a label, perhaps a position, and then pairs of a name and a value.
func (p *pajek) readVertex() {
	node, cells := p.vertex(p.cells[0]), p.cells[1:]
	if p.count++; len(cells) == 0 {
		return
	}
	label := cells[0]
	if cells = cells[1:]; !strings.Contains(p.text[p.at:p.next], `"`) && len(cells) > 0 && !hasNumber(cells) && !isShape(cells[0]) {
		label, cells = label+" "+strings.Join(cells, " "), nil
	}
	if label != strconv.Itoa(int(node)+1) {
		p.setLabel(node, label)
	}
	for axis := 0; axis < 3 && len(cells) > 0 && looksNumeric(cells[0]); axis, cells = axis+1, cells[1:] {
		if axis < 2 {
			p.describe(node, property{name: "xy"[axis : axis+1], text: strings.Replace(cells[0], ",", ".", 1)})
		}
	}
	if len(cells) > 0 && isShape(cells[0]) {
		cells = cells[1:]
	}
	for ; len(cells) >= 2; cells = cells[2:] {
		if value, ok := plainNumber(cells[1]); ok && !looksNumeric(cells[0]) && !isOneOf(cells[0], "x_fact y_fact s_size phi r q ic bc bw lc la lr lphi fos") {
			p.setAttribute(node, cells[0], value)
		}
	}
}

func isShape(word string) bool {
	return isOneOf(strings.ToLower(word), "ellipse box diamond triangle cross empty house man woman ic bc")
}
