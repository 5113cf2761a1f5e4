package work

// Steps divides a share of the call among the steps of a loop, for progress reports. Loops inside a step
// divide that step in turn.
type Steps struct {
	c            *Context
	start, width float64 // of the enclosing step
	first, unit  float64
}

// Steps divides the current step into total units. If an earlier loop has left only the part r of the step, this one
// takes r of that part: so progress goes on rising, and after k such loops about 1/k is still left.
func (c *Context) Steps(total int) Steps {
	first, width := c.start, c.width
	if left := first + width - c.reached; c.reached > first && left > 0 {
		first, width = c.reached, left*left/width
	}
	return Steps{c, c.start, c.width, first, width / float64(max(total, 1))}
}

// At says that done units are over and that the next step covers size more.
func (s *Steps) At(done, size int) {
	s.c.start, s.c.width = s.first+s.unit*float64(done), s.unit*float64(size)
}

// Done returns to the enclosing step.
func (s *Steps) Done() { s.c.start, s.c.width = s.start, s.width }

// passes estimates the progress of a call that has no loop to report from.
type passes struct {
	expected     bool
	done, widest int // words passed over, and those of the largest block
}

// ExpectPasses says that the call only passes over its operands a few times.
func (c *Context) ExpectPasses() { c.passes.expected = true }

// share counts one poll. The first pass over the largest block is half of the call, the first two are two thirds, and so
// on. A scan takes no block, and is measured against VastWords.
func (p *passes) share() float64 {
	if !p.expected {
		return 0
	}
	p.done += Piece
	return float64(p.done) / float64(p.done+max(p.widest, VastWords))
}
