package vector

import (
	"fmt"
	"math"
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// An allocator emits a body in the order in which it was written. Short of a register, it takes that of the value
// needed last (Belady's rule). A loop starts with its state in the first registers, the values that it only reads in
// the last, and all else in memory.
type allocator struct {
	*function
	order []Value
	now   int
	held  []Value // by register
	free  int     // the registers from this one on keep their values until the loop ends
	uses  map[Value][]int
	homes map[Value]Words
	label map[*loop]string
}

func allocate(f *function, order []Value) {
	a := allocator{function: f, order: order, held: make([]Value, 4*f.lanes), free: 4 * f.lanes,
		uses: map[Value][]int{}, homes: map[Value]Words{}, label: map[*loop]string{}}
	for i, v := range a.order {
		for _, arg := range v.args {
			a.uses[arg] = append(a.uses[arg], i)
		}
	}
	for i, v := range a.order {
		a.now = i
		a.emit(v)
	}
}

func (a *allocator) register(i int) reg.Register {
	if a.wide {
		return reg.LookupPhysical(reg.KindVector, reg.Index(i), reg.S512)
	}
	return reg.LookupPhysical(reg.KindVector, reg.Index(i), reg.S256)
}

// nextUse is the first place after the present one that needs v.
func (a *allocator) nextUse(v Value) int {
	if i, _ := slices.BinarySearch(a.uses[v], a.now+1); i < len(a.uses[v]) {
		return a.uses[v][i]
	}
	return math.MaxInt
}

func (a *allocator) isDead(v Value) bool { return a.nextUse(v) == math.MaxInt }
func (a *allocator) isHeld(v Value) bool { return slices.Contains(a.held, v) }

// isSpare reports whether the register of v may be overwritten.
func (a *allocator) isSpare(v Value) bool { return a.isDead(v) && slices.Contains(a.held[:a.free], v) }

// where returns the register of v, or else its memory, which is good until the next call.
func (a *allocator) where(v Value) operand.Op {
	switch i := slices.Index(a.held, v); {
	case i >= 0:
		return a.register(i)
	case v.form == constant:
		return a.pool.Vector(a.Context, v.bits)
	}
	return a.address(a.homes[v])
}

// save gives v a place in memory.
func (a *allocator) save(v Value) {
	if _, saved := a.homes[v]; !saved && v.form != constant {
		a.homes[v] = Words{space: localSpace, start: At(a.slots)}
		a.slots++
		a.VMOVUPD(a.where(v), a.address(a.homes[v]))
	}
}

// vacate empties a register that holds none of keep.
func (a *allocator) vacate(keep []Value) int {
	best := -1
	for i, v := range a.held[:a.free] {
		if !slices.Contains(keep, v) && (best < 0 || a.nextUse(v) > a.nextUse(a.held[best])) {
			best = i
		}
	}
	if !a.isDead(a.held[best]) {
		a.save(a.held[best])
	}
	a.held[best] = nil
	return best
}

func (a *allocator) take(v Value, keep []Value) reg.Register {
	i := a.vacate(keep)
	a.held[i] = v
	return a.register(i)
}

// fetch returns a register that holds v.
func (a *allocator) fetch(v Value, keep []Value) operand.Op {
	if !a.isHeld(v) {
		from := a.where(v)
		a.VMOVUPD(from, a.take(v, keep))
	}
	return a.where(v)
}

// prefer fetches a value that will be needed again, if a register is idle.
func (a *allocator) prefer(v Value, keep []Value) {
	if !a.isDead(v) && slices.ContainsFunc(a.held[:a.free], func(h Value) bool { return a.isDead(h) && !slices.Contains(keep, h) }) {
		a.fetch(v, keep)
	}
}

func (a *allocator) emit(v Value) {
	args := slices.Clone(v.args)
	switch v.form {
	case load:
		if !a.touches(v.place.space, store) {
			a.homes[v] = v.place
			return
		}
		to := a.take(v, nil)
		a.VMOVUPD(a.address(v.place), to)
	case broadcast:
		a.VPBROADCASTQ(field(parametersField+8*int(v.bits)), a.take(v, nil))
	case store:
		from := a.fetch(args[0], nil)
		a.VMOVUPD(from, a.address(v.place))
	case report:
		a.testMask(v, a.fetch(args[0], nil))
		if a.SHLXQ(doneRegister, temporary, temporary); v.place.way == 1 {
			a.SHLQ(operand.U8(a.lanes), temporary)
		}
		a.LEAQ(operand.Mem{Base: resultRegister, Index: temporary, Scale: 1}, resultRegister) // which keeps the flags
		if v.bits != 0 {
			a.JNE(operand.LabelRef("next"))
		}
	case accumulate:
		from, sum := a.fetch(args[0], nil), a.address(v.place)
		to := a.register(a.vacate(nil))
		a.VPADDQ(sum, from, to)
		a.VMOVUPD(to, sum)
	case unpair:
		a.testMask(v, a.fetch(args[0], nil))
		a.JNE(operand.LabelRef("vector"))
	case skip:
		a.testMask(v, a.fetch(args[0], nil))
		a.JEQ(operand.LabelRef("next"))
	case enter:
		a.enter(v.loop, args)
	case repeat:
		a.repeat(v.loop, args)
	case carried:
		a.held[v.bits] = v
	case immediate:
		from := a.fetch(args[0], nil)
		a.instruction(v.opcode, operand.U8(v.bits), from, a.take(v, nil))
	case overwriting:
		a.overwrite(v)
	case chosen:
		a.choose(v)
	default:
		last := len(args) - 1
		if v.form == commuting && !a.isHeld(args[0]) {
			slices.Reverse(args)
		}
		var operands []operand.Op
		for _, arg := range args[:last] {
			operands = append(operands, a.fetch(arg, args))
		}
		a.prefer(args[last], args)
		operands = append(operands, a.where(args[last]))
		slices.Reverse(operands)
		switch to := a.take(v, nil); v.form {
		case toMask:
			a.instruction(v.opcode, append(operands, reg.K1)...)
			a.VPMOVM2Q(reg.K1, to)
		case blend:
			a.instruction(v.opcode, operands[1], operands[0], operands[2], to)
		default:
			a.instruction(v.opcode, append(operands, to)...)
		}
	}
}

// overwrite emits an instruction over its first argument, or over a copy if that is needed again.
func (a *allocator) overwrite(v Value) {
	second := a.fetch(v.args[1], v.args)
	a.prefer(v.args[2], v.args)
	over := slices.Index(a.held, v.args[0])
	if !a.isSpare(v.args[0]) {
		over = a.vacate(v.args)
		a.copy(v.args[0], a.register(over))
	}
	operands := []operand.Op{a.where(v.args[2]), second, a.register(over)}
	if v.bits != 0 {
		operands = slices.Insert(operands, 0, operand.Op(operand.U8(v.bits)))
	}
	a.held[over] = v
	a.instruction(v.opcode, operands...)
}

// copy sets a register to v.
func (a *allocator) copy(v Value, to reg.Register) {
	if low := to.(reg.Vec).AsX(); !isZero(v) {
		a.VMOVUPD(a.where(v), to)
	} else {
		a.instruction(a.bitwise("VPXOR"), low, low, low)
	}
}

func (a *allocator) choose(v Value) {
	x := a.fetch(v.args[0], v.args)
	a.prefer(v.args[1], v.args)
	a.instruction("VPCMPQ", operand.U8(v.bits), a.where(v.args[1]), x, reg.K1)
	if len(v.args) == 3 {
		a.VMOVDQU64_Z(a.where(v.args[2]), reg.K1, a.take(v, nil))
		return
	}
	no := a.fetch(v.args[3], v.args)
	yes := a.where(v.args[2])
	a.instruction("VPBLENDMQ", yes, no, reg.K1, a.take(v, nil))
}

// arrange puts values into the first registers, in order.
func (a *allocator) arrange(values []Value) {
	for k, v := range values {
		old := a.held[k]
		if old == v {
			continue
		}
		if slices.Contains(values[k+1:], old) {
			if idle := slices.IndexFunc(a.held[len(values):a.free], func(h Value) bool { return !slices.Contains(values, h) }); idle >= 0 {
				a.VMOVUPD(a.register(k), a.register(len(values)+idle))
				a.held[len(values)+idle] = old
			} else {
				a.save(old)
			}
		}
		a.VMOVUPD(a.where(v), a.register(k))
		a.held[k] = v
	}
}

// workingRegisters are left to the body of a loop, beside those of its state.
const workingRegisters = 4

func (a *allocator) enter(l *loop, first []Value) {
	for _, v := range a.held {
		if !a.isDead(v) {
			a.save(v)
		}
	}
	a.arrange(first)
	clear(a.held)
	body := a.order[a.now+1:]
	body = body[:slices.IndexFunc(body, func(v Value) bool { return v.loop == l })]
	for _, v := range body {
		for _, arg := range v.args {
			outer := !slices.Contains(body, arg) && !slices.Contains(l.state, arg)
			if outer && !l.nests && !a.isHeld(arg) && a.free > len(first)+workingRegisters {
				a.free--
				a.VMOVUPD(a.where(arg), a.register(a.free))
				a.held[a.free] = arg
			}
		}
	}
	copy(a.held, l.state)
	if l.step != 0 {
		a.evaluate(l.to, temporary)
		a.MOVQ(temporary, operand.NewStackAddr(loopEnds+8*l.depth))
		a.evaluate(l.from, counters[l.depth])
	}
	a.label[l] = fmt.Sprint(len(a.label))
	a.JMP(operand.LabelRef("test" + a.label[l]))
	a.Label("turn" + a.label[l])
}

func (a *allocator) repeat(l *loop, next []Value) {
	a.arrange(next)
	if turn := operand.LabelRef("turn" + a.label[l]); l.step == 0 {
		a.Label("test" + a.label[l])
		a.testMask(&node{}, a.register(0))
		a.JNE(turn)
	} else {
		a.ADDQ(operand.U32(8*l.step), counters[l.depth])
		a.Label("test" + a.label[l])
		a.CMPQ(counters[l.depth], operand.NewStackAddr(loopEnds+8*l.depth))
		a.JLT(turn)
	}
	clear(a.held)
	a.free = len(a.held)
}
