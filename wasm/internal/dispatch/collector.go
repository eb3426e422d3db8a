package dispatch

import (
	"runtime"
	"runtime/debug"
)

// WebAssembly memory never shrinks, so the heap's peak is what the page pays.
// Go's default lets a large heap double, and collects a small one every few
// megabytes. Here the garbage may reach a fixed allowance or a share of the live heap.
const (
	garbageBytes = 40 << 20
	garbageShare = 20 // percent
)

// PaceCollector sets the garbage collector's target now and after each collection.
func PaceCollector() {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	debug.SetGCPercent(max(garbageShare, int(100*garbageBytes/max(stats.HeapAlloc, 4<<20))))
	runtime.AddCleanup(new(*byte), func(struct{}) { PaceCollector() }, struct{}{})
}

// collectAfter collects at once when about so many bytes have become garbage, so that the next call reuses them.
func collectAfter(bytes int64) {
	if bytes > garbageBytes/2 {
		runtime.GC()
	}
}

// collectBetweenCalls collects a small heap that has taken on some garbage since the last time, so that the next call need not.
func (d *Dispatcher) collectBetweenCalls() {
	const leastGarbage, mostHeap = garbageBytes / 5, 4 * garbageBytes
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	if stats.TotalAlloc > d.collectedAt+leastGarbage && stats.HeapAlloc < mostHeap {
		d.collectedAt = stats.TotalAlloc
		runtime.GC()
	}
}

// heapBytes returns the most that the heap has ever taken.
func heapBytes() int64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapSys)
}
