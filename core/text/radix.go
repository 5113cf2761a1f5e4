package text

import (
	"math/bits"
	"sync"

	"limbic/core/float"
	"limbic/core/nat"
	"limbic/core/round"
	"limbic/core/work"
)

// A radix is a base, odd * 2^twos.
type radix struct {
	base, odd, twos int64
	log2            [3]uint64 // for odd > 1, the logarithm of 2 in this base, as a fraction less than 2^-191 too small
}

var radixes [nat.MaxBase + 1]struct {
	sync.Once
	radix
}

func radixOf(base int) *radix {
	r := &radixes[base]
	r.Do(func() {
		twos := bits.TrailingZeros(uint(base))
		if r.radix = (radix{base: int64(base), odd: int64(base >> twos), twos: int64(twos)}); r.odd > 1 {
			r.findLog2()
		}
	})
	return &r.radix
}

// findLog2 reads the logarithm of y = 2 a bit at a time: squaring y doubles it, and dividing by the base takes one off.
// Every step rounds down, by a part in 2^255.
func (r *radix) findLog2() {
	c := work.Shelter()
	defer c.Leave()
	y, base := float.New(c, 256), float.New(c, 64)
	y.SetFloat64(c, 2, round.Floor)
	base.SetFloat64(c, float64(r.base), round.Floor)
	for bit := 64*len(r.log2) - 1; bit >= 0; bit-- {
		if y.Mul(c, &y, &y, round.Floor); float.Cmp(c, &y, &base) >= 0 {
			y.Div(c, &y, &base, round.Floor)
			r.log2[bit/64] |= 1 << (bit % 64)
		}
	}
}

// lowerLog returns the floor of the logarithm of 2^e. For odd > 1 and e != 0 that logarithm is no integer, and the error
// in it is below 2^-128. It comes no closer than that to an integer for any e of 63 bits, as a test proves.
func (r *radix) lowerLog(e int64) int64 {
	switch {
	case r.odd == 1:
		return (e - (e%r.twos+r.twos)%r.twos) / r.twos
	case e < 0:
		return -r.lowerLog(-e) - 1
	}
	var whole uint64
	for _, word := range r.log2 {
		high, low := bits.Mul64(uint64(e), word)
		_, carry := bits.Add64(low, whole, 0)
		whole = high + carry
	}
	return int64(whole)
}

func lowerLog10(e int64) int64 { return radixOf(10).lowerLog(e) }

// bitsFor returns a number of bits that holds any n digits.
func (r *radix) bitsFor(n int64) int64 {
	return n*int64(bits.Len64(uint64(r.base*r.base*r.base-1)))/3 + 1
}

// DigitsFor returns the fewest significant digits from which every float of prec bits reads back (Matula, 1968).
func DigitsFor(base int, prec int64) int64 {
	r := radixOf(base)
	if r.odd == 1 {
		prec--
	}
	return 1 - r.lowerLog(-prec)
}

// digitsFor returns a number of significant digits at which neighbouring decimals are closer than neighbouring
// floats of prec bits: 10^(n-1) > 2^prec.
func digitsFor(prec int64) int { return int(lowerLog10(prec)) + 3 }
