package integer_test

import (
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"limbic/core/edge"
	"limbic/core/integer"
	it "limbic/core/integer/integertest"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

func TestBitsAndBytes(t *testing.T) {
	c := worktest.Context()
	edge.Check(t, 3000, func(t *rapid.T) {
		defer c.Release(c.Mark())
		r := edge.Draw(t)
		x, y, place := it.Draw(r, 5), it.Draw(r, 5), r.IntN(400)
		a, b := it.Big(x), it.Big(y)
		if !it.Equal(integer.And(c, x, y), new(big.Int).And(a, b)) || !it.Equal(integer.Or(c, x, y), new(big.Int).Or(a, b)) ||
			!it.Equal(integer.Xor(c, x, y), new(big.Int).Xor(a, b)) || !it.Equal(integer.Not(c, x), new(big.Int).Not(a)) ||
			x.Bit(c, uint64(place)) != (a.Bit(place) == 1) {
			t.Fatalf("bit operations on %x and %x", a, b)
		}
		if got := x.Magnitude().Bytes(c, integer.BigEndian); !slices.Equal(got, a.Bytes()) || !it.Equal(integer.FromBytes(c, got, integer.BigEndian), new(big.Int).Abs(a)) {
			t.Fatalf("the bytes of |%x| are %x", a, got)
		}
		signed := x.Bytes(c, integer.Signed)
		if !it.Equal(integer.FromBytes(c, signed, integer.Signed), a) || len(signed) > 0 && it.Equal(integer.FromBytes(c, signed[:len(signed)-1], integer.Signed), a) {
			t.Fatalf("the signed bytes of %x are %x", a, signed)
		}
	})
}

func TestRootsNearPowers(t *testing.T) {
	c := worktest.Context()
	edge.Check(t, 2000, func(t *rapid.T) {
		defer c.Release(c.Mark())
		r := edge.Draw(t)
		n := big.NewInt(1 + r.Int64N(edge.Pick[int64](r, 5, 70)))
		base := edge.Big(r.Limbs(1 + r.IntN(5)))
		base.Rsh(base, r.UintN(64))
		x := new(big.Int).Exp(base, n, nil)
		if !it.Equal(integer.Pow(c, it.FromBig(base), n.Uint64()), x) {
			t.Fatalf("%v^%v", base, n)
		}
		x.Add(x, edge.Pick(r, big.NewInt(-1), big.NewInt(0), it.Big(it.Draw(r, 20)))).Abs(x)
		s, rest := integer.Root(c, it.FromBig(x), n.Uint64())
		power, next := new(big.Int).Exp(it.Big(s), n, nil), new(big.Int).Exp(new(big.Int).Add(it.Big(s), big.NewInt(1)), n, nil)
		if rest.Neg || !it.Equal(rest, power.Sub(x, power)) || next.Cmp(x) <= 0 {
			t.Fatalf("root %v of %v is %v", n, x, it.Big(s))
		}
	})
}

// Every divisor of short words is tried on every word, at its shift and at the one before.
func TestWordDivisorIsRightAndLeast(t *testing.T) {
	c := worktest.Context()
	for bits := 1; bits <= 9; bits++ {
		for d := uint64(1); d < 1<<bits; d++ {
			works := func(m uint64, shift int) bool {
				for n := range uint64(1) << bits {
					if n*m>>(bits+shift) != n/d {
						return false
					}
				}
				return true
			}
			m, overflow, shift := integer.WordDivisor(c, d, bits)
			if overflow {
				m += 1 << bits
			}
			if !works(m, shift) || shift > 0 && works((1<<(bits+shift-1)+d-1)/d, shift-1) {
				t.Fatalf("%d in %d bits gives %d and %d", d, bits, m, shift)
			}
		}
	}
}

func TestLongFunctionsCanBeInterrupted(t *testing.T) {
	x := it.Random(edge.New(1), 1<<17)
	short, before := integer.New(false, x.Abs[:3000]), it.Big(x)
	for _, op := range []func(*work.Context){
		func(c *work.Context) { integer.Xor(c, x, x.Negated()) },
		func(c *work.Context) { integer.FromBytes(c, x.Bytes(c, 0), 0) },
		func(c *work.Context) { integer.Pow(c, short, 3) },
		func(c *work.Context) { integer.Root(c, short, 3) },
	} {
		worktest.Interrupt(t, op, func() {}, func() bool { return it.Equal(x, before) })
	}
}
