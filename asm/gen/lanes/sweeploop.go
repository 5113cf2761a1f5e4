package lanes

import (
	"slices"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"limbic/asm/gen/emit"
)

// A sweeper gathers the steps of one turn of a Sweep.
type sweeper struct {
	lowering
	*Program
	scalars map[plane]*step // broadcast to the stack before the loop

	// Of the present vector:
	way    int
	loaded map[plane]*step
	held   map[plane]*step // results that wait for the other word of their pair
	first  int             // its first step
}

// spareForScalars are left out of the schedule too, since a Sweep uses a few scalars all the time.
const spareForScalars = 2

// upperHalf is the mask of lanes 4 to 7.
var upperHalf = reg.K1

func defineSweep(c *build.Context, pool emit.Constants, s Sweep, t tier) {
	f := &frame{Context: c, tier: t, pool: pool, spills: c.GP64(), ways: s.Turn / t.lanes}
	w := sweeper{lowering: lowering{frame: f, memory: map[operand.Op]*step{}}, Program: s.record(), scalars: map[plane]*step{}}
	c.Function(s.on(t.name))
	c.SignatureExpr("func(" + s.list("%s *float64", "%s int") + "count int)")
	f.alignSpills()
	for a, array := range s.Arrays {
		if array.layout == strided {
			f.loadPlanes(array.name, w.words[a])
			continue
		}
		f.bases, f.strides = append(f.bases, []reg.Register{c.Load(c.Param(array.name), c.GP64())}), append(f.strides, nil)
		for k := 0; array.layout == scalar && k < w.words[a]; k++ {
			home, via := f.spillSlot(), reg.LookupPhysical(reg.KindVector, 0, t.size)
			c.VBROADCASTSD(w.at(plane{a, k}, 0), via)
			c.VMOVUPD(via, home)
			w.scalars[plane{a, k}] = w.inMemory(home)
		}
	}
	left := c.GP64()
	if t.masks {
		c.MOVL(operand.U32(0xf0), left.As32())
		c.KMOVB(left.As32(), upperHalf)
	}
	c.Load(c.Param("count"), left)

	c.Label("turn")
	for w.way = range f.ways {
		w.lower()
	}
	allocate(f, schedule(w.steps, f.ways, s.Lag, f.registers-spareRegisters-spareForScalars, nil))
	for a, array := range s.Arrays {
		for _, base := range f.bases[a] {
			if array.layout != scalar {
				c.ADDQ(operand.U32(8*array.offset(s.Turn, 0)), base)
			}
		}
	}
	c.SUBQ(operand.U8(s.Turn), left)
	c.JGT(operand.LabelRef("turn"))
	c.AllocLocal(f.slots * t.bytes())
	c.VZEROUPPER()
	c.RET()
}

// lower adds the steps of the present vector.
func (w *sweeper) lower() {
	w.loaded, w.held, w.first = map[plane]*step{}, map[plane]*step{}, len(w.steps)
	made := map[Value]*step{}
	for _, v := range w.nodes {
		var args []*step
		for _, arg := range v.args {
			switch {
			case arg.op != nil:
				args = append(args, made[arg])
			case arg.plane == nil:
				args = append(args, w.inMemory(w.constant(arg.bits)))
			default:
				if w.loaded[*arg.plane] == nil {
					w.loaded[*arg.plane] = w.load(*arg.plane)
				}
				args = append(args, w.loaded[*arg.plane])
			}
		}
		if v.op == stored {
			w.store(*v.plane, args[0])
		} else {
			made[v] = w.push(step{op: v.op, args: args})
		}
	}
}

// at returns the address of a word of one lane of the present vector.
func (w *sweeper) at(p plane, lane int) operand.Mem {
	a := w.arrays[p.array]
	if a.layout == strided {
		return w.address(p, w.way)
	}
	return operand.Mem{Base: w.bases[p.array][0], Disp: 8 * a.offset(w.way*w.lanes+lane, p.index)}
}

// pieces returns the addresses of a word of every n-th lane, starting from the given one.
func (w *sweeper) pieces(p plane, lane, n int) (addresses []operand.Mem) {
	for ; lane < w.lanes; lane += n {
		addresses = append(addresses, w.at(p, lane))
	}
	return addresses
}

// run returns how many lanes lie side by side in an array.
func (w *sweeper) run(a Array) int {
	if a.layout == strided || a.words == 1 {
		return w.lanes
	}
	return min(a.span, w.lanes)
}

// load returns the vector of a word. Where a block has one element, words come in pairs: the pairs of the even
// lanes fill one vector and those of the odd lanes another, and the two are interleaved.
func (w *sweeper) load(p plane) *step {
	a := w.arrays[p.array]
	switch {
	case a.layout == scalar:
		return w.scalars[p]
	case a.layout == shared:
		from := w.pieces(p, 0, a.span)
		return w.fetch(func(to operand.Op) {
			w.VBROADCASTSD(from[0], to)
			if len(from) > 1 {
				w.VBROADCASTSD(from[1], upperHalf, to)
			}
		})
	case w.run(a) == w.lanes:
		return w.inMemory(w.at(p, 0))
	case w.run(a) > 1:
		return w.gather(w.pieces(p, 0, a.span))
	}
	low, high := plane{p.array, p.index &^ 1}, plane{p.array, p.index | 1}
	pairs := []*step{w.gather(w.pieces(low, 0, 2)), w.gather(w.pieces(low, 1, 2))}
	w.loaded[low], w.loaded[high] = w.push(step{op: evenLanes, args: pairs}), w.push(step{op: oddLanes, args: pairs})
	return w.loaded[p]
}

// store is the reverse of load.
func (w *sweeper) store(p plane, v *step) {
	if run := w.run(w.arrays[p.array]); run > 1 {
		w.scatter(v, w.pieces(p, 0, run))
		return
	}
	w.held[p] = v
	low, high := plane{p.array, p.index &^ 1}, plane{p.array, p.index | 1}
	if words := []*step{w.held[low], w.held[high]}; !slices.Contains(words, nil) {
		w.scatter(w.push(step{op: evenLanes, args: words}), w.pieces(low, 0, 2))
		w.scatter(w.push(step{op: oddLanes, args: words}), w.pieces(low, 1, 2))
	}
}

// parts returns the lowest of n equal parts of a register, and the instructions that fill and store the others.
func (w *sweeper) parts(v operand.Op, n int) (lowest operand.Op, insert, extract opcode) {
	size := map[int]reg.Spec{16: reg.S128, 32: reg.S256, 64: reg.S512}[w.bytes()/n]
	lowest = reg.LookupPhysical(reg.KindVector, v.(reg.Physical).PhysicalIndex(), size)
	switch {
	case !w.masks:
		return lowest, func(c *build.Context, o ...operand.Op) { c.VINSERTF128(o[0], o[1], o[2], o[3]) },
			func(c *build.Context, o ...operand.Op) { c.VEXTRACTF128(o[0], o[1], o[2]) }
	case n == 2:
		return lowest, (*build.Context).VINSERTF64X4, (*build.Context).VEXTRACTF64X4
	}
	return lowest, (*build.Context).VINSERTF64X2, (*build.Context).VEXTRACTF64X2
}

// gather loads a vector in equal parts.
func (w *sweeper) gather(from []operand.Mem) *step {
	return w.fetch(func(to operand.Op) {
		lowest, insert, _ := w.parts(to, len(from))
		w.VMOVUPD(from[0], lowest)
		for i := 1; i < len(from); i++ {
			insert(w.Context, operand.U8(i), from[i], to, to)
		}
	})
}

// scatter stores a vector in equal parts, after the steps so far that read the arrays.
func (w *sweeper) scatter(v *step, to []operand.Mem) {
	s := step{args: []*step{v}, effect: true, inRegisters: true}
	for _, earlier := range w.steps[w.first:] {
		reads := len(earlier.args) == 0
		for p, word := range w.loaded {
			reads = reads || word.op == nil && w.scalars[p] == nil && slices.Contains(earlier.args, word)
		}
		if reads {
			s.after = append(s.after, earlier)
		}
	}
	s.op = &operation{pipe: adder, opcode: func(_ *build.Context, ops ...operand.Op) {
		lowest, _, extract := w.parts(ops[0], len(to))
		w.VMOVUPD(lowest, to[0])
		for i := 1; i < len(to); i++ {
			extract(w.Context, operand.U8(i), ops[0], to[i])
		}
	}}
	w.push(s)
}
