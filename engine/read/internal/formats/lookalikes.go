package formats

import (
	"slices"
	"strings"

	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/wording"
)

// refuseLookalike names a format that has no reader here, and whose lines could pass for the rows of a table.
func refuseLookalike(text string) {
	var first []string
	for line := range strings.FieldsFuncSeq(text[:min(len(text), 4096)], isLineBreak) {
		words := strings.Fields(line)
		switch {
		case len(words) == 0:
		case len(words) == 1 && wording.IsOneOf(words[0], "#ACTORS #LAYERS"):
			input.Refuse("this is a multinet file (.mpx), which is not supported. Keep only the rows below #EDGES, and load those.")
		case first == nil && !input.IsComment(words[0]):
			first = words
		}
	}
	switch {
	case first == nil:
	case len(first) == 2 && wording.IsOneOf(first[0], "graph flowchart") &&
		wording.IsOneOf(strings.TrimSuffix(first[1], ";"), "TD TB BT LR RL"):
		input.Refuse(`this is a Mermaid diagram, which is not supported. Write each link on a line of its own, such as "a b".`)
	case len(first) == 4 && first[3] == "." && !slices.ContainsFunc(first[:2], func(word string) bool { return word[0] != '<' }):
		input.Refuse(`this is RDF, with a subject, a predicate and an object to a line. ` +
			`For an edge from each subject to its object, load with reading: "edges" and columns: { source: 1, target: 3 }.`)
	case first[0] == "@prefix":
		input.Refuse("this is RDF in Turtle, which is not supported. " + input.ExportIt)
	case strings.EqualFold(first[0], "*nodes"):
		input.Refuse("this is a Network Workbench file (.nwb), which is not supported. " + input.ExportIt)
	}
}
