package models

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/option"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/duel"
	"crosscurrent/models/internal/seeding"
)

const (
	mostEntrants = 500
	// A large tournament has fewer runs by default, so that it plays about so many matches.
	defaultMatches, fewestRuns = 2e7, 2000
)

// TournamentOptions is a request to Tournament.
type TournamentOptions struct {
	Plans Entrants `json:"plans"`
	Chance
	// Candidates are the nodes that a plan may hold. Nil allows all.
	Candidates []string `json:"candidates"`
	// Runs defaults to 10,000, and falls to 2,000 as the plans grow past 60. Exact enumerates every outcome instead.
	Runs  *int `json:"runs"`
	Exact bool `json:"exact"`
}

// Entrant is a named plan.
type Entrant struct {
	Name  string   `json:"name"`
	Seeds []string `json:"seeds"`
}

// Entrants lists the plans of a tournament.
type Entrants []Entrant

// DecodeOption reads a list of { name, seeds }, or lists of seeds by name, which it takes in order of name.
func (e *Entrants) DecodeOption(path string, value any) error {
	var list []struct {
		Name  string `json:"name"`
		Seeds any    `json:"seeds"`
	}
	if byName, ok := value.(map[string]any); ok {
		named := []any{}
		for _, name := range slices.Sorted(maps.Keys(byName)) {
			named = append(named, map[string]any{"name": name, "seeds": byName[name]})
		}
		value = named
	} else if _, ok := value.([]any); !ok {
		return option.Mismatch(path, "an object of plans by name, such as { mine: [1, 2], yours: [3, 4] }", value)
	}
	err := option.Decode(path, value, &list)
	for i := 0; i < len(list) && err == nil; i++ {
		*e = append(*e, Entrant{Name: list[i].Name})
		err = option.Decode(fmt.Sprintf("%s[%q]", path, list[i].Name), list[i].Seeds, &(*e)[i].Seeds)
	}
	return err
}

// Match is how one plan does against another.
type Match struct {
	A string `json:"a"`
	B string `json:"b"`
	// Margin is what A wins less what B does. Interval is its 95% confidence interval.
	Margin   float64    `json:"margin"`
	Interval [2]float64 `json:"interval"`
	// The campaign-oblivious rule gives A the ties. Swapped is then A's margin if B gets them.
	Swapped *float64 `json:"swapped,omitempty"`
}

// Standing is a plan's row in a ranking.
type Standing struct {
	// Rank is 1 more than the number of plans that are clearly better.
	Rank int    `json:"rank"`
	Name string `json:"name"`
	// Margin is the mean against all others, with each getting the ties in turn.
	Margin   float64    `json:"margin"`
	Interval [2]float64 `json:"interval"`
	// A match that is too close to call is a draw.
	Wins   int `json:"wins"`
	Draws  int `json:"draws"`
	Losses int `json:"losses"`
	// TiedWith names the plans whose Margin the runs cannot tell from this one's.
	TiedWith []string `json:"tiedWith"`
	Seeds    []string `json:"seeds"`
}

// Standings is the result of a tournament.
type Standings struct {
	Model string `json:"model"`
	// Margins has each pair once, in the order of the plans. Ranking has the best first.
	Margins []Match    `json:"margins"`
	Ranking []Standing `json:"ranking"`
	Exact   bool       `json:"exact"`
	// Runs is 0 when exact.
	Runs       int      `json:"runs"`
	RandomSeed int64    `json:"randomSeed"`
	ElapsedMs  float64  `json:"elapsedMs"`
	Warnings   []string `json:"warnings"`
}

// Tournament plays every plan against every other on the same runs. The model is competitive or majority, without a rival.
func Tournament(ctx context.Context, g *graph.Graph, m Model, options TournamentOptions) (*Standings, error) {
	began := time.Now()
	return bound(ctx, g, m, func(j *job.Job, p core.Problem) *Standings {
		contest, isCertain := p.(core.Contest)
		var arena *duel.Arena
		if !isCertain {
			arena = arenaOf(m, p, "tournament")
		}
		plans, names := options.read(g)
		result := &Standings{Model: m.Name(), Exact: options.Exact, RandomSeed: options.seed(), Warnings: append([]string{}, p.Asked().Warnings...)}
		var table duel.Table
		switch runs := count("runs", options.Runs, core.MaxSamples); {
		case isCertain:
			refuseSampling("runs", options.Runs != nil)
			table = playOnce(j, g, p, contest, plans, result)
		case options.Exact:
			table = arena.ExactTournament(exactly(j, g, p, runs), plans)
		default:
			result.Runs = cmp.Or(runs, max(fewestRuns, min(defaultRuns, 2*defaultMatches/(len(plans)*(len(plans)-1))/100*100)))
			table = arena.Tournament(p, plans, random.NewKey(options.seed(), "evaluate"), result.Runs)
		}
		for _, match := range table.Matches {
			row := Match{A: names[match.A], B: names[match.B], Margin: match.Value, Interval: match.Interval}
			if arena != nil && arena.Rule == duel.Oblivious {
				row.Swapped = &match.Swapped
			}
			result.Margins = append(result.Margins, row)
		}
		for _, s := range table.Ranking() {
			mean, tied := table.Means[s.Plan], []string{}
			for _, other := range s.Tied {
				tied = append(tied, names[other])
			}
			result.Ranking = append(result.Ranking, Standing{s.Rank, names[s.Plan], mean.Value, mean.Interval, s.Wins, s.Draws, s.Losses, tied, g.Names(plans[s.Plan])})
		}
		result.ElapsedMs = milliseconds(time.Since(began))
		return result
	})
}

// playOnce plays each match of a certain process, and notes in the result what befell them.
func playOnce(j *job.Job, g *graph.Graph, p core.Problem, contest core.Contest, plans []core.Plan, result *Standings) duel.Table {
	requireBothSides(p, "tournament")
	margin, report := contest.Margins()
	table := duel.ExactTable(j, len(plans), p.Asked().TotalWorth(g.NodeCount()), func(x, y int) (float64, float64) {
		value := margin(plans[x], plans[y])
		return value, value
	})
	exact, warnings := report()
	result.Exact, result.Warnings = exact, append(result.Warnings, warnings...)
	return table
}

func (o TournamentOptions) read(g *graph.Graph) (plans []core.Plan, names []string) {
	core.Require(len(o.Plans) >= 2, "plans must have at least two plans by name, such as { mine: [1, 2], yours: [3, 4] }. It has %d.", len(o.Plans))
	if len(o.Plans) > mostEntrants {
		job.Fail(fault.New(fault.Limit, "plans has %d plans, which is above the limit of %d. Play them in groups.", len(o.Plans), mostEntrants))
	}
	allowed := seeding.Marks(g, core.Must(g.Nodes("candidates", o.Candidates)))
	for _, entrant := range o.Plans {
		path := fmt.Sprintf("plans[%q]", entrant.Name)
		core.Require(!slices.Contains(names, entrant.Name), "%s is there twice. Give each plan a name of its own.", path)
		core.Require(entrant.Seeds != nil, "%s has no seeds. List them, or give [] for a plan that does nothing.", path)
		plan := core.Must(g.Nodes(path, entrant.Seeds))
		for _, node := range plan {
			core.Require(o.Candidates == nil || allowed[node], "%s: node %q is not among the candidates. Add it to them, or pick another.", path, g.IDs[node])
		}
		plans, names = append(plans, plan), append(names, entrant.Name)
	}
	return plans, names
}
