package read_test

import (
	"slices"
	"strings"
	"testing"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/internal/graphtest"
	"crosscurrent/engine/job"
	"crosscurrent/engine/read"
)

// fuzz checks that any input gives a sound graph or an error of the user's kind. The bits of a second input set options.
func fuzz(f *testing.F, format string, seeds ...[]sample) {
	for i, s := range slices.Concat(seeds...) {
		f.Add([]byte(s.text), uint8(0))
		f.Add([]byte(s.text), uint8(1<<(i%8)))
	}
	f.Fuzz(func(t *testing.T, data []byte, bits uint8) {
		options := read.Options{Format: format}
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
		g, err := read.Graph(job.WithHost(t.Context(), job.Host{Memory: budget}), data, options)
		if err == nil {
			err = graphtest.Check(g)
		}
		if err != nil && (fault.CodeOf(err) == fault.Internal || len(err.Error()) > 4000) || budget.Free() != 4<<20 {
			t.Fatalf("%v, with %d bytes free", err, budget.Free())
		}
	})
}

func FuzzAnything(f *testing.F) {
	var resaved []sample
	for _, save := range resavings {
		resaved = append(resaved, sample{text: string(save("source,target\né,b\n"))})
	}
	fuzz(f, "", resaved, edgeLists, edgeTables, matrices, marketFiles, pajekFiles, gmlFiles, xmlFiles, jsonFiles)
}

func FuzzTable(f *testing.F)   { fuzz(f, "csv", edgeLists, edgeTables) }
func FuzzMatrix(f *testing.F)  { fuzz(f, "matrix", matrices) }
func FuzzMarket(f *testing.F)  { fuzz(f, "matrix-market", marketFiles) }
func FuzzPajek(f *testing.F)   { fuzz(f, "pajek", pajekFiles) }
func FuzzGML(f *testing.F)     { fuzz(f, "gml", gmlFiles) }
func FuzzGraphML(f *testing.F) { fuzz(f, "graphml", xmlFiles) }
func FuzzGEXF(f *testing.F)    { fuzz(f, "gexf", xmlFiles) }
func FuzzJSON(f *testing.F)    { fuzz(f, "json", jsonFiles) }

func TestAnErrorShortensTheColumnNamesThatItOffers(t *testing.T) {
	text := "source,target," + strings.Repeat("x", 5000) + "\na,b,1\n"
	_, err := read.Graph(t.Context(), []byte(text), read.Options{Columns: read.Columns{Weight: "cost"}})
	if err == nil || !strings.HasSuffix(err.Error(), "Choose from: source, target, "+strings.Repeat("x", 40)+".") {
		t.Fatalf("%.300v", err)
	}
}
