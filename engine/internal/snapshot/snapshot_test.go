package snapshot

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/vmihailenco/msgpack/v5"
	"pgregory.net/rapid"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/graphtest"
)

// content spells out all that a snapshot keeps.
func content(g *graph.Graph) string {
	return fmt.Sprintf("%q %v %v %v %v %v %v %v %#v %v %v", g.IDs, g.Repeats, g.Start, g.Target, g.Probability, g.Weight, g.RivalProbability, g.ThresholdWeight, g.NodeData, g.Directed, g.Scheme)
}

// golden returns a snapshot that the first release wrote, and its graph. Neither may ever change.
func golden(t testing.TB) ([]byte, *graph.Graph) {
	data, err := os.ReadFile("testdata/version1.snapshot")
	if err != nil {
		t.Fatal(err)
	}
	return data, &graph.Graph{
		IDs: []string{"a", "Zoë", "7"}, Start: []uint32{0, 2, 3, 3}, Target: []uint32{1, 2, 0},
		Probability: []float64{0.25, 0.25, 0.25}, Weight: []float64{1, -2.5, 3}, RivalProbability: []float64{0, 0.1, 1},
		NodeData: graph.NodeData{
			Labels: []string{"Ann", "", "=1+1"}, X: []float64{0, 1, math.NaN()}, Y: []float64{2, 3, math.NaN()},
			Attributes: []graph.Attribute{{Name: "benefit", Values: []float64{4, 5, 6}}, {Name: "threshold", Values: []float64{0.5, math.NaN(), 1}}},
		},
		Directed: true, Scheme: graph.Scheme{Kind: graph.Constant, Value: 0.25},
	}
}

// golden2 adds what version 2 does.
func golden2(t testing.TB) ([]byte, *graph.Graph) {
	_, g := golden(t)
	g.Categories, g.ThresholdWeight = []graph.Category{{Name: "class", Values: []string{"5b", "", "Zoë's"}}}, []float64{0.5, 0.25, 1.5}
	data, err := os.ReadFile("testdata/version2.snapshot")
	if err != nil {
		t.Fatal(err)
	}
	return data, g
}

// golden3 is a compact graph, one of whose arcs was listed twice.
func golden3(t testing.TB) ([]byte, *graph.Graph) {
	_, g := golden(t)
	g.Probability, g.Weight, g.RivalProbability, g.Repeats = nil, nil, nil, []uint32{1, 2}
	data, err := os.ReadFile("testdata/version3.snapshot")
	if err != nil {
		t.Fatal(err)
	}
	return data, g
}

func TestGolden(t *testing.T) {
	t.Run("version 1", func(t *testing.T) { checkGolden(t, golden) })
	t.Run("version 2", func(t *testing.T) { checkGolden(t, golden2) })
	t.Run("version 3", func(t *testing.T) { checkGolden(t, golden3) })
}

func checkGolden(t *testing.T, stored func(testing.TB) ([]byte, *graph.Graph)) {
	data, want := stored(t)
	if got, err := Decode(nil, data); err != nil || content(got) != content(want) {
		t.Errorf("read %+v, %v", got, err)
	}
	if written, err := Encode(nil, want); err != nil || !bytes.Equal(written, data) {
		t.Errorf("the same graph is written differently, which needs a new version: %v", err)
	}
	var plain []any
	if err := msgpack.Unmarshal(data, &plain); err != nil || len(plain) != 4 || plain[0] != "crosscurrent-graph" {
		t.Errorf("as plain MessagePack it is %v, %v", plain, err)
	}
}

func TestRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := graphtest.Graph.Draw(t, "graph")
		data, _ := Encode(nil, want)
		if got, err := Decode(nil, data); err != nil || content(got) != content(want) {
			t.Fatalf("read %+v, %v", got, err)
		}
	})
}

func refused(t *testing.T, data []byte, cause string) {
	t.Helper()
	if _, err := Decode(nil, data); fault.CodeOf(err) != fault.Parse || !strings.Contains(err.Error(), cause) {
		t.Errorf("%d bytes gave %v, want %q", len(data), err, cause)
	}
}

func TestEveryCutAndEveryFlippedBitIsRefused(t *testing.T) {
	data, _ := golden(t)
	for at := range data {
		if refused(t, data[:at], "cut short"); at > 0 && !Resembles(data[:at]) {
			t.Errorf("the first %d bytes are not recognised", at)
		}
		for bit := range 8 {
			damaged := slices.Clone(data)
			damaged[at] ^= 1 << bit
			if refused(t, damaged, "snapshot"); !Resembles(damaged) {
				t.Errorf("with bit %d of byte %d flipped it is not recognised", bit, at)
			}
		}
	}
	refused(t, append(slices.Clone(data), 0), "past its end")
	refused(t, []byte(Magic+"\x04\x80"), "Upgrade")
	refused(t, []byte(Magic+"\x01\x81\xa1x\xc6\x7f\xff\xff\xff"), "cut short")
	if asText := bytes.ToValidUTF8(data, []byte("\ufffd")); !Resembles(asText) || Resembles([]byte("a crosscurrent-graph")) {
		t.Error("a snapshot that went through a text encoding is not told from text")
	}
}

// FuzzDecode mends the checksum, so that the checks behind it are reached.
func FuzzDecode(f *testing.F) {
	data, _ := golden(f)
	f.Add(data[:len(data)-checksumSize])
	data, _ = golden2(f)
	f.Add(data[:len(data)-checksumSize])
	f.Fuzz(func(t *testing.T, body []byte) {
		g, err := Decode(nil, binary.BigEndian.AppendUint32(append(slices.Clone(body), 0xce), crc32.ChecksumIEEE(body)))
		if err == nil {
			err = graphtest.Check(g)
		}
		if err != nil && fault.CodeOf(err) == fault.Internal {
			t.Fatal(err)
		}
	})
}

func TestRepeatedIDIsRefused(t *testing.T) {
	_, g := golden(t)
	g.IDs[2] = "a"
	data, _ := Encode(nil, g)
	refused(t, data, "same id")
}
