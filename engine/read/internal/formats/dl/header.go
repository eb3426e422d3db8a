package dl

import (
	"slices"
	"strings"

	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/container"
	"crosscurrent/engine/read/internal/formats/choice"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/wording"
)

// The two sides of a matrix.
const (
	rows = iota
	columns
)

// header is what stands above the data.
type header struct {
	// size, labels and embedded are by side. Embedded labels stand among the data.
	size     [2]int
	labels   [2][]string
	embedded [2]bool
	// sizedApart says that the file gives nr and nc, as for two kinds of node.
	sizedApart bool
	noDiagonal bool
	layout     string
	relations  int
	titles     []string
	// data is the offset just after "data:".
	data int
}

var keywordBreaks = strings.NewReplacer("=", " ", ":", " ", "\n", " ", "\r", " ")

// Resembles tells whether a text starts with "dl" and a keyword of the format.
func Resembles(head string) bool {
	words := wordsOf(keywordBreaks.Replace(strings.ToLower(head[:min(len(head), 100)])))
	return len(words) > 2 && words[0] == "dl" && (wording.IsOneOf(words[1], "n nr nc nm") && cell.Whole(words[2]) >= 0 || words[1] == "format")
}

func isBreak(c byte) bool { return c == ' ' || c == '\t' || c == ',' }

// cutWord returns the first word of a line, which blanks and commas end except inside quotes. It tells whether there is one.
func cutWord(line string) (word, rest string, found bool) {
	for line != "" && isBreak(line[0]) {
		line = line[1:]
	}
	if line == "" {
		return "", "", false
	}
	if line[0] == '"' {
		if word, rest, closed := strings.Cut(line[1:], `"`); closed {
			return word, rest, true
		}
	}
	end := 1
	for end < len(line) && !isBreak(line[end]) {
		end++
	}
	return line[:end], line[end:], true
}

func wordsOf(line string) (words []string) {
	for word, rest, found := cutWord(line); found; word, rest, found = cutWord(rest) {
		words = append(words, word)
	}
	return words
}

func readHeader(b *build.Builder) *header {
	h := &header{relations: 1, layout: "fullmatrix"}
	var list *[]string // that the lines below a keyword add to
	for lines := b.LinesFrom(0); lines.Scan(); {
		keys, rest, hasColon := strings.Cut(lines.Line, ":")
		words := wordsOf(strings.ToLower(strings.ReplaceAll(keys[:min(len(keys), 1000)], "=", " ")))
		if list != nil && !areKeywords(words, hasColon, strings.Contains(keys, "=")) {
			rest = lines.Line
		} else {
			list = h.readKeywords(b, words)
		}
		if list != nil {
			*list = append(build.Grow(b, *list, len(*list)+len(rest)/2+1), wordsOf(rest)...)
		} else if slices.Contains(words, "data") {
			if min(h.size[rows], h.size[columns]) < 1 {
				b.Fail("the UCINET DL file does not say how many nodes it has. Start it with dl n=5, for five.")
			}
			h.data = b.At + min(len(lines.Line), len(keys)+1)
			return h
		}
	}
	input.Refuse(`the UCINET DL file has no line "data:". Add it above the ties.`)
	return nil
}

// areKeywords tells a line of keywords from a line of labels.
func areKeywords(words []string, hasColon, hasEquals bool) bool {
	if len(words) == 0 {
		return false
	}
	last := words[len(words)-1]
	return hasEquals || last == "embedded" || hasColon && (last == "labels" || last == "data")
}

// readKeywords returns the list of labels that the words open, or nil.
func (h *header) readKeywords(b *build.Builder, words []string) (list *[]string) {
	wordAt := func(i int) string {
		if i < 0 || i >= len(words) {
			return ""
		}
		return words[i]
	}
	for i, word := range words {
		switch word {
		case "n", "nr", "nc", "nm":
			h.setCount(b, word, wordAt(i+1))
		case "format":
			h.layout = wordAt(i + 1)
		case "diagonal":
			h.noDiagonal = wordAt(i+1) == "absent"
		case "embedded":
			side := wordAt(i - 2)
			h.embedded[rows] = h.embedded[rows] || side != "col" && side != "column"
			h.embedded[columns] = h.embedded[columns] || side != "row"
		case "labels":
			if wordAt(i+1) != "embedded" {
				list = h.listCalled(wordAt(i - 1))
				*list = nil
			}
		case "data":
			return nil
		}
	}
	return list
}

func (h *header) listCalled(word string) *[]string {
	switch word {
	case "col", "column":
		return &h.labels[columns]
	case "matrix", "level":
		return &h.titles
	}
	return &h.labels[rows]
}

func (h *header) setCount(b *build.Builder, name, text string) {
	count := cell.Whole(text)
	if count < 1 || count > input.MaxUnlisted+len(b.Text) || name == "nm" && count > container.MaxMembers {
		b.Fail("%s=%.20s is not a count that this UCINET DL file can hold. Correct it.", name, text)
	}
	switch name {
	case "n":
		h.size = [2]int{count, count}
	case "nr":
		h.size[rows], h.sizedApart = count, true
	case "nc":
		h.size[columns], h.sizedApart = count, true
	default:
		h.relations = count
	}
}

func (h *header) names() []string {
	titles := make([]string, h.relations)
	copy(titles, h.titles)
	return choice.Names(titles)
}

// shape is how the data is laid out.
type shape int

const (
	fullMatrix shape = iota
	upperHalf
	lowerHalf
	edgeList
	nodeList
)

func (h *header) shape() shape {
	switch strings.TrimRight(h.layout, "12") {
	case "fullmatrix", "fm":
		return fullMatrix
	case "upperhalf", "uh":
		return upperHalf
	case "lowerhalf", "lh":
		return lowerHalf
	case "edgelist", "el":
		return edgeList
	case "nodelist", "nl":
		return nodeList
	}
	input.Refuse("the UCINET DL format %.40q is not supported. Save it as fullmatrix, edgelist1 or nodelist1.", h.layout)
	return 0
}
