package read_test

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/graphtest"
	"crosscurrent/engine/read"
)

// sample is a source and what reading it must give.
type sample struct {
	name, text string
	options    read.Options
	// Arcs and nodes are as graphtest spells them, and warning is a part of one. Each may be left out.
	arcs, nodes, warning string
	format               string
	quiet                bool // there must be no warning
	// Refusal is a part of the error's message, whose code is code or else Parse.
	refusal string
	code    fault.Code
}

func (s sample) check(t *testing.T, data []byte) {
	t.Helper()
	g, err := read.Graph(t.Context(), data, s.options)
	if s.refusal != "" {
		if s.code == "" {
			s.code = fault.Parse
		}
		if err == nil {
			t.Fatalf("read %s, want an error with %q", graphtest.Arcs(g), s.refusal)
		} else if !strings.Contains(err.Error(), s.refusal) || fault.CodeOf(err) != s.code {
			t.Fatalf("%s error %q, want %s error with %q", fault.CodeOf(err), err, s.code, s.refusal)
		}
		checkRemedies(t, data, s.options, err)
		return
	} else if err != nil {
		t.Fatal(err)
	} else if err := graphtest.Check(g); err != nil {
		t.Fatal(err)
	}
	for _, pair := range [][2]string{{graphtest.Arcs(g), s.arcs}, {graphtest.Nodes(g), s.nodes}, {g.Format, s.format}} {
		if pair[1] != "" && pair[0] != pair[1] {
			t.Errorf("got %q, want %q; warnings: %q", pair[0], pair[1], g.Warnings)
		}
	}
	if all := strings.Join(g.Warnings, "\n"); !strings.Contains(all, s.warning) || s.quiet && all != "" {
		t.Errorf("warnings %q, want %q", g.Warnings, s.warning)
	}
}

// checkAll reads each sample as written, and as other programs would have saved it.
func checkAll(t *testing.T, samples []sample) {
	for _, s := range samples {
		t.Run(s.name, func(t *testing.T) {
			s.check(t, []byte(s.text))
			for way, save := range resavings {
				t.Run(way, func(t *testing.T) { s.check(t, save(s.text)) })
			}
		})
	}
}

var resavings = map[string]func(string) []byte{
	"CRLF":               func(text string) []byte { return []byte(strings.ReplaceAll(text, "\n", "\r\n")) },
	"CR":                 func(text string) []byte { return []byte(strings.ReplaceAll(text, "\n", "\r")) },
	"UTF-8 with mark":    func(text string) []byte { return []byte("\ufeff" + text) },
	"UTF-16LE with mark": func(text string) []byte { return wide("\ufeff"+text, binary.LittleEndian) },
	"UTF-16BE with mark": func(text string) []byte { return wide("\ufeff"+text, binary.BigEndian) },
	"UTF-16LE":           func(text string) []byte { return wide(text, binary.LittleEndian) },
	"UTF-16BE":           func(text string) []byte { return wide(text, binary.BigEndian) },
	"gzip":               func(text string) []byte { return zipped([]byte(text)) },
}

func wide(text string, order binary.AppendByteOrder) (data []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return data
}

func zipped(data []byte) []byte {
	var out bytes.Buffer
	w, _ := gzip.NewWriterLevel(&out, gzip.BestSpeed)
	w.Write(data)
	w.Close()
	return out.Bytes()
}

func load(t *testing.T, data []byte, options read.Options) *graph.Graph {
	t.Helper()
	g, err := read.Graph(t.Context(), data, options)
	if err != nil {
		t.Fatal(err)
	}
	return g
}
