package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// inner declares a parameter as bodies and leaves take it: an object in place of a handle.
func (p parameter) inner(name string) string {
	if p.isHandle() {
		return strings.Replace(types[p.base].object+" *"+name, "* *", "**", 1)
	}
	return p.declare(name)
}

// checked is the name under which a forwarder holds that value.
func (p parameter) checked() string {
	if p.isHandle() {
		return p.name + "_object"
	}
	return p.name
}

func orVoid(parameters string) string {
	if parameters == "" {
		return "void"
	}
	return parameters
}

func (h *header) bodies() string {
	var out page
	out.line("/* %s */\n#include \"front.h\"\n", notice)
	out.line("enum { OPERATIONS = %d };\n", len(h.operations()))
	for _, f := range h.functions {
		if f.short {
			out.line("lmb_status front_%s(%s);", f.name, orVoid(join(f.parameters, func(p parameter) string { return p.inner(p.name) })))
		}
	}
	return out.String()
}

func (h *header) exportList() string {
	var out page
	out.line("/* %s */\nLIMBIC_0 {\n  global:", notice)
	for _, f := range h.functions {
		out.line("    lmb_%s;", f.name)
	}
	out.line("  local: *;\n};\n\nLIMBIC_PRIVATE {\n  global: limbic_private_*;\n};")
	return out.String()
}

func (h *header) forwarders() string {
	var out page
	out.line("/* %s */\n#include <string.h>\n\n#include \"bodies.h\"", notice)
	for _, f := range h.at(inFront) {
		f.open(&out, "lmb_status lmb_"+f.name)
		f.check(&out, "handle_find", "")
		out.line("    return front_%s(%s);\n}", f.name, join(f.parameters, parameter.checked))
	}
	for operation, f := range h.at(inEngine) {
		if f.leaf || f.short {
			const apart = "__attribute__((noinline)) static lmb_status "
			f.forward(&out, apart+"general_"+f.name, operation)
			next := "general_"
			if slices.ContainsFunc(f.parameters, parameter.isHandle) {
				f.tryShort(&out, apart+"far_"+f.name, "handle_find", next, operation)
				next = "far_"
			}
			f.tryShort(&out, "lmb_status lmb_"+f.name, "handle_find_near", next, operation)
		} else {
			f.forward(&out, "lmb_status lmb_"+f.name, operation)
		}
	}
	out.line("\nconst char *lmb_status_name(lmb_status status) {\n    switch (status) {")
	for _, c := range h.constants {
		if strings.HasPrefix(c.name, "LMB_ERR_") || slices.Contains([]string{"LMB_OK", "LMB_ABOVE", "LMB_BELOW"}, c.name) {
			out.line("    case %s: return %[1]q;", c.name)
		}
	}
	out.line("    default: return \"unknown\";\n    }\n}")
	return out.String()
}

func (f *function) open(out *page, head string) {
	out.line("\n%s(%s) {", head, orVoid(join(f.parameters, func(p parameter) string { return p.declare(p.name) })))
}

// check looks up the handles and tests the arguments. A bad one is reported, or else passed to a detour.
func (f *function) check(out *page, find, detour string) {
	for i, p := range f.parameters {
		var bad, report string
		switch {
		case p.isHandle():
			out.line("    %s = %s(%s.id, %s);", p.inner(p.checked()), find, p.name, types[p.base].handle)
			if bad = "!" + p.checked(); p.optional {
				bad += " && " + p.name + ".id"
			}
			report = fmt.Sprintf(`handle_failure("lmb_%s", %q, %[2]s.id, %s)`, f.name, p.name, types[p.base].handle)
		case p.pointer && !p.optional:
			if bad = "!" + p.name; f.countOf(i) != "" {
				bad += " && " + f.countOf(i)
			}
			report = fmt.Sprintf(`fail(LMB_ERR_ARGUMENT, "lmb_%s: %s is a null pointer")`, f.name, p.name)
		case p.base == "lmb_round":
			bad = fmt.Sprintf("(uint32_t)%s > LMB_ROUND_FROM_ZERO", p.name)
			report = fmt.Sprintf(`fail(LMB_ERR_ARGUMENT, "lmb_%s: %%d is not a rounding mode", %s)`, f.name, p.name)
		default:
			continue
		}
		out.line("    if (UNLIKELY(%s)) return %s;", bad, cmp.Or(detour, report))
	}
}

// countOf names the count of pointer i, if it has one. That is a size_t named ndim before it, or one named size or
// count after it; the count may also serve a second list in between.
func (f *function) countOf(i int) string {
	list, next := f.parameters[i], i+1
	if list.constant && next < len(f.parameters) && f.parameters[next].ctype == list.ctype {
		next++
	}
	for j, p := range f.parameters {
		if p.ctype == (ctype{base: "size_t"}) && (j == next && (p.name == "size" || p.name == "count") || j == i-1 && p.name == "ndim") {
			return p.name
		}
	}
	return ""
}

func (f *function) forward(out *page, head string, operation int) {
	f.open(out, head)
	if len(f.parameters) > 0 {
		if p := f.parameters[0]; p.pointer && !p.constant && types[p.base].handle != "" {
			out.line("    if (%s) %[1]s->id = 0;", p.name) // a handle to be created
		}
	}
	f.check(out, "handle_find", "")
	f.pack(out, parameter.checked)
	out.line("    return engine_call(\"lmb_%s\", %d, &call);\n}", f.name, operation)
}

// pack declares a call, and sets its arguments to the parameters' values.
func (f *function) pack(out *page, value func(parameter) string) {
	out.line("    struct call call;")
	word := 0
	put := func(field, value string) {
		out.line("    call.arguments[%d].%s = %s;", word, field, value)
		word++
	}
	for i, p := range f.parameters {
		switch {
		case p.isText():
			put("pointer", p.name)
			put("integer", "strnlen("+p.name+", LONG_TEXT)")
		case p.pointer && f.countOf(i) != "":
			// An empty list may have any address, and Go aborts on a small one.
			put("pointer", fmt.Sprintf("%s && !%s ? (const void *)&call : %[1]s", p.name, f.countOf(i)))
		case p.pointer || p.isHandle():
			put("pointer", value(p))
		case p.base == "double":
			put("real", p.name)
		default:
			put("integer", "(uint64_t)"+value(p))
		}
	}
}

// tryShort writes a path through a leaf or a body in the front. Arguments that it cannot take go on to the next path.
// What a declined call needs waits on the stack, which costs less than saving registers for it.
func (f *function) tryShort(out *page, head, find, next string, operation int) {
	f.open(out, head)
	f.check(out, find, fmt.Sprintf("%s%s(%s)", next, f.name, join(f.parameters, func(p parameter) string { return p.name })))
	for _, p := range f.parameters {
		out.line("    __typeof__(%s) volatile %[1]s_kept = %[1]s;", p.name)
	}
	callee := "front_" + f.name
	if f.leaf {
		callee = fmt.Sprintf("((lmb_status (*)(%s))LOAD(leaves[%d]))", join(f.parameters, func(p parameter) string { return p.inner("") }), operation)
	}
	out.line("    lmb_status status = %s(%s);", callee, join(f.parameters, parameter.checked))
	out.line("    return UNLIKELY(status == DECLINED) ? general_%s(%s) : status;\n}",
		f.name, join(f.parameters, func(p parameter) string { return p.name + "_kept" }))
}
