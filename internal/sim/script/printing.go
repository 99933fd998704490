// This file has print, str, repr and str.format. They are called through meteredBuiltin, which has already rejected
// any argument that is too large or contains itself.

package script

import (
	"strings"

	"go.starlark.net/starlark"

	"github.com/gossiplab/gossiplab/internal/sim/python/format"
	"github.com/gossiplab/gossiplab/internal/sim/script/meter"
)

func printLine(
	thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple,
) (starlark.Value, error) {
	separator := " "
	var ignored starlark.Value
	err := starlark.UnpackArgs("print", nil, kwargs, "sep?", &separator, "end?", &ignored, "flush?", &ignored)
	if err != nil {
		return nil, err
	}
	m := meter.Of(thread)
	m.Prints++
	if m.Prints > maxLines+1 { // the line would not be shown, so save the time of formatting it
		return starlark.None, nil
	}
	var line strings.Builder
	for i := 0; i < len(args) && line.Len() <= maxLineBytes; i++ {
		if i > 0 {
			line.WriteString(separator)
		}
		line.WriteString(format.StrPrefix(args[i], maxLineBytes))
	}
	thread.Print(thread, line.String())
	return starlark.None, nil
}

// stringBuiltin makes the built-in function str or repr.
func stringBuiltin(name string, write func(starlark.Value) string) *starlark.Builtin {
	return starlark.NewBuiltin(name, func(
		_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple,
	) (starlark.Value, error) {
		var value starlark.Value = starlark.String("")
		if err := starlark.UnpackPositionalArgs(name, args, kwargs, 0, &value); err != nil {
			return nil, err
		}
		if bytes, isBytes := value.(starlark.Bytes); isBytes && name == "str" { // as in Starlark
			return starlark.String(strings.ToValidUTF8(string(bytes), "\ufffd")), nil
		}
		return starlark.String(write(value)), nil
	})
}

// formatMethod is str.format.
func formatMethod(
	thread *starlark.Thread, method *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple,
) (starlark.Value, error) {
	written, err := format.Template(format.Str(method.Receiver()), args, kwargs)
	return chargeFormatted(thread, written, err)
}
