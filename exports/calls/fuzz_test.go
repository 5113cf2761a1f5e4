package calls

import (
	"bytes"
	encoding "encoding/binary"
	"encoding/hex"
	"hash/crc32"
	"math/big"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"limbic/core/array"
	"limbic/core/ball"
	"limbic/core/element"
	"limbic/core/float"
	"limbic/core/form"
	"limbic/core/formula"
	"limbic/core/integer"
	"limbic/core/integer/integertest"
	"limbic/core/kinds"
	"limbic/core/round"
	"limbic/core/table"
	"limbic/core/text"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

// A frugal host allows a call 8 MB and a few milliseconds, so that work which polls cannot stall the search.
type frugal struct{ worktest.Host }

func (h *frugal) Allocate(words int) []uint64 {
	if int64(words) > 1<<20-h.Held.Load() {
		work.Fail(work.Memory, "the test refuses %d words", words)
	}
	return h.Host.Allocate(words)
}

func (h *frugal) Grow(growths []integer.Growth) {
	for _, g := range growths {
		limbs := h.Allocate(g.Limbs)
		copy(limbs, g.To.Value().Abs)
		g.To.Limbs, g.To.Capacity = &limbs[0], g.Limbs
	}
}

// attempt runs f, which may fail for any cause but a fault of the engine's, and reports whether it succeeded.
func attempt(t *testing.T, f func(c *work.Context)) bool {
	var c work.Context
	c.Begin(&frugal{worktest.Host{FailPoll: 40}}, nil)
	defer c.End()
	failure := work.Try(func() { f(&c) })
	if failure != nil && (failure.Code == work.Engine || failure.Message == "") {
		t.Fatal(failure)
	}
	return failure == nil
}

// again runs f on what the library itself has written, which it must not refuse as malformed.
func again(t *testing.T, written []byte, f func()) {
	if failure := work.Try(f); failure != nil && (failure.Code == work.Memory || failure.Code == work.Cancelled) {
		panic(failure)
	} else if failure != nil {
		t.Fatalf("%q: %v", written, failure)
	}
}

func typeFrom(choice uint16) element.Type {
	of := element.Type{Kind: element.Int + element.Kind(choice%7)}
	if of.Kind.HasPrec() {
		of.Prec = 2 + int64(choice/7%1200)
	}
	if of.Kind == element.RNS {
		of.Prec += 51
	}
	return of
}

func sameValue(c *work.Context, x, y element.Run) bool {
	a, b := kinds.Of(x.Kind).Get(c, x, 0), kinds.Of(y.Kind).Get(c, y, 0)
	return bytes.Equal(text.HexBall(c, &a), text.HexBall(c, &b)) && a.Mid.IsNaN() == b.Mid.IsNaN()
}

var plainNumber = regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?$`)

func FuzzNumberText(f *testing.F) {
	for k, source := range []string{"-1.5e+05", " .5D-3\r\n", "1_000/3", "0x1.8p-4611686018427387903", "[3.14 +/- 2e-6]", "±1e4197",
		"−Infinity", "nan", "1e999999999999", "1,5", "1.00000000000000011102230246251565404236316680908203126"} {
		f.Add(source, uint16(50*k))
	}
	f.Fuzz(func(t *testing.T, source string, choice uint16) {
		prec := 2 + int64(choice%300)
		attempt(t, func(c *work.Context) { text.ReadInt(c, source, int(choice%35+2)*int(choice>>15)) })
		attempt(t, func(c *work.Context) {
			x := array.New(c, typeFrom(choice), 1).Row(0)
			kinds.Of(x.Kind).Read(c, x, 0, source)
			written := kinds.Of(x.Kind).Text(c, x, 0, 0)
			again(t, written, func() { kinds.Of(x.Kind).Read(c, x, 0, string(written)) })
		})
		attempt(t, func(c *work.Context) {
			x, back := float.New(c, prec), float.New(c, prec)
			text.ReadFloat(c, &x, source, round.Mode(choice%5))
			written := text.Float(c, &x, 0, round.Nearest)
			again(t, written, func() { text.ReadFloat(c, &back, string(written), round.Nearest) })
			if x.IsNaN() != back.IsNaN() || !x.IsNaN() && float.Cmp(c, &x, &back) != 0 {
				t.Fatalf("%s does not read back", written)
			}
		})
		attempt(t, func(c *work.Context) {
			x, back := ball.New(c, prec), ball.New(c, prec)
			text.ReadBall(c, &x, source)
			written := text.Ball(c, &x, int64(choice>>12))
			if again(t, written, func() { text.ReadBall(c, &back, string(written)) }); !back.Contains(c, &x) {
				t.Fatalf("%s does not contain the ball", written)
			}
		})
		attempt(t, func(c *work.Context) {
			exact := text.ReadRat(c, source)
			if plainNumber.MatchString(source) {
				want, _ := new(big.Rat).SetString(source)
				if want.Cmp(new(big.Rat).SetFrac(integertest.Big(exact.Num), integertest.Big(exact.Den))) != 0 {
					t.Fatalf("the rational is %s", text.Rat(c, exact))
				}
			}
			x, want, enclosure := float.New(c, prec), float.New(c, prec), ball.New(c, prec)
			mode := round.Mode(choice % 5)
			text.ReadBall(c, &enclosure, source)
			if text.ReadFloat(c, &x, source, mode) != exact.Round(c, &want, mode) || float.Cmp(c, &x, &want) != 0 ||
				!enclosure.ContainsRatio(c, exact.Num, exact.Den) {
				t.Fatalf("the float or the ball is not that of %s", text.Rat(c, exact))
			}
		})
	})
}

// The value of a formula on short balls must overlap that on long ones, and its proved digits.
func FuzzFormula(f *testing.F) {
	for k, source := range []string{"a*x + sqrt(y)/3", "-2^-0x1.8p1", "fma(1_0, .5e-3, mod(pi, 1/3))", "9^9^9^9", "atan2(1,(2", "sin(pi)",
		"exp(pi*sqrt(163))", "floor(x/3)*acosh(x) - hypot(x, 1e-400)", "log1p(-1)/tanh(0)"} {
		f.Add(source, uint16(50*k))
	}
	f.Fuzz(func(t *testing.T, source string, choice uint16) {
		evaluate := func(c *work.Context, of element.Type) (value ball.Ball, variables int) {
			compiled, z, x := formula.Open(formula.Compile(c, source, "")), array.New(c, of, 9), array.New(c, of, 9)
			x.Each(c, func(one element.Run, _ int) { kinds.Of(of.Kind).Read(c, one, 0, "3") })
			if names := compiled.Names(); len(names) > 0 {
				variables = 1 + bytes.Count(names, []byte(","))
			}
			compiled.Evaluate(c, z, slices.Repeat([]*array.Array{x}, variables))
			return kinds.Of(of.Kind).Get(c, z.Row(0), 0), variables
		}
		attempt(t, func(c *work.Context) { evaluate(c, typeFrom(choice)) })
		attempt(t, func(c *work.Context) {
			long, variables := evaluate(c, element.Type{Kind: element.Ball, Prec: 400})
			for _, of := range []element.Type{{Kind: element.Ball, Prec: 2 + int64(choice%200)}, {Kind: element.QDBall}} {
				if short, _ := evaluate(c, of); ball.Compare(c, &short, &long)&ball.Equal == 0 {
					t.Fatalf("%s and %s are apart", text.HexBall(c, &short), text.HexBall(c, &long))
				}
			}
			if variables == 0 {
				if _, value := formula.Digits(c, source, 1+int64(choice>>10)); ball.Compare(c, &value, &long)&ball.Equal == 0 {
					t.Fatalf("the digits come from %s, apart from %s", text.HexBall(c, &value), text.HexBall(c, &long))
				}
			}
		})
	})
}

// A table that reads is written so that it reads again as the same numbers.
func FuzzTable(f *testing.F) {
	for k, source := range []string{"x,y\n1,2\n3,4\n", "\xef\xbb\xbfTitle\r\n\r\na;b\r\n1,5;\"2.000,25\"\r\n", "# note\n1 [2 +/- 1e-9]\n3\t4\n",
		"\xff\xfe1\x00|\x002\x00\n\x00", "name,v\nfoo,NA\n"} {
		f.Add([]byte(source), "", uint16(k+2))
	}
	f.Add([]byte("t\n1:2:3\n4::6"), "delimiter=: skip=1 header=0 rows=2 columns=0,-1 missing=nan decimal=comma comment=% encoding=latin-1", uint16(1))
	f.Fuzz(func(t *testing.T, source []byte, options string, choice uint16) {
		attempt(t, func(c *work.Context) { table.Open(c, source, options).Describe(func(string) {}) })
		attempt(t, func(c *work.Context) {
			read := func(source []byte, options string) *array.Array {
				found := table.Open(c, source, options)
				z := array.New(c, typeFrom(choice), found.Shape()...)
				found.Read(z)
				return z
			}
			var written bytes.Buffer
			var back *array.Array
			x := read(source, options)
			table.Write(c, func(piece string) { written.WriteString(piece) }, func(int64) {}, x, "")
			if again(t, written.Bytes(), func() { back = read(written.Bytes(), "") }); x.Count != 0 && !back.HasShape(x.Shape(c)) {
				t.Fatalf("%q has shape %v, not %v", &written, back, x)
			}
			x.Each(c, func(one element.Run, i int) {
				if !sameValue(c, one, back.Row(i)) {
					t.Fatalf("element %d of %q changed", i, &written)
				}
			})
		})
	})
}

// The input is a form without its checksum. One of a single number has no other spelling, so it is written as it was read.
func FuzzBinaryForm(f *testing.F) {
	samples, err := os.ReadFile("../../core/form/testdata/v1.txt")
	if err != nil {
		f.Fatal(err)
	}
	for line := range strings.Lines(string(samples)) {
		sample, _ := hex.DecodeString(strings.Fields(line)[0])
		f.Add(sample[:len(sample)-crc32.Size])
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		source := encoding.LittleEndian.AppendUint32(slices.Clone(body), crc32.ChecksumIEEE(body))
		rewrite(t, source, form.Int, (*form.Reader).Int, (*form.Writer).Int)
		rewrite(t, source, form.Rat, (*form.Reader).Rat, (*form.Writer).Rat)
		rewrite(t, source, form.Float, (*form.Reader).Float, func(w *form.Writer, x float.Float) { w.Float(&x) })
		rewrite(t, source, form.Ball, (*form.Reader).Ball, func(w *form.Writer, x ball.Ball) { w.Ball(&x) })
		rewrite(t, source, form.DD, (*form.Reader).DD, (*form.Writer).DD)
		rewrite(t, source, form.QD, (*form.Reader).QD, (*form.Writer).QD)
		attempt(t, func(c *work.Context) { form.Read(c, source, form.RNS, (*form.Reader).RNS) })
		attempt(t, func(c *work.Context) {
			l := layoutOf(form.Open(c, source).Expect(form.Array))
			z := array.New(c, typeOf(l.Kind, l.Prec), l.Shape...)
			arrayDecode(c, z, &source[0], uint64(len(source)))
			z.Each(c, func(one element.Run, _ int) { kinds.Of(z.Kind).Text(c, one, 0, 20) })
		})
		attempt(t, func(c *work.Context) {
			z := array.New(c, typeOf(form.Open(c, source).Expect(form.Total).TotalKind(), 100))
			twice := slices.Concat(source, source)
			arrayDecodeTotals(c, z, &twice[0], uint64(len(twice)))
			kinds.Of(z.Kind).Text(c, z.Row(0), 0, 20)
		})
	})
}

func rewrite[T any](t *testing.T, source []byte, of form.Type, read func(*form.Reader) T, write func(*form.Writer, T)) {
	if len(source) < 5 || form.Type(source[4]) != of {
		return
	}
	attempt(t, func(c *work.Context) {
		rewritten := func(source []byte) []byte {
			x := form.Read(c, source, of, read)
			return form.Write(c, of, func(w *form.Writer) { write(w, x) })
		}
		if of == form.Float || of == form.Ball {
			source = rewritten(source) // a reader gives these the least precision that holds them
		}
		if written := rewritten(source); !bytes.Equal(written, source) {
			t.Fatalf("it is written as %x", written)
		}
	})
}
