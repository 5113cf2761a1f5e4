package vector

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"limbic/asm/gen/emit"
)

// The fields of a digits.Call, in bytes.
const (
	planeSets = 4

	countField      = 0
	digitsField     = 8
	recordsField    = 16
	recordSizeField = 24
	planesField     = 32
	parametersField = planesField + 16*planeSets
	aheadField      = parametersField + 8*8

	blockBytes = 8 * 64 // of a plane, in a full call
)

// Emit writes the kernels to files that start with name, which is like "digits/kernels".
func Emit(name string, kernels ...Kernel) {
	folder, kernelType := path.Dir(name), "Kernel"
	table := "package " + folder + "\n"
	if folder != "digits" {
		table, kernelType = table+"import \"limbic/asm/digits\"\n", "digits.Kernel"
	}
	emit.Assembly(name, func(c *build.Context) {
		pool := emit.Constants{}
		for _, k := range kernels {
			table += fmt.Sprintf("\n// %s %s\nvar %[1]s = %[3]s{\n", k.Name, strings.ReplaceAll(k.Doc, "\n", "\n// "), kernelType)
			for tier, suffix := range []string{"AVX2", "AVX512"} {
				table += "{"
				for n := range k.Unrolled + 1 {
					f := function{Context: c, pool: pool, lanes: 4 << tier}
					symbol := fmt.Sprint(strings.ToLower(k.Name[:1]), k.Name[1:], n, suffix)
					f.define(symbol, k, n)
					table += symbol + ", "
				}
				table += "},\n"
			}
			table += "}\n"
		}
	})
	emit.Go(name+"_table.go", table)
}

// A function is one kernel for one tier and one size, as it is being emitted.
type function struct {
	*build.Context
	*Program
	pool  emit.Constants
	lanes int
	slots int // vectors in the stack frame: the locals, and then the spills
}

var (
	callRegister, doneRegister, resultRegister = reg.RDI, reg.RSI, reg.RBX
	temporary                                  = reg.RAX
	bases                                      = [...]reg.Register{reg.R8, reg.R9, reg.R10, reg.R11, recordSpace: reg.RCX, localSpace: reg.RDX}
	counters                                   = [maxDepth]reg.Register{reg.R12, reg.R13, reg.R14} // each times 8
	secondRecord                               = counters[0]                                       // of a pair, which has no loops
)

// The stack frame starts with the caller's rounding mode, the kernel's, and the end of each loop.
const (
	callerMode, kernelMode, loopEnds = 0, 4, 8
	frameHead                        = loopEnds + 8*maxDepth

	towardZero = 0x7f80 // MXCSR, with every exception masked
)

func field(offset int) operand.Mem { return operand.Mem{Base: callRegister, Disp: offset} }

func (f *function) instruction(opcode string, operands ...operand.Op) {
	f.Instruction(&ir.Instruction{Opcode: opcode, Operands: operands})
}

// define emits k for n digits, or for any number if n is 0.
func (f *function) define(symbol string, k Kernel, n int) {
	constants := map[uint64]Value{}
	trace := func() *Program {
		p := &Program{wide: f.lanes == 8, unrolled: n > 0, constants: constants, known: map[spot]Value{}}
		if n > 0 {
			k.Body(p, At(n))
		} else {
			k.Body(p, Index{n: 1})
		}
		p.simplify()
		return p
	}
	f.Program = trace()
	var sets []int
	for set := range planeSets {
		if f.touches(set, load) || f.touches(set, store) {
			sets = append(sets, set)
		}
	}
	bytes := 8 * f.lanes
	f.Function(symbol)
	f.SignatureExpr("func(call *int) uint64")
	f.Context.Load(f.Param("call"), callRegister)
	f.LEAQ(operand.NewStackAddr(frameHead+bytes), bases[localSpace])
	f.ANDQ(operand.I8(-bytes), bases[localSpace])
	f.MOVQ(field(recordsField), bases[recordSpace])
	for _, set := range sets {
		f.MOVQ(field(planesField+16*set), bases[set])
	}
	f.XORQ(doneRegister, doneRegister)
	f.XORQ(resultRegister, resultRegister)
	if f.truncates {
		f.VSTMXCSR(operand.NewStackAddr(callerMode))
		f.MOVL(operand.U32(towardZero), operand.NewStackAddr(kernelMode))
		f.VLDMXCSR(operand.NewStackAddr(kernelMode))
	}

	advance := func(vectors int) {
		for _, set := range sets {
			f.ADDQ(operand.U32(vectors*bytes), bases[set])
		}
		f.IMUL3Q(operand.U32(vectors*bytes), field(recordSizeField), temporary)
		f.ADDQ(temporary, bases[recordSpace])
		f.ADDQ(operand.U8(vectors*f.lanes), doneRegister)
	}
	fetch := func(vectors int) {
		if k.Streams {
			f.fetchAhead(sets, vectors)
		}
	}
	f.slots = f.locals
	if f.wide && (k.Paired == Always || 0 < n && n <= k.Paired) {
		f.Label("pair")
		f.LEAQ(operand.Mem{Base: doneRegister, Disp: f.lanes}, temporary)
		f.CMPQ(temporary, field(countField))
		f.JEQ(operand.LabelRef("vector"))
		f.JGT(operand.LabelRef("end"))
		fetch(2)
		f.IMUL3Q(operand.U8(bytes), field(recordSizeField), secondRecord)
		f.ADDQ(bases[recordSpace], secondRecord)
		allocate(f, interleave(trace().nodes, trace().nodes))
		advance(2)
		f.JMP(operand.LabelRef("pair"))
	}
	f.Label("vector")
	fetch(1)
	allocate(f, f.nodes)
	f.Label("next")
	advance(1)
	f.CMPQ(doneRegister, field(countField))
	f.JLT(operand.LabelRef("vector"))
	f.Label("end")

	if f.truncates {
		f.VLDMXCSR(operand.NewStackAddr(callerMode))
	}
	f.AllocLocal(frameHead + (f.slots+1)*bytes)
	f.Context.Store(resultRegister, f.ReturnIndex(0))
	f.VZEROUPPER()
	f.RET()
}

// fetchAhead asks the cache for the vectors that this turn will have in the next call. Spread over the turns like this,
// the requests overlap the arithmetic, as a burst between two calls does not.
func (f *function) fetchAhead(sets []int, vectors int) {
	plane, done := fmt.Sprint("plane", vectors), fmt.Sprint("fetched", vectors)
	f.IMUL3Q(operand.U8(8), field(aheadField), counters[0])
	if f.lanes == 4 { // two vectors share a line
		f.TESTQ(operand.U32(4), doneRegister)
		f.JNE(operand.LabelRef(done))
	}
	f.Label(plane)
	f.SUBQ(operand.U8(8), counters[0])
	f.JLT(operand.LabelRef(done))
	for _, set := range sets {
		f.MOVQ(counters[0], temporary)
		f.IMULQ(field(planesField+16*set+8), temporary)
		for line := range vectors {
			f.PREFETCHT0(operand.Mem{Base: bases[set], Disp: blockBytes + 64*line}.Idx(temporary, 1))
		}
	}
	f.JMP(operand.LabelRef(plane))
	f.Label(done)
}

// interleave alternates two copies of a body, and turns the second to the next vector.
func interleave(first, second []Value) (both []Value) {
	for i, v := range second {
		if v.form == report && v.bits != 0 && !slices.ContainsFunc(both, func(v Value) bool { return v.form >= store }) {
			v.form, first[i].form = unpair, unpair
		} else if v.form >= skip || v.form == report && v.bits != 0 {
			panic("vector: a paired body has a loop or a late skip")
		}
		v.place.way = 1
		both = append(both, first[i], v)
	}
	return both
}

func (f *function) touches(space int, how form) bool {
	for _, v := range f.nodes {
		if (v.form == how || v.form == accumulate) && v.place.space == space {
			return true
		}
	}
	return false
}

// evaluate sets a register to 8 i.
func (f *function) evaluate(i Index, to reg.Register) {
	if i.n == 0 {
		f.MOVQ(operand.I32(8*i.constant), to)
	} else if f.instruction("IMUL3Q", operand.I32(8*i.n), field(digitsField), to); i.constant != 0 {
		f.ADDQ(operand.I32(8*i.constant), to)
	}
	for depth, multiple := range i.counters {
		for range multiple {
			f.ADDQ(counters[depth], to)
		}
		for range -multiple {
			f.SUBQ(counters[depth], to)
		}
	}
}

// address returns the place of w[0], which may rest on the temporary register.
func (f *function) address(w Words) operand.Mem {
	m := operand.Mem{Base: bases[w.space]}
	k, known := w.start.Known()
	if w.space == recordSpace && w.way == 1 {
		m.Base = secondRecord
	}
	if w.space < planeSets {
		m.Disp = 8 * f.lanes * w.way
		switch stride := field(planesField + 16*w.space + 8); {
		case !known:
			f.evaluate(w.start, temporary)
			f.IMULQ(stride, temporary)
		case k == 0:
			return m
		default:
			f.instruction("IMUL3Q", operand.I32(8*k), stride, temporary)
		}
		return m.Idx(temporary, 1)
	}
	if m.Disp = 8 * f.lanes * k; known {
		return m
	}
	rest := w.start.Plus(-k)
	for depth, counter := range counters {
		var alone Index
		if alone.counters[depth] = 1; rest == alone {
			return m.Idx(counter, uint8(f.lanes))
		}
	}
	f.evaluate(rest, temporary)
	return m.Idx(temporary, uint8(f.lanes))
}

// testMask sets the temporary register to one bit for each element of the mask of v, and the flags by it.
func (f *function) testMask(v Value, mask operand.Op) {
	switch {
	case v.opcode != "":
		f.instruction(v.opcode, mask, mask, reg.K1)
		f.KMOVB(reg.K1, reg.EAX)
	case f.wide:
		f.VPMOVQ2M(mask, reg.K1)
		f.KMOVB(reg.K1, reg.EAX)
	default:
		f.VMOVMSKPD(mask, reg.EAX)
	}
	f.TESTL(reg.EAX, reg.EAX)
}
