package main

import (
	"fmt"
	"go/format"
	"slices"
	"strings"
)

func (h *header) dispatch() (string, error) {
	var out page
	out.line("// Names lists the operations by number.\nvar Names = [...]string{")
	for _, f := range h.operations() {
		out.line("%q,", f.name)
	}
	out.line("}\n\nvar bodies = [...]body{")
	for _, f := range h.operations() {
		arguments := []string{"c"}
		for word, p := range f.words {
			arguments = append(arguments, p.read(word))
		}
		body := "%s(%s)\nreturn round.Exact"
		if f.rounds {
			body = "return %s(%s)"
		}
		out.line("func(c *work.Context, a *Arguments) round.Side {\n"+body+"\n},", f.goName(), strings.Join(arguments, ", "))
	}
	out.line("}\n\nvar resultsOf = [len(bodies)]results{")
	for operation, f := range h.at(inEngine) {
		words, base, err := f.realResults()
		if err != nil {
			return "", err
		}
		if words != nil {
			out.line("%d: {%#v, %v},", operation, words, base == "lmb_ball")
		}
	}
	out.line("}")

	var head page
	head.line("// %s\n\npackage calls\n\nimport (", notice)
	for _, name := range []string{"ball", "float", "form", "integer", "qd", "round", "study", "text", "work"} {
		head.line("%q", "limbic/core/"+name)
	}
	text, err := format.Source([]byte(head.String() + ")\n\n" + out.String()))
	return string(text), err
}

// words visits each parameter with the place of its argument. Text takes two.
func (f *function) words(visit func(int, parameter) bool) {
	word := 0
	for _, p := range f.parameters {
		if !visit(word, p) {
			return
		}
		if word++; p.isText() {
			word++
		}
	}
}

// read is the Go expression for an argument.
func (p parameter) read(word int) string {
	name := types[p.base].golang
	switch {
	case p.isText():
		return fmt.Sprintf("textArgument(c, a, %d)", word)
	case p.pointer && types[p.base].handle != "":
		name = "*Handle"
	case p.pointer:
		name = "*" + name
	}
	return fmt.Sprintf("argument[%s](a, %d)", name, word)
}

// realResults finds, by their names, the floats or balls that a function writes. None follows z.
func (f *function) realResults() (words []int, base string, err error) {
	for word, p := range f.words {
		switch {
		case !p.isHandle() || p.base != "lmb_float" && p.base != "lmb_ball" || slices.Contains(operandNames, p.name):
		case slices.Contains(resultNames, p.name):
			words, base = append(words, word), p.base
		default:
			return nil, "", fmt.Errorf("lmb_%s: add %s to operandNames or resultNames in exports/bind", f.name, p.name)
		}
		if p.name == "z" {
			break
		}
	}
	return words, base, nil
}

var (
	operandNames = []string{"x", "y"}
	resultNames  = []string{"z", "s", "c", "lower", "upper", "enclosure"}
)
