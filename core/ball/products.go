package ball

import (
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
)

// FMMA makes z contain x * y + v * w.
func (z *Ball) FMMA(c *work.Context, x, y, v, w *Ball) {
	as, br, rs := productSpread(c, x, y)
	cu, dt, tu := productSpread(c, v, w)
	side := z.Mid.FMMA(c, &x.Mid, &y.Mid, &v.Mid, &w.Mid, round.Nearest)
	z.setRadius(radius.Sum(as, br, rs, cu, dt, tu, z.roundingError(side)))
}
