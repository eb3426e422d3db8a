//go:build !wasm

package cover

// These loops each go through the samples at the start of some words, up to the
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

// file appends each sample's place, counted from first, to the lists of its nodes. List 0 stays empty.
func file(words []uint32, first place, lists, ends []uint32, places []place) (end int) {
	for end < len(words) && words[end] < closed {
		nodes := words[end+1:][:words[end]]
		for _, node := range nodes {
			if list := lists[node]; list != 0 {
				places[ends[list]] = first + place(end)
				ends[list]++
			}
		}
		end += 1 + len(nodes)
	}
	return end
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
