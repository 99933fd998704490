// Package typescript declares Go types for TypeScript, as encoding/json writes them.
// Its test keeps web/src/messages/generated.ts current.
package typescript

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
)

// Declarations collects a declaration for each union and named struct that it meets.
type Declarations struct {
	// Names maps Go types to TypeScript names, for types whose names would be unclear or clash without their package.
	Names map[string]string
	// Unions has the values of the string types that become unions of literals.
	Unions map[reflect.Type][]string

	types  map[string]reflect.Type
	bodies map[string]string
}

// Of returns the TypeScript for a type. It assumes that no slice or map is nil, and that a pointer is nil only in a
// field that is then omitted.
func (d *Declarations) Of(t reflect.Type) string {
	switch kind := t.Kind(); {
	case d.Unions[t] != nil:
		return d.declare(t)
	case kind == reflect.String:
		return "string"
	case kind == reflect.Bool:
		return "boolean"
	case reflect.Int <= kind && kind <= reflect.Float64:
		return "number"
	case t == reflect.TypeFor[*struct{}]():
		return "null"
	case kind == reflect.Pointer:
		return d.Of(t.Elem())
	case kind == reflect.Slice:
		return d.Of(t.Elem()) + "[]"
	case kind == reflect.Array:
		return "[" + strings.Join(slices.Repeat([]string{d.Of(t.Elem())}, t.Len()), ", ") + "]"
	case kind == reflect.Map:
		return "Record<" + d.Of(t.Key()) + ", " + d.Of(t.Elem()) + ">"
	case kind == reflect.Struct && t.Name() != "":
		return d.declare(t)
	}
	panic("typescript: no spelling for " + t.String())
}

func (d *Declarations) declare(t reflect.Type) string {
	name, isRenamed := d.Names[t.String()]
	if !isRenamed {
		name = strings.ToUpper(t.Name()[:1]) + t.Name()[1:]
	}
	if d.types == nil {
		d.types, d.bodies = map[string]reflect.Type{}, map[string]string{}
	}
	switch d.types[name] {
	case t:
	case nil:
		d.types[name] = t
		if values := d.Unions[t]; values != nil {
			d.bodies[name] = fmt.Sprintf("type %s = \"%s\";", name, strings.Join(values, `" | "`))
		} else {
			d.bodies[name] = fmt.Sprintf("interface %s {\n%s}", name, d.fields(t))
		}
	default:
		panic(fmt.Sprintf("typescript: %s and %s are both %s", t, d.types[name], name))
	}
	return name
}

func (d *Declarations) fields(t reflect.Type) string {
	var body strings.Builder
	for _, field := range reflect.VisibleFields(t) {
		name, option, _ := strings.Cut(field.Tag.Get("json"), ",")
		switch {
		case field.Anonymous || !field.IsExported() || name == "-":
			continue
		case name == "":
			panic(fmt.Sprintf("typescript: %s.%s has no json name", t, field.Name))
		case option != "":
			name += "?"
		}
		fmt.Fprintf(&body, "  %s: %s;\n", name, d.Of(field.Type))
	}
	return body.String()
}

// String returns the declarations in the order of their names.
func (d *Declarations) String() string {
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(d.bodies)) {
		fmt.Fprintf(&text, "\nexport %s\n", d.bodies[name])
	}
	return text.String()
}
