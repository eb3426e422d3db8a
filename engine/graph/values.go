package graph

import (
	"math"
	"slices"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// choose settles the scheme and checks the columns that it reads. Afterwards
// d.Probability has values only if the scheme is Given, and no column has a gap.
func (d *Draft) choose(j *job.Job, asked Scheme) (Scheme, error) {
	if err := d.checkProbabilities(j, d.RivalProbability, "rival probability", ""); err != nil {
		return asked, err
	}
	if asked.Kind == Proportional && d.Weight.Values == nil {
		d.Weight = d.Probability
	}
	if err := d.checkGaps(j, asked); err != nil {
		return asked, err
	}
	if err := d.checkWeights(j, asked.Kind == Proportional); err != nil {
		return asked, err
	}
	if asked.Kind != "" && asked.Kind != Given {
		d.Probability, d.ThresholdWeight = Column{}, Column{}
		return asked, nil
	}
	if d.Probability.Values == nil {
		weights := d.Weight.Values
		switch {
		case asked.Kind == Given && weights == nil && len(d.From) > 0:
			return asked, fault.Invalid(`probability "given": the source has no probabilities. Choose a number or another scheme, or name the column with columns: { probability }.`)
		case asked.Kind == Given:
		case weights == nil:
			return Scheme{Kind: WeightedCascade}, nil
		case all(j, weights, isOne):
			d.Warn(`Every value in %s is 1, so weighted cascade applies. To make every arc certain, load with probability: "given".`, d.Weight.Name)
			return Scheme{Kind: WeightedCascade}, nil
		case slices.ContainsFunc(weights, func(weight float64) bool { return weight < 0 }): // which "proportional" would refuse
			d.Warn(`The values in %s are not all between 0 and 1, so weighted cascade applies.`, d.Weight.Name)
			return Scheme{Kind: WeightedCascade}, nil
		case !all(j, weights, isProbability):
			d.Warn(`The values in %s are not all between 0 and 1, so weighted cascade applies. To use them as weights, load with probability: "proportional".`, d.Weight.Name)
			return Scheme{Kind: WeightedCascade}, nil
		default:
			d.Warn(`The values in %s lie between 0 and 1 and were taken as probabilities. To override, load with probability: "weighted-cascade" or "proportional".`, d.Weight.Name)
		}
		d.Probability = d.Weight
	}
	if edge := slices.IndexFunc(d.ThresholdWeight.Values, func(w float64) bool { return w < 0 || w > MaxArcs }); edge >= 0 {
		return asked, d.refuse(edge, "threshold weight %v is not a sum of probabilities. Correct it.", d.ThresholdWeight.Values[edge])
	}
	return Scheme{Kind: Given}, d.checkProbabilities(j, d.Probability, "probability", ` If this column holds weights, load with probability: "proportional".`)
}

func (d *Draft) checkProbabilities(j *job.Job, column Column, what, remedy string) error {
	for from, to := range pace.Steps(j, len(column.Values)) {
		for edge := from; edge < to; edge++ {
			switch value := column.Values[edge]; {
			case value > 1:
				return d.refuse(edge, "%s %v is above 1.%s", what, value, remedy)
			case value < 0:
				return d.refuse(edge, "%s %v is below 0. Correct it, or choose another scheme with the probability option.", what, value)
			case math.IsNaN(value):
				return d.refuse(edge, "the %s is missing, though other edges have one. Give one to every edge or to none.", what)
			}
		}
	}
	return nil
}

// checkGaps refuses a missing weight where the others would serve as probabilities.
func (d *Draft) checkGaps(j *job.Job, asked Scheme) error {
	weights := d.Weight.Values
	if d.FirstRules || d.Probability.Values != nil || asked.Kind != "" && asked.Kind != Given || asked.Kind == "" &&
		(all(j, weights, func(w float64) bool { return w == 1 || math.IsNaN(w) }) || !all(j, weights, func(w float64) bool { return !(w < 0 || w > 1) })) {
		return nil
	}
	if edge := slices.IndexFunc(weights, math.IsNaN); edge >= 0 {
		return d.refuse(edge, `the value in %s is missing, and the others are probabilities. Fill it in. If they are weights, load with probability: "proportional".`, d.Weight.Name)
	}
	return nil
}

// dropWeightless takes out the edges of weight 0, which a scheme that ignores weights would let spread.
func (d *Draft) dropWeightless(j *job.Job) {
	first := slices.Index(d.Weight.Values, 0)
	if first < 0 {
		return
	}
	weights, place, edges := slices.Clone(d.Weight.Values), d.place(first), len(d.From)
	d.From, d.To, d.TwoWay = weighing(j, d.From, weights), weighing(j, d.To, weights), weighing(j, d.TwoWay, weights)
	for _, column := range []*Column{&d.Weight, &d.RivalProbability} {
		column.Values = weighing(j, column.Values, weights)
	}
	d.Warn("Dropped %s of weight 0 in %s (first: %s). The nodes stay. If these are edges all the same, load with columns: { weight: false }.", count(edges-len(d.From), "edge"), d.Weight.Name, place)
}

// weighing keeps the items whose weight is not 0, in place.
func weighing[T any](j *job.Job, items []T, weights []float64) []T {
	kept := items[:0]
	for from, to := range pace.Steps(j, len(items)) {
		for edge := from; edge < to; edge++ {
			if weights[edge] != 0 {
				kept = append(kept, items[edge])
			}
		}
	}
	return kept
}

// maxWeight keeps any sum of weights finite.
const maxWeight = 1e290

func (d *Draft) checkWeights(j *job.Job, proportional bool) error {
	missing, first := 0, 0
	for from, to := range pace.Steps(j, len(d.Weight.Values)) {
		for edge := from; edge < to; edge++ {
			switch weight := d.Weight.Values[edge]; {
			case math.IsNaN(weight):
				d.Weight.Values[edge] = 1
				if missing++; missing == 1 {
					first = edge
				}
			case math.Abs(weight) > maxWeight:
				return d.refuse(edge, "weight %v is too large to add up. Scale the weights down.", weight)
			case weight < 0 && proportional:
				return d.refuse(edge, `weight %v is negative, which probability "proportional" cannot use. `+
					`To leave such edges out, load with negativeTies: "drop".`, weight)
			}
		}
	}
	if missing > 0 {
		d.Warn("Gave weight 1 to %s with no value in %s (first: %s).", count(missing, "edge"), d.Weight.Name, d.place(first))
	}
	return nil
}
