package read

import (
	"encoding/csv"
	"errors"
	"io"
	"strings"
)

// blanks as a delimiter stands for any run of spaces and tabs.
const blanks = ' '

// rows cuts the loader's text into rows of cells. It splits plain lines itself,
// without copying, and hands those with quoted cells to encoding/csv.
type rows struct {
	*loader
	delimiter byte
	next      int    // the offset of the next line
	line      string // the current line
	cells     []string
	// comment is set if the line starts with # or %. Its cells are split without regard to quotes.
	comment bool
	// dictionary is the attributes that networkx writes in braces at the end of a line.
	dictionary string
	// tuples keeps an id such as (0, 1) in one cell, and keepsSpaces the spaces inside a cell's quotes.
	tuples, keepsSpaces bool

	quoted  *csv.Reader
	pending string // what quoted has yet to read of the current line
}

func isComment(line string) bool { return line != "" && (line[0] == '#' || line[0] == '%') }

// nextLine moves to the next line, however it ends.
func (r *rows) nextLine() bool {
	text, start := r.text, r.next
	if start >= len(text) {
		return false
	}
	end, limit := start, min(len(text), start+maxLine)
	for end < limit && (text[end] > '\r' || text[end] != '\n' && text[end] != '\r') {
		end++
	}
	if end-start == maxLine {
		exceed("%s is longer than the limit of 16 MB. Put each edge on a line of its own.", r.lineAt(start))
	}
	r.line, r.next = text[start:end], min(end+1, len(text))
	if r.next < len(text) && text[end] == '\r' && text[r.next] == '\n' {
		r.next++
	}
	return true
}

// scan moves to the next row that has anything in it. Cells are trimmed, and empty ones at the end dropped.
func (r *rows) scan() bool {
	for start := r.next; r.nextLine(); start = r.next {
		r.reach(start)
		r.line = strings.TrimPrefix(r.line, byteOrderMark)
		r.comment = isComment(strings.TrimLeft(r.line, " \t"))
		if hasQuotes := r.split(); hasQuotes && !r.comment {
			r.unquote()
		}
		for len(r.cells) > 0 && r.cells[len(r.cells)-1] == "" {
			r.cells = r.cells[:len(r.cells)-1]
		}
		if len(r.cells) > 0 {
			return true
		}
	}
	return false
}

// split cuts the line at every delimiter, and tells whether a cell starts with a quote.
func (r *rows) split() (hasQuotes bool) {
	line, cells := r.line, r.cells[:0]
	if r.dictionary = ""; r.delimiter == blanks {
		line, r.dictionary = cutDictionary(line)
	}
	for at := 0; at <= len(line); at++ {
		start := at
		if r.delimiter == blanks {
			for start < len(line) && line[start] <= ' ' {
				start++
			}
			if at = start; r.tuples {
				at = tupleEnd(line, at)
			}
			for at < len(line) && line[at] > ' ' {
				at++
			}
			if at == start || line[start] == '#' && len(cells) >= 2 && !r.comment && !hasQuotes {
				break
			}
		} else {
			if r.tuples {
				at = tupleEnd(line, len(line)-len(strings.TrimLeft(line[at:], " ")))
			}
			for at < len(line) && line[at] != r.delimiter {
				at++
			}
		}
		cell := line[start:at]
		if cell != "" && (cell[0]-'!' > 93 || cell[len(cell)-1]-'!' > 93) {
			cell = strings.TrimSpace(cell)
		}
		hasQuotes = hasQuotes || cell != "" && cell[0] == '"'
		if cells = append(cells, cell); len(cells) > maxCells {
			exceed("%s has more than %d cells, the limit. Write the graph as a list of edges.", r.lineAt(r.at), maxCells)
		}
	}
	r.cells = cells
	return hasQuotes
}

// cutDictionary takes the braces of "a b {'weight': 2}" off a line.
func cutDictionary(line string) (rest, dictionary string) {
	if trimmed := strings.TrimRight(line, " \t"); strings.HasSuffix(trimmed, "}") {
		if open := strings.IndexByte(line, '{'); open > 2 && line[open-1] <= ' ' && strings.ContainsAny(line[open+1:open+2], `}'"`) {
			return line[:open-1], trimmed[open+1 : len(trimmed)-1]
		}
	}
	return line, ""
}

// unquote reads the current row again as CSV. It may go on over several lines.
func (r *rows) unquote() {
	if r.quoted == nil {
		r.quoted = csv.NewReader(r)
		r.quoted.Comma, r.quoted.FieldsPerRecord, r.quoted.ReuseRecord = rune(r.delimiter), -1, true
		r.quoted.TrimLeadingSpace = r.delimiter != '\t'
	}
	r.feed()
	record, err := r.quoted.Read()
	if errors.Is(err, csv.ErrBareQuote) {
		r.fail(`a cell has a quote in its middle. Put the cell in quotes, and write the inner quote as "".`)
	} else if err != nil {
		r.fail(`a quote is not closed, or text follows the closing quote. Inside quotes, write a quote as "".`)
	}
	r.cells = r.cells[:0]
	for _, cell := range record {
		if !r.keepsSpaces || !strings.Contains(r.text[r.at:r.next], strings.ReplaceAll(cell, `"`, `""`)+`"`) {
			cell = strings.TrimSpace(cell)
		}
		r.cells = append(r.cells, cell)
	}
}

// feed readies the current line for the CSV reader, without the blanks that it would refuse after a closing quote.
func (r *rows) feed() {
	line, delimiter := r.line, string(r.delimiter)
	if r.delimiter == blanks {
		line, _ = cutDictionary(strings.ReplaceAll(line, "\t", " "))
	} else if strings.Contains(line, `" `) {
		cells, inside := strings.Split(line, delimiter), false
		for i, cell := range cells {
			if inside = inside != (strings.Count(cell, `"`)%2 == 1); !inside {
				cells[i] = strings.TrimRight(cell, " ")
			}
		}
		line = strings.Join(cells, delimiter)
	}
	r.pending = line + "\n"
}

// Read gives the CSV reader one line at a time, so that it never reads past its row.
func (r *rows) Read(into []byte) (int, error) {
	if r.pending == "" {
		if r.next-r.at > maxLine/16 || !r.nextLine() {
			return 0, io.EOF
		}
		r.feed()
	}
	count := copy(into, r.pending)
	r.pending = r.pending[count:]
	return count, nil
}
