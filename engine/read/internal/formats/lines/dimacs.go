package lines

import (
	"cmp"
	"strconv"

	"crosscurrent/engine/read/internal/account"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/wording"
)

// isProblem tells whether words are a line such as "p edge 4 5", for 4 nodes and 5 edges.
func isProblem(words []string) bool {
	return len(words) == 4 && words[0] == "p" && cell.Whole(words[2]) >= 0 && cell.Whole(words[3]) >= 0
}

func fitsDIMACS(s sample) Fit {
	if words := s.firstLine("c"); isProblem(words) && words[1][0] > '9' {
		return Sure
	}
	return Unfit
}

// ReadDIMACS reads the edges or arcs of a problem.
func ReadDIMACS(b *build.Builder) {
	edges, weights := -1, b.ValueField("column 4")
	others, firstOther := 0, 0
	eachLine(b, func(line string, words []string) {
		switch {
		case len(words) == 0 || words[0] == "c" || input.IsComment(line):
		case edges < 0:
			if !isProblem(words) {
				b.Fail(`a DIMACS file starts with a line such as "p edge 4 5", for 4 nodes and 5 edges.`)
			}
			b.SetDirected(wording.IsOneOf(words[1], "sp max min asn"))
			b.DeclareCounted("", cell.Whole(words[2]))
			edges = cell.Whole(words[3])
		case wording.IsOneOf(words[0], "n v d x"):
			others, firstOther = others+1, cmp.Or(firstOther, b.At)
		default:
			if words[0] == "e" || words[0] == "a" {
				words = words[1:]
			}
			if len(words) < 2 {
				b.Fail("%.60q is not an edge of DIMACS, which needs two numbers of nodes.", line)
			}
			b.Link(numbered(b, words[0], "DIMACS"), numbered(b, words[1], "DIMACS"))
			if len(words) == 3 {
				b.Give(weights, words[2])
			}
			for column := 4; len(words) > 3 && column <= min(len(words)+1, input.MaxAttributes); column++ {
				b.LeaveOut(account.Column, strconv.Itoa(column), "An arc's bounds and cost are no weight.")
			}
		}
	})
	if others > 0 {
		b.LeaveOutRows(others, "with the problem's terminals, supplies or places", b.LineAt(firstOther), "")
	}
	checkCount(b, max(edges, 0), "DIMACS")
}
