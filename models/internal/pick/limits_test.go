package pick

import (
	"math"
	"testing"

	"crosscurrent/models/internal/core"
)

func TestPlansOfSeedsAreCountedAsTheyAreListed(t *testing.T) {
	const most = 300
	work := core.NewWork(nil)
	for items := range 12 {
		for steps := range items + 2 {
			limits := Limits{Size: items, Steps: steps}
			for item := range items {
				limits.Items = append(limits.Items, uint32(item))
			}
			wantPlans, wantPartial := 0, 0
			for plan := range limits.Plans(work, 1) {
				wantPlans++
				if len(plan) < steps {
					wantPartial++
				}
			}
			if wantPlans > most {
				wantPlans, wantPartial = math.MaxInt, math.MaxInt
			}
			if plans, partial := limits.Count(work, 1, most); plans != wantPlans || partial != wantPartial {
				t.Errorf("%d of %d: %d plans and %d partial ones, want %d and %d", steps, items, plans, partial, wantPlans, wantPartial)
			}
		}
	}
}
