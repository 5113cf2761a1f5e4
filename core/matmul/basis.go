package matmul

import (
	"math"

	"limbic/asm/limb"
	"limbic/asm/tile"
	"limbic/core/floats"
	"limbic/core/modular"
	"limbic/core/nat"
	"limbic/core/work"
)

// Residues are doubles of at most R = primeLimit/2 + 2 in size, so that a term costs one multiply-add. A prime near
// modular.Limit has twice the bits, and costs twice as much with IFMA and four times as much without.
//
// Changes of base are matrix products too (Doliskani, Giorgi, Lebreton and Schost, 2018), on half digits of 26 bits.
// Every sum is exact while it is within 2^53, which is above 9.007e15. It starts from less than 2^28.
const (
	primeLimit = 11_800_000
	maxPrimes  = 2048
	primeBits  = 23.48 // the logarithm of each of these primes is greater

	halfBits = floats.DigitBits / 2
	halfMask = 1<<halfBits - 1

	productDepth = 256 // 256 R^2 < 8.92e15
	reduceDepth  = 22  // 22 R 2^26 < 8.72e15
	combineDepth = 44  // 44 R 2^25 < 8.72e15, which leaves room for q times a half digit of M: below maxPrimes 2^26
)

var primes = modular.PrimeList{Below: primeLimit}

// primesFor is how many primes have a product M above 4 * 2^bits.
func primesFor(bits int) int { return int(float64(bits+2)/primeBits) + 1 }

// A table is the left factor of a tile.Product.
type table struct {
	values             []float64
	tiles, depth, rows int // rows is that of a tile
}

func newTable(c *work.Context, height, depth int) table {
	rows, _ := tile.Shape()
	t := table{tiles: ceilDiv(height, rows), depth: depth, rows: rows}
	t.values = work.Slice[float64](c, t.tiles*rows*depth)
	clear(t.values)
	return t
}

func (t *table) set(i, k int, v float64) { t.values[(i/t.rows*t.depth+k)*t.rows+i%t.rows] = v }

// A basis has the tables for integers of less than M/4 in size, where M is the product of its primes.
//
// Such an integer z is the sum of u M/p over the primes, less q M, where u is z (M/p)^-1 modulo p. The sum of u/p is
// q + z/M, so q is the integer nearest to it. The residues of the left factor bring (M/p)^-1 with them.
type basis struct {
	count     int
	moduli    []tile.Modulus // padded to whole tiles
	powers    [2]table       // for each factor: what half digit k is worth modulo prime i
	product   []int64        // the half digits of M, an even number of them
	cofactors table          // half digit i of M/p for prime k, balanced; and then a row of 1/p
}

// newBasis returns the basis for factors of so many half digits.
func newBasis(c *work.Context, count int, halves [2]int) *basis {
	b, list := &basis{count: count}, primes.First(count)
	m := c.Zeros(count/2 + 2)
	m[0] = 1
	for _, p := range list {
		limb.Mul1(m, m, p.P, 0)
		c.Spend(len(m))
	}
	b.product = work.Slice[int64](c, 2*ceilDiv(nat.BitLen(nat.Trim(m)), floats.DigitBits))
	for i := range b.product {
		b.product[i] = int64(nat.BitsAt(m, i*halfBits) & halfMask)
	}
	b.powers = [...]table{newTable(c, count, halves[0]), newTable(c, count, halves[1])}
	b.cofactors = newTable(c, len(b.product)+1, count)
	b.moduli = work.Slice[tile.Modulus](c, b.powers[0].tiles*b.powers[0].rows)
	cofactor := work.Slice[int64](c, len(b.product))
	for k := range list {
		b.addPrime(k, &list[k], cofactor)
		c.Spend(64 * count)
	}
	return b
}

// addPrime fills the part of each table that belongs to prime k. cofactor is room for M/p.
func (b *basis) addPrime(k int, field *modular.Modulus, cofactor []int64) {
	p := int64(field.P)
	b.moduli[k] = tile.Modulus{P: float64(p), Inverse: 1 / float64(p)}
	var rest, residue, carry int64
	for i := len(cofactor) - 1; i >= 0; i-- {
		rest = rest<<halfBits + b.product[i]
		cofactor[i], rest = rest/p, rest%p
		residue = (residue<<halfBits + cofactor[i]) % p
	}
	for i, half := range cofactor {
		half += carry
		carry = (half + 1<<(halfBits-1)) >> halfBits
		b.cofactors.set(i, k, float64(half-carry<<halfBits))
	}
	b.cofactors.set(len(cofactor), k, b.moduli[k].Inverse)
	for side, power := range [...]int64{int64(field.Inverse(uint64(residue))), 1} {
		for i := range b.powers[side].depth {
			b.powers[side].set(k, i, field.Factor(uint64(power)))
			power = power << halfBits % p
		}
	}
}

// reduce writes the residues of one tile's width of integers, given as rows of half digits, to planes that are stride
// apart. It also spoils the planes that fill the last tile.
func (b *basis) reduce(side int, planes []float64, stride int, halves []float64, halfStride int) {
	t := &b.powers[side]
	p := tile.Product{Z: planes, ZStride: stride, XStride: t.depth * t.rows, YStride: halfStride, Tiles: t.tiles, Moduli: b.moduli}
	for k := 0; k < t.depth; k += reduceDepth {
		p.X, p.Y, p.Depth, p.Adds = t.values[k*t.rows:], halves[k*halfStride:], min(reduceDepth, t.depth-k), k > 0
		p.Run()
	}
}

// combine is the reverse. It leaves rows of half digits that lack their carries and the multiple of M, and then the
// sums of u/p.
func (b *basis) combine(sums, planes []float64, stride, columns int) {
	t := &b.cofactors
	p := tile.Product{Z: sums, ZStride: columns, XStride: t.depth * t.rows, YStride: stride, Tiles: t.tiles}
	for k := 0; k < t.depth; k += combineDepth {
		if p.Adds = k > 0; p.Adds {
			shorten(sums[:len(b.product)*columns], columns)
		}
		p.X, p.Y, p.Depth = t.values[k*t.rows:], planes[k*stride:], min(combineDepth, t.depth-k)
		p.Run()
	}
}

// shorten brings each sum below 2^28 by one carry into the next row. That out of the last row is not needed.
func shorten(sums []float64, columns int) {
	for i := len(sums) - 1; i >= 0; i-- {
		sum := int64(sums[i])
		if sums[i] = float64(sum & halfMask); i+columns < len(sums) {
			sums[i+columns] += float64(sum >> halfBits)
		}
	}
}

// integer finishes the column of combine's sums that starts at sums[0]. It works modulo 2^(26 len(b.product)), which is
// above M, so the top bit is the sign. digits has room for half as many words, and limbs for that many and one more.
func (b *basis) integer(limbs, digits []uint64, sums []float64, columns int) (magnitude []uint64, negative bool) {
	const mask = 1<<floats.DigitBits - 1
	q, carry := int64(math.RoundToEven(sums[len(b.product)*columns])), int64(0)
	for i, at := 0, 0; i < len(digits); i, at = i+1, at+2*columns {
		m := (*[2]int64)(b.product[2*i:])
		low, high := int64(sums[at])-q*m[0], int64(sums[at+columns])-q*m[1]
		low += high&halfMask<<halfBits + carry
		digits[i], carry = uint64(low)&mask, low>>floats.DigitBits+high>>halfBits
	}
	sign := digits[len(digits)-1] >> (floats.DigitBits - 1)
	flip, up := -sign&mask, sign
	var word uint64
	n, filled := 0, uint(0)
	for _, digit := range digits {
		digit = digit ^ flip + up
		digit, up = digit&mask, digit>>floats.DigitBits
		word |= digit << (filled & 63)
		if filled += floats.DigitBits; filled >= 64 {
			filled -= 64
			limbs[n], word = word, digit>>((floats.DigitBits-filled)&63)
			n++
		}
	}
	limbs[n] = word
	return nat.Trim(limbs[:n+1]), sign != 0
}

func ceilDiv(x, y int) int { return (x + y - 1) / y }
func roundUp(x, y int) int { return ceilDiv(x, y) * y }
