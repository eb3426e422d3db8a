package policy

import "math"

// Removals are chosen on worlds that are drawn forwards and kept. A world's size counts its nodes and live arcs, which are its parts.
const (
	// Playing a world takes StepsPerPart steps of selection for each part, and finding its dominators is worth PlaysPerAnalysis plays.
	StepsPerPart, PlaysPerAnalysis = 2, 3
	// Drawing a world, and contracting or analysing it, takes workPerPart.
	workPerPart = 8
	// Up to PilotWorlds tell the size of one, and show which removals work as teams. TeamsTried are grown at a time.
	PilotWorlds, TeamsTried = 1 << 10, 12
	// What a removal saves varies far more from world to world than a reverse sample does, so worlds are wanted beyond the evidence.
	worldsPerEvidence = 3
	// They may take choosingPhases to draw, and the ranking that names the contenders a fraction of that.
	choosingPhases, rankingShare = 6, 0.1
	// Every pick and swap plays a good part of the kept worlds again, on one thread. So they have one part for each keptWork of a phase.
	keptWork = 30
)

// WorldWork returns the work of drawing a world, given the visits of its walk and its size.
func WorldWork(visits, size float64) float64 { return RunWork + visits + float64(workPerPart*size) }

// worldsFor returns how many worlds of some work each are worth drawing within an allowance.
func (r Request) worldsFor(allowance, each float64) float64 {
	return max(1, min(worldsPerEvidence*r.WantedEvidence(), allowance/each))
}

// Worlds returns how many worlds of some work each choose a plan, and the size that they may have in all once they are contracted.
func (r Request) Worlds(each float64) (count, keptSize int) {
	if r.Samples > 0 {
		return r.Samples, math.MaxInt
	}
	work := choosingPhases * r.phaseWork()
	return int(r.worldsFor(work, each)), int(max(r.phaseWork()/keptWork, interactiveWork/8))
}

// RankingWorlds returns how many worlds of some work each name the contenders.
func (r Request) RankingWorlds(each float64) int {
	return int(math.Ceil(rankingShare * r.worldsFor(choosingPhases*r.phaseWork(), each)))
}

// PilotSize returns the size that the pilot's whole worlds may have in all.
func (r Request) PilotSize() int { return int(r.phaseWork() / keptWork / 8) }

// TeamsWork returns the steps of selection that growing teams may take.
func (r Request) TeamsWork() int { return 8 * r.ImprovementWork() }

// CurveWorlds returns how many worlds of some work each give a plan's curve its shape. A search that is late takes far fewer.
func (r Request) CurveWorlds(each float64, isLate bool) int {
	work := scoringShare * r.phaseWork()
	if isLate {
		work /= 32
	}
	return int(r.worldsFor(work, each))
}
