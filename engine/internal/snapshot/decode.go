package snapshot

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math"
	"math/bits"
	"unsafe"

	"github.com/vmihailenco/msgpack/v5"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// Decode reads a snapshot. It believes no declared length that the data does not
// bear out, and checks everything that the kernels take for granted.
func Decode(j *job.Job, data []byte) (g *graph.Graph, err error) {
	err = job.Catch(func() error {
		d := decoder{j, split(j, data)}
		counted := j
		if d.sections["probability"] == nil { // a compact graph, or none
			counted = nil
		}
		if err := graph.CheckSize(counted, float64(len(d.sections["idEnds"])/4), float64(len(d.sections["target"])/4)); err != nil {
			return err
		}
		j.Reserve(int64(len(data)), "the snapshot's graph")
		defer j.Release(int64(len(data)))
		g = d.graph()
		return nil
	})
	return g, err
}

// Resembles tells whether data starts as a snapshot does, even if it is cut short or was passed through a text encoding.
func Resembles(data []byte) bool {
	head := data[:min(len(data), 2*len(Magic))]
	name := bytes.Index(head, []byte(Magic[2:]))
	return len(data) > 0 && bytes.HasPrefix([]byte(Magic), head) || bytes.HasPrefix(head, []byte(Magic[:2])) ||
		name > 0 && (head[0] >= 0x80 || head[name-1] >= 0x80)
}

func require(holds bool, cause string) {
	if !holds {
		job.Fail(fault.New(fault.Parse, "the snapshot %s. Copy it again as binary data, or save the graph anew.", cause))
	}
}

// split finds the sections without copying them.
func split(j *job.Job, data []byte) map[string][]byte {
	const cut = "is cut short or damaged"
	body, ok := bytes.CutPrefix(data, []byte(Magic))
	require(ok || bytes.HasPrefix([]byte(Magic), data), "does not start as one written by graph.save() does")
	require(ok, cut)
	in := bytes.NewReader(body)
	d := msgpack.NewDecoder(in)
	found, err := d.DecodeUint64()
	require(err == nil && found > 0, cut)
	if found > version {
		job.Fail(fault.New(fault.Parse, "the snapshot has version %d, which is newer than the version %d that this release reads. Upgrade crosscurrent.", found, version))
	}
	next := func() []byte {
		size, err := d.DecodeBytesLen()
		require(err == nil && size >= 0 && size <= in.Len(), cut)
		rest := data[len(data)-in.Len():]
		in.Reset(rest[size:])
		return rest[:size]
	}
	count, err := d.DecodeMapLen()
	require(err == nil && count <= 64, cut)
	sections := map[string][]byte{}
	for range count {
		name := next()
		require(len(name) <= 64, cut)
		sections[string(name)] = next()
	}
	require(in.Len() >= checksumSize, cut)
	require(in.Len() == checksumSize, "is damaged: it goes on past its end")
	end := len(data) - checksumSize
	require(data[end] == 0xce && binary.BigEndian.Uint32(data[end+1:]) == checksum(j, data[:end]), "is damaged: its checksum does not match")
	return sections
}

type decoder struct {
	job      *job.Job
	sections map[string][]byte
}

func (d decoder) graph() *graph.Graph {
	g := &graph.Graph{Format: "snapshot", Warnings: []string{}, IDs: d.texts("id"), Target: list[uint32](d, "target")}
	g.ReadAs = "Read as a snapshot of a saved graph."
	nodes, arcs := g.NodeCount(), g.ArcCount()
	g.Start, g.Labels = list[uint32](d, "start"), d.texts("label")
	require(len(g.Start) == nodes+1 && (g.Labels == nil || len(g.Labels) == nodes), "is damaged: its node lists differ in length")
	d.checkArcs(g)
	d.checkIDs(g.IDs)
	g.Probability = d.values("probability", arcs, 0, 1, false)
	g.RivalProbability = d.values("rivalProbability", arcs, 0, 1, false)
	g.Weight = d.values("weight", arcs, -1e299, 1e299, false)
	g.X = d.values("x", nodes, -math.MaxFloat64, math.MaxFloat64, true)
	g.Y = d.values("y", nodes, -math.MaxFloat64, math.MaxFloat64, true)
	names := d.texts("attribute")
	values := d.values("attributeValues", len(names)*nodes, -math.MaxFloat64, math.MaxFloat64, true)
	require(len(values) == len(names)*nodes, "is damaged: its attributes have no values")
	for i, name := range names {
		g.Attributes = append(g.Attributes, graph.Attribute{Name: name, Values: values[i*nodes : (i+1)*nodes]})
	}
	g.ThresholdWeight = d.values("thresholdWeight", arcs, 0, math.MaxFloat64, false)
	names = d.texts("category")
	require(len(d.sections["categoryValueEnds"]) == 4*len(names)*nodes, "is damaged: its categories have no values")
	d.job.Reserve(16*int64(len(names)*nodes), "the categories")
	defer d.job.Release(16 * int64(len(names)*nodes))
	texts := d.allTexts("categoryValue")
	for i, name := range names {
		g.Categories = append(g.Categories, graph.Category{Name: name, Values: texts[i*nodes : (i+1)*nodes]})
	}
	directed, kind, value := list[uint32](d, "directed"), d.texts("scheme"), list[float64](d, "schemeValue")
	require(len(directed) == 1 && len(kind) == 1 && len(value) == 1, "is damaged: its settings are missing")
	g.Directed, g.Scheme = directed[0] != 0, graph.Scheme{Kind: graph.SchemeKind(kind[0]), Value: value[0]}
	require(g.Scheme.Check("") == nil, "is damaged: its probability scheme is unknown")
	require(!g.IsCompact() || g.Scheme.IsFormula() && g.Weight == nil && g.RivalProbability == nil && g.ThresholdWeight == nil, "is damaged: it has no probabilities")
	g.Repeats = list[uint32](d, "repeats")
	require(len(g.Repeats)%2 == 0 && (g.Repeats == nil || g.IsCompact()), "is damaged: its repeats are broken")
	for i := 0; i < len(g.Repeats); i += 2 {
		require(int(g.Repeats[i]) < arcs, "is damaged: its repeats are out of range")
	}
	return g
}

func (d decoder) checkArcs(g *graph.Graph) {
	const cause = "is damaged: its arcs are out of order"
	nodes, meter := g.NodeCount(), pace.Meter{Job: d.job}
	require(g.Start[0] == 0 && int(g.Start[nodes]) == g.ArcCount(), cause)
	for node := range nodes {
		from, to := g.Start[node], g.Start[node+1]
		require(from <= to && int(to) <= g.ArcCount(), cause)
		previous := -1
		for _, target := range g.Target[from:to] {
			if int(target) <= previous || int(target) == node {
				require(false, cause)
			}
			previous = int(target)
		}
		require(previous < nodes, cause)
		meter.Add(1 + int(to-from))
	}
}

// checkIDs looks for a repeat with an open-addressed table of node numbers, which is far smaller than a map.
func (d decoder) checkIDs(ids []string) {
	seed, slots := maphash.MakeSeed(), make([]uint32, 1<<bits.Len(uint(2*len(ids))))
	for from, to := range pace.Steps(d.job, len(ids)) {
		for node := from; node < to; node++ {
			at := maphash.String(seed, ids[node]) & uint64(len(slots)-1)
			for ; slots[at] != 0; at = (at + 1) & uint64(len(slots)-1) {
				require(ids[slots[at]-1] != ids[node], "is damaged: two nodes have the same id")
			}
			slots[at] = uint32(node + 1)
		}
	}
}

func list[T uint32 | float64](d decoder, name string) []T {
	raw, size := d.sections[name], int(unsafe.Sizeof(T(0)))
	require(len(raw)%size == 0, "is damaged: "+name+" has a broken length")
	if len(raw) == 0 {
		return nil
	}
	out := make([]T, len(raw)/size)
	for from, to := range pace.Steps(d.job, len(out)) {
		copy(memory(out[from:to]), raw[from*size:])
		littleEndian[T](memory(out[from:to]))
	}
	return out
}

// values reads a section that is absent, or holds count numbers in a range.
func (d decoder) values(name string, count int, low, high float64, gaps bool) []float64 {
	values := list[float64](d, name)
	require(values == nil || len(values) == count, "is damaged: "+name+" has the wrong length")
	for from, to := range pace.Steps(d.job, len(values)) {
		for _, value := range values[from:to] {
			if !(value >= low && value <= high) {
				require(gaps && math.IsNaN(value), "is damaged: "+name+" is out of range")
			}
		}
	}
	return values
}

// texts reads a list that is no longer than that of the nodes, or is short.
func (d decoder) texts(name string) []string {
	require(len(d.sections[name+"Ends"])/4 <= max(len(d.sections["idEnds"])/4, 1<<10), "is damaged: it has too many texts")
	return d.allTexts(name)
}

func (d decoder) allTexts(name string) []string {
	ends, joined := d.sections[name+"Ends"], string(d.sections[name+"Text"])
	if len(ends) == 0 {
		return nil
	}
	texts, start := make([]string, len(ends)/4), 0
	for from, to := range pace.Steps(d.job, len(texts)) {
		for i := from; i < to; i++ {
			end := int(binary.LittleEndian.Uint32(ends[4*i:]))
			require(start <= end && end <= len(joined), "is damaged: its texts overlap")
			texts[i], start = joined[start:end], end
		}
	}
	return texts
}
