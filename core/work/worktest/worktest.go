// Package worktest gives tests a context, and runs an operation into every kind of interruption.
package worktest

import (
	"sync"
	"sync/atomic"
	"testing"
	"unsafe"

	"limbic/core/work"
)

// A Host lends dirty memory from the Go heap, and fails on request.
type Host struct {
	FailAllocation, FailPoll int64 // which one fails, counted from 1; 0 for none
	Allocations, Polls       atomic.Int64
	Held, Peak               atomic.Int64 // words
	lent                     sync.Map     // keeps blocks from the collector, which does not look into scratch
}

func dirty(words int) []uint64 {
	block := make([]uint64, words+7)
	for i := range block {
		block[i] = 0xdeadbeefdeadbeef
	}
	skip := int(-uintptr(unsafe.Pointer(&block[0])) % 64 / 8)
	return block[skip : skip+words : skip+words]
}

func (h *Host) Allocate(words int) []uint64 {
	if h.Allocations.Add(1) == h.FailAllocation {
		work.Fail(work.Memory, "the test refuses %d words", words)
	}
	held := h.Held.Add(int64(words))
	for peak := h.Peak.Load(); held > peak && !h.Peak.CompareAndSwap(peak, held); {
		peak = h.Peak.Load()
	}
	block := dirty(words)
	h.lent.Store(&block[0], nil)
	return block
}

func (h *Host) Free(block []uint64) {
	h.Held.Add(-int64(len(block)))
	h.lent.Delete(&block[0])
	clear(block) // so that a use after this shows
}

func (h *Host) Poll(progress float64) {
	if !(progress >= 0 && progress <= 1+1e-9) {
		work.Fail(work.Engine, "progress is %v", progress)
	}
	if h.Polls.Add(1) >= h.FailPoll && h.FailPoll != 0 {
		work.Fail(work.Cancelled, "the test cancels")
	}
}

// Run calls op with a context of h that has no scratch yet, and returns its failure.
func (h *Host) Run(op func(*work.Context)) *work.Failure {
	var c work.Context
	c.Begin(h, nil)
	c.Monitored = true
	defer c.End()
	return work.Try(func() { op(&c) })
}

// Context returns a context that never fails. A test that loops releases its scratch.
func Context() *work.Context {
	c := new(work.Context)
	c.Begin(new(Host), dirty(1<<12))
	return c
}

// Fails returns the failure of op, and stops the test unless it has the given code.
func Fails(t testing.TB, want work.Code, op func(*work.Context)) *work.Failure {
	t.Helper()
	failure := new(Host).Run(op)
	if failure == nil || failure.Code != want {
		t.Fatalf("got failure %+v, want code %d", failure, want)
	}
	return failure
}

// Interrupt runs op with its allocations failing in turn, and cancelled at polls from the first to the last.
// op must be large enough to do both. Each run must report the cause and leak nothing, and after it intact
// must find the operands and the destination sound. One undisturbed run comes first, to count; reset follows it.
func Interrupt(t testing.TB, op func(*work.Context), reset func(), intact func() bool) {
	t.Helper()
	// With more threads, the counts would differ from run to run.
	defer func(before int) { work.Threads = before }(work.Threads)
	work.Threads = 1
	var calm Host
	if failure := calm.Run(op); failure != nil {
		t.Fatalf("undisturbed: %v", failure)
	}
	allocations, polls := calm.Allocations.Load(), calm.Polls.Load()
	if allocations == 0 || polls == 0 {
		t.Fatalf("the operation made %d allocations and %d polls", allocations, polls)
	}
	reset()
	try := func(h *Host, want work.Code) {
		t.Helper()
		failure := h.Run(op)
		if failure == nil || failure.Code != want || h.Held.Load() != 0 || !intact() {
			t.Fatalf("allocation %d, poll %d: failure %+v, %d words leaked, operands intact: %v",
				h.FailAllocation, h.FailPoll, failure, h.Held.Load(), intact())
		}
	}
	for n := int64(1); n <= allocations; n += 1 + n/16 {
		try(&Host{FailAllocation: n}, work.Memory)
	}
	for _, n := range []int64{1, (polls + 1) / 2, polls} {
		try(&Host{FailPoll: n}, work.Cancelled)
	}
}
