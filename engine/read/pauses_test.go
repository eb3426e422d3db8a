package read_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"crosscurrent/engine/job"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/formats"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/table"
)

// pausesOfReader runs only a format's reader, and counts its pauses. It aborts the job at one of them, unless abortAt is 0.
// The clock is a fake one that each report of progress moves on, so every pause makes a report.
func pausesOfReader(t *testing.T, format, text string, abortAt int) (pauses int, err error) {
	synctest.Test(t, func(t *testing.T) {
		ctx, abort := context.WithCancel(t.Context())
		defer abort()
		isReading := false
		host := job.Host{Progress: func(job.Progress) {
			time.Sleep(time.Second)
			if isReading {
				pauses++
			}
			if isReading && pauses == abortAt {
				abort()
			}
		}}
		_, err = job.Do(job.WithHost(ctx, host), func(j *job.Job) (any, error) {
			b := build.New(j, settings.Options{})
			b.Text = text
			b.Begin(format)
			j.Report("reading", 0, len(text))
			isReading = true
			if settings.IsTable(format) {
				table.Read(b, table.Setting{})
			} else {
				formats.Read(b)
			}
			return nil, nil
		})
	})
	return pauses, err
}

// Each file has 200,000 values or edges, however few bytes it takes to say so.
func TestEveryReaderPausesInStepWithItsWork(t *testing.T) {
	const work, mostBetweenPauses = 200_000, 20_000
	each := func(text string) string { return strings.Repeat(text, work) }
	defaults := numbered("a%d=1 ", 250)
	for _, file := range [][2]string{
		{"dot", "digraph { node [" + defaults + "] " + numbered("n%d ", 800) + "}"},
		{"dot", "digraph { edge [" + defaults + "] a -> {" + numbered("n%d ", 800) + "} }"},
		{"dot", "digraph { {" + numbered("m%d ", 400) + "} -> {" + numbered("n%d ", 500) + "} }"},
		{"dot", "digraph { subgraph s {" + numbered("m%d ", 400) + "}" + strings.Repeat("subgraph s {} -> {} ", 500) + "}"},
		{"graphml", "<graphml>" + numbered(`<key id="k%d"><default>1</default></key>`, 250) + "<graph>" + numbered(`<node id="%d"/>`, 800) + "</graph></graphml>"},
		{"graphml", "<graphml><graph>" + each("<data/>") + "</graph></graphml>"},
		{"gexf", "<gexf><graph><attributes>" + numbered(`<attribute id="k%d"><default>1</default></attribute>`, 250) + "</attributes>" +
			numbered(`<node id="%d"/>`, 800) + "</graph></gexf>"},
		{"csv", each("1 2\n")},
		{"csv", "from,to,p\n" + each("a,\"b\",0.5\n")},
		{"csv", "a b\n" + each("# c\n")},
		{"csv", "name,friends\nb,a;c\nc,a;b\n" + strings.Repeat("a,"+strings.Repeat("b;c;", 50)+"\n", 2000)},
		{"matrix", strings.Repeat(strings.Repeat("1 ", 450)+"\n", 450)},
		{"gml", "graph [" + each("a 1 ") + "]"},
		{"json", "[" + each("[1,2],") + "[1,2]]"},
		{"json", `{"source":[` + each("1,") + `1],"target":[` + each("2,") + "2]}"},
		{"pajek", "*Vertices 2\n*Arcslist\n1" + each(" 2")},
		{"pajek", "*Vertices 450\n*Matrix\n" + strings.Repeat("1 ", 450*450)},
		{"dl", "dl n=450 data: " + strings.Repeat("1 ", 450*450)},
		{"dl", "dl n=2 format=nodelist1 data: 1" + each(" 2")},
		{"matrix-market", banner + "array real general\n450 450\n" + strings.Repeat("1 ", 450*450)},
		{"metis", "2 200000\n" + each("2 ") + "\n1\n"},
		{"tgf", "#\n" + each("1 2\n")},
		{"lgl", "# a\n" + each("b 2\n")},
		{"dimacs", "p edge 2 1\n" + each("1 2\n")},
		{"leda", "LEDA.GRAPH\nvoid\nvoid\n2\n|{}|\n|{}|\n1\n" + each("1 2\n")},
	} {
		format, text := file[0], file[1]
		pauses, err := pausesOfReader(t, format, text, 0)
		if err != nil || pauses < work/mostBetweenPauses {
			t.Errorf("%.60q: %d pauses, %v", text, pauses, err)
		}
		if pauses, err := pausesOfReader(t, format, text, 3); !errors.Is(err, context.Canceled) || pauses != 3 {
			t.Errorf("%.60q: went on to pause %d after an abort at the third: %v", text, pauses, err)
		}
	}
}
