package float_test

import (
	"testing"

	"limbic/core/float"
	ft "limbic/core/float/floattest"
	"limbic/core/round"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

func TestSparseSumTakesLinearScratch(t *testing.T) {
	const n = 2000
	var host worktest.Host
	side := round.Above
	failure := host.Run(func(c *work.Context) {
		s, term := float.NewSum(c, n), ft.New(2)
		for term.SetFloat64(c, 1, round.Nearest); term.Exp > 1-256*n; term.Exp -= 256 {
			s.Add(term)
		}
		side = s.Round(ft.New(256*n), round.Nearest)
	})
	if failure != nil || side != round.Exact || host.Peak.Load() > 100*n {
		t.Errorf("failure %v, side %d, %d words of scratch", failure, side, host.Peak.Load())
	}
}
