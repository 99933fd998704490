// Package format turns Starlark values into text as Python would: str, repr, format specs, % and str.format.
// The caller must make sure that a value is small and does not contain itself.
package format

import (
	"math"
	"strconv"
	"strings"

	"go.starlark.net/starlark"
)

// Str is Python's str.
func Str(value starlark.Value) string { return StrPrefix(value, math.MaxInt) }

// StrPrefix is like Str, but may stop at any point after limit bytes.
func StrPrefix(value starlark.Value, limit int) string {
	if text, isString := value.(starlark.String); isString {
		return string(text)
	}
	if integer, isInt := value.(starlark.Int); isInt {
		return integer.String()
	}
	w := writer{limit: limit}
	w.value(value)
	return w.String()
}

// Repr is Python's repr.
func Repr(value starlark.Value) string {
	text, isString := value.(starlark.String)
	if !isString {
		return Str(value)
	}
	quoted := strconv.Quote(string(text))
	if strings.Contains(quoted, "'") && !strings.Contains(string(text), `"`) {
		return quoted
	}
	return "'" + requote.Replace(quoted[1:len(quoted)-1]) + "'"
}

// requote turns the escapes of a double-quoted string into those of a single-quoted one.
var requote = strings.NewReplacer(`\\`, `\\`, `\"`, `"`, `'`, `\'`)

// writer builds the repr of a value, and cuts collections short once it holds more than limit bytes.
type writer struct {
	strings.Builder
	limit int
}

func (w *writer) value(value starlark.Value) {
	switch v := value.(type) {
	case starlark.String:
		w.WriteString(Repr(v))
	case starlark.Float:
		w.WriteString(floatRepr(float64(v)))
	case *starlark.List:
		w.items("[", v, "]")
	case starlark.Tuple:
		if len(v) == 1 {
			w.items("(", v, ",)")
		} else {
			w.items("(", v, ")")
		}
	case *starlark.Set:
		if v.Len() == 0 {
			w.WriteString("set()")
		} else {
			w.items("{", v, "}")
		}
	case *starlark.Dict:
		w.items("{", v, "}")
	default:
		written := value.String()
		if value.Type() == "range" && !strings.Contains(written, ",") {
			written = strings.Replace(written, "(", "(0, ", 1)
		}
		w.WriteString(written)
	}
}

func (w *writer) items(opening string, all starlark.Iterable, closing string) {
	w.WriteString(opening)
	separator := ""
	for item := range starlark.Elements(all) {
		if w.Len() > w.limit {
			return
		}
		w.WriteString(separator)
		w.value(item)
		if dict, isDict := all.(*starlark.Dict); isDict {
			entry, _, _ := dict.Get(item)
			w.WriteString(": ")
			w.value(entry)
		}
		separator = ", "
	}
	w.WriteString(closing)
}

// floatRepr writes a float with the fewest digits that identify it.
func floatRepr(x float64) string {
	switch size := math.Abs(x); {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return strings.ToLower(strings.TrimPrefix(strconv.FormatFloat(x, 'f', -1, 64), "+"))
	case size != 0 && (size < 1e-4 || size >= 1e16):
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return withPoint(strconv.FormatFloat(x, 'f', -1, 64))
}

// withPoint appends ".0" to a number that would otherwise look like an integer.
func withPoint(number string) string {
	if strings.ContainsAny(number, ".en") {
		return number
	}
	return number + ".0"
}
