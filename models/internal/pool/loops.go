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

// The loops below go through rows that are not empty. Row r is members[starts[r]:starts[r+1]].

// hold adds steps to the count of each of some rows. It lists those whose count then equals changesAt, and returns how many.
func hold(rows, counts, changed []uint32, steps, changesAt int) (listed int) {
	for _, row := range rows {
		if counts[row] += uint32(steps); counts[row] == uint32(changesAt) {
			changed[listed] = row
			listed++
		}
	}
	return listed
}

// total returns the weight of some rows.
func total(rows []uint32, weights []float64) (sum float64) {
	for _, row := range rows {
		sum += weights[row]
	}
	return sum
}

// credit adds each row's weight, times a sign, to the gains of its members. It returns how many those were.
func credit(rows, starts, members []uint32, weights, gains []float64, sign float64) (count int) {
	for _, row := range rows {
		amount := float64(sign * weights[row])
		for _, member := range members[starts[row]:starts[row+1]] {
			gains[member] += amount
			count++
		}
	}
	return count
}

// transpose writes each row at the next place of each of its members, and returns how many those were.
func transpose(rows, starts, members, next, out []uint32) (count int) {
	for _, row := range rows {
		for _, member := range members[starts[row]:starts[row+1]] {
			out[next[member]] = row
			next[member]++
			count++
		}
	}
	return count
}

// gather writes the amount of each row.
func gather(rows []uint32, amounts, out []float64) {
	for i, row := range rows {
		out[i] = amounts[row]
	}
}

// contendersIn writes the numbers of a set's contenders, and returns how many. Out must have room for one more.
func contendersIn(set, number, out []uint32) (count int) {
	for _, node := range set {
		out[count] = number[node]
		count += int(-uint64(number[node]) >> 63)
	}
	return count
}
