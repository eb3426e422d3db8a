// Package ids makes the ids of nodes that a source only counts.
package ids

import (
	"strconv"
	"strings"

	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// Counted returns the ids first, first+1, …, which share their memory in stretches.
func Counted(j *job.Job, first, count int) []string {
	ids := make([]string, count)
	var digits [20]byte
	for from, to := range pace.Steps(j, count) {
		var text strings.Builder
		text.Grow((to - from) * len(strconv.Itoa(first+to)))
		for i := from; i < to; i++ {
			start := text.Len()
			text.Write(strconv.AppendInt(digits[:0], int64(first+i), 10))
			ids[i] = text.String()[start:]
		}
	}
	return ids
}
