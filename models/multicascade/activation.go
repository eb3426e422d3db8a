package multicascade

import (
	"math"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/option"
)

// Activation says which of the campaigns that arrive together a node joins
// (Definition 1). Set one of Rule, Order, Func and Weights. The zero value is Random.
type Activation struct {
	Rule Rule
	// Order lists every campaign once, the strongest first. ByNode gives some nodes an order of their own.
	Order  []int
	ByNode map[string][]int
	// Func returns the campaign of one of the arrivals. It is asked only when they
	// are of several campaigns, and only on the calling goroutine. They come in order
	// of campaign, then of the graph's nodes, in a slice that it must not keep.
	// It must answer the same tie in the same way each time.
	Func func(node string, arrivals []Arrival) (campaign int, err error)
	// Weights is Func for a node that leaves something to chance. It returns a weight for
	// every campaign, ours first. The node joins one of those that arrive, in proportion.
	Weights func(node string, arrivals []Arrival) (weights []float64, err error)

	script answerer // Func or Weights, from a request in plain data
}

// Rule is an activation function with a name.
type Rule string

// The rules. The majorities break ties at random.
const (
	Random           Rule = "random"            // each arriving campaign is equally likely
	Majority         Rule = "majority"          // the campaign that most neighbours bring
	WeightedMajority Rule = "weighted-majority" // the same, weighing each by its arc's probability
	CascadePriority  Rule = "cascade-priority"  // each node has a fixed random order of the campaigns (Definition 3)
	NeighborPriority Rule = "neighbor-priority" // each node has a fixed random order of its neighbours (Definition 4)
	Dominant         Rule = "dominant"          // we win every tie (Definition 6)
	Dominated        Rule = "dominated"         // we lose every tie (Definition 7)
)

// Arrival is a campaign reaching a node.
type Arrival struct {
	Campaign int
	// From is the neighbour that brings it, by an arc of this Probability. At a seed they are nil and 1.
	From        *string
	Probability float64
}

// DecodeOption reads the name of a rule, an object with an order, or a function.
func (a *Activation) DecodeOption(path string, value any) error {
	switch v := value.(type) {
	case string:
		a.Rule = Rule(v)
		return checkRule(a.Rule)
	case option.Func:
		a.script = adapt(v)
		return nil
	case map[string]any:
		var orders struct {
			Order  []int            `json:"order"`
			ByNode map[string][]int `json:"byNode"`
		}
		if err := option.Decode(path, v, &orders); err != nil {
			return err
		}
		if a.Order, a.ByNode = orders.Order, orders.ByNode; a.Order == nil {
			return errNoOrder
		}
		return nil
	}
	return option.Mismatch(path, `a name such as "random", an object such as { order: [1, 0] }, or a function`, value)
}

var errNoOrder = fault.Invalid("activation.order is missing. List every campaign, the strongest first; ours is 0.")

func checkRule(r Rule) error {
	return fault.OneOf("activation", string(r), string(Random), string(Majority), string(WeightedMajority),
		string(CascadePriority), string(NeighborPriority), string(Dominant), string(Dominated))
}

// adapt calls a function that takes and returns plain data.
func adapt(f option.Func) answerer {
	var rows []any
	return func(node string, arrivals []Arrival) (int, []float64, error) {
		for i, arrival := range arrivals {
			if i == len(rows) {
				rows = append(rows, map[string]any{})
			}
			row := rows[i].(map[string]any)
			row["campaign"], row["from"], row["probability"] = arrival.Campaign, nil, arrival.Probability
			if arrival.From != nil {
				row["from"] = *arrival.From
			}
		}
		result, err := f(node, rows[:len(arrivals)])
		if err != nil {
			return 0, nil, err
		}
		campaign, ok := option.Number(result)
		if list, listed := result.([]any); listed {
			weights := make([]float64, 0, len(list))
			err = option.Decode("the weights that activation returns", list, &weights)
			return 0, weights, err
		}
		if !ok || campaign != math.Trunc(campaign) || math.Abs(campaign) > math.MaxInt32 {
			return 0, nil, option.Mismatch("the result of activation", "the number of a campaign that arrived (or a list with a weight for each campaign), such as arrivals[0].campaign", result)
		}
		return int(campaign), nil, nil
	}
}
