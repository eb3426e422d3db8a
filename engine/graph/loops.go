//go:build !wasm

package graph

// The inner loops of sort.go. A digit is the bits of a key from shift up, as many as index the list of counts or places,
// whose length is a power of two. loops_wasm.s has the same loops for WebAssembly.

// countGroups adds each arc to the size of its group, and returns how many there are.
// An edge is an arc unless it is a self-loop, or wanted has entries and says no.
func countGroups(sources, targets []uint32, wanted []bool, sizes []uint32, sourceBits uint) (arcs int) {
	for i, source := range sources {
		if source != targets[i] && (len(wanted) == 0 || wanted[i]) {
			sizes[source>>sourceBits]++
			arcs++
		}
	}
	return arcs
}

// deal puts each arc's key at the end of its group, and its origin too if there are origins. Origin is that of the first edge.
func deal(sources, targets []uint32, wanted []bool, ends []uint32, sourceBits, targetBits uint, keys, origins []uint32, origin uint) {
	for i, source := range sources {
		if source == targets[i] || len(wanted) > 0 && !wanted[i] {
			continue
		}
		end := &ends[source>>sourceBits]
		keys[*end] = source&(1<<sourceBits-1)<<targetBits | targets[i]
		if len(origins) > 0 {
			origins[*end] = uint32(origin) + uint32(2*i)
		}
		*end++
	}
}

// countDigits adds 1 to the count of each key's digit.
func countDigits(keys, counts []uint32, shift uint) {
	mask := uint32(len(counts) - 1)
	for _, key := range keys {
		counts[key>>shift&mask]++
	}
}

// moveByDigit moves each key, and its origin if there are any, to the next place for its digit.
func moveByDigit(keys, origins, intoKeys, intoOrigins, places []uint32, shift uint) {
	mask := uint32(len(places) - 1)
	for i, key := range keys {
		place := &places[key>>shift&mask]
		intoKeys[*place] = key
		if len(origins) > 0 {
			intoOrigins[*place] = origins[i]
		}
		*place++
	}
}

// unpackKeys writes each key's target, adds 1 to its source's degree, and returns how many keys differ from the one before.
// Targets may be the memory of keys.
func unpackKeys(keys, targets, degrees []uint32, targetBits uint, previous int64) (distinct int) {
	for i, key := range keys {
		targets[i] = key & (1<<targetBits - 1)
		degrees[key>>targetBits]++
		if int64(key) != previous {
			distinct++
		}
		previous = int64(key)
	}
	return distinct
}
