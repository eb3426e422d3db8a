// Package build collects the nodes, edges and values that a reader finds, and makes the graph of them.
//
// A reader calls Begin. It adds nodes with Node or Declare, and says more of them with Describe. It adds edges
// with Link or LinkIDs, and hands the latest one its values with Give. Its caller then calls Finish.
package build

import (
	"unsafe"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/account"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/wording"
)

// Builder collects the nodes and edges that a reader finds. Its methods end the job on bad input.
type Builder struct {
	input.Cursor
	Options settings.Options
	// EarlierEdges counts the edges of a stream's earlier windows.
	EarlierEdges int
	// Held is the memory that is counted against the budget until the draft is finished.
	Held int64

	account.Account
	graph.Draft
	names
	nodeData
	edgeData
	numbers
	// SaysDirection is whether the source states if it is directed.
	SaysDirection bool
	// Typed is whether people may have typed the ids, in more than one way.
	Typed bool
	// HasSides is whether the ids start with "L" or "R", as those of a bipartite graph do.
	HasSides bool
	// HasNodeTable is whether a table of nodes has been joined.
	HasNodeTable bool
}

// New returns a builder with no text yet. A reader calls Begin before it adds anything.
func New(j *job.Job, options settings.Options) *Builder {
	return &Builder{Cursor: input.Cursor{Job: j}, Options: options}
}

// Begin readies the builder for a parser. Calling it again forgets the nodes and edges.
func (b *Builder) Begin(format string) {
	input.Must(b.Options.Fit(format))
	b.Reset(format)
}

// Reset is Begin without its check of the options.
func (b *Builder) Reset(format string) {
	b.Job.Release(b.Held)
	warnings, mayCompact, cursor := b.Warnings, b.MayCompact, b.Cursor
	cursor.At, cursor.Reported, cursor.LinesBefore = 0, 0, 0
	*b = Builder{Cursor: cursor, Options: b.Options, Account: b.Account}
	b.Draft = graph.Draft{Format: format, Warnings: warnings, FirstRules: !b.Options.Weighs(), MayCompact: mayCompact}
	b.names = newNames(1024 + len(b.Text)/4)
	if b.Progress != nil {
		b.SmallBelow = int(min(1<<25, b.Job.Memory().Free()/64))
	}
	if b.Options.Decimal != "" {
		b.mark = b.Options.Decimal[0]
	}
}

// Reserve counts bytes, or gives them back, until the draft is finished.
func (b *Builder) Reserve(bytes int) {
	if bytes < 0 {
		b.Job.Release(int64(-bytes))
	} else {
		b.Job.Reserve(int64(bytes), "reading more of this graph")
	}
	b.Held += int64(bytes)
}

// Grow returns the list with a capacity of at least room, counted against the budget.
func Grow[T any](b *Builder, list []T, room int) []T {
	if room <= cap(list) {
		return list
	}
	size, room := int(unsafe.Sizeof(list[0])), max(room, 2*cap(list), 16)
	b.Reserve(room * size)
	larger := make([]T, len(list), room)
	for from, to := range pace.Steps(b.Job, len(list)) {
		copy(larger[from:to], list[from:to])
	}
	b.Reserve(-cap(list) * size)
	return larger
}

// Pad returns the list with at least length items, the new ones being filler.
func Pad[T any](b *Builder, list []T, length int, filler T) []T {
	list = Grow(b, list, length)
	for len(list) < length {
		list = append(list, filler)
		if len(list)%pace.Stretch == 0 {
			b.Job.Pause()
		}
	}
	return list
}

// Tally counts the occurrences of something that ends in one warning.
type Tally struct {
	Count, First int
	// Line names the first place, once a stream has moved past it.
	Line string
}

func (t *Tally) Add(place int) {
	if t.Count++; t.Count == 1 {
		t.First = place
	}
}

// Report warns of a tally of offsets. The format takes the count with its noun, then the first line.
func (b *Builder) Report(t Tally, noun, format string) {
	if t.Line != "" {
		b.Warn(format, wording.Plural(t.Count, noun), t.Line)
	} else if t.Count > 0 {
		b.Warn(format, wording.Plural(t.Count, noun), b.LineAt(t.First))
	}
}

// Load makes some bytes the text to be read, in the encoding that the options give or the bytes show.
func (b *Builder) Load(data []byte) {
	if warning := b.Decode(data, b.Options.Encoding); warning != "" {
		b.Warn("%s", warning)
	}
}
