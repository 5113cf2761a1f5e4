package integer

import (
	"encoding/binary"

	"limbic/core/nat"
	"limbic/core/work"
)

// A Layout has the values of lmb_layout.
type Layout int32

const (
	BigEndian Layout = 1 << iota
	Signed
)

func (l Layout) check() {
	if l&^(BigEndian|Signed) != 0 {
		work.Fail(work.Argument, "%d is not a layout of bytes", l)
	}
}

func reverse(c *work.Context, bytes []byte) {
	for i, j := 0, len(bytes)-1; i < j; i, j = i+1, j-1 {
		bytes[i], bytes[j] = bytes[j], bytes[i]
		c.Tick(i)
	}
}

// FromBytes returns the integer that the bytes hold.
func FromBytes(c *work.Context, bytes []byte, layout Layout) Int {
	layout.check()
	z := c.Words(len(bytes)/8 + 1)
	little := work.Slice[byte](c, 8*len(z))
	if work.Copy(c, little, bytes); layout&BigEndian != 0 {
		reverse(c, little[:len(bytes)])
	}
	var fill byte
	if layout&Signed != 0 && len(bytes) > 0 {
		fill = -(little[len(bytes)-1] >> 7)
	}
	for i := len(bytes); i < len(little); i++ {
		little[i] = fill
	}
	for i := range z {
		z[i] = binary.LittleEndian.Uint64(little[8*i:])
		c.Spend(2)
	}
	return fromComplement(c, z)
}

// Bytes returns the fewest bytes that hold x.
func (x Int) Bytes(c *work.Context, layout Layout) []byte {
	layout.check()
	size := nat.BitLen(x.Abs)
	switch {
	case layout&Signed == 0 && x.Neg:
		work.Fail(work.Domain, "a negative integer has no unsigned bytes")
	case layout&Signed != 0 && size > 0 && !(x.Neg && nat.TrailingZeros(c, x.Abs) == size-1):
		size++ // for the sign, which -2^k has within its own bits
	}
	limbs := complement(c, x, len(x.Abs)+1)
	bytes := work.Slice[byte](c, 8*len(limbs))
	for i, w := range limbs {
		binary.LittleEndian.PutUint64(bytes[8*i:], w)
		c.Spend(2)
	}
	if bytes = bytes[:(size+7)/8]; layout&BigEndian != 0 {
		reverse(c, bytes)
	}
	return bytes
}
