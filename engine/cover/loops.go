//go:build !wasm

package cover

// count, match and rank each go through the samples at the start of some words, up to the
// first that is tied or closed, and return how many words that was. loops_wasm.s
// does the same in one pass without branches.

// count adds up the appearances of nodes, and also returns the number of samples.
func count(words, appearances []uint32) (end, samples int) {
	for ; end < len(words) && words[end] < closed; samples++ {
		nodes := words[end+1:][:words[end]]
		for _, node := range nodes {
			appearances[node]++
		}
		end += 1 + len(nodes)
	}
	return end, samples
}

// match writes a match for each node that has a list: the list's number in the top
// half, and the offset of its sample in the bottom. It also returns how many.
// There must be room for as many as there are words.
func match(words, lists []uint32, matches []uint64) (end, found int) {
	for end < len(words) && words[end] < closed {
		nodes := words[end+1:][:words[end]]
		for _, node := range nodes {
			list := uint64(lists[node])
			matches[found] = list<<32 | uint64(end)
			found += int(-list >> 63)
		}
		end += 1 + len(nodes)
	}
	return end, found
}

// file writes the place of each match, counted from a base, at the end of its list.
func file(matches []uint64, ends []uint32, places []place, base place) {
	for _, m := range matches {
		places[ends[m>>32]] = base + place(uint32(m))
		ends[m>>32]++
	}
}

// rank counts the samples by the highest rank among their nodes. The count for 0 means nothing.
func rank(words, ranks, counts []uint32) (end int) {
	for end < len(words) && words[end] < closed {
		nodes, best := words[end+1:][:words[end]], uint32(0)
		for _, node := range nodes {
			best = max(best, ranks[node])
		}
		counts[best]++
		end += 1 + len(nodes)
	}
	return end
}

// raise adds an amount to the count of each of some nodes.
func raise(nodes, counts []uint32, by int) {
	for _, node := range nodes {
		counts[node] += uint32(by)
	}
}

// skip returns how many counts come before the first that is above a floor.
func skip(counts []uint32, floor int64) int {
	for i, count := range counts {
		if int64(count) > floor {
			return i
		}
	}
	return len(counts)
}

// sink puts an entry at place i of a heap, or as far below it as it belongs.
func sink(h heap, i int, gain int64, node uint64) {
	e := entry{gain, uint32(node)}
	for child := 2*i + 1; child < len(h); child = 2*i + 1 {
		if child+1 < len(h) && h[child+1].before(h[child]) {
			child++
		}
		if !h[child].before(e) {
			break
		}
		h[i], i = h[child], child
	}
	h[i] = e
}
