// Package dl reads UCINET's DL files. Ids are the labels, or else numbers from 1.
package dl

import (
	"slices"
	"strconv"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/account"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/formats/choice"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/wording"
)

type reader struct {
	*header
	builder *build.Builder
	meter   pace.Meter
	lines   input.Lines
	// unread is the rest of the current line.
	unread string
	// twoMode says that rows and columns are different nodes.
	twoMode bool
	// wanted is the place of the relation to read.
	wanted int
	values *build.Field
	// spellings holds the labels by their lower case, since those among the data may come in any.
	spellings map[string]string
}

// Networks names the relations of a file.
func Networks(b *build.Builder) []string { return readHeader(b).names() }

// Read reads one relation.
func Read(b *build.Builder) {
	r := &reader{header: readHeader(b), builder: b, meter: pace.Meter{Job: b.Job}, spellings: map[string]string{}}
	r.wanted, r.values = choice.Pick(b, r.names()), b.ValueField("the data")
	shape := r.shape()
	r.twoMode = r.hasTwoModes(shape)
	if !r.twoMode {
		if r.labels[rows] == nil {
			r.labels[rows] = r.labels[columns]
		}
		r.labels[columns] = r.labels[rows]
	}
	b.SetDirected(!r.twoMode && shape != upperHalf && shape != lowerHalf)
	r.declare(rows)
	r.declare(columns)
	r.lines, r.unread = b.LinesFrom(r.data), ""
	if shape == edgeList || shape == nodeList {
		r.readLists(shape)
	} else {
		r.readMatrices(shape)
	}
	if !r.twoMode && len(b.IDs) != r.size[rows] {
		b.Warn("The UCINET DL file declares %s, but names %d. Only those named were read.", wording.Plural(r.size[rows], "node"), len(b.IDs))
	}
}

// hasTwoModes decides by the option, the layout, the sizes and then the labels: the same on both sides make one mode.
func (r *reader) hasTwoModes(shape shape) bool {
	b, asked := r.builder, r.builder.Options.Bipartite
	switch {
	case r.size[rows] != r.size[columns] && asked != nil && !*asked:
		input.Must(fault.Invalid("the UCINET DL file has more rows than columns, or fewer, so it has two modes. Leave out the option bipartite."))
	case asked != nil:
		return *asked
	case r.size[rows] != r.size[columns], shape >= edgeList && strings.HasSuffix(r.layout, "2"):
		return true
	case !r.sizedApart:
	case r.labels[columns] != nil:
		return !slices.Equal(r.labels[rows], r.labels[columns])
	case shape == fullMatrix && r.embedded[rows] && r.embedded[columns]:
		return r.embedsOtherLabels()
	default:
		b.Warn("The file counts rows and columns apart, but has as many of each, so they were read as the same nodes. " +
			"If they are different things, load with bipartite: true.")
	}
	return false
}

// embedsOtherLabels tells whether a full matrix has no row that is labelled like a column.
func (r *reader) embedsOtherLabels() bool {
	r.lines = r.builder.LinesFrom(r.data)
	above, values := map[string]bool{}, r.size[columns]
	for range r.size[columns] {
		above[strings.ToLower(r.nextValue())] = true
	}
	if r.noDiagonal {
		values--
	}
	for range r.size[rows] {
		if above[strings.ToLower(r.nextValue())] {
			return false
		}
		for range values {
			r.nextValue()
		}
	}
	return true
}

// declare makes the nodes of one side, unless their labels are still to come.
func (r *reader) declare(side int) {
	labels, size := r.labels[side], r.size[side]
	if labels != nil && len(labels) != size {
		input.Refuse("the UCINET DL file has %s for %s. Put quotes around a label with spaces, or correct the count.",
			wording.Plural(len(labels), "label"), wording.Plural(size, "node"))
	}
	if labels == nil && (r.embedded[rows] || r.embedded[columns]) {
		return
	}
	seen := map[string]bool{"": true}
	for place := range size {
		if labels != nil && seen[labels[place]] {
			input.Refuse("a label of the UCINET DL file is empty or repeated. Give each node its own.")
		} else if labels != nil {
			seen[labels[place]] = true
		}
		r.nodeAt(side, place)
	}
}

func (r *reader) nodeAt(side, place int) uint32 {
	if r.labels[side] != nil {
		return r.nodeCalled(side, r.labels[side][place])
	}
	return r.nodeCalled(side, strconv.Itoa(place+1))
}

func (r *reader) nodeCalled(side int, label string) uint32 {
	b := r.builder
	r.meter.Add(16)
	if label == "" {
		b.Fail("a label of the UCINET DL file is empty. Give each node its own.")
	}
	if r.twoMode && (cell.Whole(label) >= 0 || b.Options.Bipartite != nil) {
		label = [2]string{"L", "R"}[side] + label
	}
	if node, found := b.Find(label); found {
		return node
	}
	lower := strings.ToLower(label)
	if known := r.spellings[lower]; known != "" && (r.embedded[rows] || r.embedded[columns]) {
		return b.Node(known)
	}
	b.Reserve(64)
	r.spellings[lower] = label
	return b.Node(label)
}

// nextWord returns the next word of the current line, if it has one.
func (r *reader) nextWord() (word string, found bool) {
	r.meter.Add(2)
	word, r.unread, found = cutWord(r.unread)
	return word, found
}

// nextInAnyLine is nextWord that goes on to later lines.
func (r *reader) nextInAnyLine() (word string, found bool) {
	word, found = r.nextWord()
	for !found && r.lines.Scan() {
		r.unread = r.lines.Line
		word, found = r.nextWord()
	}
	return word, found
}

func (r *reader) nextValue() string {
	word, found := r.nextInAnyLine()
	if !found {
		r.builder.Fail("the matrix of the UCINET DL file ends early, and seems cut short.")
	}
	return word
}

// listedNode returns the node that a word of a list names, by its label or its number.
func (r *reader) listedNode(side int, word string) uint32 {
	number := cell.Whole(word)
	if r.embedded[side] {
		return r.nodeCalled(side, word)
	}
	if number < 0 {
		r.meter.Add(len(r.labels[side]))
		number = 1 + slices.Index(r.labels[side], word)
	}
	if number < 1 || number > r.size[side] {
		r.builder.Fail(`%.40q is not a node's number from 1 to %d. If it is a label, write "labels embedded" above the data.`, word, r.size[side])
	}
	return r.nodeAt(side, number-1)
}

// readLists reads an edge or a node's neighbours from each line. A line with ! parts the relations.
func (r *reader) readLists(shape shape) {
	b, relation := r.builder, 0
	for first, found := r.nextInAnyLine(); found; first, found = r.nextInAnyLine() {
		if first == "!" {
			relation, r.unread = relation+1, ""
			continue
		}
		if relation >= r.relations {
			b.LeaveOut(account.Relation, strconv.Itoa(relation+1), "The file lists more relations than it declares with nm.")
		}
		from := r.listedNode(rows, first)
		for word, found := r.nextWord(); found; word, found = r.nextWord() {
			to, value := r.listedNode(columns, word), ""
			if shape == edgeList {
				value = r.lastWord()
			}
			if relation == r.wanted && value != "" {
				b.LinkCell(r.values, from, to, value)
			} else if relation == r.wanted {
				b.Link(from, to)
			}
		}
	}
}

// lastWord returns the value that may end a line of an edge list.
func (r *reader) lastWord() string {
	value, _ := r.nextWord()
	if _, more := r.nextWord(); more {
		r.builder.Fail("the line is not two nodes and perhaps a value. Put quotes around a label with spaces.")
	}
	return value
}

// readMatrices reads values row by row, however they are cut into lines.
func (r *reader) readMatrices(shape shape) {
	b := r.builder
	for relation := range r.relations {
		targets := r.readColumnLabels()
		for row := range r.size[rows] {
			from := targets[min(row, len(targets)-1)]
			if r.embedded[rows] {
				from = r.nodeCalled(rows, r.nextValue())
			} else if r.twoMode {
				from = r.nodeAt(rows, row)
			}
			r.meter.Add(len(targets))
			for column, to := range targets {
				if shape == upperHalf && column < row || shape == lowerHalf && column > row || r.noDiagonal && column == row {
					continue
				}
				if value := r.nextValue(); relation == r.wanted && value != "0" && value != "." {
					b.LinkCell(r.values, from, to, value)
				}
			}
		}
		if !r.twoMode && len(b.IDs) != len(targets) {
			b.Fail("the rows and the columns of the UCINET DL file do not have the same labels, each once. " +
				"Correct them. If they are different things, load with bipartite: true.")
		}
	}
	if _, more := r.nextInAnyLine(); more {
		b.Fail("the matrix has more values than the UCINET DL file declares. Correct its counts.")
	}
}

// readColumnLabels returns the node of each column.
func (r *reader) readColumnLabels() []uint32 {
	nodes := make([]uint32, r.size[columns])
	for place := range nodes {
		switch {
		case r.embedded[columns]:
			nodes[place] = r.nodeCalled(columns, r.nextValue())
		case r.embedded[rows] && !r.twoMode && r.labels[columns] == nil:
			nodes[place] = uint32(place) // the rows are going to make the nodes in this order
		default:
			nodes[place] = r.nodeAt(columns, place)
		}
	}
	return nodes
}
