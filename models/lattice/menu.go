package lattice

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/seeding"
)

// mostSteps is the longest plan. A result has a value for each step.
const mostSteps = 100_000

// menu numbers the strategies, and counts amounts in whole steps.
type menu struct {
	// sizes holds each strategy's step, and prices what that costs. Each is nil if all equal step, or price.
	step, price   float64
	sizes, prices []float64
	names         []string
	// groups is nil for personalized strategies.
	groups []string
	// caps holds the most steps that each strategy takes.
	caps []int
	// kept are seeds whatever is spent, and isKept marks them.
	kept   []uint32
	isKept []bool
	// find returns the number of a strategy. Role names the option that gave it.
	find func(role, name string) uint32
}

// newMenu takes marks of the nodes that no offer goes to: the rival's seeds, and those kept.
func newMenu(j *job.Job, g *graph.Graph, m Model, t *core.Terms, taken []bool) *menu {
	given := m.Strategies
	core.Require(given.Personalized || len(given.List) > 0, `strategies is missing or empty. Give "personalized", a list of strategies, or { names, response }.`)
	core.Require(!given.Personalized || given.List == nil && !given.interact(), "strategies: Personalized excludes List and Response. Set only one kind.")
	core.Require(!given.Diminishing || given.interact(), "strategies: Diminishing describes a Response function, and there is none. Leave it out.")
	core.Require(given.Personalized || t.Costs == nil, `cost by node prices "personalized" discounts. Give each strategy of a list its own cost instead.`)
	u := &menu{step: core.Or(m.Step, 1), kept: t.Keep, isKept: seeding.Marks(g, t.Keep)}
	offered := slices.IndexFunc(given.List, func(s Strategy) bool { return s.Discount != nil && s.Step == nil })
	if given.Personalized || offered >= 0 {
		u.step = core.Or(m.Step, 0.1)
		core.Require(!(u.step > 1), "step is %v, but a discount is at most 1. Use a smaller step.", u.step)
	}
	core.Require(u.step > 0 && !math.IsInf(u.step, 0), "step must be a number above 0, not %v.", u.step)
	if other := slices.IndexFunc(given.List, func(s Strategy) bool { return s.Discount == nil && s.Step == nil }); m.Step == nil && offered >= 0 && other >= 0 {
		t.Warnings = append(t.Warnings, fmt.Sprintf("The discount %q makes the default step 0.1 in place of 1 for every strategy, such as %q, so each entry of a response table costs a tenth. Give each strategy its own step, or set step.", given.List[offered].Name, given.List[other].Name))
	}
	if !given.Personalized {
		u.list(j, given, t.CostOf(0))
		return u
	}
	j.Reserve(16*int64(g.NodeCount()), "the strategies")
	u.names, u.caps, u.price = g.IDs, make([]int, g.NodeCount()), u.step*cmp.Or(t.Price, 1)
	u.find = func(role, name string) uint32 { return core.Must(g.Node(role, name)) }
	full, _ := inSteps(1, u.step)
	for node := range taken {
		if !taken[node] {
			u.caps[node] = full
		}
	}
	for _, cost := range t.Costs {
		u.prices = append(u.prices, cost*u.step)
	}
	return u
}

func (u *menu) list(j *job.Job, given Strategies, cost float64) {
	j.Reserve(96*int64(len(given.List)), "the strategies")
	numbers := make(map[string]uint32, len(given.List))
	for i, s := range given.List {
		core.Require(s.Name != "", "strategies: number %d in the list has no name. Give it one.", i+1)
		_, repeated := numbers[s.Name]
		core.Require(!repeated, "strategies: two are named %q. Give each its own name.", s.Name)
		numbers[s.Name] = uint32(i)
		step, cost := core.Or(s.Step, u.step), core.Or(s.Cost, cost)
		core.Require(step > 0 && !math.IsInf(step, 0), "strategy %q: step must be a number above 0, not %v.", s.Name, step)
		core.Require(step <= 1 || s.Discount == nil, "strategy %q: step is %v, but a discount is at most 1. Use a smaller step.", s.Name, step)
		core.Require(cost*step > 0 && !math.IsInf(cost*step, 0), "strategy %q: cost must be a number above 0, not %v.", s.Name, cost)
		u.names, u.groups, u.caps = append(u.names, s.Name), append(u.groups, s.Group), append(u.caps, capOf(s, step, given.interact()))
		u.sizes, u.prices = append(u.sizes, step), append(u.prices, cost*step)
		if i%1024 == 0 {
			j.Pause()
		}
	}
	if u.step = u.sizes[0]; slices.Min(u.sizes) == slices.Max(u.sizes) {
		u.sizes = nil
	}
	if u.price = u.prices[0]; tidy(slices.Min(u.prices)) == tidy(slices.Max(u.prices)) {
		u.prices = nil
	}
	u.find = func(role, name string) uint32 {
		number, ok := numbers[name]
		if !ok {
			job.Fail(fault.Invalid("%s: there is no strategy %q. %s", role, name, suggest(name, u.names)))
		}
		return number
	}
}

// suggest is fault.Suggest, for a list that may be too long to print.
func suggest(name string, names []string) string {
	if len(names) > 30 {
		return "Use a name that strategies gives."
	}
	return fault.Suggest(name, names)
}

func capOf(s Strategy, step float64, interacts bool) int {
	most, kinds := mostSteps+1, 0
	if s.Reach != nil {
		kinds++
	}
	if s.ReachBy != nil {
		kinds++
	}
	if s.Discount != nil {
		kinds++
		most, _ = inSteps(1, step)
	}
	if s.Response != nil {
		kinds, most = kinds+1, 0
		for _, table := range s.Response {
			most = max(most, len(table))
		}
	}
	if interacts {
		core.Require(kinds == 0, "strategy %q: the response function decides every chance. Leave out its own reach, response or discount.", s.Name)
	} else {
		core.Require(kinds == 1, "strategy %q needs exactly one of reach, response and discount, to say whom it convinces.", s.Name)
	}
	if s.Max != nil {
		core.Require(*s.Max >= 0, "strategy %q: max must be at least 0, not %v.", s.Name, *s.Max)
		allowed, _ := inSteps(*s.Max, step)
		most = min(most, allowed)
	}
	return most
}

// inSteps returns how many whole steps go into an amount, though no more than one above
// mostSteps, and whether nothing is left over. It forgives rounding: 0.3 / 0.1 is 2.999….
func inSteps(amount, step float64) (count int, whole bool) {
	exact := min(amount/step, mostSteps+1)
	if nearest := math.Round(exact); math.Abs(exact-nearest) <= 1e-9*max(1, nearest) {
		return int(nearest), true
	}
	return int(exact), false
}

// tidy rounds a product, so that three steps of 0.1 make 0.3, as a person writes it.
func tidy(value float64) float64 {
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 15, 64), 64)
	return value
}

func (u *menu) stepOf(strategy uint32) float64 {
	if u.sizes == nil {
		return u.step
	}
	return u.sizes[strategy]
}

// priceOf returns what one step of a strategy costs.
func (u *menu) priceOf(strategy uint32) float64 {
	if u.prices == nil {
		return u.price
	}
	return u.prices[strategy]
}

// amount returns what some steps of a strategy come to.
func (u *menu) amount(strategy uint32, steps int) float64 {
	return tidy(float64(steps) * u.stepOf(strategy))
}

func (u *menu) requireFew(role string, steps int) {
	if steps > mostSteps {
		job.Fail(fault.New(fault.Limit, "%s comes to more than %d steps of %v, which is the limit. Use a larger step.", role, mostSteps, slices.Min(append(u.sizes[:len(u.sizes):len(u.sizes)], u.step))))
	}
}
