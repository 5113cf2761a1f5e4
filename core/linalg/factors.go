package linalg

import (
	"limbic/core/array"
	"limbic/core/ball"
	"limbic/core/element"
	"limbic/core/radius"
	"limbic/core/reduce"
	"limbic/core/work"
)

// A reduction is left * P A * right = I + F, for exact triangular matrices left and right, and a small F. What is
// wanted of I + F is known to first order, with an error of the second; so left and right need only half the precision.
type reduction struct {
	*elimination
	contraction
	left, right matrix
	partial, f  matrix // partial is left * P A
}

// reduceToIdentity aims at results of prec bits. With pivots, left has a unit diagonal, and partial is set even if the
// contraction does not hold. Without, a is symmetric, and right is the transpose of left.
func reduceToIdentity(c *work.Context, a matrix, prec int64, pivots bool) *reduction {
	r := new(reduction)
	r.contraction = newSearch(prec+guardBits, a.Prec, 2).run(c, func(short int64) matrix {
		t := ballsOf(short + prec/2 + 2*guardBits)
		progress := stagesOf(c, 6)
		progress.next(2)
		r.elimination = eliminate(c, a, short, pivots)
		if progress.next(1); pivots {
			r.left = exactly(c, r.lowerInverse(c))
		} else if r.failed < 0 {
			r.left = r.choleskyInverse(c)
		} else {
			return nil
		}
		progress.next(1)
		if r.partial = product(c, t, r.left, permuted(c, a, r.order)); r.failed >= 0 {
			return nil
		}
		progress.next(1)
		if r.right = r.left.Transpose(c); pivots {
			r.right = exactly(c, invertTriangle(c, r.lu, upperPart))
		}
		progress.next(1)
		r.f = product(c, t, r.partial, r.right)
		addIdentity(c, element.Sub, r.f)
		return r.f
	})
	return r
}

// nearFactors encloses the factors of I + F, of which the lower has a unit diagonal.
//
// Let F_k be the leading block of order k. Then I + F_k is regular, so the factors exist. Off the diagonal, their
// elements are u_ij = f_ij - F[i, :i-1] (I + F_(i-1))^-1 F[:i-1, j] and l_ij = F[i, :j] (I + F_j)^-1 e_j, and u_ii has 1 more.
// Expanding the inverses shows that each differs from f_ij by at most (C^2 + C^3 + ...)_ij (Barrlund, 1991).
func (r *reduction) nearFactors(c *work.Context) (lower, upper matrix) {
	lower = converted(c, r.f.Type, r.f)
	widen(c, lower, r.tail(c, r.size))
	upper = converted(c, lower.Type, lower)
	splitFactors(c, lower, upper)
	addIdentity(c, element.Add, upper)
	return lower, upper
}

// splitFactors makes lower and upper exactly triangular, and the diagonal of lower 1.
func splitFactors(c *work.Context, lower, upper matrix) {
	keepLower(c, lower, 0)
	addIdentity(c, element.Add, lower)
	keepLower(c, upper.Transpose(c), 1)
}

// luBalls encloses the factors of P A for all points of a, or returns nil. They are left^-1 and right^-1 around those
// of I + F.
func luBalls(c *work.Context, a matrix, prec int64) (lower, upper matrix, order []int) {
	progress := stagesOf(c, 3)
	progress.next(1)
	r := reduceToIdentity(c, a, prec, true)
	if progress.next(0); !r.holds() {
		return nil, nil, nil
	}
	lower, upper = r.nearFactors(c)
	progress.next(1)
	lower = solveBalls(c, r.left, lower, prec)
	progress.next(1)
	upper = solveBalls(c, r.right.Transpose(c), upper.Transpose(c), prec)
	if lower == nil || upper == nil {
		return nil, nil, nil
	}
	upper = upper.Transpose(c)
	splitFactors(c, lower, upper)
	return lower, upper, r.order
}

// choleskyBalls encloses the factor of every symmetric point of a, or returns nil. I + F is then symmetric, and
// positive definite since the rate is below 1. It is L D L^T, where D is the diagonal of its upper factor.
func choleskyBalls(c *work.Context, a matrix, prec int64) (factor matrix, e *elimination) {
	progress := stagesOf(c, 2)
	progress.next(1)
	r := reduceToIdentity(c, a, prec, false)
	if progress.next(0); !r.holds() {
		return nil, r.elimination
	}
	lower, upper := r.nearFactors(c)
	pivots := diagonal(c, upper)
	// A pivot lies between the least and the greatest eigenvalue. That keeps a wide one positive.
	visit(c, pivots, func(_, j int) {
		if pivot := get(c, pivots, 0, j); !radius.Less(pivot.Rad.Shift(1), radius.LowerOf(&pivot.Mid)) {
			set(c, pivots, 0, j, ball.Ball{Mid: powerOfTwo(0).Float(c), Rad: r.rate})
		}
	})
	apply(c, element.Mul, lower, lower, computed(c, upper.Type, element.Sqrt, pivots))
	progress.next(1)
	return solveBalls(c, r.left, lower, prec), r.elimination
}

// determinantBall encloses the determinant of all points of a, in a matrix of one element.
//
// log det(I + F) = tr F - tr F^2 / 2 + ..., and |tr F^k| <= n rate^k. So it is within n rate^2 / (2 (1 - rate)) of tr F.
// Where F is not small, the product of the norms of the rows of left * P A bounds the determinant (Hadamard).
func determinantBall(c *work.Context, a matrix, prec int64) matrix {
	t, n := ballsOf(prec+4*guardBits), height(a)
	z, progress := array.New(c, t, 1, 1), aside(c)
	scaled, ok := balance(c, a)
	if !ok {
		return z
	}
	progress.next(1)
	r := reduceToIdentity(c, scaled.a, prec, true)
	divisors := computed(c, t, element.Mul, scaled.rows, scaled.columns).Transpose(c)
	if r.holds() {
		reduce.Sum(c, z, diagonal(c, r.f), reduce.AllAxes)
		rest := radius.Mul(radius.Mul(r.rate, r.rate), radius.Mul(radius.Upper(uint64(n), -1), r.geometricSum()))
		widen(c, z, filled(c, bounds, 1, 1, rest))
		apply(c, element.Exp, z, z)
		apply(c, element.Mul, divisors, divisors, diagonal(c, r.right))
	} else {
		norms := array.New(c, bounds, 1, n)
		reduce.Norm(c, norms.Select(c, 0, 0), magnitudes(c, r.partial), 1)
		set(c, z, 0, 0, ball.Ball{Mid: get(c, z, 0, 0).Mid, Rad: magnitude(c, get(c, productOfRow(c, norms), 0, 0))})
	}
	if apply(c, element.Div, z, z, productOfRow(c, divisors)); r.odd {
		apply(c, element.Neg, z, z)
	}
	return z
}

// productOfRow multiplies the elements of one row, and spoils them.
func productOfRow(c *work.Context, x matrix) matrix {
	for n := width(x); n > 1; n -= n / 2 {
		first := columnsOf(c, x, 0, n/2)
		apply(c, element.Mul, first, first, columnsOf(c, x, n-n/2, n))
	}
	return columnsOf(c, x, 0, 1)
}
