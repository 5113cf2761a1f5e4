package emit

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Constants holds the vectors of one file that have the same word in every lane.
//
// The linker aligns data to 32 bytes only, so a vector of 64 might lie across two cache lines. Each constant therefore
// has four words, and Assembly makes an instruction on eight lanes broadcast the first.
type Constants map[uint64]operand.Mem

var constantName = regexp.MustCompile(`^x[0-9a-f]+$`)

// Vector returns the constant, for an instruction with lanes of 64 bits.
func (pool Constants) Vector(c *build.Context, bits uint64) operand.Mem {
	if _, ok := pool[bits]; !ok {
		pool[bits] = c.StaticGlobal(fmt.Sprintf("x%x", bits))
		c.DataAttributes(attr.RODATA | attr.NOPTR)
		for range 4 {
			c.AppendDatum(operand.U64(bits))
		}
	}
	return pool[bits]
}

func broadcastConstants(file *ir.File) {
	isConstant := func(op operand.Op) bool {
		m, ok := op.(operand.Mem)
		return ok && m.Symbol.Static && constantName.MatchString(m.Symbol.Name)
	}
	isWide := func(op operand.Op) bool {
		r, ok := op.(reg.Register)
		return ok && r.Size() == 64
	}
	for _, f := range file.Functions() {
		for _, i := range f.Instructions() {
			switch {
			case !slices.ContainsFunc(i.Operands, isConstant) || !slices.ContainsFunc(i.Operands, isWide):
			case strings.HasPrefix(i.Opcode, "VMOV"):
				i.Opcode = "VPBROADCASTQ"
			default:
				i.Suffixes = append([]string{"BCST"}, i.Suffixes...)
			}
		}
	}
}
