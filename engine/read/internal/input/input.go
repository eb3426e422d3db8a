// Package input holds a source's text: its encoding, its limits, the place being read, and the errors that name that place.
package input

import (
	"fmt"
	"strconv"

	"crosscurrent/engine/job"
	"crosscurrent/engine/read/internal/rows"
)

// Cursor is a source's text and the place in it that is being read. Its methods end the job on bad input.
type Cursor struct {
	Job  *job.Job
	Text string
	// At is the offset in the text of what is being read. Messages name its line.
	At int
	// Reported is the offset of the latest pause.
	Reported int
	// Grid is set, in place of the text, for a workbook's sheet.
	Grid *rows.Grid
	// Progress is set if the text is a window of a stream. It returns the bytes taken so far, and the size of the whole.
	Progress func() (taken, size int)
	// LinesBefore counts the lines of earlier windows.
	LinesBefore int
	// Locate, if set, names a place for a reader whose places are not offsets in the text.
	Locate func(at int) string
}

// Reach notes how far the parser has come, and pauses now and then.
func (l *Cursor) Reach(offset int) {
	l.At = offset
	l.Pass(offset)
}

// Pass is Reach for a place within what is being read, which messages go on naming.
func (l *Cursor) Pass(offset int) {
	if uint(offset-l.Reported) >= 32<<10 {
		l.report(offset)
	}
}

func (l *Cursor) report(offset int) {
	l.Reported = offset
	done, total := offset, len(l.Text)
	if l.Progress != nil {
		done, total = l.Progress()
	}
	l.Job.Report("reading", done, total)
}

func (l *Cursor) LineAt(offset int) string {
	if l.Locate != nil {
		return l.Locate(offset)
	}
	return "line " + strconv.Itoa(1+l.LinesBefore+CountLines(l.Job, l.Text[:offset]))
}

func (l *Cursor) FailAt(offset int, format string, args ...any) {
	Refuse("%s: %s", l.LineAt(offset), fmt.Sprintf(format, args...))
}

func (l *Cursor) Fail(format string, args ...any) { l.FailAt(l.At, format, args...) }

// Nest refuses a depth above the limit.
func (l *Cursor) Nest(depth int) {
	if depth > MaxDepth {
		Exceed("%s: the nesting is deeper than the limit of %d levels. Flatten the file.", l.LineAt(l.At), MaxDepth)
	}
}

func IsComment(line string) bool { return line != "" && (line[0] == '#' || line[0] == '%') }
