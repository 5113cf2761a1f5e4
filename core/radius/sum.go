package radius

import (
	"math"

	"limbic/core/float"
	"limbic/core/work"
)

// A Term is man * 2^(exp - 2 Prec), a part of a bound that has not been rounded. man is zero, or lies in
// [2^(2 Prec - 2), 2^(2 Prec)). The ball leaves repeat the arithmetic of this file, and must give the same bits.
type Term struct {
	man uint64
	exp int64
}

// Term returns r exactly. A sum that has the term of Inf is Inf.
func (r Radius) Term() Term { return Term{r.Man << Prec, r.Exp} }

// Product returns x * y, for finite x and y.
func Product(x, y Radius) Term { return Term{x.Man * y.Man, float.AddExp(x.Exp, y.Exp)} }

// Scaled returns |x| * r for finite x and r, with the mantissa of x rounded up to Prec bits.
func Scaled(c *work.Context, x *float.Float, r Radius) Term {
	if x.IsZero() || r.IsZero() {
		return Term{}
	}
	return Term{((stickyTop(c, x)-1)>>(64-Prec) + 1) * r.Man, float.AddExp(x.Exp, r.Exp)}
}

// Sum returns a bound of the sum of at most 16 terms, which then fits a word.
//
// Each is rounded up to the unit of the term with the greatest exponent, which is at most 2^(2 - 2 Prec) of the sum;
// and their total is rounded up once. So a sum of such units is exact if a radius can hold it.
func Sum(terms ...Term) Radius {
	greatest := int64(math.MinInt64)
	for _, t := range terms {
		if t.man != 0 {
			greatest = max(greatest, t.exp)
		}
	}
	var total uint64
	for _, t := range terms {
		if t.man != 0 {
			total += (t.man-1)>>uint64(greatest-t.exp) + 1
		}
	}
	return Upper(total, greatest-2*Prec)
}
