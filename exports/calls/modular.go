package calls

import (
	"limbic/core/gcd"
	"limbic/core/integer"
	"limbic/core/nat"
	"limbic/core/residue"
	"limbic/core/round"
	"limbic/core/work"
)

// A Divisor is a nat.Divisor and a sign, stored as an integer is. It has no limbs until it is set.
type Divisor struct{ stored Int }

func (d *Divisor) value() (prepared nat.Divisor, y integer.Int) {
	if d.stored.Length == 0 {
		work.Fail(work.DivideByZero, "division by zero: the divisor has not been set")
	}
	prepared = d.stored.value().Abs
	return prepared, integer.Int{Neg: d.stored.Negative != 0, Abs: prepared.Value()}
}

func divisorSet(c *work.Context, d *Divisor, y *Int) {
	d.stored.store(c, integer.Int{Neg: y.Negative != 0, Abs: nat.NewDivisor(c, y.modulus())})
}

func intDivmodPrepared(c *work.Context, q, r, x *Int, d *Divisor, mode round.Mode) {
	prepared, y := d.value()
	floor, rest := prepared.DivMod(c, x.value().Abs)
	quotient, remainder := integer.RoundQuotient(c, x.value(), y, floor, rest, mode)
	storeAll(c, result{q, quotient}, result{r, remainder})
}

func (m *Int) modulus() []uint64 {
	if m.Length == 0 {
		failDivideByZero()
	}
	return m.value().Abs
}

// storeResidue sets z to r, or to -r, modulo m.
func (z *Int) storeResidue(c *work.Context, neg bool, r, m []uint64) {
	if neg && len(r) != 0 {
		r = nat.Sub(c, m, r)
	}
	z.store(c, integer.New(false, r))
}

func intMulMod(c *work.Context, z, x, y, m *Int) {
	z.storeResidue(c, x.Negative != y.Negative, residue.Mul(c, x.value().Abs, y.value().Abs, m.modulus()), m.modulus())
}

func intMulModPrepared(c *work.Context, z, x, y *Int, m *Divisor) {
	prepared, modulus := m.value()
	_, rest := prepared.DivMod(c, nat.Mul(c, x.value().Abs, y.value().Abs))
	z.storeResidue(c, x.Negative != y.Negative, rest, modulus.Abs)
}

func intPowMod(c *work.Context, z, x, e, m *Int) {
	base, modulus := x.value(), m.modulus()
	if e.Negative != 0 {
		base = gcd.Inverse(c, base, m.value())
	}
	z.storeResidue(c, base.Neg && e.value().Bit(c, 0), residue.Pow(c, base.Abs, e.value().Abs, modulus), modulus)
}

func intInvMod(c *work.Context, z, x, m *Int) { z.store(c, gcd.Inverse(c, x.value(), m.value())) }
