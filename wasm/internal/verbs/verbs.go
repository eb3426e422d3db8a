// Package verbs carries out the requests of the JavaScript API, given as plain data.
package verbs

import (
	"context"
	"math"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/option"
	"crosscurrent/models"
	"crosscurrent/models/competitive"
	"crosscurrent/models/majority"
)

// Call runs one of the verbs of package models. The result has the shape
// that the API gives, but for the chances of a *models.Evaluation.
func Call(ctx context.Context, g *graph.Graph, verb string, request map[string]any) (any, error) {
	switch verb {
	case "solve":
		return call(ctx, g, verb, request, models.Solve, plainPlan)
	case "certify":
		return call(ctx, g, verb, request, models.Certify, plainPlan)
	case "compare":
		return call(ctx, g, verb, request, models.Compare, each(plainRow))
	case "sample":
		return call(ctx, g, verb, request, models.Sample, each(plainSample))
	case "evaluate":
		return call(ctx, g, verb, request, models.Evaluate, func(e *models.Evaluation) any { return e })
	case "equilibrium":
		return call(ctx, g, verb, request, models.Equilibrium, plainMixtures)
	case "tournament":
		return call(ctx, g, verb, request, models.Tournament, func(s *models.Standings) any { return s })
	case "explain":
		return call(ctx, g, verb, request, models.Explain, func(roles []models.Role) any { return roles })
	case "pool":
		return call(ctx, g, verb, request, models.NewPool, func(p *models.Pool) any { return p })
	case "simulate":
		return call(ctx, g, verb, request, models.Simulate, func(steps []models.Step) any { return steps })
	}
	return nil, fault.New(fault.Internal, "there is no verb %q.", verb)
}

func call[O, R any](ctx context.Context, g *graph.Graph, verb string, request map[string]any,
	run func(context.Context, *graph.Graph, models.Model, O) (R, error), shape func(R) any) (any, error) {
	var options O
	m, err := decode(ctx, g, verb, request, &options)
	if err != nil {
		return nil, err
	}
	result, err := run(ctx, g, m, options)
	if err != nil {
		return nil, err
	}
	return shape(result), nil
}

// Server returns what fills, on another worker, the orders of a request that Call has accepted.
func Server(g *graph.Graph, request map[string]any) (*job.Server, error) {
	var anyVerb struct {
		Plans any `json:"plans"` // which differ by verb, and reach a helper in its orders
	}
	m, err := decode(context.Background(), g, "a helper", request,
		new(models.CompareOptions), new(models.SolveOptions), new(models.EvaluateOptions), new(models.SampleOptions),
		new(models.ExplainOptions), &anyVerb)
	if err != nil {
		return nil, err
	}
	return models.Server(g, m)
}

// decode shares a request out between its model and the verb's options.
func decode(ctx context.Context, g *graph.Graph, verb string, request map[string]any, options ...any) (models.Model, error) {
	request, err := ListSelections(ctx, g, request)
	if err != nil {
		return nil, err
	}
	if err := takeRequirement(request, options[0]); err != nil {
		return nil, err
	}
	var names []string
	for _, m := range blanks() {
		if names = append(names, m.Name()); request["model"] == m.Name() {
			// The script keeps signal and onProgress. They are named here so that a misspelling finds them.
			var common struct {
				Model      string `json:"model"`
				Signal     any    `json:"signal"`
				OnProgress any    `json:"onProgress"`
			}
			if err := takeScenarios(request, m); err != nil {
				return nil, err
			}
			if err := takeEdges(request, m); err != nil {
				return nil, err
			}
			// Where the model has a field of the same name as the question, it is the model's.
			question := models.Question{Model: m}
			if scales, isList := request["scale"].([]any); isList {
				delete(request, "scale")
				if err := option.Decode("scale", scales, &question.Scales); err != nil {
					return nil, err
				}
			}
			err := option.Fields(verb, request, append(options, &question, m, &common)...)
			return question, err
		}
	}
	if request["model"] == nil {
		return nil, fault.Invalid("%s needs a model. Choose from: %s.", verb, strings.Join(names, ", "))
	}
	var name string
	if err := option.Decode("model", request["model"], &name); err != nil {
		return nil, err
	}
	return nil, fault.OneOf("model", name, names...)
}

// takeScenarios moves a rival that is an object out of a request, into a model that takes scenarios.
func takeScenarios(request map[string]any, m models.Model) error {
	switch into := m.(type) {
	case *competitive.Model:
		return moveScenarios(request, "rival", "a list of nodes, or { scenarios: [{ seeds, probability }] }", &into.Scenarios)
	case *majority.Model:
		return moveScenarios(request, "rivals", "lists of nodes, or { scenarios: [{ rivals, probability }] }", &into.Scenarios)
	}
	return nil
}

func moveScenarios[Scenario any](request map[string]any, name, wanted string, into *[]Scenario) error {
	rival, given := request[name].(map[string]any)
	if !given {
		return nil
	} else if rival["scenarios"] == nil {
		return option.Mismatch(name, wanted, rival)
	}
	var uncertain struct {
		Scenarios []Scenario `json:"scenarios"`
	}
	delete(request, name)
	err := option.Decode(name, rival, &uncertain)
	*into = uncertain.Scenarios
	return err
}

// takeRequirement moves out of a request an atLeast that is no whole number, or for compare a list of any.
func takeRequirement(request map[string]any, options any) error {
	given := request["atLeast"]
	number, _ := option.Number(given)
	_, isList := given.([]any)
	var into any
	switch o := options.(type) {
	case *models.SolveOptions:
		into, isList = &o.AtLeastValue, false
	case *models.CompareOptions:
		if into = &o.AtLeastValue; isList {
			into = &o.Requirements
		}
	}
	if into == nil || !isList && number == math.Trunc(number) && number < 1<<53 {
		return nil
	}
	delete(request, "atLeast")
	return option.Decode("atLeast", given, into)
}

func each[T any](shape func(*T) any) func([]T) any {
	return func(items []T) any {
		rows := make([]any, len(items))
		for i := range items {
			rows[i] = shape(&items[i])
		}
		return rows
	}
}
