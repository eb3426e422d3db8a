//go:build !wasm

package pool

// digest and scatter go through the samples at the start of some words, up to the first that
// is tied. They return how many samples that was, and scatter also how many words.

// digest sums the codes of each sample's contenders, into keys from place 1 on.
func digest(words, number []uint32, codes, keys []uint64) (samples int) {
	for end := 0; end < len(words) && words[end] < closed; end += 1 + int(words[end]) {
		samples++
		keys[samples] = 0
		for _, node := range words[end+1:][:words[end]] {
			keys[samples] += codes[number[node]]
		}
	}
	return samples
}

// lookUp writes the row of each key that is in its first slot. For the other samples it lists
// the number in the top half, and the offset in the bottom. It also returns the words passed.
func lookUp(words []uint32, keys []uint64, slots []uint32, rowKeys []uint64, rows []uint32, misses []uint64) (end, missed int) {
	for i, key := range keys {
		if rows[i] = slots[key&uint64(len(slots)-1)]; rowKeys[rows[i]] != key {
			misses[missed] = uint64(i)<<32 | uint64(end)
			missed++
		}
		end += 1 + int(words[end])
	}
	return end, missed
}

// scatter adds each sample's amount to the sums of its nodes.
func scatter(words []uint32, amounts, sums []float64) (end, samples int) {
	for ; end < len(words) && words[end] < closed; samples++ {
		for _, node := range words[end+1:][:words[end]] {
			sums[node] += amounts[samples]
		}
		end += 1 + int(words[end])
	}
	return end, samples
}

// reprice moves the price of each row by what some shares leave of its cap, and adds it
// to its members' bids. It returns the prices times the caps.
func reprice(rows []pricedRow, terms []term, shares, bids []float64) (paid float64) {
	for i := range rows {
		row, left := &rows[i], rows[i].cap
		for _, t := range terms[:row.size] {
			left -= float64(float64(t.slope) * shares[t.member])
		}
		row.price = max(0, min(row.price+float64(left*row.rate), row.weight))
		for _, t := range terms[:row.size] {
			bids[t.member] += float64(float64(t.slope) * row.price)
		}
		paid, terms = paid+float64(row.price*row.cap), terms[row.size:]
	}
	return paid
}
