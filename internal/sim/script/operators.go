// This file implements binary operators with Python's meaning, and charges for their work.

package script

import (
	"fmt"
	"math/big"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gossiplab/gossiplab/internal/sim/python/format"
	"github.com/gossiplab/gossiplab/internal/sim/script/meter"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

func isComparison(op syntax.Token) bool {
	return op == syntax.EQL || op == syntax.NEQ ||
		op == syntax.LT || op == syntax.GT || op == syntax.LE || op == syntax.GE
}

// operate charges for and computes x op y, including what Python allows and Starlark does not.
func operate(thread *starlark.Thread, op syntax.Token, x, y starlark.Value) (result starlark.Value, err error) {
	if items, isGenerator := y.(*generator); isGenerator && (op == syntax.IN || op == syntax.NOT_IN) {
		if y, err = materialise(thread, items); err != nil {
			return nil, err
		}
	}
	if err := chargeOperation(thread, op, x, y); err != nil {
		return nil, err
	}
	if template, isString := x.(starlark.String); isString && op == syntax.PERCENT {
		written, err := format.Percent(string(template), y)
		return chargeFormatted(thread, written, err)
	} else if isComparison(op) {
		var holds bool
		holds, err = starlark.Compare(op, x, y)
		result = starlark.Bool(holds)
	} else {
		result, err = starlark.Binary(op, x, y)
	}
	if err != nil {
		return operateAsPython(thread, op, x, y, err)
	}
	return result, nil
}

// operateAsPython retries an operation that Starlark rejected, if Python allows it: arithmetic on True and False, and
// long shifts. Otherwise it returns Starlark's error.
func operateAsPython(
	thread *starlark.Thread, op syntax.Token, x, y starlark.Value, starlarkErr error,
) (starlark.Value, error) {
	_, isBoolX := x.(starlark.Bool)
	_, isBoolY := y.(starlark.Bool)
	if isBoolX || isBoolY {
		result, err := operate(thread, op, format.BoolToInt(x), format.BoolToInt(y))
		if err == nil && isBoolX && isBoolY && (op == syntax.AMP || op == syntax.PIPE || op == syntax.CIRCUMFLEX) {
			return result.Truth(), nil
		}
		return result, err
	}
	integer, isInt := x.(starlark.Int)
	places, err := starlark.AsInt32(y)
	switch {
	case op != syntax.LTLT || !isInt || err != nil || places < 0:
		return nil, starlarkErr
	case places > meter.MaxBits-64*meter.ShallowSize(x):
		return nil, errTooManyBits
	}
	shifted := new(big.Int).Lsh(integer.BigInt(), uint(places))
	return starlark.MakeBigInt(shifted), meter.Charge(thread, meter.Calculating, places/512)
}

// update returns x after x op= y. It changes a list or a dict in place.
func update(thread *starlark.Thread, op syntax.Token, x, y starlark.Value) (_ starlark.Value, err error) {
	method := ""
	if _, isList := x.(*starlark.List); isList && op == syntax.PLUS {
		method = "extend"
	} else if _, isDict := x.(*starlark.Dict); isDict && op == syntax.PIPE {
		method = "update"
	} else {
		return operate(thread, op, x, y)
	}
	_, err = callMethod(thread, x, method, y)
	return x, err
}

var errTooManyBits = fmt.Errorf("this whole number would have more than %s bits", words.Count(meter.MaxBits))

// chargeOperation charges for x op y before it is computed.
func chargeOperation(thread *starlark.Thread, op syntax.Token, x, y starlark.Value) error {
	intX, isIntX := x.(starlark.Int)
	intY, isIntY := y.(starlark.Int)
	template, isString := x.(starlark.String)
	switch {
	case isIntX && isIntY:
		return chargeArithmetic(thread, op, meter.IntWords(intX), meter.IntWords(intY))
	case op == syntax.STAR && isIntX:
		return meter.Allocate(thread, repeatedSize(y, x))
	case op == syntax.STAR && isIntY:
		return meter.Allocate(thread, repeatedSize(x, y))
	case op == syntax.PLUS:
		return meter.Allocate(thread, meter.ShallowSize(x)+meter.ShallowSize(y))
	case op == syntax.PERCENT && isString:
		uses := 1 + strings.Count(string(template), "%(")
		return meter.Charge(thread, meter.Copying, meter.Total(meter.ShallowSize(x), meter.Product(uses, workSize(y))))
	case op == syntax.IN || op == syntax.NOT_IN:
		return chargeSearch(thread, y, x)
	}
	return meter.Charge(thread, meter.Copying, meter.Total(workSize(x), workSize(y)))
}

// workSize returns the cells of a value, counted no further than one call of the script can afford.
func workSize(value starlark.Value) int { return meter.DeepSize(value, meter.MaxPerCall) }

// chargeArithmetic charges for an operation on integers of x and y words. One instruction takes as long as the work
// on several words, hence the divisions.
func chargeArithmetic(thread *starlark.Thread, op syntax.Token, x, y int) error {
	switch {
	case x+y == 0:
		return nil
	case (op == syntax.STAR || op == syntax.LTLT) && 64*(x+y) > meter.MaxBits:
		return errTooManyBits
	case op == syntax.STAR || op == syntax.SLASHSLASH || op == syntax.PERCENT:
		return meter.Charge(thread, meter.Calculating, (x+y)/8+x*y/32)
	}
	return meter.Charge(thread, meter.Calculating, (x+y)/8)
}

// repeatedSize returns the cells of value * times.
func repeatedSize(value, times starlark.Value) int {
	count, _ := starlark.AsFloat(times)
	cells := float64(max(0, starlark.Len(value))) * count
	if value.Type() == "string" || value.Type() == "bytes" {
		cells /= meter.BytesPerCell
	}
	return int(min(cells, meter.MaxStateCells))
}

// chargeSearch charges for looking an item up in a sequence, a string, a dict or a set.
func chargeSearch(thread *starlark.Thread, within, item starlark.Value) error {
	switch within.(type) {
	case *starlark.List, starlark.Tuple:
		return meter.Charge(thread, meter.Searching, meter.Product(meter.ShallowSize(within), workSize(item)))
	case starlark.String, starlark.Bytes:
		return meter.Charge(thread, meter.Copying, meter.ShallowSize(within))
	}
	return meter.Charge(thread, meter.Copying, workSize(item))
}

// chargeFormatted passes on the result of formatting, and charges for its length, which a width can make far greater
// than that of the arguments.
func chargeFormatted(thread *starlark.Thread, written string, err error) (starlark.Value, error) {
	if err != nil {
		return nil, err
	}
	return starlark.String(written), meter.Charge(thread, meter.Copying, len(written)/meter.BytesPerCell/8)
}
