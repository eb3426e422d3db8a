package graph

import (
	"math"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
	"crosscurrent/engine/option"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/random"
)

// Scheme is a way to give arcs their probabilities. The zero Scheme is the
// default: the source's own probabilities, or else weighted cascade.
type Scheme struct {
	Kind SchemeKind
	// Value is the probability for Constant and the mean for Exponential.
	Value float64
}

// SchemeKind names a Scheme.
type SchemeKind string

// The kinds of Scheme.
const (
	Constant        SchemeKind = "constant"         // Value on every arc
	WeightedCascade SchemeKind = "weighted-cascade" // 1 / the target's in-degree
	Proportional    SchemeKind = "proportional"     // the weight over the target's total
	Trivalency      SchemeKind = "trivalency"       // 0.1, 0.01 or 0.001, at random
	Exponential     SchemeKind = "exponential"      // an exponential draw with mean Value, cut at 1
	Given           SchemeKind = "given"            // the source's own
)

// DecodeOption reads a number, a name or { exponential: mean }.
func (s *Scheme) DecodeOption(path string, value any) error {
	switch v := value.(type) {
	case Scheme:
		*s = v
	case string:
		*s = Scheme{Kind: SchemeKind(v)}
		if v == string(Exponential) {
			return fault.Invalid("%s: the exponential scheme needs its mean, as in { exponential: 0.01 }.", path)
		}
		return fault.OneOf(path, v, string(WeightedCascade), string(Proportional), string(Trivalency), string(Given))
	case map[string]any:
		var fields struct {
			Mean float64 `json:"exponential"`
		}
		if err := option.Decode(path, v, &fields); err != nil {
			return err
		}
		*s = Scheme{Exponential, fields.Mean}
	default:
		number, ok := option.Number(value)
		if !ok {
			return option.Mismatch(path, "a number, the name of a scheme or { exponential: mean }", value)
		}
		*s = Scheme{Constant, number}
	}
	return s.Check(path)
}

// Check returns an error if the scheme is not one that can be applied. Path names it in the message.
func (s Scheme) Check(path string) error {
	switch s.Kind {
	case "", WeightedCascade, Proportional, Trivalency, Given:
	case Constant:
		if !isProbability(s.Value) {
			return fault.Invalid("%s must lie between 0 and 1, not %v.", path, s.Value)
		}
	case Exponential:
		if !isProbability(s.Value) || s.Value == 0 {
			return fault.Invalid("%s.exponential is the mean probability. It must be above 0 and at most 1, not %v.", path, s.Value)
		}
	default:
		return fault.Invalid("%s: there is no scheme %q.", path, s.Kind)
	}
	return nil
}

// Plain returns the scheme as the JavaScript API writes it, and nil for the default.
func (s Scheme) Plain() any {
	switch s.Kind {
	case "":
		return nil
	case Constant:
		return s.Value
	case Exponential:
		return map[string]any{"exponential": s.Value}
	}
	return string(s.Kind)
}

// Probabilities returns what a scheme gives each arc. The default scheme returns
// the graph's own. The result may share memory with the graph.
func (g *Graph) Probabilities(s Scheme, seed int64) ([]float64, error) {
	return g.ProbabilitiesIn(nil, s, seed)
}

// ProbabilitiesIn is Probabilities inside a job, which it lets pause.
func (g *Graph) ProbabilitiesIn(j *job.Job, s Scheme, seed int64) ([]float64, error) {
	if err := s.Check("probability"); err != nil {
		return nil, err
	}
	if g = g.Filled(j); s.Kind == "" || s.Kind == Given && g.Scheme.Kind == Given {
		return g.Probability, nil
	}
	if s.Kind == Given {
		if g.Weight == nil || !all(j, g.Weight, isProbability) {
			return nil, fault.Invalid(`probability "given": this graph has no probabilities of its own. Choose a number or another scheme.`)
		}
		return g.Weight, nil
	}
	return g.draw(j, s, seed, true)
}

// draw applies a scheme other than Given. With zeros set, an arc of weight 0 gets nothing.
func (g *Graph) draw(j *job.Job, s Scheme, seed int64, zeros bool) ([]float64, error) {
	out, key := make([]float64, g.ArcCount()), random.NewKey(seed, "probability")
	zeros = zeros && g.Weight != nil
	if s.Kind == WeightedCascade || s.Kind == Proportional {
		return out, g.shares(j, s.Kind == Proportional && g.Weight != nil, zeros, out)
	}
	for from, to := range pace.Steps(j, len(out)) {
		for arc := from; arc < to; arc++ {
			switch {
			case zeros && g.Weight[arc] == 0:
			case s.Kind == Constant:
				out[arc] = s.Value
			case s.Kind == Trivalency:
				out[arc] = [...]float64{0.1, 0.01, 0.001}[key.At(arc).Below(3)]
			default:
				out[arc] = min(1, s.Value*math.Abs(math.Log(1-key.At(arc).Float())))
			}
		}
	}
	return out, nil
}

// shares gives each arc its part of all that enters its target.
func (g *Graph) shares(j *job.Job, weighted, zeros bool, out []float64) error {
	if weighted && !all(j, g.Weight, func(weight float64) bool { return weight >= 0 }) {
		return fault.Invalid(`probability "proportional": this graph has negative weights. Choose another scheme.`)
	}
	if !weighted && !zeros {
		g.equalShares(j, out)
		return nil
	}
	total := make([]float64, g.NodeCount())
	for from, to := range pace.Steps(j, len(out)) {
		for arc := from; arc < to; arc++ {
			weight := 1.0
			if weighted || zeros && g.Weight[arc] == 0 {
				weight = g.Weight[arc]
			}
			out[arc] = weight
			total[g.Target[arc]] += weight
		}
	}
	for from, to := range pace.Steps(j, len(out)) {
		for arc := from; arc < to; arc++ {
			if sum := total[g.Target[arc]]; sum > 0 {
				out[arc] /= sum
			}
		}
	}
	return nil
}

// equalShares is shares where every arc counts as 1. Whole counts take half the room in the processor's caches.
func (g *Graph) equalShares(j *job.Job, out []float64) {
	degrees := g.countInDegrees(j)
	for from, to := range pace.Steps(j, len(out)) {
		some := out[from:to]
		for i, target := range g.Target[from:to] {
			some[i] = 1 / float64(degrees[target])
		}
	}
}

func isProbability(value float64) bool { return value >= 0 && value <= 1 }

func all(j *job.Job, values []float64, holds func(float64) bool) bool {
	for from, to := range pace.Steps(j, len(values)) {
		for _, value := range values[from:to] {
			if !holds(value) {
				return false
			}
		}
	}
	return true
}
