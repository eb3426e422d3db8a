package read

import (
	"fmt"
	"hash/maphash"
	"slices"
	"strconv"
	"strings"
	"unsafe"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// loader collects what a parser finds. Its methods end the job on bad input.
type loader struct {
	job     *job.Job
	options Options
	text    string
	// isSheet is set if the text is a workbook's sheet as CSV.
	isSheet bool
	// joins, if set, is the network for which this source is the table of nodes.
	joins *loader
	// stream, if set, has more of the text. The text at hand then comes after so many lines and edges.
	stream               *stream
	linesBefore, earlier int
	mayCompact           bool
	// at is the offset in text of what is being read. Messages name its line.
	at       int
	reported int
	held     int64

	graph.Draft
	names
	nodeData
	edgeData
	numbers
	// saysDirection is whether the source states if it is directed.
	saysDirection bool
	// typed is whether people may have typed the ids, in more than one way.
	typed bool
}

// begin readies the loader for a parser. Calling it again forgets the nodes and edges.
func (l *loader) begin(format string) {
	must(l.options.fit(format))
	l.reset(format)
}

func (l *loader) reset(format string) {
	l.job.Release(l.held)
	warnings := l.Warnings
	*l = loader{job: l.job, options: l.options, text: l.text, isSheet: l.isSheet, joins: l.joins, stream: l.stream, mayCompact: l.mayCompact}
	l.Draft = graph.Draft{Format: format, Warnings: warnings, FirstRules: !l.options.weighs(), MayCompact: l.mayCompact}
	l.smallBelow, l.seed = 1024+len(l.text)/4, maphash.MakeSeed()
	if l.stream != nil {
		l.smallBelow = int(min(1<<25, l.job.Memory().Free()/64))
	}
	if l.options.Decimal != "" {
		l.mark = l.options.Decimal[0]
	}
}

// reach notes how far the parser has come, and pauses now and then.
func (l *loader) reach(offset int) {
	l.at = offset
	if uint(offset-l.reported) >= 32<<10 {
		l.reported = offset
		if l.stream != nil {
			l.job.Report("reading", l.stream.taken, l.stream.Size)
		} else {
			l.job.Report("reading", offset, len(l.text))
		}
	}
}

func (l *loader) lineAt(offset int) string {
	number := strconv.Itoa(1 + l.linesBefore + countLines(l.job, l.text[:offset]))
	if l.isSheet {
		return "row " + number
	}
	return "line " + number
}

func (l *loader) failAt(offset int, format string, args ...any) {
	refuse("%s: %s", l.lineAt(offset), fmt.Sprintf(format, args...))
}

func (l *loader) fail(format string, args ...any) { l.failAt(l.at, format, args...) }

// nest refuses a depth above the limit.
func (l *loader) nest(depth int) {
	if depth > maxDepth {
		exceed("%s: the nesting is deeper than the limit of %d levels. Flatten the file.", l.lineAt(l.at), maxDepth)
	}
}

// reserve counts bytes, or gives them back, until the draft is finished.
func (l *loader) reserve(bytes int) {
	if bytes < 0 {
		l.job.Release(int64(-bytes))
	} else {
		l.job.Reserve(int64(bytes), "reading more of this graph")
	}
	l.held += int64(bytes)
}

// grow returns the list with room for so many items, counted against the budget.
func grow[T any](l *loader, list []T, room int) []T {
	if room <= cap(list) {
		return list
	}
	size, room := int(unsafe.Sizeof(list[0])), max(room, 2*cap(list), 16)
	l.reserve(room * size)
	larger := make([]T, len(list), room)
	for from, to := range pace.Steps(l.job, len(list)) {
		copy(larger[from:to], list[from:to])
	}
	l.reserve(-cap(list) * size)
	return larger
}

// pad returns the list with at least so many items, the new ones being filler.
func pad[T any](l *loader, list []T, length int, filler T) []T {
	for list = grow(l, list, length); len(list) < length; {
		if list = append(list, filler); len(list)%pace.Stretch == 0 {
			l.job.Pause()
		}
	}
	return list
}

func (l *loader) setDirected(directed bool) { l.Undirected, l.saysDirection = !directed, true }

// finish builds the graph.
func (l *loader) finish() (*graph.Graph, error) {
	if len(l.IDs) == 0 {
		refuse("the source has no nodes and no edges. Give it at least one edge.")
	}
	if l.options.MergeCase {
		l.mergeCase()
	}
	l.finishEdges()
	if l.options.Corrections != nil {
		l.correct(*l.options.Corrections)
	}
	if l.typed {
		l.findTwins()
	}
	unmatched := l.finishNodes()
	l.names = names{}
	l.job.Release(l.held) // Build checks the whole graph against the budget
	g, err := l.Build(l.job, l.options.build())
	if err != nil {
		return nil, err
	}
	g.Unmatched = unmatched
	if !l.saysDirection && l.options.Directed == nil && g.ArcCount() >= 20 && !mostlyReciprocal(g) {
		g.Warnings = append(g.Warnings, "The source does not say whether it is directed, and lists most pairs one way only. It was read as directed. If its edges go both ways, load with directed: false.")
	}
	return g, nil
}

// mostlyReciprocal tells whether most arcs have their reverse, judging by about a thousand.
func mostlyReciprocal(g *graph.Graph) bool {
	balance := 0
	for arc := 0; arc < g.ArcCount(); arc += 1 + g.ArcCount()/1000 {
		next, _ := slices.BinarySearch(g.Start, uint32(arc+1))
		back := g.Target[g.Start[g.Target[arc]]:g.Start[g.Target[arc]+1]]
		if _, found := slices.BinarySearch(back, uint32(next-1)); found {
			balance += 2
		}
		balance--
	}
	return balance > 0
}

// tally counts the occurrences of something that ends in one warning.
type tally struct {
	count, first int
	// line names the first place, once a stream has moved past it.
	line string
}

func (t *tally) add(place int) {
	if t.count++; t.count == 1 {
		t.first = place
	}
}

// report warns of a tally of offsets. The format takes the count with its noun, then the first line.
func (l *loader) report(t tally, noun, format string) {
	if t.line != "" {
		l.Warn(format, plural(t.count, noun), t.line)
	} else if t.count > 0 {
		l.Warn(format, plural(t.count, noun), l.lineAt(t.first))
	}
}

func plural(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return strconv.Itoa(count) + " " + noun
}

// maxListed is the most names that a message lists.
const maxListed = 12

// listed quotes the first few of some names.
func listed(names []string) string {
	var quoted []string
	for _, name := range names[:min(len(names), maxListed)] {
		quoted = append(quoted, fmt.Sprintf("%.40q", name))
	}
	if len(names) > len(quoted) {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}
