package lattice

import (
	"maps"
	"strconv"

	"crosscurrent/engine/option"
	"crosscurrent/models"
)

// Strategies is what a budget can be spent on: Personalized, or a List.
type Strategies struct {
	// Personalized gives each node a discount of its own, named by the node's id.
	Personalized bool
	// The strategies of a List act independently (equation 2), unless Response is set.
	List []Strategy
	// Response is a node's chance of being a seed, for strategies that interact.
	// The List then holds only names, groups and caps. The allocation has every
	// name, may be above the budget, and must not be kept or changed.
	Response func(node string, allocation map[string]float64) float64
	// Diminishing vouches that Response never falls and has diminishing returns,
	// where there are too many allocations to check. Guarantees rest on that.
	Diminishing bool

	script option.Func // Response, from a request in plain data
}

// Strategy is one thing to spend on. It has one of Reach, Response and Discount.
type Strategy struct {
	Name string `json:"name"`
	// Group names the budget that pays for it, when there is one for each group.
	Group string `json:"group"`
	// Max is the largest amount that it takes.
	Max *float64 `json:"max"`
	// Cost is the price of an amount of 1, and by default 1. Step defaults to the model's.
	Cost *float64 `json:"cost"`
	Step *float64 `json:"step"`

	// Reach holds r by node: an amount x makes the node a seed with chance 1 − (1 − r)^x.
	Reach map[string]float64 `json:"reach"`
	// ReachBy is Reach in any per-node form. A node without a number is not reached.
	ReachBy *models.PerNode `json:"-"`
	// Response holds, by node, that chance after each step. A short table keeps its last value.
	Response map[string][]float64 `json:"response"`
	// Discount lists nodes for which that chance is 2x − x², up to x = 1.
	Discount []string `json:"discount"`
}

// DecodeOption reads a strategy, whose reach may have any per-node form.
func (s *Strategy) DecodeOption(path string, value any) error {
	if given, ok := value.(map[string]any); ok && given["reach"] != nil {
		var reach models.PerNode
		if err := reach.DecodeOption(path+".reach", given["reach"]); err != nil {
			return err
		} else if reach.All != nil || reach.Attribute != "" {
			given = maps.Clone(given)
			delete(given, "reach")
			s.ReachBy, value = &reach, given
		}
	}
	type fields Strategy
	return option.Decode(path, value, (*fields)(s))
}

func (s Strategies) interact() bool { return s.Response != nil || s.script != nil }

// DecodeOption reads "personalized", a list of strategies, or names with a function.
func (s *Strategies) DecodeOption(path string, value any) error {
	switch value.(type) {
	case []any:
		return option.Decode(path, value, &s.List)
	case map[string]any:
		return s.decodeFunction(path, value)
	}
	if s.Personalized = value == "personalized"; !s.Personalized {
		return option.Mismatch(path, `"personalized", a list of strategies, or { names, response }`, value)
	}
	return nil
}

func (s *Strategies) decodeFunction(path string, value any) error {
	var given struct {
		Names       []any       `json:"names"`
		Response    option.Func `json:"response"`
		Diminishing bool        `json:"diminishing"`
	}
	if err := option.Decode(path, value, &given); err != nil {
		return err
	}
	if given.Response == nil {
		return option.Mismatch(path+".response", "a function (node, allocation) => chance", nil)
	}
	*s = Strategies{List: make([]Strategy, len(given.Names)), Diminishing: given.Diminishing, script: given.Response}
	for i, name := range given.Names {
		var into any = &s.List[i].Name
		if _, isObject := name.(map[string]any); isObject {
			into = &s.List[i]
		}
		if err := option.Decode(path+".names["+strconv.Itoa(i)+"]", name, into); err != nil {
			return err
		}
	}
	return nil
}
