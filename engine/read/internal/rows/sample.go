package rows

import "strings"

// How much of a table's beginning is in its sample.
const (
	sampleRows  = 1000
	sampleBytes = 128 << 10
	// The spread comes from the first spreadBytes, which a stream has at hand too.
	spreadBytes = 1 << 20
)

// Sample is what a table shows of itself before it is read. Nothing changes it.
type Sample struct {
	// Rows are the first rows, titles and header included. Complete says that there are no others.
	Rows     []Row
	Complete bool
	// Spread holds rows from evenly spaced places below those, since the top of a sorted table is unlike the rest. They have no Line.
	Spread []Row
	// Comments are the lines above the first row that start with # or %. Each has one text, the whole line.
	Comments []Row

	Delimiter byte
	// IsGrid says that the table is not text. Its Delimiter is then a comma.
	IsGrid bool
	// IsExport says that the table starts as this engine's CSV does, so that its ids are to be taken as written.
	IsExport bool
	// HasDictionaries says that some line ends in networkx's braces.
	HasDictionaries bool
}

// Place names the line of a row for a message.
func (s *Sample) Place(r Row) string { return Place(r.Line, s.IsGrid) }

// CommentCells cuts a comment, less its sign, as a row is cut.
func (s *Sample) CommentCells(comment Row) []string {
	scanner := Scanner{delimiter: s.Delimiter, Written: strings.TrimLeft(comment.Texts[0], "#% \t")}
	scanner.split(false)
	return scanner.Texts
}

func (s *Scanner) takeSample() {
	sample := &Sample{Delimiter: s.delimiter, IsGrid: s.source.Grid != nil, IsExport: s.KeepsSpaces}
	for size := 0; len(sample.Rows) < sampleRows && (size < sampleBytes || len(sample.Rows) < 4); {
		found, isComment := s.scan()
		if !found {
			sample.Complete = true
			break
		}
		if !isComment {
			sample.Rows = append(sample.Rows, s.clone())
			sample.HasDictionaries = sample.HasDictionaries || s.Dictionary != ""
			s.like = sample.Rows[len(sample.Rows)-1].Texts
			size += s.size()
		} else if len(sample.Rows) == 0 && len(sample.Comments) < 100 && len(s.Written) < 1000 {
			sample.Comments = append(sample.Comments, Row{Texts: []string{s.Written}, Line: s.Line})
		}
	}
	if !sample.Complete && len(s.like) > 2 && len(s.like) <= 100 {
		sample.Spread = s.takeSpread()
	}
	if len(sample.Rows) > 0 {
		s.Seek(sample.Rows[0])
	}
	s.sample = sample
}

// size returns the length of the row as a line of text.
func (s *Scanner) size() int {
	if s.source.Grid == nil {
		return len(s.Written)
	}
	size := len(s.Texts) - 1
	for _, text := range s.Texts {
		size += len(text)
	}
	return size
}

// takeSpread leaves out a line of another width than the sample's last, or with a delimiter in quotes: it may be a part of a row.
func (s *Scanner) takeSpread() (spread []Row) {
	if grid := s.source.Grid; grid != nil {
		for at := s.next; at < len(grid.Rows); at += 1 + len(grid.Rows)/sampleRows {
			spread = append(spread, grid.Rows[at])
		}
		return spread
	}
	text := s.source.Text[:min(len(s.source.Text), spreadBytes)]
	step := max(0, len(text)-s.next) / sampleRows
	for at := s.next; at < len(text); {
		length := strings.IndexAny(text[at:], "\r\n")
		if length < 0 {
			break
		}
		line := Scanner{Written: text[at : at+min(length, maxCells-1)], delimiter: s.delimiter, tuples: s.tuples}
		line.split(false)
		line.dropEmptyTail()
		if len(line.Texts) == len(s.like) && !startsComment(line.Written) {
			for column, text := range line.Texts {
				line.Texts[column] = strings.Trim(text, `"`)
			}
			spread = append(spread, line.Row)
		}
		skipped := min(len(text), at+max(length, step))
		at = afterBreak(text, skipped+max(0, strings.IndexAny(text[skipped:], "\r\n")))
	}
	return spread
}
