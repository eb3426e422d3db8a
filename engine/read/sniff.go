package read

import (
	"slices"
	"strings"
)

// sniff names the format of a text by its beginning. Any table is "edge-list": readTable tells them apart.
// Without lineFormats, those that could pass for a table do.
func sniff(text string, lineFormats bool) string {
	head := strings.TrimSpace(text[:min(len(text), chunk)])
	if head == "" && len(text) <= chunk {
		refuse("the source is empty. Give it at least one edge, such as \"a b\".")
	}
	head = lowerASCII(head)
	switch {
	case strings.HasPrefix(head, "<"):
		if format := sniffMarkup(head); format != "" {
			return format
		}
	case strings.HasPrefix(head, "```"):
		refuse("line 1: the text starts with a Markdown code fence. Remove the lines with ``` around it.")
	case strings.HasPrefix(head, "//") && !isDOT(head) && strings.ContainsAny(head[len(head)-1:], "]}"):
		refuse("line 1: JSON cannot have comments. Remove the lines that start with //.")
	case isJSON(head):
		return "json"
	case strings.HasPrefix(head, "%") && strings.HasPrefix(strings.TrimLeft(head, "% "), "matrixmarket"):
		return "matrix-market"
	case len(head) < 200 && !strings.Contains(head, "\n") && slices.ContainsFunc([]string{"not found", "forbidden", "unauthorized", "bad gateway", "server error"}, func(end string) bool { return strings.HasSuffix(head, end) }):
		refuse("this is a server's error message, not a graph: %q. Check the address that it came from.", strings.TrimSpace(text[:min(len(text), 200)]))
	}
	var words []string
	for line := range strings.FieldsFuncSeq(head, func(r rune) bool { return r == '\n' || r == '\r' }) {
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, "*vertices") {
			return "pajek"
		}
		if line != "" && !isComment(line) && !strings.HasPrefix(line, "//") {
			words = append(words, strings.Fields(strings.NewReplacer("[", " [ ", "{", " { ").Replace(line[:min(len(line), 400)]))...)
		}
		if len(words) > 200 {
			break
		}
	}
	for i, word := range words {
		if word == "graph" && i+1 < len(words) && words[i+1] == "[" {
			return "gml"
		}
	}
	switch {
	case isDOT(head):
		return "dot"
	case len(words) < 2:
	case isDL(head):
		return "dl"
	case strings.HasPrefix(words[0], "nodedef>"):
		refuse("this is a GDF file, which is not supported. Open it in Gephi and export it as GEXF.")
	case words[0] == "*node" || words[0] == "(tlp":
		refuse("this is a VNA or Tulip file, which is not supported. " + exportIt)
	}
	if lineFormats {
		return sniffLines(text)
	}
	return "edge-list"
}

// sniffMarkup goes by the first element. It returns "" for a table whose first id is in angle brackets.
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
	switch name = name[strings.IndexByte(name, ':')+1:]; name {
	case "graphml", "gexf":
		return name
	case "doctype", "html", "head", "body":
		_, title, _ := strings.Cut(head, "<title>")
		if title, _, _ = strings.Cut(title, "<"); title != "" {
			refuse("this is an HTML page titled %.80q, not a graph: perhaps an error page, or a page about the file. Download the raw file.", strings.TrimSpace(title))
		}
		refuse("this is an HTML page, not a graph: perhaps an error page, or a page about the file. Download the raw file.")
	case "workbook":
		refuse("this is a spreadsheet workbook in XML. " + saveSheet)
	}
	if rest != head || strings.HasSuffix(head, "</"+name+">") {
		refuse("this is XML or HTML that starts with the element %.40q, not GraphML or GEXF. %s", name, exportIt)
	}
	return ""
}

// isJSON tells JSON from a table whose first id is in brackets.
func isJSON(head string) bool {
	rest := strings.TrimLeft(head, "[ \t\r\n")
	if strings.HasPrefix(head, "{") || head != "" && rest == "" {
		return true
	}
	return strings.HasPrefix(head, "[") && (strings.ContainsAny(rest[:1], `{]"'-0123456789`) || strings.HasPrefix(rest, "null") || strings.Count(head[:len(head)-len(rest)], "[") > 1)
}

func lowerASCII(text string) string {
	lower := []byte(text)
	for i, c := range lower {
		if 'A' <= c && c <= 'Z' {
			lower[i] += 'a' - 'A'
		}
	}
	return string(lower)
}
