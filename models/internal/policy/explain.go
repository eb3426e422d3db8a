package policy

// ExplainingSamples returns how many samples explain a plan, given the words in one. With 4,000 for each node,
// a seed that wins only itself is measured to about 2%. The other limits keep a large graph to the time of a few solves.
func ExplainingSamples(nodes int, meanWords float64) int {
	const forEachNode, most, mostWords, fewest = 4000, 1 << 20, 1 << 23, 1 << 10
	return max(fewest, int(min(forEachNode*float64(nodes), most, mostWords/meanWords)))
}

// SubstitutesToPlay returns how many nodes are tried in the place of each of some seeds, where a try may cross a graph of some size.
func SubstitutesToPlay(size, seeds int) int {
	const work = 1 << 28
	return work / size / max(1, seeds)
}
