package script

import (
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"github.com/gossiplab/gossiplab/internal/sim/python"
	"github.com/gossiplab/gossiplab/internal/sim/script/meter"
)

// meteredBuiltin wraps a built-in function or method, and charges for its work before calling it.
type meteredBuiltin struct{ *starlark.Builtin }

// meterMethod wraps a built-in method in a meteredBuiltin. Other values stay as they are.
func meterMethod(value starlark.Value) starlark.Value {
	if builtin, isBuiltin := value.(*starlark.Builtin); isBuiltin && builtin.Receiver() != nil {
		return meteredBuiltin{builtin}
	}
	return value
}

// attribute is owner.name, including the methods that the library adds to Starlark's types.
func attribute(owner starlark.Value, name string) (found starlark.Value, err error) {
	if method := addedMethods[name][owner.Type()]; method != nil {
		return meteredBuiltin{method.BindReceiver(owner)}, nil
	}
	if owner, has := owner.(starlark.HasAttrs); has {
		found, err = owner.Attr(name)
	}
	if found == nil && err == nil {
		return nil, fmt.Errorf("%s has no .%s field or method", owner.Type(), name)
	}
	return meterMethod(found), err
}

// callBuiltin calls a predeclared function by name.
func callBuiltin(thread *starlark.Thread, name string, args ...starlark.Value) (starlark.Value, error) {
	return starlark.Call(thread, predeclared[name], args, nil)
}

func callMethod(
	thread *starlark.Thread, owner starlark.Value, name string, args ...starlark.Value,
) (starlark.Value, error) {
	method, err := attribute(owner, name)
	if err != nil {
		return nil, err
	}
	return starlark.Call(thread, method, args, nil)
}

func (m meteredBuiltin) CallInternal(
	thread *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple,
) (result starlark.Value, err error) {
	if m.needsLibraryVersion(args, kwargs) {
		return starlark.Call(thread, predeclared["$wide_"+m.Name()], args, kwargs)
	}
	if args, err = m.materialiseArgs(thread, args); err != nil {
		return nil, err
	}
	if err := m.charge(thread, args, kwargs); err != nil {
		return nil, err
	}
	result, err = m.Builtin.CallInternal(thread, args, kwargs)
	return meterMethod(result), err // getattr hands out methods
}

// needsLibraryVersion reports whether a call has arguments that only the function's version in library.py accepts.
func (m meteredBuiltin) needsLibraryVersion(args starlark.Tuple, kwargs []starlark.Tuple) bool {
	switch m.Name() {
	case "min", "max":
		isDefault := func(pair starlark.Tuple) bool { return pair[0] == starlark.String("default") }
		return slices.ContainsFunc(kwargs, isDefault)
	case "enumerate", "sum":
		return len(kwargs) > 0
	case "round":
		return len(args)+len(kwargs) > 1
	case "pow":
		return len(args) > 2
	}
	return false
}

// materialiseArgs turns the strings and generators that the function will iterate over into lists.
func (m meteredBuiltin) materialiseArgs(thread *starlark.Thread, args starlark.Tuple) (_ starlark.Tuple, err error) {
	count := min(1, len(args))
	switch m.Name() {
	case "zip", "union", "update":
		count = len(args)
	case "min", "max":
		if len(args) > 1 {
			return args, nil
		}
	case "any", "all":
		if count == 1 && args[0].Type() == "generator" { // stay lazy, to stop at the first deciding item
			items, err := newGenerator(thread, args[0], nil)
			return append(starlark.Tuple{items}, args[1:]...), err
		}
	case "list", "tuple", "set", "dict", "sorted", "reversed", "enumerate", "sum", "join", "extend", "bytes",
		"difference", "intersection", "symmetric_difference", "issubset", "issuperset":
	default:
		return args, nil
	}
	args = slices.Clone(args)
	for i := 0; i < count && err == nil; i++ {
		if m.Name() != "bytes" || args[i].Type() != "string" {
			args[i], err = materialise(thread, args[i])
		}
	}
	return args, err
}

// charge counts the cells that a call may read or make.
func (m meteredBuiltin) charge(thread *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) error {
	receiver, category := m.Receiver(), meter.Copying
	var first starlark.Value = starlark.None
	if len(args) > 0 {
		first = args[0]
	}
	switch m.Name() {
	case "len", "bool", "type", "range", "append", "getattr", "hasattr", "popitem", "next":
		return nil
	case "pop":
		if list, isList := receiver.(*starlark.List); isList {
			at, _ := starlark.AsInt32(first)
			if len(args) == 0 || at < 0 {
				return meter.Charge(thread, meter.Copying, min(-at, list.Len()))
			}
			return meter.Charge(thread, meter.Copying, (list.Len()-at)/8) // moving items is quick
		}
		return chargeSearch(thread, receiver, first)
	case "get", "setdefault", "add", "discard", "remove", "index":
		return chargeSearch(thread, receiver, first)
	case "insert", "keys", "values", "items", "clear", "copy":
		return meter.Charge(thread, meter.Copying, meter.ShallowSize(receiver))
	case "list", "tuple", "sorted":
		if err := meter.CheckSize(starlark.Len(first)); err != nil {
			return err
		}
	case "int":
		if digits, isString := first.(starlark.String); isString && len(digits) > python.MaxDigits {
			return fmt.Errorf("int cannot read more than %d digits", python.MaxDigits)
		} else if isString {
			return meter.Charge(thread, meter.Calculating, len(digits)/4)
		}
	case "print":
		category = meter.Printing
	}
	return meter.Charge(thread, category, m.estimateCells(args, kwargs))
}

// estimateCells bounds the cells that a call reads or makes, from the sizes of its arguments and its receiver.
func (m meteredBuiltin) estimateCells(args starlark.Tuple, kwargs []starlark.Tuple) int {
	argCells := workSize(args)
	for _, pair := range kwargs {
		argCells = meter.Total(argCells, workSize(pair[1]))
	}
	receiver := m.Receiver()
	text, isString := receiver.(starlark.String)
	switch name := m.Name(); {
	case receiver == nil || name == "extend" || name == "update" || argCells == meter.Endless:
		return argCells
	case !isString:
		return meter.Total(argCells, workSize(receiver))
	case name == "join":
		return meter.Product(argCells, 1+meter.ShallowSize(text))
	case name == "format":
		return meter.Product(argCells, 1+strings.Count(string(text), "{")) + meter.ShallowSize(text)
	case name == "replace":
		return meter.Product(argCells, 1+len(text))
	}
	return argCells + len(text)
}

func (m meteredBuiltin) Held(bool) []starlark.Value { return []starlark.Value{m.Receiver()} }
