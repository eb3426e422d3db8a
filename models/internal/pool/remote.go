package pool

import (
	"slices"
	"time"

	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
)

// This is the lead's side of the shards that helpers hold. Keeper is the other.

// keepingTask returns the task by which a helper draws blocks for its shard.
func (p *Pool) keepingTask() func(helper int) job.Task {
	recipe := p.recipe.pack()
	return func(helper int) job.Task {
		return job.Task{Name: keepTask, Key: p.task.Key, Args: append([]uint32{p.id, uint32(helper)}, recipe...)}
	}
}

// ask orders a pass over a helper's shard. The order lists the blocks, since the helper may have some that came too late.
func (p *Pool) ask(s *shard, pass string, input [][]uint32) (poll func() ([]uint32, bool)) {
	firsts := make([]uint32, len(s.blocks))
	for i, b := range s.blocks {
		firsts[i] = uint32(b.first)
	}
	args := core.Pack(append([][]uint32{{p.id, uint32(s.helper)}, firsts}, input...)...)
	return p.search.Ask(s.helper, job.Order{Task: job.Task{Name: pass, Args: args}})
}

// pass is one thing that is done to every shard.
type pass struct {
	name string
	// input is what the helper of shard number i needs, and take reads its answer.
	input func(i int) [][]uint32
	take  func(i int, answer [][]uint32)
	// here does the same on a shard that the lead holds.
	here func(i int)
	// isLate, if set, says that a lost shard may as well stay lost.
	isLate func() bool
}

// run makes a pass at all workers at once.
func (p *Pool) run(pass pass) {
	polls := make([]func() ([]uint32, bool), len(p.shards))
	for i, s := range p.shards {
		if s.helper != lead {
			polls[i] = p.ask(s, pass.name, pass.input(i))
		}
	}
	for i, poll := range polls {
		if poll == nil {
			pass.here(i)
		}
	}
	// By then the lead could have drawn a share of its own again, so waiting at most doubles the loss.
	patience := time.Now().Add(max(leastPatience, p.drawing))
	for i, poll := range polls {
		if poll == nil {
			continue
		}
		if answer := p.await(p.shards[i], poll, patience, pass.isLate); len(answer) > 0 {
			pass.take(i, core.Unpack(answer))
		} else {
			pass.here(i)
		}
	}
}

// leastPatience outlasts a collection of garbage at a helper.
const leastPatience = 30 * time.Millisecond

// await returns a helper's answer. If that is empty, or is not there when patience ends, the lead draws the
// shard again. Unless the answer comes meanwhile, the shard is then the lead's, and await returns nil.
func (p *Pool) await(s *shard, poll func() ([]uint32, bool), patience time.Time, isLate func() bool) []uint32 {
	var redrawn []block
	for {
		answer, isOver := poll()
		if len(answer) > 0 {
			return answer
		}
		if isLate != nil && isLate() && p.Size > s.samples() {
			p.dropFrom(s, len(redrawn))
		}
		if len(redrawn) == len(s.blocks) {
			break
		}
		if isOver || time.Now().After(patience) {
			lost := s.blocks[len(redrawn)]
			redrawn = append(redrawn, p.drawHere(lost.first, lost.count))
		}
	}
	p.release(s)
	s.helper, s.blocks = lead, redrawn
	return nil
}

func (s *shard) samples() (count int) {
	for _, b := range s.blocks {
		count += b.samples
	}
	return count
}

// gather brings all shards to the lead.
func (p *Pool) gather() {
	p.run(pass{
		name:  listPass,
		input: func(int) [][]uint32 { return nil },
		here:  func(int) {},
		take: func(i int, blocks [][]uint32) {
			s := p.shards[i]
			p.release(s)
			s.helper = lead
			for j := range s.blocks {
				s.blocks[j].data = blocks[j]
			}
		},
	})
}

// release tells a helper to forget its shard.
func (p *Pool) release(s *shard) { p.ask(&shard{helper: s.helper}, releasePass, nil) }

func (p *Pool) releaseHelpers() {
	for _, s := range slices.DeleteFunc(p.shards, func(s *shard) bool { return s.helper == lead }) {
		p.release(s)
	}
}
