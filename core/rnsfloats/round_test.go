package rnsfloats

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"limbic/asm/cpu"
	"limbic/asm/rnslanes"
	"limbic/core/rns"
	"limbic/core/work/worktest"
)

// greatestPrec is the greatest precision that n moduli serve.
func greatestPrec(n int) int64 {
	prec := int64(rns.MinPrec)
	for prec < LanePrec && rns.Count(prec+1) <= n {
		prec++
	}
	return prec
}

// extremeInteger returns an integer below P/4 in size, whose terms are near half their moduli and have the given signs.
// Where those would put it near P/2, the last term is halved.
func extremeInteger(r *rand.Rand, b *rns.Basis, sign func(i int) float64) *big.Int {
	n, product := len(b.Moduli), big.NewInt(1)
	for _, m := range b.Moduli {
		product.Mul(product, big.NewInt(int64(m.P)))
	}
	x, rank := new(big.Int), 0.0
	for i, m := range b.Moduli {
		term := int64(m.P/2) - r.Int64N(1<<30)
		if i == n-1 && n%2 == 1 {
			term = term/2 - 1<<36
		}
		term *= int64(math.Copysign(1, sign(i)))
		cofactor := new(big.Int).Quo(product, big.NewInt(int64(m.P)))
		x.Add(x, cofactor.Mul(cofactor, big.NewInt(term)))
		rank += float64(term) / b.Primes[i]
	}
	return x.Sub(x, product.Mul(product, big.NewInt(int64(math.Round(rank)))))
}

// The sums of a rounding are greatest when each term has the sign of its factor, or of its fraction, or all have one
// sign. Random mantissas come nowhere near that. A cut of Drop bits leaves the terms as they are.
func TestRoundingsOfExtremeTerms(t *testing.T) {
	const count = 64
	for tier := range cpu.Tiers {
		for n := rns.Count(rns.MinPrec); n <= rns.Count(LanePrec) && tier != cpu.Portable; n++ {
			if n > 2*rnslanes.MostTerms && n < rns.Count(LanePrec) {
				continue
			}
			c, r := worktest.Context(), rand.New(rand.NewPCG(10, uint64(n)))
			f := newFrame(c, greatestPrec(n), count)
			x, integers := f.newNumbers(c), make([]*big.Int, count)
			for k := range integers {
				row, flip := k/2%(n+2), float64(1-k%2*2)
				integers[k] = extremeInteger(r, f.Basis, func(i int) float64 {
					if row == 0 {
						return flip
					} else if row == 1 {
						return flip * f.Fractions[i]
					}
					return flip * f.Moduli[row-2].Factor(f.Quotients[row-2][i])
				})
				for i, m := range f.Moduli {
					residue := new(big.Int).Mod(integers[k], big.NewInt(int64(m.P)))
					*x.Word(rns.ResidueWords+i, k) = math.Float64bits(float64(residue.Int64()))
				}
				*f.plan.Word(rnslanes.CutWord, k) = uint64(f.Drop)
			}
			got := f.prepare(c, rnslanes.Cut, 0, &x)
			for k, integer := range integers {
				// Every residue must differ from that of the floor by the same few units.
				floor, off := integer.Rsh(integer, uint(f.Drop)), int64(0)
				for i, m := range f.Moduli {
					residue := *(*float64)(ahead(below(got, i), k).Data)
					own := int64(m.Factor(m.Residue(residue - float64(new(big.Int).Mod(floor, big.NewInt(int64(m.P))).Int64()))))
					if i == 0 {
						off = own
					}
					if own != off || math.Abs(float64(off)-0.5) > 1+0.074*float64(n+1) || math.Abs(residue) > 1.76*f.Primes[i] {
						t.Fatalf("%v, %d moduli, element %d: residue %d is %v, which is off by %d", tier, n, k, i, residue, own)
					}
				}
			}
		}
	}
}
