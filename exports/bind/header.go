package main

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"modernc.org/cc/v4"
)

type header struct {
	functions []*function
	private   []*function // operations of the engine that only the MPFR drop-in calls
	constants []constant
	typedefs  []typedef
}

type constant struct {
	name, value string
	line        int
}

type typedef struct{ name, definition string }

type function struct {
	name       string // without "lmb_"
	result     ctype
	parameters []parameter
	home       home
	rounds     bool // its Go body returns a side
	leaf       bool
	short      bool // it has a body in the front, which is tried before any in the engine
}

type parameter struct {
	name string
	ctype
	optional bool
}

// A ctype is a named type, or a pointer to one.
type ctype struct {
	base              string
	pointer, constant bool
}

// declare spells a declaration of name, which may be empty.
func (t ctype) declare(name string) string {
	text := t.base + " "
	if t.constant {
		text = "const " + text
	}
	if t.pointer {
		text += "*"
	}
	return strings.TrimSpace(text + name)
}

func (t ctype) isText() bool   { return t == ctype{"char", true, true} }
func (t ctype) isHandle() bool { return !t.pointer && types[t.base].handle != "" }

func parseHeader(path string) (*header, error) {
	config, err := cc.NewConfig(runtime.GOOS, runtime.GOARCH)
	if err != nil {
		return nil, err
	}
	config.EvalAllMacros = true
	ast, err := cc.Translate(config, []cc.Source{
		{Name: "<predefined>", Value: config.Predefined},
		{Name: "<builtin>", Value: cc.Builtin},
		// A parameter's one storage class carries the mark through the parser.
		{Name: "<optional>", Value: "#define LMB_OPTIONAL register\n"},
		{Name: path},
	})
	if err != nil {
		return nil, err
	}
	h := new(header)
	for unit := ast.TranslationUnit; unit != nil; unit = unit.TranslationUnit {
		declaration := unit.ExternalDeclaration.Declaration
		if declaration == nil || declaration.InitDeclaratorList == nil {
			continue
		}
		d := declaration.InitDeclaratorList.InitDeclarator.Declarator
		if !strings.HasPrefix(d.Name(), "lmb_") {
			continue
		}
		if d.IsTypename() {
			h.typedefs = append(h.typedefs, typedef{d.Name(), definition(d.Type())})
			continue
		}
		f, err := parseFunction(d)
		if err != nil {
			return nil, err
		}
		h.functions = append(h.functions, f)
	}
	h.collectConstants(ast)
	return h, nil
}

func (h *header) collectConstants(ast *cc.AST) {
	for name, macro := range ast.Macros {
		if strings.HasPrefix(name, "LMB_") && !macro.IsFnLike && len(macro.ReplacementList()) == 1 && name != "LMB_OPTIONAL" {
			h.constants = append(h.constants, constant{name, macro.ReplacementList()[0].SrcStr(), macro.Position().Line})
		}
	}
	for name, nodes := range ast.Scope.Nodes {
		if e, ok := nodes[0].(*cc.Enumerator); ok && strings.HasPrefix(name, "LMB_") {
			h.constants = append(h.constants, constant{name, fmt.Sprint(e.Value()), e.Position().Line})
		}
	}
	slices.SortFunc(h.constants, func(a, b constant) int { return cmp.Or(a.line-b.line, cmp.Compare(a.name, b.name)) })
}

// definition describes the layout of a type.
func definition(t cc.Type) string {
	switch t := t.(type) {
	case *cc.StructType:
		fields := make([]*cc.Field, t.NumFields())
		for i := range fields {
			fields[i] = t.FieldByIndex(i)
		}
		return "{" + join(fields, func(f *cc.Field) string { return f.Name() + ": " + definition(f.Type()) }) + "}"
	case *cc.ArrayType:
		return fmt.Sprintf("%s[%d]", definition(t.Elem()), t.Len())
	}
	return t.Kind().String()
}

func parseFunction(d *cc.Declarator) (*function, error) {
	signature, ok := d.Type().(*cc.FunctionType)
	if !ok {
		return nil, fmt.Errorf("%s is not a function", d.Name())
	}
	f := &function{name: strings.TrimPrefix(d.Name(), "lmb_"), result: parseType(signature.Result())}
	for _, p := range signature.Parameters() {
		if p.Type().Kind() == cc.Void {
			continue
		}
		t := parseType(p.Type())
		if _, known := types[t.base]; !known {
			return nil, fmt.Errorf("%s: add the type %s to exports/bind/types.go", d.Name(), t.base)
		}
		f.parameters = append(f.parameters, parameter{p.Name(), t, p.Declarator.IsRegister()})
	}
	return f, nil
}

func parseType(t cc.Type) (parsed ctype) {
	if pointer, ok := t.(*cc.PointerType); ok {
		t, parsed.pointer = pointer.Elem(), true
	}
	parsed.base, parsed.constant = t.Kind().String(), t.Attributes().IsConst()
	if name := t.Typedef(); name != nil {
		parsed.base = name.Name()
	}
	return parsed
}
