// Package legacy names what the reader does differently under the option rules. A stored scenario holds a
// file and names its nodes, so that file must keep giving the graph that it gave, faults included.
package legacy

// Habits are the older ways that a reading keeps to. The zero value is the present rules.
type Habits struct {
	// EdgesOrMatrix weighs no readings: a table is edges or a matrix, and only the usual words make a header.
	EdgesOrMatrix bool
	// LiteralIDs takes NA, 1e+05 and the halves of a tuple for ids like any other.
	LiteralIDs bool

	// FirstFit takes the reading that the signs favour, even if it leaves a better one unexplained.
	// Rows of totals are nodes, a column of signs is like any other, and
	// lists in a cell are known only by the names in the source column. Fewer rows pass for a header, and empty columns pass for ends.
	FirstFit bool
	// UntypedCells treats a workbook's cells as CSV text: an error is NA, and merged cells, escapes and
	// the 1904 date system are not seen. In text, #REF! is a name and a line that starts with #N/A a comment.
	UntypedCells bool
	// LooseDelimiter counts a delimiter wherever it stands, even as a node's name.
	LooseDelimiter bool
	// FewHashIDs takes a line that starts with # or % for a row only if a word follows the sign, and another row stands above it.
	FewHashIDs bool
	// WrittenCounts holds a size line against the ids as they are written: 7.0 is not 7, and a bipartite graph's L7 is no number.
	WrittenCounts bool

	// LiteralDOT takes each Graphviz statement by itself: arrows and clusters are not seen, and a repeated edge or subgraph is a new one.
	LiteralDOT bool
	// MergedRelations makes one network of a Pajek file's relations, and takes a partition alone for a list of vertices.
	MergedRelations bool
	// FewAttributes drops Pajek's parameters of text and the partitions above a network, the weights of METIS's nodes,
	// and what GraphML has in a tag without a key. A Pajek label without quotes ends at its first space if numbers follow,
	// and a colour before the position becomes an attribute.
	FewAttributes bool
	// LooseJSON takes the last of "id", "Id" and "ID" for the id, and drops any attribute that d3 or Cytoscape might have written.
	// Links name nodes only by id, position or label, and a matrix, a tree or a graph in an envelope is refused.
	// So are records by key, edges in a list of another name, and lists of neighbours of which few have a list.
	LooseJSON bool
	// TableUnlessSure reads a text that fits both a table and TGF, LGL or METIS as a table, and any of a format that is not supported.
	TableUnlessSure bool
	// AnyArchive reads a Cytoscape session as any other archive, and no partition beside a Pajek network.
	AnyArchive bool
}

// Of returns the habits of a value of the option rules.
func Of(rules int) Habits {
	first, older := rules == 1, rules == 1 || rules == 2
	return Habits{
		EdgesOrMatrix: first, LiteralIDs: first,
		FirstFit: older, UntypedCells: older, LooseDelimiter: older, WrittenCounts: older,
		LiteralDOT: older, MergedRelations: older, LooseJSON: older, TableUnlessSure: older, AnyArchive: older,
		FewAttributes: older, FewHashIDs: older,
	}
}
