package policy

import "math"

// Removals are chosen on worlds that are drawn forwards and kept. A world's size counts its nodes and live arcs, which are its parts.
const (
	// Playing a world takes StepsPerPart steps of selection for each part, and finding its dominators is worth PlaysPerAnalysis plays.
	StepsPerPart, PlaysPerAnalysis = 2, 3
	// Drawing a world, and contracting or analysing it, takes workPerPart.
	workPerPart = 12
	// Up to PilotWorlds tell the size of one, and show which removals work as teams. TeamsTried are grown at a time.
	PilotWorlds, TeamsTried = 1 << 10, 12
	// What a removal saves varies far more from world to world than a reverse sample does, so worlds are wanted beyond the evidence.
	worldsPerEvidence = 2
	// They may take choosingPhases to draw, and the ranking that names the contenders a fraction of that.
	choosingPhases, rankingShare = 3, 0.25
	// Every pick and swap plays a good part of the kept worlds again, on one thread. So they have one part for each keptWork of a phase.
	keptWork = 40
)

func (r Request) worldsFor(work, size float64) float64 {
	return max(1, min(worldsPerEvidence*r.WantedEvidence(), work/(RunWork+float64(workPerPart*size))))
}

// Worlds returns how many worlds of a size choose a plan, and the size that they may have in all once they are contracted.
func (r Request) Worlds(size float64) (count, keptSize int) {
	if r.Samples > 0 {
		return r.Samples, math.MaxInt
	}
	work := choosingPhases * r.phaseWork()
	return int(r.worldsFor(work, size)), int(max(r.phaseWork()/keptWork, interactiveWork/8))
}

// RankingWorlds returns how many worlds of a size name the contenders.
func (r Request) RankingWorlds(size float64) int {
	return int(math.Ceil(rankingShare * r.worldsFor(choosingPhases*r.phaseWork(), size)))
}

// PilotSize returns the size that the pilot's whole worlds may have in all.
func (r Request) PilotSize() int { return int(r.phaseWork() / keptWork / 8) }

// TeamsWork returns the steps of selection that growing teams may take.
func (r Request) TeamsWork() int { return 8 * r.ImprovementWork() }

// CurveWorlds returns how many worlds of a size give a plan's curve its shape. A search that is late takes far fewer.
func (r Request) CurveWorlds(size float64, isLate bool) int {
	work := scoringShare * r.phaseWork()
	if isLate {
		work /= 32
	}
	return int(r.worldsFor(work, size))
}
