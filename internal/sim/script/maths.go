package script

import (
	"fmt"
	"math"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gossiplab/gossiplab/internal/sim/portable"
	"github.com/gossiplab/gossiplab/internal/sim/python/format"
)

// mathMembers returns the part of the math module that is written in Go. It uses package portable, because Starlark's
// own math module may round differently from one processor to the next.
func mathMembers() starlark.StringDict {
	all := starlark.StringDict{
		"pi": starlark.Float(math.Pi), "tau": starlark.Float(2 * math.Pi), "e": starlark.Float(math.E),
		"inf": starlark.Float(math.Inf(1)), "nan": starlark.Float(math.NaN()),
		"ceil": roundingBuiltin("ceil"), "floor": roundingBuiltin("floor"),
		"log":  floatBuiltin("log", 2, 0, func(x, base float64) float64 { return log2(x) / log2(base) }),
		"log2": floatBuiltin("log2", 1, 0, func(x, _ float64) float64 { return log2(x) }),
		"sqrt": floatBuiltin("sqrt", 1, 0, func(x, _ float64) float64 { return math.Sqrt(x) }),
	}
	for name, compute := range map[string]func(float64) float64{
		"exp":   portable.Exp,
		"log10": log10,
		"sin":   func(x float64) float64 { sin, _, _ := portable.Trig(x); return sin },
		"cos":   func(x float64) float64 { _, cos, _ := portable.Trig(x); return cos },
		"tan":   func(x float64) float64 { _, _, tan := portable.Trig(x); return tan },
	} {
		all[name] = floatBuiltin(name, 1, seriesCost, func(x, _ float64) float64 { return compute(x) })
	}
	return all
}

// seriesCost is the number of operations charged for a function that sums a series.
const seriesCost = 20

func log2(x float64) float64 {
	if x > 0 && !math.IsInf(x, 1) {
		return portable.Log2(x)
	}
	return math.NaN()
}

func log10(x float64) float64 {
	if math.IsNaN(log2(x)) {
		return math.NaN()
	}
	return portable.Log10(x)
}

// floatBuiltin makes a built-in function of one or two floats, which is charged cost operations. The second argument
// defaults to e, for log.
func floatBuiltin(name string, maxArgs int, cost uint64, compute func(x, y float64) float64) *starlark.Builtin {
	return starlark.NewBuiltin(name, func(
		thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple,
	) (starlark.Value, error) {
		var x, y starlark.Value = nil, starlark.Float(math.E)
		if err := starlark.UnpackPositionalArgs(name, args, kwargs, 1, []any{&x, &y}[:maxArgs]...); err != nil {
			return nil, err
		}
		thread.Steps += cost
		first, isFirst := starlark.AsFloat(format.BoolToInt(x))
		second, isSecond := starlark.AsFloat(y)
		result := compute(first, second)
		if !isFirst || !isSecond || math.IsNaN(result) || math.IsInf(result, 0) {
			return nil, fmt.Errorf("%s is not defined for %s", name, show(x))
		}
		return starlark.Float(result), nil
	})
}

// roundingBuiltin makes the built-in function round, ceil or floor, which returns an integer.
func roundingBuiltin(name string) *starlark.Builtin {
	round := map[string]func(float64) float64{"round": math.RoundToEven, "ceil": math.Ceil, "floor": math.Floor}[name]
	rounded := floatBuiltin(name, 1, 0, func(x, _ float64) float64 { return round(x) })
	return starlark.NewBuiltin(name, func(
		thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple,
	) (starlark.Value, error) {
		if len(args) == 1 && len(kwargs) == 0 && args[0].Type() == "int" {
			return args[0], nil
		}
		result, err := rounded.CallInternal(thread, args, kwargs)
		if err != nil {
			return nil, err
		}
		return starlark.NumberToInt(result)
	})
}

func sum(
	thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple,
) (total starlark.Value, err error) {
	var numbers starlark.Iterable
	total = starlark.MakeInt(0)
	if err := starlark.UnpackPositionalArgs("sum", args, kwargs, 1, &numbers, &total); err != nil {
		return nil, err
	}
	for number := range starlark.Elements(numbers) {
		if total, err = operate(thread, syntax.PLUS, total, format.BoolToInt(number)); err != nil {
			return nil, err
		}
	}
	return total, nil
}

// pow is Python's pow with two arguments.
func pow(
	thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple,
) (starlark.Value, error) {
	var base, exponent starlark.Value
	if err := starlark.UnpackPositionalArgs("pow", args, kwargs, 2, &base, &exponent); err != nil {
		return nil, err
	}
	var integer int
	if starlark.AsInt(exponent, &integer) != nil {
		return power(thread, base, exponent)
	}
	result, err := powerBySquaring(thread, base, integer)
	if err == nil && integer < 0 {
		return starlark.Binary(syntax.SLASH, starlark.MakeInt(1), result)
	}
	return result, err
}

// powerBySquaring raises base to the absolute value of the exponent, and charges for each multiplication.
func powerBySquaring(thread *starlark.Thread, base starlark.Value, exponent int) (result starlark.Value, err error) {
	result = starlark.MakeInt(1)
	for left := exponent; left != 0 && err == nil; left /= 2 {
		if left%2 != 0 {
			result, err = operate(thread, syntax.STAR, result, base)
		}
		if left/2 != 0 && err == nil {
			base, err = operate(thread, syntax.STAR, base, base)
		}
	}
	return result, err
}

// power is x ** y.
func power(thread *starlark.Thread, x, y starlark.Value) (starlark.Value, error) {
	var integer int
	if x.Type() == "int" && starlark.AsInt(y, &integer) == nil && integer >= 0 {
		return powerBySquaring(thread, x, integer)
	}
	base, isBase := starlark.AsFloat(x)
	exponent, isExponent := starlark.AsFloat(y)
	thread.Steps += 2 * seriesCost
	result := portable.Pow(base, exponent)
	if !isBase || !isExponent || math.IsNaN(result) || math.IsInf(result, 0) && !math.IsInf(base, 0) {
		return nil, fmt.Errorf("%s ** %s is not defined, or too large", show(x), show(y))
	}
	return starlark.Float(result), nil
}
