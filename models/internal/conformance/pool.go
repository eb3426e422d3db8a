package conformance

import (
	"math"
	"slices"
	"strings"
	"testing"

	"crosscurrent/models"
)

const poolSamples = 20_000

// poolAgrees holds a pool's value to enumeration, and its gains to its values.
func poolAgrees(t *testing.T, s Subject, in Instance, exact *models.Evaluation) {
	pool, err := models.NewPool(t.Context(), in.Graph, in.Model, models.PoolOptions{Count: new(poolSamples)})
	if err != nil && (in.Given.Removed != nil || strings.Contains(err.Error(), "a function of yours")) {
		return
	}
	Must(pool, err)(t)
	whole := Must(pool.Values(t.Context(), []models.Given{in.Given}))(t)[0]
	if math.Abs(whole-exact.Value) > poolSlack(s, in, pool, exact) {
		t.Errorf("the pool gives %v for %+v, which is worth %v", whole, in.Given, exact.Value)
	}
	if in.Given.Seeds == nil {
		return
	}
	for node, gain := range Must(pool.Gains(t.Context(), in.Given))(t) {
		more := models.Given{Seeds: append(slices.Clone(in.Given.Seeds), in.Graph.IDs[node])}
		values, err := pool.Values(t.Context(), []models.Given{more})
		if err != nil { // the node is the rival's
			values = []float64{whole}
		}
		if math.Abs(whole+gain-values[0]) > 1e-5 {
			t.Errorf("node %d gains %v, but takes the value from %v to %v", node, gain, whole, values[0])
		}
	}
}

// poolSlack is five standard errors of scores between 0 and 1, or what the subject allows.
func poolSlack(s Subject, in Instance, pool *models.Pool, exact *models.Evaluation) float64 {
	if s.PoolSlack != nil {
		return s.PoolSlack(in, exact)
	}
	return 2.5*pool.Unit*math.Sqrt(poolSamples) + 1e-9
}

// rolesAgree holds what Explain says, by enumeration and by sampling, to plans that are evaluated one by one.
func rolesAgree(t *testing.T, s Subject, in Instance, exact *models.Evaluation) {
	if in.Given.Seeds == nil {
		return
	}
	value := func(seeds ...string) float64 {
		return Exact(t, in.Graph, in.Model, models.Given{Seeds: append([]string{}, seeds...)}).Value
	}
	options := models.ExplainOptions{Given: in.Given, Substitutes: new(1), Samples: new(poolSamples)}
	roles := Must(models.Explain(t.Context(), in.Graph, in.Model, options))(t)
	if len(roles) == 0 {
		return
	}
	role, slack := roles[0], 1e-9
	if pool, err := models.NewPool(t.Context(), in.Graph, in.Model, models.PoolOptions{Count: new(poolSamples)}); err == nil && s.PoolSlack == nil {
		slack = poolSlack(s, in, pool, exact)
	} else {
		options.Samples, options.Exact = nil, true
		role = Must(models.Explain(t.Context(), in.Graph, in.Model, options))(t)[0]
	}
	others := slices.DeleteFunc(slices.Clone(in.Given.Seeds), func(seed string) bool { return seed == role.Seed })
	alone, loss := value(role.Seed)-value(), exact.Value-value(others...)
	if math.Abs(role.Alone-alone) > slack || math.Abs(role.Loss-loss) > slack {
		t.Errorf("%+v, but it wins %v alone and the loss is %v", role, alone, loss)
	}
	for _, substitute := range role.Substitutes {
		if change := value(append(others, substitute.Node)...) - exact.Value; math.Abs(substitute.Change-change) > 2*slack {
			t.Errorf("%+v, but the change is %v", role, change)
		}
	}
}
