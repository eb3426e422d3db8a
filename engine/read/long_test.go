package read_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"crosscurrent/engine/read"
)

// The sample of a long table shows only a part of its ids, and chance gives it a few self-loops.
func TestLongTablesAreReadByAllTheirRows(t *testing.T) {
	const count = 4000
	draw := rand.New(rand.NewPCG(29, 2)).IntN
	friends := func() string { return strings.Repeat(fmt.Sprint(draw(count), ";"), draw(3)) + fmt.Sprint(draw(count)) }
	for _, table := range []struct {
		name, header string
		row          func(i int) string
		nodes        int
		// If it is refused, the first remedy must give the nodes.
		isRefused bool
	}{
		{"lists of numbers", "id,friends\n", func(i int) string { return fmt.Sprint(i, ",", friends()) }, count, false},
		{"lists under a known heading", "source,target\n", func(i int) string { return fmt.Sprint(i, ",", friends()) }, count, false},
		{"a list in every row", "name,friends\n", func(i int) string { return fmt.Sprintf("%d,%d;%d", i, draw(count), draw(count)) }, count, false},
		{"numbered choices", "id,age,friend1,friend2\n", func(i int) string {
			return fmt.Sprintf("%d,%d,%d,%d", i, 10+draw(9), draw(count), draw(count))
		}, count, false},
		{"two hubs", "", func(i int) string { return fmt.Sprint(i%2, i, 1+draw(300)) }, count, false},
		{"weights", "", func(i int) string { return fmt.Sprint(i/20, draw(200), 1+draw(9)) }, 200, false},
		{"layers", "", func(int) string { return fmt.Sprint(1+draw(3), draw(200), draw(200), 1) }, 200, true},
		{"time first", "", func(i int) string { return fmt.Sprint(20*(i/3), draw(200), draw(200)) }, 200, true},
	} {
		data := []byte(table.header)
		for i := range count {
			data = fmt.Appendln(data, table.row(i))
		}
		g, err := read.Graph(t.Context(), data, read.Options{})
		if (err != nil) != table.isRefused {
			t.Errorf("%s: the refusal is %v", table.name, err)
			continue
		}
		if err != nil {
			g = checkRemedies(t, data, read.Options{}, err)[0]
		}
		if g.NodeCount() != table.nodes {
			t.Errorf("%s: %d nodes. %s", table.name, g.NodeCount(), g.ReadAs)
		}
	}
}
