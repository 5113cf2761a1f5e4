package rnsscalar

import (
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"limbic/asm/cpu"
	"limbic/asm/leaf"
	"limbic/asm/leaf/leaftest"
	"limbic/core/float"
	"limbic/core/integer"
	"limbic/core/integer/integertest"
	"limbic/core/rns"
	"limbic/core/round"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

// extremeMantissa returns an odd integer of Long bits. Once a rounding has raised it, its terms are near half their
// moduli and have the given signs, but for the first, which brings it to its size.
func extremeMantissa(r *rand.Rand, f rns.Format, sign func(i int) float64) *big.Int {
	n, by := len(f.Moduli), uint(f.Drop+f.Short-f.Long)
	cofactor := func(i int) *big.Int { return integertest.Big(integer.New(false, f.Cofactors[i])) }
	sum := new(big.Int)
	for i := 1; i < n; i++ {
		term := (int64(f.Moduli[i].P/2) - r.Int64N(1<<20)) * int64(math.Copysign(1, sign(i)))
		sum.Add(sum, new(big.Int).Mul(cofactor(i), big.NewInt(term)))
	}
	// Multiples of P[0] change the first term and the rank alone.
	x := new(big.Int).Lsh(big.NewInt(3), uint(f.Drop+f.Short-2))
	x.Add(x, sum.Mod(sum.Sub(sum, x), cofactor(0)))
	for x.TrailingZeroBits() != by {
		x.Add(x, cofactor(0))
	}
	return x.Rsh(x, by)
}

// setFar sets z to m, with residues as far from zero as a number may have them.
func setFar(c *work.Context, f rns.Format, z rns.Number, m *big.Int) {
	limbs := make([]uint64, len(m.Bits()))
	for k, w := range m.Bits() {
		limbs[k] = uint64(w)
	}
	value := float.FromInt(c, integer.New(false, limbs))
	f.Set(c, z, &value)
	for i, p := range f.Primes {
		residue := float64(f.Residue(z, i))
		if residue <= p/4 {
			residue += p
		} else if residue >= 3*p/4 {
			residue -= 2 * p
		} else if residue < p/2 {
			residue -= p
		}
		z[rns.ResidueWords+i] = math.Float64bits(residue)
	}
}

// The sums of a rounding are greatest when each term has the sign of its factor, or of its fraction, or all have one
// sign. Random mantissas come nowhere near that.
func TestSquaresOfExtremeTerms(t *testing.T) {
	for tier := range cpu.Tiers {
		if tier == cpu.Portable {
			continue
		}
		for _, n := range []int{3, 8, 11, 12, 13, 24, 25, 64, 166} {
			prec := int64(rns.MinPrec)
			for rns.Count(prec+1) <= n {
				prec++
			}
			c, r, f := worktest.Context(), rand.New(rand.NewPCG(11, uint64(n))), rns.Of(prec)
			x, _ := scalar(prec)
			z, _ := scalar(prec)
			for k, mark := 0, c.Mark(); k < 2*(n+2); k++ {
				row, flip := k/2, float64(1-k%2*2)
				m := extremeMantissa(r, f, func(i int) float64 {
					if row == n {
						return flip
					} else if row == n+1 {
						return flip * f.Fractions[i]
					}
					return flip * f.Moduli[row].Factor(f.Quotients[row][i])
				})
				setFar(c, f, x.Number(), m)
				want := slices.Clone(z.Number())
				f.Mul(c, want, x.Number(), x.Number())
				if status := leaftest.Call(t, leaf.Address("rns_sqr"), address(z), address(x)); status != 0 || !same(f, z.Number(), want) {
					t.Fatalf("%v, %d moduli, case %d: %x with the status %d, not %x", tier, n, k, z.Number(), status, want)
				}
				square := f.Float(c, z.Number())
				whole, _ := square.Int(c, round.ToZero)
				off := integertest.Big(whole)
				off.Sub(off, m.Mul(m, m)).Abs(off).Lsh(off, uint(prec))
				if off.Mul(off, big.NewInt(100)).Cmp(m.Mul(m, big.NewInt(163))) >= 0 {
					t.Fatalf("%v, %d moduli, case %d: the relative error is 1.63u or more", tier, n, k)
				}
				c.Release(mark)
			}
			runtime.KeepAlive([]*Scalar{x, z})
		}
	}
}
