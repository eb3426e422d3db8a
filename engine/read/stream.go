package read

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"unsafe"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
)

// window is how much of a stream's text is held at once.
const window = 2 << 20

// Source is a file that need not be in memory all at once.
type Source struct {
	// Head is its beginning, and Rest the remainder or nil. Size is the whole, or 0 if that is not known.
	Head []byte
	Rest io.Reader
	Size int
}

// Stream is Graph for the largest files. A table of edges without values is read a part at a time, and may
// have any length. A graph that would take much of the memory comes out compact, where its scheme allows.
func Stream(ctx context.Context, source Source, options Options) (*graph.Graph, error) {
	return job.Do(ctx, func(j *job.Job) (*graph.Graph, error) {
		must(options.check())
		if source.Rest != nil {
			s := &stream{job: j, Source: source}
			if g := s.edges(options); g != nil {
				return g, nil
			}
			source.Head = s.whole()
		}
		return load(j, source.Head, options, true)
	})
}

// stream is a Source being read.
type stream struct {
	Source
	job *job.Job
	// taken counts the bytes of the source so far, and passed those of its text.
	taken, passed int
	text          io.Reader
	// first is the first window, which the table's sample lies in. Buffer holds a later one, and from cut on what follows it.
	first  string
	buffer []byte
	cut    int
	// started says that some of Rest is gone.
	started bool
}

// Read counts what it takes of the source.
func (s *stream) Read(into []byte) (count int, err error) {
	if s.taken < len(s.Head) {
		count = copy(into, s.Head[s.taken:])
	} else if s.started {
		count, err = s.Rest.Read(into)
	} else {
		err = io.ErrNoProgress
	}
	if s.taken += count; err != nil && err != io.EOF && s.started {
		job.Fail(err)
	}
	return count, err
}

// whole returns all of the source.
func (s *stream) whole() []byte {
	limit := int(min(maxBytes, s.job.Memory().Free()))
	parts := [][]byte{slices.Clip(s.Head)}
	if s.Size > len(s.Head) && s.Size <= limit {
		parts[0] = append(make([]byte, 0, s.Size), s.Head...)
	}
	for size, err := len(s.Head), error(nil); err != io.EOF; {
		if max(size, s.Size) > maxBytes {
			exceed("the source is larger than 1 GB, which only a list of edges without values may be. Leave out its other columns, or use a part of it.")
		} else if max(size, s.Size) > limit {
			exceed("the source is larger than the %s of memory that is free. Raise memoryLimit to several times its size, or use a part of it.", fault.Size(float64(limit)))
		}
		if last := parts[len(parts)-1]; len(last) == cap(last) {
			parts = append(parts, make([]byte, 0, window))
		}
		last, count := &parts[len(parts)-1], 0
		if count, err = s.Rest.Read((*last)[len(*last):cap(*last)]); err != io.EOF {
			must(err)
		}
		*last, size = (*last)[:len(*last)+count], size+count
		s.job.Report("downloading", size, s.Size)
	}
	if len(parts) == 1 || len(parts) == 2 && len(parts[1]) == 0 {
		return parts[0]
	}
	return slices.Concat(parts...)
}

// edges returns nil, and has taken nothing of Rest, unless the source is a table that can be read in windows.
func (s *stream) edges(options Options) *graph.Graph {
	l := &loader{job: s.job, options: options, mayCompact: true}
	err := attempt(func() {
		if s.text = s; isGzip(s.Head) {
			s.text = newGunzipper(s)
		}
		first := bytes.Clone(s.next())
		if len(first) == 0 || foreign(first) != "" || isZip(first) || isGzip(first) || wideEncoding(first) != "" || bytes.ContainsRune(first, '{') ||
			options.MergeCase || options.Corrections != nil || options.NodesSheet != "" && options.Nodes == nil ||
			options.Member != "" || options.Encoding != "" && !strings.EqualFold(options.Encoding, "utf-8") {
			return
		}
		if l.decode(first); l.Warnings == nil && isTable(l.format()) {
			s.first, l.stream = l.text, s
			l.parse()
		}
	})
	if !s.started {
		s.job.Release(l.held)
		return nil
	}
	must(err)
	(&file{job: s.job, options: options}).complete(l, nil)
	s.Head, s.buffer = nil, nil
	g, err := l.finish()
	must(err)
	return g
}

// next returns the next whole lines of the text, or none at its end. They last until the next call.
func (s *stream) next() []byte {
	s.buffer = s.buffer[:copy(s.buffer, s.buffer[s.cut:])]
	for {
		s.buffer = slices.Grow(s.buffer, window)
		held := len(s.buffer)
		count, err := 0, error(nil)
		for more := 0; count < window && err == nil; count += more {
			more, err = s.text.Read(s.buffer[held+count : held+window])
		}
		s.buffer, s.passed = s.buffer[:held+count], s.passed+count
		if refuseGzip(err); s.passed > freeInflation+maxInflation*s.taken {
			exceed("the gzip data unpacks to more than %d times its size, which is the limit. Unpack it first, or use a part of it.", maxInflation)
		}
		// A CR at the very end may be half of a line break.
		if s.cut = 1 + bytes.LastIndexAny(bytes.TrimSuffix(s.buffer, []byte("\r")), "\r\n"); err == io.EOF || len(s.buffer) > maxLine {
			s.cut = len(s.buffer)
		}
		if s.cut > 0 || err == io.EOF {
			return s.buffer[:s.cut]
		}
	}
}

// streams tells whether the edges can be read in windows, now that the table's columns are known.
func (t *table) streams() bool {
	return t.stream != nil && !slices.ContainsFunc(t.columns, func(f *field) bool { return f.role >= probability || f.role == direction })
}

// nextWindow puts the edges so far aside and moves on to more of the text. At its end it returns to the first window.
func (t *table) nextWindow(tallies ...*tally) bool {
	s := t.stream
	if !t.streams() || !s.started && !t.wholeIDs && t.hasFloatIDs() {
		return false
	}
	for _, tally := range tallies {
		if tally.count > 0 && tally.line == "" {
			tally.line = t.lineAt(tally.first)
		}
	}
	if slices.ContainsFunc(t.fields, func(f *field) bool { return f.values != nil }) {
		t.fail("edges have values here, but none in the first %s. Give them to every edge or to none.", fault.Size(window))
	}
	s.started, t.respelled, t.offsets = true, strings.Clone(t.respelled), t.offsets[:0]
	t.linesBefore += countLines(t.job, t.text)
	t.checkFit()
	text := s.next()
	if t.text, t.next, t.reported = unsafe.String(unsafe.SliceData(text), len(text)), 0, 0; len(text) == 0 {
		t.text, t.linesBefore = s.first, 0
		return false
	}
	if bad := t.firstInvalid(); bad >= 0 {
		t.failAt(bad, notUTF8, t.text[bad])
	}
	t.reserve(8 * len(t.From))
	t.Earlier, t.earlier = append(t.Earlier, [2][]uint32{slices.Clone(t.From), slices.Clone(t.To)}), t.earlier+len(t.From)
	t.From, t.To = t.From[:0], t.To[:0]
	return true
}

// checkFit refuses a graph that is on its way past the memory, and says what limit would hold it.
func (t *table) checkFit() {
	s, nodes, edges := t.stream, float64(len(t.IDs)), float64(t.edgeCount())
	arcsPerEdge := 1.0
	if t.options.Directed != nil && !*t.options.Directed || t.options.Directed == nil && t.Undirected {
		arcsPerEdge = 2
	}
	// need is the graph and its snapshot, or else what building it takes. With ample set it leaves room to solve.
	need := func(nodes, edges float64, ample bool) float64 {
		arcs, scheme := arcsPerEdge*edges, t.options.Probability
		bytes := float64(graph.Footprint(int(nodes), int(arcs))) + 16*nodes + 20*arcs
		if scheme.Kind == "" || scheme.IsFormula() {
			bytes = float64(graph.CompactFootprint(int(nodes), int(arcs))) + 16*nodes + 4*arcs
		}
		if ample {
			bytes += 64*nodes + min(bytes, 256<<20)
		}
		return bytes
	}
	whole, free := 1.0, float64(t.job.Memory().Free()+t.held)
	if s.Size > 0 && s.passed >= 4*window { // later lines are often longer, as ids grow
		whole = max(1, 0.75*float64(s.Size)/float64(s.taken))
	}
	if need(nodes, whole*edges, false) <= free && arcsPerEdge*whole*edges <= graph.MaxArcs {
		return
	}
	if whole = float64(s.Size) / float64(s.taken); s.Size == 0 {
		lines := t.linesBefore
		for text := s.next(); len(text) > 0; text = s.next() {
			lines += bytes.Count(text, []byte("\n"))
			t.job.Report("measuring", s.taken, 0)
		}
		whole = float64(lines) / float64(t.linesBefore)
	}
	// New nodes grow scarcer as a file goes on.
	nodes, edges = min(nodes*whole, max(nodes*math.Pow(whole, 0.7), float64(t.largest*min(1, t.numeric/len(t.IDs))))), edges*whole
	if t.numeric == len(t.IDs) && 2*len(t.IDs) < t.largest && t.largest < t.smallBelow { // ids in no order show how many there are
		nodes = min(nodes, float64(t.largest+1))
	}
	must(graph.CheckSize(nil, 0, arcsPerEdge*edges))
	remedy, limit := "That is above the highest memoryLimit, 3 GB. Use a part of it, or the Go packages.", need(nodes, edges, true)+float64(t.job.Memory().Limit())-free
	if need(nodes, edges, false) < 3<<30 {
		remedy = fmt.Sprintf("Raise memoryLimit to %d * 2 ** 20 to load and solve it, or use a part of it.", int(min(3<<10, 64*math.Ceil(limit/(64<<20)))))
	}
	exceed("the source has about %.1f million edges, which would need about %s, but %s of the memory limit is free. %s",
		edges/1e6, fault.Size(max(need(nodes, edges, false), 1.1*free)), fault.Size(free), remedy)
}

// seemsSize tells, without the rest of a stream to check it by, whether a first row is a size line.
func (t *table) seemsSize(s *sizeLine) bool {
	return s.certain || s.odd || s.edges > len(t.text)/64 && 2*s.edges > s.nodes && !slices.ContainsFunc(t.sample[1:], func(r row) bool {
		return slices.ContainsFunc(r.cells, func(cell string) bool { return wholeNumber(cell) > s.nodes })
	})
}
