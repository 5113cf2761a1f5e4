package main

/*
#include "engine.h"

#cgo noescape allocate
#cgo nocallback allocate
#cgo noescape grow
#cgo nocallback grow
#cgo noescape make_array
#cgo nocallback make_array
#cgo noescape make_rns
#cgo nocallback make_rns
static void *allocate(struct services s, size_t bytes, char *why) { return s.allocate(bytes, why); }
static void release(struct services s, void *block, size_t bytes) { s.release(block, bytes); }
static void count_discards(struct services s, int change) { s.count_discards(change); }
static int grow(struct services s, struct growth *growths, size_t count, char *why) { return s.grow(growths, count, why); }
static size_t find(struct services s, int kind, void *found, void *handles, size_t count) { return s.find(kind, found, handles, count); }
static uint64_t make_array(struct services s, struct array *model, struct array *owner, size_t words, char *why) { return s.make_array(model, owner, words, why); }
static void free_array(struct services s, uint64_t id) { s.free_array((lmb_array){id}); }
static uint64_t make_rns(struct services s, struct rns *model, char *why) { return s.make_rns(model, why); }
static void check_signals(struct services s) { s.check_signals(); }
static void watch_interrupts(struct services s) { s.watch_interrupts(); }
*/
import "C"

import (
	"math"
	"sync/atomic"
	"unsafe"

	"limbic/core/array"
	"limbic/core/ball"
	"limbic/core/elementary"
	"limbic/core/float"
	"limbic/core/formula"
	"limbic/core/integer"
	"limbic/core/rns"
	"limbic/core/study"
	"limbic/core/text"
	"limbic/core/work"
	"limbic/exports/calls"
)

var services C.struct_services

// A host is the front as one call sees it.
type host struct {
	context    work.Context
	monitor    *C.struct_monitor
	polls      atomic.Int64
	watching   bool   // for SIGINT
	interrupts uint32 // their count when the watch began
}

func (h *host) begin(call *C.struct_call) {
	h.monitor, h.polls, h.watching = call.monitor, atomic.Int64{}, false
	h.context.Begin(h, unsafe.Slice((*uint64)(call.scratch), call.scratch_words))
	h.context.Monitored = call.monitor != nil
}

func (h *host) Allocate(words int) []uint64 {
	var why [C.MESSAGE_SIZE]C.char
	block := C.allocate(services, C.size_t(words)*8, &why[0])
	if block == nil {
		outOfMemory(why)
	}
	return unsafe.Slice((*uint64)(block), words)
}

func (h *host) Free(block []uint64) {
	C.release(services, unsafe.Pointer(&block[0]), C.size_t(len(block))*8)
}

// Inherit lets the front wait until the memory is back.
func (h *host) Inherit(done <-chan struct{}) {
	C.count_discards(services, 1)
	go func() {
		<-done
		C.count_discards(services, -1)
	}()
}

var _ work.Heir = (*host)(nil)

func (h *host) Grow(growths []integer.Growth) {
	var why [C.MESSAGE_SIZE]C.char
	if C.grow(services, (*C.struct_growth)(unsafe.Pointer(&growths[0])), C.size_t(len(growths)), &why[0]) == 0 {
		outOfMemory(why)
	}
}

func (h *host) Find(kind calls.HandleKind, found unsafe.Pointer, handles *calls.Handle, count int) int {
	return int(C.find(services, C.int(kind), found, unsafe.Pointer(handles), C.size_t(count)))
}

func (h *host) MakeArray(model, owner *calls.Array, words int) calls.Handle {
	var why [C.MESSAGE_SIZE]C.char
	return made(C.make_array(services, twin(model), twin(owner), C.size_t(words), &why[0]), &why)
}

func (h *host) FreeArray(z calls.Handle) { C.free_array(services, C.uint64_t(z)) }

func (h *host) MakeRNS(model *calls.RNS) calls.Handle {
	var why [C.MESSAGE_SIZE]C.char
	return made(C.make_rns(services, (*C.struct_rns)(unsafe.Pointer(model)), &why[0]), &why)
}

func made(id C.uint64_t, why *[C.MESSAGE_SIZE]C.char) calls.Handle {
	if id == 0 {
		outOfMemory(*why)
	}
	return calls.Handle(id)
}

// twin returns an array, which is not in the Go heap, as C sees it.
func twin(x *calls.Array) *C.struct_array { return (*C.struct_array)(unsafe.Pointer(x)) }

func outOfMemory(why [C.MESSAGE_SIZE]C.char) { work.Fail(work.Memory, "%s", C.GoString(&why[0])) }

// longCall is the number of polls, a few milliseconds, after which a scan of the signal handlers costs too little to see.
const longCall = 32

func (h *host) Poll(progress float64) {
	if h.polls.Add(1) == longCall {
		C.check_signals(services)
	}
	h.checkInterrupted()
	h.checkCancelled()
	if h.monitor != nil && progress > math.Float64frombits(h.progress().Load()) {
		h.report(min(progress, 1))
	}
}

// checkInterrupted begins to watch at the first poll, so that a short call pays nothing.
func (h *host) checkInterrupted() {
	if h.monitor == nil || atomic.LoadUint32((*uint32)(&h.monitor.interruptible)) == 0 {
		return
	}
	if count := atomic.LoadUint32((*uint32)(services.interrupts)); !h.watching {
		h.watching, h.interrupts = true, count
		C.watch_interrupts(services)
	} else if count != h.interrupts {
		work.Fail(work.Cancelled, "the call was interrupted")
	}
}

func (h *host) checkCancelled() {
	if h.monitor != nil && atomic.LoadUint32((*uint32)(&h.monitor.cancelled)) != 0 {
		work.Fail(work.Cancelled, "the call was cancelled")
	}
}

func (h *host) progress() *atomic.Uint64 {
	return (*atomic.Uint64)(unsafe.Pointer(&h.monitor.progress))
}

func (h *host) report(progress float64) {
	if h.monitor != nil {
		h.progress().Store(math.Float64bits(progress))
	}
}

// Each line fails to compile unless Go and C agree.
var _ = [...]struct{}{
	[1]struct{}{}[unsafe.Sizeof(calls.Arguments{})-unsafe.Sizeof(C.struct_call{}.arguments)],
	[1]struct{}{}[unsafe.Sizeof(calls.Int{})-C.sizeof_struct_integer],
	[1]struct{}{}[unsafe.Sizeof(integer.Growth{})-C.sizeof_struct_growth],
	[1]struct{}{}[unsafe.Sizeof(calls.Rat{})-C.sizeof_struct_rational],
	[1]struct{}{}[study.MaxSubtractionBits-C.LMB_MAX_SUBTRACTION_BITS],
	[1]struct{}{}[elementary.MaxAngleExp-C.LMB_MAX_ANGLE_EXPONENT],
	[1]struct{}{}[calls.FloatHandle-C.HANDLE_FLOAT],
	[1]struct{}{}[calls.ArrayHandle-C.HANDLE_ARRAY],
	[1]struct{}{}[array.MaxDimensions-C.LMB_MAX_NDIM],
	[1]struct{}{}[array.MaxCount-C.LMB_MAX_ELEMENTS],
	[1]struct{}{}[calls.AllAxes-C.LMB_ALL_AXES],
	[1]struct{}{}[unsafe.Sizeof(calls.Array{})-C.sizeof_struct_array],
	[1]struct{}{}[unsafe.Sizeof(calls.RNS{})-C.sizeof_struct_rns],
	[1]struct{}{}[rns.ResidueWords-C.RNS_HEAD],
	[1]struct{}{}[rns.MinPrec-C.LMB_RNS_MIN_PREC],
	[1]struct{}{}[rns.MaxPrec-C.LMB_RNS_MAX_PREC],
	[1]struct{}{}[unsafe.Sizeof(ball.Ball{})-C.sizeof_struct_ball],
	[1]struct{}{}[unsafe.Offsetof(float.Float{}.D)-unsafe.Offsetof(C.struct_real{}.limbs)],
	[1]struct{}{}[float.ExpInf-C.EXP_INF],
	[1]struct{}{}[float.MaxExp-C.LMB_MAX_EXPONENT],
	[1]struct{}{}[work.MaxBits-C.LMB_MAX_BITS],
	[1]struct{}{}[text.MaxDigits-C.LMB_MAX_DIGITS],
	[1]struct{}{}[formula.MaxLength-C.LMB_MAX_FORMULA_LENGTH],
	[1]struct{}{}[formula.MaxDepth-C.LMB_MAX_FORMULA_DEPTH],
	[1]struct{}{}[formula.MaxExtraBits-C.LMB_MAX_EXTRA_BITS],
	[1]struct{}{}[calls.LongText-C.LONG_TEXT],
	[1]struct{}{}[integer.LongLimbs-C.LONG_LIMBS],
	[1]struct{}{}[work.Engine-C.LMB_ERR_ENGINE],
}
