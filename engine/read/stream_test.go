package read_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/read"
)

// longList writes a header and then several windows of edges, some of them repeated.
func longList(header, format string) []byte {
	r, text := rand.New(rand.NewPCG(1, 2)), []byte(header)
	for len(text) < 7<<20 {
		text = fmt.Appendf(text, format, r.IntN(1+r.IntN(30_000)), r.IntN(30_000))
	}
	return text
}

func streamed(t *testing.T, data []byte, size int, limit int64, options read.Options) (*graph.Graph, error) {
	head := min(len(data), 5<<20)
	source := read.Source{Head: data[:head], Rest: iotest.HalfReader(bytes.NewReader(data[head:])), Size: size}
	return read.Stream(job.WithHost(t.Context(), job.Host{Memory: job.NewBudget(limit)}), source, options)
}

func TestAStreamReadsAsTheWholeDoes(t *testing.T) {
	plain := longList("# a comment\n", "%d\t%d\n")
	for name, data := range map[string][]byte{
		"numbers": plain, "gzip": zipped(plain), "names": longList("from,to\r\n", "n%d,é%d\r\n"), "values": longList("", "%d %d 0.5\n"),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			want := load(t, data, read.Options{})
			for _, limit := range []int64{1 << 30, 45 << 20} {
				if name == "values" && limit < 1<<30 {
					continue
				}
				got, err := streamed(t, data, 0, limit, read.Options{})
				if err != nil {
					t.Fatal(err)
				}
				if got.IsCompact() != (limit < 1<<30) {
					t.Errorf("under a limit of %d, compact is %v", limit, got.IsCompact())
				}
				got, _ = job.Do(t.Context(), func(j *job.Job) (*graph.Graph, error) { return got.Filled(j), nil })
				if !slices.Equal(got.IDs, want.IDs) || !slices.Equal(got.Start, want.Start) || !slices.Equal(got.Target, want.Target) ||
					!slices.Equal(got.Probability, want.Probability) || !slices.Equal(got.Weight, want.Weight) || !slices.Equal(got.Warnings, want.Warnings) {
					t.Errorf("under a limit of %d the graphs differ: %v and %v", limit, got.Warnings, want.Warnings)
				}
			}
		})
	}
}

func TestALateBadLineIsNamed(t *testing.T) {
	data := longList("", "%d %d\n")
	line := bytes.Count(data, []byte("\n")) + 1
	if _, err := streamed(t, append(data, "7\n1 2\n"...), 0, 1<<30, read.Options{}); err == nil || !strings.Contains(err.Error(), fmt.Sprint("line ", line)) {
		t.Errorf("line %d gave %v", line, err)
	}
}

func TestARefusalNamesALimitThatHolds(t *testing.T) {
	data := bytes.Repeat(longList("", "%d %d\n"), 4)
	for _, size := range []int{0, len(data)} {
		_, err := streamed(t, data, size, 24<<20, read.Options{})
		advice := regexp.MustCompile(`Raise memoryLimit to (\d+) \* 2 \*\* 20`).FindStringSubmatch(fmt.Sprint(err))
		if fault.CodeOf(err) != fault.Limit || advice == nil {
			t.Fatalf("got %v", err)
		}
		megabytes, _ := strconv.ParseInt(advice[1], 10, 64)
		if _, err := streamed(t, data, size, megabytes<<20, read.Options{}); err != nil || megabytes > 256 {
			t.Errorf("%d MB gave %v", megabytes, err)
		}
	}
}
