package dispatch

import (
	"runtime"
	"runtime/debug"
	"sync/atomic"
)

// WebAssembly memory never shrinks, so the heap's peak is what the page pays.
// Go's default lets a large heap double, and collects a small one every few
// megabytes. Here the garbage may reach a fixed allowance or a share of the live heap.
const (
	garbageBytes = 24 << 20
	garbageShare = 20 // percent
)

// liveBytes is the heap after the latest collection.
var liveBytes atomic.Uint64

// PaceCollector sets the garbage collector's target now and after each collection.
func PaceCollector() {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	liveBytes.Store(stats.HeapAlloc)
	debug.SetGCPercent(max(garbageShare, int(100*garbageBytes/max(stats.HeapAlloc, 4<<20))))
	runtime.AddCleanup(new(*byte), func(struct{}) { PaceCollector() }, struct{}{})
}

// collectAfter collects at once when about so many bytes have become garbage, so that the next call reuses them.
func collectAfter(bytes int64) {
	if bytes > garbageBytes {
		runtime.GC()
	}
}

// isCollectionNear tells whether a small heap has used a third of its allowance. It is then better collected between calls than in the next.
func isCollectionNear() bool {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	live := liveBytes.Load()
	return live > 0 && live*garbageShare/100 < garbageBytes && stats.HeapAlloc > live+garbageBytes/3
}

// heapBytes returns the most that the heap has ever taken.
func heapBytes() int64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapSys)
}
