package lanes

import (
	"fmt"
	"math"
	"slices"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"limbic/asm/gen/emit"
)

// A frame is the function that is being emitted.
type frame struct {
	*build.Context
	tier
	pool    emit.Constants
	bases   [][]reg.Register // by array: one for every planesPerBase planes
	strides []reg.Register   // by array, in bytes
	redo    operand.Mem
	spills  reg.Register // an aligned address in the stack frame
	slots   int          // the spill slots that the present loop has taken
	ways    int          // of the present loop
	single  bool         // it does one element, in every lane
}

// planesPerBase is how many planes an address can reach from one base: with 0, 1 or 2 strides.
const planesPerBase = 3

func (f *frame) address(p plane, way int) operand.Mem {
	m := operand.Mem{Base: f.bases[p.array][p.index/planesPerBase], Disp: way * f.bytes()}
	if scale := p.index % planesPerBase; scale > 0 {
		m = m.Idx(f.strides[p.array], uint8(scale))
	}
	return m
}

func (f *frame) constant(bits uint64) operand.Mem { return f.pool.Vector(f.Context, bits) }

func (f *frame) spillSlot() operand.Mem {
	f.slots++
	return operand.Mem{Base: f.spills, Disp: (f.slots - 1) * f.bytes()}
}

// alignSpills points f.spills at the stack space that is allocated next.
func (f *frame) alignSpills() {
	f.LEAQ(f.AllocLocal(f.bytes()).Offset(f.bytes()), f.spills)
	f.ANDQ(operand.I8(-f.bytes()), f.spills)
}

// loadPlanes adds the bases and the stride of the named argument.
func (f *frame) loadPlanes(name string, planes int) {
	bases, stride := []reg.Register{f.Load(f.Param(name), f.GP64())}, f.Load(f.Param(name+"Stride"), f.GP64())
	f.SHLQ(operand.U8(3), stride)
	for len(bases)*planesPerBase < planes {
		next := f.GP64()
		f.LEAQ(operand.Mem{Base: bases[len(bases)-1], Index: stride, Scale: planesPerBase - 1}, next)
		f.ADDQ(stride, next)
		bases = append(bases, next)
	}
	f.bases, f.strides = append(f.bases, bases), append(f.strides, stride)
}

// define emits k for one tier: a loop of k.Ways vectors, then a loop of one vector, and on the first tier a loop of
// one element. The counters are in memory, since four arrays take nearly all the registers.
func define(c *build.Context, pool emit.Constants, k Kernel, t tier) {
	c.Function(k.Name + t.name)
	c.SignatureExpr("func" + signature)
	f := &frame{Context: c, tier: t, pool: pool, redo: c.AllocLocal(8), spills: c.GP64()}
	left, program := c.AllocLocal(8), k.record()
	c.MOVQ(c.Load(c.Param("count"), c.GP64()), left)
	c.MOVQ(operand.U32(0), f.redo)
	f.loadPlanes("z", len(program.results))
	for _, name := range arrayNames[1 : 1+k.Operands] {
		f.loadPlanes(name, k.Planes)
	}
	f.alignSpills()

	slots := 0
	for _, elements := range slices.Compact([]int{k.Ways * t.lanes, t.lanes, 1}) {
		if f.single = elements == 1; !f.single || t == tiers[0] {
			f.ways, f.slots = max(1, elements/t.lanes), 0
			f.loop(program, left, elements)
			slots = max(slots, f.slots)
		}
	}
	c.AllocLocal(slots * t.bytes())

	c.Label("leave")
	done, redo := c.Load(c.Param("count"), c.GP64()), c.GP64()
	c.SUBQ(left, done)
	c.Store(done, c.Return("done"))
	c.MOVQ(f.redo, redo)
	c.Store(redo, c.Return("redo"))
	c.VZEROUPPER()
	c.RET()
}

// spareRegisters are left out of the schedule, for constants and operands.
const spareRegisters = 3

// kernelLag is how far each way of a Kernel trails the one before, in percent.
const kernelLag = 60

// loop emits turns of f.ways vectors while enough elements are left. It goes to "leave" if any are to be redone.
func (f *frame) loop(p *Program, left operand.Mem, elements int) {
	turn, end := fmt.Sprint("turn", elements), fmt.Sprint("end", elements)
	f.Label(turn)
	f.CMPQ(left, operand.U8(elements))
	f.JLT(operand.LabelRef(end))

	l := lowering{frame: f, memory: map[operand.Op]*step{}}
	for way := range f.ways {
		l.vector(p, way)
	}
	allocate(f, schedule(l.steps, f.ways, kernelLag, f.registers-spareRegisters, l.inMemory(f.constant(math.Float64bits(1)))))

	for _, base := range slices.Concat(f.bases...) {
		f.ADDQ(operand.U32(8*elements), base)
	}
	f.SUBQ(operand.U8(elements), left)
	f.CMPQ(f.redo, operand.U8(0))
	f.JEQ(operand.LabelRef(turn))
	f.JMP(operand.LabelRef("leave"))
	for _, emit := range l.asides {
		emit()
	}
	f.Label(end)
}
