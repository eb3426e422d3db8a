package formats

import (
	"slices"
	"strings"

	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/wording"
)

// assignmentOf returns the start of a line such as "var links = [", up to the sign of equality, or "" for any other line.
func assignmentOf(words []string) string {
	if len(words) < 2 || !wording.IsOneOf(words[0], "var let const export") {
		return ""
	}
	declaration, value, found := strings.Cut(strings.Join(words, " "), "=")
	if !found || strings.IndexAny(strings.TrimSpace(value), "[{") != 0 {
		return ""
	}
	return declaration + "="
}

// refuseLookalike names a format that has no reader here, and whose lines could pass for the rows of a table.
func refuseLookalike(text string) {
	var first []string
	for line := range strings.FieldsFuncSeq(text[:min(len(text), 4096)], isLineBreak) {
		words := strings.Fields(line)
		switch {
		case len(words) == 0:
		case len(words) == 1 && wording.IsOneOf(words[0], "#ACTORS #LAYERS"):
			input.Refuse("this is a multinet file (.mpx), which is not supported. Keep only the rows below #EDGES, and load those. " +
				"Unless its layers are DIRECTED, set the option directed to false.")
		case first == nil && !input.IsComment(words[0]):
			first = words
		}
	}
	switch assignment := assignmentOf(first); {
	case first == nil:
	case assignment != "":
		input.Refuse("this is JavaScript, not JSON. Remove %.60q before the data, and any semicolon after it.", assignment)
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
