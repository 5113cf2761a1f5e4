// Package lanes turns one description of an element-wise algorithm into kernels for every tier.
//
// An algorithm is straight-line code on Values, best written so that few are live at once. A Value is one 64-bit
// word of every element. Elements lie in planes: word k of element i is at base[k*stride+i]. The algorithm may
// require conditions. An element that fails one is not written, and is handed back for scalar code to redo; so the
// destination may be an operand.
//
// For a Kernel named add, Emit writes the variable Add, a lane.Kernel, and its function for each tier.
//
// Singles emits a Kernel for one element, inside a leaf.
//
// A Sweep is a second form of kernel, for algorithms that need no conditions but other layouts, or work in place.
//
// An operation is a row of operations.go. lower.go turns operations into the instructions of a tier, schedule.go
// orders those of several vectors, registers.go places their values, and loop.go wraps the result in a function.
package lanes

import (
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/build"

	"limbic/asm/gen/emit"
)

// A Kernel is an algorithm from operands to one result.
type Kernel struct {
	Name     string
	Operands int // from 1 to 3
	Planes   int // of each operand
	Ways     int // how many vectors are in flight at once, to hide latency: from 1 to 6

	// Body returns the planes of the result, which must all fit in registers at once. What leads neither to them
	// nor to a condition is left out.
	Body func(p *Program, operands ...[]Value) []Value
}

// A Value is one word of every element.
type Value = *node

// A node applies an operation to its arguments or, if it has none, is a constant or a plane of an operand.
type node struct {
	op    *operation
	args  []Value
	plane *plane
	bits  uint64
}

// A plane is one word of a function's array argument. Array 0 is the result.
type plane struct{ array, index int }

// A Program records the operations of a Body.
type Program struct {
	nodes   []Value // operations, each after its arguments
	results []Value

	arrays []Array // of a Sweep
	words  []int   // by array: how many the Sweep uses
}

func (p *Program) apply(op *operation, args ...Value) Value {
	v := &node{op: op, args: args}
	p.nodes = append(p.nodes, v)
	return v
}

// Every Kernel has this signature, and heeds the arrays that it needs.
const signature = "(z, x, y, w *float64, zStride, xStride, yStride, wStride, count int) (done int, redo uint64)"

var arrayNames = []string{"z", "x", "y", "w"}

func (k Kernel) record() *Program {
	operands := make([][]Value, k.Operands)
	for a := range operands {
		for i := range k.Planes {
			operands[a] = append(operands[a], &node{plane: &plane{a + 1, i}})
		}
	}
	p := new(Program)
	p.results = k.Body(p, operands...)
	p.prune()
	return p
}

func (p *Program) prune() {
	needed := map[Value]bool{}
	for _, v := range p.results {
		needed[v] = true
	}
	for _, v := range slices.Backward(p.nodes) {
		needed[v] = needed[v] || v.op.condition
		for _, arg := range v.args {
			needed[arg] = needed[arg] || needed[v]
		}
	}
	p.nodes = slices.DeleteFunc(p.nodes, func(v Value) bool { return !needed[v] })
}

// Emit writes the kernels to files that start with name, which is like "quad/kernels".
func Emit(name string, kernels ...Kernel) {
	folder, _, _ := strings.Cut(name, "/")
	emit.Go(name+"_portable.go", portable(folder, kernels))
	emit.Assembly(name, func(c *build.Context) {
		pool := emit.Constants{}
		for _, k := range kernels {
			for _, t := range tiers {
				define(c, pool, k, t)
			}
		}
	})
}
