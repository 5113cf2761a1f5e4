package matmul

import (
	"math"
	"math/bits"

	"limbic/core/ball"
	"limbic/core/element"
	"limbic/core/float"
	"limbic/core/floats"
	"limbic/core/integer"
	"limbic/core/ints"
	"limbic/core/kinds"
	"limbic/core/nat"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
)

// A result is an element of the product of the two factors, before it is rounded.
type result struct {
	integer.Int
	i, j        int
	row, column *line
	spread      radius.Radius
}

// finish reconstructs and stores m by n elements, from (i, j) on.
func (p *product) finish(c *work.Context, z *panels, i, j, m, n int) {
	sums := newPanels(c, 1, p.cofactors.tiles, p.columns, p.rows*p.columns).values
	joiner := p.newJoiner(c, sums)
	mark := c.Mark()
	for first := 0; first < n; first += p.columns {
		for top, width := 0, min(p.columns, n-first); top < m; top += batch {
			var flags [batch]uint64
			planes, redo := z.values[first/p.columns*z.size+top*p.columns:], flags[:min(batch, m-top)]
			if joiner != nil {
				p.finishLanes(c, joiner, sums, planes, z.plane, i+top, j+first, width, redo)
			}
			for row, columns := range redo {
				if joiner == nil {
					columns = math.MaxUint64
				}
				if columns &= 1<<width - 1; columns != 0 {
					p.finishRow(c, sums, planes[row*p.columns:], z.plane, i+top+row, j+first, columns)
				}
				c.Release(mark)
			}
		}
	}
}

// finishRow does element (i, j + k) for each bit k of columns.
func (p *product) finishRow(c *work.Context, sums, planes []float64, stride, i, j int, columns uint64) {
	digits, limbs := c.Words(len(p.product)/2), c.Words(len(p.product)/2+1)
	r, value := &work.Slice[result](c, 1)[0], &work.Slice[ball.Ball](c, 1)[0]
	*value = ball.New(c, max(p.z.Prec, 1))
	p.combine(sums, planes, stride, p.columns)
	r.i, r.row = i, &p.left.lines[i]
	for to, mark := p.z.line(i), c.Mark(); columns != 0; columns &= columns - 1 {
		k := bits.TrailingZeros64(columns)
		r.j, r.column = j+k, &p.right.lines[j+k]
		sound := !r.row.wild && !r.column.wild
		if sound && p.bounds > 0 {
			bounds := planes[p.count*stride+k:]
			r.spread, sound = spreadOf(bounds[0], bounds[stride], p.left.Len, r.row, r.column)
		}
		if sound {
			r.Abs, r.Neg = p.integer(limbs, digits, sums[k:], p.columns)
			sound = !r.row.cut && !r.column.cut || p.decides(r)
		}
		if sound {
			p.store(c, &to, r, value)
		} else {
			p.dot(c, r.i, r.j)
		}
		c.Release(mark)
	}
	c.Spend(p.columns * (128 + p.count*p.count/8))
}

// decides reports whether the product of lines that were cut rounds as the true one does, and to the same side.
//
// With x = X + d and y = Y + e, where |d| and |e| are below 1, x y - X Y is d y + X e. So the sum of n terms is off by
// less than 2^error. If the 64 bits after the rounding bit are worth at least that, and are neither all clear nor all
// set, then both values lie strictly between the same two multiples of the rounding bit.
func (p *product) decides(r *result) bool {
	errorBits := max(p.left.width, p.right.width) + 1 + bits.Len(uint(p.left.Len))
	position := nat.BitLen(r.Abs) - int(p.z.Prec) - 1 - 64
	return position >= errorBits && nat.BitsAt(r.Abs, position)+1 > 1
}

// store rounds a result into its place in a row. value has the precision of the row.
func (p *product) store(c *work.Context, z *element.Run, r *result, value *ball.Ball) {
	if z.Kind == element.Int {
		ints.At(*z, r.j).Store(c, r.Int)
		return
	}
	mode, exp := round.Nearest, r.row.unit+r.column.unit+64*int64(len(r.Abs))
	if z.Kind == element.Float {
		mode = z.Mode
	}
	if len(r.Abs) == 0 {
		r.Neg = p.zeroIsNegative(r, mode)
	}
	if !z.Kind.HasPrec() {
		value = &work.Slice[ball.Ball](c, 1)[0]
		value.Mid = *float.Alloc(c, 64*int64(max(len(r.Abs), 1)))
	}
	if side := value.Mid.Round(c, r.Neg, r.Abs, exp, false, mode); z.Kind.Encloses() {
		value.Finish(side, r.spread)
	}
	if z.Kind.HasPrec() {
		floats.Put(z, r.j, value)
	} else {
		kinds.Of(z.Kind).Set(c, *z, r.j, value)
	}
}

// zeroIsNegative gives the sign of a sum that is zero. If its terms all have one sign, they are zeros, and it has theirs.
func (p *product) zeroIsNegative(r *result, mode round.Mode) bool {
	minus, column := 0, p.right.signsOf(r.j)
	for k, signs := range p.left.signsOf(r.i) {
		minus += bits.OnesCount64(signs ^ column[k])
	}
	return minus == p.left.Len || minus > 0 && mode == round.Floor
}
