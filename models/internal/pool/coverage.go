package pool

import (
	"math"

	"crosscurrent/engine/cover"
)

// Coverage is the weight that a set of seeds wins on a table, as a pick.Function
// of nodes. It keeps every contender's gain exact while seeds come and go.
type Coverage struct {
	*Table
	// Gains is by contender, and means nothing for a seed.
	Gains []float64
	// Held counts the seeds in each plain row. For a tied row it is the score, in units of cover.One.
	Held   []uint32
	seeded []bool
}

// Coverage returns the coverage of no seeds. It lasts until the table's next.
func (t *Table) Coverage() *Coverage {
	c := &Coverage{Table: t, Gains: make([]float64, len(t.Nodes)), Held: make([]uint32, len(t.Weight)), seeded: make([]bool, len(t.Nodes))}
	for row, weight := range t.Weight {
		if tie := t.tie(uint32(row)); tie == nil {
			c.credit(uint32(row), weight)
		} else {
			for i := range tie.spots {
				tie.spots[i].gain = 0
			}
			c.rescore(uint32(row), tie, true)
		}
	}
	return c
}

func (c *Coverage) credit(row uint32, amount float64) {
	gains := c.Gains
	for _, member := range c.Members(row) {
		gains[member] += amount
	}
}

// Ceiling implements pick.Function.
func (c *Coverage) Ceiling(_ []int, node uint32, _ int) float64 { return c.Gains[c.Number[node]] }

// Gain implements pick.Function.
func (c *Coverage) Gain(_ []int, node uint32, steps int) (gain float64) {
	contender := c.Number[node]
	if steps > 0 {
		return c.Gains[contender]
	}
	c.seeded[contender] = false
	for _, row := range c.Rows(contender) {
		if tie := c.tie(row); tie != nil {
			gain += c.rescore(row, tie, false)
		} else if c.Held[row] == 1 {
			gain -= c.Weight[row]
		}
	}
	c.seeded[contender] = true
	return gain
}

// Move implements pick.Function.
func (c *Coverage) Move(_ []int, node uint32, steps int) (gain float64) {
	contender, changes := c.Number[node], uint32(max(steps, 0))
	c.seeded[contender] = steps > 0
	for _, row := range c.Rows(contender) {
		if tie := c.tie(row); tie != nil {
			gain += c.rescore(row, tie, true)
		} else if c.Held[row] += uint32(steps); c.Held[row] == changes {
			amount := float64(float64(steps) * c.Weight[row])
			gain += amount
			c.credit(row, -amount)
		}
	}
	return gain
}

// rescore returns by how much a tied row's score differs from the one on record.
// With keep set, it records the new score and the gains that follow from it.
func (c *Coverage) rescore(row uint32, tie *tie, keep bool) float64 {
	members, unit := c.Members(row), c.Weight[row]/cover.One
	var score, held int32
	for i, member := range members {
		if c.seeded[member] {
			if held, score = held+1, tie.spots[i].alone; tie.spots[i].position < 0 {
				held = -1
				break
			}
		}
	}
	var gains []int64
	if held > 1 || held == 1 && keep && tie.contenders > 1 {
		var marks []bool
		marks, gains = c.scratch(int(tie.fringe))
		for i, s := range tie.spots {
			if s.position >= 0 {
				marks[s.position] = c.seeded[members[i]]
			}
		}
		if !keep {
			gains = nil
		}
		score = int32(c.play(tie, marks, gains))
	}
	change := float64(unit * float64(score-int32(c.Held[row])))
	if !keep {
		return change
	}
	c.Held[row] = uint32(score)
	for i, member := range members {
		s, gain := &tie.spots[i], int32(0)
		switch {
		case held < 0 || c.seeded[member]:
		case held == 0:
			gain = s.alone
		case s.position < 0:
			gain = cover.One - score
		default:
			gain = int32(gains[s.position])
		}
		c.Gains[member], s.gain = c.Gains[member]+float64(unit*float64(gain-s.gain)), gain
	}
	return change
}

// play calls Ties, and counts the work.
func (t *Table) play(tie *tie, held []bool, gains []int64) int64 {
	t.work.Add(64 + 4*len(tie.data) + 24*len(held))
	return t.Ties.Score(tie.data, held, gains)
}

// Evidence returns the number of whole samples that would know the seeds' score as
// well, relative to its size. Where gains and losses cancel, half of their sizes stands in for it.
func (c *Coverage) Evidence(score float64) float64 {
	if c.Weights == nil {
		return score
	}
	var gross, squares float64
	for row, held := range c.Held {
		if held > 0 {
			gross, squares = gross+math.Abs(c.Weight[row]), squares+c.squares[row]
		}
	}
	if score = max(score, gross/2); score == 0 {
		return 0
	}
	return score * score / squares
}
