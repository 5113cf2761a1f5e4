// Package arraytest gives tests a context in which arrays of integers can grow, and reads elements.
package arraytest

import (
	"sync"

	"limbic/core/array"
	"limbic/core/ball"
	"limbic/core/integer"
	"limbic/core/kinds"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

// keeper lends integers their limbs from the Go heap, and holds on to them.
type keeper struct {
	worktest.Host
	limbs sync.Map
}

func (k *keeper) Grow(growths []integer.Growth) {
	for _, g := range growths {
		limbs := make([]uint64, g.Limbs)
		copy(limbs, g.To.Value().Abs)
		k.limbs.Store(&limbs[0], nil)
		g.To.Limbs, g.To.Capacity = &limbs[0], g.Limbs
	}
}

// Context is worktest.Context, with a host that is an integer.Keeper.
func Context() *work.Context {
	c := worktest.Context()
	c.Host = new(keeper)
	return c
}

// Get returns the exact value of element i, in row-major order.
func Get(c *work.Context, x *array.Array, i int) *ball.Ball {
	v := kinds.Of(x.Kind).Get(c, x.Row(i), 0)
	return &v
}
