package read

import (
	"bytes"
	"context"
	"io"
	"strings"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/container"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/table"
)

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
		options := options.checked()
		if source.Rest != nil {
			s := &table.Stream{Job: j, Head: source.Head, Rest: source.Rest, Size: source.Size}
			if g := streamEdges(s, options); g != nil {
				return g, nil
			}
			source.Head = s.Whole()
		}
		return load(j, source.Head, options, true)
	})
}

// streamEdges returns nil, and has taken nothing of Rest, unless the source is a table that can be read in windows.
func streamEdges(s *table.Stream, options settings.Options) *graph.Graph {
	if needsWholeFile(options) {
		return nil
	}
	l := build.New(s.Job, options)
	l.MayCompact = true
	err := input.Attempt(func() {
		first := s.First()
		if !isPlainText(first) {
			return
		}
		l.Load(first)
		if l.Warnings == nil && settings.IsTable(formatOf(l).Format) {
			l.Progress = s.Progress
			parse(l, table.Setting{Stream: s})
		}
	})
	if !s.Started {
		s.Job.Release(l.Held)
		return nil
	}
	input.Must(err)
	(&file{job: s.Job, options: options}).complete(l, nil)
	g, err := l.Finish()
	input.Must(err)
	return g
}

// needsWholeFile tells whether some option rules out reading in windows.
func needsWholeFile(o settings.Options) bool {
	return o.MergeCase || o.Corrections != nil || o.NodesSheet != "" && o.Nodes == nil || o.Member != "" ||
		o.Encoding != "" && !strings.EqualFold(o.Encoding, "utf-8")
}

// isPlainText tells whether a first window is text with a byte to a character, and without networkx's braces.
func isPlainText(first []byte) bool {
	isPacked := container.Foreign(first) != "" || container.IsZip(first) || container.IsGzip(first)
	return len(first) > 0 && !isPacked && input.WideEncoding(first) == "" && !bytes.ContainsRune(first, '{')
}
