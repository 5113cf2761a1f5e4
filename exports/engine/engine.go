// The engine is the c-shared library that the front loads. This package is its three entry points; all of its
// cgo is here and in host.go.
//
//go:debug updatemaxprocs=0
package main

/*
#cgo CFLAGS: -I${SRCDIR}/../front -I${SRCDIR}/../../include
#include "engine.h"
*/
import "C"

import (
	"strings"
	"sync"
	"unsafe"

	"limbic/asm/cpu"
	"limbic/asm/leaf"
	"limbic/core/work"
	"limbic/exports/calls"
)

// buildID is set by the linker.
var buildID string

func main() {}

//export limbic_engine_matches
func limbic_engine_matches(id *C.char) C.int {
	if C.GoString(id) == buildID {
		return 1
	}
	return 0
}

//export limbic_engine_start
func limbic_engine_start(start *C.struct_start) C.lmb_status {
	services = start.services
	if err := cpu.Cap(C.GoString(start.cpu)); err != nil {
		putText(start.message, C.MESSAGE_SIZE, "LIMBIC_CPU: "+err.Error())
		return C.LMB_ERR_ENGINE
	}
	if err := calls.SetThreads(C.GoString(start.threads), C.GoString(start.openmp_threads)); err != nil {
		putText(start.message, C.MESSAGE_SIZE, "LIMBIC_THREADS: "+err.Error())
		return C.LMB_ERR_ENGINE
	}
	putText(&start.tier[0], len(start.tier), cpu.Active.String())
	leaves := unsafe.Slice(start.leaves, len(calls.Names))
	for operation, name := range calls.Names {
		leaves[operation] = C.uintptr_t(leaf.Address(name))
	}
	return C.LMB_OK
}

var hosts = sync.Pool{New: func() any { return new(host) }}

//export limbic_engine_call
func limbic_engine_call(call *C.struct_call) {
	h := hosts.Get().(*host)
	h.begin(call)
	defer func() {
		if failure := work.Recovered(recover()); failure != nil {
			call.status = C.lmb_status(failure.Code)
			putText(call.message, C.MESSAGE_SIZE, failure.Message)
		}
		h.context.End()
		call.watching = C._Bool(h.watching)
		hosts.Put(h)
	}()
	h.report(0)
	h.checkCancelled()
	call.status = C.lmb_status(calls.Run(&h.context, int32(call.operation), (*calls.Arguments)(unsafe.Pointer(&call.arguments))))
	h.report(1)
}

// putText copies as many whole characters of text as fit, and a NUL.
func putText(buffer *C.char, size int, text string) {
	out := unsafe.Slice((*byte)(unsafe.Pointer(buffer)), size)
	out[copy(out, strings.ToValidUTF8(text[:min(len(text), size-1)], ""))] = 0
}
