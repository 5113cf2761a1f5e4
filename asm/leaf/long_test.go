package leaf

import (
	"math/big"
	"runtime"
	"slices"
	"testing"
	"unsafe"

	"limbic/asm/leaf/leaftest"
	"limbic/core/edge"
	"limbic/core/float"
	ft "limbic/core/float/floattest"
	"limbic/core/round"
)

// A fenced is a float of any length on the heap, with a sentinel at each end of its limbs.
type fenced struct {
	float.Float
	words []uint64
}

var escapedFloat *fenced

func fence(x *float.Float) *fenced {
	escapedFloat = &fenced{*x, slices.Concat([]uint64{sentinel}, x.Limbs(), []uint64{sentinel})}
	escapedFloat.D = &escapedFloat.words[1]
	return escapedFloat
}

func (x *fenced) address() uint64 { return uint64(uintptr(unsafe.Pointer(&x.Float))) }

func (x *fenced) holds(want *float.Float) bool {
	return ft.Same(&x.Float, want) && x.words[0] == sentinel && x.words[len(x.words)-1] == sentinel
}

// long returns the float whose mantissa is the low prec bits of m, with the top one set, and either sign.
func (h *harness) long(prec int, exp int64, m *big.Int) *float.Float {
	m = new(big.Int).Mod(m, power(prec))
	limbs := edge.FromBig(m.Lsh(m.SetBit(m, prec-1, 1), uint(-prec&63)))
	return &float.Float{Prec: int64(prec), Sign: h.sign(), Exp: exp, D: &limbs[0]}
}

// dense draws prec bits with no pattern.
func (h *harness) dense(prec int) *big.Int {
	limbs := make([]uint64, (prec+63)/64)
	for i := range limbs {
		limbs[i] = h.Uint64()
	}
	m := edge.Big(limbs)
	return m.Rsh(m, uint(-prec&63)).SetBit(m, prec-1, 1)
}

// anyMantissa draws one that is dense, made of edge limbs, short, or next to a power of two.
func (h *harness) anyMantissa(prec int) *big.Int {
	switch h.IntN(4) {
	case 0:
		return h.dense(prec)
	case 1:
		return h.mantissa(prec)
	case 2:
		bits := 1 + h.IntN(prec)
		return new(big.Int).Lsh(h.dense(bits), uint(prec-bits))
	}
	m := new(big.Int).Mod(big.NewInt(h.Int64N(4)-2), power(prec))
	return m.SetBit(m, prec-1, 1)
}

// try calls a leaf of z, x and y in one of the aliasings and modes. It reports whether the leaf took the call, and stops
// the test unless that did what the twin does, or else nothing.
func (h *harness) try(leaf floatLeaf, x, y *float.Float, roles [3]int) bool {
	mode := edge.Pick(h.Rand, round.Modes...)
	want := []*float.Float{ft.Draw(h.Rand, x.Prec, 99), ft.Clone(x), ft.Clone(y)}
	got := []*fenced{fence(want[0]), fence(x), fence(y)}
	status := leaftest.Call(h.T, h.entries[leaf.name], got[roles[0]].address(), got[roles[1]].address(), got[roles[2]].address(),
		h.Uint64()<<32|uint64(mode))
	side := round.Side(Declined)
	if status != Declined {
		side = leaf.twin(want[roles[0]], h.c, want[roles[1]], want[roles[2]], mode)
	}
	for i := range got {
		if !got[i].holds(want[i]) || status != int32(side) {
			h.Fatalf("%s, mode %d, roles %v of\n%s\n%s\nleaves float %d as\n%s, status %d; want\n%s, status %d", leaf.name, mode, roles,
				ft.Show(x), ft.Show(y), i, ft.Show(&got[i].Float), status, ft.Show(want[i]), side)
		}
	}
	return status != Declined
}

// expect tries leaves that must take the call just if taken is set.
func (h *harness) expect(taken bool, leaves []floatLeaf, x, y *float.Float) {
	for _, leaf := range leaves {
		if h.IntN(2) == 0 {
			x, y = y, x
		}
		if h.try(leaf, x, y, aliasings[edge.Pick(h.Rand, 0, 0, 1, 1, 2, 2, 3, 4)]) != taken {
			h.Fatalf("%s at %d bits: taken is not %v", leaf.name, x.Prec, taken)
		}
	}
}

// precOf draws a precision of n limbs.
func (h *harness) precOf(n int) int { return 64*n - edge.Pick(h.Rand, 0, 0, 1, 2, 63, h.IntN(64)) }

func TestLongFloatSums(t *testing.T) {
	onLeaves(t, "float_add", func(h *harness) {
		for _, n := range []int{5, 6, 7, 8, 11, 21} {
			for i := range 64*n + 200 {
				for range 21 / n {
					prec, gap := h.precOf(n), int64(i)
					draw := func(exp int64) *float.Float { return h.long(prec, exp, h.anyMantissa(prec)) }
					h.expect(true, floatSums, draw(5), draw(5-gap))
					h.expect(true, floatSums, draw(5), draw(5-edge.Pick(h.Rand, 0, 1, 2, 63, 64, 65, int64(prec), int64(prec)+1, 1<<38, expBound)))
					h.expect(true, floatSums, draw(edge.Pick[int64](h.Rand, 0, float.ExpZero)), draw(float.ExpZero))

					// Cancellation down to every length, within a binade and across a power of two.
					m, left := h.mantissa(prec), h.mantissa(1+i%prec)
					h.expect(true, floatSums, h.long(prec, 3, m), h.long(prec, 3, m.Xor(m, left)))
					left.Rsh(left, 1)
					h.expect(true, floatSums, h.long(prec, 3, left), h.long(prec, 2, m.Not(m.Rsh(left, uint(h.IntN(3))))))
				}
			}
		}
	})
}

func TestLongFloatProducts(t *testing.T) {
	onLeaves(t, "float_mul", func(h *harness) {
		const most = 128
		for n := 5; n <= most+1; n++ {
			for range 4 + 1000/n {
				prec := h.precOf(n)
				check := func(x, y *big.Int) {
					h.expect(n <= most, floatProduct, h.long(prec, h.Int64N(99), x), h.long(prec, -h.Int64N(99), y))
				}
				check(h.anyMantissa(prec), h.anyMantissa(prec))
				check(h.dense(prec), h.dense(prec))
				check(ft.NearBoundary(h.Rand, prec))
				x := h.dense(prec)
				check(x, h.near(new(big.Int).Quo(power(2*prec-1), x), 1))
			}
		}
	})
}

// anyFloat draws a float of any class and length, often a rounded or disturbed copy of like.
func (h *harness) anyFloat(like *float.Float) *float.Float {
	prec := max(2, h.precOf(1+h.IntN(edge.Pick(h.Rand, 2, 14))))
	x := h.long(prec, edge.Pick[int64](h.Rand, 0, 0, 0, 0, 1, -1, float.MaxExp, -float.MaxExp, float.ExpZero, float.ExpInf), h.anyMantissa(prec))
	switch h.IntN(16) {
	case 0:
		x.SetNaN()
	case 1, 2, 3, 4, 5, 6, 7:
		if like != nil {
			x.Set(h.c, like, edge.Pick(h.Rand, round.Modes...))
			x.Limbs()[h.IntN(len(x.Limbs()))] |= h.Uint64N(2) << 63
		}
	}
	return x
}

func TestFloatSet(t *testing.T) {
	onLeaves(t, "float_set", func(h *harness) {
		for range 60000 {
			x, mode := h.anyFloat(nil), edge.Pick(h.Rand, round.Modes...)
			want := h.anyFloat(nil)
			z, from := fence(want), fence(x)
			if h.IntN(16) == 0 {
				z, want = from, x
			}
			side := round.Side(Declined)
			if x.Exp != float.MaxExp || z.Prec >= x.Prec {
				side = want.Set(h.c, x, mode)
			}
			status := leaftest.Call(h.T, h.entries["float_set"], z.address(), from.address(), h.Uint64()<<32|uint64(mode))
			if status != int32(side) || !z.holds(want) || !from.holds(x) {
				h.Fatalf("%s in mode %d gives %s, status %d; want %s, status %d", ft.Show(x), mode, ft.Show(&z.Float), status, ft.Show(want), side)
			}
		}
	})
}

var escapedOrder *[2]int32

func TestFloatCmp(t *testing.T) {
	onLeaves(t, "float_cmp", func(h *harness) {
		for range 60000 {
			x := fence(h.anyFloat(nil))
			y := fence(h.anyFloat(&x.Float))
			if h.IntN(2) == 0 {
				x, y = y, x
			}
			escapedOrder = &[2]int32{7, 7}
			want, wantStatus := *escapedOrder, int32(Declined)
			if !x.IsNaN() && !y.IsNaN() {
				want[0], wantStatus = int32(float.Cmp(nil, &x.Float, &y.Float)), 0
			}
			status := leaftest.Call(h.T, h.entries["float_cmp"], uint64(uintptr(unsafe.Pointer(escapedOrder))), x.address(), y.address())
			if status != wantStatus || *escapedOrder != want {
				h.Fatalf("%s and %s give %v, status %d", ft.Show(&x.Float), ft.Show(&y.Float), *escapedOrder, status)
			}
			runtime.KeepAlive(x)
			runtime.KeepAlive(y)
		}
	})
}
