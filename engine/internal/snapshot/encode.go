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
	// Version 2 adds categories and threshold weights. A graph without them is written as version 1.
	version = 2

	checksumSize = 5
)

type section struct {
	name  string
	size  int
	write func(*bytes.Buffer)
}

// Encode returns the snapshot of a graph.
func Encode(j *job.Job, g *graph.Graph) ([]byte, error) {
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
	if g.Categories != nil || g.ThresholdWeight != nil {
		needs = 2
	}
	sections := slices.Concat(
		[]section{
			numbers(j, "directed", []uint32{directed}), numbers(j, "schemeValue", []float64{g.Scheme.Value}),
			numbers(j, "start", g.Start), numbers(j, "target", g.Target), numbers(j, "probability", g.Probability),
			numbers(j, "weight", g.Weight), numbers(j, "rivalProbability", g.RivalProbability),
			numbers(j, "x", g.X), numbers(j, "y", g.Y), numbers(j, "attributeValues", values...),
		},
		texts(j, "scheme", []string{string(g.Scheme.Kind)}), texts(j, "id", g.IDs),
		texts(j, "label", g.Labels), texts(j, "attribute", names),
		texts(j, "category", categories), texts(j, "categoryValue", slices.Concat(categoryValues...)),
		[]section{numbers(j, "thresholdWeight", g.ThresholdWeight)},
	)
	sections = slices.DeleteFunc(sections, func(s section) bool { return s.size == 0 })
	size := 64
	for _, s := range sections {
		size += len(s.name) + s.size + 8
	}
	j.Reserve(int64(size), "the snapshot")
	out := bytes.NewBuffer(make([]byte, 0, size))
	out.WriteString(Magic)
	e := msgpack.NewEncoder(out)
	err := errors.Join(e.EncodeUint(needs), e.EncodeMapLen(len(sections)))
	for _, s := range sections {
		err = errors.Join(err, e.EncodeString(s.name), e.EncodeBytesLen(s.size))
		s.write(out)
	}
	err = errors.Join(err, e.EncodeUint32(checksum(j, out.Bytes())))
	return out.Bytes(), err
}

func numbers[T uint32 | float64](j *job.Job, name string, lists ...[]T) section {
	size := 0
	for _, list := range lists {
		size += len(memory(list))
	}
	return section{name, size, func(out *bytes.Buffer) {
		for _, list := range lists {
			for from, to := range pace.Steps(j, len(list)) {
				start := out.Len()
				out.Write(memory(list[from:to]))
				littleEndian[T](out.Bytes()[start:])
			}
		}
	}}
}

// texts stores strings as their bytes run together, and the offset at which each ends.
func texts(j *job.Job, name string, list []string) []section {
	size := 0
	for _, text := range list {
		size += len(text)
	}
	ends := func(out *bytes.Buffer) {
		end := 0
		for from, to := range pace.Steps(j, len(list)) {
			part := out.AvailableBuffer()
			for _, text := range list[from:to] {
				end += len(text)
				part = binary.LittleEndian.AppendUint32(part, uint32(end))
			}
			out.Write(part)
		}
	}
	joined := func(out *bytes.Buffer) {
		for from, to := range pace.Steps(j, len(list)) {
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
