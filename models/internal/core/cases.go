package core

// Case is one of the rivals that a plan may meet.
type Case struct {
	// Plan is one that the Player and the Runner play against this rival alone.
	Plan        Plan
	Seeds       []string
	Probability float64
}

// Uncertain is a Problem whose rival may be one of several.
type Uncertain interface {
	// Cases returns nil if the rival is known.
	Cases(Plan) []Case
}

// Expect returns a plan's summary by some measure, which is told how many cases there are. Where the rival is
// uncertain, that is the mean of the cases' summaries. Its interval holds however their errors go together.
func Expect(p Problem, plan Plan, measure func(plan Plan, cases int) *Summary) *Summary {
	var cases []Case
	if uncertain, ok := p.(Uncertain); ok {
		cases = uncertain.Cases(plan)
	}
	if cases == nil {
		return measure(plan, 1)
	}
	mean, rows := &Summary{Plan: plan, Distribution: map[float64]float64{}}, []map[string]any{}
	for _, c := range cases {
		s := measure(c.Plan, len(cases))
		mean.Value, mean.Runs = mean.Value+float64(c.Probability*s.Value), max(mean.Runs, s.Runs)
		for end, value := range s.Interval {
			mean.Interval[end] += float64(c.Probability * value)
		}
		for campaign, chances := range s.Chances {
			if campaign == len(mean.Chances) {
				mean.Chances = append(mean.Chances, make([]float64, len(chances)))
			}
			for node, chance := range chances {
				mean.Chances[campaign][node] = min(1, mean.Chances[campaign][node]+float64(c.Probability*chance))
			}
		}
		for value, chance := range s.Distribution {
			if c.Probability > 0 {
				mean.Distribution[value] += float64(c.Probability * chance)
			}
		}
		rows = append(rows, map[string]any{"seeds": c.Seeds, "probability": c.Probability, "value": s.Value, "interval": s.Interval})
	}
	mean.Details = map[string]any{"byScenario": rows}
	return mean
}
