// Package linalg solves linear systems, and finds inverses, determinants and factors.
//
// Arrays of every kind but integers become balls. Elimination in floats gives a preconditioner, products of balls prove
// the answer, and that is converted to the kind of the destination. No elimination runs in balls, where radii would
// grow exponentially with the order.
package linalg

import (
	"limbic/core/array"
	"limbic/core/ball"
	"limbic/core/element"
	"limbic/core/floats"
	"limbic/core/integer"
	"limbic/core/ints"
	"limbic/core/radius"
	"limbic/core/work"
)

// Solve sets z to the solution of a z = b.
func Solve(c *work.Context, z, a, b *array.Array) {
	needSquare(a)
	LeastSquares(c, z, a, b)
}

// Invert sets z to the inverse of a.
func Invert(c *work.Context, z, a *array.Array) {
	if beginSquare(c, a, z) {
		progress := aside(c)
		a, b := load(c, a, "matrix"), identity(c, ballsOf(2), height(a))
		progress.next(1)
		store(c, z, solution(c, a, b, precOf(z.Type)))
	}
}

// LeastSquares sets each column of z so that the norm of that column of a z - b is least.
func LeastSquares(c *work.Context, z, a, b *array.Array) {
	begin(c, z, a, b)
	if len(a.Axes) != 2 || len(b.Axes) < 1 || len(b.Axes) > 2 || height(b) != height(a) {
		work.Fail(work.Shape, "a matrix of shape %v and a right-hand side of shape %v do not match", a, b)
	}
	if height(a) < width(a) {
		work.Fail(work.Shape, "a matrix of shape %v has fewer rows than columns, so the solution is not unique", a)
	}
	shape := b.Shape(c)
	if shape[0] = width(a); !z.HasShape(shape) {
		work.Fail(work.Shape, "the solution for shapes %v and %v has shape %v, and the destination has shape %v", a, b, shape, z)
	}
	if len(b.Axes) == 1 {
		z, b = z.Reshape(c, []int{z.Count, 1}), b.Reshape(c, []int{b.Count, 1})
	}
	if z.Count != 0 {
		progress := aside(c)
		a, b := load(c, a, "matrix"), load(c, b, "right-hand side")
		progress.next(1)
		store(c, z, solution(c, a, b, precOf(z.Type)))
	}
}

func solution(c *work.Context, a, b matrix, prec int64) (x matrix) {
	mark, long, rough := c.Mark(), 2*max(prec, a.Prec)+4*guardBits, false
	progress := stagesOf(c, attemptUnits)
	if progress.attempt(); height(a) == width(a) {
		x = solveBalls(c, a, b, prec)
	} else if x, rough = fitBalls(c, a, b, prec, long); x == nil {
		// The scale of a row is its weight, and cannot be balanced away. In the normal equations it is squared.
		c.Release(mark)
		progress.attempt()
		long += 2 * exponentSpan(c, a, 1<<13)
		x, rough = fitBalls(c, a, b, prec, long)
	}
	if rough {
		// S takes about long bits from the condition number of A^T A, and the proof can bear at most as many again.
		progress.attempt()
		if better, _ := fitBalls(c, a, b, prec, 2*long+4*guardBits); better != nil {
			x = better
		}
	}
	if progress.attempt(); x == nil {
		c.Release(mark)
		failSingular(c, a, prec)
	}
	return x
}

// Determinant sets the one element of z.
func Determinant(c *work.Context, z, a *array.Array) {
	z.NeedKind(a)
	if needSquare(a); z.Count != 1 {
		work.Fail(work.Shape, "the determinant of shape %v is one element, and the destination has shape %v", a, z)
	}
	switch z = z.Reshape(c, []int{1, 1}); {
	case a.Count == 0:
		store(c, z, identity(c, ballsOf(2), 1))
	case a.Kind == element.Int:
		det := integerDeterminant(c, a)
		ints.Fill(c, z.Row(0), func(int) integer.Int { return det })
	default:
		begin(c, z, a)
		progress := aside(c)
		a = load(c, a, "matrix")
		progress.next(1)
		store(c, z, determinantBall(c, a, precOf(z.Type)))
	}
}

// LU makes row i of lower * upper equal row order[i] of a.
func LU(c *work.Context, lower, upper *array.Array, order []uint64, a *array.Array) {
	some := beginSquare(c, a, lower, upper)
	if len(order) != height(a) {
		work.Fail(work.Shape, "there is room for %d row numbers, and the matrix has shape %v", len(order), a)
	}
	if lower.Overlaps(upper) {
		work.Fail(work.Argument, "the two factors need destinations that lie apart")
	}
	if !some {
		return
	}
	progress := aside(c)
	loaded := load(c, a, "matrix")
	progress.next(1)
	l, u, rows := factors(c, loaded, max(precOf(lower.Type), precOf(upper.Type)), a.Kind.Encloses())
	lower.Stage(c, func(fresh *array.Array) {
		defer c.Release(c.Mark())
		apply(c, element.Convert, fresh, l)
		upper.Stage(c, func(fresh *array.Array) { apply(c, element.Convert, fresh, u) })
	})
	for i, row := range rows {
		order[i] = uint64(row)
	}
}

// factors pivots on the largest element of each column. If balls cannot be proved so, it pivots as if they were balanced.
func factors(c *work.Context, a matrix, prec int64, proved bool) (lower, upper matrix, order []int) {
	mark, progress := c.Mark(), stagesOf(c, attemptUnits)
	if progress.attempt(); !proved {
		if e := eliminate(c, a, max(prec, a.Prec)+guardBits, true); e.failed < 0 {
			lower = converted(c, e.lu.Type, e.lu)
			splitFactors(c, lower, e.lu)
			return lower, e.lu, e.order
		}
	} else if lower, upper, order = luBalls(c, a, prec); lower != nil {
		return lower, upper, order
	}
	c.Release(mark)
	progress.attempt()
	if scaled, ok := balance(c, a); ok {
		if lower, upper, order = luBalls(c, scaled.a, prec); lower != nil {
			rows := permuted(c, scaled.rows, order)
			apply(c, element.Mul, lower, lower, rows.Transpose(c))
			apply(c, element.Div, upper, upper, scaled.columns.Transpose(c))
			apply(c, element.Div, lower, lower, rows)
			apply(c, element.Div, upper, upper, rows)
			return lower, upper, order
		}
	}
	c.Release(mark)
	failSingular(c, a, prec)
	return nil, nil, nil
}

// Cholesky sets z to the lower triangular factor of the symmetric matrix that has the lower triangle of a.
func Cholesky(c *work.Context, z, a *array.Array) {
	if !beginSquare(c, a, z) {
		return
	}
	progress := aside(c)
	symmetric, prec := converted(c, a.Type, a), precOf(z.Type)
	c.Serial(height(a), func(c *work.Context, i int) {
		apply(c, element.Convert, symmetric.Select(c, 1, i).Slice(c, 0, 0, i, 1), a.Select(c, 0, i).Slice(c, 0, 0, i, 1))
	})
	symmetric = load(c, symmetric, "matrix")
	progress.next(1)
	factor, e := choleskyBalls(c, symmetric, prec)
	if factor == nil {
		failIndefinite(c, symmetric, e, prec)
	}
	keepLower(c, factor, 1)
	store(c, z, factor)
}

func needSquare(a *array.Array) {
	if len(a.Axes) != 2 || height(a) != width(a) {
		work.Fail(work.Shape, "shape %v is not that of a square matrix", a)
	}
}

// begin checks the kinds.
func begin(c *work.Context, z *array.Array, operands ...*array.Array) {
	if z.NeedKind(operands...); z.Kind == element.Int {
		work.Fail(work.Unsupported, "a matrix of integers has only products and a determinant: convert it to floats or balls")
	}
}

// beginSquare is begin for results that have the shape of a square a. It reports whether they have any elements.
func beginSquare(c *work.Context, a *array.Array, results ...*array.Array) bool {
	needSquare(a)
	for _, z := range results {
		if begin(c, z, a); !z.HasShape(a.Shape(c)) {
			work.Fail(work.Shape, "the matrix has shape %v, and the destination has shape %v", a, z)
		}
	}
	return a.Count != 0
}

func precOf(t element.Type) int64 {
	switch t.Kind {
	case element.DD:
		return 106
	case element.QD, element.QDBall:
		return 212
	}
	return t.Prec
}

// load returns finite balls that contain x. Kinds that are not floats may hold more bits than their precision says.
func load(c *work.Context, x matrix, name string) matrix {
	if x.Kind == element.Float {
		x = exactly(c, x)
	} else if x.Kind != element.Ball {
		x = converted(c, ballsOf(precOf(x.Type)+128), x)
	}
	visitRows(c, x, func(i int, row *element.Run) {
		for j := range row.Len {
			if _, spread := floats.Bounds(row, j); spread.IsInf() {
				work.Fail(work.Domain, "the %s holds NaN or an infinity, in row %d and column %d", name, i, j)
			}
		}
	})
	return x
}

// store converts balls into z, wholly or not at all. A point takes the midpoint, or 0 if the ball contains that.
func store(c *work.Context, z, x matrix) {
	if zero := ball.New(c, 2); !z.Kind.Encloses() {
		visitRows(c, x, func(i int, row *element.Run) {
			for j := range row.Len {
				if size, spread := floats.Bounds(row, j); radius.Less(spread.Shift(1), size) {
					continue
				}
				if value := get(c, x, i, j); value.IsFinite() && value.Contains(c, &zero) {
					set(c, x, i, j, zero)
				}
			}
		})
	}
	z.Stage(c, func(fresh *array.Array) { apply(c, element.Convert, fresh, x) })
}
