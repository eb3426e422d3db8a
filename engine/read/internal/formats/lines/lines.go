// Package lines reads the small formats that are a few kinds of line each, and could pass for a table:
// TGF, LGL, LEDA, DIMACS and METIS. Each has a file, with the test that recognises it and its reader.
package lines

import (
	"iter"
	"strings"

	"crosscurrent/engine/job"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/wording"
)

// Fit is how well a text fits a format.
type Fit int

const (
	// Unfit rules the format out.
	Unfit Fit = iota
	// Possible fits, but a table of edges is likelier.
	Possible
	// Probable is likelier than a table of edges, which fits too.
	Probable
	// Sure leaves no doubt.
	Sure
)

// sampleLines is how many lines a format is recognised by.
const sampleLines = 200

// sample is a text with the words of its first lines that have any.
type sample struct {
	job   *job.Job
	text  string
	lines [][]string
}

func filledLines(text string) iter.Seq[string] {
	return strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' })
}

// Recognise returns the format that a text fits best, or "".
func Recognise(j *job.Job, text string) (format string, fit Fit) {
	s, head := sample{job: j, text: text}, text[:min(len(text), input.Chunk)]
	isCut := len(head) < len(text)
	for line := range filledLines(head) {
		if len(s.lines) == sampleLines {
			break
		}
		if words := strings.Fields(line); len(words) > 0 {
			s.lines = append(s.lines, words)
		}
	}
	if isCut && len(s.lines) > 1 {
		s.lines = s.lines[:len(s.lines)-1]
	}
	for _, candidate := range []struct {
		format string
		test   func(sample) Fit
	}{{"leda", fitsLEDA}, {"dimacs", fitsDIMACS}, {"tgf", fitsTGF}, {"lgl", fitsLGL}, {"metis", fitsMETIS}} {
		if found := candidate.test(s); found > fit {
			format, fit = candidate.format, found
		}
	}
	return format, fit
}

// firstLine returns the first line that is no comment, where a format may have a word of its own that starts one.
func (s sample) firstLine(commentWord string) []string {
	for _, words := range s.lines {
		if words[0] != commentWord && !input.IsComment(words[0]) {
			return words
		}
	}
	return []string{""}
}

// eachLine visits every line, empty ones too, with its words.
func eachLine(b *build.Builder, visit func(line string, words []string)) {
	for lines := b.LinesFrom(0); lines.Scan(); {
		line := strings.TrimSpace(lines.Line)
		visit(line, lines.Words(line))
	}
}

// numbered returns the node with a number from 1.
func numbered(b *build.Builder, word, format string) uint32 {
	number := cell.Whole(word)
	if number < 1 || number > len(b.IDs) {
		b.Fail("%.40q is not a node's number from 1 to %d, as %s needs. Correct it, or the count of nodes.", word, len(b.IDs), format)
	}
	return uint32(number - 1)
}

// checkCount holds the edges that were read to the number that the file declares.
func checkCount(b *build.Builder, declared int, format string) {
	if found := b.EdgeCount(); found != declared && found != 2*declared && 2*found != declared {
		b.Warn("The %s file declares %s, but lists %d. Only those listed were read.", format, wording.Plural(declared, "edge"), found)
	}
}

// labelField returns the field for values of edges that are weights if all of them are numbers.
func labelField(b *build.Builder, title string) *build.Field {
	f := b.ValueField(title)
	f.Name, f.Rank = "label", heading.Sure+1
	return f
}
