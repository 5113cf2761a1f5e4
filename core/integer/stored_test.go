package integer_test

import (
	"slices"
	"testing"

	"limbic/core/integer"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

func TestLongResultsAreStoredWhollyOrNotAtAll(t *testing.T) {
	x := integer.Int{Neg: true, Abs: slices.Repeat([]uint64{1, 2}, integer.LongLimbs/2)}
	var z [2]integer.Stored
	commit := func(c *work.Context) {
		integer.Commit(c, []integer.Result{{To: &z[0], Value: x}, {To: &z[1], Value: x}})
	}
	worktest.Interrupt(t, commit, func() {
		for i := range z {
			if integer.Cmp(worktest.Context(), z[i].Value(), x) != 0 {
				t.Errorf("result %d is wrong", i)
			}
			z[i] = integer.Stored{}
		}
	}, func() bool { return z == [2]integer.Stored{} })
}
