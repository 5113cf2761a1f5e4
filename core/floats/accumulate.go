package floats

import (
	"slices"
	"unsafe"

	"limbic/asm/digits"
	"limbic/asm/exact"
	"limbic/core/element"
	"limbic/core/float"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
)

var _ = [exact.MaxTerms - element.MostTerms]struct{}{}

func exactFloats(x element.Run) exact.Floats {
	return exact.Floats{Data: (*uint64)(x.Data), Plane: x.Plane, Digits: Digits(x.Prec)}
}

// withDigits returns x with n digits, in scratch if it has fewer.
func (m *kind) withDigits(c *work.Context, x element.Run, n int) exact.Floats {
	have := Digits(x.Prec)
	if have == n {
		return exactFloats(x)
	}
	z := exact.Floats{Data: &c.Zeros((n + 3) * x.Len)[0], Plane: x.Len, Digits: n}
	for k := range m.Layout(x.Prec).Words {
		copy(unsafe.Slice(z.Word(k+min(k, 1)*(n-have), 0), x.Len), unsafe.Slice(x.Word(k, 0), x.Len))
	}
	return z
}

func (m *kind) Accumulate(c *work.Context, t *element.Total, x, y element.Run) bool {
	if x.Prec > LanePrec || y.Prec > LanePrec {
		return false
	}
	n := Digits(max(x.Prec, y.Prec))
	xs, ys := m.withDigits(c, x, n), exact.Floats{}
	if y.Len != 0 {
		ys = m.withDigits(c, y, n)
	}
	addTerms(c, &t.Mid, xs, ys, x.Len, func(i int) {
		if a := m.Get(c, x, i); y.Len == 0 {
			t.Mid.Add(&a.Mid)
		} else {
			b := m.Get(c, y, i)
			t.Mid.AddProduct(&a.Mid, &b.Mid)
		}
	})
	if m.encloses {
		addSpreads(c, &t.Spread, xs, ys, x.Len, func(i int) {
			if a := m.Get(c, x, i); y.Len == 0 {
				r := a.Rad.Float(c)
				t.Spread.Add(&r)
			} else {
				b := m.Get(c, y, i)
				t.AddProductSpread(c, &a, &b)
			}
		})
	}
	return true
}

// addSpreads makes the bound of each term a float of one digit, and sums those as it would any others. It leaves to
// wild the terms whose bounds are no such floats.
func addSpreads(c *work.Context, sum *float.Sum, x, y exact.Floats, count int, wild func(i int)) {
	plane := count | 7 + 1
	planes := c.Aligned(2 * plane)
	heads, mans, bounds := planes[:count], planes[plane:][:count], exact.Floats{Data: &planes[0], Plane: plane, Digits: 1}
	if y.Digits != 0 {
		exact.Spread(&work.Slice[digits.Call](c, 1)[0], bounds, x, y, count)
	} else {
		for i := range count {
			exp := *x.Word(x.Digits+2, i)
			if heads[i], mans[i] = 2*exp, *x.Word(x.Digits+1, i)<<(DigitBits-radius.Prec); int64(exp) > float.MaxExp {
				mans[i] = exact.Wild
			}
		}
	}
	if !slices.ContainsFunc(mans, func(man uint64) bool { return man != 0 }) {
		return
	}
	addTerms(c, sum, bounds, exact.Floats{}, count, func(i int) {
		if mans[i] == exact.Wild {
			wild(i)
			return
		}
		bound := float.New(c, 64)
		bound.Round(c, false, mans[i:i+1], int64(heads[i])>>1+64-DigitBits, false, round.Ceiling)
		sum.Add(&bound)
	})
}
