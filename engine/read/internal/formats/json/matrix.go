package json

import "crosscurrent/engine/read/internal/cell"

// tupleLength is the most entries of an edge that is written as an array.
const tupleLength = 3

// readArray reads a text that is one array: of edges, or of the rows of a matrix that are too long for edges.
func (r *reader) readArray() {
	side := r.matrixSide()
	if side > tupleLength && !r.habits.LooseJSON {
		r.readMatrix(side)
		return
	}
	r.builder.SetDirected(true) // an array of edges is directed by convention
	r.eachItem(r.readElement)
	if side == tupleLength {
		r.builder.Warn("Read the three rows as edges. If they are an adjacency matrix, write it as plain text, one row to a line.")
	}
}

// matrixSide returns the number of rows if the array ahead is a square of numbers with zeros on its diagonal, and otherwise 0.
func (s scanner) matrixSide() (side int) {
	row := 0
	for more := s.open('['); more; row, more = row+1, s.more(']') {
		if s.peek() != '[' || row > side {
			return 0
		}
		column := 0
		for more := s.open('['); more; column, more = column+1, s.more(']') {
			text, isText := s.scalar()
			if value, isNumber := cell.Plain(text); isText || !isNumber || column == row && value != 0 {
				return 0
			}
		}
		if row > 0 && column != side {
			return 0
		}
		side = column
	}
	if row != side {
		return 0
	}
	return side
}

// readMatrix reads a square of numbers. The ids count from 0.
func (r *reader) readMatrix(side int) {
	b := r.builder
	for node := range side {
		b.Node(cell.Format(float64(node)))
	}
	values, from := b.ValueField("the matrix"), uint32(0)
	r.eachItem(func() {
		to := uint32(0)
		r.eachItem(func() {
			text, _ := r.scalar()
			b.LinkCell(values, from, to, text)
			to++
		})
		from++
	})
	b.ReadAs("an adjacency matrix in JSON, from row to column")
}
