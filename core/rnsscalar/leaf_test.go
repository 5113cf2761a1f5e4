package rnsscalar

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"limbic/asm/cpu"
	"limbic/asm/leaf"
	"limbic/asm/leaf/leaftest"
	"limbic/core/float"
	"limbic/core/rns"
	"limbic/core/round"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

const sentinel = 0x7ff5a5a5a5a5a5a5

// escaped keeps what a leaf is given on the heap.
var escaped any

// scalar returns +0, between two sentinels.
func scalar(prec int64) (*Scalar, []uint64) {
	x := Model(prec)
	room := make([]uint64, x.Count+2)
	room[0], room[x.Count+1], x.Words, escaped = sentinel, sentinel, &room[1], &x
	return &x, room
}

func address[T any](x *T) uint64 { return uint64(uintptr(unsafe.Pointer(x))) }

// draw sets z to a special value, to a number close to near, or to one with an edge length and long runs of equal bits.
func draw(c *work.Context, r *rand.Rand, f rns.Format, z, near rns.Number) {
	lengths := []int64{2, 50, f.Prec, f.Prec, f.Short, f.Short + 1, f.Long - 1, f.Long, 2 + r.Int64N(f.Long-1)}
	value := float.New(c, lengths[r.IntN(len(lengths))])
	switch choice := r.IntN(40); {
	case choice < 3:
		value.SetZero(r.IntN(2) == 0)
	case choice == 3:
		value.SetInf(r.IntN(2) == 0)
	case choice == 4:
		value.SetNaN()
	case choice < 15:
		exact := f.Float(c, near)
		exact = exact.WithSign(r.IntN(2) == 0)
		value.Set(c, &exact, round.Nearest)
	default:
		limbs, style := c.Words(float.Words(f.Long)), r.IntN(4)
		for k := range limbs {
			limbs[k] = [...]uint64{^uint64(0), 0, r.Uint64(), r.Uint64()}[style]
		}
		limbs[len(limbs)-1] |= 1 << 63
		spread := []int64{1, 1, 1, 3, 3, 60, 60, 600, 2 * f.Long, 1 << rns.TameBits}[r.IntN(10)]
		value.Round(c, r.IntN(2) == 0, limbs, r.Int64N(2*spread)-spread, false, round.ToZero)
		*value.D |= uint64(r.IntN(2)) << (uint(-value.Prec) % 64)
	}
	f.Set(c, z, &value)
}

var twins = []struct {
	name string
	do   func(f rns.Format, c *work.Context, z, x, y rns.Number)
}{
	{"rns_add", rns.Format.Add},
	{"rns_sub", rns.Format.Sub},
	{"rns_mul", rns.Format.Mul},
	{"rns_div", rns.Format.Div},
	{"rns_sqr", func(f rns.Format, c *work.Context, z, x, _ rns.Number) { f.Mul(c, z, x, x) }},
	{"rns_add_mul", func(f rns.Format, c *work.Context, z, x, y rns.Number) { f.FMA(c, z, x, y, z) }},
	{"rns_sub_mul", func(f rns.Format, c *work.Context, z, x, y rns.Number) { f.SubMul(c, z, x, y, z) }},
	{"rns_set", func(_ rns.Format, _ *work.Context, z, x, _ rns.Number) { copy(z, x) }},
}

func TestEveryLeafHasATwin(t *testing.T) {
	covered := []string{"rns_cmp"}
	for _, twin := range twins {
		covered = append(covered, twin.name)
	}
	for _, name := range leaf.Names {
		if strings.HasPrefix(name, "rns_") && !slices.Contains(covered, name) {
			t.Errorf("no test covers %s", name)
		}
	}
}

func same(f rns.Format, got, want rns.Number) bool {
	residues := unsafe.Slice((*float64)(unsafe.Pointer(&got[rns.ResidueWords])), len(f.Moduli))
	for i, r := range residues {
		if f.Residue(got, i) != f.Residue(want, i) || max(r, -r) > 1.25*f.Primes[i] || want.IsZero() && r != 0 {
			return false
		}
	}
	return slices.Equal(got[:rns.ResidueWords], want[:rns.ResidueWords])
}

func chain(t *testing.T, prec int64, steps int) {
	c, r, f := worktest.Context(), rand.New(rand.NewPCG(8, uint64(prec))), rns.Of(prec)
	var pool [5]*Scalar
	var rooms [len(pool)][]uint64
	for k := range pool {
		pool[k], rooms[k] = scalar(prec)
	}
	order, tame, declined, quotients := new(int32), 0, 0, 0
	escaped = order
	for step, mark := 0, c.Mark(); step < steps; step++ {
		to, twin := r.IntN(len(pool)), twins[r.IntN(len(twins))]
		z, x, y := pool[to], pool[r.IntN(len(pool))], pool[r.IntN(len(pool))]
		if n := x.Number(); r.IntN(3) == 0 || n.IsZero() || max(n.Exponent(), -n.Exponent()) > 4*f.Long || !n.IsTame() {
			draw(c, r, f, n, y.Number())
		}
		a, b := x.Number(), y.Number()
		status := leaftest.Call(t, leaf.Address("rns_cmp"), address(order), address(x), address(y))
		if status != leaf.Declined && (status != 0 || int(*order) != f.Cmp(c, a, b)) {
			t.Fatalf("%d bits, step %d: the order of %x and %x is %d, with the status %d", prec, step, a, b, *order, status)
		}
		allTame := a.IsTame() && b.IsTame() && z.Number().IsTame()
		before, want := slices.Clone(rooms[to]), slices.Clone(z.Number())
		twin.do(f, c, want, a, b)
		result := leaftest.Call(t, leaf.Address(twin.name), address(z), address(x), address(y))
		if result == leaf.Declined && slices.Equal(rooms[to], before) {
			copy(z.Number(), want)
		} else if result != 0 || !same(f, z.Number(), want) || rooms[to][0] != sentinel || rooms[to][z.Count+1] != sentinel {
			t.Fatalf("%d bits, step %d: %s gives %x and the status %d, not %x", prec, step, twin.name, rooms[to], result, want)
		}
		if twin.name == "rns_div" {
			// The floats' leaf declines the long runs of equal bits that these operands favour.
			if result == 0 {
				quotients++
			}
		} else if allTame {
			if tame++; result == leaf.Declined || status == leaf.Declined {
				declined++
			}
		}
		c.Release(mark)
	}
	if tame < steps/2 || declined > tame/10 || quotients < steps/len(twins)/5 {
		t.Errorf("%d bits: the leaves declined %d of %d steps on tame operands, and took %d quotients", prec, declined, tame, quotients)
	}
	runtime.KeepAlive(pool)
}

func TestLeavesMatchTheirTwins(t *testing.T) {
	steps := 25_000
	if testing.Short() {
		steps = 2000
	}
	for tier := range cpu.Tiers {
		if tier == cpu.Portable {
			continue
		}
		// These have 3, 4, 5, 8, 10, 11, 12, 24, 41 and 167 moduli: the edges of vectors and of groups of terms.
		for _, prec := range []int64{rns.MinPrec, 91, 92, 190, 239, 256, 288, 584, 1000, rns.MaxPrec} {
			t.Run(fmt.Sprint(tier, "/", prec), func(t *testing.T) { chain(t, prec, max(steps/(1+int(prec)/300), 1000)) })
		}
	}
}

func TestLeavesDeclineMixedPrecisions(t *testing.T) {
	for tier := range cpu.Tiers {
		for odd := 0; odd < 3 && tier != cpu.Portable; odd++ {
			var all [3]*Scalar
			for k := range all {
				prec := int64(238)
				if k == odd {
					prec++
				}
				c, three := worktest.Context(), float.New(worktest.Context(), 2)
				three.SetFloat64(c, 3, round.Nearest)
				all[k], _ = scalar(prec)
				rns.Of(prec).Set(c, all[k].Number(), &three)
			}
			for _, twin := range twins {
				unused := odd == 2 && (twin.name == "rns_set" || twin.name == "rns_sqr")
				status := leaftest.Call(t, leaf.Address(twin.name), address(all[0]), address(all[1]), address(all[2]))
				if (status == leaf.Declined) == unused {
					t.Errorf("%s, with another precision for argument %d, has the status %d", twin.name, odd, status)
				}
			}
			runtime.KeepAlive(all)
		}
	}
}
