package rns

import (
	"math"

	"limbic/asm/limb"
	"limbic/core/float"
	"limbic/core/nat"
	"limbic/core/round"
	"limbic/core/work"
)

// Set sets z to x: exactly if that has at most Long significant bits, and otherwise rounded to nearest at Prec. The
// mantissa is odd, so that a short value leaves room for exact results.
func (f Format) Set(c *work.Context, z Number, x *float.Float) {
	switch {
	case x.IsNaN():
		z.setSpecial(math.Float64frombits(0xfff << 51))
	case x.IsInf():
		z.setSpecial(math.Inf(int(x.Sign)))
	case x.IsZero():
		z.setSpecial(math.Copysign(0, float64(x.Sign)))
	default:
		limbs := x.Limbs()
		zeros := nat.TrailingZeros(c, limbs)
		length := int64(64*len(limbs) - zeros)
		if length > f.Long {
			mark := c.Mark()
			f.Set(c, z, f.rounded(c, x))
			c.Release(mark)
			return
		}
		f.setResidues(z.residues(), limbs, zeros, float64(x.Sign))
		z[ExponentWord] = uint64(x.Exp - length)
		z.setInterval(interval{float64(x.Sign) * float64(int64(limbs[len(limbs)-1]>>12)) * 0x1p-52, 0x1p-52, length})
	}
}

func (f Format) rounded(c *work.Context, x *float.Float) *float.Float {
	z := float.Alloc(c, f.Prec)
	z.Set(c, x, round.Nearest)
	return z
}

// Float returns x exactly, in scratch, at a precision between Prec and Long.
func (f Format) Float(c *work.Context, x Number) float.Float {
	z := float.New(c, max(f.Prec, x.length()))
	if !x.IsFinite() || x.IsZero() {
		z.SetFloat64(c, x.middle(), round.Nearest)
		return z
	}
	mark := c.Mark()
	t, m := work.Slice[float64](c, len(f.Cofactors)), c.Zeros(len(f.Cofactors[0]))
	f.weigh(t, x.residues(), 0)
	// The sum is |M|. Adding its modulus to each term and n to the rank changes nothing, and makes them all positive.
	n, sign := len(f.Moduli), math.Copysign(1, x.middle())
	for i, p := range f.Primes {
		limb.AddMul1(m, f.Cofactors[i], uint64(int64(sign*t[i]+p)))
	}
	limb.SubMul1(m, f.Cofactors[n], uint64(int64(sign*t[n])+int64(n)))
	z.Round(c, x.Neg(), m, x.Exponent()+64*int64(len(m)), false, round.Nearest)
	c.Release(mark)
	return z
}

// Residue returns the mantissa of x modulo prime number i, from 0 up.
func (b *Basis) Residue(x Number, i int) uint64 { return b.Moduli[i].Residue(x.residues()[i]) }

type floatOperation func(z *float.Float, c *work.Context, x, y *float.Float, mode round.Mode) round.Side

// throughFloats rounds the exact result to nearest at Prec bits.
func (f Format) throughFloats(c *work.Context, z, x, y Number, op floatOperation) {
	v := work.Slice[float.Float](c, 3)
	v[0], v[1], v[2] = float.New(c, f.Prec), f.Float(c, x), f.Float(c, y)
	op(&v[0], c, &v[1], &v[2], round.Nearest)
	f.Set(c, z, &v[0])
}
