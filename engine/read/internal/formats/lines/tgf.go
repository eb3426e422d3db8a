package lines

import (
	"slices"
	"strings"

	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/input"
)

// fitsTGF looks for a # alone, between a list of distinct nodes and edges among them.
func fitsTGF(s sample) Fit {
	above, below, found := s.cutAtMark()
	if !found {
		return Unfit
	}
	ids, meter := map[string]bool{}, pace.Meter{Job: s.job}
	var labels []string
	for line := range filledLines(above) {
		meter.Add(len(line))
		words := strings.Fields(line)
		if len(words) == 0 {
			continue
		}
		if _, repeated := ids[words[0]]; repeated {
			return Unfit
		}
		ids[words[0]] = !input.IsComment(words[0])
		if len(words) > 1 && words[1] != words[0] {
			labels = append(labels, words[1])
		}
	}
	edges := 0
	for line := range filledLines(below) {
		meter.Add(len(line))
		words := strings.Fields(line)
		if len(words) == 1 || len(words) > 1 && !(ids[words[0]] && ids[words[1]]) {
			return Unfit
		}
		edges += min(1, len(words))
		if edges == input.Chunk/4 {
			break
		}
	}
	// Where labels are other nodes' ids, the list of nodes looks like edges too.
	linking := len(slices.DeleteFunc(labels, func(label string) bool { return !ids[label] }))
	switch {
	case edges == 0:
		return Unfit
	case 2*linking < len(ids) && len(above) < input.Chunk:
		return Sure
	}
	return Probable
}

// cutAtMark cuts the text at the first line that is a # alone. It looks past the text's beginning only if the first lines count up.
func (s sample) cutAtMark() (above, below string, found bool) {
	searched := len(s.text)
	for i, words := range s.lines {
		if cell.Whole(words[0]) != cell.Whole(s.lines[0][0])+i {
			searched = min(searched, input.Chunk)
		}
	}
	for at := 0; at < searched; at++ {
		if at%input.Chunk == 0 {
			s.job.Pause()
		}
		if s.text[at] != '#' {
			continue
		}
		above, below = strings.TrimRight(s.text[:at], " \t"), strings.TrimLeft(s.text[at+1:], " \t")
		if above != "" && below != "" && isLineBreak(above[len(above)-1]) && isLineBreak(below[0]) {
			return above, below, true
		}
	}
	return "", "", false
}

func isLineBreak(c byte) bool { return c == '\n' || c == '\r' }

// ReadTGF reads nodes with their labels, a line with #, and edges with theirs.
func ReadTGF(b *build.Builder) {
	inEdges, labels := false, labelField(b, "the edges' labels")
	eachLine(b, func(line string, words []string) {
		switch {
		case len(words) == 0:
		case line == "#":
			inEdges = true
		case !inEdges:
			b.SetLabel(b.Declare(words[0]), strings.TrimSpace(strings.TrimPrefix(line, words[0])))
		case len(words) < 2:
			b.Fail("%.60q is not an edge of TGF, which needs two ids.", line)
		default:
			b.LinkIDs(words[0], words[1])
			if len(words) > 2 {
				b.Give(labels, strings.Join(words[2:], " "))
			}
		}
	})
}
