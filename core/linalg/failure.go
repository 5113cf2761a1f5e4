package linalg

import (
	"limbic/core/array"
	"limbic/core/ball"
	"limbic/core/element"
	"limbic/core/nat"
	"limbic/core/work"
)

// failSingular says why a proof has failed: the columns of a are dependent, or that is not known.
func failSingular(c *work.Context, a matrix, prec int64) {
	fact, wish := "the matrix is singular", "the matrix cannot be proved regular"
	if height(a) > width(a) {
		fact, wish = "the columns of the matrix are dependent", "the columns of the matrix cannot be proved independent"
	}
	if surelyDependent(c, a) {
		work.Fail(work.Singular, "%s", fact)
	}
	work.Fail(work.Undecided, "%s at %d bits: it is singular or too near to that, or its radii are too wide", wish, prec)
}

// diagnosisUnits bounds the work, about a second, of an exact determinant that only chooses a message.
const diagnosisUnits = 1 << 33

// surelyDependent looks at the pattern of zeros, and for exact data at an integer determinant.
func surelyDependent(c *work.Context, a matrix) bool {
	const widestSpan = 1 << 14
	n, span := width(a), exponentSpan(c, a, widestSpan)
	if height(a) > n {
		// No bit of this product is lost, unless its radii say so.
		a = product(c, ballsOf(2*(a.Prec+span)+64), a.Transpose(c), a)
	}
	scaled, ok := balance(c, a)
	if !ok {
		return true
	}
	// In the balanced matrix, an element is an integer of at most `shift` bits over 2^shift.
	exact, shift := true, int64(0)
	visit(c, a, func(i, j int) {
		x := get(c, scaled.a, i, j)
		if exact = exact && x.Rad.IsZero() && (x.Mid.IsZero() || max(x.Mid.Exp, -x.Mid.Exp) < widestSpan); exact && !x.Mid.IsZero() {
			mantissa, exp := x.Mid.Exact(c)
			shift = max(shift, -exp-int64(nat.TrailingZeros(c, mantissa.Abs)))
		}
	})
	if !exact || (shift/primeBits+1)*int64(a.Count) > diagnosisUnits/int64(a.Count) {
		return false
	}
	whole := array.New(c, element.Type{Kind: element.Int}, n, n)
	defer whole.Release(c)
	apply(c, element.Convert, whole, scaledRows(c, scaled.a, filled(c, ballsOf(2), 1, 1, powerOfTwo(shift))))
	return integerDeterminant(c, whole).Sign() == 0
}

// failIndefinite says why the symmetric a has no Cholesky factor. If a pivot was not positive, its row v of L^-1 may
// show that v A v^T <= 0.
func failIndefinite(c *work.Context, a matrix, e *elimination, prec int64) {
	if n := e.failed + 1; n > 0 {
		leading := elimination{lu: columnsOf(c, rowsOf(c, e.lu, 0, n), 0, n)}
		v, t := exactly(c, rowsOf(c, leading.lowerInverse(c), n-1, n)), ballsOf(2*e.lu.Prec+a.Prec)
		form := get(c, product(c, t, product(c, t, v, columnsOf(c, rowsOf(c, a, 0, n), 0, n)), v.Transpose(c)), 0, 0)
		if zero := ball.New(c, 2); ball.Compare(c, &form, &zero)&ball.Greater == 0 {
			work.Fail(work.Domain, "the matrix is not positive definite: its leading block of order %d is not", n)
		}
	}
	if surelyDependent(c, a) {
		work.Fail(work.Domain, "the matrix is not positive definite: it is singular")
	}
	work.Fail(work.Undecided, "the matrix cannot be proved positive definite at %d bits", prec)
}
