// Package kinds finds the implementation of each kind of element, and works across kinds.
package kinds

import (
	"limbic/core/ball"
	"limbic/core/element"
	"limbic/core/float"
	"limbic/core/floats"
	"limbic/core/ints"
	"limbic/core/quads"
	"limbic/core/rnsfloats"
	"limbic/core/work"
)

var methods = [...]element.Methods{
	element.Int:    ints.Methods,
	element.Float:  floats.Floats,
	element.Ball:   floats.Balls,
	element.DD:     quads.DD,
	element.QD:     quads.QD,
	element.QDBall: quads.Balls,
	element.RNS:    rnsfloats.Methods,
	element.Raw:    quads.Raw,
}

// Of returns the methods of a kind.
func Of(kind element.Kind) element.Methods { return methods[kind] }

// Exists reports whether a user's array may be of this kind.
func Exists(kind element.Kind) bool {
	return kind >= element.Int && kind < element.Raw && methods[kind] != nil
}

// Layout returns the layout of a type.
func Layout(t element.Type) element.Layout { return methods[t.Kind].Layout(t.Prec) }

// Convert sets z to x, which is apart from it and may be of any type. Both may have any step. An element that goes
// by way of its value is written after its last chance to fail, as an RNS float that stands alone needs.
func Convert(c *work.Context, z, x element.Run) {
	to, from := Of(z.Kind), Of(x.Kind)
	if _, owns := to.(element.Owner); !owns && z.SameForm(x.Type) {
		to.Layout(z.Prec).Copy(z, x)
		return
	}
	for _, m := range [...]element.Methods{to, from} {
		if quick, ok := m.(element.Converter); ok && quick.Convert(c, z, x) {
			return
		}
	}
	value := &work.Slice[ball.Ball](c, 1)[0]
	for i, mark := 0, c.Mark(); i < z.Len; i++ {
		*value = from.Get(c, x, i)
		c.Spend(64 + float.Words(value.Mid.Prec))
		to.Set(c, z, i, value)
		c.Release(mark)
	}
}

// Compare is element.Comparer's method for runs of any types. It is exact.
func Compare(c *work.Context, orders []byte, x, y element.Run) {
	if quick, ok := Of(x.Kind).(element.Comparer); ok && x.Kind == y.Kind && quick.Compare(c, orders, x, y) {
		return
	}
	for i, mark := 0, c.Mark(); i < len(orders); i++ {
		a, b := Of(x.Kind).Get(c, x, i), Of(y.Kind).Get(c, y, i)
		orders[i] = byte(element.Orders(c, &a, &b))
		c.Spend(64 + float.Words(a.Mid.Prec))
		c.Release(mark)
	}
}
