package read_test

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/graphtest"
	"crosscurrent/engine/job"
	"crosscurrent/engine/read"
)

// fuzz checks that any input gives a sound graph or an error of the user's kind. The bits of a second input set options.
func fuzz(f *testing.F, format string, seeds ...[]sample) {
	fuzzWith(f, func(data []byte) ([]byte, read.Options) { return data, read.Options{Format: format} }, seeds...)
}

// fuzzWith lets the input be a part of the source, or an option.
func fuzzWith(f *testing.F, prepare func([]byte) ([]byte, read.Options), seeds ...[]sample) {
	for i, s := range slices.Concat(seeds...) {
		f.Add([]byte(s.text), uint8(0))
		f.Add([]byte(s.text), uint8(1<<(i%8)))
	}
	f.Fuzz(func(t *testing.T, data []byte, bits uint8) {
		data, options := prepare(data)
		for bit, set := range []func(){
			func() { options.Header = new(true) },
			func() { options.Header = new(false) },
			func() { options.Bipartite = new(true) },
			func() { options.Columns = read.Columns{Source: "2", Weight: "3"} },
			func() { options.Decimal = "," },
			func() { options.Directed = new(false) },
			func() { options.LinkBy = "position" },
			func() { options.Delimiter = "," },
		} {
			if bits>>bit&1 == 1 {
				set()
			}
		}
		budget := job.NewBudget(4 << 20)
		ctx := job.WithHost(t.Context(), job.Host{Memory: budget})
		g, err := read.Graph(ctx, data, options)
		if err == nil {
			err = graphtest.Check(g)
		}
		seen, inspecting := read.Inspect(ctx, data, options)
		if fault.CodeOf(err) != fault.Limit {
			checkAgreement(t, data, options, seen, g)
		}
		for _, err := range []error{err, inspecting} {
			if err != nil && (fault.CodeOf(err) == fault.Internal || len(err.Error()) > 4000) || budget.Free() != 4<<20 {
				t.Fatalf("%v, with %d bytes free", err, budget.Free())
			}
		}
	})
}

// checkAgreement holds an inspection against the graph that the same source gave. Each is nil if it was refused.
func checkAgreement(t *testing.T, data []byte, options read.Options, seen *read.Inspection, g *graph.Graph) {
	if isSettled := seen != nil && seen.Settled; isSettled != (g != nil) {
		t.Fatalf("%q: settled is %v, and that it loads is %v", data, isSettled, g != nil)
	}
	if g == nil {
		return
	}
	again, err := remedy{options: asJSON(t, seen.Readings[0])}.load(t, data, options)
	if err != nil || graphtest.Arcs(again) != graphtest.Arcs(g) {
		t.Fatalf("%q is %s, but not under its first reading %v: %v", data, graphtest.Arcs(g), seen.Readings[0], err)
	}
}

// asJSON returns options as they come back from JavaScript.
func asJSON(t *testing.T, options map[string]any) (back map[string]any) {
	text, _ := json.Marshal(options)
	if err := json.Unmarshal(text, &back); err != nil {
		t.Fatal(err)
	}
	return back
}

// Small tables of few words fit several readings at once, or none.
func TestInspectAgreesWithTheLoad(t *testing.T) {
	random := rand.New(rand.NewPCG(29, 1))
	words := strings.Fields("0 1 2 3 4 5 6 7 a b c d 0.5 1,5 NA x;y id source target weight Total")
	texts := []string{"0 1 5,2 6,\n3 4 7,5 8,6 9,\n"}
	for len(texts) < 800 {
		text, known, delimiter, width := "", 2+random.IntN(len(words)-1), string(" ,;\t"[random.IntN(4)]), 2+random.IntN(4)
		for range 1 + random.IntN(7) {
			cells := make([]string, width-random.IntN(8)/7)
			for i := range cells {
				cells[i] = words[random.IntN(known)]
			}
			text += strings.Join(cells, delimiter) + "\n"
		}
		texts = append(texts, text)
	}
	for _, text := range texts {
		g, _ := read.Graph(t.Context(), []byte(text), read.Options{})
		seen, _ := read.Inspect(t.Context(), []byte(text), read.Options{})
		checkAgreement(t, []byte(text), read.Options{}, seen, g)
	}
}

func FuzzAnything(f *testing.F) {
	var resaved []sample
	for _, save := range resavings {
		resaved = append(resaved, sample{text: string(save("source,target\né,b\n"))})
	}
	fuzz(f, "", resaved, edgeLists, edgeTables, matrices, marketFiles, pajekFiles, gmlFiles, xmlFiles, jsonFiles, surveys, otherReadings, refusedTables, rarerFormats,
		severalNetworks, leftOut, lookalikes, graphvizFiles)
}

func FuzzTable(f *testing.F)   { fuzz(f, "csv", edgeLists, edgeTables, hashIDs) }
func FuzzMatrix(f *testing.F)  { fuzz(f, "matrix", matrices) }
func FuzzMarket(f *testing.F)  { fuzz(f, "matrix-market", marketFiles) }
func FuzzPajek(f *testing.F)   { fuzz(f, "pajek", pajekFiles, severalNetworks, leftOut) }
func FuzzGML(f *testing.F)     { fuzz(f, "gml", gmlFiles) }
func FuzzGraphML(f *testing.F) { fuzz(f, "graphml", xmlFiles) }
func FuzzGEXF(f *testing.F)    { fuzz(f, "gexf", xmlFiles) }
func FuzzJSON(f *testing.F)    { fuzz(f, "json", jsonFiles, jsonRecords) }

func FuzzDOT(f *testing.F)     { fuzz(f, "dot", dotFiles, graphvizFiles) }
func FuzzDL(f *testing.F)      { fuzz(f, "dl", dlFiles, lookalikes) }
func FuzzSIF(f *testing.F)     { fuzz(f, "sif", rarerFormats) }
func FuzzTGF(f *testing.F)     { fuzz(f, "tgf", rarerFormats) }
func FuzzLGL(f *testing.F)     { fuzz(f, "lgl", rarerFormats) }
func FuzzLEDA(f *testing.F)    { fuzz(f, "leda", rarerFormats) }
func FuzzDIMACS(f *testing.F)  { fuzz(f, "dimacs", rarerFormats) }
func FuzzMETIS(f *testing.F)   { fuzz(f, "metis", rarerFormats) }
func FuzzArchive(f *testing.F) { fuzz(f, "", archives()) }

func FuzzReadings(f *testing.F) {
	readings := []string{"neighbors", "nominations", "all-pairs", "edge-index", "nodes"}
	fuzzWith(f, func(data []byte) ([]byte, read.Options) {
		return data, read.Options{Reading: readings[len(data)%len(readings)], MergeCase: len(data)%2 == 0}
	}, surveys, otherReadings, refusedTables)
}

func FuzzNodeTable(f *testing.F) {
	fuzzWith(f, func(data []byte) ([]byte, read.Options) { return []byte(pair), read.Options{Nodes: &data} }, nodeTables)
}

// FuzzSheet changes the cells' XML, which a checksum guards from FuzzArchive.
func FuzzSheet(f *testing.F) {
	fuzzWith(f, func(data []byte) ([]byte, read.Options) {
		return []byte(workbookOf("Ties", string(data))), read.Options{}
	},
		[]sample{{text: excelCells}, {text: cellsOf(survey)}})
}

func TestAnErrorShortensTheColumnNamesThatItOffers(t *testing.T) {
	text := "source,target," + strings.Repeat("x", 5000) + "\na,b,1\n"
	_, err := read.Graph(t.Context(), []byte(text), read.Options{Columns: read.Columns{Weight: "cost"}})
	if err == nil || !strings.HasSuffix(err.Error(), "Choose from: source, target, "+strings.Repeat("x", 40)+".") {
		t.Fatalf("%.300v", err)
	}
}
