package rows

import (
	"fmt"
	"slices"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/legacy"
)

// Blanks as a delimiter stands for any run of spaces and tabs.
const Blanks = ' '

const (
	maxLine  = 16 << 20
	maxCells = 100_000 // in one row
	// The scanner reports its progress, and so pauses, after this many bytes of text or cells of a grid.
	bytesPerReport = 32 << 10
	cellsPerReport = 4 << 10
)

// Options overrides what Open would find out by itself.
type Options struct {
	// Delimiter is 0 to have it found.
	Delimiter byte
	// IsOneColumn, if set, may tell from the first lines that they are not to be cut at spaces or commas.
	IsOneColumn func(lines []string) bool
	// IsKnown, if set, tells the ids that the table is expected to hold. A line that starts with one is no comment.
	IsKnown func(id string) bool
	Legacy  legacy.Habits
}

// Scanner moves through a table's rows. Its Row is the current one, whose lists last until the next. It ends the job on bad text.
type Scanner struct {
	Row
	// Written is the row's first line as it stands in the text.
	Written string
	// Dictionary is the attributes that networkx writes in braces at the end of a line.
	Dictionary string
	// IsHashtag says that the row starts with # or %, and fits the table too well to be a comment.
	IsHashtag bool
	// CommentedOut counts the comments since Seek that look like rows of numbers.
	CommentedOut Tally

	// KeepsSpaces keeps the spaces inside a cell's quotes, as the CSV export needs.
	KeepsSpaces bool
	// StartsRow, if set, tells whether a first cell that starts with # or % makes its line a row.
	StartsRow func(first string) bool
	// Progress is told how far into the text or the grid the scanner has come. It must pause the job.
	Progress func(done, total int)

	job       *job.Job
	source    Source
	legacy    legacy.Habits
	delimiter byte
	tuples    bool // keeps an id such as (0, 1) in one cell
	// hasHashIDs says that the first lines show ids that start with # or %.
	hasHashIDs bool
	// next is the offset of the next line, or the place of the next row in the grid. Lines is how many lie before it.
	next, lines int
	unreported  int
	// like is the latest row of the sample, by which rows are told from comments.
	like   []string
	sample *Sample
}

// Open finds a table's delimiter and takes its sample. The scanner then stands before the first row.
func Open(j *job.Job, source Source, options Options) *Scanner {
	s := &Scanner{job: j, source: source, legacy: options.Legacy, delimiter: ','}
	s.Progress = func(done, total int) { j.Report("reading", done, total) }
	if source.Grid == nil {
		s.findDelimiter(options)
		s.KeepsSpaces = !s.legacy.LiteralIDs && strings.HasPrefix(source.Text, "source,target,probability")
	}
	s.takeSample()
	return s
}

// Sample returns the table's first rows.
func (s *Scanner) Sample() *Sample { return s.sample }

// Seek makes a row of the sample the next.
func (s *Scanner) Seek(r Row) { s.next, s.lines, s.CommentedOut = r.start, r.Line-1, Tally{} }

// Continue goes on with the next part of a text that comes in whole lines.
func (s *Scanner) Continue(text string) { s.source.Text, s.next = text, 0 }

// Rest returns the text that has yet to be scanned.
func (s *Scanner) Rest() string { return s.source.Text[s.next:] }

// IsAtEnd tells whether only empty rows are left of the text at hand.
func (s *Scanner) IsAtEnd() bool {
	if s.source.Grid != nil {
		return s.next == len(s.source.Grid.Rows)
	}
	for at := s.next; at < len(s.source.Text); at++ {
		if c := s.source.Text[at]; c > ' ' && c != s.delimiter {
			return false
		}
	}
	return true
}

// LinesRead returns how many lines of text have been scanned.
func (s *Scanner) LinesRead() int { return s.lines }

// Place names a line, or a row of a grid, for a message.
func (s *Scanner) Place(line int) string { return Place(line, s.source.Grid != nil) }

// Fail ends the job with a Parse error at the current row.
func (s *Scanner) Fail(format string, args ...any) {
	job.Fail(fault.New(fault.Parse, "%s: %s", s.Place(s.Line), fmt.Sprintf(format, args...)))
}

// Next moves to the next row that has anything in it and is no comment.
func (s *Scanner) Next() bool {
	for {
		found, isComment := s.scan()
		if !isComment {
			return found
		}
		if len(s.Texts) == len(s.like) && cell.Whole(s.Texts[0][min(1, len(s.Texts[0])):]) >= 0 {
			s.CommentedOut.Add(s.Line)
		}
	}
}

// scan moves to the next row or comment.
func (s *Scanner) scan() (found, isComment bool) {
	if s.source.Grid != nil {
		return s.nextInGrid(), false
	}
	for s.next < len(s.source.Text) {
		s.start, s.Line, s.Kinds, s.IsHashtag = s.next, s.lines+1, s.Kinds[:0], false
		if s.cutPlainLine() {
			s.advance(s.next - s.start)
			return true, false
		}
		s.Written = strings.TrimPrefix(s.nextLine(), "\ufeff")
		s.advance(s.next - s.start)
		isComment = startsComment(strings.TrimLeft(s.Written, " \t"))
		hasQuotes := s.split(isComment)
		s.dropEmptyTail()
		if isComment && s.fitsTable() {
			isComment, hasQuotes = false, strings.Contains(s.Written, `"`)
		}
		if hasQuotes && !isComment {
			s.splitQuoted()
			s.dropEmptyTail()
		}
		if len(s.Texts) > 0 {
			return true, isComment
		}
	}
	return false, false
}

func (s *Scanner) nextInGrid() bool {
	all := s.source.Grid.Rows
	if s.next == len(all) {
		return false
	}
	s.Row = all[s.next]
	s.start, s.HasEmptyTail = s.next, true
	s.next++
	s.advance(len(s.Texts) * (bytesPerReport / cellsPerReport))
	return true
}

// advance counts bytes that have been scanned, and reports now and then.
func (s *Scanner) advance(bytes int) {
	s.unreported += bytes
	if s.unreported < bytesPerReport {
		return
	}
	s.unreported = 0
	if grid := s.source.Grid; grid != nil {
		s.Progress(s.next, len(grid.Rows))
	} else {
		s.Progress(s.next, len(s.source.Text))
	}
}

// nextLine returns the next line, however it ends.
func (s *Scanner) nextLine() string {
	text, start := s.source.Text, s.next
	end, limit := start, min(len(text), start+maxLine)
	for end < limit && (text[end] > '\r' || text[end] != '\n' && text[end] != '\r') {
		end++
	}
	s.lines++
	if end-start == maxLine {
		job.Fail(fault.New(fault.Limit, "line %d is longer than the limit of 16 MB. Put each edge on a line of its own.", s.lines))
	}
	s.next = afterBreak(text, end)
	return text[start:end]
}

// afterBreak returns the offset of the line that follows one that ends at end.
func afterBreak(text string, end int) int {
	if end+1 < len(text) && text[end] == '\r' && text[end+1] == '\n' {
		return end + 2
	}
	return min(end+1, len(text))
}

func (s *Scanner) dropEmptyTail() {
	s.HasEmptyTail = len(s.Texts) > 0 && s.Texts[len(s.Texts)-1] == ""
	for len(s.Texts) > 0 && s.Texts[len(s.Texts)-1] == "" {
		s.Texts = s.Texts[:len(s.Texts)-1]
	}
	s.Kinds = s.Kinds[:min(len(s.Kinds), len(s.Texts))]
}

func startsComment(line string) bool { return line != "" && (line[0] == '#' || line[0] == '%') }

// fitsTable tells whether a line that starts like a comment is rather a row whose first cell starts with # or %.
func (s *Scanner) fitsTable() bool {
	first := s.Text(0)
	if s.StartsRow != nil {
		return s.StartsRow(first)
	}
	if cell.IsError(first) && !s.legacy.UntypedCells {
		return true
	}
	if s.hasHashIDs && isHashID(first) {
		s.IsHashtag = s.delimiter != Blanks || len(s.Texts) == len(s.like) || slices.ContainsFunc(s.Texts[1:], isHashID)
		return s.IsHashtag
	}
	if s.like == nil || !isHashtag(first) || len(s.Texts) < 2 {
		return false
	}
	fitsWidth := len(s.Texts) == len(s.like) || s.delimiter != Blanks && len(s.Texts) < len(s.like)
	s.IsHashtag = fitsWidth && cell.Whole(s.like[0]) < 0
	return s.IsHashtag
}
