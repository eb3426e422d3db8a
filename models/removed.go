package models

import (
	"crosscurrent/engine/fault"
	"crosscurrent/engine/option"
	"crosscurrent/models/internal/core"
)

// Removed is a plan of the containment model: Nodes, or else Edges as source and target.
type Removed struct {
	Nodes []string
	Edges [][2]string
}

// DecodeOption reads a list of ids, or of [source, target] pairs.
func (r *Removed) DecodeOption(path string, value any) error {
	if !listsPairs(value) {
		return option.Decode(path, value, &r.Nodes)
	}
	var pairs [][]string
	if err := option.Decode(path, value, &pairs); err != nil {
		return err
	}
	for i, pair := range pairs {
		if len(pair) != 2 {
			return fault.Invalid("%s[%d] must be an edge, as [source, target], but lists %d nodes.", path, i, len(pair))
		}
		r.Edges = append(r.Edges, [2]string(pair))
	}
	return nil
}

func listsPairs(value any) bool {
	list, _ := value.([]any)
	if len(list) == 0 {
		return false
	}
	_, isPair := list[0].([]any)
	return isPair
}

// read checks a plan of the caller's own.
func (g Given) read(p core.Problem) core.Plan {
	remover, removes := p.(core.Remover)
	if !removes {
		core.Require(g.Removed == nil, "removed belongs to the containment model. Leave it out, or give model: \"containment\".")
		return p.ReadPlan(g.Seeds, g.Allocation)
	}
	core.Require(g.Seeds == nil && g.Allocation == nil, "the containment model takes no seeds. List the nodes or edges to take out in removed.")
	core.Require(g.Removed != nil, "removed is missing. List the nodes to take out, or the edges as [source, target]. It may be empty.")
	return remover.ReadRemoved(core.Removed(*g.Removed))
}

// write is the reverse of Given.read.
func (plan *Plan) write(p core.Problem, words core.Plan) {
	if remover, removes := p.(core.Remover); removes {
		plan.Removed = new(Removed(remover.WriteRemoved(words)))
	} else {
		plan.Seeds, plan.Allocation = p.WritePlan(words)
	}
}
