package linalg

import (
	"limbic/core/array"
	"limbic/core/element"
	"limbic/core/float"
	"limbic/core/floats"
	"limbic/core/work"
)

// This file is Gaussian elimination in floats, by halves, so that products do the work (Toledo, 1997). Nothing in it
// is proved: a proof uses only that its triangular results are exactly triangular.

// An elimination is P A = L U, approximately.
type elimination struct {
	lu     matrix // U, and below the diagonal L, whose own diagonal is 1
	order  []int  // row i of P A is row order[i] of A
	odd    bool   // P has the determinant -1
	pivots bool   // rows may be exchanged; if not, a pivot should be positive
	failed int    // the first column that has no usable pivot, or -1; such a column is not divided
}

// eliminate factors the midpoints of a.
func eliminate(c *work.Context, a matrix, prec int64, pivots bool) *elimination {
	progress := aside(c)
	defer progress.Done()
	e := &elimination{lu: converted(c, floatsOf(prec), midpoints(c, a)), order: work.Slice[int](c, height(a)), pivots: pivots, failed: -1}
	for i := range e.order {
		e.order[i] = i
	}
	progress.next(1)
	e.columns(c, 0, height(a))
	return e
}

// columns factors a range of columns, from which all earlier ones have been eliminated.
func (e *elimination) columns(c *work.Context, from, to int) {
	defer c.Release(c.Mark())
	if to-from == 1 {
		e.column(c, from)
		return
	}
	half, n := (from+to)/2, height(e.lu)
	progress := stagesOf(c, 8)
	defer progress.Done()
	progress.next(3)
	e.columns(c, from, half)
	left, right := columnsOf(c, e.lu, from, half), columnsOf(c, e.lu, half, to)
	top := rowsOf(c, right, from, half)
	progress.next(1)
	substitute(c, rowsOf(c, left, from, half), top, lowerPart|unitDiagonal)
	progress.next(2)
	subtractProduct(c, rowsOf(c, right, half, n), rowsOf(c, left, half, n), top)
	progress.next(2)
	e.columns(c, half, to)
}

func (e *elimination) column(c *work.Context, k int) {
	n, best, pivot := height(e.lu), k, get(c, e.lu, k, k).Mid
	for i := k + 1; i < n && e.pivots; i++ {
		if x := get(c, e.lu, i, k).Mid; x.IsRegular() && (!pivot.IsRegular() || float.CmpAbs(c, &x, &pivot) > 0) {
			best, pivot = i, x
		}
		c.Spend(64)
	}
	if !pivot.IsRegular() || !e.pivots && pivot.Neg() {
		if e.failed < 0 {
			e.failed = k
		}
		return
	}
	if best != k {
		pair := e.lu.Slice(c, 0, k, 2, best-k)
		apply(c, element.Convert, pair.Slice(c, 0, 1, 2, -1), converted(c, pair.Type, pair))
		e.order[k], e.order[best], e.odd = e.order[best], e.order[k], !e.odd
	}
	column := columnsOf(c, e.lu, k, k+1)
	below := rowsOf(c, column, k+1, n)
	apply(c, element.Div, below, below, rowsOf(c, column, k, k+1))
}

// thinProduct is the greatest inner dimension at which sums of outer products beat the exact product.
func thinProduct(prec int64) int { return max(28/(1+floats.Digits(prec)), 2) }

// subtractProduct does z -= x y.
func subtractProduct(c *work.Context, z, x, y matrix) {
	defer c.Release(c.Mark())
	if width(x) > thinProduct(z.Prec) {
		apply(c, element.Sub, z, z, product(c, z.Type, x, y))
		return
	}
	if height(z) > width(z) {
		z, x, y = z.Transpose(c), y.Transpose(c), x.Transpose(c)
	}
	rest, term := converted(c, z.Type, z), array.New(c, z.Type, height(z), width(z))
	y = converted(c, y.Type, y)
	for k := range width(x) {
		apply(c, element.Mul, term, columnsOf(c, x, k, k+1), rowsOf(c, y, k, k+1))
		apply(c, element.Sub, rest, rest, term)
	}
	apply(c, element.Convert, z, rest)
}

// A triangle says which elements of a square matrix count.
type triangle int

const (
	upperPart    triangle = 0
	lowerPart    triangle = 1
	unitDiagonal triangle = 2
)

// substitute replaces b by the solution of t x = b.
func substitute(c *work.Context, t, b matrix, part triangle) {
	defer c.Release(c.Mark())
	n := height(t)
	if n == 1 {
		if part&unitDiagonal == 0 {
			apply(c, element.Div, b, b, t)
		}
		return
	}
	halves := [...][2]int{{n / 2, n}, {0, n / 2}}
	if part&lowerPart != 0 {
		halves[0], halves[1] = halves[1], halves[0]
	}
	rows := func(x matrix, k int) matrix { return rowsOf(c, x, halves[k][0], halves[k][1]) }
	block := func(i, j int) matrix { return columnsOf(c, rows(t, i), halves[j][0], halves[j][1]) }
	progress := stagesOf(c, 3)
	defer progress.Done()
	progress.next(1)
	substitute(c, block(0, 0), rows(b, 0), part)
	progress.next(1)
	subtractProduct(c, rows(b, 1), block(1, 0), rows(b, 0))
	progress.next(1)
	substitute(c, block(1, 1), rows(b, 1), part)
}

// invertTriangle returns x with t x near I. Its columns are found a strip at a time, without the rows that stay zero.
func invertTriangle(c *work.Context, t matrix, part triangle) matrix {
	n := height(t)
	progress := stagesOf(c, n)
	defer progress.Done()
	progress.next(0)
	x, strip := identity(c, t.Type, n), max((n+1)/2, 64)
	for first := 0; first < n; first += strip {
		end := min(first+strip, n)
		progress.next(end - first)
		from, to := 0, end
		if part&lowerPart != 0 {
			from, to = first, n
		}
		substitute(c, columnsOf(c, rowsOf(c, t, from, to), from, to), columnsOf(c, rowsOf(c, x, from, to), first, end), part)
	}
	return x
}

// lowerInverse returns a lower triangular x, with 1 on its diagonal, for which x L is near I.
func (e *elimination) lowerInverse(c *work.Context) matrix {
	return invertTriangle(c, e.lu.Transpose(c), upperPart|unitDiagonal).Transpose(c)
}

// inverse returns r with r P A near I.
func (e *elimination) inverse(c *work.Context) matrix {
	transposed, progress := e.lu.Transpose(c), stagesOf(c, 5)
	defer progress.Done()
	progress.next(2)
	r := invertTriangle(c, transposed, lowerPart)
	progress.next(3)
	substitute(c, transposed, r, upperPart|unitDiagonal)
	return r.Transpose(c)
}

// preconditioner returns r of about prec bits with r P A near I, for the midpoints of a balanced a; or nil.
func preconditioner(c *work.Context, a matrix, prec int64) (r matrix, order []int) {
	if prec <= doublePrec {
		return invertInDoubles(c, a)
	}
	progress := stagesOf(c, 5)
	defer progress.Done()
	progress.next(2)
	e := eliminate(c, a, prec, true)
	if progress.next(3); e.failed >= 0 {
		return nil, nil
	}
	return e.inverse(c), e.order
}

// pivotRoots returns the square roots of the pivots, as a row.
func (e *elimination) pivotRoots(c *work.Context) matrix {
	return computed(c, e.lu.Type, element.Sqrt, diagonal(c, e.lu))
}

// choleskyInverse returns exact balls s, lower triangular, with s A s^T near I, for a positive definite A.
func (e *elimination) choleskyInverse(c *work.Context) matrix {
	return exactly(c, computed(c, e.lu.Type, element.Div, e.lowerInverse(c), e.pivotRoots(c).Transpose(c)))
}
