package read_test

import (
	"archive/zip"
	"fmt"
	"html"
	"strings"
	"testing"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/read"
)

// zipOf packs names and contents, given in turn.
func zipOf(members ...string) string {
	var out strings.Builder
	w := zip.NewWriter(&out)
	for i := 0; i < len(members); i += 2 {
		member, _ := w.Create(members[i])
		member.Write([]byte(members[i+1]))
	}
	w.Close()
	return out.String()
}

// workbookOf packs sheets' names and the XML of their rows, given in turn.
func workbookOf(sheets ...string) string {
	var list, links string
	members := []string{
		"xl/sharedStrings.xml", `<sst><si><t>from</t></si><si><t>to</t></si><si><r><t>東</t></r><r><t>京</t></r><rPh><t>トウキョウ</t></rPh></si></sst>`,
		"xl/styles.xml", `<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
	}
	for i := 0; i < len(sheets); i += 2 {
		list += fmt.Sprintf(`<sheet name="%s" r:id="r%d"/>`, sheets[i], i)
		links += fmt.Sprintf(`<Relationship Id="r%d" Type="x/worksheet" Target="worksheets/%[1]d.xml"/>`, i)
		members = append(members, fmt.Sprintf("xl/worksheets/%d.xml", i), "<worksheet><sheetData>"+sheets[i+1]+"</sheetData></worksheet>")
	}
	return zipOf(append(members, "xl/workbook.xml", "<workbook><sheets>"+list+"</sheets></workbook>", "xl/_rels/workbook.xml.rels", "<Relationships>"+links+"</Relationships>")...)
}

func cellsOf(csv string) (rows string) {
	for line := range strings.Lines(csv) {
		rows += "<row>"
		for cell := range strings.SplitSeq(strings.TrimSpace(line), ",") {
			rows += `<c t="inlineStr"><is><t>` + html.EscapeString(cell) + "</t></is></c>"
		}
		rows += "</row>"
	}
	return rows
}

const (
	pair   = "source,target\na,b\nb,c\n"
	people = "id,label,class,age\na,Ann,5a,11\nb,Bo,5b,12\nc,Cy,5b,\nd,Di,5a,11\n"
	joined = "a=Ann{age:11}[class:5a] b=Bo{age:12}[class:5b] c=Cy[class:5b] d=Di{age:11}[class:5a]"
	// excelCells starts at B3, and has shared texts, a date, a formula and a number with a binary fraction's error.
	excelCells = `<row r="3"><c r="B3" t="str"><v>when</v></c><c r="C3" t="s"><v>0</v></c><c r="D3" t="s"><v>1</v></c><c r="F3" t="str"><v>p</v></c></row>` +
		`<row r="4"><c r="B4" s="1"><v>46000.5</v></c><c r="C4" t="s"><v>2</v></c><c r="D4"><f>3+4</f><v>7</v></c><c r="F4"><v>0.10000000000000001</v></c></row>`
)

func archives() []sample {
	two := workbookOf("Work", cellsOf(pair), "Play", cellsOf("source,target\nc,a\n"))
	tables := zipOf("data/nodes.csv", people, "data/edges.csv", pair, "README.txt", "a b\n", "__MACOSX/data/._edges.csv", "\x00")
	return []sample{
		{name: "one member", text: zipOf("ring.txt", ring), arcs: ringArcs},
		{name: "nodes and edges", text: tables, arcs: "a>b b>c d", nodes: joined, warning: "as the table of nodes"},
		{name: "edges alone", text: tables, options: read.Options{Nodes: &[]byte{}}, nodes: "a b c"},
		{name: "tables by any name", text: zipOf("1.csv", people, "2.csv", pair), nodes: joined},
		{name: "two networks", text: zipOf("x.csv", pair, "y.csv", pair), refusal: `member: "x.csv"`},
		{name: "a member by name", text: zipOf("x.csv", pair, "in/y.txt", ring), options: read.Options{Member: "y.txt"}, arcs: ringArcs},
		{name: "a fault names its member", text: zipOf("x.csv", "source,target,p\na,b,7\n"), refusal: `"x.csv": line 2`},
		{name: "empty", text: zipOf(), refusal: "holds no file"},
		{name: "cut", text: tables[:len(tables)/2], refusal: "cut short"},
		{name: "nested", text: zipOf("in.zip", tables), refusal: "archive inside an archive"},
		{name: "OpenDocument", text: zipOf("mimetype", "", "content.xml", ""), refusal: "OpenDocument"},
		{name: "cells as Excel keeps them", text: workbookOf("Sheet1", excelCells), arcs: "東京>7:0.1", format: "xlsx"},
		{name: "survey", text: workbookOf("Notes", cellsOf("Collected in March\n"), "Answers", cellsOf(survey)), options: read.Options{MergeCase: true}, arcs: surveyArcs},
		{name: "two sheets", text: two, refusal: `sheet: "Work"`},
		{name: "a sheet by number", text: two, options: read.Options{Sheet: "2"}, arcs: "c>a"},
		{name: "no such sheet", text: two, options: read.Options{Sheet: "Rest"}, refusal: `"Work", "Play"`, code: fault.InvalidOption},
		{name: "workbook in a zip", text: zipOf("class.xlsx", workbookOf("Ties", cellsOf(pair))), arcs: "a>b b>c"},
		{name: "NodeXL", arcs: "a>b b>a c", nodes: "a[Color:red] b c", text: workbookOf(
			"Edges", cellsOf(",,Visual Properties\nVertex 1,Vertex 2,Color\na,b,\n"),
			"Vertices", cellsOf(",Visual Properties\nVertex,Color\na,red\nb,\nc,\n"),
			"Misc", cellsOf("Per-Workbook Setting,Value\nGraph Directedness,Undirected\n"))},
	}
}

func TestArchivesAndWorkbooks(t *testing.T) {
	for _, s := range archives() {
		t.Run(s.name, func(t *testing.T) { s.check(t, []byte(s.text)) })
	}
}

// nodeTables are joined to pair.
var nodeTables = []sample{
	{name: "usual", text: people, nodes: joined, arcs: "a>b b>c d"},
	{name: "ids not first", text: "\"\",\"age\",\"who\"\n\"1\",11,\"b\"\n\"2\",NA,\"a\"\n", nodes: "a b{age:11} c"},
	{name: "decimal commas", text: "id;x;y\na;1,5;2\nb;0;-1\nc;3;4\n", nodes: "a(1.5,2) b(0,-1) c(3,4)"},
	{name: "labels only", text: "a Ann\nb Bo\nc Cy\n", nodes: "a=Ann b=Bo c=Cy"},
	{name: "JSON", text: `[{"id":"a","club":"chess"},{"id":"e"}]`, nodes: "a[club:chess] b c e"},
	{name: "numbers among texts", text: "id,class\na,5\nb,5b\n", nodes: "a{class:5}[class:5] b[class:5b] c"},
	{name: "strangers", text: "id,age\nx,1\ny,2\n", refusal: "none of its ids"},
}

func TestNodeTables(t *testing.T) {
	for _, s := range nodeTables {
		t.Run(s.name, func(t *testing.T) {
			s.options.Nodes = new([]byte(s.text))
			s.check(t, []byte(pair))
			for way, save := range resavings {
				s.options.Nodes = new(save(s.text))
				t.Run(way, func(t *testing.T) { s.check(t, []byte(pair)) })
			}
		})
	}
}

func TestARosterIsOneColumn(t *testing.T) {
	for _, roster := range []string{"Name\nAnn Lee\nBo Ray\nCy de Wit\n", "Ann Lee\nBo Ray\nCy de Wit\n"} {
		sample{options: read.Options{Nodes: new([]byte(roster))}, arcs: "Ann Lee>Bo Ray Cy de Wit"}.check(t, []byte("from,to\nAnn Lee,Bo Ray\n"))
	}
}
