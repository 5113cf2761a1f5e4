package calls

import (
	"slices"
	"testing"

	"limbic/core/array"
	"limbic/core/element"
	"limbic/core/rnsscalar"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

// An element this long is due a poll of its own, which must come before the write.
func TestACancelLeavesAnRNSFloatAsItWas(t *testing.T) {
	c := worktest.Context()
	x := array.New(c, element.Type{Kind: element.Float, Prec: 4 * longPrec}, 1)
	arraySetFloat(c, x, 0, ofI64(c, 3))
	for poll := int64(1); ; poll++ {
		z := rnsscalar.Model(100)
		z.Words = &make([]uint64, z.Count)[0]
		rnsSetI64(c, &z, 7)
		before, host := slices.Clone(z.Number()), worktest.Host{FailPoll: poll}
		if host.Run(func(c *work.Context) { arrayGetRns(c, &z, x, 0) }) == nil {
			return
		}
		if !slices.Equal(z.Number(), before) {
			t.Fatalf("the destination has changed by poll %d", poll)
		}
	}
}
