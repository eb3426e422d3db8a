//go:build !wasm

package build

// lookUpPairs finds the nodes for pairs of values in a table of node numbers plus 1, and returns how many are unknown.
// No lookup waits for another, so their cache misses overlap. loops_wasm.s has the same loop for WebAssembly.
func lookUpPairs(values, table, from, to []uint32) (unknowns int) {
	ends := [2][]uint32{from, to}
	for i, value := range values {
		node := uint32(unknown)
		if int(value) < len(table) {
			node = table[value] - 1
		}
		ends[i&1][i/2] = node
		unknowns += int(node >> 31)
	}
	return unknowns
}
