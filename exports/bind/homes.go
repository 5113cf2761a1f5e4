package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"limbic/asm/leaf"
)

// A home is where the body of a function is.
type home int

const (
	inEngine home = iota // a Go function in exports/calls
	inFront              // front_NAME in exports/front, and no Go function
	direct               // the function itself is in exports/front: it returns no status and checks nothing
)

// goName is the name of the Go body: float_set_i64 has floatSetI64.
func (f *function) goName() string {
	words := strings.Split(f.name, "_")
	for i := 1; i < len(words); i++ {
		words[i] = strings.ToUpper(words[i][:1]) + words[i][1:]
	}
	return strings.Join(words, "")
}

// sources returns the hand-written files that match a pattern.
func sources(pattern string) (texts []string, err error) {
	paths, err := filepath.Glob(pattern)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		if !strings.Contains(string(text), notice) {
			texts = append(texts, string(text))
		}
	}
	return texts, err
}

// findBodies looks up the body of each function, and whether it has a leaf.
func (h *header) findBodies(root string) error {
	front, err := sources(filepath.Join(root, "exports/front/*.c"))
	if err != nil {
		return err
	}
	engine, err := sources(filepath.Join(root, "exports/calls/*.go"))
	if err != nil {
		return err
	}
	rounds := map[string]bool{} // by the name of each body
	for _, text := range engine {
		file, err := parser.ParseFile(token.NewFileSet(), "exports/calls", text, 0)
		if err != nil {
			return err
		}
		for _, declaration := range file.Decls {
			noteBodies(rounds, declaration)
		}
	}
	frontText := strings.Join(front, "")
	for _, f := range slices.Concat(h.functions, h.private) {
		f.short = strings.Contains(frontText, "\nlmb_status front_"+f.name+"(")
		switch returns, found := rounds[f.goName()]; {
		case f.result.base != "lmb_status":
			f.home = direct
		case f.short && !found:
			f.home = inFront
		case !found:
			return fmt.Errorf("lmb_%s has no body: write %s in exports/calls", f.name, f.goName())
		default:
			f.rounds, f.leaf = returns, slices.Contains(leaf.Names, f.name)
		}
	}
	return nil
}

// noteBodies records whether each body that is declared returns a side. A variable does if it is for floats; the
// compiler checks that.
func noteBodies(rounds map[string]bool, declaration ast.Decl) {
	switch d := declaration.(type) {
	case *ast.FuncDecl:
		if d.Recv == nil {
			rounds[d.Name.Name] = d.Type.Results != nil
		}
	case *ast.GenDecl:
		for _, spec := range d.Specs {
			if value, ok := spec.(*ast.ValueSpec); ok {
				for _, name := range value.Names {
					rounds[name.Name] = strings.HasPrefix(name.Name, "float")
				}
			}
		}
	}
}

// at returns the functions with one home. Those in the engine are numbered in this order.
func (h *header) at(place home) []*function {
	return slices.DeleteFunc(slices.Clone(h.functions), func(f *function) bool { return f.home != place })
}
