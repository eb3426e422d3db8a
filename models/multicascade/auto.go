package multicascade

import (
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/pool"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// TieScoring implements pool.Tied. It is the true score of priced tuples.
func (p *problem) TieScoring() pool.Scoring {
	return pool.Scoring{Ties: p.tuples().Ties(), Matters: matters}
}

// Question implements search.Sampled. It picks by the true scores. The optimum is bounded by the nodes that may matter,
// an upper set that is smaller than the paper's.
func (p *problem) Question(s *core.Search) search.Question {
	switch { // under some rules the objective is plain coverage
	case p.rule.alwaysWin || len(p.taken) == 0:
		return p.upperSets().Question(s)
	case p.rule.alwaysLose && p.Delay == 0: // a late seed takes a node from those who arrive with it
		return p.lowerSets().Question(s)
	case p.rule.kind == byNeighborPriority:
		return p.winningSets().Question(s)
	}
	q := p.tuples().Question(s)
	q.Draw, q.Scoring, q.Irregular = p.pricedTuples().Name, p.TieScoring(), true
	q.Flattering = p.mayUndoWins()
	q.Plans = seeding.Seeds{Search: s, Manner: pick.Manner{Eager: true}}
	q.Loose = "the bound on the optimum counts every tie that seeds might help to win, and under this activation many are lost"
	return q
}

func (p *problem) auto(s *core.Search) core.Choice { return p.finish(s, search.Auto(s, p.Question(s))) }

func (p *problem) Certify(s *core.Search, plans []core.Plan) []core.Choice {
	return search.Certify(s, p.Question(s), plans)
}

// finish explains a short plan.
func (p *problem) finish(s *core.Search, choice core.Choice) core.Choice {
	s.WarnIfShort(choice.Plan, ", because any further candidate would lose us nodes")
	return choice
}
