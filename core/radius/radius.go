// Package radius is the short unsigned float in which error bounds are kept. Every operation rounds up, unless its
// name says Lower.
package radius

import (
	"math"
	"math/bits"

	"limbic/core/float"
	"limbic/core/nat"
	"limbic/core/work"
)

// Prec is the length of a mantissa. Two of them multiply in a word, with room to add the products.
const Prec = 30

// A Radius is Man * 2^(Exp - Prec), with 2^(Prec-1) <= Man < 2^Prec and |Exp| <= float.MaxExp, so that a float holds
// it exactly; or zero, the zero value; or Inf.
type Radius struct {
	Man uint64
	Exp int64
}

// Inf stands above every finite radius.
var Inf = Radius{1 << (Prec - 1), float.MaxExp + 1}

func (r Radius) IsZero() bool { return r.Man == 0 }
func (r Radius) IsInf() bool  { return r.Exp > float.MaxExp }

// Upper returns the least radius that is at least man * 2^exp.
func Upper(man uint64, exp int64) Radius {
	if man == 0 {
		return Radius{}
	}
	zeros := bits.LeadingZeros64(man)
	man = (man<<(zeros&63)-1)>>(64-Prec) + 1
	carry := man >> Prec
	// If this sum wraps, it lands out of range too, and the sign of exp tells on which side it belongs.
	if e := exp + int64(64-zeros) + int64(carry); -float.MaxExp <= e && e <= float.MaxExp {
		return Radius{man >> (carry & 1), e}
	}
	if exp > 0 {
		return Inf
	}
	return Radius{1 << (Prec - 1), -float.MaxExp}
}

// Of returns the least radius that is at least |x|. For NaN that is Inf.
func Of(c *work.Context, x *float.Float) Radius {
	switch {
	case x.IsZero():
		return Radius{}
	case !x.IsRegular():
		return Inf
	}
	return Upper(stickyTop(c, x), x.Exp-64)
}

// stickyTop returns a word that rounds up to Prec bits as the mantissa of a regular x does.
func stickyTop(c *work.Context, x *float.Float) uint64 {
	limbs := x.Limbs()
	top := limbs[len(limbs)-1]
	if top<<Prec == 0 && !nat.IsZero(c, limbs[:len(limbs)-1]) {
		top |= 1
	}
	return top
}

// LowerOf returns the greatest radius that is at most |x|, for a finite x.
func LowerOf(x *float.Float) Radius {
	if x.IsZero() {
		return Radius{}
	}
	limbs := x.Limbs()
	return Radius{limbs[len(limbs)-1] >> (64 - Prec), x.Exp}
}

// Float returns r exactly, in scratch.
func (r Radius) Float(c *work.Context) float.Float {
	z := float.New(c, Prec)
	if r.IsInf() {
		z.SetInf(false)
	} else if !r.IsZero() {
		*z.D, z.Exp = r.Man<<(64-Prec), r.Exp
	}
	return z
}

// Less reports whether x < y.
func Less(x, y Radius) bool {
	if x.IsZero() || y.IsZero() || x.Exp == y.Exp {
		return x.Man < y.Man
	}
	return x.Exp < y.Exp
}

// Add returns x + y.
func Add(x, y Radius) Radius {
	if Less(x, y) {
		x, y = y, x
	}
	if y.IsZero() || x.IsInf() {
		return x
	}
	// In units of 2^-32 of the last place of x, y counts as its ceiling.
	return Upper(x.Man<<32+(y.Man<<32-1)>>uint64(x.Exp-y.Exp)+1, x.Exp-Prec-32)
}

// Mul returns x * y. Inf bounds some finite number, so zero times it is zero.
func Mul(x, y Radius) Radius {
	if !x.IsZero() && !y.IsZero() && (x.IsInf() || y.IsInf()) {
		return Inf
	}
	return Upper(x.Man*y.Man, float.AddExp(x.Exp, y.Exp-2*Prec))
}

// Shift returns r * 2^exp.
func (r Radius) Shift(exp int64) Radius {
	if r.IsInf() {
		return r
	}
	return Upper(r.Man, float.AddExp(r.Exp-Prec, exp))
}

// Scale returns |x| * r for a finite x. Unlike Of(x), it does not overflow before the product does.
func Scale(c *work.Context, x *float.Float, r Radius) Radius {
	if x.IsZero() || r.IsInf() {
		return Mul(Of(c, x), r)
	}
	t := Scaled(c, x, r)
	return Upper(t.man, t.exp-2*Prec)
}

// Div returns x / y for a finite y, and Inf if y is zero.
func Div(x, y Radius) Radius {
	if x.IsInf() || y.IsZero() {
		return Inf
	}
	return Upper((x.Man<<32+y.Man-1)/y.Man, float.AddExp(x.Exp, -y.Exp-32))
}

// LowerSqrtSum returns a lower bound of sqrt(x) + sqrt(y), for finite x >= y.
func LowerSqrtSum(x, y Radius) Radius {
	if x.IsZero() {
		return x
	}
	// Both become integers below 2^62, in units of the same even power of two.
	unit := (x.Exp - 61) &^ 1
	sum := lowerSqrt(x.Man << (x.Exp - Prec - unit))
	if !y.IsZero() {
		sum += lowerSqrt(y.Man << (x.Exp - Prec - unit) >> uint64(x.Exp-y.Exp))
	}
	n := bits.Len64(sum)
	return Radius{sum >> (n - Prec), unit/2 + int64(n)}
}

// lowerSqrt returns floor(sqrt(n)) for n < 2^62. The double's root is within 2^-21 of the true one.
func lowerSqrt(n uint64) uint64 {
	root := uint64(math.Sqrt(float64(n))) + 1
	for root*root > n {
		root--
	}
	return root
}
