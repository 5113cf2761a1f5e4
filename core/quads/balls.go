package quads

import (
	"math"
	"strings"

	"limbic/core/ball"
	"limbic/core/element"
	"limbic/core/float"
	"limbic/core/form"
	"limbic/core/qd"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/text"
	"limbic/core/work"
)

// balls have a finite midpoint that is not -0. The one that holds everything is 0 with an infinite radius.
type balls struct{}

const radiusWord = 4

func radiusOf(x element.Run, i int) float64 { return math.Float64frombits(*x.Word(radiusWord, i)) }

func holdsEverything(x element.Run, i int) bool { return radiusOf(x, i) > math.MaxFloat64 }

// storeBall takes a midpoint in normal form. If it or the radius is not finite, the ball holds everything.
func storeBall(z element.Run, i int, mid qd.QD, rad float64) {
	if mid[0] += 0; !mid.IsFinite() || rad > math.MaxFloat64 {
		mid, rad = qd.QD{}, math.Inf(1)
	}
	store(z, i, mid)
	*z.Word(radiusWord, i) = math.Float64bits(rad)
}

func storeEverything(z element.Run, i int) { storeBall(z, i, qd.QD{}, math.Inf(1)) }

func (*balls) Layout(int64) element.Layout {
	return element.Layout{Words: radiusWord + 1, Planar: true}
}

// Get rounds the radius up.
func (*balls) Get(c *work.Context, x element.Run, i int) (z ball.Ball) {
	if z.Mid = load(x, i).Float(c); holdsEverything(x, i) {
		z.SetEverything()
		return z
	}
	r := qd.QD{radiusOf(x, i)}.Float(c)
	z.Rad = radius.Of(c, &r)
	return z
}

func (*balls) Set(c *work.Context, z element.Run, i int, x *ball.Ball) {
	mid := qd.FromFloat(c, &x.Mid)
	if !x.IsFinite() || !mid.IsFinite() {
		storeEverything(z, i)
		return
	}
	value, rest := mid.Float(c), float.New(c, 64)
	rest.Sub(c, &x.Mid, &value, round.FromZero)
	sum := radius.Add(x.Rad, radius.Of(c, &rest)).Float(c)
	rad, _ := sum.Float64(c, round.Ceiling)
	storeBall(z, i, mid, rad)
}

// Read keeps hexadecimal text that a ball can hold as it is, though a radius elsewhere has fewer bits than a double.
func (m *balls) Read(c *work.Context, z element.Run, i int, source string) {
	value, r := ball.New(c, qd.Span), float.New(c, 53)
	if strings.ContainsAny(source, "xX") && text.ReadMidRad(c, &value.Mid, &r, source) && value.Mid.IsFinite() && r.IsFinite() {
		mid := qd.FromFloat(c, &value.Mid)
		if held := mid.Float(c); mid.IsFinite() && float.Cmp(c, &held, &value.Mid) == 0 {
			rad, _ := r.Float64(c, round.Ceiling)
			storeBall(z, i, mid, rad)
			return
		}
	}
	text.ReadBall(c, &value, source)
	m.Set(c, z, i, &value)
}

// Text shows the digits of a quad-double, however few bits this midpoint has.
func (m *balls) Text(c *work.Context, x element.Run, i int, digits int64) []byte {
	value := m.Get(c, x, i)
	wide := ball.New(c, max(value.Mid.Prec, 4*54))
	wide.Set(c, &value)
	return text.Ball(c, &wide, digits)
}

func (m *balls) ExactText(c *work.Context, x element.Run, i int) []byte {
	if plain := m.Text(c, x, i, 0); plain[0] != '[' || holdsEverything(x, i) {
		return plain
	}
	mid, rad := load(x, i).Float(c), qd.QD{radiusOf(x, i)}.Float(c)
	return text.HexMidRad(c, &mid, &rad)
}

func (*balls) Encode(_ *work.Context, w *form.Writer, x element.Run, i int) {
	w.QD(load(x, i))
	w.Double(radiusOf(x, i))
}

func (*balls) Decode(_ *work.Context, r *form.Reader, z element.Run, i int) {
	mid, rad := qd.Normal(r.QD()), r.Double()
	if !mid.IsFinite() {
		work.Fail(work.Parse, "the binary form is damaged: a quad-double ball's midpoint is not finite")
	}
	if math.Signbit(rad) || math.IsNaN(rad) {
		work.Fail(work.Parse, "the binary form is damaged: a quad-double ball's radius is negative or NaN")
	}
	storeBall(z, i, mid, rad)
}
