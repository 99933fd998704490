package script

import (
	"errors"
	"fmt"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gossiplab/gossiplab/internal/sim/python"
	"github.com/gossiplab/gossiplab/internal/sim/python/format"
	"github.com/gossiplab/gossiplab/internal/sim/script/meter"
)

// Starlark counts s * 1000000 as one instruction. So instrument turns every operation whose work
// depends on its values into a call of a guard, which charges for that work first.

// The names of the guards, with their parameters. The $ keeps scripts from using or redefining them.
const (
	operateGuard   = "$operate"   // (op, x, y) is x op y
	updateGuard    = "$update"    // (op, x, y) is x after x op= y
	hashGuard      = "$read"      // (x) is x, charged for being hashed as a key
	spreadGuard    = "$spread"    // (x) is the items of x, charged for becoming arguments as in f(*x)
	sliceGuard     = "$slice"     // (x) is x, charged for having been made as a slice
	methodGuard    = "$method"    // (x) is x, metered if it is a method
	attributeGuard = "$attribute" // (x, name) is x.name, which may be a method of the library
)

// guard is a function that only generated code calls, so its arguments need no checking.
type guard func(*starlark.Thread, starlark.Tuple) (starlark.Value, error)

func (do guard) builtin() *starlark.Builtin {
	return starlark.NewBuiltin("", func(
		thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple,
	) (starlark.Value, error) {
		return do(thread, args)
	})
}

// guards implements the guards, and those helpers of package python that are not in library.py.
var guards = map[string]guard{
	operateGuard: func(thread *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
		return operate(thread, tokenOf(args[0]), args[1], args[2])
	},
	updateGuard: func(thread *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
		return update(thread, tokenOf(args[0]), args[1], args[2])
	},
	hashGuard: func(thread *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
		return args[0], meter.Charge(thread, meter.Copying, workSize(args[0]))
	},
	spreadGuard: func(thread *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
		items, err := materialise(thread, args[0])
		if err != nil {
			return nil, err
		}
		return items, meter.Charge(thread, meter.Copying, workSize(items))
	},
	sliceGuard: func(thread *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
		return args[0], meter.Charge(thread, meter.Copying, meter.ShallowSize(args[0]))
	},
	methodGuard: func(_ *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
		return meterMethod(args[0]), nil
	},
	attributeGuard: func(_ *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
		return attribute(args[0], format.Str(args[1]))
	},

	python.Assert: func(thread *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
		if len(args) == 0 {
			return nil, hintedError{message: "this assert failed"}
		}
		message, err := callBuiltin(thread, "str", args[0])
		if err != nil {
			return nil, err
		}
		return nil, hintedError{message: "this assert failed: " + format.Str(message)}
	},
	python.Delete: func(thread *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
		if kind := args[0].Type(); kind != "list" && kind != "dict" {
			return nil, fmt.Errorf("del cannot take an item out of %s", show(args[0]))
		}
		return callMethod(thread, args[0], "pop", args[1])
	},
	python.Each: func(thread *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
		thread.Steps -= 2 // this call is not the script's work
		return newGenerator(thread, args[0], nil)
	},
	python.Generate: func(thread *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
		return newGenerator(thread, args[0], args[1])
	},
	python.Format: func(thread *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
		if err := meter.Charge(thread, meter.Copying, workSize(args[0])); err != nil {
			return nil, err
		}
		written, err := format.Field(args[0], format.Str(args[1]), format.Str(args[2]))
		return chargeFormatted(thread, written, err)
	},
	python.Join: func(thread *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
		var joined strings.Builder
		for piece := range args[0].(*starlark.List).Elements() {
			piece, isString := piece.(starlark.String)
			if !isString {
				return nil, errors.New("bytes cannot stand beside other strings; join them with +")
			} else if err := meter.Allocate(thread, meter.ShallowSize(piece)); err != nil {
				return nil, err
			}
			joined.WriteString(string(piece))
		}
		return starlark.String(joined.String()), nil
	},
	python.Import: func(_ *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
		return modules[format.Str(args[0])], nil
	},
	python.Power: func(thread *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
		return power(thread, format.BoolToInt(args[0]), format.BoolToInt(args[1]))
	},
}

// tokenOf decodes an operator, which generated code passes as an integer.
func tokenOf(value starlark.Value) syntax.Token {
	op, _ := starlark.AsInt32(value)
	return syntax.Token(op)
}
