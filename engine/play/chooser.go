// Package play runs a cascade the slow, obvious way. A process written against a
// Chooser can be played once at random, or enumerated for its exact distribution.
package play

import (
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/random"
)

// Chooser makes every random choice of a process. Given the same answers, the
// process must ask the same questions.
type Chooser interface {
	// Flip returns true with probability p.
	Flip(p float64) bool
	// Pick returns a uniformly random number in [0, n).
	Pick(n int) int
}

type dice struct {
	stream *random.Stream
	meter  pace.Meter
}

// Random returns a Chooser that draws from a key, and lets a job pause.
func Random(j *job.Job, key random.Key) Chooser { return &dice{key.Stream(), pace.Meter{Job: j}} }

func (d *dice) Flip(p float64) bool {
	d.meter.Add(4)
	return d.stream.Float() < p
}

func (d *dice) Pick(n int) int { return d.stream.Below(n) }

// Tree is a Chooser that gives every sequence of answers in turn:
//
//	for tree := new(Tree); tree.Next(); {
//		outcome := process(tree)
//		mean += tree.Chance() * outcome
//	}
type Tree struct {
	path   []branch
	depth  int
	chance float64
	begun  bool
}

type branch struct{ taken, count int }

// Next moves to the next sequence, and returns false after the last.
func (t *Tree) Next() bool {
	for len(t.path) > 0 {
		last := &t.path[len(t.path)-1]
		if last.taken++; last.taken < last.count {
			break
		}
		t.path = t.path[:len(t.path)-1]
	}
	more := !t.begun || len(t.path) > 0
	t.depth, t.chance, t.begun = 0, 1, true
	return more
}

// Chance returns the probability of the answers given since Next.
func (t *Tree) Chance() float64 { return t.chance }

func (t *Tree) follow(count int) int {
	if t.depth == len(t.path) {
		t.path = append(t.path, branch{0, count})
	}
	t.depth++
	return t.path[t.depth-1].taken
}

// Flip branches unless the answer is certain.
func (t *Tree) Flip(p float64) bool {
	if p <= 0 || p >= 1 {
		return p >= 1
	}
	heads := t.follow(2) == 1
	if !heads {
		p = 1 - p
	}
	t.chance *= p
	return heads
}

// Pick branches n ways.
func (t *Tree) Pick(n int) int {
	if n == 1 {
		return 0
	}
	t.chance /= float64(n)
	return t.follow(n)
}

// Probe is a Chooser that takes every branch with the same chance. The mean of
// Leaves over many plays is the number of sequences that Tree gives (Knuth, 1975).
type Probe struct {
	Chooser
	// Leaves is multiplied by the number of branches at each choice.
	Leaves float64
}

// Flip tosses a fair coin unless the answer is certain.
func (p *Probe) Flip(chance float64) bool {
	if chance > 0 && chance < 1 {
		p.Leaves, chance = 2*p.Leaves, 0.5
	}
	return p.Chooser.Flip(chance)
}

// Pick counts n branches.
func (p *Probe) Pick(n int) int {
	p.Leaves *= float64(n)
	return p.Chooser.Pick(n)
}
