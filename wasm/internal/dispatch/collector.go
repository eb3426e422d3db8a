package dispatch

import (
	"runtime"
	"runtime/debug"
)

// WebAssembly memory never shrinks, so the heap's peak is what the page pays.
// Go's default lets a large heap double, and collects a small one every few
// megabytes. Here the garbage may reach a fixed allowance or a share of the live heap.
const (
	garbageBytes = 24 << 20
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
	if bytes > garbageBytes {
		runtime.GC()
	}
}
