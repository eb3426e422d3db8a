// Package market reads Matrix Market files. Row i and column j make an edge from i to j.
package market

import (
	"slices"
	"strings"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/account"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/input"
)

type reader struct {
	builder *build.Builder
	lines   input.Lines
	// words are those of the current line, and nil at the end.
	words []string
	// The counts of the size line are 0 while the file has not given them.
	height, width, entries     int
	symmetric, skew, bipartite bool
	values                     *build.Field
}

// Read reads a sparse or a dense matrix.
func Read(b *build.Builder) {
	r := &reader{builder: b, lines: b.LinesFrom(0), values: b.ValueField("column 3")}
	r.scan()
	if !r.isComment() {
		b.Fail("a Matrix Market file starts with %%%%MatrixMarket. Leave out the option format to read it as a list of edges.")
	}
	banner := strings.Fields(strings.ToLower(r.lines.Line[:min(len(r.lines.Line), 200)]))
	has := func(word string) bool { return slices.Contains(banner, word) }
	if has("complex") || has("vector") {
		b.Fail("a graph needs a matrix of real numbers, not a complex one or a vector.")
	}
	r.skew = has("skew-symmetric")
	r.symmetric = r.skew || has("symmetric") || has("hermitian")
	b.SetDirected(!r.symmetric)
	if r.skew {
		b.Warn("The matrix is skew-symmetric, so each entry stands for a negative one the other way. Both arcs got the value as it is written.")
	}
	r.readSize(has("array"))
	r.bipartite = b.IsBipartite(r.height != r.width)
	if r.bipartite {
		b.DeclareCounted("L", r.height)
		b.DeclareCounted("R", r.width)
	} else {
		b.DeclareCounted("", max(r.height, r.width))
	}
	if has("array") {
		r.readArray()
	} else {
		r.readCoordinates()
	}
}

// scan moves to the next line that has any words.
func (r *reader) scan() {
	for r.lines.Scan() {
		r.words = r.lines.WordsBeforeRemark(r.lines.Line)
		if len(r.words) > 0 {
			return
		}
	}
	r.words = nil
}

func (r *reader) isComment() bool { return r.words != nil && input.IsComment(r.words[0]) }

// sizeIn returns the numbers of rows, columns and entries, or nil if the words are no size line.
func sizeIn(words []string, dense bool) (size []int) {
	for _, word := range words[:min(len(words), 4)] {
		size = append(size, cell.Whole(word))
	}
	if dense {
		size = append(size, 0)
	}
	if len(size) != 3 || slices.Contains(size, -1) {
		return nil
	}
	return size
}

// readSize reads up to the first entry.
func (r *reader) readSize(dense bool) {
	var size []int
	for r.scan(); r.isComment(); r.scan() {
		comment := strings.TrimLeft(r.lines.Line[:min(len(r.lines.Line), 200)], "% ")
		if found := sizeIn(strings.Fields(comment), dense); found != nil {
			size = found
		}
	}
	// After a size in a comment, the first plain line is an entry unless it is square or repeats that size.
	found := sizeIn(r.words, dense)
	if found != nil && (size == nil || slices.Equal(size, found) || found[0] == found[1] && found[0] > size[0]) {
		size = found
		r.scan()
	} else if size == nil && (dense || r.words == nil) {
		r.builder.Fail("the size line is missing. It gives the numbers of rows, columns and entries.")
	}
	if size != nil {
		r.height, r.width, r.entries = size[0], size[1], size[2]
		input.Must(graph.CheckSize(nil, float64(max(r.height, r.width)), float64(r.entries)))
	}
}

// end returns the node of a row or a column. A limit of 0 is none.
func (r *reader) end(word, prefix string, limit int) uint32 {
	index := cell.Whole(word)
	if index < 0 || index > limit && limit > 0 {
		r.builder.Fail("%.40q is not a row or column from 1 to %d. Correct it or the size line.", word, limit)
	} else if index == 0 && r.height > 0 {
		r.builder.Fail(`Matrix Market counts rows and columns from 1, not from 0. To take the numbers as ids, load with format: "edge-list".`)
	}
	if r.bipartite {
		return r.builder.Node(prefix + word)
	}
	return r.builder.Node(word)
}

func (r *reader) readCoordinates() {
	b := r.builder
	first := b.At
	b.Expect(min(r.entries, len(b.Text)/4))
	for ; r.words != nil; r.scan() {
		if r.isComment() {
			continue
		} else if len(r.words) < 2 || len(r.words) > 4 {
			b.Fail("%.60q is not an entry, which is a row, a column and perhaps a value.", r.lines.Line)
		}
		b.Link(r.end(r.words[0], "L", r.height), r.end(r.words[1], "R", r.width))
		if len(r.words) > 2 {
			b.Give(r.values, fromFortran(r.words[2]))
		}
		if len(r.words) > 3 {
			b.LeaveOut(account.Column, "4", "An entry of Matrix Market has one value.")
		}
	}
	switch listed := b.EdgeCount(); {
	case r.height == 0:
		b.Warn("The file has no size line, so %s was read as an entry.", b.LineAt(first))
	case r.entries > listed+max(2, listed/10) && r.entries != 2*listed:
		b.Fail("the file ends after %d of the %d entries that it declares, and seems cut short. "+
			"Copy it again, or correct the size line.", listed, r.entries)
	case r.entries != listed:
		b.Warn("The size line declares %d entries, but the file lists %d. Only those listed were read.", r.entries, listed)
	}
}

// firstRow returns the row at which a column's values begin.
func (r *reader) firstRow(column int) int {
	if r.skew {
		return column + 1
	} else if r.symmetric {
		return column
	}
	return 0
}

// readArray reads a dense matrix, which is written column by column.
func (r *reader) readArray() {
	b, firstColumn, meter := r.builder, 0, pace.Meter{Job: r.builder.Job}
	if r.bipartite {
		firstColumn = r.height
	}
	row, column := r.firstRow(0), 0
	for ; r.words != nil; r.scan() {
		if r.isComment() {
			continue
		}
		for _, word := range r.words {
			if column >= r.width || row >= r.height {
				b.Fail("the matrix has more values than its size line declares. Correct the size line.")
			}
			meter.Add(4)
			b.LinkCell(r.values, uint32(row), uint32(firstColumn+column), fromFortran(word))
			row++
			if row == r.height {
				column++
				row = r.firstRow(column)
			}
		}
	}
	if column < r.width && row < r.height {
		b.Fail("the matrix ends in column %d of %d, and seems cut short.", column+1, r.width)
	}
}

// fromFortran respells the exponent of 5.0D-01.
func fromFortran(word string) string {
	if at := strings.IndexAny(word, "Dd"); at > 0 && word[at-1] <= '9' {
		return word[:at] + "e" + word[at+1:]
	}
	return word
}
