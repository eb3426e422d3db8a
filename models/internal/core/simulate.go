package core

import (
	"math"
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
)

const (
	runsTask   = "runs"
	totalsTask = "totals"
)

// Summary is what many runs of a plan come to.
type Summary struct {
	Plan Plan
	// Runs is 0 when every outcome was enumerated.
	Runs     int
	Value    float64
	Interval [2]float64
	// Certain says that the value has no error. Otherwise Least and Most are the extremes of the runs.
	Certain     bool
	Least, Most float64
	// Squares sums the squares of the runs' values, and Joined counts the nodes that joined in them.
	Squares, Joined float64
	// Values lists the value of each run, if SimulateUntil made them.
	Values []float64
	// Chances holds, for each campaign, each node's chance of joining it.
	Chances [][]float64
	// Distribution maps the values of single runs to their probabilities.
	Distribution map[float64]float64
	Details      map[string]any
	// Warnings is what a Certainty has to say of the outcome.
	Warnings []string
}

// SummaryBytes returns the memory of a summary, with that of the counts behind it.
func SummaryBytes(p Problem, nodes int) int64 { return 16 * int64(p.Traits().Campaigns) * int64(nodes) }

// newSummary reserves a summary's memory until release.
func newSummary(j *job.Job, p Problem, nodes int) (s *Summary, release func()) {
	campaigns := p.Traits().Campaigns
	bytes := SummaryBytes(p, nodes)
	j.Reserve(bytes, "each node's chance of joining each campaign")
	s = &Summary{Chances: make([][]float64, campaigns), Distribution: map[float64]float64{}, Details: map[string]any{}}
	for campaign := range s.Chances {
		s.Chances[campaign] = make([]float64, nodes)
	}
	return s, func() { j.Release(bytes) }
}

// outcome rounds a run's value, so that sums in different orders count as one outcome.
func outcome(value float64) float64 {
	if math.Abs(value) > 1e6 {
		return value
	}
	return math.Round(value*1e9)/1e9 + 0
}

// Simulate evaluates a plan on so many runs, run i in the world key.At(i). Problem.Summarize completes the summary.
func Simulate(j *job.Job, p Problem, nodes int, plan Plan, key random.Key, runs int) *Summary {
	return simulate(j, p, nodes, plan, key, runs, nil)
}

// SimulateUntil is Simulate that asks, whenever the runs have doubled, whether they are enough.
func SimulateUntil(j *job.Job, p Problem, nodes int, plan Plan, key random.Key, most int, enough func(runs int, joined float64) bool) *Summary {
	return simulate(j, p, nodes, plan, key, min(most, 8), func(s *Summary) int {
		if enough(s.Runs, s.Joined) {
			return s.Runs
		}
		return min(most, 2*s.Runs)
	})
}

// simulate makes some runs. If next is not nil, it lists their values, and goes on to as many as next returns.
func simulate(j *job.Job, p Problem, nodes int, plan Plan, key random.Key, runs int, next func(*Summary) int) *Summary {
	s, release := newSummary(j, p, nodes)
	defer release()
	var sum float64
	s.Least, s.Most = math.Inf(1), math.Inf(-1)
	for s.Runs < runs {
		j.Map("simulating", job.Task{Name: p.Asked().Task(runsTask), Key: key, Args: plan, Coarse: true}, s.Runs, runs, func(_, count int, words []uint32) bool {
			for run := range count {
				value := Float64(words, run)
				sum, s.Squares, s.Least, s.Most = sum+value, s.Squares+float64(value*value), min(s.Least, value), max(s.Most, value)
				s.Distribution[outcome(value)]++
				if next != nil {
					s.Values = append(s.Values, value)
				}
			}
			for campaign, pairs := range Unpack(words[2*count:]) {
				for i := 0; i < len(pairs); i += 2 {
					s.Chances[campaign][pairs[i]] += float64(pairs[i+1])
					s.Joined += float64(pairs[i+1])
				}
			}
			return true
		})
		s.Runs = runs
		if next != nil {
			runs = next(s)
		}
	}
	for _, chances := range s.Chances {
		for node := range chances {
			chances[node] /= float64(runs)
		}
		j.Pause()
	}
	for value := range s.Distribution {
		s.Distribution[value] /= float64(runs)
	}
	s.Plan, s.Runs, s.Value = plan, runs, sum/float64(runs)
	s.Interval = [2]float64{s.Value, s.Value}
	return s
}

// runsKernel gives each run's value, then for each campaign its nodes with how often they joined.
func runsKernel(p Problem, nodes int, plan Plan) job.Kernel {
	run, rolls := p.Runner(), make([]roll, p.Traits().Campaigns)
	for campaign := range rolls {
		rolls[campaign].times = make([]uint32, nodes)
	}
	return func(key random.Key, first, count int) []uint32 {
		words := make([]uint32, 0, 2*count)
		for i := range count {
			joined, value := run(plan, key.At(first+i))
			words = AppendFloat64(words, value)
			for campaign, members := range joined {
				rolls[campaign].add(members)
			}
		}
		for campaign := range rolls {
			words = rolls[campaign].flush(words)
		}
		return words
	}
}

// roll counts how often each node joins a campaign.
type roll struct {
	times []uint32
	total int
	// few lists the joins while they are too few to be worth a pass over all nodes.
	few []uint32
}

func (r *roll) add(members []uint32) {
	cover.Count(members, r.times)
	if r.total += len(members); r.total <= len(r.times) {
		r.few = append(r.few, members...)
	}
}

// flush appends a packed list of nodes and their counts, and starts anew.
func (r *roll) flush(words []uint32) []uint32 {
	start, listed := len(words), r.total == len(r.few)
	steps := min(r.total, len(r.times))
	words = slices.Grow(words, 3+2*steps)[:start+3+2*steps]
	end := start + 1
	for i := range steps {
		node := uint32(i)
		if listed {
			node = r.few[i]
		}
		times := r.times[node]
		words[end], words[end+1], r.times[node] = node, times, 0
		end += int(-uint64(times) >> 63 << 1)
	}
	words[start], r.total, r.few = uint32(end-start-1), 0, r.few[:0]
	return words[:end]
}

// totalsUnit returns the factor that makes whole numbers of the values that Totals adds up.
func totalsUnit(t *Terms) float64 {
	if t.Worth == nil {
		return 1 << 16
	}
	return 1 << 16 / slices.Max(t.Worth)
}

// Totals returns the mean value, over the same runs, of a base plan followed by
// each one of some further words. It is what Monte Carlo greedy needs. If the
// search runs late, only the first few means come back, and at least one.
func Totals(s *Search, base Plan, further []uint32, runs int) []float64 {
	sums, finished := make([]int64, len(further)), 0
	task := job.Task{Name: s.Task(totalsTask), Key: s.Key("greedy runs"), Args: Pack([]uint32{uint32(runs)}, base, further)}
	s.Map("simulating", task, 0, len(further)*runs, func(first, count int, words []uint32) bool {
		for i := range len(words) / 2 {
			sums[first/runs+i] += Int64(words, i)
		}
		finished = (first + count) / runs
		return finished == len(further) || !s.Late()
	})
	means := make([]float64, max(finished, min(1, len(further))))
	unit := totalsUnit(s.Terms)
	for i := range means {
		means[i] = float64(sums[i]) / unit / float64(runs)
	}
	return means
}

func totalsKernel(p Problem, args []uint32) job.Kernel {
	lists, run, unit := Unpack(args), p.Runner(), totalsUnit(p.Asked())
	runs, plan, further := int(lists[0][0]), append(lists[1], 0), lists[2]
	return func(key random.Key, first, count int) (words []uint32) {
		for item, end := first, first+count; item < end; {
			var sum int64
			plan[len(plan)-1] = further[item/runs]
			for stop := min(end, (item/runs+1)*runs); item < stop; item++ {
				_, value := run(plan, key.At(item%runs))
				sum += int64(math.Round(value * unit))
			}
			words = AppendInt64(words, sum)
		}
		return words
	}
}
