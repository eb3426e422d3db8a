package read_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
	"crosscurrent/engine/read"
)

func ExampleGraph() {
	g, _ := read.Graph(context.Background(), []byte("From;To;P\nAnn;Bo;0,5\nBo;Cy;0,25\n"), read.Options{})
	fmt.Println(g.Format, g.IDs, g.Probability)
	// Output: csv [Ann Bo Cy] [0.5 0.25]
}

func TestBytesAndOptions(t *testing.T) {
	packed := string(zipped([]byte(ring)))
	for _, s := range []sample{
		{name: "Windows-1252", text: "a b\nZo\xeb \x80uro\n", arcs: "Zoë>€uro a>b", warning: "(line 2)"},
		{name: "Windows-1252 as told", text: "\xc3\xa9 b", options: read.Options{Encoding: "windows-1252"}, arcs: "Ã©>b", quiet: true},
		{name: "declared Latin-1", text: "<?xml version='1.0' encoding='ISO-8859-1'?><gexf><graph><nodes><node id='\xe9'/><node id='b'/></nodes><edges><edge source='b' target='\xe9'/></edges></graph></gexf>", arcs: "b>é é>b", quiet: true},
		{name: "declared Shift JIS", text: "<?xml version='1.0' encoding='Shift_JIS'?><gexf>\x93\x8c</gexf>", refusal: "shift_jis"},
		{name: "mixed encodings", text: "é a\n\xe9 b\n", refusal: "line 2: the byte 0xE9"},
		{name: "odd UTF-16", text: "\xff\xfea\x00 \x00b", refusal: "middle of a character"},
		{name: "DOS ending", text: "a b\r\n\x1a", arcs: "a>b"},
		{name: "binary", text: "abc\x01\x00\x00\x02", refusal: "binary"},
		{name: "empty", text: " \n", refusal: "empty"},
		{name: "gzip twice", text: string(zipped([]byte(packed))), arcs: ringArcs},
		{name: "gzip members", text: packed + string(zipped([]byte("5 4\n"))), arcs: ringArcs + " 5>4"},
		{name: "gzip cut", text: packed[:len(packed)-9], refusal: "cut short"},
		{name: "gzip damaged", text: packed[:len(packed)-8] + "\x00\x00\x00\x00" + packed[len(packed)-4:], refusal: "damaged"},
		{name: "gzip padded with zeros", text: packed + strings.Repeat("\x00", 512), arcs: ringArcs},
		{name: "tar", text: string(zipped([]byte(strings.Repeat("\x00", 257) + "ustar\x0000"))), refusal: "tar archive"},
		{name: "HTML", text: "\n<!DOCTYPE html>\n<html><title>404</title></html>", refusal: `HTML page titled "404"`},
		{name: "server's text", text: "404: Not Found", refusal: "server's error"},
		{name: "LFS pointer", text: "version https://git-lfs.github.com/spec/v1\nsize 12\n", refusal: "Git LFS"},
		{name: "ids in brackets", text: "<a> <b>\n[c] <a>\n", arcs: "<a>><b> [c]><a>"},
		{name: "wrong format", text: "a b", options: read.Options{Format: "snapshot"}, refusal: "graph.save()"},
		{name: "unknown format", text: "a b", options: read.Options{Format: "grapml"}, refusal: `"graphml"`, code: fault.InvalidOption},
		{name: "idle option", text: "[[1,2]]", options: read.Options{Delimiter: ","}, refusal: "does not apply", code: fault.InvalidOption},
	} {
		t.Run(s.name, func(t *testing.T) { s.check(t, []byte(s.text)) })
	}
}

func TestLongWindows1252Text(t *testing.T) {
	id := strings.Repeat("\x80\xe9", 200_000) // longer than the decoder's buffer
	if g := load(t, fmt.Appendf(nil, `[["%s","b"]]`, id), read.Options{Encoding: "windows-1252"}); g.IDs[0] != strings.Repeat("€é", 200_000) {
		t.Errorf("got %.128s", g.IDs[0])
	}
}

func TestLimitsRefuseWithoutAllocating(t *testing.T) {
	for name, text := range map[string]string{
		"declared vertices":   "*Vertices 2000000000\n*Arcs\n1 2\n",
		"fewer vertices":      "*Vertices 3000000\n*Arcs\n1 2\n",
		"declared rows":       banner + "coordinate pattern general\n3000000 3000000 1\n1 2\n",
		"declared entries":    banner + "coordinate pattern general\n9 9 4000000000\n1 2\n",
		"declared dense":      banner + "array real general\n3000000 3000000\n1\n",
		"JSON nesting":        `{"a":` + strings.Repeat("[", 100_000),
		"GML nesting":         "graph [ " + strings.Repeat("a [ ", 100_000),
		"XML nesting":         "<graphml>" + strings.Repeat("<a>", 100_000),
		"gzip that inflates":  strings.Repeat(string(zipped(make([]byte, 8<<20))), 8),
		"gzip within gzip":    string(zipped(zipped(zipped([]byte("a b"))))),
		"zip that inflates":   zipOf("edges.txt", strings.Repeat("\n", 80<<20)),
		"a line without end":  strings.Repeat("a", 17<<20),
		"a row without end":   "a" + strings.Repeat(",", 200_000),
		"too many attributes": `{"links":[],"nodes":[` + numbered(`{"a%d":1},`, 300) + `{}]}`,
	} {
		data := []byte(text)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := read.Graph(t.Context(), data, read.Options{})
		runtime.ReadMemStats(&after)
		if spent := after.TotalAlloc - before.TotalAlloc; fault.CodeOf(err) != fault.Limit || spent > 16<<20 {
			t.Errorf("%s: %v, after allocating %d bytes", name, err, spent)
		}
	}
}

func numbered(format string, count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
}

// large holds a source of 30,000 edges in each format.
func large() map[string]string {
	const count = 30_000
	return map[string]string{
		"pairs":   numbered("%d 1\n", count),
		"table":   "source,target,p\n" + numbered("\"n%d\",x,0.5\n", count),
		"market":  banner + "coordinate pattern general\n" + numbered("1%d 1\n", count),
		"pajek":   "*Vertices 30000\n*Arcs\n" + strings.Repeat("1 2\n", count),
		"gml":     "graph [" + numbered(" edge [ source %d target 1 ]", count) + "]",
		"graphml": "<graphml><graph>" + numbered(`<edge source="%d" target="1"/>`, count) + "</graph></graphml>",
		"survey":  "name,friend1,friend2\n" + numbered("n%d,n1,n2\n", count),
		"zip":     zipOf("edges.txt", numbered("%d 1\n", count), "nodes.csv", "id,class\n"+numbered("%d,a\n", count)),
		"json":    "[" + numbered("[%d,1],", count) + "[1,2]]",
	}
}

func TestMemoryIsCountedAndGivenBack(t *testing.T) {
	for name, text := range large() {
		for limit, fits := range map[int64]bool{200 << 10: false, 20 << 20: true} {
			budget := job.NewBudget(limit)
			_, err := read.Graph(job.WithHost(t.Context(), job.Host{Memory: budget}), []byte(text), read.Options{})
			if fits != (err == nil) || !fits && fault.CodeOf(err) != fault.Limit || budget.Free() != limit {
				t.Errorf("%s within %d bytes: %v, and %d are free", name, limit, err, budget.Free())
			}
		}
	}
}

func TestAbortEndsReading(t *testing.T) {
	stop := errors.New("stop")
	for name, text := range large() {
		ctx, cancel := context.WithCancelCause(t.Context())
		phase := ""
		host := job.Host{Progress: func(p job.Progress) { phase = p.Phase; cancel(stop) }}
		if _, err := read.Graph(job.WithHost(ctx, host), []byte(text), read.Options{}); err != stop || phase != cmp.Or(map[string]string{"zip": "unpacking"}[name], "reading") {
			t.Errorf("%s: %v while %s", name, err, phase)
		}
		cancel(nil)
	}
}
