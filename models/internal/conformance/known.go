package conformance

import (
	_ "embed"
	"encoding/json"
	"math"
	"testing"

	"crosscurrent/engine/option"
	"crosscurrent/models"
)

// exactCases holds small instances whose values a separate enumeration found.
//
//go:embed testdata/exact.json
var exactCases []byte

func knownValues(t *testing.T, s Subject) {
	var cases []struct {
		Name    string
		Arcs    [][3]float64
		Request map[string]any
		Value   float64
		Chance  []float64
	}
	if err := json.Unmarshal(exactCases, &cases); err != nil {
		t.Fatal(err)
	}
	checked := 0
	for _, c := range cases {
		m, given, nodes := s.Blank(), models.Given{}, 0
		if c.Request["model"] != m.Name() {
			continue
		}
		delete(c.Request, "model")
		if err := option.Fields("evaluate", c.Request, m, &given); err != nil {
			t.Fatal(err)
		}
		for _, arc := range c.Arcs {
			nodes = max(nodes, int(arc[0])+1, int(arc[1])+1)
		}
		got := Exact(t, Graph(nodes, c.Arcs...), m, given)
		if math.Abs(got.Value-c.Value) > 1e-9 {
			t.Errorf("%s: value %v, want %v", c.Name, got.Value, c.Value)
		}
		for node, want := range c.Chance {
			if math.Abs(got.Chances[0][node]-want) > 1e-9 {
				t.Errorf("%s: node %d has chance %v, want %v", c.Name, node, got.Chances[0][node], want)
			}
		}
		checked++
	}
	if checked == 0 {
		t.Error("the model has no known case")
	}
}
