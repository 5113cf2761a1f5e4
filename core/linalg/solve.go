package linalg

import (
	"math/bits"

	"limbic/core/element"
	"limbic/core/work"
)

// solveBalls encloses A^-1 B for all points of a and b, aiming at prec bits. It returns nil if it cannot prove that
// every A is regular.
//
// Let R A = I + F. For any guess x, the error e = A^-1 B - x satisfies e = R (B - A x) - F e. So with d = R (B - A x),
// |e - d| <= (C + C^2 + ...) |d| (Krawczyk, 1969). The new guess x + d is better by the gain of F. Only the residual
// needs the full precision; so with few columns in B, R is short and many steps are taken. A small system
// starts from a guess of the full precision, and takes only the last step.
func solveBalls(c *work.Context, a, b matrix, prec int64) matrix {
	steps, small := min(2+(height(a)-1)/width(b), mostSteps), isSmall(height(a), width(b))
	if small {
		steps = mostSteps
	}
	stepUnits := width(b) + 8 // a third of the search, if B is square
	progress := stagesOf(c, 3*height(a)+steps*stepUnits)
	defer progress.Done()
	progress.next(0)
	scaled, ok := balance(c, a)
	if !ok {
		return nil
	}
	a, b = scaled.a, scaledRows(c, b, scaled.rows)
	var r matrix
	var order []int
	progress.next(3 * height(a))
	search := newSearch(prec, a.Prec, steps)
	k := search.run(c, func(short int64) (f matrix) {
		r, order, f = precondition(c, a, short)
		return f
	})
	if !k.holds() {
		return nil
	}
	correction := func(rest matrix) matrix { return product(c, r.Type, r, permuted(c, rest, order)) }
	progress.next(stepUnits)
	var x matrix
	long, step := ballsOf(prec+2*guardBits), steps
	// No element of A exceeds 1, so R magnifies the rounding of A x by at most n^2 times its own greatest element.
	_, top := exponentRange(c, r)
	longer := long.Prec + max(r.Prec, min(top, search.most)+2*int64(bits.Len(uint(height(a)))))
	if small {
		x = guessSmall(c, a, b, long.Prec, longer)
	}
	if x == nil {
		x, step = exactly(c, midpoints(c, correction(converted(c, r.Type, b)))), 2
	}
	for ; ; step++ {
		progress.next(stepUnits)
		d := correction(residual(c, r.Type, longer, b, a, x))
		x = computed(c, long, element.Add, x, d)
		if step == steps || int64(step)*k.gain() >= prec+guardBits {
			widen(c, x, k.tail(c, magnitudes(c, d)))
			return scaledRows(c, x, scaled.columns)
		}
		x = exactly(c, midpoints(c, x))
	}
}

// precondition returns exact balls r of prec bits, and f = r P A - I; or no f if it finds none.
func precondition(c *work.Context, a matrix, prec int64) (r matrix, order []int, f matrix) {
	progress := stagesOf(c, 4)
	defer progress.Done()
	progress.next(0)
	rounded := converted(c, ballsOf(max(prec, doublePrec)), a)
	progress.next(3)
	if r, order = preconditioner(c, rounded, prec); r == nil {
		return nil, nil, nil
	}
	r, rounded = exactly(c, r), permuted(c, rounded, order)
	progress.next(1)
	f = product(c, r.Type, r, rounded)
	addIdentity(c, element.Sub, f)
	return r, order, f
}

// mostSteps bounds the steps of refinement.
const mostSteps = 12

// fitBalls encloses the least-squares solution for all points of a and b, or returns nil if it cannot prove that the
// columns of every A are independent.
//
// The normal equations of the midpoints, at twice the precision, only give a triangular S for which Q = A S^T is nearly
// orthonormal. For any guess x, the solution is x + S^T (Q^T Q)^-1 Q^T (B - A x), and Q^T Q is well conditioned. So the
// radii of the data grow by the condition number of A, and its square multiplies only the residual, as it must.
//
// The result is rough if long bits were too few to bring Q^T Q near I. It is then still proved, but may be wide.
func fitBalls(c *work.Context, a, b matrix, prec, long int64) (x matrix, rough bool) {
	t, transposed := ballsOf(long), a.Transpose(c)
	progress := stagesOf(c, 16)
	defer progress.Done()
	progress.next(1)
	normal := product(c, floatsOf(long), midpoints(c, transposed), midpoints(c, a))
	progress.next(2)
	e := eliminate(c, normal, long, false)
	if e.failed >= 0 {
		return nil, false
	}
	progress.next(2)
	s := e.choleskyInverse(c)
	progress.next(1)
	q := product(c, t, s, transposed)
	progress.next(2)
	gram := product(c, t, q, q.Transpose(c))
	correction := func(rest matrix) matrix {
		rest = product(c, t, q, rest)
		progress.next(4)
		y := solveBalls(c, gram, rest, max(prec, long/2))
		if progress.next(0); y == nil {
			return nil
		}
		return product(c, t, s.Transpose(c), y)
	}
	progress.next(0)
	if x = correction(b); x == nil {
		return nil, false
	}
	x = exactly(c, midpoints(c, x))
	d := correction(residual(c, t, long+a.Prec+2*guardBits, b, a, x))
	if d == nil {
		return nil, false
	}
	return computed(c, t, element.Add, x, d), !isNearIdentity(c, midpoints(c, gram))
}

// isNearIdentity reports whether the floats a differ from I by a contraction.
func isNearIdentity(c *work.Context, a matrix) bool {
	defer c.Release(c.Mark())
	f := converted(c, floatsOf(doublePrec), a)
	addIdentity(c, element.Sub, f)
	k := contract(c, f, doublePrec)
	return k.holds()
}

// exponentRange returns the exponents of the least and the largest element but zeros, held within 2^61 either way.
func exponentRange(c *work.Context, a matrix) (low, high int64) {
	const far = 1 << 61
	low, high = far, -far
	visitRows(c, a, func(_ int, row *element.Run) {
		for j := range row.Len {
			if size := magnitudeAt(row, j); !size.IsZero() {
				exp := min(max(size.Exp, -far), far)
				low, high = min(low, exp), max(high, exp)
			}
		}
	})
	return low, high
}

// exponentSpan is the distance between those, up to a limit.
func exponentSpan(c *work.Context, a matrix, limit int64) int64 {
	low, high := exponentRange(c, a)
	return min(max(high-low, 0), limit)
}
