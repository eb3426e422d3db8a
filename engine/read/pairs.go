package read

// readPairs reads on for as long as each line is two whole numbers and nothing else.
// Nearly all lines of large files are, so it does in one pass over the bytes, and
// without a call for a known node, what scan, split and node do in three. It leaves
// any other line to them.
func (t *table) readPairs() {
	l, text, delimiter := t.loader, t.text, t.delimiter
	other := delimiter
	if delimiter == blanks {
		other = '\t'
	}
	for at := t.next; ; t.next = at {
		if at-l.reported >= 32<<10 {
			l.reach(at)
		}
		start, u, v := at, 0, 0
		for ; at < len(text) && text[at]-'0' <= 9; at++ {
			u = u*10 + int(text[at]-'0')
		}
		gap := at
		if uint(gap-start-1) >= 18 || gap == len(text) || text[gap] != delimiter && text[gap] != other || text[start] == '0' && gap-start > 1 {
			return
		}
		for at++; at < len(text) && text[at]-'0' <= 9; at++ {
			v = v*10 + int(text[at]-'0')
		}
		end := at
		if uint(end-gap-2) >= 18 || end == len(text) || text[end] != '\n' && text[end] != '\r' || text[gap+1] == '0' && end-gap > 2 {
			return
		}
		if at++; text[end] == '\r' && at < len(text) && text[at] == '\n' {
			at++
		}
		var from, to uint32 // node + 1
		if u < len(l.small) && v < len(l.small) {
			from, to = l.small[u], l.small[v]
		}
		if from == 0 || to == 0 {
			from, to = l.node(text[start:gap])+1, l.node(text[gap+1:end])+1
		}
		if edges := len(l.From); edges < cap(l.From) {
			l.From, l.To = l.From[:edges+1], l.To[:edges+1]
			l.From[edges], l.To[edges] = from-1, to-1
		} else {
			l.link(from-1, to-1)
		}
	}
}
