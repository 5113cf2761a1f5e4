package lanes

import (
	"slices"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"limbic/asm/gen/emit"
)

// Singles emits Kernels as straight code for one element, within functions that the caller defines in one file.
type Singles struct{ pool emit.Constants }

// NewSingles starts a file.
func NewSingles() Singles { return Singles{emit.Constants{}} }

// narrow holds the element in both lanes of the shortest vectors, which leave no upper halves to clear.
var narrow = tier{"", 2, 16, reg.S128, false}

// A Place says where one element is computed.
type Place struct {
	Operands []reg.Register   // each points to an operand's words, which lie together
	Spills   reg.Register     // points to room for vectors that find no register
	Declined operand.LabelRef // for an element that fails a condition
	// Commit is given the results once every condition holds, and may overwrite their registers.
	Commit func(results []reg.Register)
}

// Emit writes the code of k, which must have a condition. It overwrites the vector registers and the status flags,
// and returns the bytes of spills.
func (s Singles) Emit(c *build.Context, k Kernel, at Place) (spilled int) {
	f := &frame{Context: c, tier: narrow, pool: s.pool, spills: at.Spills, ways: 1, single: true}
	l, p := lowering{frame: f, memory: map[operand.Op]*step{}}, k.record()
	results, passed := l.program(p, 0, func(from plane) *step {
		return l.fetch(func(to operand.Op) {
			c.VMOVDDUP(operand.Mem{Base: at.Operands[from.array-1], Disp: 8 * from.index}, to)
		})
	})
	commit := func(_ *build.Context, ops ...operand.Op) {
		c.VTESTPD(ops[0], ops[0])
		c.JEQ(at.Declined)
		var registers []reg.Register
		for _, v := range slices.Backward(ops[1:]) {
			registers = append(registers, v.(reg.Register))
		}
		at.Commit(registers)
	}
	l.push(step{op: &operation{pipe: either, opcode: commit}, args: append(results, passed),
		after: slices.Clone(l.steps), effect: true, inRegisters: true})
	allocate(f, schedule(l.steps, 1, 0, f.registers-1, nil))
	return f.slots * f.bytes()
}
