package models_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/option"
	"crosscurrent/models"
)

func TestPerNode(t *testing.T) {
	g := &graph.Graph{IDs: []string{"a", "b", "attribute"}}
	g.Attributes = []graph.Attribute{{Name: "income", Values: []float64{5, math.NaN(), 7}}}
	type object = map[string]any
	for _, c := range []struct {
		given any
		want  []float64
		cause string
	}{
		{given: nil, want: []float64{1, 1, 1}},
		{given: 0, want: []float64{0, 0, 0}},
		{given: object{"b": -2.5}, want: []float64{1, -2.5, 1}},
		{given: object{"attribute": 3}, want: []float64{1, 1, 3}},
		{given: object{"attribute": "income"}, want: []float64{5, 1, 7}},
		{given: models.PerNode{All: new(2.0), Attribute: "income", ByNode: map[string]float64{"a": 9}}, want: []float64{9, 2, 7}},
		{given: object{"attribute": "incom"}, cause: `Did you mean "income"?`},
		{given: object{"attribute": "income", "a": 1}, cause: "named alone"},
		{given: object{"y": 1, "x": 1, "z": 1}, cause: `worth: the graph has no node "x"`},
		{given: object{"a": "3"}, cause: `worth["a"] must be a finite number`},
		{given: map[string]float64{"a": math.Inf(1)}, cause: `worth of node "a" must be a finite number`},
		{given: math.NaN(), cause: "worth must be a finite number"},
		{given: []any{1, 2, 3}, cause: "an object of numbers by node id"},
		{given: "income", cause: `{ attribute: "name" }`},
	} {
		var p models.PerNode
		var got []float64
		err := option.Decode("worth", c.given, &p)
		if err == nil {
			got, err = p.Values(g, "worth", 1)
		}
		if !slices.Equal(got, c.want) || err != nil && !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%v gives %v and %v, want %v or %q", c.given, got, err, c.want, c.cause)
		}
	}
}
