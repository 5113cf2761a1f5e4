package nat

import (
	"encoding/binary"
	"math/bits"

	"limbic/core/work"
)

// Digits returns the digit values of x in a base from 2 to MaxBase, most significant first, in scratch. Zero has none.
func Digits(c *work.Context, x []uint64, base int) []byte {
	if x = Trim(x); len(x) == 0 {
		return nil
	}
	if base&(base-1) == 0 {
		return unpackBits(c, x, bits.TrailingZeros(uint(base)))
	}
	r := &radixes[base]
	chunks := (BitLen(x)-1)/(bits.Len64(r.chunk)-1) + 1 // a chunk takes at least floor(log2(r.chunk)) bits off x
	digits := work.Slice[byte](c, chunks*r.digits)
	m, steps := c.Mark(), c.Steps(8)
	steps.At(0, 1)
	table := r.splits(c, chunks, tuned().splitDigits, func(s *split, half, uses int) {
		s.divider = NewDivider(c, s.limbs, half, uses)
	})
	steps.At(1, 7)
	r.write(c, digits, ShiftRight(c, x, 0), table)
	steps.Done()
	c.Release(m)
	return skipZeros(c, digits)
}

// unpackBits is Digits for digits of width bits.
func unpackBits(c *work.Context, x []uint64, width int) []byte {
	digits := work.Slice[byte](c, (BitLen(x)+width-1)/width)
	held, w, mask := 0, uint64(0), byte(1)<<width-1
	for i := len(digits) - 1; i >= 0; i-- {
		if held < width && len(x) > 0 {
			digits[i] = byte(w|x[0]<<held) & mask
			w, held, x = x[0]>>(width-held), held+64-width, x[1:]
			c.Spend(16)
		} else {
			digits[i] = byte(w) & mask
			w, held = w>>(width&63), held-width
		}
	}
	return digits
}

// write fills digits, a whole number of chunks, with x, which fits in them and is destroyed.
func (r *radix) write(c *work.Context, digits []byte, x []uint64, table []split) {
	if table = fitting(table, len(digits)); len(table) == 0 {
		r.writeChunks(c, digits, x)
		return
	}
	s, table := &table[len(table)-1], table[:len(table)-1]
	m, steps := c.Mark(), c.Steps(4)
	steps.At(0, 2)
	var high []uint64
	if n := s.zeros + len(s.limbs); len(x) >= n {
		high = s.divider.DivModTo(c, x[s.zeros:n], x[s.zeros:])
		x = x[:n]
	}
	steps.At(2, 1)
	r.write(c, digits[:len(digits)-s.digits], high, table)
	c.Release(m)
	steps.At(3, 1)
	r.write(c, digits[len(digits)-s.digits:], x, table)
	steps.Done()
}

// writeChunks is write by repeated division.
func (r *radix) writeChunks(c *work.Context, digits []byte, x []uint64) {
	y := r.divisor
	for end := len(digits); end > 0; end -= r.digits {
		x = TrimAny(c, x)
		w := y.divide(c, x, 0, x)
		chunk := digits[end-r.digits : end]
		c.Spend(len(chunk))
		if r.base == 10 {
			unpackDecimal(chunk, w)
			continue
		}
		// With f = floor(w*B / chunk) + 1, w/chunk < f/B < (w+1)/chunk, because chunk < B. So the digits of w
		// are the first ones of the fraction f/B, and each costs one product.
		f, _ := div2by1(w<<y.shift, 0, y.d, y.v)
		f++
		for i := range chunk {
			w, f = bits.Mul64(f, r.base)
			chunk[i] = byte(w)
		}
	}
}

// unpackDecimal writes the 19 digits of w.
func unpackDecimal(chunk []byte, w uint64) {
	high := w / 1e8
	binary.LittleEndian.PutUint64(chunk, eightDigits(high/1e8)>>40)
	binary.LittleEndian.PutUint64(chunk[3:], eightDigits(high%1e8))
	binary.LittleEndian.PutUint64(chunk[11:], eightDigits(w%1e8))
}

// eightDigits returns the decimal digits of w < 10^8, the first in the low byte. It halves every group of digits at
// once: v*10486 / 2^20 exceeds v/100 by less than 1/100 for v < 10^4, and v*103 / 2^10 exceeds v/10 by less than 1/10
// for v < 100, so the floors agree.
func eightDigits(w uint64) uint64 {
	v := w/1e4 | w%1e4<<32
	high := v * 10486 >> 20 & 0x0000007f0000007f
	v = high | (v-100*high)<<16
	high = v * 103 >> 10 & 0x000f000f000f000f
	return high | (v-10*high)<<8
}
