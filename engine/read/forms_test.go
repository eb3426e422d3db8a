package read_test

// Random graphs are written in every form, with what people put around them. Each must come back the
// same, or else with a message whose remedy brings it back the same.

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/read"
)

type tie struct{ from, to, weight int }

// drawn is a small directed graph in which every node has a tie.
type drawn struct {
	*rand.Rand
	names []string
	ties  []tie
	// A file shows the weights if weighted is set. With signed, one of them is negative.
	weighted, signed bool
	// mustName lists what the warnings have to mention, since it is no part of the graph.
	mustName []string
	// worth, if set, is a number for each node that must come back as its attribute.
	worth []int
}

var firstNames = strings.Fields("Ida Jon Kim Lea Max Noa Ole Pia Rui Sam Tea Uma Vic Wen Yan Zoë")

func draw(seed uint64) *drawn {
	d := &drawn{Rand: rand.New(rand.NewPCG(seed, 29))}
	nodes, naming := 5+d.IntN(10), d.IntN(4)
	for _, number := range d.Perm(nodes) {
		names := []string{firstNames[number], strconv.Itoa(number + 1), strconv.Itoa(100 + 7*number), "u" + strconv.Itoa(number)}
		d.names = append(d.names, names[naming])
	}
	d.weighted = d.IntN(2) == 0
	d.signed = d.weighted && d.IntN(3) == 0
	for from := range nodes {
		for to := range nodes {
			if to == (from+1)%nodes || to != from && d.IntN(nodes) < 2 {
				d.ties = append(d.ties, tie{from, to, 2 + d.IntN(8)})
			}
		}
	}
	if d.IntN(2) == 0 {
		d.Shuffle(len(d.ties), func(i, j int) { d.ties[i], d.ties[j] = d.ties[j], d.ties[i] })
	}
	if d.signed {
		d.ties[d.IntN(len(d.ties))].weight *= -1
	}
	return d
}

func pick[T any](d *drawn, choices ...T) T { return choices[d.IntN(len(choices))] }

// eachTie writes a text for each tie. The format takes the two names, the two numbers from 1, and the weight's own text.
func (d *drawn) eachTie(format, weightFormat, separator string) string {
	var texts []string
	for _, t := range d.ties {
		weight := ""
		if d.weighted {
			weight = fmt.Sprintf(weightFormat, t.weight)
		}
		texts = append(texts, fmt.Sprintf(format, d.names[t.from], d.names[t.to], t.from+1, t.to+1, weight))
	}
	return strings.Join(texts, separator)
}

// eachNode is eachTie for a node's name and number.
func (d *drawn) eachNode(format, separator string) string {
	var texts []string
	for node, name := range d.names {
		texts = append(texts, fmt.Sprintf(format, name, node+1))
	}
	return strings.Join(texts, separator)
}

// extra returns a further attribute for the edges, or "".
func (d *drawn) extra(text string) string {
	if d.IntN(2) == 0 {
		return ""
	}
	d.mustName = append(d.mustName, "channel")
	return text
}

func joinRows(rows [][]string, delimiter string) (text string) {
	for _, row := range rows {
		text += strings.Join(row, delimiter) + "\n"
	}
	return text
}

// edgeTable returns a header and a row for each tie, with further columns anywhere, and perhaps a row of totals.
func (d *drawn) edgeTable() [][]string {
	ends := pick(d, []string{"source", "target"}, []string{"From", "To"}, []string{"from_user", "to_user"}, []string{"caller", "callee"})
	rows, sum := [][]string{ends}, 0
	for _, t := range d.ties {
		rows, sum = append(rows, []string{d.names[t.from], d.names[t.to]}), sum+t.weight
	}
	hasTotal := d.weighted && d.IntN(3) == 0
	insert := func(at int, heading string, cell func(row int) string) {
		rows[0] = slices.Insert(rows[0], at, heading)
		for row := range d.ties {
			rows[row+1] = slices.Insert(rows[row+1], at, cell(row))
		}
	}
	if d.weighted {
		insert(2, "weight", func(row int) string { return strconv.Itoa(d.ties[row].weight) })
	}
	further := map[string]func(row int) string{
		"channel": func(int) string { return pick(d, "mail", "phone", "visit") },
		"year":    func(int) string { return strconv.Itoa(2019 + d.IntN(3)) },
		"when":    func(row int) string { return fmt.Sprintf("2026-03-%02d", 1+row%28) },
		"minutes": func(int) string { return fmt.Sprintf("%d.5", d.IntN(90)) },
	}
	for _, heading := range slices.Sorted(maps.Keys(further)) {
		if d.IntN(4) == 0 {
			insert(pick(d, 0, len(rows[0])), heading, further[heading])
			d.mustName = append(d.mustName, heading)
		}
	}
	if d.IntN(4) == 0 {
		insert(0, "", strconv.Itoa) // as pandas numbers its rows
	}
	if hasTotal {
		total := make([]string, len(rows[0]))
		total[0], total[slices.Index(rows[0], "weight")] = "Total", strconv.Itoa(sum)
		rows, d.mustName = append(rows, total), append(d.mustName, "Total")
	}
	return rows
}

// nodeTable returns a header and a row for each node, in another order, and perhaps a row of totals.
func (d *drawn) nodeTable() [][]string {
	rows, sum := [][]string{{pick(d, "id", "name", "pupil"), "worth"}}, 0
	d.worth = make([]int, len(d.names))
	for _, node := range d.Perm(len(d.names)) {
		d.worth[node] = 1 + d.IntN(40)
		rows, sum = append(rows, []string{d.names[node], strconv.Itoa(d.worth[node])}), sum+d.worth[node]
	}
	if d.IntN(3) == 0 {
		rows, d.mustName = append(rows, []string{"Total", strconv.Itoa(sum)}), append(d.mustName, "Total")
	}
	return rows
}

// matrix returns a row of cells for each node.
func (d *drawn) matrix() (rows [][]string) {
	for range d.names {
		rows = append(rows, slices.Repeat([]string{"0"}, len(d.names)))
	}
	for _, t := range d.ties {
		rows[t.from][t.to] = "1"
		if d.weighted {
			rows[t.from][t.to] = strconv.Itoa(t.weight)
		}
	}
	return rows
}

func (d *drawn) labelledMatrix() [][]string {
	rows := [][]string{slices.Concat([]string{""}, d.names)}
	for node, cells := range d.matrix() {
		rows = append(rows, slices.Concat([]string{d.names[node]}, cells))
	}
	if d.IntN(3) > 0 {
		return rows
	}
	sums := make([]int, len(d.names)+1)
	rows[0] = append(rows[0], "Total")
	for node := range d.names {
		sum := 0
		for column, cell := range rows[node+1][1:] {
			value, _ := strconv.Atoi(cell)
			sum, sums[column], sums[len(d.names)] = sum+value, sums[column]+value, sums[len(d.names)]+value
		}
		rows[node+1] = append(rows[node+1], strconv.Itoa(sum))
	}
	d.mustName = append(d.mustName, "Total")
	return append(rows, strings.Fields("Total "+strings.Trim(fmt.Sprint(sums), "[]")))
}

// lists returns each node with those that it names. They have no weights.
func (d *drawn) lists() (rows [][]string) {
	d.weighted, d.signed = false, false
	for _, name := range d.names {
		rows = append(rows, []string{name})
	}
	for _, t := range d.ties {
		rows[t.from] = append(rows[t.from], d.names[t.to])
	}
	return rows
}

func (d *drawn) survey() [][]string {
	rows, header := d.lists(), []string{"name"}
	for _, row := range rows {
		for len(header) < len(row) {
			header = append(header, fmt.Sprint("friend", len(header)))
		}
	}
	for i, row := range rows {
		rows[i] = append(row, make([]string, len(header)-len(row))...)
	}
	return append([][]string{header}, rows...)
}

var forms = map[string]func(d *drawn) string{
	"edge list": func(d *drawn) string {
		gap := pick(d, " ", "\t", ",")
		return pick(d, "", "# Directed graph\n") + d.eachTie("%[1]s"+gap+"%[2]s%[5]s\n", gap+"%d", "")
	},
	"table":  func(d *drawn) string { return joinRows(d.edgeTable(), pick(d, ",", ";", "\t")) },
	"matrix": func(d *drawn) string { return joinRows(d.labelledMatrix(), pick(d, ",", ";", "\t")) },
	"lists":  func(d *drawn) string { return joinRows(d.lists(), " ") },
	"survey": func(d *drawn) string { return joinRows(d.survey(), pick(d, ",", ";")) },
	"archive": func(d *drawn) string {
		return zipOf("edges.csv", joinRows(d.edgeTable(), ","), "nodes.csv", joinRows(d.nodeTable(), ";"))
	},
	"workbook": func(d *drawn) string {
		return workbookOf("People", cellsOf(joinRows(d.nodeTable(), ",")), "Calls", cellsOf(joinRows(d.edgeTable(), ",")))
	},
	"JSON": func(d *drawn) string {
		links := d.eachTie(`{"source":%[1]q,"target":%[2]q%[5]s`+d.extra(`,"channel":"mail"`)+"}", `,"weight":%d`, ",")
		return `{"directed":true,"nodes":[` + d.eachNode(`{"id":%[1]q}`, ",") + `],"links":[` + links + "]}"
	},
	"GraphML": func(d *drawn) string {
		keys := `<key id="w" for="edge" attr.name="weight" attr.type="int"/><key id="c" for="edge" attr.name="channel" attr.type="string"/>`
		edges := d.eachTie(`<edge source=%[1]q target=%[2]q>%[5]s`+d.extra(`<data key="c">mail</data>`)+"</edge>", `<data key="w">%d</data>`, "\n")
		return "<graphml>" + keys + `<graph edgedefault="directed">` + d.eachNode(`<node id=%[1]q/>`, "\n") + edges + "</graph></graphml>"
	},
	"GEXF": func(d *drawn) string {
		edges := d.eachTie(`<edge source=%[1]q target=%[2]q%[5]s/>`, ` weight="%d"`, "\n")
		nodes := d.eachNode(`<node id=%[1]q/>`, "\n")
		return `<gexf><graph defaultedgetype="directed"><nodes>` + nodes + "</nodes><edges>" + edges + "</edges></graph></gexf>"
	},
	"GML": func(d *drawn) string {
		edges := d.eachTie("edge [ source %[3]d target %[4]d%[5]s"+d.extra(` channel "mail"`)+" ]\n", " weight %d", "")
		return "graph [\ndirected 1\n" + d.eachNode("node [ id %[2]d label %[1]q ]\n", "") + edges + "]\n"
	},
	"DOT": func(d *drawn) string {
		edges := d.eachTie("%[1]q -> %[2]q [%[5]s"+d.extra(" channel=mail")+"];\n", "weight=%d", "")
		return "digraph {\n" + pick(d, "", "graph [rankdir=LR];\n") + edges + "}\n"
	},
	"Pajek": func(d *drawn) string {
		return fmt.Sprintf("*Vertices %d\n%s*Arcs\n%s", len(d.names), d.eachNode("%[2]d %[1]q\n", ""), d.eachTie("%[3]d %[4]d%[5]s\n", " %d", ""))
	},
	"DL": func(d *drawn) string {
		return fmt.Sprintf("dl n=%d\nlabels:\n%s\ndata:\n%s", len(d.names), strings.Join(d.names, ","), joinRows(d.matrix(), " "))
	},
	"Matrix Market": func(d *drawn) string {
		d.names = strings.Fields(d.eachNode("%[2]d", " "))
		field := map[bool]string{true: "integer", false: "pattern"}[d.weighted]
		size := fmt.Sprintln(len(d.names), len(d.names), len(d.ties))
		return "%%MatrixMarket matrix coordinate " + field + " general\n" + size + d.eachTie("%[3]d %[4]d%[5]s\n", " %d", "")
	},
	"TGF": func(d *drawn) string {
		d.weighted, d.signed = false, false
		return d.eachNode("%[2]d %[1]s\n", "") + "#\n" + d.eachTie("%[3]d %[4]d%[5]s\n", "", "")
	},
	"SIF": func(d *drawn) string {
		d.weighted, d.signed = false, false
		return d.eachTie("%[1]s\tpp\t%[2]s%[5]s\n", "", "")
	},
}

// isIn tells whether a graph is the drawn one, with its nodes named by their labels where they have any.
func (d *drawn) isIn(g *graph.Graph) bool {
	name := map[string]string{}
	for _, node := range g.NodeRows() {
		name[node.ID] = cmp.Or(node.Label, node.ID)
		at := slices.Index(d.names, name[node.ID])
		if at < 0 || d.worth != nil && node.Attributes["worth"] != float64(d.worth[at]) {
			return false
		}
	}
	weights := map[[2]string]float64{}
	for _, arc := range g.ArcRows() {
		weights[[2]string{name[arc.Source], name[arc.Target]}] = *cmp.Or(arc.Weight, new(1.0))
	}
	return len(name) == len(d.names) && len(weights) == len(d.ties) && !slices.ContainsFunc(d.ties, func(t tie) bool {
		want := 1.0
		if d.weighted {
			want = float64(t.weight)
		}
		return weights[[2]string{d.names[t.from], d.names[t.to]}] != want
	})
}

// check returns what is wrong with how a file of the drawn graph is read, and whether it needed no remedy.
func (d *drawn) check(t *testing.T, file []byte) (problem string, atOnce bool) {
	g, err := read.Graph(t.Context(), file, read.Options{})
	said := fmt.Sprint(err)
	if err == nil {
		said = g.ReadAs + " " + strings.Join(g.Warnings, " ")
	}
	atOnce = err == nil && d.isIn(g)
	isBack := atOnce
	for _, r := range remediesIn(said) {
		if !isBack {
			g, err = r.load(t, file, read.Options{})
			isBack = err == nil && d.isIn(g)
		}
	}
	if !isBack {
		return "it does not come back, by any remedy in: " + said, false
	}
	if d.signed {
		d.mustName = append(d.mustName, "negative")
	}
	for _, word := range d.mustName {
		if !strings.Contains(strings.Join(g.Warnings, " "), word) {
			return fmt.Sprintf("no warning names %q: %q", word, g.Warnings), atOnce
		}
	}
	return "", atOnce
}

func TestRandomGraphsComeBackFromEveryForm(t *testing.T) {
	const files = 100
	for form, write := range forms {
		t.Run(form, func(t *testing.T) {
			unaided, failures := 0, 0
			for seed := range uint64(files) {
				d := draw(seed)
				file := write(d)
				problem, atOnce := d.check(t, []byte(file))
				if atOnce {
					unaided++
				}
				if problem != "" && failures < 2 {
					t.Errorf("seed %d: %s\n%.300q", seed, problem, file)
				}
				if problem != "" {
					failures++
				}
			}
			// Refusing everything would pass the check above.
			if failures > 0 || unaided < files*3/4 {
				t.Errorf("of %d files, %d fail, and %d load without a remedy", files, failures, unaided)
			}
		})
	}
}
