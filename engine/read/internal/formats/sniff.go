package formats

import (
	"fmt"
	"slices"
	"strings"

	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/formats/dl"
	"crosscurrent/engine/read/internal/formats/dot"
	"crosscurrent/engine/read/internal/formats/json"
	"crosscurrent/engine/read/internal/formats/lines"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/legacy"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/wording"
)

// Guess is the format of a text. Any table is "edge-list", since the reader of tables tells them apart.
type Guess struct {
	Format string
	// Doubt is a warning that names another format which fits too, or "".
	Doubt string
}

const anyTable = "edge-list"

// Of returns the format that the builder's options give, or else the one that its text shows.
// It refuses a text that is known to be something else than a graph.
func Of(b *build.Builder) Guess {
	o, habits := b.Options, legacy.Of(b.Options.Rules)
	shown := Shown(b.Text)
	switch {
	case o.Format != "":
		return Guess{Format: o.Format}
	case o.Reading != "" && o.Reading != settings.AsNodes:
		return Guess{Format: "csv"}
	case shown != anyTable, habits.EdgesOrMatrix:
		return Guess{Format: shown}
	}
	name, fit := lines.Recognise(b.Job, b.Text)
	asksForTable := o.Reading != "" || o.Header != nil || o.Delimiter != "" || o.Bipartite != nil || o.Columns.Source+o.Columns.Target != ""
	if !asksForTable && !habits.TableUnlessSure {
		refuseLookalike(b.Text)
	}
	switch title := formats[name].title; {
	case fit == lines.Sure:
		return Guess{Format: name}
	case fit == lines.Unfit, asksForTable, habits.TableUnlessSure:
		return Guess{Format: anyTable}
	case fit == lines.Probable:
		return Guess{name, fmt.Sprintf(`Read the text as %s. If each line is an edge, load with format: "edge-list".`, title)}
	default:
		return Guess{anyTable, fmt.Sprintf(`The text fits %s as well as a table. If it is %s, load with format: %q.`, title, title, name)}
	}
}

// Shown names the format by the beginning of a text, for the formats that cannot pass for a table.
func Shown(text string) string {
	head := strings.TrimSpace(text[:min(len(text), input.Chunk)])
	if head == "" && len(text) <= input.Chunk {
		input.Refuse(`the source is empty. Give it at least one edge, such as "a b".`)
	}
	opening := wording.LowerASCII(head[:min(len(head), 200)])
	switch {
	case dot.Resembles(head):
		return "dot"
	case strings.HasPrefix(head, "<"):
		if format := sniffMarkup(wording.LowerASCII(head)); format != "" {
			return format
		}
	case strings.HasPrefix(head, "```"):
		input.Refuse("line 1: the text starts with a Markdown code fence. Remove the lines with ``` around it.")
	case strings.HasPrefix(head, "//") && strings.ContainsAny(head[len(head)-1:], "]}"):
		input.Refuse("line 1: JSON cannot have comments. Remove the lines that start with //.")
	case json.Resembles(head):
		return "json"
	case strings.HasPrefix(head, "%") && strings.HasPrefix(strings.TrimLeft(opening, "% "), "matrixmarket"):
		return "matrix-market"
	case len(head) < 200 && isServerError(opening):
		input.Refuse("this is a server's error message, not a graph: %q. Check the address that it came from.", head)
	}
	return sniffWords(head)
}

func isServerError(text string) bool {
	endings := []string{"not found", "forbidden", "unauthorized", "bad gateway", "server error"}
	return !strings.Contains(text, "\n") && slices.ContainsFunc(endings, func(ending string) bool { return strings.HasSuffix(text, ending) })
}

var spacedBrackets = strings.NewReplacer("[", " [ ", "{", " { ")

// sniffWords goes by the first words outside comments.
func sniffWords(head string) string {
	var words []string
	for line := range strings.FieldsFuncSeq(head, isLineBreak) {
		line = strings.TrimSpace(line)
		line = wording.LowerASCII(line[:min(len(line), 400)])
		if strings.HasPrefix(line, "*vertices") {
			return "pajek"
		}
		if line != "" && !input.IsComment(line) && !strings.HasPrefix(line, "//") {
			words = append(words, strings.Fields(spacedBrackets.Replace(line))...)
		}
		if len(words) > 200 {
			break
		}
	}
	for i := 1; i < len(words); i++ {
		if words[i-1] == "graph" && words[i] == "[" {
			return "gml"
		}
	}
	switch {
	case len(words) < 2:
	case dl.Resembles(head):
		return "dl"
	case strings.HasPrefix(words[0], "nodedef>"):
		input.Refuse("this is a GDF file, which is not supported. Open it in Gephi and export it as GEXF.")
	case words[0] == "*node" || words[0] == "(tlp":
		input.Refuse("this is a VNA or Tulip file, which is not supported. " + input.ExportIt)
	}
	return anyTable
}

// sniffMarkup goes by the first element of a text in lower case. It returns "" for a table whose first id is in angle brackets.
func sniffMarkup(head string) string {
	rest := head
	for strings.HasPrefix(rest, "<?") || strings.HasPrefix(rest, "<!") && !strings.HasPrefix(rest, "<!doctype html") {
		end := ">"
		if strings.HasPrefix(rest, "<!--") {
			end = "-->"
		}
		_, rest, _ = strings.Cut(rest, end)
		rest = rest[max(0, strings.IndexByte(rest, '<')):]
	}
	name := strings.TrimLeft(rest, "<!")
	name = name[:max(0, strings.IndexAny(name, " \t\r\n/>"))]
	name = name[strings.IndexByte(name, ':')+1:]
	switch {
	case name == "graphml", name == "gexf":
		return name
	case wording.IsOneOf(name, "doctype html head body"):
		refusePage(head)
	case name == "workbook":
		input.Refuse("this is a spreadsheet workbook in XML. " + input.SaveSheet)
	case name == "graph" && strings.Contains(head, "xgmml"):
		input.Refuse("this is an XGMML file, which is not supported. " + input.ExportFromCytoscape)
	case rest != head || strings.HasSuffix(head, "</"+name+">"):
		input.Refuse("this is XML or HTML that starts with the element %.40q, not GraphML or GEXF. %s", name, input.ExportIt)
	}
	return ""
}

func refusePage(head string) {
	_, title, _ := strings.Cut(head, "<title>")
	title, _, _ = strings.Cut(title, "<")
	if title != "" {
		title = fmt.Sprintf(" titled %.80q", strings.TrimSpace(title))
	}
	input.Refuse("this is an HTML page%s, not a graph: perhaps an error page, or a page about the file. Download the raw file.", title)
}

func isLineBreak(r rune) bool { return r == '\n' || r == '\r' }
