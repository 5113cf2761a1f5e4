package nat

import "limbic/core/work"

// divisionCalibrations lists the thresholds of division and radix conversion that follow the speed of products.
func divisionCalibrations() []calibration {
	type run = func(c *work.Context, z, x, y []uint64)
	// on returns a run of f with a dividend of 2n limbs and a divisor of n.
	on := func(f func(c *work.Context, x, y []uint64)) run {
		return func(c *work.Context, z, x, y []uint64) {
			copy(z[copy(z, y):], x)
			f(c, z, y)
		}
	}
	var prepared Divisor
	var digits []byte
	t, divide := tuned(), on(func(c *work.Context, x, y []uint64) { DivMod(c, x, y) })
	return []calibration{
		{"splitDiv", &t.splitDiv, 16, 200, divide},
		{"barrett", &t.barrett, 12, 400, on(func(c *work.Context, x, y []uint64) {
			if len(prepared) == 0 || Cmp(c, prepared.Value(), y) != 0 {
				prepared = append(prepared[:0], NewDivisor(c, y)...)
			}
			prepared.DivMod(c, x)
		})},
		{"wrappedRemainder", &t.wrappedRemainder, 16, 600, func(c *work.Context, z, x, y []uint64) {
			(&factor{limbs: y}).subProduct(c, z, x, len(y))
		}},
		{"newton", &t.newton, 48, 4000, divide},
		{"keepWrapped", &t.keepWrapped, 200, 4000, func(c *work.Context, z, x, y []uint64) {
			f := newWrappedFactor(c, y, len(y), 2)
			f.subProduct(c, z, x, len(y))
			f.subProduct(c, z, x, len(y))
		}},
		{"keepTransform", &t.keepTransform, 200, 4000, func(c *work.Context, z, x, y []uint64) {
			f := newFactor(c, y, len(x), 2)
			f.mulHighTo(c, z[:len(x)], x)
			f.mulHighTo(c, z[:len(x)], x)
		}},
		{"splitExact", &t.splitExact, 48, 2000, func(c *work.Context, z, x, y []uint64) {
			y[0] |= 1
			DivLowInPlace(c, z[:len(x)], c.Clone(x), y)
		}},
		{"splitDigits", &t.splitDigits, 6, 100, func(c *work.Context, _, x, _ []uint64) { Digits(c, x, 10) }},
		{"splitFromDigits", &t.splitFromDigits, 12, 400, func(c *work.Context, _, x, _ []uint64) {
			for len(digits) < 19*len(x) {
				digits = append(digits, 7)
			}
			FromDigits(c, digits[:19*len(x)], 10)
		}},
	}
}
