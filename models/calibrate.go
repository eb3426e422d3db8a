package models

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/option"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/play"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/calibrate"
	"crosscurrent/models/internal/core"
)

const (
	defaultCalibrationRuns = 4000
	// highestScale ends the search on a graph that has a vanishing probability.
	highestScale = 1e9
)

// Reached is how a campaign ended: a Count of the nodes that joined, seeds included, or else the Nodes themselves.
type Reached struct {
	Count int
	Nodes []string
}

// DecodeOption reads a whole number or a list of nodes.
func (r *Reached) DecodeOption(path string, value any) error {
	switch value.(type) {
	case []any, []string:
		return option.Decode(path, value, &r.Nodes)
	}
	if option.Decode(path, value, &r.Count) != nil || r.Count < 0 {
		return option.Mismatch(path, "a count of the nodes that joined, or a list of them", value)
	}
	return nil
}

// CalibrateOptions is a request to Calibrate. Runs is the most to simulate at any one scale, and defaults to 4,000.
type CalibrateOptions struct {
	EvaluateOptions
	Reached *Reached `json:"reached"`
}

// Calibration is the scale of all probabilities that explains a campaign.
type Calibration struct {
	// Graph has its probabilities multiplied by Scale.
	Graph *graph.Graph `json:"-"`
	Model string       `json:"model"`
	Scale float64      `json:"scale"`
	// Interval holds the true scale with this Confidence, given the luck of one campaign.
	Interval   [2]float64 `json:"interval"`
	Confidence float64    `json:"confidence"`
	// Reached is the count that was matched, and Expected the model's mean at Scale.
	Reached    int      `json:"reached"`
	Expected   float64  `json:"expected"`
	Warnings   []string `json:"warnings"`
	RandomSeed int64    `json:"randomSeed"`
	ElapsedMs  float64  `json:"elapsedMs"`
}

// Calibrate finds the scale at which a plan is expected to reach as many nodes as it did.
// It counts those that join our campaign, or under containment the rival's. With Targets it counts only those.
func Calibrate(ctx context.Context, g *graph.Graph, m Model, options CalibrateOptions) (*Calibration, error) {
	began := time.Now()
	return job.Do(ctx, func(j *job.Job) (*Calibration, error) {
		c := &calibrator{ctx: ctx, job: j, graph: g, question: questionOf(m), options: options}
		search := c.newSearch()
		found := search.Run()
		var assumed []string
		c.bind(&found.Scale, func(_ *job.Job, p counting, _ core.Plan) { assumed = p.Asked().Warnings })
		return &Calibration{
			Graph: scaledCopy(j, g, found.Scale), Model: m.Name(), Scale: found.Scale, Interval: found.Interval,
			Confidence: calibrate.Confidence, Reached: search.Reached, Expected: found.Expected,
			Warnings:   append([]string{}, slices.Concat(assumed, c.warnings, found.Warnings)...),
			RandomSeed: options.seed(), ElapsedMs: milliseconds(time.Since(began)),
		}, nil
	})
}

func questionOf(m Model) Question {
	switch q := m.(type) {
	case Question:
		return q
	case *Question:
		return *q
	}
	return Question{Model: m}
}

func scaledCopy(j *job.Job, g *graph.Graph, scale float64) *graph.Graph {
	g = g.Filled(j)
	scaled := core.Scaled(j, g, scale)
	readAs := fmt.Sprintf("Made from another graph, with its probabilities scaled by %.4g.", scale)
	result := withProbabilities(g, scaled.Probability, readAs)
	result.RivalProbability, result.ThresholdWeight = scaled.RivalProbability, scaled.ThresholdWeight
	return result
}

// calibrator plays one request at many scales.
type calibrator struct {
	ctx      context.Context
	job      *job.Job
	graph    *graph.Graph
	question Question
	options  CalibrateOptions
	warnings []string
	// scales counts those measured so far, for progress.
	scales int
}

// bind works on the question at a scale, or nil for none. It does so in a job of its own, which gives that scale's memory back.
func (c *calibrator) bind(scale *float64, work func(*job.Job, counting, core.Plan)) {
	q := c.question
	q.Scale = scale
	core.Must(with(c.ctx, c.graph, q, func(j *job.Job, p core.Problem) bool {
		core.Require(!p.Traits().Certain, "calibrate scales the arcs' probabilities, which the model %q ignores. Choose another.", q.Name())
		work(j, newCounting(p), c.options.read(p))
		return true
	}))
}

// newSearch checks the request.
func (c *calibrator) newSearch() *calibrate.Search {
	o := c.options
	core.Require(o.Reached != nil, "reached is missing. Give how many nodes joined, seeds included, or list them.")
	core.Require(c.question.Scale == nil, "scale is what calibrate finds. Leave it out.")
	core.Require(o.RivalK == nil && o.Candidates == nil,
		"calibrate needs the rival as it was. List its seeds, and give no rivalK or candidates.")
	core.Require(o.ByCategory == "", "calibrate matches one count. Leave out byCategory, and evaluate the graph that it gives.")
	search := &calibrate.Search{Reached: o.Reached.Count, Ceiling: c.ceiling(), Measure: c.measure}
	c.bind(nil, func(_ *job.Job, p counting, _ core.Plan) {
		search.IsMonotone = p.Traits().Campaigns == 1 || p.campaign == 1
	})
	if o.Reached.Nodes != nil {
		search.Reached = c.countListed()
	}
	return search
}

// ceiling returns the scale that makes every arc certain, but for those that are impossible.
func (c *calibrator) ceiling() float64 {
	least := 1.0
	for from, to := range pace.Steps(c.job, c.graph.ArcCount()) {
		for _, probability := range c.graph.ArcProbabilities(c.job, nil, uint32(from), uint32(to)) {
			if probability > 0 {
				least = min(least, probability)
			}
		}
	}
	return min(highestScale, 1/least)
}

// countListed counts the nodes that reached lists, with those that the model has join whatever the scale.
func (c *calibrator) countListed() (reached int) {
	listed := core.Must(c.graph.Nodes("reached", c.options.Reached.Nodes))
	var unlisted []uint32
	c.bind(new(0.0), func(j *job.Job, p counting, plan core.Plan) {
		runs := core.Simulate(j, p.Problem, c.graph.NodeCount(), plan, random.NewKey(c.options.seed(), "calibrate"), defaultCalibrationRuns)
		chances := runs.Chances[p.campaign]
		for _, node := range listed {
			chances[node] = 0
		}
		unlisted = nil
		for node, chance := range chances {
			if chance == 1 && p.counts(uint32(node)) {
				unlisted = append(unlisted, uint32(node))
			}
		}
		reached = p.count(listed) + len(unlisted)
	})
	if len(unlisted) > 0 {
		const text = "reached leaves out %d of the nodes that the campaign starts from, such as %q. They count as reached."
		c.warnings = append(c.warnings, fmt.Sprintf(text, len(unlisted), c.graph.IDs[unlisted[0]]))
	}
	return reached
}

// measure implements calibrate.Search.Measure. Run i is in the same world at every scale.
func (c *calibrator) measure(scale float64, into *calibrate.Outcomes, isEnough func() bool) {
	const batch = 64
	c.scales++
	c.job.Report("calibrating", c.scales, 0)
	asked := count("runs", c.options.Runs, core.MaxSamples)
	c.bind(&scale, func(j *job.Job, p counting, plan core.Plan) {
		if c.options.Exact {
			distribution := exactly(j, c.graph, p, asked).Evaluate(plan).Distribution
			for _, joined := range slices.Sorted(maps.Keys(distribution)) {
				into.Add(int(joined), distribution[joined])
			}
			into.IsComplete = true
			return
		}
		run, key, meter := p.Runner(), random.NewKey(c.options.seed(), "calibrate"), pace.Meter{Job: c.job}
		for !into.IsComplete && (into.Runs()%batch != 0 || !isEnough()) {
			joined, _ := run(plan, key.At(into.Runs()))
			into.Add(p.count(joined[p.campaign]), 1)
			into.IsComplete = into.Runs() == cmp.Or(asked, defaultCalibrationRuns)
			meter.Add(512)
			for _, nodes := range joined {
				meter.Add(8 * len(nodes))
			}
		}
	})
}

// counting is a problem whose Player values a run by how many targets join one campaign.
type counting struct {
	core.Problem
	campaign int
	// targets is nil if all nodes count.
	targets []bool
}

func newCounting(p core.Problem) counting {
	counted := counting{Problem: p, targets: p.Asked().Listed}
	if targeted, ok := p.(core.Targeted); ok {
		counted.targets = targeted.ListedTargets()
	}
	if _, removes := p.(core.Remover); removes {
		counted.campaign = 1
	}
	return counted
}

func (p counting) counts(node uint32) bool { return p.targets == nil || p.targets[node] }

func (p counting) count(nodes []uint32) (count int) {
	if p.targets == nil {
		return len(nodes)
	}
	for _, node := range nodes {
		if p.counts(node) {
			count++
		}
	}
	return count
}

func (p counting) Player() core.Player {
	player := p.Problem.Player()
	return func(plan core.Plan, chooser play.Chooser) ([]play.Step, float64) {
		steps, _ := player(plan, chooser)
		count := 0.0
		for _, step := range steps {
			if step.Campaign == p.campaign && p.counts(step.Node) {
				count++
			}
		}
		return steps, count
	}
}
