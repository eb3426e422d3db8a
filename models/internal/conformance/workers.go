package conformance

import (
	"context"
	"io"
	"reflect"
	"testing"
	"time"

	"crosscurrent/engine/job"
	"crosscurrent/models"
)

// stranger is a crew of one that knows only the request, as a helper on another worker does.
type stranger struct{ server *job.Server }

func (stranger) Hire(time.Duration) int { return 1 }

func (s stranger) Send(_ int, order job.Order, done func([]uint32)) { done(s.server.Fill(order)) }

// WorkersChangeNothing solves with some algorithms, and evaluates on so many runs, alone and with helpers.
// A certain process takes 0 runs, and fewer skips the evaluation.
func WorkersChangeNothing(t *testing.T, in Instance, runs int, algorithms ...string) {
	answers := func(host job.Host) (all []any) {
		ctx := job.WithHost(t.Context(), host)
		for _, name := range algorithms {
			plan := solve(ctx, t, in, name)
			plan.ElapsedMs, all = 0, append(all, plan)
		}
		options := models.EvaluateOptions{Given: in.Given}
		if runs > 0 {
			options.Runs = &runs
		}
		if runs >= 0 {
			evaluation := Must(models.Evaluate(ctx, in.Graph, in.Model, options))(t)
			evaluation.ElapsedMs, all = 0, append(all, evaluation)
		}
		if free := host.Memory.Free(); free != job.DefaultMemory {
			t.Errorf("%d bytes stay reserved", job.DefaultMemory-free)
		}
		return all
	}
	memory := job.NewBudget(job.DefaultMemory)
	alone := answers(job.Host{Memory: memory})
	for name, host := range map[string]job.Host{
		"three goroutines": {Workers: 3, Memory: memory},
		"another worker":   {Crew: stranger{Must(models.Server(in.Graph, in.Model))(t)}, Memory: memory},
	} {
		for i, answer := range answers(host) {
			if !reflect.DeepEqual(answer, alone[i]) {
				t.Errorf("with %s:\n%+v\nalone:\n%+v", name, answer, alone[i])
			}
		}
	}
}

func abortsStop(t *testing.T, in Instance) {
	ctx, abort := context.WithCancelCause(t.Context())
	ctx = job.WithHost(ctx, job.Host{Progress: func(job.Progress) { abort(io.EOF) }})
	if _, err := models.Evaluate(ctx, in.Graph, in.Model, models.EvaluateOptions{Given: in.Given, Runs: new(1_000_000_000)}); err != io.EOF {
		t.Errorf("an aborted evaluation returns %v", err)
	}
}
