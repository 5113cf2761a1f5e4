package linalg

import (
	"limbic/asm/tile"
	"limbic/core/integer"
	"limbic/core/modular"
	"limbic/core/nat"
	"limbic/core/work"
)

// Residues are doubles of at most R = primeLimit/2 + 2 in size, and a sum of them is exact while it is within 2^53.
const (
	primeLimit = 11_800_000
	mostPrimes = 1 << 17 // all are above 2^primeBits
	primeBits  = 23
	tileDepth  = 256 // 256 R^2 + 2 R < 2^53
)

var smallPrimes = modular.PrimeList{Below: primeLimit}

// byResidues finds a determinant of less than half the product of so many primes.
func byResidues(c *work.Context, a matrix, count int) integer.Int {
	n, longest := height(a), 0
	values, residues := work.Slice[integer.Int](c, a.Count), c.Words(count)
	visit(c, a, func(i, j int) {
		values[i*n+j] = integerAt(a, i, j).Value()
		longest = max(longest, len(values[i*n+j].Abs))
	})
	var primes []modular.Modulus
	for len(primes) < count {
		primes = smallPrimes.First(min(len(primes)+64, count))
		c.Spend(1 << 16)
	}
	each := c.Parallel
	if a.Count*count < 1<<15 {
		each = c.Serial
	}
	each(count, func(c *work.Context, k int) {
		residues[k] = reduceMatrix(c, values, n, longest, &primes[k]).determinant(c)
	})
	return combine(c, residues, primes)
}

// combine returns the integer of least size that has these residues, by Garner's method.
func combine(c *work.Context, residues []uint64, primes []modular.Modulus) integer.Int {
	x, modulus := []uint64(nil), nat.FromUint64(c, 1)
	for k, mark := 0, c.Mark(); k < len(primes); k++ {
		p := &primes[k]
		powers := limbPowers(c, len(modulus), p.P)
		digit := p.Mul(residues[k]+p.P-remainder(x, powers, p.P), p.Inverse(remainder(modulus, powers, p.P)))
		x = nat.Add(c, x, nat.Mul(c, modulus, nat.FromUint64(c, digit)))
		modulus = nat.Mul(c, modulus, nat.FromUint64(c, p.P))
		c.Keep(mark, &x, &modulus)
		c.Spend(32 * len(modulus))
	}
	if other := nat.Sub(c, modulus, x); nat.Cmp(c, other, x) < 0 {
		return integer.New(true, other)
	}
	return integer.New(false, x)
}

// limbPowers returns what each half of so many limbs is worth modulo p.
func limbPowers(c *work.Context, limbs int, p uint64) []uint64 {
	powers, power := c.Words(2*limbs), uint64(1)
	for k := range powers {
		powers[k], power = power, power<<32%p
	}
	return powers
}

// remainder returns x modulo p. The terms of a limb are below 2^57.
func remainder(x, powers []uint64, p uint64) (r uint64) {
	for k, limb := range x {
		if r += limb&(1<<32-1)*powers[2*k] + limb>>32*powers[2*k+1]; r >= 1<<63 {
			r %= p
		}
	}
	return r % p
}

// A residueMatrix is a matrix modulo a prime, padded with the identity to whole tiles. Crout's elimination turns its
// upper triangle into U, whose diagonal is 1, and writes -L to `lower`, as a tile.Product takes its left factor.
type residueMatrix struct {
	field         *modular.Modulus
	moduli        []tile.Modulus // the one prime
	n, rows, band int            // the order, and the shape of a tile
	values, lower []float64
}

func reduceMatrix(c *work.Context, values []integer.Int, order, longest int, p *modular.Modulus) *residueMatrix {
	m := &residueMatrix{field: p, moduli: []tile.Modulus{{P: float64(p.P), Inverse: 1 / float64(p.P)}}}
	m.rows, m.band = tile.Shape()
	m.n = (order + m.band - 1) / m.band * m.band
	m.values, m.lower = work.Slice[float64](c, m.n*m.n), work.Slice[float64](c, m.n*m.n)
	powers := limbPowers(c, longest, p.P)
	for i := range m.n {
		row := m.row(i)
		if clear(row); i >= order {
			row[i] = 1
			continue
		}
		units := 0
		for j, x := range values[i*order : (i+1)*order] {
			row[j], units = float64(int64(x.Sign())*int64(remainder(x.Abs, powers, p.P))), units+8+2*len(x.Abs)
		}
		c.Spend(units)
	}
	return m
}

func (m *residueMatrix) row(i int) []float64 { return m.values[i*m.n : (i+1)*m.n] }

// lowerRow starts at row i of -L, whose elements are m.rows apart. That is a power of two.
func (m *residueMatrix) lowerRow(i int) []float64 { return m.lower[i&-m.rows*m.n+i&(m.rows-1):] }

// reduced is the step of tile.Product. Adding and subtracting 1.5 * 2^52 rounds to an integer.
func reduced(s float64, p tile.Modulus) float64 {
	const shifter = 3 << 51
	return s - float64(float64(s*p.Inverse)+shifter-shifter)*p.P
}

// determinant works a band of columns and rows at a time. Tiles bring in all earlier bands.
func (m *residueMatrix) determinant(c *work.Context) uint64 {
	det, p, inverses := uint64(1), m.moduli[0], work.Slice[float64](c, m.band)
	for first := 0; first < m.n; first += m.band {
		end := first + m.band
		m.update(c, first, m.n, first)
		for k := first; k < end; k++ {
			pivot := k
			for ; pivot < m.n; pivot++ {
				if m.row(pivot)[k] = reduced(m.row(pivot)[k], p); m.row(pivot)[k] != 0 {
					break
				}
			}
			if pivot == m.n {
				return 0
			}
			if pivot != k {
				m.exchange(k, pivot)
				det = m.field.P - det
			}
			value := m.field.Residue(m.row(k)[k])
			det, inverses[k-first] = m.field.Mul(det, value), m.field.Factor(m.field.Inverse(value))
			u := m.row(k)[k+1 : end]
			scaleRow(u, inverses[k-first], p)
			for i := k + 1; i < m.n; i++ {
				row := m.row(i)[k:end]
				l := -reduced(row[0], p)
				m.lowerRow(i)[k*m.rows] = l
				addMultiple(row[1:], l, u)
			}
			c.Spend(2 * (m.n - k) * m.band)
		}
		for j := end; j < m.n; j += m.band {
			m.update(c, first, end, j)
		}
		for k := first; k < end; k++ {
			for i := first; i < k; i++ {
				addMultiple(m.row(k)[end:], m.lowerRow(k)[i*m.rows], m.row(i)[end:])
			}
			scaleRow(m.row(k)[end:], inverses[k-first], p)
		}
	}
	return det
}

// update subtracts the terms of the bands before row `from` from one band of columns, in the rows from there to `to`.
func (m *residueMatrix) update(c *work.Context, from, to, column int) {
	for k := 0; k < from; k += tileDepth {
		product := tile.Product{Z: m.values[from*m.n+column:], X: m.lowerRow(from)[k*m.rows:], Y: m.values[k*m.n+column:],
			ZStride: m.n, XStride: m.rows * m.n, YStride: m.n, Tiles: (to - from) / m.rows, Depth: min(from-k, tileDepth), Adds: true, Moduli: m.moduli}
		product.Run()
		c.Spend((to - from) * product.Depth)
	}
}

// exchange swaps row k with a later one.
func (m *residueMatrix) exchange(k, other int) {
	x, y := m.row(k), m.row(other)
	for j := range x {
		x[j], y[j] = y[j], x[j]
	}
	x, y = m.lowerRow(k), m.lowerRow(other)
	for j := 0; j < k*m.rows; j += m.rows {
		x[j], y[j] = y[j], x[j]
	}
}

func scaleRow(z []float64, times float64, p tile.Modulus) {
	for j, v := range z {
		z[j] = reduced(reduced(v, p)*times, p)
	}
}
