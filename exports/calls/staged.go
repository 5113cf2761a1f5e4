package calls

import (
	"slices"
	"unsafe"

	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/round"
	"limbic/core/work"
)

// results says which arguments of an operation are the floats, or the balls, that it writes.
type results struct {
	words []int
	balls bool
}

// areLong reports whether a cancel could leave one of them half written. A ball begins with a float.
func (r *results) areLong(a *Arguments) bool {
	return slices.ContainsFunc(r.words, func(word int) bool {
		z := argument[*float.Float](a, word)
		return z != nil && z.IsLong()
	})
}

// runStaged runs a body on stand-ins for its results, which take their places only if it succeeds, or fails with
// them written. A long one has a block of its own, and hands that over.
func runStaged(c *work.Context, run body, a *Arguments, r *results) round.Side {
	own, standIns := &work.Slice[Arguments](c, 1)[0], work.Slice[ball.Ball](c, len(r.words))
	*own = *a
	defer func() {
		for i := range standIns {
			if spare := &standIns[i].Mid; spare.IsLong() {
				c.Free(spare.Limbs())
			}
		}
	}()
	for i, word := range r.words {
		z := argument[*float.Float](a, word)
		switch {
		case z == nil:
			continue
		case i > 0 && a[word] == a[r.words[0]]:
			failSameDestination()
		case z.IsLong():
			standIns[i].Mid = float.Float{Prec: z.Prec, Sign: 1, Exp: float.ExpZero, D: &c.Allocate(float.Words(z.Prec))[0]}
		default:
			standIns[i] = ball.New(c, z.Prec)
		}
		own[word] = uint64(uintptr(unsafe.Pointer(&standIns[i])))
	}
	var side round.Side
	failure := work.Try(func() { side = run(c, own) })
	if failure != nil && !failure.Written {
		panic(failure)
	}
	for i, word := range r.words {
		z, value := argument[*float.Float](a, word), &standIns[i]
		switch {
		case z == nil:
			continue
		case z.IsLong():
			*z, value.Mid = value.Mid, *z
		default:
			z.Set(c, &value.Mid, round.Nearest)
		}
		if r.balls {
			argument[*ball.Ball](a, word).Rad = value.Rad
		}
	}
	if failure != nil {
		panic(failure)
	}
	return side
}
