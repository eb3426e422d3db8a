// Package snapshot writes a graph as MessagePack and reads it back.
//
// A snapshot is the array [magic, version, sections, checksum]. Sections maps
// names to bin values, which hold little-endian arrays or UTF-8 text, so both
// directions are little more than a copy. The checksum is the CRC-32 of every
// byte before it, always written in five bytes.
package snapshot

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"iter"
	"slices"
	"unsafe"

	"github.com/vmihailenco/msgpack/v5"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

const (
	// Magic opens every snapshot: an array of four, then the format's name.
	Magic = "\x94\xb2crosscurrent-graph"
	// Version 2 adds categories and threshold weights, and version 3 compact graphs. A graph is written as the lowest that holds it.
	version = 3

	checksumSize = 5
	partSize     = 4 << 20
)

type section struct {
	name  string
	size  int
	write func(*output)
}

// output passes a snapshot on in parts, and keeps its checksum.
type output struct {
	bytes.Buffer
	job  *job.Job
	emit func(part []byte)
	sum  uint32
}

// steps is pace.Steps, with a part passed on whenever one is full.
func (o *output) steps(count int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for from, to := range pace.Steps(o.job, count) {
			if o.Len() >= partSize {
				o.flush()
			}
			if !yield(from, to) {
				return
			}
		}
	}
}

func (o *output) flush() {
	o.sum = crc32.Update(o.sum, crc32.IEEETable, o.Bytes())
	o.emit(o.Bytes())
	o.Reset()
}

// Encode returns the snapshot of a graph.
func Encode(j *job.Job, g *graph.Graph) (whole []byte, err error) {
	err = Write(j, g, func(size int) func([]byte) {
		j.Reserve(int64(size), "the snapshot")
		whole = make([]byte, 0, size)
		return func(part []byte) { whole = append(whole, part...) }
	})
	return whole, err
}

// Write tells begin how large a graph's snapshot is at most, and passes its parts to the function that this returns.
func Write(j *job.Job, g *graph.Graph, begin func(size int) (emit func(part []byte))) error {
	var directed uint32
	if g.Directed {
		directed = 1
	}
	var names []string
	var values [][]float64
	for _, attribute := range g.Attributes {
		names, values = append(names, attribute.Name), append(values, attribute.Values)
	}
	var categories []string
	var categoryValues [][]string
	for _, category := range g.Categories {
		categories, categoryValues = append(categories, category.Name), append(categoryValues, category.Values)
	}
	needs := uint64(1)
	if g.IsCompact() {
		needs = 3
	} else if g.Categories != nil || g.ThresholdWeight != nil {
		needs = 2
	}
	sections := slices.Concat(
		[]section{
			numbers("directed", []uint32{directed}), numbers("schemeValue", []float64{g.Scheme.Value}),
			numbers("start", g.Start), numbers("target", g.Target), numbers("probability", g.Probability),
			numbers("weight", g.Weight), numbers("rivalProbability", g.RivalProbability),
			numbers("x", g.X), numbers("y", g.Y), numbers("attributeValues", values...),
		},
		texts("scheme", []string{string(g.Scheme.Kind)}), texts("id", g.IDs),
		texts("label", g.Labels), texts("attribute", names),
		texts("category", categories), texts("categoryValue", slices.Concat(categoryValues...)),
		[]section{numbers("thresholdWeight", g.ThresholdWeight), numbers("repeats", g.Repeats)},
	)
	sections = slices.DeleteFunc(sections, func(s section) bool { return s.size == 0 })
	size := 64
	for _, s := range sections {
		size += len(s.name) + s.size + 8
	}
	out := &output{job: j, emit: begin(size)}
	out.WriteString(Magic)
	e := msgpack.NewEncoder(out)
	err := errors.Join(e.EncodeUint(needs), e.EncodeMapLen(len(sections)))
	for _, s := range sections {
		err = errors.Join(err, e.EncodeString(s.name), e.EncodeBytesLen(s.size))
		s.write(out)
	}
	err = errors.Join(err, e.EncodeUint32(crc32.Update(out.sum, crc32.IEEETable, out.Bytes())))
	out.emit(out.Bytes())
	return err
}

func numbers[T uint32 | float64](name string, lists ...[]T) section {
	size := 0
	for _, list := range lists {
		size += len(memory(list))
	}
	return section{name, size, func(out *output) {
		for _, list := range lists {
			for from, to := range out.steps(len(list)) {
				start := out.Len()
				out.Write(memory(list[from:to]))
				littleEndian[T](out.Bytes()[start:])
			}
		}
	}}
}

// texts stores strings as their bytes run together, and the offset at which each ends.
func texts(name string, list []string) []section {
	size := 0
	for _, text := range list {
		size += len(text)
	}
	ends := func(out *output) {
		end := 0
		for from, to := range out.steps(len(list)) {
			part := out.AvailableBuffer()
			for _, text := range list[from:to] {
				end += len(text)
				part = binary.LittleEndian.AppendUint32(part, uint32(end))
			}
			out.Write(part)
		}
	}
	joined := func(out *output) {
		for from, to := range out.steps(len(list)) {
			for _, text := range list[from:to] {
				out.WriteString(text)
			}
		}
	}
	return []section{{name + "Ends", 4 * len(list), ends}, {name + "Text", size, joined}}
}

// memory returns the bytes that hold a list.
func memory[T uint32 | float64](list []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(list))), len(list)*int(unsafe.Sizeof(T(0))))
}

// littleEndian converts between the processor's byte order and the snapshot's, in place.
func littleEndian[T uint32 | float64](raw []byte) {
	if binary.NativeEndian.Uint16([]byte{1, 0}) != 1 {
		for number := range slices.Chunk(raw, int(unsafe.Sizeof(T(0)))) {
			slices.Reverse(number)
		}
	}
}

func checksum(j *job.Job, data []byte) (sum uint32) {
	for part := range slices.Chunk(data, 1<<20) {
		j.Pause()
		sum = crc32.Update(sum, crc32.IEEETable, part)
	}
	return sum
}
