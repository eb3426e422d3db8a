package input

// maxWords is the most words of one line.
const maxWords = 100 * MaxCells

// Lines walks over the lines of a text, whichever of LF, CRLF and CR ends them. It keeps the cursor at the current line.
// A copy walks on by itself.
type Lines struct {
	cursor *Cursor
	// Line is the current line, and Next the offset of the one after it.
	Line  string
	Next  int
	words []string
}

// LinesFrom returns a walk whose first line starts at an offset.
func (l *Cursor) LinesFrom(offset int) Lines { return Lines{cursor: l, Next: offset} }

// Scan moves to the next line, and tells whether there is one.
func (l *Lines) Scan() bool {
	text, start := l.cursor.Text, l.Next
	if start >= len(text) {
		return false
	}
	l.cursor.Reach(start)
	end, limit := start, min(len(text), start+MaxLine)
	for end < limit && (text[end] > '\r' || text[end] != '\n' && text[end] != '\r') {
		end++
	}
	if end-start == MaxLine {
		Exceed("%s is longer than the limit of 16 MB. Put each edge on a line of its own.", l.cursor.LineAt(start))
	}
	l.Line, l.Next = text[start:end], min(end+1, len(text))
	if l.Next < len(text) && text[end] == '\r' && text[l.Next] == '\n' {
		l.Next++
	}
	return true
}

// Words cuts the current line, or a part of it, at spaces and tabs. The result lasts until the next call.
func (l *Lines) Words(line string) []string {
	words := l.words[:0]
	for at := 0; at < len(line); at++ {
		start := at
		for at < len(line) && line[at] > ' ' {
			at++
		}
		if at == start {
			continue
		}
		words = append(words, line[start:at])
		if len(words)%(32<<10) == 0 {
			l.cursor.Job.Pause()
		}
		if len(words) > maxWords {
			Exceed("%s has more than %d words, the limit. Break the line.", l.cursor.LineAt(l.cursor.At), maxWords)
		}
	}
	l.words = words
	return words
}

// WordsBeforeRemark is Words for a line of data, where a # after the first two words starts a remark.
func (l *Lines) WordsBeforeRemark(line string) []string {
	words := l.Words(line)
	for i := 2; i < len(words); i++ {
		if words[i][0] == '#' {
			return words[:i]
		}
	}
	return words
}
