package verbs

import "crosscurrent/models"

// planShape has only one of seeds, allocation and removed, and null for a search that was not stopped.
type planShape struct {
	Seeds      *[]string           `json:"seeds,omitempty"`
	Allocation *map[string]float64 `json:"allocation,omitempty"`
	Removed    *any                `json:"removed,omitempty"`
	Reply      []string            `json:"reply,omitempty"`
	Margin     *float64            `json:"margin,omitempty"`
	Budget     *float64            `json:"budget,omitempty"`
	Cost       *float64            `json:"cost,omitempty"`
	models.Estimate
	Curve     []float64         `json:"curve"`
	Guarantee *models.Guarantee `json:"guarantee"`
	Algorithm string            `json:"algorithm"`
	Samples   int               `json:"samples"`
	Stopped   *string           `json:"stopped"`
	Warnings  []string          `json:"warnings"`
}

func plainPlan(p *models.Plan) any { return shapePlan(p) }

func plainRow(row *models.Row) any {
	shape := shapePlan(&row.Plan)
	shape.Budget = &row.Budget
	return shape
}

func shapePlan(p *models.Plan) *planShape {
	shape := &planShape{Estimate: p.Estimate, Reply: p.Reply, Margin: p.Margin, Cost: p.Cost, Curve: p.Curve, Guarantee: p.Guarantee, Algorithm: p.Algorithm, Samples: p.Samples, Warnings: p.Warnings}
	switch {
	case p.Seeds != nil:
		shape.Seeds = &p.Seeds
	case p.Removed != nil && p.Removed.Edges != nil:
		shape.Removed = new(any(p.Removed.Edges))
	case p.Removed != nil:
		shape.Removed = new(any(p.Removed.Nodes))
	default:
		shape.Allocation = &p.Allocation
	}
	if p.Stopped != "" {
		shape.Stopped = &p.Stopped
	}
	return shape
}

// plainMixtures has null for a search that was not stopped.
func plainMixtures(m *models.Mixtures) any {
	shape := struct {
		Stopped         *string `json:"stopped"`
		models.Mixtures `json:",inline"`
	}{Mixtures: *m}
	if m.Stopped != "" {
		shape.Stopped = &m.Stopped
	}
	return shape
}

// plainSample puts the model's own lists beside the others.
func plainSample(s *models.ReverseSample) any {
	if len(s.Sets) == 0 { // a map would take several times the sample's own memory
		return struct {
			Root   string      `json:"root"`
			Nodes  []string    `json:"nodes"`
			Depths []int       `json:"depths"`
			Arcs   [][2]string `json:"arcs"`
		}{s.Root, s.Nodes, s.Depths, s.Arcs}
	}
	sample := map[string]any{"root": s.Root, "nodes": s.Nodes, "depths": s.Depths, "arcs": s.Arcs}
	for name, nodes := range s.Sets {
		sample[name] = nodes
	}
	return sample
}
