package lattice_test

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/models"
	"crosscurrent/models/internal/conformance"
	"crosscurrent/models/lattice"
)

// mixed draws five strategies in two groups, of every shape, that overlap and have caps.
func mixed(r *rand.Rand, g *graph.Graph) (list []lattice.Strategy) {
	for i := range 5 {
		s := lattice.Strategy{Name: "s" + strconv.Itoa(i), Group: []string{"online", "street"}[i%2]}
		audience := conformance.RandomNodes(r, g, 1+r.IntN(3))[0]
		switch i % 3 {
		case 0:
			s.Reach = map[string]float64{}
			for _, node := range audience {
				s.Reach[node] = float64(1+r.IntN(5)) / 5
			}
		case 1:
			s.Response = map[string][]float64{}
			for _, node := range audience {
				first := float64(1+r.IntN(4)) / 8
				s.Response[node] = []float64{first, 1.75 * first, 2 * first}[:2+r.IntN(2)]
			}
		case 2:
			s.Discount = audience
		}
		if r.IntN(3) == 0 {
			s.Max = new(1.0)
		}
		list = append(list, s)
	}
	return list
}

// saturating is a function under which strategies get in each other's way, and some nodes need none.
func saturating(r *rand.Rand, g *graph.Graph) lattice.Strategies {
	weights := map[string][4]float64{}
	for _, node := range conformance.RandomNodes(r, g, 4)[0] {
		weights[node] = [4]float64{r.Float64(), r.Float64(), r.Float64(), float64(r.IntN(2)) / 16}
	}
	return lattice.Strategies{
		List: []lattice.Strategy{{Name: "s0"}, {Name: "s1"}, {Name: "s2", Max: new(1.0)}},
		Response: func(node string, x map[string]float64) float64 {
			w := weights[node]
			return min(1, math.Sqrt(w[0]*x["s0"]+w[1]*x["s1"]+w[2]*x["s2"]+w[3])*0.8)
		},
	}
}

func draw(kind string) func(*rand.Rand) conformance.Instance {
	return func(r *rand.Rand) conformance.Instance {
		m, setting := lattice.Model{Step: new(0.5)}, r.IntN(3)
		g := conformance.RandomGraph(r, 7, 7+r.IntN(4), setting == 1)
		nodes := conformance.RandomNodes(r, g, 1, 2)
		switch setting {
		case 1:
			m.Diffusion = lattice.LinearThreshold
		case 2:
			m.Rival = nodes[0]
		}
		in := conformance.Instance{
			Graph: g, Goal: models.Goal{Budget: &models.Budget{Total: float64(1+r.IntN(4)) / 2}},
			Given: models.Given{Allocation: map[string]float64{"s0": 1, "s1": 0.5, "s2": 0.5}},
		}
		switch kind {
		case "personalized":
			m.Strategies.Personalized = true
			in.Given.Allocation = map[string]float64{nodes[1][0]: 0.5, nodes[1][1]: 1}
		case "function":
			m.Strategies = saturating(r, g)
		case "own prices":
			m.Strategies.List = mixed(r, g)
			for i := range m.Strategies.List {
				m.Strategies.List[i].Cost = new(float64(2+r.IntN(7)) / 4)
			}
			m.Strategies.List[2].Step, m.Strategies.List[3].Step = new(0.25), new(1.0)
			if in.Goal.Budget.Total += 0.5; r.IntN(3) == 0 {
				in.Goal.Budget = &models.Budget{Groups: map[string]float64{"online": 1, "street": 1.2}}
			}
		case "two budgets":
			in.Goal.Budget = &models.Budget{Groups: map[string]float64{"online": 1, "street": float64(1+r.IntN(2)) / 2}}
			fallthrough
		default:
			m.Strategies.List = mixed(r, g)
		}
		in.Model = m
		return in
	}
}

func TestConformance(t *testing.T) {
	for _, kind := range []string{"personalized", "one budget", "two budgets", "own prices", "function"} {
		t.Run(kind, func(t *testing.T) {
			algorithms := []string{"auto", "coordinate-descent", "imm-prr", "uniform-discount", "exhaustive", "imm-vsn", "high-degree"}
			if kind == "function" {
				algorithms = algorithms[:5]
			}
			refuses := []string{"atLeast", "cost"}
			if kind == "personalized" {
				refuses = refuses[:1]
			} else if kind == "own prices" {
				algorithms = []string{"auto", "coordinate-descent", "uniform-discount", "exhaustive", "high-degree"}
			}
			conformance.Run(t, conformance.Subject{
				Refuses: refuses,
				Blank:   func() models.Model { return new(lattice.Model) },
				Draw:    draw(kind), Instances: 10,
				Algorithms: algorithms, Certified: []string{"auto", "imm-prr", "imm-vsn", "exhaustive"},
			})
		})
	}
}
