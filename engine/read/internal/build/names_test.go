package build

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"crosscurrent/engine/job"
	"crosscurrent/engine/read/internal/settings"
)

func withBuilder(t *testing.T, use func(b *Builder)) {
	if _, err := job.Do(t.Context(), func(j *job.Job) (any, error) {
		b := New(j, settings.Options{})
		b.Begin("csv")
		use(b)
		return nil, nil
	}); err != nil {
		t.Fatal(err)
	}
}

func edgesOf(b *Builder) (edges []string) {
	for _, run := range append(b.Earlier, [2][]uint32{b.From, b.To}) {
		for edge, from := range run[0] {
			edges = append(edges, b.IDs[from]+">"+b.IDs[run[1][edge]])
		}
	}
	return edges
}

// The values lie on both sides of SmallBelow, and runs of numbers alternate with single edges between any ids.
func TestNodesAreNumberedInOrderOfAppearance(test *testing.T) {
	value := rapid.OneOf(rapid.Uint32Range(0, 20), rapid.Uint32Range(1015, 1030), rapid.Uint32Range(0, 999_999_999))
	spell := func(value uint32) string { return strconv.Itoa(int(value)) }
	id := rapid.OneOf(rapid.Map(value, spell), rapid.StringMatching(`[01a]{1,9}`))
	rapid.Check(test, func(t *rapid.T) {
		withBuilder(test, func(b *Builder) {
			var ids, edges []string
			note := func(from, to string) {
				edges = append(edges, from+">"+to)
				for _, id := range []string{from, to} {
					if !slices.Contains(ids, id) {
						ids = append(ids, id)
					}
				}
			}
			for range rapid.IntRange(1, 12).Draw(t, "steps") {
				if rapid.Bool().Draw(t, "single") {
					from, to := id.Draw(t, "from"), id.Draw(t, "to")
					b.LinkIDs(from, to)
					note(from, to)
					continue
				}
				count := 2 * rapid.IntRange(0, 9).Draw(t, "edges")
				ends := rapid.SliceOfN(value, count, count).Draw(t, "ends")
				b.LinkNumbers(ends)
				for pair := range slices.Chunk(ends, 2) {
					note(spell(pair[0]), spell(pair[1]))
				}
			}
			b.NameNodes()
			if !slices.Equal(b.IDs, ids) || !slices.Equal(edgesOf(b), edges) {
				t.Fatalf("nodes %q and edges %q, want %q and %q", b.IDs, edgesOf(b), ids, edges)
			}
			for node, id := range ids {
				if found, ok := b.Find(id); !ok || int(found) != node {
					t.Fatalf("%q is node %d, but was found as %d", id, node, found)
				}
			}
		})
	})
}

func TestRenumberingReachesEarlierWindows(t *testing.T) {
	withBuilder(t, func(b *Builder) {
		b.LinkIDs("a", "7.0")
		b.Earlier, b.From, b.To = [][2][]uint32{{b.From, b.To}}, nil, nil
		b.LinkNumbers([]uint32{7, 8})
		b.Respell(func(id string) string { return strings.TrimSuffix(id, ".0") })
		b.MoveFirst(b.Node("8"), b.Node("z"))
		if !slices.Equal(b.IDs, []string{"8", "z", "a", "7"}) || !slices.Equal(edgesOf(b), []string{"a>7", "7>8"}) {
			t.Errorf("nodes %q and edges %q", b.IDs, edgesOf(b))
		}
	})
}
