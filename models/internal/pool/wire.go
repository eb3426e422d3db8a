package pool

import (
	"unsafe"

	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
)

// Orders and answers travel as lists of words. Both ends run the same program, so a list of numbers goes as its memory.

type number interface{ uint64 | float64 | spot }

// wordsOf returns the memory of a list.
func wordsOf[T number](list []T) []uint32 {
	return unsafe.Slice((*uint32)(unsafe.Pointer(unsafe.SliceData(list))), len(list)*int(unsafe.Sizeof(*new(T)))/4)
}

// listOf undoes wordsOf. It copies, since the words may not be aligned.
func listOf[T number](words []uint32) []T {
	if len(words) == 0 {
		return nil
	}
	list := make([]T, 4*len(words)/int(unsafe.Sizeof(*new(T))))
	copy(wordsOf(list), words)
	return list
}

func wordOf(is bool) uint32 {
	if is {
		return 1
	}
	return 0
}

func (r recipe) pack() []uint32 {
	var name, wanted []uint32
	for _, letter := range r.task.Name {
		name = append(name, uint32(letter))
	}
	if r.Sparse && r.Wanted != nil {
		wanted = make([]uint32, len(r.Wanted)/32+1)
		for node, is := range r.Wanted {
			wanted[node/32] |= wordOf(is) << (node % 32)
		}
	}
	return core.Pack([]uint32{uint32(r.batch), wordOf(r.Sparse)}, name, r.task.Args, wanted)
}

func unpackRecipe(words []uint32, nodes int) recipe {
	lists := core.Unpack(words)
	r := recipe{Options: Options{Sparse: lists[0][1] == 1}, task: job.Task{Args: lists[2]}, batch: int(lists[0][0])}
	for _, letter := range lists[1] {
		r.task.Name += string(rune(letter))
	}
	if wanted := lists[3]; len(wanted) > 0 {
		r.Wanted = make([]bool, nodes)
		for node := range r.Wanted {
			r.Wanted[node] = wanted[node/32]>>(node%32)&1 == 1
		}
	}
	return r
}

func (o tabulation) pack() [][]uint32 {
	return [][]uint32{core.AppendInt64([]uint32{o.table, wordOf(o.isTied)}, o.room), o.nodes, o.weights, o.atMost, o.atLeast}
}

func unpackTabulation(lists [][]uint32) tabulation {
	head := lists[0]
	return tabulation{
		table: head[0], isTied: head[1] == 1, room: core.Int64(head, 1),
		nodes: lists[1], weights: lists[2], atMost: lists[3], atLeast: lists[4],
	}
}

func (o summation) pack() [][]uint32 {
	return [][]uint32{{o.table, wordOf(o.byCeiling)}, wordsOf(o.amounts), wordsOf(o.extras), wordsOf(o.extraCaps), o.weights}
}

func unpackSummation(lists [][]uint32) summation {
	return summation{
		table: lists[0][0], byCeiling: lists[0][1] == 1, weights: lists[4],
		amounts: listOf[float64](lists[1]), extras: listOf[float64](lists[2]), extraCaps: listOf[float64](lists[3]),
	}
}

func (t *tabulated) pack() []uint32 {
	var ties []uint32
	var spots []spot
	for _, tie := range t.ties {
		ties = append(ties, uint32(tie.fringe), uint32(tie.contenders), uint32(len(tie.spots)), uint32(len(tie.data)))
		ties, spots = append(ties, tie.data...), append(spots, tie.spots...)
	}
	head := core.AppendInt64(core.AppendInt64(nil, t.bytes), int64(t.work))
	return core.Pack(
		head, t.rowsAfter, t.starts, t.members, t.tieOf, ties, wordsOf(spots), wordsOf(t.keys),
		wordsOf(t.Weight), wordsOf(t.atMost), wordsOf(t.atLeast), wordsOf(t.squares),
	)
}

func unpackTabulated(lists [][]uint32) *tabulated {
	t := &tabulated{work: int(core.Int64(lists[0], 1)), rowsAfter: lists[1], rowSet: rowSet{
		bytes: core.Int64(lists[0], 0), starts: lists[2], members: lists[3], tieOf: lists[4], keys: listOf[uint64](lists[7]),
		Weight: listOf[float64](lists[8]), atMost: listOf[float64](lists[9]),
		atLeast: listOf[float64](lists[10]), squares: listOf[float64](lists[11]),
	}}
	for ties, spots := lists[5], listOf[spot](lists[6]); len(ties) > 0; {
		spotCount, end := ties[2], 4+ties[3]
		t.ties = append(t.ties, tie{ties[4:end:end], spots[:spotCount:spotCount], int32(ties[0]), int32(ties[1])})
		ties, spots = ties[end:], spots[spotCount:]
	}
	return t
}
