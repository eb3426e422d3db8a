package lattice

import (
	"maps"
	"math"
	"slices"
	"strconv"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
)

// mostSteps is the longest plan. A result has a value for each step.
const mostSteps = 100_000

// menu numbers the strategies, and counts amounts in whole steps.
type menu struct {
	step  float64
	names []string
	// groups is nil for personalized strategies.
	groups []string
	// caps holds the most steps that each strategy takes.
	caps []int
	// find returns the number of a strategy. Role names the option that gave it.
	find func(role, name string) uint32
}

func newMenu(j *job.Job, g *graph.Graph, m Model, isRival []bool) *menu {
	given := m.Strategies
	core.Require(given.Personalized || len(given.List) > 0, `strategies is missing or empty. Give "personalized", a list of strategies, or { names, response }.`)
	core.Require(!given.Personalized || given.List == nil && !given.interact(), "strategies: Personalized excludes List and Response. Set only one kind.")
	core.Require(!given.Diminishing || given.interact(), "strategies: Diminishing describes a Response function, and there is none. Leave it out.")
	u := &menu{step: core.Or(m.Step, 1)}
	if given.Personalized || slices.ContainsFunc(given.List, func(s Strategy) bool { return s.Discount != nil }) {
		u.step = core.Or(m.Step, 0.1)
		core.Require(!(u.step > 1), "step is %v, but a discount is at most 1. Use a smaller step.", u.step)
	}
	core.Require(u.step > 0 && !math.IsInf(u.step, 0), "step must be a number above 0, not %v.", u.step)
	if !given.Personalized {
		u.list(j, given)
		return u
	}
	j.Reserve(8*int64(g.NodeCount()), "the strategies")
	u.names, u.caps = g.IDs, make([]int, g.NodeCount())
	u.find = func(role, name string) uint32 { return core.Must(g.Node(role, name)) }
	full, _ := u.steps(1)
	for node, taken := range isRival {
		if !taken {
			u.caps[node] = full
		}
	}
	return u
}

func (u *menu) list(j *job.Job, given Strategies) {
	j.Reserve(96*int64(len(given.List)), "the strategies")
	numbers := make(map[string]uint32, len(given.List))
	for i, s := range given.List {
		core.Require(s.Name != "", "strategies: number %d in the list has no name. Give it one.", i+1)
		_, repeated := numbers[s.Name]
		core.Require(!repeated, "strategies: two are named %q. Give each its own name.", s.Name)
		numbers[s.Name] = uint32(i)
		u.names, u.groups, u.caps = append(u.names, s.Name), append(u.groups, s.Group), append(u.caps, u.capOf(s, given.interact()))
		if i%1024 == 0 {
			j.Pause()
		}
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

func (u *menu) capOf(s Strategy, interacts bool) int {
	most, kinds := mostSteps+1, 0
	if s.Reach != nil {
		kinds++
	}
	if s.Discount != nil {
		kinds++
		most, _ = u.steps(1)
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
		allowed, _ := u.steps(*s.Max)
		most = min(most, allowed)
	}
	return most
}

// steps returns how many whole steps an amount buys, though no more than one above
// mostSteps, and whether nothing is left over. It forgives rounding: 0.3 / 0.1 is 2.999….
func (u *menu) steps(amount float64) (count int, whole bool) {
	exact := min(amount/u.step, mostSteps+1)
	if nearest := math.Round(exact); math.Abs(exact-nearest) <= 1e-9*max(1, nearest) {
		return int(nearest), true
	}
	return int(exact), false
}

// amount is the reverse of steps. Three steps of 0.1 make 0.3, as a person writes it.
func (u *menu) amount(steps int) float64 {
	amount, _ := strconv.ParseFloat(strconv.FormatFloat(float64(steps)*u.step, 'g', 15, 64), 64)
	return amount
}

func (u *menu) requireFew(role string, steps int) {
	if steps > mostSteps {
		job.Fail(fault.New(fault.Limit, "%s comes to more than %d steps of %v, which is the limit. Use a larger step.", role, mostSteps, u.step))
	}
}

// idle stands in a plan that spends nothing. Scores are credited to steps, and
// under a function of the user's even no spending may be worth something.
const idle = math.MaxUint32

func orIdle(plan core.Plan) core.Plan {
	if len(plan) == 0 {
		return core.Plan{idle}
	}
	return plan
}

// levels counts a plan's steps by strategy.
func (u *menu) levels(plan core.Plan) []int {
	levels := make([]int, len(u.names))
	for _, strategy := range plan {
		if strategy != idle {
			levels[strategy]++
		}
	}
	return levels
}

func (p *problem) ReadPlan(seeds []string, allocation map[string]float64) (plan core.Plan) {
	core.Require(seeds == nil, "seeds belongs to the other models. The lattice model takes allocation, an amount for each strategy by name.")
	core.Require(allocation != nil, "allocation is missing. Give an amount for each strategy that is used, by name.")
	for _, name := range slices.Sorted(maps.Keys(allocation)) {
		strategy, amount := p.find("allocation", name), allocation[name]
		core.Require(amount >= 0, "allocation[%q] must be at least 0, not %v.", name, amount)
		steps, whole := p.steps(amount)
		most := p.caps[strategy]
		core.Require(amount == 0 || most > 0 || p.groups != nil, "allocation: node %q is a seed of the rival, which no discount wins over. Leave it out.", name)
		core.Require(steps <= most, "allocation[%q] is %v, but that strategy takes at most %v. Lower the amount.", name, amount, p.amount(most))
		core.Require(whole, "allocation[%q] is %v, which is no multiple of the step %v. Round it, or set a smaller step.", name, amount, p.step)
		p.requireFew("allocation", len(plan)+steps)
		plan = pick.Repeat(plan, strategy, steps)
	}
	return plan
}

func (p *problem) WritePlan(plan core.Plan) ([]string, map[string]float64) {
	allocation := map[string]float64{}
	for strategy, level := range p.levels(plan) {
		if level > 0 {
			allocation[p.names[strategy]] = p.amount(level)
		}
	}
	return nil, allocation
}
