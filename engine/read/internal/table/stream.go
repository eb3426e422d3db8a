package table

import (
	"bytes"
	"io"
	"math"
	"slices"
	"unsafe"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/container"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/layout"
	"crosscurrent/engine/read/internal/rows"
)

// window is how much of a stream's text is held at once.
const window = 2 << 20

// Stream is a source that is read a window at a time.
type Stream struct {
	// Head is the source's beginning and Rest the remainder. Size is the whole, or 0 if that is not known.
	Head []byte
	Rest io.Reader
	Size int
	Job  *job.Job
	// Started says that some of Rest is gone.
	Started bool

	// taken counts the bytes of the source so far, and passed those of its text.
	taken, passed int
	text          io.Reader
	// buffer holds the current window, and from cut on what follows it.
	buffer []byte
	cut    int
	// isUnchecked says that the window has yet to be checked for bytes that are not UTF-8.
	isUnchecked bool
}

// Progress returns how many bytes of the source have been taken, and how many it has.
func (s *Stream) Progress() (taken, size int) { return s.taken, s.Size }

// Read counts what it takes of the source.
func (s *Stream) Read(into []byte) (count int, err error) {
	switch {
	case s.taken < len(s.Head):
		count = copy(into, s.Head[s.taken:])
	case s.Started:
		count, err = s.Rest.Read(into)
		if err != io.EOF {
			input.Must(err)
		}
	default:
		err = io.ErrNoProgress
	}
	s.taken += count
	return count, err
}

// Whole returns all of a source that has not been started.
func (s *Stream) Whole() []byte {
	limit := int(min(input.MaxBytes, s.Job.Memory().Free()))
	parts := [][]byte{slices.Clip(s.Head)}
	if s.Size > len(s.Head) && s.Size <= limit {
		parts[0] = append(make([]byte, 0, s.Size), s.Head...)
	}
	for size, isAtEnd := len(s.Head), false; !isAtEnd; {
		if max(size, s.Size) > input.MaxBytes {
			input.Exceed("the source is larger than 1 GB, which only a list of edges without values may be. " +
				"Leave out its other columns, or use a part of it.")
		} else if max(size, s.Size) > limit {
			input.Exceed("the source is larger than the %s of memory that is free. "+
				"Raise memoryLimit to several times its size, or use a part of it.", fault.Size(float64(limit)))
		}
		if last := parts[len(parts)-1]; len(last) == cap(last) {
			parts = append(parts, make([]byte, 0, window))
		}
		last := &parts[len(parts)-1]
		count, err := s.Rest.Read((*last)[len(*last):cap(*last)])
		isAtEnd = err == io.EOF
		if !isAtEnd {
			input.Must(err)
		}
		*last, size = (*last)[:len(*last)+count], size+count
		s.Job.Report("downloading", size, s.Size)
	}
	if len(parts) == 1 || len(parts) == 2 && len(parts[1]) == 0 {
		return parts[0]
	}
	return slices.Concat(parts...)
}

// First returns a copy of the first window, unpacked if it is gzipped. It takes nothing of Rest.
func (s *Stream) First() []byte {
	s.text = s
	if container.IsGzip(s.Head) {
		s.text = container.NewGunzipper(s)
	}
	return bytes.Clone(s.next())
}

// next returns the next whole lines of the text, or none at its end. They last until the next call.
func (s *Stream) next() []byte {
	s.buffer = s.buffer[:copy(s.buffer, s.buffer[s.cut:])]
	for {
		s.buffer = slices.Grow(s.buffer, window)
		held, count := len(s.buffer), 0
		var err error
		for more := 0; count < window && err == nil; count += more {
			more, err = s.text.Read(s.buffer[held+count : held+window])
		}
		s.buffer, s.passed = s.buffer[:held+count], s.passed+count
		container.RefuseGzip(err)
		if s.passed > container.FreeInflation+container.MaxInflation*s.taken {
			input.Exceed("the gzip data unpacks to more than %d times its size, which is the limit. Unpack it first, or use a part of it.",
				container.MaxInflation)
		}
		// A CR at the very end may be half of a line break.
		s.cut = 1 + bytes.LastIndexAny(bytes.TrimSuffix(s.buffer, []byte("\r")), "\r\n")
		if err == io.EOF || len(s.buffer) > input.MaxLine {
			s.cut = len(s.buffer)
		}
		if s.cut > 0 || err == io.EOF {
			return s.buffer[:s.cut]
		}
	}
}

// canStream tells whether a table is edges without values, which can be put aside a window at a time.
func canStream(plan *layout.Plan) bool {
	return plan.Edges != nil && !slices.ContainsFunc(plan.Edges.Columns, func(c layout.Column) bool {
		return c.Role >= heading.Probability || c.Role == heading.Direction
	})
}

// estimateLines returns the fewest and the most lines that a source may have, given those of the text at hand. The stream may be nil.
func (s *Stream) estimateLines(lines int) (fewest, most int) {
	switch {
	case s == nil:
		return lines, lines
	case s.Size == 0:
		return lines, math.MaxInt
	}
	estimate := int(float64(lines) * float64(s.Size) / float64(s.taken))
	return max(lines, estimate/2), 2 * estimate
}

// checkText refuses what is left of the window unless it is UTF-8. Lines that were read as numbers need no check. The stream may be nil.
func (s *Stream) checkText(scanner *rows.Scanner, b *build.Builder) {
	if s == nil || !s.isUnchecked {
		return
	}
	s.isUnchecked = false
	rest := input.Cursor{Job: b.Job, Text: scanner.Rest(), LinesBefore: scanner.LinesRead()}
	if bad := rest.FirstInvalid(); bad >= 0 {
		rest.FailAt(bad, input.NotUTF8, rest.Text[bad])
	}
}

// nextWindow puts the edges so far aside and moves on to more of the text, if there is any.
func (e *edgeReader) nextWindow(s *Stream) bool {
	b := e.b
	if slices.ContainsFunc(b.Fields, func(f *build.Field) bool { return f.Values != nil }) {
		b.Fail("edges have values here, but none in the first %s. Give them to every edge or to none.", fault.Size(window))
	}
	s.Started, e.Progress = true, func(int, int) { b.Job.Report("reading", s.taken, s.Size) }
	s.checkFit(b, e.LinesRead())
	text := s.next()
	e.Continue(unsafe.String(unsafe.SliceData(text), len(text)))
	if len(text) == 0 {
		s.Head, s.buffer = nil, nil
		return false
	}
	s.isUnchecked = true
	b.Reserve(8 * len(b.From))
	b.Earlier = append(b.Earlier, [2][]uint32{slices.Clone(b.From), slices.Clone(b.To)})
	b.EarlierEdges += len(b.From)
	b.From, b.To = b.From[:0], b.To[:0]
	return true
}
