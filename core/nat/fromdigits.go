package nat

import (
	"encoding/binary"
	"math/bits"

	"limbic/asm/limb"
	"limbic/core/work"
)

// FromDigits returns the number with the given digit values, most significant first, in a base from 2 to MaxBase.
func FromDigits(c *work.Context, digits []byte, base int) []uint64 {
	if digits = skipZeros(c, digits); len(digits) == 0 {
		return nil
	}
	if base&(base-1) == 0 {
		return packBits(c, digits, bits.TrailingZeros(uint(base)))
	}
	r := &radixes[base]
	z := c.Words(r.chunks(digits))
	m, steps := c.Mark(), c.Steps(8)
	steps.At(0, 1)
	table := r.splits(c, len(z), tuned().splitFromDigits, func(s *split, half, uses int) {
		s.factor = newFactor(c, s.limbs, half, uses)
	})
	steps.At(1, 7)
	z = r.read(c, z, digits, table)
	steps.Done()
	c.Release(m)
	return z
}

func skipZeros(c *work.Context, digits []byte) []byte {
	for len(digits) > 0 && digits[0] == 0 {
		digits = digits[1:]
		c.Spend(1)
	}
	return digits
}

// packBits is FromDigits for digits of width bits.
func packBits(c *work.Context, digits []byte, width int) []uint64 {
	z := c.Words(len(digits)*width/64 + 1)
	n, held, w := 0, 0, uint64(0)
	for i := len(digits) - 1; i >= 0; i-- {
		w |= uint64(digits[i]) << (held & 63)
		if held += width; held >= 64 {
			held -= 64
			z[n], w = w, uint64(digits[i])>>(width-held)
			n++
			c.Spend(16)
		}
	}
	z[n] = w
	return TrimAny(c, z)
}

// chunks bounds the limbs of a number, since a chunk is less than B.
func (r *radix) chunks(digits []byte) int { return (len(digits) + r.digits - 1) / r.digits }

// read returns the value of digits, trimmed, at the start of z, which has a limb for each chunk.
func (r *radix) read(c *work.Context, z []uint64, digits []byte, table []split) []uint64 {
	if table = fitting(table, len(digits)); len(table) == 0 {
		return r.readChunks(c, z, digits)
	}
	s, table := &table[len(table)-1], table[:len(table)-1]
	upper, lower := digits[:len(digits)-s.digits], digits[len(digits)-s.digits:]
	m, steps := c.Mark(), c.Steps(4)
	steps.At(0, 1)
	high := r.read(c, c.Words(r.chunks(upper)), upper, table)
	steps.At(1, 1)
	if len(high) == 0 {
		z = r.read(c, z, lower, table)
	} else {
		// low is less than the power, so the sum is less than (high+1) times the power, and fits where the product does.
		low := r.read(c, c.Words(r.chunks(lower)), lower, table)
		steps.At(2, 2)
		z = z[:s.zeros+len(s.limbs)+len(high)]
		zero(c, z[:s.zeros])
		s.factor.mulTo(c, z[s.zeros:], high)
		AddTo(c, z, z, low)
	}
	steps.Done()
	c.Release(m)
	return TrimAny(c, z)
}

// readChunks is read by Horner's rule, for a short number.
func (r *radix) readChunks(c *work.Context, z []uint64, digits []byte) []uint64 {
	n := 0
	for size := (len(digits)-1)%r.digits + 1; len(digits) > 0; digits, size = digits[size:], r.digits {
		if z[n] = limb.Mul1(z[:n], z[:n], r.chunk, r.pack(digits[:size])); z[n] != 0 {
			n++
		}
		c.Spend(n + size)
	}
	return z[:n]
}

// pack returns the value of at most a chunk of digits. It takes eight at a time, joining neighbours within one word:
// two digits fit in 16 bits, and four in 32.
func (r *radix) pack(digits []byte) (w uint64) {
	const bytes, pairs = 0x00ff00ff00ff00ff, 0x0000ffff0000ffff
	base2 := r.base * r.base
	base4 := base2 * base2
	for ; len(digits) >= 8; digits = digits[8:] {
		v := binary.LittleEndian.Uint64(digits)
		v = (v&bytes)*r.base + v>>8&bytes
		v = (v&pairs)*base2 + v>>16&pairs
		w = (w*base4+uint64(uint32(v)))*base4 + v>>32
	}
	for _, digit := range digits {
		w = w*r.base + uint64(digit)
	}
	return w
}
