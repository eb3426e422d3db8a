package models_test

import (
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"time"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models"
	"crosscurrent/models/benefit"
	"crosscurrent/models/classic"
	"crosscurrent/models/competitive"
	"crosscurrent/models/internal/conformance"
	"crosscurrent/models/multicascade"
)

// crew has helpers that share no memory, as workers do, and that answer at once unless a mishap befalls them.
type crew struct {
	servers []*job.Server
	hire    func() *job.Server
	// mishap is called before each pass over a shard, with its number. It returns whether the order gets through.
	mishap func(c *crew, helper, pass int) bool
	passes int
	// drawnWords counts those in the answers to orders that draw, beyond each receipt's fixed part.
	// That part is left out because the clock decides how many orders there are.
	drawnWords int
}

func (c *crew) Hire(time.Duration) int { return len(c.servers) }

func (c *crew) Send(helper int, order job.Order, done func([]uint32)) {
	isPass := order.Count == 0
	if isPass {
		c.passes++
		if !c.mishap(c, helper, c.passes) {
			return
		}
	}
	words := c.servers[helper].Fill(order)
	if strings.HasPrefix(order.Task.Name, "shard") && !isPass {
		const fixedPart = 5
		c.drawnWords += len(words) - fixedPart
	}
	done(words)
}

var mishaps = map[string]func(c *crew, helper, pass int) bool{
	"none":          func(*crew, int, int) bool { return true },
	"one is silent": func(_ *crew, _, pass int) bool { return pass != 9 },
	"some lose their memory": func(c *crew, helper, pass int) bool {
		if pass%4 == 0 {
			c.servers[helper] = c.hire()
		}
		return true
	},
	"some die, and others take their numbers": func(c *crew, _, pass int) bool {
		dies := pass%7 == 0
		if dies {
			c.servers = c.servers[1:]
		}
		return !dies
	},
}

func TestShardsChangeNoResultWhateverBefallsTheirHelpers(t *testing.T) {
	small := skewed(6000, func(r *rand.Rand) float64 { return 0.15 * r.Float64() })
	giant := skewed(3000, func(*rand.Rand) float64 { return 0.25 })
	// Helpers get orders only where there are some milliseconds of work, so the samples are many.
	rival, plain, fixed := []string{"0", "5", "9"}, classic.IndependentCascade{}, models.Effort{Samples: new(600_000)}
	for name, c := range map[string]struct {
		graph  *graph.Graph
		model  models.Model
		effort models.Effort
		memory int64
	}{
		"plain":     {graph: small, model: plain},
		"tied":      {graph: small, model: competitive.Model{Rival: rival, Rule: competitive.Wave}, effort: fixed},
		"irregular": {graph: small, model: multicascade.Model{Rivals: [][]string{rival, {"1"}}}, effort: fixed},
		"weighted":  {graph: small, model: benefit.Model{Rival: rival}, effort: fixed},
		"sparse":    {graph: small, model: plain, effort: models.Effort{Candidates: small.IDs[:900]}},
		"anchored":  {graph: giant, model: plain, effort: models.Effort{Epsilon: new(0.2)}},
		"cramped":   {graph: small, model: plain, memory: 2 << 20},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			solve := func(host job.Host) *models.Plan {
				host.Memory = job.NewBudget(job.DefaultMemory)
				if c.memory > 0 {
					host.Memory = job.NewBudget(c.memory)
				}
				options := models.SolveOptions{Goal: models.Goal{K: new(10)}, Effort: c.effort}
				plan := conformance.Must(models.Solve(job.WithHost(t.Context(), host), c.graph, c.model, options))(t)
				plan.ElapsedMs = 0
				return plan
			}
			alone := solve(job.Host{Workers: 1})
			if (c.memory > 0) != (alone.Stopped != "") {
				t.Fatalf("the solve was stopped by %q", alone.Stopped)
			}
			for mishap, befall := range mishaps {
				helpers := &crew{mishap: befall, hire: func() *job.Server { return conformance.Must(models.Server(c.graph, c.model))(t) }}
				for range 3 {
					helpers.servers = append(helpers.servers, helpers.hire())
				}
				if helped := solve(job.Host{Crew: helpers}); !reflect.DeepEqual(helped, alone) {
					t.Errorf("with the mishap %q the result is\n%+v\nand alone\n%+v", mishap, helped, alone)
				}
				if helpers.passes == 0 || helpers.drawnWords > alone.Samples/2 {
					t.Errorf("helpers made %d passes, and sent %d words for %d samples", helpers.passes, helpers.drawnWords, alone.Samples)
				}
			}
		})
	}
}
