package rows

import (
	"strings"

	"crosscurrent/engine/read/internal/cell"
)

// numbersStretch is the most text that NextNumbers reads at once. A row takes at least two bytes for each cell.
const numbersStretch = 32 << 10

// Numbers is a run of consecutive lines that each hold two whole numbers and then a fixed number of plain decimals.
// Nearly all lines of large files are such, and they are read without making a cell.
type Numbers struct {
	// Ends has the two whole numbers of each row, which are below 10⁹ and written without leading zeros.
	Ends []uint32
	// FirstLine is the line of the first row.
	FirstLine int

	further  int
	decimals []decimal
	values   []float64
}

// decimal is the number digits ÷ 10^places.
type decimal struct{ digits, places uint64 }

// NewNumbers returns room for rows with some further cells after the first two.
func NewNumbers(further int) *Numbers {
	rows := numbersStretch/(2*(2+further)) + 2
	n := &Numbers{Ends: make([]uint32, 2*rows), further: further, decimals: make([]decimal, further*rows+1)}
	if further > 0 {
		n.values = make([]float64, rows)
	}
	return n
}

// Values returns the numbers in a column beyond the first two. They last until the next call.
func (n *Numbers) Values(column int) []float64 {
	values := n.values[:len(n.Ends)/2]
	for row := range values {
		d := n.decimals[row*n.further+column-2]
		values[row] = cell.Decimal(d.digits, int(d.places))
	}
	return values
}

// NextNumbers reads the next lines into n as far as they fit it, and tells whether any did. Next takes the line that did not.
func (s *Scanner) NextNumbers(n *Numbers) bool {
	text := s.source.Text
	// scanNumbers reads eight bytes at a time, so it gets whole lines with that many after them.
	limit := min(len(text)-9, s.next+numbersStretch)
	if s.next >= limit || text[s.next]-'0' > 9 || s.delimiter == '.' {
		return false
	}
	length := strings.LastIndexAny(text[s.next:limit], "\r\n")
	if length < 0 {
		return false
	}
	other := s.delimiter
	if s.delimiter == Blanks {
		other = '\t'
	}
	lines := text[s.next:afterBreak(text, s.next+length)]
	n.Ends = n.Ends[:cap(n.Ends)]
	count, used := scanNumbers(lines, uint64(s.delimiter), uint64(other), uint64(n.further), &n.Ends[0], &n.decimals[0], &steps[0])
	n.Ends, n.FirstLine = n.Ends[:2*count], s.lines+1
	s.next, s.lines = s.next+int(used), s.lines+int(count)
	s.advance(int(used))
	return count > 0
}

// step is what appending some digits does to a number: it is multiplied by power, and must be below limit to keep within 19 digits.
type step struct{ power, limit uint64 }

// steps holds the step for 0 to 8 digits.
var steps = [9]step{{1, 1e19}, {1e1, 1e18}, {1e2, 1e17}, {1e3, 1e16}, {1e4, 1e15}, {1e5, 1e14}, {1e6, 1e13}, {1e7, 1e12}, {1e8, 1e11}}
