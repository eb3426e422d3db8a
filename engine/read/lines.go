package read

import (
	"slices"
	"strconv"
	"strings"
)

// Each format here is a few kinds of line, and would pass for a table: TGF, LGL, LEDA, DIMACS and METIS.

// eachLine visits the words of every line, empty ones too.
func (l *loader) eachLine(visit func(line string, words []string)) {
	r := rows{loader: l}
	for start := 0; r.nextLine(); start = r.next {
		l.reach(start)
		if line := strings.TrimSpace(r.line); strings.Count(line, " ")+strings.Count(line, "\t") > 100*maxCells {
			exceed("%s has more than %d words, the limit.", l.lineAt(start), 100*maxCells)
		} else {
			visit(line, strings.Fields(line))
		}
	}
}

// sniffLines names the format by the first lines, and is "edge-list" for any table.
func sniffLines(text string) string {
	var lines [][]string
	head := text[:min(len(text), chunk)]
	// Only TGF needs many lines to show itself.
	for line := range strings.FieldsFuncSeq(head, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if len(lines) == 200 && !strings.Contains(head, "\n#\n") && !strings.Contains(head, "\r#\r") && !strings.Contains(head, "\n#\r") {
			break
		} else if words := strings.Fields(line); len(words) > 0 {
			lines = append(lines, words)
		}
	}
	if len(head) < len(text) && len(lines) > 1 {
		lines = lines[:len(lines)-1]
	}
	first := func(skip string) []string {
		for _, words := range lines {
			if words[0] != skip && !isComment(words[0]) {
				return words
			}
		}
		return []string{""}
	}
	switch problem := first("c"); {
	case first("")[0] == "LEDA.GRAPH":
		return "leda"
	case len(problem) == 4 && problem[0] == "p" && isWord(problem[1]) && wholeNumber(problem[2]) >= 0 && wholeNumber(problem[3]) >= 0:
		return "dimacs"
	case isTGF(lines):
		return "tgf"
	case isLGL(lines):
		return "lgl"
	case isMETIS(text, slices.DeleteFunc(lines, func(words []string) bool { return isComment(words[0]) })):
		return "metis"
	}
	return "edge-list"
}

// isTGF looks for a # alone, between a list of nodes and edges among them.
func isTGF(lines [][]string) bool {
	mark := slices.IndexFunc(lines, func(words []string) bool { return words[0] == "#" })
	if mark < 1 || len(lines[mark]) > 1 {
		return false
	}
	ids, linking := map[string]bool{}, 0
	for _, words := range lines[:mark] {
		ids[words[0]] = !isComment(words[0])
	}
	for _, words := range lines[:mark] {
		if len(words) > 1 && words[1] != words[0] && ids[words[1]] {
			linking++
		}
	}
	return len(ids) == mark && 2*linking < mark && mark+1 < len(lines) &&
		!slices.ContainsFunc(lines[mark+1:], func(words []string) bool { return len(words) < 2 || !ids[words[0]] || !ids[words[1]] })
}

func readTGF(l *loader) {
	inEdges, labels := false, l.valueField("the edges' labels")
	labels.rank = sure + 1 // they need not be numbers
	l.eachLine(func(line string, words []string) {
		switch {
		case len(words) == 0:
		case line == "#":
			inEdges = true
		case !inEdges:
			l.setLabel(l.declare(words[0]), strings.TrimSpace(line[len(words[0]):]))
		case len(words) < 2:
			l.fail("%.60q is not an edge of TGF, which needs two ids.", line)
		default:
			if l.linkIDs(words[0], words[1]); len(words) > 2 {
				l.give(labels, strings.Join(words[2:], " "))
			}
		}
	})
}

// isLGL looks for lines "# node", each above that node's neighbours.
func isLGL(lines [][]string) bool {
	hubs, targets, weighted := map[string]bool{}, map[string]bool{}, false
	for i, words := range lines {
		if words[0] == "#" && len(words) == 2 {
			hubs[words[1]] = true
		} else if i == 0 || len(words) > 2 || len(words) == 2 && !looksNumeric(words[1]) || strings.ContainsAny(words[0], ",;|#") {
			return false
		} else {
			targets[words[0]], weighted = true, weighted || len(words) == 2
		}
	}
	for hub := range hubs {
		weighted = weighted && !targets[hub]
	}
	return len(targets) > 0 && !weighted
}

func readLGL(l *loader) {
	hub, weights := "", l.valueField("column 2")
	l.setDirected(false)
	l.eachLine(func(line string, words []string) {
		if strings.HasPrefix(line, "#") && len(line) > 1 {
			hub = strings.TrimSpace(line[1:])
			l.node(hub)
		} else if len(words) > 2 || len(words) > 0 && hub == "" {
			l.fail(`%.60q is not a line of LGL, which has "# node" and then a neighbour and perhaps a weight on each line.`, line)
		} else if len(words) > 0 {
			if l.linkIDs(hub, words[0]); len(words) == 2 {
				l.give(weights, words[1])
			}
		}
	})
}

// numbered returns the node with a number from 1.
func (l *loader) numbered(word string, format string) uint32 {
	number := wholeNumber(word)
	if number < 1 || number > len(l.IDs) {
		l.fail("%.40q is not a node's number from 1 to %d, as %s needs. Correct it, or the count of nodes.", word, len(l.IDs), format)
	}
	return uint32(number - 1)
}

// checkCount holds the edges that were read to the number that the file declares.
func (l *loader) checkCount(declared int, format string) {
	if found := len(l.From); found != declared && found != 2*declared && 2*found != declared {
		l.Warn("The %s file declares %s, but lists %d. Only those listed were read.", format, plural(declared, "edge"), found)
	}
}

func readLEDA(l *loader) {
	heading, nodes, edges, labelled, values := 0, -1, -1, 0, l.valueField("the edges' values")
	values.rank = sure + 1
	l.setDirected(true)
	l.eachLine(func(line string, words []string) {
		_, value, _ := strings.Cut(line, "|{")
		switch value = strings.TrimSuffix(value, "}|"); {
		case line == "" || line[0] == '#':
		case heading < 3: // the format's name, and the types of nodes and of edges
			heading++
		case nodes < 0 && (line == "-1" || line == "-2"):
			l.setDirected(line == "-1")
		case nodes < 0 && wholeNumber(line) >= 0:
			nodes = wholeNumber(line)
			l.declareCounted("", nodes)
		case labelled < nodes:
			l.setLabel(uint32(labelled), value)
			labelled++
		case edges < 0 && wholeNumber(line) >= 0:
			edges = wholeNumber(line)
		case edges < 0 || len(words) < 2:
			l.fail("%.60q is not the count or the edge that a LEDA file has here. Check the counts.", line)
		default:
			l.link(l.numbered(words[0], "LEDA"), l.numbered(words[1], "LEDA"))
			l.give(values, value)
		}
	})
	l.checkCount(max(edges, 0), "LEDA")
}

func readDIMACS(l *loader) {
	edges, weights := -1, l.valueField("column 4")
	l.eachLine(func(line string, words []string) {
		switch {
		case len(words) == 0 || words[0] == "c" || isComment(line):
		case edges < 0:
			if len(words) != 4 || words[0] != "p" || wholeNumber(words[2]) < 0 || wholeNumber(words[3]) < 0 {
				l.fail(`a DIMACS file starts with a line such as "p edge 4 5", for 4 nodes and 5 edges.`)
			}
			l.setDirected(isOneOf(words[1], "sp max min asn"))
			l.declareCounted("", wholeNumber(words[2]))
			edges = wholeNumber(words[3])
		case isOneOf(words[0], "n v d x"): // supplies, places and parameters
		default:
			if isOneOf(words[0], "e a") {
				words = words[1:]
			}
			if len(words) < 2 {
				l.fail("%.60q is not an edge of DIMACS, which needs two numbers of nodes.", line)
			}
			if l.link(l.numbered(words[0], "DIMACS"), l.numbered(words[1], "DIMACS")); len(words) == 3 {
				l.give(weights, words[2])
			}
		}
	})
	l.checkCount(max(edges, 0), "DIMACS")
}

// metisHead is the first line of a METIS file. Each further line has so many numbers before a node's neighbours, and so many for each.
type metisHead struct{ nodes, edges, lead, step int }

func readMETISHead(words []string) (h metisHead, ok bool) {
	if len(words) < 2 || len(words) > 4 {
		return h, false
	}
	h = metisHead{wholeNumber(words[0]), wholeNumber(words[1]), 0, 1}
	code, weights := 0, 1
	if len(words) > 2 {
		bits, err := strconv.ParseUint(words[2], 2, 3)
		if code = int(bits); err != nil {
			return h, false
		}
	}
	if len(words) > 3 {
		weights = wholeNumber(words[3])
	}
	h.lead, h.step = code>>2+code>>1&1*weights, 1+code&1
	return h, h.nodes > 0 && h.edges > 0 && weights >= 0 && weights < maxAttributes
}

// isMETIS tells whether the counts in the first line fit the whole text, where the lines below are not plain edges.
func isMETIS(text string, lines [][]string) bool {
	if len(lines) < 3 {
		return false
	}
	h, ok := readMETISHead(lines[0])
	if !ok || !slices.ContainsFunc(lines[2:], func(words []string) bool { return len(words) != len(lines[1]) }) && (len(lines[1]) < 3 || h.nodes == h.edges ||
		h.nodes*(len(lines[1])-h.lead) != 2*h.edges*h.step) {
		return false
	}
	count, words := -1, -len(lines[0])
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if count > h.nodes {
			return false
		} else if !isComment(line) && strings.TrimSpace(line) != "" {
			count++
			for range strings.FieldsSeq(line) {
				words++
			}
		}
	}
	return count <= h.nodes && 2*count > h.nodes && words == h.nodes*h.lead+2*h.edges*h.step
}

func readMETIS(l *loader) {
	var h metisHead
	node, weights := -1, l.valueField("the edges' weights")
	l.setDirected(false)
	l.eachLine(func(line string, words []string) {
		if isComment(line) || line == "" && (node < 0 || node == h.nodes) {
			return
		} else if node < 0 {
			var ok bool
			if h, ok = readMETISHead(words); !ok {
				l.fail("a METIS file starts with the numbers of nodes and of edges.")
			}
			l.declareCounted("", h.nodes)
		} else if node == h.nodes || len(words) < h.lead || (len(words)-h.lead)%h.step != 0 {
			l.fail("the line does not fit the counts and the code that the METIS file starts with. Correct them.")
		} else {
			for at := h.lead; at < len(words); at += h.step {
				if to := l.numbered(words[at], "METIS"); int(to) > node { // each edge is listed at both ends
					if l.link(uint32(node), to); h.step == 2 {
						l.give(weights, words[at+1])
					}
				}
			}
		}
		node++
	})
	if len(l.From) != h.edges {
		refuse(`the METIS file declares %s, but lists %d. If it is a list of edges, load with format: "edge-list".`, plural(h.edges, "edge"), len(l.From))
	}
}
