package cumulative

import (
	"fmt"
	"math/bits"
	"slices"

	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
)

const (
	// examTask begins the names of the tasks that examKernel serves.
	examTask = "exam "
	// An exam has as many runs as reach examWork nodes in all, within these limits.
	fewestRuns, mostRuns = 2000, 10_000
	examWork             = 1 << 24
	// hurriedRuns is the least that a time limit leaves.
	hurriedRuns = 64
)

// exam is Algorithm 1 for every prefix of a plan at once.
type exam struct {
	*problem
	plan core.Plan
	runs int
	// firsts holds, for each pick, pairs of a node and a number of runs in which no earlier pick reached it.
	firsts [][]uint32
}

// examKernel gives, for each pick of a plan, the pairs that a block of runs adds to exam.firsts.
func (p *problem) examKernel(plan core.Plan) job.Kernel {
	walker, sums := p.newWalker(), newTally(p.nodes())
	lists, turns, meet := make([][]uint32, len(plan)), walker.Turns, sums.meetEach
	if p.Rounds > 0 {
		turns, meet = walker.apart(p.nodes()), sums.add
	}
	return func(key random.Key, first, count int) (words []uint32) {
		turns(key, first, count, plan, lists)
		for pick, list := range lists {
			meet(list)
			header := len(words)
			words, lists[pick] = sums.drain(append(words, 0)), list[:0]
			if len(p.targets) < p.nodes() {
				end := header + 1
				for pair := range slices.Chunk(words[end:], 2) {
					if p.thresholds[pair[0]] > 0 {
						end += copy(words[end:], pair)
					}
				}
				words = words[:end]
			}
			words[header] = uint32(len(words) - header - 1)
		}
		return words
	}
}

// affordableRuns sizes an exam by a few runs of its own, so that the size tells nothing of the outcome.
func (p *problem) affordableRuns(s *core.Search, plan core.Plan) int {
	const probes = 16
	walker, key, work := p.Forward(), s.Key("exam size"), 1
	for i := range probes {
		work += len(walker.Reach(key.At(i), plan...))
		s.Pause()
	}
	if s.AtLeast == 0 && s.Gap == 0 && (p.hasFewTargets() || s.IsInteractive()) { // few targets can be too close to call
		return fewestRuns
	}
	return min(max(examWork*probes/work, fewestRuns), mostRuns)
}

// examine simulates a plan on the runs that a purpose gives. A limit may leave it with fewer.
func (p *problem) examine(s *core.Search, purpose string, plan core.Plan, runs int) *exam {
	e := &exam{problem: p, plan: plan, firsts: make([][]uint32, len(plan))}
	sums, compact, held := newTally(p.nodes()), make([]int, len(plan)), 0
	// A job sizes its blocks by the task's name, and a run of a longer plan takes longer.
	name := fmt.Sprint(examTask, bits.Len(uint(len(plan))))
	s.Map("scoring", job.Task{Name: name, Key: s.Key(purpose), Args: plan, Coarse: true}, 0, runs, func(_, count int, words []uint32) bool {
		for pick, pairs := range core.Unpack(words) {
			list := append(e.firsts[pick], pairs...)
			if len(list) > 2*compact[pick] { // add up the pairs of the same node
				sums.add(list)
				list = sums.drain(list[:0])
				compact[pick] = len(list)
			}
			e.firsts[pick], held = list, held+cap(list)-cap(e.firsts[pick])
		}
		if e.runs += count; e.runs < runs && e.runs >= hurriedRuns {
			if s.Past(1) {
				s.Stopped = core.TimeLimit
				return false
			}
			if 4*int64(held) > s.Room() {
				s.Stopped = core.MemoryLimit
				return false
			}
		}
		return true
	})
	return e
}

// replay goes through the picks. It returns what the targets that pass a test, or are
// proven, are worth after each; and at the end, who they are and how often each node was reached.
func (e *exam) replay(passes func(reached int, threshold float64) bool) (curve []float64, won []bool, reached []int, f *proof) {
	won, reached, f = make([]bool, e.nodes()), make([]int, e.nodes()), e.newProof()
	count, meter := 0.0, pace.Meter{Job: e.Base.Job}
	for pick, pairs := range e.firsts {
		for _, node := range f.add(e.plan[pick]) {
			if !won[node] {
				won[node], count = true, count+e.WorthOf(node)
			}
		}
		for pair := range slices.Chunk(pairs, 2) {
			node := pair[0]
			if reached[node] += int(pair[1]); !won[node] && e.thresholds[node] > 0 && passes(reached[node], e.thresholds[node]) {
				won[node], count = true, count+e.WorthOf(node)
			}
		}
		curve = append(curve, count)
		meter.Add(4 * len(pairs))
	}
	return curve, won, reached, f
}

func (e *exam) score() core.Score {
	curve, _, reached, f := e.replay(judge{runs: e.runs}.meets)
	score := e.count(e.runs, func(node uint32) int { return reached[node] }, f.proven)
	score.Curve, score.Details["scoringRuns"] = curve, e.runs
	return score
}

// surely is replay for the targets that are won beyond a risk. One more seed never
// lowers a chance, so a target can only be called wrongly if it is at the last
// prefix that truly fails it: the risk covers all prefixes at once.
func (e *exam) surely(risk float64) (curve []float64, won []bool, reached []int) {
	j := e.newJudge(e.runs, risk)
	curve, won, reached, _ = e.replay(func(reached int, threshold float64) bool {
		return j.meets(reached, threshold) && j.clear(reached, threshold)
	})
	return curve, won, reached
}

func (p *problem) Score(s *core.Search, choices []core.Choice) []core.Score {
	runs, scores := mostRuns, make([]core.Score, len(choices))
	for _, choice := range choices {
		runs = min(runs, p.affordableRuns(s, choice.Plan))
	}
	for i, choice := range choices {
		scores[i] = p.examine(s, "score", choice.Plan, runs).score()
	}
	return scores
}
