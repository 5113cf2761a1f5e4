package lanes

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/build"

	"limbic/asm/gen/emit"
)

// A Sweep is an algorithm with no conditions, which loads and stores doubles in arrays of several layouts.
// For one named Scale, with arrays Planes("z") and Scalars("w"), EmitSweeps writes
//
//	func Scale(z []float64, zStride int, w []float64, count int)
//
// which checks the arrays' lengths, and does count elements on the active tier. An element must load all that it
// needs of an array before it stores there; then arrays of one layout may be the same.
type Sweep struct {
	Name, Doc string
	Turn      int // the elements in flight at once: a multiple of 8 and of every span. It must divide count.
	Lag       int // how far each vector trails the one before, in percent of the algorithm
	Arrays    []Array
	Body      func(p *Program)
}

// An Array is an argument of a Sweep. It gives each element some words, numbered from 0.
type Array struct {
	name        string
	layout      layout
	words, span int
}

type layout int

const (
	strided layout = iota
	blocked
	shared
	scalar
)

// Planes has word k of element i at k*stride + i. The stride is an argument.
func Planes(name string) Array { return Array{name, strided, 1, 1} }

// Blocks is a row of blocks, each of which holds span elements in the given number of planes. The span is a power
// of two other than 2; if it is 1, words must be 1 or even.
func Blocks(name string, words, span int) Array { return Array{name, blocked, words, span} }

// Vector has one word for each element.
func Vector(name string) Array { return Blocks(name, 1, 1) }

// Shared is a row of records of the given number of words, each for span elements, which is at least 4.
func Shared(name string, words, span int) Array { return Array{name, shared, words, span} }

// Scalars has words that are the same for all elements.
func Scalars(name string) Array { return Array{name, scalar, 0, 1} }

// offset returns the index of word k of element i, but for a stride.
func (a Array) offset(i, k int) int {
	switch a.layout {
	case strided:
		return i
	case blocked:
		return (i/a.span*a.words+k)*a.span + i%a.span
	}
	return i/a.span*a.words + k
}

// index is offset as a Go expression, with the stride.
func (a Array) index(i string, k int) string {
	switch {
	case a.layout == scalar:
		return fmt.Sprint(k)
	case a.layout == strided:
		return fmt.Sprintf("%d*%sStride+%s", k, a.name, i)
	case a.layout == shared || a.span == 1:
		return fmt.Sprintf("%s/%d*%d+%d", i, a.span, a.words, k)
	}
	return fmt.Sprintf("%s/%d*%d+%d+%[1]s%%%[2]d", i, a.span, a.words*a.span, k*a.span)
}

// stored marks a node that puts its argument in its plane.
var stored = new(operation)

func (p *Program) planeOf(array string, k int) *plane {
	a := slices.IndexFunc(p.arrays, func(a Array) bool { return a.name == array })
	p.words[a] = max(p.words[a], k+1)
	return &plane{a, k}
}

// Load returns word k of the named array.
func (p *Program) Load(array string, k int) Value { return &node{plane: p.planeOf(array, k)} }

// Store sets word k of the named array.
func (p *Program) Store(array string, k int, v Value) { p.apply(stored, v).plane = p.planeOf(array, k) }

func (s Sweep) record() *Program {
	p := &Program{arrays: s.Arrays, words: make([]int, len(s.Arrays))}
	s.Body(p)
	return p
}

// list joins a text for each array, made from its name by a format, and another for each stride.
func (s Sweep) list(array, stride string) string {
	var out strings.Builder
	for _, a := range s.Arrays {
		fmt.Fprintf(&out, array+", ", a.name)
		if a.layout == strided {
			fmt.Fprintf(&out, stride+", ", a.name+"Stride")
		}
	}
	return out.String()
}

func (s Sweep) on(tier string) string { return strings.ToLower(s.Name[:1]) + s.Name[1:] + tier }

// dispatcher returns the source of the exported function.
func (s Sweep) dispatcher() string {
	var out strings.Builder
	fmt.Fprintf(&out, "\n// %s %s\n// count is a multiple of %d.\n", s.Name, strings.ReplaceAll(s.Doc, "\n", "\n// "), s.Turn)
	fmt.Fprintf(&out, "func %s(%scount int) {\nif count == 0 {\nreturn\n}\n", s.Name, s.list("%s []float64", "%s int"))
	fmt.Fprintf(&out, "last := (count - 1) | %d\n", s.Turn-1)
	for a, words := range s.record().words {
		fmt.Fprintf(&out, "_ = %s[%s]\n", s.Arrays[a].name, s.Arrays[a].index("last", words-1))
	}
	out.WriteString("switch cpu.Active {\n")
	for _, t := range tiers {
		fmt.Fprintf(&out, "case cpu.%s:\n%s(%scount)\n", t.name, s.on(t.name), s.list("&%s[0]", "%s"))
	}
	fmt.Fprintf(&out, "default:\n%s(%scount)\n}\n}\n", s.on("Portable"), s.list("%s", "%s"))
	return out.String()
}

// twin returns the source of the portable tier's function.
func (s Sweep) twin() string {
	var before, loop strings.Builder
	names := map[any]string{}
	word := func(p *plane) string {
		return fmt.Sprintf("%s[%s]", s.Arrays[p.array].name, s.Arrays[p.array].index("i", p.index))
	}
	name := func(v Value) string {
		switch {
		case v.op != nil:
			return names[v]
		case v.plane == nil:
			return fmt.Sprintf("math.Float64frombits(%#x)", v.bits)
		case names[*v.plane] == "":
			a, out := s.Arrays[v.plane.array], &loop
			if a.layout == scalar {
				out = &before
			}
			names[*v.plane] = fmt.Sprintf("%s%d", a.name, v.plane.index)
			fmt.Fprintf(out, "%s := %s\n", names[*v.plane], word(v.plane))
		}
		return names[*v.plane]
	}
	for i, v := range s.record().nodes {
		var args []any
		for _, arg := range v.args {
			args = append(args, name(arg))
		}
		if v.op == stored {
			fmt.Fprintf(&loop, "%s = %s\n", word(v.plane), args[0])
			continue
		}
		names[v] = fmt.Sprint("t", i)
		fmt.Fprintf(&loop, "%s := %s\n", names[v], fmt.Sprintf(v.op.portable, args...))
	}
	return fmt.Sprintf("\nfunc %s(%scount int) {\n%sfor i := range count {\n%s}\n}\n",
		s.on("Portable"), s.list("%s []float64", "%s int"), &before, &loop)
}

// EmitSweeps writes the sweeps to files that start with name, which is like "modular/kernels".
func EmitSweeps(name string, sweeps ...Sweep) {
	folder, _, _ := strings.Cut(name, "/")
	dispatchers, twins := "package "+folder+"\n\nimport \"limbic/asm/cpu\"\n", "package "+folder+"\n\nimport \"math\"\n"
	for _, s := range sweeps {
		dispatchers, twins = dispatchers+s.dispatcher(), twins+s.twin()
	}
	emit.Go(name+".go", dispatchers)
	emit.Go(name+"_portable.go", twins)
	emit.Assembly(name, func(c *build.Context) {
		pool := emit.Constants{}
		for _, s := range sweeps {
			for _, t := range tiers {
				defineSweep(c, pool, s, t)
			}
		}
	})
}
